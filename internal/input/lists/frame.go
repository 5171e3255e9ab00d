package lists

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// text is a file whose lines are plain cells. They are split anew for each form, since most forms fail at once.
type text struct {
	lines     []line
	separator byte
	transpose bool
	endMark   string // what closed every list, if anything did
}

func newText(lines []line, endMark string, transpose bool) *text {
	_, body := counts(lines)
	t := &text{lines: lines, separator: separatorOf(body), transpose: transpose, endMark: endMark}
	if t.separator == ',' && !slices.ContainsFunc(body, func(l line) bool { return !decimalCommaLine().MatchString(l.text) }) &&
		slices.ContainsFunc(body, func(l line) bool { return !strings.Contains(l.text, ", ") && strings.Contains(l.text, " ") }) {
		t.separator = ' '
	}
	return t
}

// decimalCommaLine is a line such as "2,5 1 3", whose one comma is a decimal mark.
var decimalCommaLine = source.Pattern(`^[\d ]*(\d,\d[\d ]*)?$`)

// cells also splits "A<tab>x, y" and "A x,y", where the elements have a separator of their own.
func (t *text) cells(l line) []string {
	cells := splitList(l.text, t.separator)
	switch last := len(cells) - 1; {
	case last < 0 || t.separator == ' ' || strings.Contains(l.text, `"`) && !commaNumbers().MatchString(cells[last]):
	case (last == 1 || last == 2) && strings.Contains(cells[last], ",") && (last == 1 || !isNumber(cells[last])):
		return append(cells[:last], splitList(cells[last], ',')...)
	case t.separator == ',' && all(cells[1:], isDigits):
		if name, first, ok := strings.Cut(cells[0], " "); ok && isDigits(first) && strings.ContainsAny(name, source.Digits) {
			return append([]string{name, first}, cells[1:]...)
		}
	}
	return cells
}

var commaNumbers = source.Pattern(`^\d+(, ?\d+)+$`)

// frame says which lines are sets, and what the others hold.
type frame struct {
	body []line
	// paired holds if each set takes two lines, one of them a single number.
	paired          bool
	counted         bool
	size            int // the number of elements, or 0
	universe, costs []string
	about           []string
	// headed is the form that a heading "cost" asks for, or empty.
	headed string
}

func (fr frame) with(format string, args ...any) frame {
	fr.about = append(slices.Clip(fr.about), fmt.Sprintf(format, args...))
	return fr
}

// bareFrame is for a file without counts. It passes over a line of headings.
func (t *text) bareFrame(universeFirst bool) frame {
	fr := frame{body: t.lines}
	if len(fr.body) < 2 {
		return fr
	}
	first := t.cells(fr.body[0])
	switch {
	case universeFirst:
		fr.universe, fr.body = first, fr.body[1:]
	case t.isHeadings(first):
		fr = fr.with("line %d has headings", fr.body[0].number)
		fr.body = fr.body[1:]
		if k := slices.IndexFunc(first[:2], func(cell string) bool { return meaningOf(cell) == meansCosts }); k >= 0 {
			fr.headed = []string{"cost-sets", "named-cost-sets"}[k]
		}
	}
	if last := len(fr.body) - 1; last > 0 {
		if cells := t.cells(fr.body[last]); len(cells) > 1 && meaningOf(cells[0]) == meansCosts {
			fr = fr.with("line %d has the costs", fr.body[last].number)
			fr.costs, fr.body = cells[1:], fr.body[:last]
		} else if len(cells) > 0 && strings.EqualFold(cells[0], "total") && all(cells[1:], isAmount) {
			fr = fr.with("line %d is a total", fr.body[last].number)
			fr.body = fr.body[:last]
		}
	}
	if cells := t.cells(fr.body[0]); len(cells) > 1 && len(fr.body) > 1 && (meaningOf(cells[0]) == meansUniverse || cells[0] == "U") {
		fr = fr.with("line %d is the universe", fr.body[0].number)
		fr.universe, fr.body = cells[1:], fr.body[1:]
	}
	return fr
}

// isHeadings reports whether the first line has words such as "elements", or only words above lines of numbers.
func (t *text) isHeadings(first []string) bool {
	if len(first) < 2 || slices.ContainsFunc(first, isNumber) {
		return false
	}
	return meaningOf(first[len(first)-1]) != noMeaning || t.numbersColumns(first) || all(t.lines[1:], func(l line) bool {
		cells := t.cells(l)
		return len(cells) < 2 || all(cells[1:], isNumber)
	})
}

// numbersColumns reports whether the first line ends like "Element 1, Element 2", and no other has such a cell.
func (t *text) numbersColumns(first []string) bool {
	last := len(first) - 1
	stem := strings.TrimRight(first[last], source.Digits)
	return last > 1 && strings.HasPrefix(first[last-1], stem) && consecutive([]string{first[last-1][len(stem):], first[last][len(stem):]}) &&
		all(t.lines[1:], func(l line) bool {
			cells := t.cells(l)
			return len(cells) <= len(first) && all(cells, func(cell string) bool { return strings.TrimRight(cell, source.Digits) != stem })
		})
}

// countedFrames returns each way in which the counts at the top agree with the number of lines.
func (t *text) countedFrames() []frame {
	lines, top := t.lines, frame{counted: true}
	if len(lines) > 2 && !lines[0].closed && !strings.ContainsAny(lines[0].text[:1], source.Digits+`"`+"\t") {
		top, lines = top.with("line %d is a title", lines[0].number), lines[1:]
	}
	numbers, body := counts(lines)
	switch top.body = body; len(numbers) {
	case 1:
		frames := t.framesOf(top.with("the first number counts the lists"), 0, numbers[0])
		top.size = numbers[0]
		return append(frames, top.with("the first number counts the elements"))
	case 2:
		top = top.with("the first two numbers are counts")
		frames := t.framesOf(top, numbers[0], numbers[1])
		if numbers[0] != numbers[1] {
			frames = append(frames, t.framesOf(top, numbers[1], numbers[0])...)
		}
		return frames
	}
	return nil
}

// framesOf returns the frames that have n lists of m elements.
func (t *text) framesOf(fr frame, m, n int) (frames []frame) {
	fr.size = m
	extra := len(fr.body) - n
	if extra == 0 {
		return []frame{fr}
	}
	if extra == n {
		paired := fr.with("a set takes two lines")
		paired.paired = true
		frames = append(frames, paired)
	}
	if extra != 1 && extra != 2 {
		return frames
	}
	if first := t.cells(fr.body[0]); len(first) == m && !hasRepeat(first) {
		under := fr.with("line %d is the universe", fr.body[0].number)
		under.universe, under.body = first, fr.body[1:]
		frames = append(frames, t.framesOf(under, m, n)...)
	}
	sets := n
	if t.transpose {
		sets = m
	}
	for _, k := range []int{0, len(fr.body) - 1} {
		if costs := t.cells(fr.body[k]); extra == 1 && len(costs) == sets && all(costs, isAmount) {
			priced := fr.with("line %d has the costs", fr.body[k].number)
			priced.costs, priced.body = costs, slices.Delete(slices.Clone(fr.body), k, k+1)
			frames = append(frames, priced)
		}
	}
	return frames
}

// read cuts every set's line. If strict, it fails on whatever makes the form an unsafe guess.
func (t *text) read(fr frame, form Form, strict bool) (*family, error) {
	f := &family{universe: fr.universe, size: fr.size, decimalComma: t.separator == ';', endMark: t.endMark}
	for k := 0; k < len(fr.body); k++ {
		number, cells := fr.body[k].number, t.cells(fr.body[k])
		if fr.paired {
			k++
			second := t.cells(fr.body[k])
			if form.has("C") && len(second) != 1 || !form.has("C") && len(cells) != len(form.fields) {
				return nil, source.ErrorAt(number, "expected a set on two lines, with %s", form.about)
			}
			cells = append(cells, second...)
		}
		s, err := form.cut(number, cells)
		if err != nil {
			return nil, err
		}
		if strict && !plausible(s, f.sets) {
			return nil, source.ErrorAt(number, "the line does not look like a set with %s", form.about)
		}
		f.sets = append(f.sets, s)
	}
	if t.transpose {
		f.listedCosts = fr.costs
	} else if fr.costs != nil {
		return f, f.setCosts(fr.costs)
	}
	return f, nil
}
