package instancefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
)

// pairHeader says which cell of a line holds what.
type pairHeader struct {
	set, element, cost int // cost is -1 if there is none
	width              int
	others             []string
}

func parsePairHeader(r record) (h pairHeader, ok bool) {
	h = pairHeader{set: -1, element: -1, cost: -1, width: r.used()}
	places := map[role]*int{setRole: &h.set, elementRole: &h.element, costRole: &h.cost}
	if h.width > 100 {
		return h, false
	}
	for k, heading := range r.cells[:h.width] {
		if place := places[roleOf(heading)]; place != nil && *place >= 0 {
			return h, false
		} else if place != nil {
			*place = k
		} else if heading != "" && !strings.EqualFold(heading, "id") { // a row number, as pandas and databases add
			h.others = append(h.others, quote(heading))
		}
	}
	return h, h.set >= 0 && h.element >= 0
}

func signedPairs(in *input) bool {
	head := *in
	head.text = in.text[:min(len(in.text), 1<<14)]
	for r, err := range head.records() {
		if _, ok := parsePairHeader(r); ok || err != nil || r.line > headLines {
			return ok
		}
	}
	return false
}

// pairTable gathers the lines of a table of pairs.
type pairTable struct {
	pairHeader
	sets, elements namer
	pairs          [][2]int32
	costs          *costList
	costOf         []decimal // by set
	costLine       []int     // by set, where its cost was given; 0 if it was not
}

// readPairs reads a table with a line for each pair of a set and an element that
// it covers. Sets and elements are put in the natural order of their names, since
// a database exports its lines in any order.
func readPairs(in *input) (*problem, error) {
	t, started := &pairTable{costs: in.newCosts()}, false
	for r, err := range in.records() {
		switch {
		case err != nil:
			return nil, err
		case started:
			if err := t.add(r); err != nil {
				return nil, errorAt(r.line, "%w", err)
			}
		default:
			t.pairHeader, started = parsePairHeader(r)
		}
	}
	if !started {
		return nil, errorAt(1, `expected a header with the columns "set", "element" and, optionally, "cost"`)
	}
	return t.problem(in.Options)
}

func (t *pairTable) add(r record) error {
	if len(r.cells) < t.width || r.used() > t.width {
		return fmt.Errorf("expected %d cells as in the header, found %d", t.width, r.used())
	}
	set, element := r.cells[t.set], r.cells[t.element]
	if isNull(set) {
		if isNull(element) {
			return errors.New("expected a set and an element, found neither")
		}
		t.elements.add(element) // an error in the end, unless some set covers it
		return nil
	}
	j, isNew := t.sets.add(set)
	if isNew {
		t.costOf, t.costLine = append(t.costOf, decimal{}), append(t.costLine, 0)
	}
	if !isNull(element) {
		i, _ := t.elements.add(element)
		t.pairs = append(t.pairs, [2]int32{j, i})
	}
	if t.cost < 0 || isNull(r.cells[t.cost]) {
		return nil
	}
	cost, err := t.costs.parse(r.cells[t.cost])
	if err == nil && t.costLine[j] > 0 && cost != t.costOf[j] {
		return fmt.Errorf("set %s has the cost %s here, but another on line %d", quote(set), r.cells[t.cost], t.costLine[j])
	}
	t.costOf[j], t.costLine[j] = cost, r.line
	return err
}

// isNull recognises how databases write a missing value.
func isNull(cell string) bool { return cell == "" || cell == "NULL" || cell == `\N` }

func (t *pairTable) problem(options Options) (*problem, error) {
	if len(t.pairs) == 0 {
		return nil, errors.New("the table has no pairs under its header")
	}
	p := &problem{rows: len(t.elements.names), columns: len(t.sets.names), firstNumber: 1}
	var setPlace, elementPlace []int32
	p.columnNames, setPlace = t.sets.sorted()
	p.rowNames, elementPlace = t.elements.sorted()
	for k, pair := range t.pairs {
		t.pairs[k] = [2]int32{setPlace[pair[0]], elementPlace[pair[1]]}
	}
	p.lists = groupPairs(t.pairs, p.columns)

	for _, names := range [][]string{p.columnNames, p.rowNames} {
		if a, b, found := lookAlikes(names); found {
			p.note("warning: %s and %s look alike, but are read as two; spell them the same if they are one", quote(a), quote(b))
		}
	}

	others := strings.Join(t.others, ", ")
	switch given := options.Costs != "" || options.Unicost; {
	case t.cost < 0 && !given && others != "":
		return nil, fmt.Errorf(`no column is headed "cost", but there is %s: rename the costs' column, or give --unicost or --costs`, others)
	case others != "":
		p.note("warning: these columns are not read: %s", others)
	case t.cost < 0 && !given:
		p.note("the table has no costs, so every set costs 1")
	}
	if t.cost < 0 {
		return p, nil
	}
	if j := slices.Index(t.costLine, 0); j >= 0 {
		return nil, fmt.Errorf("set %s has no cost", quote(t.sets.names[j]))
	}
	p.costs = t.costs
	for _, name := range p.columnNames {
		if err := p.costs.append(t.costOf[t.sets.index[name]]); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// groupPairs makes n lists, in which each pair puts its second into the list that its first names.
func groupPairs(pairs [][2]int32, n int) scp.Lists {
	lists := scp.Lists{Ends: make([]int32, n), Items: make([]int32, len(pairs))}
	for _, pair := range pairs {
		lists.Ends[pair[0]]++
	}
	var start int32
	for k, size := range lists.Ends {
		lists.Ends[k], start = start, start+size
	}
	for _, pair := range pairs {
		lists.Items[lists.Ends[pair[0]]] = pair[1]
		lists.Ends[pair[0]]++
	}
	return lists
}
