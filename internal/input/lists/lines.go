package lists

import (
	"slices"
	"strings"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// line is a line of the file that is neither blank nor a comment.
type line struct {
	number int
	text   string
	closed bool // an end mark was cut from it, so it is a list
}

var (
	numberedLabel   = source.Pattern(`^#\d+ *[:=]`) // "#1: a, b" is no comment
	trailingComment = source.Pattern(`\s(#|//)(\s.*|\pL.*)$`)
	spacedNumbers   = source.Pattern(`^\d+( +\d+)+$`)
)

func linesOf(src *source.File) []line {
	var lines []line
	for number, text := range src.Lines() {
		if number == 1 && sheet.HasSeparatorHint(src) {
			continue
		}
		text = strings.TrimRight(strings.TrimLeft(text, " "), " \t")
		if bare := strings.TrimSpace(text); (bare[0] == '#' || bare[0] == '%' || strings.HasPrefix(bare, "//")) && !numberedLabel().MatchString(bare) {
			continue
		}
		if strings.ContainsAny(text, "#/") && !strings.ContainsAny(text, `"'`) {
			if at := trailingComment().FindStringIndex(text); at != nil && !strings.HasSuffix(strings.TrimSpace(text[:at[0]]), ",") {
				text = text[:at[0]]
			}
		}
		if strings.Trim(text, ",; \t") != "" {
			lines = append(lines, line{number: number, text: text})
		}
	}
	return lines
}

// separatorOf is the first of tab, semicolon, bar and comma that stands within some list, or else a space.
func separatorOf(lists []line) byte {
	for _, c := range []byte("\t;|,") {
		if slices.ContainsFunc(lists, func(l line) bool { return indexUnquoted(strings.Trim(l.text, "\t; "), string(c)) >= 0 }) {
			return c
		}
	}
	return ' '
}

// indexUnquoted is strings.IndexAny for the text outside double quotes.
func indexUnquoted(text, chars string) int {
	if !strings.Contains(text, `"`) {
		return strings.IndexAny(text, chars)
	}
	quoted := false
	for k := range len(text) {
		if quoted = quoted != (text[k] == '"'); !quoted && strings.IndexByte(chars, text[k]) >= 0 {
			return k
		}
	}
	return -1
}

// split cuts text into cells without their quotes. Empty cells are left out.
func split(text string, separator byte) []string {
	var cells []string
	text = strings.Trim(text, "; \t")
	for start, k, quoted := 0, 0, false; k <= len(text); k++ {
		if k < len(text) {
			if quoted = quoted != (text[k] == '"'); quoted || text[k] != separator {
				continue
			}
		}
		if cell := unquote(text[start:k]); cell != "" {
			cells = append(cells, cell)
		}
		start = k + 1
	}
	return cells
}

func unquote(cell string) string {
	cell = strings.TrimSpace(cell)
	if last := len(cell) - 1; last > 0 && cell[0] == cell[last] && (cell[0] == '"' || cell[0] == '\'') {
		return strings.TrimSpace(strings.ReplaceAll(cell[1:last], `""`, `"`))
	}
	return cell
}

// splitList is split for cells that are elements, where "1 2 3" is three of them whatever the separator.
func splitList(text string, separator byte) []string {
	cells := split(text, separator)
	if separator == ' ' || !slices.ContainsFunc(cells, isSpacedNumbers) {
		return cells
	}
	var words []string
	for _, cell := range cells {
		if isSpacedNumbers(cell) {
			words = append(words, strings.Fields(cell)...)
		} else {
			words = append(words, cell)
		}
	}
	return words
}

func isSpacedNumbers(cell string) bool {
	return strings.Contains(cell, " ") && spacedNumbers().MatchString(cell)
}

func isSeparator(r rune) bool { return strings.ContainsRune(" \t,;\"", r) }

// counts takes the one or two whole numbers, on one line or two, with which a file may start.
func counts(lines []line) (numbers []int, rest []line) {
	for rest = lines; len(rest) > 1 && len(numbers) < 2 && len(rest[0].text) < 1000 && !rest[0].closed; rest = rest[1:] {
		words := strings.FieldsFunc(rest[0].text, isSeparator)
		if len(numbers)+len(words) > 2 || !all(words, func(word string) bool { n, ok := whole(word); return ok && n > 0 }) {
			break
		}
		for _, word := range words {
			n, _ := whole(word)
			numbers = append(numbers, n)
		}
	}
	return numbers, rest
}
