package answer

import (
	"fmt"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// Of is a choice of a problem's sets that belongs to no experiment. It need not be allowed.
func Of(p *store.Problem, cover scp.Cover) Answer {
	in := p.Instance
	a := Answer{Source: p.Source, Instance: in, Cover: cover, Cost: in.Cost(cover), Figures: in.Measure(cover)}
	a.Experiment = store.Experiment{Instance: p.Name, Asked: store.AskedOf(in), Rows: in.Rows(), Columns: in.Columns()}
	if in.Plain() {
		a.Figures.Covered = float64(int(a.elements()) - len(a.short()))
		a.Figures.CoveredPercent = 100 * a.Figures.Covered / float64(a.elements())
	}
	return a
}

func (a Answer) elementsWhere(holds func(i, served int32) bool) (rows []int32) {
	for i, served := range a.Instance.Served(a.Cover)[:a.elements()] {
		if holds(int32(i), served) {
			rows = append(rows, int32(i))
		}
	}
	return rows
}

func (a Answer) short() []int32 {
	return a.elementsWhere(func(i, served int32) bool { return served < a.Instance.Need(i) })
}

func (a Answer) someElements(rows []int32) string {
	return wording.Count(len(rows), "element") + ": " + wording.Few(rows, func(i int32) string { return element(a.Source, i) })
}

// Faults has a sentence for each reason why the choice is not allowed. Copies is how often the user let a set be
// chosen. The instance cannot tell, since it lowers that number to what the set's elements need.
func (a Answer) Faults(copies int) (faults []string) {
	in, q := a.Instance, a.Instance.Question()
	add := func(format string, args ...any) { faults = append(faults, fmt.Sprintf(format, args...)) }
	var lacking, barred, repeated, needed scp.Cover
	for _, j := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Source.Required, q.Required)))) {
		if !slices.Contains(a.Cover, j) {
			lacking = append(lacking, j)
		}
	}
	for _, c := range a.Choices() {
		if in.Copies(c.Set) == 0 || slices.Contains(a.Source.Forbidden, c.Set) {
			barred = append(barred, c.Set)
		} else if c.Copies > max(copies, int(in.Copies(c.Set))) {
			repeated = append(repeated, c.Set)
		}
		needed = append(needed, slices.Repeat(scp.Cover{c.Set}, min(c.Copies, int(in.Copies(c.Set))))...)
	}
	if short := a.short(); short != nil && !a.Limited() && q.Needs == nil {
		add("It does not cover %s.", a.someElements(short))
	} else if short != nil && !a.Limited() {
		add("It falls short of the need at %s.", a.someElements(short))
	}
	if over := a.elementsWhere(func(i, served int32) bool { return served > in.Most(i) }); over != nil {
		add("It covers too often %s.", a.someElements(over))
	}
	if lacking != nil {
		add("It lacks what is required: %s.", someSets(a.Source, lacking))
	}
	if barred != nil {
		add("It has what is forbidden: %s.", someSets(a.Source, barred))
	}
	if repeated != nil {
		add("It has more copies than are allowed of %s.", someSets(a.Source, repeated))
	}
	switch limit := amount(q.Limit.Amount); {
	case q.Limit.Kind == scp.MaxSets && int64(len(a.Cover)) > in.Room():
		add("It has %s, and --max-sets allows %s.", wording.Count(len(a.Cover), "set"), limit)
	case q.Limit.Kind == scp.Budget && in.Costs().Sum(a.Cover) > in.Room():
		add("It spends %s, and --budget is %s.", amount(a.Figures.Spent), limit)
	case q.Limit.Kind == scp.Share && a.Figures.Covered < a.weights().Value(in.TotalWeight()-in.Room()): // the room is the weight that may be missed
		add("It covers less than the %s%% that --share asks for.", limit)
	}
	if _, err := in.Verify(needed); err != nil && faults == nil { // the verifier has the last word
		add("The verifier refuses it: %v.", err)
	}
	return faults
}

// Check is the one row that judges a choice, given its Faults and the sets of which it could spare a copy.
func (a Answer) Check(sentences []string, redundant scp.Cover) tabular.Table {
	var uncovered, faults []tabular.Cell
	for _, i := range a.short() {
		uncovered = append(uncovered, a.name(a.Source.RowNames, i))
	}
	for _, name := range a.Source.LeftOut {
		uncovered = append(uncovered, tabular.Text(name))
	}
	for _, fault := range sentences {
		faults = append(faults, tabular.Text(fault))
	}
	f := a.Figures
	return tabular.New([]string{"instance", "allowed", "cost", "sets", "spent", "covered", "covered_percent", "uncovered", "redundant", "faults"}, []tabular.Cell{
		tabular.Text(a.Experiment.Instance), flag(faults == nil), tabular.Float(a.Cost), tabular.Int(f.Sets), tabular.Float(f.Spent), tabular.Float(f.Covered),
		tabular.Float(roundedPercent(f.CoveredPercent)), tabular.List(uncovered), a.list(redundant), tabular.List(faults),
	})
}

// roundedPercent keeps three decimals, and never makes 100 of less.
func roundedPercent(value float64) float64 {
	if value == 100 {
		return value
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', 3, 64), 64)
	return min(rounded, 99.999)
}

// flag is 1 or 0, as in the results of SQL.
func flag(holds bool) tabular.Cell {
	if holds {
		return tabular.Int(1)
	}
	return tabular.Int(0)
}

// Spare says which sets are redundant.
func (a Answer) Spare(redundant scp.Cover) string {
	switch len(redundant) {
	case 0:
		return "No set is redundant."
	case 1:
		return "It could do without " + a.aCopyOf() + someSets(a.Source, redundant) + "."
	}
	return fmt.Sprintf("It could do without %sany one of %s: %s.", a.aCopyOf(), wording.Count(len(redundant), "set"), someSets(a.Source, redundant))
}

func (a Answer) aCopyOf() string {
	if len(a.Choices()) < len(a.Cover) {
		return "a copy of "
	}
	return ""
}
