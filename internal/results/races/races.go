// Package races turns a stored race into tables and sentences.
package races

import (
	"context"
	"slices"

	"scplab/algo"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// Finalists has a row for each finalist, best first, with a column for each gene. Tests are the runs on the test
// instances, and usual is the number of the default chromosome.
func Finalists(race *store.Race, tests []store.RaceRun, usual int) tabular.Table {
	columns := []string{"race", "place", "chromosome", "runs", "failed_runs", "excess_percent", "test_percent"}
	var rows [][]tabular.Cell
	for k, f := range race.Finalists {
		runs, failed := 0, 0
		for _, run := range race.Runs {
			if run.Stage == store.Train && run.Chromosome == f.Chromosome {
				if runs++; run.Error != "" {
					failed++
				}
			}
		}
		var excess, tested tabular.Cell
		if f.Excess != nil {
			excess = rounded(*f.Excess)
		}
		if c := compare(tests, f.Chromosome, usual); len(c.fitness) > 0 {
			tested = rounded(stats.Mean(c.fitness))
		}
		row := []tabular.Cell{tabular.Int(race.ID), tabular.Int(k + 1), tabular.Int(f.Chromosome), tabular.Int(runs), tabular.Int(failed), excess, tested}
		for g := range race.Genes {
			row = append(row, geneCell(race, f.Chromosome, g))
		}
		rows = append(rows, row)
	}
	return tabular.New(withGenes(columns, namesOf(race)), rows...)
}

func rounded(percent float64) tabular.Cell { return tabular.Float(stats.Round(percent, 1, 3)) }

func namesOf(race *store.Race) (names []string) {
	for _, gene := range race.Genes {
		names = append(names, gene.Name)
	}
	return names
}

// withGenes adds the genes' names to some columns, with a prefix for one that is taken.
func withGenes(columns, genes []string) []string {
	for _, name := range genes {
		for slices.Contains(columns, name) {
			name = "gene_" + name
		}
		columns = append(columns, name)
	}
	return columns
}

// geneCell is empty if the gene is inactive.
func geneCell(race *store.Race, chromosome, g int) tabular.Cell {
	switch c, gene := race.Chromosomes[chromosome-1], race.Genes[g]; {
	case c.Inactive[g]:
		return tabular.Cell{}
	case gene.Kind == algo.Choice:
		return tabular.Text(gene.Format(c.Values[g]))
	default:
		return tabular.Float(c.Values[g])
	}
}

// Runs has a row for each finished run of some races, with a column for each gene.
func Runs(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	var all []*store.Race
	var genes []string
	for _, id := range ids {
		race, err := db.Race(ctx, id)
		if err != nil {
			return tabular.Table{}, err
		}
		all = append(all, race)
		genes = append(genes, slices.DeleteFunc(namesOf(race), func(name string) bool { return slices.Contains(genes, name) })...)
	}
	columns := []string{"race", "study", "solver", "seed", "stage", "generation", "instance", "chromosome", "stop", "cost", "fitness", "work", "seconds", "error"}
	return tabular.Table{Columns: withGenes(columns, genes), Rows: func(yield func([]tabular.Cell, error) bool) {
		for _, race := range all {
			for _, run := range race.Runs {
				if run.Stop != "" && !yield(runRow(race, run, genes), nil) {
					return
				}
			}
		}
	}}, nil
}

func runRow(race *store.Race, run store.RaceRun, genes []string) []tabular.Cell {
	var failure tabular.Cell
	if run.Error != "" {
		failure = tabular.Text(run.Error)
	}
	cells := make([]tabular.Cell, len(genes))
	for g, gene := range race.Genes {
		cells[slices.Index(genes, gene.Name)] = geneCell(race, run.Chromosome, g)
	}
	return append([]tabular.Cell{
		tabular.Int(race.ID), tabular.Text(race.Study), tabular.Text(race.Solver), tabular.Int(race.Seed), tabular.Text(string(run.Stage)),
		tabular.Int(run.Generation), tabular.Text(run.Instance), tabular.Int(run.Chromosome), tabular.Text(string(run.Stop)),
		tabular.Optional(run.Cost), tabular.Optional(run.Fitness), tabular.Float(run.Work), tabular.Float(run.Seconds), failure,
	}, cells...)
}
