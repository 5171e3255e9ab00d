package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// readDistancesInto lets each set cover the elements within the radius.
func (r *matrixReading) readDistancesInto(p *problem.Draft, cells view) error {
	within, err := newReach(r.options.Radius)
	if err != nil {
		return err
	}
	p.Doubts = r.doubts(cells, p)
	for _, doubt := range p.Doubts {
		doubt.Warning = true
		p.Notes = append(p.Notes, doubt)
	}
	cells = r.mirrored(cells, p)
	within.commaDecimal, within.pointDecimal = decimalMarks(cells)
	missing, zeros, example, time := 0, 0, "", ""
	err = fill(p, cells, func(c sheet.Cell) (bool, error) {
		text := r.Text(c)
		if isNoDistance(text) {
			missing, example = missing+1, text
			return false, nil
		} else if minutes, ok := source.Minutes(text); ok {
			time, text = max(time, text), minutes
		}
		zeros += oneIf(isZero(text))
		near, err := within.reaches(text)
		if err != nil {
			return false, fmt.Errorf("the distance %s %w", source.Quote(text), err)
		}
		return near, nil
	})
	source.NoteTimes([]string{time}, &p.Notes)
	if missing > 0 {
		p.Notes.Add("%d cells without a distance, such as %s, are read as out of reach", missing, source.Quote(example))
	}
	if zeros > 2*max(p.Rows, p.Columns) {
		p.Notes.Warn("%d distances are 0, and so within reach; where 0 means that there is no way, leave the cell empty", zeros)
	}
	return err
}

func isZero(text string) bool {
	return text != "" && text[0] == '0' && strings.Trim(text, "0.,eE+:") == ""
}

func isNoDistance(text string) bool {
	return source.IsMissing(text) || text[0]-'0' > 9 &&
		slices.Contains([]string{"inf", "+inf", "infinity", "∞", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "--", "."}, strings.ToLower(text))
}

// decimalMarks reports which marks are known to be decimal, from a cell such as 2,5 or else from the delimiter.
func decimalMarks(cells view) (comma, point bool) {
	if cells.turned {
		cells = cells.turn()
	}
	for i := range cells.height() {
		for j := range cells.width() {
			text := cells.text(i, j)
			if mark := source.LastMark(text); (mark == "," && !comma || mark == "." && !point) && strings.Count(text, mark) == 1 && !source.MayBeThousands(text) {
				comma, point = comma || mark == ",", point || mark == "."
			}
		}
	}
	if !comma && !point {
		return cells.Delimiter == ';', cells.Delimiter != ';'
	}
	return comma, point
}

// looksLikeDistances reports whether the last of a file's first lines are mostly numbers other than 0 and 1,
// and have names, fractions or a diagonal of zeros.
func looksLikeDistances(g *sheet.Grid) bool {
	head := g.Rows[:min(len(g.Rows), source.HeadLines)]
	width := len(head[len(head)-1].Cells)
	if len(head) < 3 || width < 3 || seq.Count(g.TextsOf(head[0].Cells), func(heading string) bool { return words.Is(heading, words.End) }) > 1 {
		return false
	}
	var cells []string
	for _, r := range head[len(head)/2:] {
		if cells = append(cells, g.TextsOf(r.Cells[1:])...); len(r.Cells) != width {
			return false
		}
	}
	cells = slices.DeleteFunc(cells, isNoDistance)
	if source.AreTimes(cells) {
		return true
	}
	named := slices.ContainsFunc(head[:2], func(r sheet.Row) bool {
		return len(r.Cells) >= width-1 && !seq.All(g.TextsOf(r.Cells), source.IsNumber)
	})
	diagonal := isZero(g.Text(head[0].Cells[0])) && len(head[1].Cells) > 1 && isZero(g.Text(head[1].Cells[1]))
	return seq.All(cells, source.IsNumber) && 2*seq.Count(cells, func(text string) bool { return source.MarkOf(text) == source.NotMark }) > len(cells) &&
		(named || diagonal || 2*seq.Count(cells, hasFraction) > len(cells))
}
