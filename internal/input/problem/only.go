package problem

import (
	"cmp"
	"errors"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/input/picks"
)

// keepWanted takes out the rows that --only does not name.
func (p *Draft) keepWanted(only picks.List) error {
	if !only.Given() {
		return nil
	}
	named, err := only.Find(picks.Among{Noun: "element", Owner: cmp.Or(p.owner, "it"), Names: p.RowNames, FirstNumber: p.FirstNumber, Count: p.Rows})
	if err != nil {
		return err
	} else if len(named) == 0 {
		return picks.Errorf("--only names no element, so there is nothing to cover")
	}
	wanted := make([]bool, p.Rows)
	for _, i := range named {
		wanted[i] = true
	}
	for i := p.Rows - p.Binding; i < p.Rows; i++ {
		wanted[i] = true
	}
	if !slices.Contains(wanted, false) {
		return nil
	}
	p.Unwanted += p.Rows
	err = p.keepRows(wanted)
	p.Unwanted -= p.Rows
	return err
}

// keepRows closes the gaps that the other rows leave. A row that had only a number gets that as its name.
func (p *Draft) keepRows(keep []bool) error {
	var names []string
	place := make([]int32, len(keep))
	for i, kept := range keep {
		if kept {
			place[i], names = int32(len(names)), append(names, p.RowName(i))
		}
	}
	var lists scp.Lists
	for k := range int32(p.Lists.Len()) {
		if p.ByRow {
			if keep[k] {
				lists.Append(p.Lists.At(k)...)
			}
			continue
		}
		for _, i := range p.Lists.At(k) {
			if uint(i) >= uint(len(keep)) {
				return errors.New("a set holds an element that the file does not announce")
			} else if keep[i] {
				lists.Items = append(lists.Items, place[i])
			}
		}
		lists.Append()
	}
	p.keepValues(keep)
	p.Lists, p.Rows, p.RowNames = lists, len(names), names
	return nil
}
