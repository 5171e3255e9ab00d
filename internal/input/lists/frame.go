package lists

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// frame is a page of plain cells, of whose lists only those that stand for sets are left.
type frame struct {
	page
	counted bool
	// paired holds if each set takes two lines, one of them a single number.
	paired bool
	// headings has the cells of a first line that names the columns.
	headings []string
}

// wholeFrame has every line of a page, without the columns and lines that are no part of any list.
func wholeFrame(p *page, options source.Options) (frame, error) {
	fr := frame{page: *p}
	if len(fr.lists) == 0 {
		return fr, errNoSets
	}
	keys := fr.lists[0].items
	if len(fr.lists) > 1 && len(keys) > 1 && !slices.ContainsFunc(keys, isNumber) {
		fr.takeColumns(options)
	}
	if err := fr.dropIgnored(keyedLine, options, slices.Clip(keys)...); err != nil || len(fr.lists) > 0 {
		return fr, err
	}
	return fr, errNoSets
}

// takeColumns moves to the extras the columns that the first line heads with a word such as "Required".
func (fr *frame) takeColumns(options source.Options) {
	fields := func(l list) []string {
		if fr.separator == " " {
			return slices.Clone(l.items)
		}
		return literal.Fields(l.text, fr.separator)
	}
	headings := fields(fr.lists[0])
	mayBeExtra := func(heading string) bool {
		return !source.HasDigit(heading) && (words.Is(heading, askingRoles...) || words.Hints(heading, askingRoles...) || words.Is(heading, words.Aside)) || reading.Apart(heading, options)
	}
	if n := seq.Count(headings, mayBeExtra); n == 0 || n > source.HeadLines {
		return
	}
	rows, found := make([][]string, len(fr.lists)), len(fr.extras)
	for k, l := range fr.lists {
		rows[k] = fields(l)
	}
	listed := slices.IndexFunc(headings, func(heading string) bool { return words.Is(heading, words.Members) })
	for j, heading := range headings {
		if !mayBeExtra(heading) {
			continue
		}
		cells := make([]*string, len(rows))
		e := reading.Extra{Kind: "column", Heading: heading}
		for k, row := range rows {
			at := j
			if listed >= 0 && j > listed { // after a list of any length
				at += len(row) - len(headings)
			}
			if cells[k] = new(string); at >= 0 && at < len(row) {
				cells[k] = &row[at]
			}
			e.Cells = append(e.Cells, *cells[k])
		}
		e.Cells = e.Cells[1:]
		if reading.Apart(heading, options) || j > 0 && (e.Plain() || e.Asks(options) != "" || words.Is(heading, words.Aside) && seq.All(e.Cells, isNumber)) {
			fr.extras = append(slices.Clip(fr.extras), e)
			for _, cell := range cells {
				*cell = ""
			}
		}
	}
	if len(fr.extras) > found {
		fr.lists, fr.gaps = slices.Clone(fr.lists), false
		for k, row := range rows {
			fr.lists[k].items = fr.cells(fr.lists[k].text, row)
		}
		fr.takeHeadings()
	}
}

func (fr *frame) takeHeadings() {
	fr.describe("line %d has headings", fr.lists[0].line)
	fr.headings, fr.lists = fr.lists[0].items, fr.lists[1:]
}

// unmarked is the frame without the mark that closes every line below the title and the counts.
func (fr frame) unmarked() frame {
	body := fr.lists
	if !slices.ContainsFunc(body[0].items, isAmount) {
		body = body[1:]
	}
	_, body = leadingCounts(body)
	if body, fr.endMark = withoutEndMark(body, 1); fr.endMark != "" {
		fr.lists = slices.Concat(fr.lists[:len(fr.lists)-len(body)], body)
	}
	return fr
}

// bare is the frame of a file without counts. Headings, the universe, costs and a total are told by their words.
func (fr frame) bare() frame {
	if fr.headings == nil && fr.hasHeadings() {
		fr.takeHeadings()
	}
	if last := len(fr.lists) - 1; last > 0 {
		if l := fr.lists[last]; len(l.items) > 1 && words.Is(l.items[0], words.Cost) {
			fr.takeCosts(fmt.Sprint("line ", l.line), l.items[1:])
			fr.lists = fr.lists[:last]
		} else if len(l.items) > 0 && strings.EqualFold(l.items[0], "total") && seq.All(l.items[1:], isAmount) {
			fr.describe("line %d is a total", l.line)
			fr.lists = fr.lists[:last]
		}
	}
	if l := fr.lists[0]; len(l.items) > 1 && len(fr.lists) > 1 && (words.Is(l.items[0], words.Universe) || l.items[0] == "U") {
		if fr.lists = fr.lists[1:]; len(l.items) > 2 || !fr.takeCount(l.items[0], l.items[1]) {
			fr.takeUniverse(list{line: l.line, name: l.items[0], items: l.items[1:]})
		}
	}
	return fr
}

// underUniverse is the frame whose first line is the universe.
func (fr frame) underUniverse() frame {
	fr.takeUniverse(fr.lists[0])
	fr.lists = fr.lists[1:]
	return fr
}

// hasHeadings reports whether the first line has only words, and ends in one such as "elements", stands above
// numbers, or ends like "Element 1, Element 2" though no other line has such a cell.
func (fr frame) hasHeadings() bool {
	first, below := fr.lists[0].items, fr.lists[1:]
	last := len(first) - 1
	if last < 1 || len(below) == 0 || slices.ContainsFunc(first, isNumber) {
		return false
	}
	stem := stemOf(first[last])
	numbered := last > 1 && stemOf(first[last-1]) == stem && ascending([]string{first[last-1][len(stem):], first[last][len(stem):]})
	return words.Is(first[last], words.Name, words.Family, words.Universe, words.Members, words.Cost, words.ElementCount) ||
		seq.All(below, func(l list) bool { return len(l.items) < 2 || seq.All(l.items[1:], isNumber) }) ||
		numbered && seq.All(below, func(l list) bool {
			return len(l.items) <= len(first) && seq.All(l.items, func(cell string) bool { return stemOf(cell) != stem })
		})
}

// headedForm is the form that a heading "cost" asks for.
func (fr frame) headedForm() (Form, bool) {
	for k, form := range []Form{costSets, namedCostSets} {
		if k < len(fr.headings) && words.Is(fr.headings[k], words.Cost) {
			return form, true
		}
	}
	return Form{}, false
}

// read cuts every set's line in a form.
func (fr frame) read(form Form) (_ frame, err error) {
	if fr.paired {
		joined := make([]list, len(fr.lists)/2)
		for j := range joined {
			first, second := fr.lists[2*j], fr.lists[2*j+1]
			if form.has("C") && len(second.items) != 1 || !form.has("C") && len(first.items) != len(form.fields) {
				return fr, fmt.Errorf("line %d: expected a set on two lines, with %s", first.line, form.about)
			}
			joined[j] = list{line: first.line, items: slices.Concat(first.items, second.items)}
		}
		fr.lists = joined
	}
	fr.about = append([]string{"a line has " + form.about}, fr.about...)
	if form.has("n") && len(fr.headings) > 0 {
		fr.terms.Sets = problem.ValuesOf(fr.headings[0])
	}
	if headed, _ := fr.headedForm(); headed == form {
		fr.terms.Costs = source.Quote(fr.headings[len(form.fields)-1])
	}
	fr.lists, err = form.cut(fr.lists)
	return fr, err
}
