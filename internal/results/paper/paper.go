// Package paper holds the published results of Valenzuela, Crawford, Soto, Monfroy and
// Paredes (2012), and sets them beside scplab's.
package paper

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// Instances are those of Table 5. Tables 1 to 4 use the first.
var Instances = []string{"scp41", "scp42", "scp48", "scp61", "scp62", "scp63"}

// experimentsPerSeed is four variants, with five pairs of rates on the first instance and one pair on the other five.
const experimentsPerSeed = 40

// Rates are the pairs of PXOVER and PMUT of Tables 1 to 4.
var Rates = [5][2]float64{{0.25, 0.25}, {0.5, 0.5}, {0.75, 0.75}, {0.25, 0.75}, {0.75, 0.25}}

// variants are in the order of Tables 1 to 4.
var variants = []struct {
	solver string
	mode   store.Mode
	// For each pair of rates: best found, calls, mean fitness and its deviation.
	robustness [5][4]int
}{
	{"ss", store.Tuning, [5][4]int{
		{1009, 5778578, 3017, 433}, {1009, 4698886, 2915, 675}, {1007, 5750974, 3104, 571}, {1008, 4545205, 2803, 458}, {1009, 4698886, 2644, 578},
	}},
	{"ss", store.Control, [5][4]int{
		{509, 3446206, 2235, 1075}, {509, 3462702, 2329, 1078}, {509, 3481599, 2002, 954}, {509, 3502315, 1735, 797}, {509, 3308283, 1980, 890},
	}},
	{"aco", store.Tuning, [5][4]int{
		{449, 1477894, 781, 236}, {434, 1095816, 768, 240}, {449, 1659306, 896, 274}, {449, 1599972, 862, 260}, {449, 1435961, 762, 220},
	}},
	{"aco", store.Control, [5][4]int{
		{436, 673804, 442, 7}, {436, 691756, 442, 8}, {436, 743647, 444, 8}, {436, 671342, 444, 8}, {436, 703318, 441, 7},
	}},
}

// table5 has a line for each of the variants and a column for each of the Instances. The example database imports it too.
//
//go:embed table5.csv
var table5 string

func publishedBest(variant, instance int) int {
	line := strings.Fields(table5)[1+variant]
	cost, _ := strconv.Atoi(strings.Split(line, ",")[1+instance]) // the embedded file holds whole numbers
	return cost
}

// Compare returns the paper's five tables as one, each published figure beside that of the given experiments.
// They must be the paper's experiments, all finished.
func Compare(ctx context.Context, db *store.Store, ids []int64) (tabular.Sheet, error) {
	robustness, err := analysis.Sheet(ctx, db, ids, "robustness", nil)
	switch {
	case err != nil:
		return tabular.Sheet{}, err
	case !robustness.All("unfinished", "0"):
		return tabular.Sheet{}, errors.New("the tables must wait for the other process: run `scplab paper` again when it has ended")
	case len(robustness.Rows) != experimentsPerSeed:
		return tabular.Sheet{}, fault.Inputf("the seeds of this study have different budgets: give all the largest with --generations, or use another --study")
	}
	selection, err := analysis.Select(ctx, db, ids)
	return besidePublished(robustness, caveats(selection)), err
}

// caveats has one for each of the five tables.
func caveats(s analysis.Selection) (all [5]string) {
	var compared [5]analysis.Selection
	for _, series := range s.Series {
		for k, v := range variants {
			if series.Instance == Instances[0] && series.Solver == v.solver && series.Mode == v.mode {
				compared[k].Series = append(compared[k].Series, series)
			}
		}
		if !strings.Contains(series.Variant, " pxover=") && !strings.Contains(series.Variant, " pmut=") {
			compared[4].Series = append(compared[4].Series, series)
		}
	}
	for k, own := range compared {
		unlike := "The paper does not give its budgets, so ours are not matched to them. "
		if k < len(variants) {
			unlike += "Compare only the best costs: our calls are all that were made, the paper defines its own as those until the best cover, and it gives no FCT. "
		}
		all[k] = strings.TrimSpace(unlike + analysis.Caveat(own.ByInstance()...))
	}
	return all
}

// Readable rounds the means in the result of Compare to one decimal, or to two digits if they are small.
func Readable(all tabular.Sheet) tabular.Sheet {
	all = all.Pick(all.Columns...)
	for _, row := range all.Rows {
		for k, cell := range row {
			if value, ok := cell.Number(); ok && slices.Contains(measures[1:], all.Columns[k]) {
				row[k] = tabular.Float(stats.Round(value, 2, 1))
			}
		}
	}
	return all
}

var measures = []string{"best_found", "calls", "mean_fitness", "sd_fitness"}

// Columns are those of the result of Compare.
func Columns() []string { return besidePublished(tabular.Sheet{}, [5]string{}).Columns }

// besidePublished joins the rows of the analysis "robustness" to the published figures.
func besidePublished(robustness tabular.Sheet, caveats [5]string) tabular.Sheet {
	all := tabular.Sheet{Columns: []string{"table", "instance", "solver", "mode", "pxover", "pmut", "seeds"}}
	for _, measure := range measures {
		all.Columns = append(all.Columns, measure, "paper_"+measure)
	}
	all.Columns = append(all.Columns, tabular.Caveat)
	add := func(number int, instance string, variant int, pair [2]float64, published []int) {
		v := variants[variant]
		row := []tabular.Cell{tabular.Int(number), tabular.Text(instance), tabular.Text(v.solver), tabular.Text(string(v.mode)), tabular.Float(pair[0]), tabular.Float(pair[1])}
		ours := robustness
		for k := 1; k < len(row); k++ {
			ours = ours.Where(all.Columns[k], row[k].String())
		}
		for _, found := range ours.Rows {
			row = append(row[:6:6], ours.Cell(found, "seeds"))
			for k, measure := range measures {
				var theirs tabular.Cell
				if k < len(published) {
					theirs = tabular.Int(published[k])
				}
				row = append(row, ours.Cell(found, measure), theirs)
			}
			all.Rows = append(all.Rows, append(row, tabular.Text(caveats[number-1])))
		}
	}
	for k, v := range variants {
		for r, pair := range Rates {
			add(k+1, Instances[0], k, pair, v.robustness[r][:])
		}
	}
	for i, instance := range Instances {
		for k := range variants {
			add(5, instance, k, Rates[1], []int{publishedBest(k, i)})
		}
	}
	return all
}

// Table is one of the five, for people to read.
type Table struct {
	Title string
	tabular.Sheet
}

// Tables splits the result of Compare into the paper's five tables.
func Tables(all tabular.Sheet) (tables []Table) {
	for k, v := range variants {
		sheet := all.Where("table", fmt.Sprint(k+1)).Pick(append([]string{"pxover", "pmut"}, all.Columns[7:]...)...)
		sheet.Columns = []string{"pxover", "pmut", "best found", "paper", "calls", "paper", "mean fitness", "paper", "sd", "paper", tabular.Caveat}
		tables = append(tables, Table{fmt.Sprintf("Table %d: %s in %s mode on %s", k+1, v.solver, v.mode, Instances[0]), sheet})
	}
	wide := tabular.Sheet{Columns: []string{"instance"}}
	for _, v := range variants {
		wide.Columns = append(wide.Columns, fmt.Sprint(v.solver, " ", v.mode), "paper")
	}
	wide.Columns = append(wide.Columns, tabular.Caveat)
	for _, instance := range Instances {
		row := []tabular.Cell{tabular.Text(instance)}
		for _, costs := range all.Where("table", "5").Where("instance", instance).Pick("best_found", "paper_best_found").Rows {
			row = append(row, costs...)
		}
		wide.Rows = append(wide.Rows, append(row, all.Cell(all.Rows[len(all.Rows)-1], tabular.Caveat)))
	}
	return append(tables, Table{"Table 5: best costs", wide})
}
