// Package lists reads the files that list each set with its elements: a line a
// set, named or bare, and JSON or Python literals.
package lists

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// set is one list of a file, as text. Its name and cost are empty if it has none.
type set struct {
	line       int
	name, cost string
	elements   []string
}

// family is all that a file says, as text.
type family struct {
	sets []set
	// universe is nil unless the file lists all the elements.
	universe []string
	// size is the number of elements that the file announces, or 0.
	size int
	// listedCosts are the costs of what the lists hold, which under --transpose are the sets.
	listedCosts []string
	// endMark is what closed every list, if anything did.
	endMark      string
	decimalComma bool
	notes        source.Notes
}

// setCosts gives the sets their costs, in order.
func (f *family) setCosts(costs []string) error {
	if len(costs) != len(f.sets) {
		return fmt.Errorf("there are %d costs for %d sets", len(costs), len(f.sets))
	}
	for j, cost := range costs {
		if f.sets[j].cost != "" {
			return fmt.Errorf("line %d: the set has a cost of its own, and another in the list of costs", f.sets[j].line)
		}
		f.sets[j].cost = cost
	}
	return nil
}

// setCostsByName gives costs[k] to the set called names[k].
func (f *family) setCostsByName(names, costs []string) error {
	position := make(map[string]int, len(f.sets))
	for j, s := range f.sets {
		position[s.name] = j
	}
	for k, name := range names {
		j, found := position[name]
		if !found {
			return fmt.Errorf("there is a cost for %s, but no set of that name", source.Quote(name))
		} else if f.sets[j].cost != "" {
			return fmt.Errorf("set %s has two costs", source.Quote(name))
		}
		f.sets[j].cost = costs[k]
	}
	return nil
}

// draft keeps the sets in the file's order, and puts the elements in the natural order of their names.
// With --transpose each list is an element.
func (f *family) draft(transpose bool, how string) (*problem.Draft, error) {
	p := &problem.Draft{Columns: len(f.sets), FirstNumber: 1, Notes: f.notes}
	err := f.number(p)
	if err == nil {
		p.ColumnNames, err = f.names()
	}
	if err == nil {
		p.Costs, err = f.costs(&p.Notes)
	}
	if err != nil {
		return nil, err
	}
	f.warnOfStrays(&p.Notes)
	each, costs, offer := "a set", ", every cost 1 unless --costs is given", ". If each is an element with the sets that cover it, give --transpose"
	if transpose {
		each, offer = "an element", ""
		if err := f.transpose(p); err != nil {
			return nil, err
		}
	}
	if p.Costs != nil {
		costs, offer = "", ""
	}
	if p.Rows > scp.MaxRows || p.Columns > scp.MaxColumns {
		return nil, fmt.Errorf("it has more than the limit of %d elements or %d sets", scp.MaxRows, scp.MaxColumns)
	}
	p.Notes.Add("read as lists, each %s (%s): %d sets, %d elements%s%s", each, how, p.Columns, p.Rows, costs, offer)
	f.noteEndMark(&p.Notes)
	p.WarnOfLookAlikes()
	p.WarnOfWording(p.RowNames)
	return p, nil
}

// transpose turns a draft whose columns are the lists into one whose rows are.
func (f *family) transpose(p *problem.Draft) error {
	if p.Costs != nil {
		return errors.New("each list has a cost, so it is a set: leave out --transpose")
	}
	p.Rows, p.Columns, p.RowNames, p.ColumnNames, p.ByRow = p.Columns, p.Rows, p.ColumnNames, p.RowNames, true
	if f.listedCosts == nil {
		return nil
	}
	if len(f.listedCosts) != p.Columns {
		return fmt.Errorf("there are %d costs for %d sets", len(f.listedCosts), p.Columns)
	}
	p.Costs = &problem.CostList{DecimalComma: f.decimalComma}
	return p.Costs.AppendAmounts(f.listedCosts, &p.Notes, func(_ int, err error) error { return err })
}

// number fills the draft's rows and lists.
func (f *family) number(p *problem.Draft) error {
	var elements problem.Names
	for _, name := range f.universe {
		elements.Add(canonical(name))
	}
	for _, s := range f.sets {
		if len(p.Lists.Items)+len(s.elements) > scp.MaxNonzeros {
			return fmt.Errorf("it has more than the limit of %d entries", scp.MaxNonzeros)
		}
		for _, name := range s.elements {
			i, isNew := elements.Add(canonical(name))
			if isNew && f.universe != nil {
				return fmt.Errorf("line %d: %s is not in the universe", s.line, source.Quote(name))
			}
			if isNew && mayBeNoName(name) {
				p.Notes.Warn("%s on line %d is read as a name; if it is not one, remove it", source.Quote(name), s.line)
			}
			p.Lists.Items = append(p.Lists.Items, i)
		}
		p.Lists.Append()
	}
	if len(p.Lists.Items) == 0 {
		return errors.New("no set has an element")
	}
	if err := f.addAnnounced(&elements); err != nil {
		return err
	}
	names, place := elements.Sorted()
	for k, i := range p.Lists.Items {
		p.Lists.Items[k] = place[i]
	}
	p.Rows, p.RowNames = len(names), names
	if first, numbered := problem.CountsFrom(names); numbered {
		p.FirstNumber, p.RowNames = first, nil
	}
	return nil
}

// maxUnlisted is how many elements a file may announce beyond those that it lists.
const maxUnlisted = 1 << 16

// addAnnounced adds the numbered elements that the file announces, but no set has.
func (f *family) addAnnounced(elements *problem.Names) error {
	found := len(elements.List)
	if f.size == 0 || f.size == found {
		return nil
	}
	first := 1
	if _, fromZero := elements.Position("0"); fromZero {
		first = 0
	}
	for i := 0; i < f.size && f.size <= found+maxUnlisted; i++ {
		elements.Add(strconv.Itoa(first + i))
	}
	if len(elements.List) != f.size {
		return fmt.Errorf("it announces %d elements, but has %d", f.size, found)
	}
	return nil
}

func (f *family) names() ([]string, error) {
	if !slices.ContainsFunc(f.sets, func(s set) bool { return s.name != "" }) {
		return nil, nil
	}
	var names problem.Names
	for _, s := range f.sets {
		if s.name == "" {
			return nil, fmt.Errorf("line %d: the set has no name, though others have", s.line)
		}
		if j, isNew := names.Add(s.name); !isNew {
			return nil, fmt.Errorf("line %d: %s is already listed on line %d: join the two, or rename one", s.line, source.Quote(s.name), f.sets[j].line)
		}
	}
	return names.List, nil
}

func (f *family) costs(notes *source.Notes) (*problem.CostList, error) {
	if !slices.ContainsFunc(f.sets, func(s set) bool { return s.cost != "" }) {
		return nil, nil
	}
	texts := make([]string, len(f.sets))
	for j, s := range f.sets {
		if texts[j] = s.cost; s.cost == "" {
			return nil, fmt.Errorf("line %d: list %d has no cost, though others have", s.line, j+1)
		}
	}
	costs := &problem.CostList{DecimalComma: f.decimalComma}
	return costs, costs.AppendAmounts(texts, notes, func(j int, err error) error { return fmt.Errorf("line %d: %w", f.sets[j].line, err) })
}

// expandRanges writes out the ranges in the sets and in the universe.
func (f *family) expandRanges() error {
	lists := make([][]string, len(f.sets), len(f.sets)+1)
	for j, s := range f.sets {
		lists[j] = s.elements
	}
	lists = append(lists, f.universe)
	err := source.ExpandRanges(lists, &f.notes)
	for j := range f.sets {
		f.sets[j].elements = lists[j]
	}
	f.universe = lists[len(f.sets)]
	return err
}
