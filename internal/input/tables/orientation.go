package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// linesRole is what the corner of a matrix, or a flag that names it, says that the lines are.
// In a corner such as "set \ element", the first word is for the lines.
func linesRole(corner string, options source.Options) (role, error) {
	lines, columns, _ := strings.Cut(strings.ReplaceAll(corner, `\`, "/"), "/")
	names := func(flag, text string) bool { return flag != "" && sameHeading(text, flag) }
	switch set, element := options.SetColumn, options.ElementColumn; {
	case set == "" && element == "":
		return roleOf(lines), nil
	case element == "" && names(set, corner), names(set, lines) && (element == "" || names(element, columns)):
		return setRole, nil
	case set == "" && names(element, corner), names(element, lines) && (set == "" || names(set, columns)):
		if options.Transpose {
			return noRole, errors.New("--element-column says that the lines are elements, and --transpose that they are sets: leave one out")
		}
		return elementRole, nil
	}
	return noRole, fmt.Errorf("in a matrix, either --set-column or --element-column names the column of the lines' names, which is headed %s", source.Quote(corner))
}

// warnOfCorner doubts that the lines are elements if a word such as "depot" heads their names, and nothing else decided it.
func warnOfCorner(corner string, options source.Options, notes *source.Notes) {
	if lines, _, _ := strings.Cut(strings.ReplaceAll(corner, `\`, "/"), "/"); leaning(lines) > 0 && options.ElementColumn == "" {
		notes.Add("warning: the lines under %s are read as elements; if they are the sets to choose from, give --set-column %[1]s", source.Quote(corner))
	}
}

// isCostLabel recognises the heading that --cost-column gives or, without that flag, one such as "cost".
func (d *denseMatrix) isCostLabel(c sheet.Cell) bool {
	if d.options.CostColumn != "" {
		return d.says(c, d.options.CostColumn)
	}
	return d.saysCost(c)
}

// orient turns the table so that its rows are the elements.
func (d *denseMatrix) orient() error {
	corner := d.Text(d.Rows[0][0])
	lines, err := linesRole(corner, d.options)
	if err != nil {
		return err
	}
	byFlag := d.options.SetColumn+d.options.ElementColumn != ""
	costLine, costColumn := slices.ContainsFunc(d.Column(0)[1:], d.isCostLabel), slices.ContainsFunc(d.Rows[0][1:], d.isCostLabel)
	if d.isCostLabel(d.Rows[0][0]) && !costLine && !costColumn {
		costColumn = slices.ContainsFunc(d.Rows[0][1:], d.isWord)
		costLine = !costColumn
	}
	if d.options.CostColumn != "" && !costLine && !costColumn {
		return fmt.Errorf("--cost-column: no line or column of the matrix is headed %s", source.Quote(d.options.CostColumn))
	}
	turn := true
	switch {
	case d.options.Transpose:
		if lines == elementRole && !costColumn {
			d.notes.Add("warning: the corner says %s, but --transpose takes the lines for the sets", source.Quote(corner))
		}
	case byFlag:
		turn = lines == setRole
	case costLine:
		turn = false
	case costColumn, d.preamble.lineCosts != nil:
		d.whyTransposed = ", since the costs run down"
	case lines == setRole:
		d.whyTransposed = fmt.Sprintf(", since the corner says %s (if they are elements, give --element-column %[1]s)", source.Quote(corner))
	default:
		j := d.columnOfAmounts()
		if turn = j >= 0; turn && lines == elementRole {
			return fmt.Errorf("the corner says that the lines are elements, but %s has numbers such as sets have for costs: remove it, or give --transpose", d.column(j))
		}
		if !turn {
			warnOfCorner(corner, d.options, &d.notes)
		} else if leaning(corner) < 0 {
			d.notes.Add("warning: the lines under %s are read as sets, and %s as their costs; if it is part of the matrix, write 1 for each of its numbers",
				source.Quote(corner), d.column(j))
		}
		d.whyTransposed = ", since one column has other numbers than 0 and 1, which are taken for the costs"
	}
	if turn {
		d.Transpose()
	}
	return nil
}

// columnOfAmounts finds the one column whose numbers are mostly not 0 and 1, and are not the lines' names. It returns -1 if there is none.
func (d *denseMatrix) columnOfAmounts() int {
	found, width := -1, len(d.Rows[0])
	if len(d.Rows) < 3 || width < 2 {
		return -1
	}
	hasText := make([]bool, width)
	for _, row := range d.Rows[1:] {
		for j, c := range row {
			hasText[j] = hasText[j] || c > sheet.One && d.IsText(c)
		}
	}
	for j := range width {
		if !hasText[j] {
			continue
		}
		cells, others := d.Column(j)[1:], 0
		for _, c := range cells {
			if c == sheet.Blank || d.isWord(c) {
				others = -len(cells)
				break
			} else if d.IsText(c) {
				others++
			}
		}
		if others < 2 || 2*others < len(cells) && slices.Contains(cells, sheet.Zero) || j == 0 && d.mayBeNames() {
			continue
		}
		if found >= 0 {
			return -1
		}
		found = j
	}
	return found
}

// mayBeNames reports whether the numbers of the first column could name the lines.
func (d *denseMatrix) mayBeNames() bool {
	first := d.TextsOf(d.Column(0))
	if _, numbered := problem.CountsFrom(first[1:]); numbered || !source.IsAmount(first[0]) {
		return numbered || distinctWholes(first[1:]) != nil || first[0] == ""
	}
	values := distinctWholes(first)
	return values != nil && slices.IsSorted(values)
}

// distinctWholes returns the values of texts that could be the numbers of sites, or else nil.
func distinctWholes(texts []string) []int64 {
	values := make([]int64, len(texts))
	for k, text := range texts {
		var whole bool
		if values[k], whole = source.ParseWhole(text); !whole || strings.Trim(text, source.Digits) != "" {
			return nil
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(values)))) < len(values) {
		return nil
	}
	return values
}
