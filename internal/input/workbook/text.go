package workbook

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
)

// write pads the rows, since a workbook leaves out its empty cells, and gives each cell of a merged range its value.
func (c *cells) write() error {
	type merge struct {
		area
		value string
	}
	var text bytes.Buffer
	text.Grow(min(maxUnpacked, len(c.arena)+c.columns*c.height()))
	writer := csv.NewWriter(&text)
	writer.Comma = '\t'
	slices.SortStableFunc(c.merges, func(a, b area) int { return a.top - b.top })
	all, line := string(c.arena), make([]string, c.columns)
	var next, start int32 // in list and in all
	var open []merge
	for i, rows := 0, c.rows; len(rows) > 0; i++ {
		clear(line)
		if int(rows[0].index) == i {
			for ; next < rows[0].end; next++ {
				line[c.list[next].column], start = all[start:c.list[next].end], c.list[next].end
			}
			rows = rows[1:]
		}
		for own := filled(line); len(c.merges) > 0 && c.merges[0].top == i; c.merges = c.merges[1:] {
			// A title across the table stays one cell. Ranges cannot overlap, so a row has no more of them than cells.
			if a := c.merges[0]; a.left < c.columns && (a.right == a.left || own > 1) && len(open) < c.columns {
				open = append(open, merge{a, line[a.left]})
			}
		}
		for _, m := range open {
			for j := m.left; j <= min(m.right, c.columns-1); j++ {
				line[j] = m.value
			}
		}
		open = slices.DeleteFunc(open, func(m merge) bool { return m.bottom == i })
		c.Width = max(c.Width, filled(line))
		if err := writer.Write(line); err != nil {
			return err
		}
		if text.Len() > maxUnpacked {
			return fmt.Errorf("its text is past the limit of %d bytes", maxUnpacked)
		}
	}
	writer.Flush()
	c.Text = text.Bytes()
	return writer.Error()
}

func filled(line []string) (n int) {
	for _, text := range line {
		if text != "" {
			n++
		}
	}
	return n
}
