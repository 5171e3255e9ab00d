// Package lists reads the files that list each set with its elements: a line a set, with a label or
// as plain cells, and JSON or Python literals. Each is first brought into one shape, a family.
package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// list is one line or value of a file. Its name and cost are empty if it has none. Readings share its items, so none may change them.
type list struct {
	line       int
	name, cost string
	items      []string
	// text is the line, or what follows its label.
	text      string
	bracketed bool
}

// family is all that a file says, as text.
type family struct {
	lists []list
	// universe has no items unless the file states the elements.
	universe list
	// size is the number of members that the file announces, or 0. Each of counts is that or the number of lists.
	size   int
	counts []int
	// costs stand apart from the lists: in the order of the sets, or of the names in priced.
	costs, priced []string
	extras        []reading.Extra
	// endMark is what closed every list, if anything did.
	endMark      string
	decimalComma bool
	// terms call the lists the sets, and their members the elements.
	terms problem.Terms
	about []string
	notes source.Notes
	// advice leads to the other readings that are plausible.
	advice []source.Advice
}

func (f *family) describe(format string, args ...any) {
	f.about = append(slices.Clip(f.about), fmt.Sprintf(format, args...))
}

// draft keeps the lists in the file's order, and puts their members in the natural order of their names.
func (f family) draft(options source.Options) (*problem.Draft, error) {
	if err := reading.CheckExtras(f.extras, options); err != nil {
		return nil, err
	}
	p := &problem.Draft{Columns: len(f.lists), FirstNumber: 1, Terms: f.terms}
	members, wanted, err := f.number(p, options)
	if err == nil {
		p.ColumnNames, err = f.names()
	}
	if err != nil {
		return nil, err
	}
	if options.Problem == "" && !options.Transpose && allLean(p.ColumnNames, -1) && allLean(p.RowNames, 1) {
		return nil, source.Advise(fmt.Errorf("the lists have names of elements, such as %s, and hold names of sets, such as %s", source.Quote(p.ColumnNames[0]), source.Quote(p.RowNames[0])),
			source.If("each list has the sets that cover one element", source.TransposeFlag.Is("")), source.If("the lists are the sets to choose from", source.ProblemFlag.Is("cover")))
	}
	if options.ListsAreElements() {
		p.Rows, p.Columns, p.RowNames, p.ColumnNames, p.ByRow = p.Columns, p.Rows, p.ColumnNames, p.RowNames, true
		p.Terms.Sets, p.Terms.Elements = cmp.Or(f.terms.Elements, "members of the lists"), cmp.Or(f.terms.Sets, "lists")
	}
	if options.Problem == source.HittingSet {
		p.Terms.Demand = "is hit"
	}
	if p.Rows > scp.MaxRows || p.Columns > scp.MaxColumns {
		return nil, fmt.Errorf("it has more than the limit of %d elements or %d sets", scp.MaxRows, scp.MaxColumns)
	}
	f.noteReading(p, options)
	if err := f.attribute(p, options); err != nil {
		return nil, err
	}
	if others := len(members.List) - wanted; others > 0 {
		p.Notes.Warn("only the %d elements of the universe on line %d need covering: the sets have %d more, such as %s, which are left out",
			wanted, f.universe.line, others, source.Quote(members.List[wanted]))
	}
	f.warnOfStrays(&p.Notes, members)
	p.WarnOfLookAlikes()
	p.WarnOfWording(p.RowNames)
	return p, f.price(p)
}

// allLean reports whether there are names, and each suggests a set (1) or an element (-1).
func allLean(names []string, to int) bool {
	return len(names) > 1 && seq.All(names, func(name string) bool { return words.Leaning(name) == to })
}

// number fills the draft's rows and lists. The first of the members, as many as wanted, are the rows: the others lie outside the universe.
func (f *family) number(p *problem.Draft, options source.Options) (members *problem.Names, wanted int, err error) {
	members = new(problem.Names)
	for _, name := range f.universe.items {
		members.Add(canonical(name))
	}
	stated := len(members.List)
	for _, l := range f.lists {
		if len(p.Lists.Items)+len(l.items) > scp.MaxNonzeros {
			return nil, 0, fmt.Errorf("it has more than the limit of %d entries", scp.MaxNonzeros)
		}
		for _, name := range l.items {
			if i, _ := members.Add(canonical(name)); stated == 0 || int(i) < stated {
				p.Lists.Items = append(p.Lists.Items, i)
			} else if options.ListsAreElements() {
				return nil, 0, fmt.Errorf("line %d: %s is not in the universe", l.line, source.Quote(name))
			}
		}
		p.Lists.Append()
	}
	if len(members.List) == stated && len(p.Lists.Items) == 0 {
		return nil, 0, errors.New("no set has an element")
	}
	if err := f.meetCounts(members, stated); err != nil {
		return nil, 0, err
	}
	rows := members
	if wanted = len(members.List); stated > 0 && stated < wanted {
		rows, wanted = new(problem.Names), stated
		for _, name := range members.List[:stated] {
			rows.Add(name)
		}
	}
	names, place := rows.Sorted()
	for k, i := range p.Lists.Items {
		p.Lists.Items[k] = place[i]
	}
	p.Rows, p.RowNames = len(names), names
	if first, numbered := problem.CountsFrom(names); numbered {
		p.FirstNumber, p.RowNames = first, nil
	}
	return members, wanted, nil
}

func (f *family) names() ([]string, error) {
	if seq.All(f.lists, func(l list) bool { return l.name == "" }) {
		return nil, nil
	}
	var names problem.Names
	for _, l := range f.lists {
		if l.name == "" {
			return nil, fmt.Errorf("line %d: the set has no name, though others have", l.line)
		} else if j, isNew := names.Add(l.name); !isNew {
			return nil, fmt.Errorf("line %d: %s is already listed on line %d: join the two, or rename one", l.line, source.Quote(l.name), f.lists[j].line)
		}
	}
	return names.List, nil
}

// joinPairs makes one list of all those that have the same name.
func (f *family) joinPairs() error {
	var joined []list
	position := map[string]int{}
	for _, l := range f.lists {
		switch j, seen := position[l.name]; {
		case !seen || l.name == "":
			l.items = slices.Clip(l.items)
			position[l.name], joined = len(joined), append(joined, l)
		case l.cost != joined[j].cost:
			return fmt.Errorf("line %d: set %s has another cost on line %d", l.line, source.Quote(l.name), joined[j].line)
		default:
			joined[j].items = append(joined[j].items, l.items...)
		}
	}
	f.lists = joined
	return nil
}
