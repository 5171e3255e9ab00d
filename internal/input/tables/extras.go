package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// maxExtras is how far from the edge of a matrix of marks its totals and descriptions are sought.
const maxExtras = 4

// isCostLabel recognises the heading that --cost-column gives or, without that flag, one such as "cost".
func (m *matrix) isCostLabel(c sheet.Cell) bool {
	if m.options.CostColumn != "" {
		return words.Same(m.Text(c), m.options.CostColumn)
	}
	return c > sheet.One && words.Heads(m.Text(c)) == words.Cost && !reading.HasRole(m.Text(c), m.options)
}

// dropExtras leaves out the lines and columns that are neither sets nor elements nor costs, and says so.
// It is an error if one of them may change the question.
func (m *matrix) dropExtras() error {
	if err := reading.CheckIgnored(slices.Concat(m.texts(0), m.turn().texts(0), m.passed), m.options); err != nil {
		return err
	}
	var asking []reading.Extra
	for range 2 {
		m.view = m.turn()
		labels := m.turn().texts(0)
		// Where several labels have a word such as "demand", it is part of their names.
		needs := seq.Count(labels[1:], func(label string) bool { return words.Hints(label, words.Need, words.Demand) })
		for i := m.height() - 1; i >= 0 && m.height() > 1; i-- {
			label := labels[i]
			switch {
			case reading.Apart(label, m.options) && (i > 0 || m.turned && !m.measured()):
				if role := m.view; reading.HasRole(label, m.options) {
					role.rows = m.rows[i : i+1]
					m.roles = append(m.roles, role)
				}
				m.view = m.without(i)
			case i == 0 && (m.named || m.headed || !m.isName(m.at(0, 0)) || m.mostlyNames(m.row(0)[1:])) || m.isCostLabel(m.at(i, 0)) && !m.isWeight(i):
			case m.mayAsk(i, needs) && m.labelled(i).Asks(m.options) != "":
				asking, m.view = append(asking, m.labelled(i)), m.without(i)
			case i > 0 && m.height() > 2 && (m.measured() || i <= maxExtras || i >= len(labels)-maxExtras):
				if extra, err := m.passOver(i, needs); err != nil {
					return err
				} else if extra {
					m.view = m.without(i)
				}
			}
		}
	}
	slices.Reverse(asking)
	if err := reading.CheckExtras(asking, m.options); err != nil {
		return fmt.Errorf("%w; if it only names a set or an element, rename it", err)
	}
	return nil
}

// labelled describes a row. As in Ax ≥ b, a last one called b holds the needs, unless there is an a.
func (m *matrix) labelled(i int) reading.Extra {
	e := m.extra(i)
	e.Need = e.Heading == "b" && i == m.height()-1 && !m.measured() && !slices.Contains(m.turn().texts(0), "a")
	return e
}

// isWeight reports whether a row headed "weight" gives what the elements are worth, and not what the sets cost.
// It does if a flag or the corner shows that it has a value for each element.
func (m *matrix) isWeight(i int) bool {
	corner, _ := cornerWords(m.text(0, 0))
	if m.options.CostColumn != "" || !slices.ContainsFunc(words.Split(m.text(i, 0)), func(word string) bool { return words.Is(word, words.Weight) }) {
		return false
	} else if linesAreSets := m.options.Transpose || words.Same(corner, m.options.SetColumn); linesAreSets || m.options.ElementColumn != "" {
		return m.turned != linesAreSets
	}
	return m.turned && words.Leaning(corner) < 0
}

// mayAsk reports whether a row may hold needs or the like, and not be a set or an element with such a word in its name.
// needs is how many labels have such a word: where many do, it is part of their names.
func (m *matrix) mayAsk(i, needs int) bool {
	label := m.text(i, 0)
	switch exact := words.Is(label, words.Need, words.Demand, words.Sense); {
	case !m.isName(m.at(i, 0)) && !m.isName(m.at(i, m.width()-1)):
		return false
	case !m.measured():
		return exact && (len(label) > 4 || strings.EqualFold(label, "rhs")) || slices.ContainsFunc(m.row(i)[1:], m.IsText) && (needs <= 2 || exact)
	default:
		return exact || needs <= 2 && !source.HasDigit(label) && !slices.Contains(m.row(0)[1:], m.at(i, 0))
	}
}

// passOver reports whether a row plays no part, and notes why.
func (m *matrix) passOver(i, needs int) (bool, error) {
	label := m.text(i, 0)
	if !source.HasLetter(label) && label != "" && label != "#" && !strings.ContainsAny(label, ">≥") || m.measured() && !m.isName(m.at(i, 0)) {
		return false, nil
	}
	e, cells := m.labelled(i), slices.DeleteFunc(m.row(i)[1:], func(c sheet.Cell) bool { return c == sheet.Blank })
	numbers, last := m.measured() || slices.ContainsFunc(cells, m.IsText), i == m.height()-1
	asCosts := source.If("it holds the costs", source.CostColumnFlag.Is(label))
	total := words.Is(label, words.Total)
	switch {
	case e.Plain() && len(cells) >= m.width()-3 && (words.Is(label, words.Need, words.Demand) || m.isName(cells[0]) || !source.HasLetter(label) || e.Need && len(cells) > 2 || last && needs == 1 && m.turned):
		m.notes.Add("%s is passed over as a right-hand side, which asks for each element once; if it is a set, rename it", e)
	case len(cells) == 0 && label == "" && m.turned && i > 1 && seq.All(m.column(0)[1:i], m.IsText):
	case m.isCostLabel(m.at(i, 0)):
		m.notes.Add("%s is passed over as the elements' worth, which does not matter when all are covered", e).Advice = []source.Advice{asCosts}
	case numbers && (words.Is(label, words.Aside) || m.measured() && (total || words.Is(label, words.Demand)) || m.isAside(i, needs)):
		m.notes.Add("%s is passed over, since it is not part of the matrix", e).Advice = []source.Advice{asCosts}
	case m.measured():
		return false, nil
	case (total || numbers && (label == "#" || words.Is(label, words.Count) || words.Hints(label, words.Total))) && m.holdsSums(m.view, i):
		m.notes.Add("%s is passed over, since it holds the totals", e).Advice = []source.Advice{asCosts}
	case total && numbers:
		return false, source.Advise(fmt.Errorf("%s may hold totals or costs, and is not the sums of the matrix", e), asCosts, source.If("it plays no part", source.IgnoreFlag.Is(label)))
	case total:
		m.notes.Warn("%s is not the sums of the matrix, and is read as part of it", e)
		return false, nil
	default:
		return false, nil
	}
	return true, nil
}

// isAside reports whether a row's label has a word such as "population" or "demand", and is not one of several such names.
func (m *matrix) isAside(i, needs int) bool {
	label, labels := m.text(i, 0), m.turn().texts(0)
	if isCoordinate(label) { // x and y may also name sets
		return m.turned && len(m.lines[0].Cells) > 5 && seq.Count(m.TextsOf(m.lines[0].Cells), isCoordinate) == 2 && seq.Count(labels, func(other string) bool { return len(other) == 1 }) <= 2
	}
	return words.Hints(label, words.Aside, words.Demand, words.Crowd) && !words.Hints(label, words.Cost) && !source.HasDigit(label) && needs <= 1 &&
		(!m.measured() || m.turned && len(words.Split(label)) <= 2 && words.Leaning(label) <= 0 && !slices.Contains(m.row(0)[1:], m.at(i, 0)))
}

// holdsSums reports whether each number of a row is the count of the ones above and below it. Its cells under other totals or costs are not checked.
func (m *matrix) holdsSums(v view, i int) bool {
	aside := func(c sheet.Cell) bool { return m.isCostLabel(c) || v.IsText(c) && words.Is(v.Text(c), words.Total) }
	skipped, matches := make([]bool, v.height()), 0
	for k, c := range v.column(0) {
		skipped[k] = k == i || aside(c) || v.IsText(c) && words.Is(v.Text(c), words.Need, words.Demand)
	}
	for j, c := range v.row(i) {
		if j == 0 && v.isWord(c) || aside(v.at(0, j)) {
			continue
		}
		var sum int64
		for k := range v.height() {
			if !skipped[k] && v.Bit(v.at(k, j)) == sheet.One {
				sum++
			}
		}
		// The first cell may be a name, such as the number 1.
		if value, whole := source.ParseWhole(v.Text(c)); whole && (value == sum || value == sum-1 && v.Bit(v.at(0, j)) == sheet.One) {
			matches++
		} else if sum > 0 && c != sheet.Blank {
			return false
		}
	}
	return matches > 0
}

// isCoordinate recognises lat, x_coord and POINT_Y, but not "Site X".
func isCoordinate(heading string) bool {
	return words.Is(heading, words.Coordinate) ||
		words.Hints(heading, words.Coordinate) && len(words.Split(heading)) <= 2 && !source.HasDigit(heading) && (!strings.Contains(heading, " ") || words.Leaning(heading) == 0)
}
