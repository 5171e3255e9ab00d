package tables

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// apply reads a table with a line for each pair of a set and an element that it covers, or with a list of either.
// Sets and elements are put in the natural order of their names, since a database exports its lines in any order.
func (t *pairTable) apply() (*problem.Draft, error) {
	found, err := t.gather()
	if err != nil {
		return nil, err
	}
	return t.draft(found)
}

// gathered is what a table's lines say, with sets and elements in the order in which they appear.
type gathered struct {
	sets, elements     problem.Names
	pairs              [][2]int32
	setsIn, elementsIn [][]int32 // for each distinct cell of their columns
}

func (t *pairTable) gather() (*gathered, error) {
	g := &gathered{}
	var err error
	if g.setsIn, err = t.positionsIn(t.set, t.element, t.setLists, &g.sets); err != nil {
		return nil, err
	}
	if g.elementsIn, err = t.positionsIn(t.element, t.set, t.elementLists, &g.elements); err != nil {
		return nil, err
	}
	var near []bool
	if t.distance != nil {
		if near, err = t.inRange(); err != nil {
			return nil, err
		}
	}
	var holds []bool
	if t.covers != nil {
		holds = t.covers.answers()
	}
	linesOfElement := t.element.counts()
	mayLack := t.options.SkipUncoverable || t.options.Limited() || t.options.NeedColumn != ""
	for line := range t.lines {
		sets, elements := g.setsIn[t.set.cells[line]], g.elementsIn[t.element.cells[line]]
		switch {
		case len(sets) == 0 && len(elements) == 0 && line == 0 && !slices.ContainsFunc(t.fields, func(f *field) bool { return source.HasDigit(f.at(0)) }):
			continue // a line of units
		case len(sets) == 0 && len(elements) == 0:
			return nil, t.errorAt(line, "expected a set and an element, found neither; if the line is a total, remove it")
		case t.set.at(line) == "" && linesOfElement[t.element.cells[line]] > 1,
			t.set.at(line) == "" && t.element.repeats() && !mayLack:
			return nil, t.errorAt(line, "no set stands beside %s; if the set above is meant, repeat its name, and if none is, give --skip-uncoverable",
				source.Quote(t.element.at(line)))
		case near != nil && !near[t.distance.cells[line]], holds != nil && !holds[t.covers.cells[line]]:
			continue
		case len(g.pairs)+len(sets)*len(elements) > scp.MaxNonzeros:
			return nil, fmt.Errorf("the table has more than the limit of %d pairs", scp.MaxNonzeros)
		}
		for _, j := range sets {
			for _, i := range elements {
				g.pairs = append(g.pairs, [2]int32{j, i})
			}
		}
	}
	return g, nil
}

// positionsIn adds a column's names to all, and returns those of each distinct cell.
func (t *pairTable) positionsIn(f, other *field, cells listing, all *problem.Names) ([][]int32, error) {
	names, err := t.namesIn(f, cells)
	if err != nil {
		return nil, err
	}
	positions := make([][]int32, len(names))
	for v, list := range names {
		if cell := f.values.List[v]; !source.IsNull(cell) && source.IsMissing(cell) && t.standsForNothing(f, other, int32(v)) {
			continue
		}
		for _, name := range list {
			position, _ := all.Add(name)
			positions[v] = append(positions[v], position)
		}
	}
	return positions, nil
}

// standsForNothing tells a missing value from a name such as NA, North America. A join
// writes it only beside a name that has no other line, and gives it no cost.
func (t *pairTable) standsForNothing(f, other *field, v int32) bool {
	counts, word := other.counts(), source.Quote(f.values.List[v])
	for line, cell := range f.cells {
		if cell == v && (counts[other.cells[line]] > 1 || f == t.set && (t.cost != nil && !source.IsMissing(t.cost.at(line)) || !f.repeats() && !f.holdsLists())) {
			t.notes.Warn("%s in the column %s is read as a name; if it stands for nothing, remove its lines", word, f)
			return false
		}
	}
	t.notes.Warn("%s in the column %s is read as a missing value; if it is a name, spell it otherwise", word, f)
	return true
}

func (t *pairTable) draft(g *gathered) (*problem.Draft, error) {
	if len(g.sets.List) == 0 || len(g.elements.List) == 0 {
		return nil, errors.New("the table has no pairs under its header")
	}
	p := &problem.Draft{Rows: len(g.elements.List), Columns: len(g.sets.List), FirstNumber: 1}
	var setPlace, elementPlace []int32
	p.ColumnNames, setPlace = g.sets.Sorted()
	p.RowNames, elementPlace = g.elements.Sorted()
	for k, pair := range g.pairs {
		g.pairs[k] = [2]int32{setPlace[pair[0]], elementPlace[pair[1]]}
	}
	p.Lists = problem.GroupPairs(g.pairs, p.Columns)
	p.Reordered = !slices.Equal(p.ColumnNames, g.sets.List)
	if t.cost != nil {
		if err := t.readCosts(p, g, setPlace); err != nil {
			return nil, err
		}
	}
	t.describe(p)
	return p, t.readRoles(p, g, elementPlace)
}

// readCosts gives each set the one cost that its lines have.
func (t *pairTable) readCosts(p *problem.Draft, g *gathered, setPlace []int32) error {
	texts := slices.Clone(t.cost.values.List)
	if err := source.PlainAmounts(texts, t.decimalComma, &t.notes); err != nil {
		return err
	}
	p.Costs = &problem.CostList{DecimalComma: t.decimalComma}
	values, parsed := make([]source.Decimal, len(texts)), make([]bool, len(texts))
	givenOn := slices.Repeat([]int{-1}, p.Columns)
	for line, v := range t.cost.cells {
		sets := g.setsIn[t.set.cells[line]]
		if !parsed[v] && source.IsMissing(texts[v]) || len(sets) == 0 {
			continue
		}
		if len(sets) > 1 {
			return t.errorAt(line, "the cost %s stands beside several sets: give each set its cost with --costs, and leave the column %s out with --ignore-column", source.Quote(texts[v]), t.cost)
		}
		if !parsed[v] {
			var err error
			if values[v], err = p.Costs.Parse(texts[v]); err != nil {
				return t.errorAt(line, "%w", err)
			}
			parsed[v] = true
		}
		if first := &givenOn[setPlace[sets[0]]]; *first < 0 {
			*first = line
		} else if values[t.cost.cells[*first]] != values[v] {
			return source.Advise(t.errorAt(line, "set %s has the cost %s here, but another on line %d", source.Quote(t.set.at(line)), t.cost.at(line), t.lines[*first]),
				source.If("the column "+t.cost.String()+" holds distances, and a set covers the elements at most R away", source.DistanceColumnFlag.Is(t.cost.Flag()), source.AnyRadius))
		}
	}
	for j, line := range givenOn {
		if line < 0 {
			return fmt.Errorf("set %s has no cost in the column %s", source.Quote(p.ColumnNames[j]), t.cost)
		}
		p.Costs.Append(values[t.cost.cells[line]])
	}
	return nil
}

// describe notes how the table was read, and what in it may have been meant otherwise.
func (t *pairTable) describe(p *problem.Draft) {
	costs := ""
	if t.cost != nil {
		p.Terms.Costs = t.cost.Term()
		costs = ", costs from " + p.Terms.Costs
	} else if !t.options.CostsGiven() {
		costs = ", every cost 1"
	}
	if p.Terms.Sets, p.Terms.Elements = problem.ValuesOf(t.set.Heading), problem.ValuesOf(t.element.Heading); t.distance != nil {
		p.Terms.Demand = "is within " + t.options.Radius
	}
	p.Notes.Add("read as a table of pairs: %d sets from the column %s, %d elements from %s%s", p.Columns, t.set, p.Rows, t.element, costs)
	switch {
	case t.doubtful:
		p.Notes.Add("line %d is read as headings", t.line).
			If("it is a pair", source.SetColumnFlag.Is(strconv.Itoa(t.set.Number)), source.ElementColumnFlag.Is(strconv.Itoa(t.element.Number)))
	case !t.headed:
		p.Notes.Add("the table starts on line %d, and has no headings", t.line)
	}
	p.Notes = append(p.Notes, t.notes...)
	p.WarnOfLookAlikes()
	p.WarnOfWording(p.RowNames)
	if t.setLists.listed {
		p.WarnOfWording(p.ColumnNames)
	}
	warnOfRemarks(p)
	if len(p.Lists.Items) <= p.Columns && t.distance == nil {
		if k := slices.IndexFunc(p.RowNames, mayBeList().MatchString); k >= 0 {
			p.Notes.Warn(`no set has two elements, and %s is read as one; for lists, put commas in them`, source.Quote(p.RowNames[k]))
		}
	}
}

var mayBeList = source.Pattern(`[,;| /+&]`)
