package tables

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// maxFields is the width of the widest table of pairs.
const maxFields = 100

// tableTop says where a table starts.
type tableTop struct {
	line     int      // of the headings, or else of the first pair
	headings []string // all empty if the table has none
	headed   bool
	known    bool // the headings name the sets and the elements, or are those that the flags give
	doubtful bool // the headings might be a pair
	titled   bool // other lines stand above
	numbered bool // each line begins with its number, which has no heading, as R writes a table
	listFrom int  // if not 0, the columns from this one on hold one list
}

// findTop finds a table's headings, or its first line if it has none.
func findTop(g *sheet.Grid, options source.Options) (top tableTop, ok bool) {
	var records [][]string
	var lines, widths []int
	for k, r := range g.Rows {
		cells := g.TextsOf(r.Cells[:r.Used()])
		if known := k < source.HeadLines && namesColumns(cells, options); known || k == 0 && len(cells) == 2 && seq.All(cells, source.HasLetter) && numbersLines(g, k) {
			return tableTop{line: r.Line, headings: cells, headed: true, known: known, numbered: numbersLines(g, k)}, true
		}
		cells = rejoinBrackets(cells, 0, ",")
		records, lines, widths = append(records, cells), append(lines, r.Line), append(widths, len(cells))
	}
	if from := listStart(records); from > 0 && options.Radius == "" && !options.Transpose {
		return tableTop{line: lines[0], headings: records[0], headed: true, listFrom: from}, true
	}
	width := slices.Sorted(slices.Values(widths))[len(widths)/2]
	first := slices.IndexFunc(records, func(cells []string) bool {
		return len(cells) >= max(2, width) || len(cells) >= 2 && endsInList(cells)
	})
	if first < 0 || first >= source.HeadLines || widths[first] > maxFields {
		return top, false
	}
	top = tableTop{line: lines[first], headings: records[first], titled: first > 0}
	if top.headed, top.doubtful = areHeadings(records[first], records[first+1:]); top.doubtful && byNumber(options.SetColumn) && byNumber(options.ElementColumn) {
		top.headed, top.doubtful = false, false
	}
	if !top.headed {
		top.headings = make([]string, len(top.headings))
	}
	return top, true
}

// numbersLines reports whether the lines below some headings have one more cell, which counts them.
func numbersLines(g *sheet.Grid, top int) bool {
	below := g.Rows[top+1 : min(len(g.Rows), top+source.HeadLines)]
	return problem.CountsUp(g.Firsts(below)) && seq.All(below, func(r sheet.Row) bool { return len(r.Cells) == len(g.Rows[top].Cells)+1 }) &&
		(!endsInList(g.TextsOf(g.Rows[top].Cells)) || g.Delimiter == ' ' && len(below) > 2 && !problem.CountsUp(g.TextsOf([]sheet.Cell{below[0].Cells[1], below[1].Cells[1]})) && source.HasLetter(g.Text(below[0].Cells[1])))
}

func byNumber(flag string) bool {
	_, err := strconv.Atoi(flag)
	return err == nil
}

// namesColumns reports whether a line has the headings of both the sets and the elements, or one that a flag gives.
func namesColumns(cells []string, options source.Options) bool {
	if len(cells) < 2 || len(cells) > maxFields {
		return false
	}
	var set, element bool
	for _, cell := range cells {
		for _, flag := range []string{options.SetColumn, options.ElementColumn} {
			if flag != "" && !byNumber(flag) && words.Same(cell, flag) {
				return true
			}
		}
		if cell != "" && cell[0] > '9' || strings.HasPrefix(cell, "#") {
			r := words.Heads(cell)
			set, element = set || r == words.Set, element || r == words.Element
		}
	}
	return set && element
}

// endsInList reports whether the last heading may stand over all the remaining cells of a line.
func endsInList(headings []string) bool {
	last := headings[len(headings)-1]
	return words.Plural(last) && words.Leaning(last) != 0
}

// areHeadings reports whether a line differs from those below as headings do. With nothing but names
// below, the only sign is that none of its cells comes again, which leaves a doubt.
func areHeadings(cells []string, below [][]string) (headed, doubtful bool) {
	for k, cell := range cells {
		if cell == "" {
			continue
		}
		if !source.HasLetter(cell) && cell != "#" || source.IsAmount(cell) {
			return false, false
		}
		unlike, kin := 0, 0
		for _, line := range below {
			switch {
			case k >= len(line):
			case line[k] == cell && !slices.Equal(line, cells):
				return false, false
			case source.HasDigit(cell) && strings.TrimRight(cell, source.Digits) == strings.TrimRight(line[k], source.Digits):
				kin++
			case source.IsAmount(line[k]) || isBracketed(line[k]) && !isBracketed(cell) || source.HasDigit(line[k]) && !source.HasDigit(cell):
				unlike++
			}
		}
		if 2*kin > len(below) || isBracketed(cell) {
			return false, false
		}
		headed = headed || 2*unlike > len(below) || !source.HasDigit(cell) && (words.Leaning(cell) != 0 || words.Hints(cell, words.Cost))
	}
	return true, !headed
}
