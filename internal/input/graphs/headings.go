package graphs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// columnsOf finds the two ends among the first rows.
func columnsOf(rows [][]string, options source.Options) (*columns, error) {
	if len(rows) == 0 {
		return &columns{b: 1}, nil
	}
	top, below := rows[0], rows[1:]
	if err := reading.CheckIgnored(top, options); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(top, func(cell string) bool { return source.IsNumber(cell) || strings.HasPrefix(cell, "{") }) && top[0] != "" && options.Ignore == nil {
		return &columns{b: 1}, nil
	}
	if len(below) > 0 && len(below[0]) == len(top)+1 && below[0][0] == "1" && len(top) > 1 && headsEnd(top[0]) {
		top = append([]string{""}, top...) // R has no heading for its numbers of the lines
	}
	var free []int
	for k, heading := range top {
		if !reading.Apart(heading, options) && (k > 0 || len(top) < 3 || heading != "" && !words.Is(heading, words.Index)) {
			free = append(free, k)
		}
	}
	ends := endsAmong(top, free, below)
	exact := len(top) == 2 && words.Is(top[0], words.End) && words.Is(top[1], words.End)
	if len(free) == len(top) && !exact && (ends == nil || len(top) == 2) && !wordsAboveNumbers(top, below) {
		return &columns{b: 1}, nil
	}
	if ends == nil {
		if ends = free; len(free) < 2 {
			return nil, source.ErrorAt(0, "expected two columns for the ends of the edges")
		} else if k := slices.IndexFunc(free[2:], func(k int) bool { return !areNumbers(below, k) }); k >= 0 {
			return nil, source.Advise(errors.New("it does not say which two columns have the ends of the edges: head them source and target"),
				source.If("they are the first two", source.IgnoreFlag.Is(top[free[2+k]])))
		}
	}
	for _, k := range ends[:2] {
		if words.Hints(top[k], words.Cost, words.Distance) || len(top[k]) > 1 && words.Is(top[k], words.Coordinate) {
			return nil, fmt.Errorf("the column %s does not seem to name vertices: head the ends of the edges source and target", source.Quote(top[k]))
		}
	}
	return &columns{headings: top, a: ends[0], b: ends[1]}, nil
}

// endsAmong returns the two columns whose headings say that they have the ends, or are a pair such as station1 and station2.
func endsAmong(top []string, free []int, below [][]string) []int {
	stem := func(cell string) string { return strings.Join(words.Split(strings.TrimRight(cell, "12abAB")), " ") }
	for at, a := range free {
		for _, b := range free[at+1:] {
			// source_id and source_name are of one end, and v1 and v2 above v3 are no headings.
			alike := stem(top[a]) == stem(top[b]) && stem(top[a]) != "" && top[a] != top[b]
			if alike && slices.ContainsFunc(below, func(row []string) bool { return a < len(row) && stem(row[a]) == stem(top[a]) }) {
				continue
			}
			if alike || headsEnd(top[a]) && headsEnd(top[b]) && words.Split(top[a])[0] != words.Split(top[b])[0] {
				return []int{a, b}
			}
		}
	}
	return nil
}

func areNumbers(rows [][]string, k int) bool {
	return !slices.ContainsFunc(rows, func(row []string) bool { return k < len(row) && !source.IsAmount(row[k]) && !source.IsMissing(row[k]) })
}

// wordsAboveNumbers reports whether a first line of words has numbers below both its ends, or in a further column.
func wordsAboveNumbers(top []string, below [][]string) bool {
	if len(top) < 2 || len(below) == 0 {
		return false
	}
	for k := 2; k < min(len(top), len(below[0])); k++ {
		if areNumbers(below, k) {
			return true
		}
	}
	return areNumbers(below, 0) && areNumbers(below, 1)
}

// headsEnd recognises headings such as source, FromNodeId, node_1 and u.
func headsEnd(heading string) bool {
	parts := words.Split(heading)
	if len(parts) == 0 || words.Hints(heading, words.Cost, words.Distance) {
		return false
	}
	return words.Is(parts[0], words.End) || slices.Contains([]string{"u", "v", "i", "j"}, heading) ||
		slices.Contains([]string{"node", "vertex", "end", "endpoint", "start", "head", "tail", "neighbour", "neighbor"}, parts[0]) && len(heading) > 2
}

// isHeadingLine decides on a first line of two words that occur nowhere else. They are headings if they sound so, or are
// spelled unlike the names below, and otherwise an edge apart from the rest. l stands before that line.
func isHeadingLine(l lines, rows [][]string, notes *source.Notes) bool {
	if len(rows) < 2 || len(rows[0]) < 2 || slices.ContainsFunc(rows[0][:2], source.IsNumber) {
		return false
	}
	a, b, below := rows[0][0], rows[0][1], slices.Concat(rows[1:]...)
	for l.next(); l.next(); {
		if slices.Contains(l.cells, a) || slices.Contains(l.cells, b) {
			return false
		}
	}
	sounds := func(cell string) bool { // node1 does not, among node2 and node3
		common := slices.ContainsFunc(below, func(other string) bool {
			return strings.TrimRight(other, source.Digits) == strings.TrimRight(cell, source.Digits)
		})
		return !common && (headsEnd(cell) || words.Leaning(cell) != 0 || words.Is(cell, words.Place))
	}
	alike := slices.ContainsFunc(below, func(other string) bool {
		return spellingOf(other) == spellingOf(a) || spellingOf(other) == spellingOf(b)
	})
	if alike && !sounds(a) && !sounds(b) {
		notes.Warn("%s and %s occur only on the first line, which is read as an edge; if they are headings, put a # before them", source.Quote(a), source.Quote(b))
		return false
	}
	note := notes.Add("%s and %s are read as headings; if they are an edge, put a line with source and target above them", source.Quote(a), source.Quote(b))
	note.Warning = !sounds(a) || !sounds(b)
	return true
}

type spelling struct{ capital, digit, single bool }

func spellingOf(name string) spelling {
	return spelling{strings.IndexFunc(name, unicode.IsUpper) == 0, source.HasDigit(name), len(name) == 1}
}
