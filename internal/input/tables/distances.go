package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// readDistances reads a matrix of distances, in which a set covers the elements within the radius.
func readDistances(src *source.File, all records) (*problem.Draft, error) {
	within, err := newReach(src.Radius)
	if err != nil {
		return nil, err
	}
	t, err := newDistanceTable(src, all)
	if err != nil {
		return nil, err
	}
	within.commaDecimal, within.pointDecimal = t.decimalMarks(sheet.Delimiter(src) == ';')
	p := &problem.Draft{Rows: len(t.rows), Columns: len(t.rows[0].Cells), ByRow: !t.linesAreSets, FirstNumber: 1, RowNames: t.lineNames, ColumnNames: t.heads}
	reading, offer := "an element", ". If the lines are the sets, give --transpose"
	if t.linesAreSets {
		p.Rows, p.Columns, p.RowNames, p.ColumnNames = p.Columns, p.Rows, p.ColumnNames, p.RowNames
		reading, offer = "a set", ""
	}
	p.Notes.Add("read as a matrix of distances in which each line is %s: %d elements, %d sets, each covering those at %s or less%s", reading, p.Rows, p.Columns, src.Radius, offer)
	p.Notes = append(p.Notes, t.notes...)
	if !t.linesAreSets && t.costs == nil && !slices.Equal(t.heads, t.lineNames) {
		warnOfCorner(t.corner, t.options, &p.Notes)
	}
	doubts := t.doubts()
	for _, doubt := range doubts {
		p.Notes.Add("warning: %s", doubt)
	}
	p.Doubt = strings.Join(doubts, "; ")
	if err := t.cover(p, within); err != nil {
		return nil, err
	}
	p.WarnOfLookAlikes()
	if t.costs == nil {
		return p, nil
	}
	return p, appendCosts(p, newCosts(src), t.costs, func(j int) int { return t.costLines[j] })
}

func (t *distanceTable) cover(p *problem.Draft, within reach) error {
	missing, zeros, example := 0, 0, ""
	for _, r := range t.rows {
		for j, text := range r.Cells {
			if isNoDistance(text) {
				if missing++; missing == 1 {
					example = fmt.Sprintf("%s on line %d", source.Quote(text), r.Line)
				}
				continue
			}
			near, err := within.reaches(text)
			if err != nil {
				return fmt.Errorf("line %d: the distance %s %w", r.Line, source.Quote(text), err)
			}
			if near {
				p.Lists.Items = append(p.Lists.Items, int32(j))
			}
			if isZero(text) {
				zeros++
			}
		}
		p.Lists.Append()
	}
	if missing > 0 {
		p.Notes.Add("cells without a distance are read as out of reach (%d, the first being %s)", missing, example)
	}
	if zeros > 2*max(p.Rows, p.Columns) {
		p.Notes.Add("warning: %d distances are 0, and so within reach; where 0 means that there is no way, leave the cell empty", zeros)
	}
	return nil
}

func isZero(text string) bool {
	return text != "" && text[0] == '0' && strings.Trim(text, "0.,eE+") == ""
}

func isNoDistance(text string) bool {
	return source.IsMissing(text) || text[0]-'0' > 9 &&
		slices.Contains([]string{"inf", "+inf", "infinity", "∞", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "--", "."}, strings.ToLower(text))
}

// decimalMarks reports which marks are known to be decimal, from the delimiter or from a cell such as 2,5.
func (t *distanceTable) decimalMarks(semicolons bool) (comma, point bool) {
	for _, r := range t.rows {
		for _, text := range r.Cells {
			if at := strings.LastIndexAny(text, ".,"); at >= 0 && (text[at] == ',' && !comma || text[at] == '.' && !point) &&
				strings.Count(text, text[at:at+1]) == 1 && !source.MayBeThousands(text) {
				comma, point = comma || text[at] == ',', point || text[at] == '.'
			}
		}
	}
	if !comma && !point {
		return semicolons, !semicolons
	}
	return comma, point
}

// looksLikeDistances reports whether the last of a file's first lines are mostly numbers other than 0 and 1,
// and have names, fractions or a diagonal of zeros, unlike lists of elements.
func looksLikeDistances(head []sheet.Record) bool {
	if len(head) < 3 {
		return false
	}
	last := head[len(head)-1]
	width, numbers, cells, fractions := len(last.Cells), 0, 0, 0
	for _, r := range head[len(head)/2:] {
		if len(r.Cells) != width || width < 3 {
			return false
		}
		for _, text := range r.Cells[1:] {
			value, whole := source.ParseWhole(text)
			if isNoDistance(text) {
				continue
			}
			if cells++; !source.IsNumber(text) {
				return false
			} else if !whole {
				fractions++
			}
			if !whole || value > 1 {
				numbers++
			}
		}
	}
	named := len(head[0].Cells) == width && !allNumbers(head[0].Cells)
	diagonal := len(head[0].Cells) == width && isZero(head[0].Cells[0]) && len(head[1].Cells) > 1 && isZero(head[1].Cells[1])
	return 2*numbers > cells && numbers > 2*(len(head)-len(head)/2)-1 && (named || diagonal || 2*fractions > cells)
}
