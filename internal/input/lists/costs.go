package lists

import (
	"errors"
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

func (l list) hasCost() bool { return l.cost != "" }

func (f *family) hasCosts() bool { return f.costs != nil || slices.ContainsFunc(f.lists, list.hasCost) }

// price gives the draft's columns their costs, if the file has any.
func (f *family) price(p *problem.Draft) error {
	if !f.hasCosts() {
		return nil
	}
	texts := make([]string, p.Columns)
	if !p.ByRow {
		for j, l := range f.lists {
			texts[j] = l.cost
		}
	} else if slices.ContainsFunc(f.lists, list.hasCost) {
		return source.Advise(errors.New("each list has a cost, so it is a set to choose"),
			source.If("that is right", source.TransposeFlag.Off()), source.If("that is right", source.ProblemFlag.Off()))
	}
	if err := f.placeCosts(p, texts); err != nil {
		return err
	}
	located := func(j int, err error) error {
		if f.costs == nil {
			return fmt.Errorf("line %d: %w", f.lists[j].line, err)
		}
		return fmt.Errorf("set %s: %w", source.Quote(p.ColumnName(j)), err)
	}
	if j := slices.Index(texts, ""); j >= 0 {
		return located(j, errors.New("the set has no cost, though others have"))
	}
	p.Costs = &problem.CostList{DecimalComma: f.decimalComma}
	return p.Costs.AppendAmounts(texts, &p.Notes, located)
}

// placeCosts puts each of the costs that stand apart at its column's place.
func (f *family) placeCosts(p *problem.Draft, texts []string) error {
	names := f.priced
	switch {
	case f.costs == nil:
		return nil
	case names == nil && len(f.costs) != p.Columns:
		return fmt.Errorf("there are %d costs for %d sets", len(f.costs), p.Columns)
	case names == nil && p.ByRow && len(f.universe.items) == p.Columns:
		names = f.universe.items
	case names == nil && p.ByRow && !seq.All(p.ColumnNames, isDigits):
		return errors.New("it does not say which cost is whose: list the universe in the order of the costs")
	}
	position := make(map[string]int, len(names))
	for j := range min(len(names), 1) * p.Columns {
		position[canonical(p.ColumnName(j))] = j
	}
	for j, cost := range f.costs {
		if names != nil {
			name, found := names[j], false
			if j, found = position[canonical(name)]; !found || p.ColumnNames == nil && !p.ByRow {
				return fmt.Errorf("there is a cost for %s, but no set of that name", source.Quote(name))
			}
		}
		if texts[j] != "" {
			return fmt.Errorf("set %s has two costs", source.Quote(p.ColumnName(j)))
		}
		texts[j] = cost
	}
	return nil
}
