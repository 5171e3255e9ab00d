package table

import (
	"cmp"
	"io"
	"slices"
	"strings"

	pretty "github.com/jedib0t/go-pretty/v6/table"
	style "github.com/jedib0t/go-pretty/v6/text"

	"scplab/internal/results/tabular"
)

const (
	// gutter is the space between two columns.
	gutter = 2
	// reservedForKey is the width that even the widest column leaves for those that identify a row.
	reservedForKey = 14
)

// plainColumn is a column of a table for the terminal.
type plainColumn struct {
	name  string
	cells []string
	right bool
	width int
}

func plainColumns(sheet tabular.Sheet, limit int) []plainColumn {
	columns := make([]plainColumn, len(sheet.Columns))
	for k, right := range sheet.Numeric() {
		c := plainColumn{name: Printable(sheet.Columns[k]), right: right}
		c.width = style.StringWidth(c.name)
		for _, row := range sheet.Rows {
			c.cells = append(c.cells, Printable(row[k].String()))
			c.width = max(c.width, style.LongestLineLen(c.cells[len(c.cells)-1]))
		}
		c.width = min(c.width, limit)
		columns[k] = c
	}
	return columns
}

func totalWidth(columns []plainColumn) int {
	total := -gutter
	for _, c := range columns {
		total += c.width + gutter
	}
	return total
}

// writePlain keeps within width and loses nothing. If the table is too wide, a
// single row is transposed. Otherwise the columns that are the same in
// every row go to a line beneath, and the rest is cut into blocks that each repeat the first columns.
func writePlain(w io.Writer, t tabular.Table, width int) error {
	sheet, err := t.Sheet()
	if err != nil || len(t.Columns) == 0 {
		return err
	}
	columns := plainColumns(sheet, width-reservedForKey)
	var blocks []string
	switch {
	case totalWidth(columns) <= width:
		blocks = append(blocks, render(columns, true))
	case len(sheet.Rows) == 1:
		blocks = append(blocks, render(transposed(columns, width), false))
	default:
		varying, shared := foldShared(columns, width)
		for _, block := range splitIntoBlocks(varying, width) {
			blocks = append(blocks, render(block, true))
		}
		if shared != "" {
			blocks = append(blocks, shared)
		}
	}
	_, err = io.WriteString(w, strings.Join(blocks, "\n\n")+"\n")
	return err
}

// transposed turns a table of one row into a column of names and a column of values.
func transposed(columns []plainColumn, width int) []plainColumn {
	var names, values plainColumn
	for _, c := range columns {
		names.cells, values.cells = append(names.cells, c.name), append(values.cells, c.cells[0])
		names.width = min(width/2, max(names.width, style.StringWidth(c.name)))
	}
	values.width = width - names.width - gutter
	return []plainColumn{names, values}
}

// foldShared takes out columns that hold one value, the widest first, until the table fits. Costs and flags always stay.
func foldShared(columns []plainColumn, width int) (varying []plainColumn, footer string) {
	var foldable []int
	for k, c := range columns {
		if k > 0 && c.name != "cost" && c.name != "flags" && len(c.cells) > 0 && !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != c.cells[0] }) {
			foldable = append(foldable, k)
		}
	}
	slices.SortStableFunc(foldable, func(a, b int) int {
		return cmp.Or(cmp.Compare(min(len(columns[a].cells[0]), 1), min(len(columns[b].cells[0]), 1)), columns[b].width-columns[a].width)
	})
	excess, count := totalWidth(columns)-width, 0
	for ; count < len(foldable) && excess > 0; count++ {
		excess -= columns[foldable[count]].width + gutter
	}
	var facts, empty, lines []string
	for k, c := range columns {
		switch {
		case !slices.Contains(foldable[:count], k):
			varying = append(varying, c)
		case c.cells[0] == "":
			empty = append(empty, c.name)
		default:
			facts = append(facts, c.name+" = "+c.cells[0])
		}
	}
	if len(facts) > 0 {
		lines = append(lines, wrapList("The same in every row:", facts, ";", width))
	}
	if len(empty) > 0 {
		lines = append(lines, wrapList("Empty in every row:", empty, ",", width))
	}
	return varying, strings.Join(lines, "\n")
}

// wrapCell is Wrap, but it breaks a list of flags so that it can still be pasted into a shell.
func wrapCell(text string, width int) string {
	flags := strings.Split(text, " --")
	if !strings.HasPrefix(text, "--") || len(text) <= width || slices.ContainsFunc(flags, func(flag string) bool { return len(flag)+4 > width }) {
		return Wrap(text, width)
	}
	lines := flags[:1]
	for _, flag := range flags[1:] {
		if last := &lines[len(lines)-1]; len(*last)+len(flag)+5 <= width {
			*last += " --" + flag
		} else {
			lines = append(lines, "--"+flag)
		}
	}
	return strings.Join(lines, " \\\n")
}

// keyColumns are the first columns that together tell the rows apart, as far as they fit.
func keyColumns(columns []plainColumn, width int) []plainColumn {
	key, rows := slices.Clone(columns[:1]), slices.Clone(columns[0].cells)
	key[0].width = min(key[0].width, width)
	for _, c := range columns[1:] {
		if len(slices.Compact(slices.Sorted(slices.Values(rows)))) == len(rows) || totalWidth(key)+gutter+c.width > width {
			break
		}
		key = append(key, c)
		for r, cell := range c.cells {
			rows[r] += "\n" + cell
		}
	}
	return slices.Clip(key)
}

// splitIntoBlocks makes tables that each fit the width and start with the key columns.
func splitIntoBlocks(columns []plainColumn, width int) [][]plainColumn {
	key := keyColumns(columns, 2*width/5)
	blocks := [][]plainColumn{key}
	for _, c := range columns[len(key):] {
		c.width = min(c.width, width-totalWidth(key)-gutter)
		if totalWidth(blocks[len(blocks)-1])+gutter+c.width > width {
			blocks = append(blocks, key)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], c)
	}
	return blocks
}

func render(columns []plainColumn, withHeader bool) string {
	out := pretty.NewWriter()
	out.SetStyle(pretty.Style{Box: pretty.BoxStyle{PaddingRight: strings.Repeat(" ", gutter)}})
	out.SuppressTrailingSpaces()
	header, configs := make(pretty.Row, len(columns)), make([]pretty.ColumnConfig, len(columns))
	for k, c := range columns {
		header[k], configs[k] = c.name, pretty.ColumnConfig{Number: k + 1, WidthMax: c.width, WidthMaxEnforcer: wrapCell}
		if c.right {
			configs[k].Align, configs[k].AlignHeader = style.AlignRight, style.AlignRight
		}
	}
	out.SetColumnConfigs(configs)
	if withHeader {
		out.AppendHeader(header)
	}
	for r := range columns[0].cells {
		row := make(pretty.Row, len(columns))
		for k, c := range columns {
			row[k] = c.cells[r]
		}
		out.AppendRow(row)
	}
	return out.Render()
}
