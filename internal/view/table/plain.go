package table

import (
	"io"
	"slices"
	"strings"

	pretty "github.com/jedib0t/go-pretty/v6/table"
	style "github.com/jedib0t/go-pretty/v6/text"

	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

const (
	// gutter is the space between two columns.
	gutter = 2
	// aroundFlag is the dashes before a flag and the backslash after it.
	aroundFlag = 4
)

// plainColumn is a column of a table for the terminal.
type plainColumn struct {
	name  string
	cells []string
	right bool
	// natural is the width of its longest line, and width what it has been given.
	natural, width int
}

func newPlainColumn(name string, cells []string, right bool) plainColumn {
	c := plainColumn{name: name, cells: cells, right: right, natural: style.LongestLineLen(name)}
	for _, cell := range cells {
		c.natural = max(c.natural, style.LongestLineLen(cell))
	}
	c.width = c.natural
	return c
}

func plainColumns(sheet tabular.Sheet) []plainColumn {
	columns := make([]plainColumn, len(sheet.Columns))
	for k, right := range sheet.Numeric() {
		cells := make([]string, len(sheet.Rows))
		for r, row := range sheet.Rows {
			cells[r] = wording.Printable(row[k].String())
		}
		columns[k] = newPlainColumn(wording.Printable(sheet.Columns[k]), cells, right)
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

// Write prints a table within a width, and never cuts a row in parts. Of one that is too wide, the columns with one value
// go to a line beneath. Then the Fit chooses among the others, or else text wraps, or else the table is turned on its side.
func (f Fit) Write(w io.Writer, sheet tabular.Sheet, width int) error {
	if len(sheet.Columns) == 0 {
		return nil
	}
	text, notes := f.set(plainColumns(sheet), width)
	if notes != nil {
		text += "\n\n" + strings.Join(notes, "\n")
	}
	_, err := io.WriteString(w, text+"\n")
	return err
}

func (f Fit) set(columns []plainColumn, width int) (text string, notes []string) {
	switch rows := len(columns[0].cells); {
	case totalWidth(columns) <= width:
		return render(columns, true), nil
	case rows == 0:
		return Wrap(strings.Join(namesOf(columns), "  "), width), nil
	case rows == 1:
		return turned(columns, width), nil
	}
	columns, notes = f.foldShared(columns, width)
	if f.Wanted != nil && totalWidth(columns) > width {
		if chosen, omissions := f.choose(columns, width); chosen != nil {
			return render(chosen, true), append(omissions, notes...)
		}
	}
	if wrapped := slices.Clone(columns); squeeze(wrapped, width, narrowestText) {
		return render(wrapped, true), notes
	}
	return turned(columns, width), notes
}

func namesOf(columns []plainColumn) (names []string) {
	for _, c := range columns {
		names = append(names, c.name)
	}
	return names
}

// least is how narrow a column may be if text is wrapped to some width. No number, heading or flag is broken.
func (c plainColumn) least(wrapped int) int {
	if c.right {
		return c.natural
	}
	for _, cell := range c.cells {
		if strings.HasPrefix(cell, "--") {
			for flag := range strings.SplitSeq(cell, " --") {
				wrapped = max(wrapped, len(flag)+aroundFlag)
			}
		}
	}
	return min(c.natural, max(wrapped, style.LongestLineLen(c.name)))
}

// squeeze narrows the widest columns of text, but not below wrapped, and reports whether the columns then fit.
func squeeze(columns []plainColumn, width, wrapped int) bool {
	least := make([]int, len(columns))
	for k, c := range columns {
		least[k] = c.least(wrapped)
		columns[k].width = min(c.width, max(width, least[k]))
	}
	for totalWidth(columns) > width {
		widest := -1
		for k, c := range columns {
			if c.width > least[k] && (widest < 0 || c.width > columns[widest].width) {
				widest = k
			}
		}
		if widest < 0 {
			return false
		}
		columns[widest].width--
	}
	return true
}

// turned makes a column of each row, with the names on the left, and sets as many side by side as fit.
func turned(columns []plainColumn, width int) string {
	names := newPlainColumn("", namesOf(columns), false)
	names.width = min(names.width, width/2)
	blocks := [][]plainColumn{{names}}
	for r := range columns[0].cells {
		cells := make([]string, len(columns))
		for k, c := range columns {
			cells[k] = c.cells[r]
		}
		row := newPlainColumn("", cells, false)
		if row.width = min(row.width, width-names.width-gutter); totalWidth(blocks[len(blocks)-1])+gutter+row.width > width {
			blocks = append(blocks, []plainColumn{names})
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], row)
	}
	texts := make([]string, len(blocks))
	for k, block := range blocks {
		texts[k] = render(block, false)
	}
	return strings.Join(texts, "\n\n")
}

// wrapCell is Wrap, but it breaks a list of flags so that it can still be pasted into a shell.
func wrapCell(text string, width int) string {
	if style.LongestLineLen(text) <= width {
		return text
	}
	if !strings.ContainsAny(text, " \n") {
		return wrapName(text, width)
	}
	flags := strings.Split(text, " --")
	if !strings.HasPrefix(text, "--") || slices.ContainsFunc(flags, func(flag string) bool { return len(flag)+aroundFlag > width }) {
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
