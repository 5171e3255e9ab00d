package lists

import (
	"errors"
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// page is a text split into lines and cells.
type page struct {
	// Unless the lines are labelled, the items of each list are all the cells of a line.
	family
	labelled  bool
	separator string
	// gaps holds if some cell is empty before a full one. Then the cells' columns mean something.
	gaps bool
}

var errNoSets = errors.New("it lists no sets")

var pageOf = source.Splitter(func(src *source.File) (*page, error) {
	lines := linesOf(src)
	if nestedAtStart().MatchString(src.Text[:min(len(src.Text), 1<<10)]) {
		return nil, source.Advise(source.ErrorAt(1, "expected one list, found lists within lists"), source.If("it is JSON or Python", source.LayoutFlag.Off()))
	} else if isLabelled(lines) {
		f, err := splitLabelled(lines)
		return &page{family: f, labelled: true}, err
	}
	_, body := leadingCounts(lines)
	p := &page{separator: separatorOf(body)}
	if p.separator == "," && seq.All(body, func(l list) bool { return decimalCommaLine().MatchString(l.text) }) &&
		slices.ContainsFunc(body, func(l list) bool { return !strings.Contains(l.text, ", ") && strings.Contains(l.text, " ") }) {
		p.separator = " "
	}
	for k, l := range lines {
		fields := literal.Fields(strings.TrimRight(l.text, ",; \t"), p.separator)
		p.gaps = p.gaps || p.separator != " " && p.separator != "|" && slices.Contains(fields, "")
		lines[k].items = p.cells(l.text, fields)
	}
	p.lists, p.decimalComma = lines, p.separator == ";"
	p.takeSettings(keyedLine)
	return p, nil
})

var (
	numberedLabel   = source.Pattern(`^#\d+ *[:=]`) // "#1: a, b" is no comment
	trailingComment = source.Pattern(`\s(#|//)(\s.*|\pL.*)$`)
	// decimalCommaLine is a line such as "2,5 1 3", whose one comma is a decimal mark.
	decimalCommaLine = source.Pattern(`^[\d ]*(\d,\d[\d ]*)?(-1)?$`)
	commaNumbers     = source.Pattern(`^\d+(, ?(\d+|-1$))+$`)
)

// linesOf returns the text of the lines that are neither blank nor comments.
func linesOf(src *source.File) []list {
	count := 0
	for range src.Lines() { // counting is far cheaper than growing
		count++
	}
	lines := make([]list, 0, count)
	for number, text := range src.Lines() {
		text = strings.TrimRight(strings.TrimLeft(text, " "), " \t")
		bare := strings.TrimSpace(text)
		if (bare[0] == '#' || bare[0] == '%' || strings.HasPrefix(bare, "//")) && !numberedLabel().MatchString(bare) || number == 1 && sheet.HasSeparatorHint(src) {
			continue
		}
		if strings.ContainsAny(text, "#/") && !strings.ContainsAny(text, `"'`) {
			if at := trailingComment().FindStringIndex(text); at != nil && !strings.HasSuffix(strings.TrimSpace(text[:at[0]]), ",") {
				text = text[:at[0]]
			}
		}
		if strings.Trim(text, ",; \t") != "" {
			lines = append(lines, list{line: number, text: text})
		}
	}
	return lines
}

// separatorOf is the first of tab, semicolon, bar and comma that stands within some list, or else a space.
func separatorOf(lists []list) string {
	for _, mark := range []string{"\t", ";", "|", ","} {
		if slices.ContainsFunc(lists, func(l list) bool { return hasUnquoted(strings.Trim(l.text, "\t; "), mark) }) {
			return mark
		}
	}
	return " "
}

// hasUnquoted is strings.ContainsAny for the text outside double quotes.
func hasUnquoted(text, marks string) bool {
	quoted := false
	for part := range strings.SplitSeq(text, `"`) {
		if !quoted && strings.ContainsAny(part, marks) {
			return true
		}
		quoted = !quoted
	}
	return false
}

// spread makes three cells of one such as "1 2 3".
func spread(cells []string) []string {
	if !slices.ContainsFunc(cells, literal.SpacedNumbers) {
		return cells
	}
	var spread []string
	for _, cell := range cells {
		if literal.SpacedNumbers(cell) {
			spread = append(spread, strings.Fields(cell)...)
		} else {
			spread = append(spread, cell)
		}
	}
	return spread
}

func splitItems(text, separator string) []string {
	return spread(literal.Items(strings.Trim(text, "; \t"), separator))
}

// cells splits further the fields of "A<tab>x, y" and "A1 2,3", where the elements have a separator of their own.
func (p *page) cells(text string, fields []string) []string {
	if fields = slices.DeleteFunc(fields, func(cell string) bool { return cell == "" }); p.separator == " " {
		return fields
	}
	cells := spread(fields)
	switch last := len(cells) - 1; {
	case last < 0 || strings.Contains(text, `"`) && !commaNumbers().MatchString(cells[last]):
	case (last == 1 || last == 2) && strings.Contains(cells[last], ",") && (last == 1 || !isNumber(cells[last])):
		return append(cells[:last], splitItems(cells[last], ",")...)
	case p.separator == "," && seq.All(cells[1:], func(cell string) bool { return isDigits(cell) || cell == "-1" }):
		if name, first, ok := strings.Cut(cells[0], " "); ok && isDigits(first) && source.HasDigit(name) {
			return append([]string{name, first}, cells[1:]...)
		}
	}
	return cells
}

// keyedLine shows a line of cells as a name with items, as it would be if it were "budget 5" or "k = 2".
func keyedLine(l list) list {
	if len(l.items) == 0 || source.HasDigit(l.items[0][:1]) {
		return list{items: l.items}
	} else if label, rest, ok := cutLabel(l.text); ok {
		return list{name: label, items: strings.FieldsFunc(rest, isSeparator)}
	}
	return list{name: l.items[0], items: l.items[1:]}
}

func isSeparator(r rune) bool { return strings.ContainsRune(" \t,;\"", r) }

// withoutEndMark returns the lists without the 0 or -1 that closes each and stands nowhere else, and that mark.
// Before it stand only numbers, and perhaps as many names as given.
func withoutEndMark(lists []list, names int) ([]list, string) {
	for _, mark := range source.EndMarks {
		if len(lists) > 1 && seq.All(lists, func(l list) bool {
			last := len(l.items) - 1
			return last >= 0 && slices.Index(l.items, mark) == last &&
				seq.All(l.items[min(names, last):last], func(cell string) bool { return isAmount(cell) || source.IsRange(cell) })
		}) {
			lists = slices.Clone(lists)
			for j, l := range lists {
				lists[j].items = l.items[:len(l.items)-1]
			}
			return lists, mark
		}
	}
	return lists, ""
}
