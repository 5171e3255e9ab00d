package table

import (
	"io"
	"slices"
	"strings"

	style "github.com/jedib0t/go-pretty/v6/text"
)

// Write prints a table with its groups and its remarks, in Markdown or for a terminal, where a star stands for bold.
func (a Arranged) Write(w io.Writer, format Format, width int) error {
	var text string
	if format == Markdown {
		text = a.markdown()
	} else {
		text = a.plain(width)
	}
	if a.Remarks != nil {
		text += "\n" + Sentences(a.Remarks, format, width)
	}
	_, err := io.WriteString(w, text)
	return err
}

// WithShortKey shortens the names in the first column.
func (a Arranged) WithShortKey(width int) Arranged {
	a.Columns = slices.Clone(a.Columns)
	var names []string
	for _, e := range a.Columns[0].Entries {
		names = append(names, e.Text)
	}
	short := Shorten(names, width)
	a.Columns[0].Entries = nil
	for _, name := range names {
		a.Columns[0].Entries = append(a.Columns[0].Entries, Entry{Text: short.Of(name)})
	}
	a.Remarks = slices.Concat(a.Remarks, short.Legend())
	return a
}

// markdown has one line of headings, which names each group once. The headings beneath those make the first row.
func (a Arranged) markdown() string {
	grouped := slices.ContainsFunc(a.Columns, func(c Column) bool { return c.Group != "" })
	var lines []string
	for _, group := range groups(a.Columns) {
		for k, c := range group {
			heading, rule, lower := markdownEscaper.Replace(c.Heading), "---", ""
			if c.Group != "" {
				if heading, lower = "", "*"+heading+"*"; k == 0 {
					heading = markdownEscaper.Replace(c.Group)
				}
			}
			if c.Numeric {
				rule += ":"
			}
			cells := []string{heading, rule}
			if grouped {
				cells = append(cells, lower)
			}
			for _, e := range c.Entries {
				if cells = append(cells, markdownEscaper.Replace(e.Text)); e.Bold {
					cells[len(cells)-1] = "**" + cells[len(cells)-1] + "**"
				}
			}
			if lines == nil {
				lines = make([]string, len(cells))
			}
			for r, cell := range cells {
				lines[r] += "| " + cell + " "
			}
		}
	}
	return strings.Join(lines, "|\n") + "|\n"
}

// strip is some columns as lines of one width.
type strip []string

func (s strip) width() int { return style.StringWidth(s[0]) }

// beside joins two strips, which end on the same line.
func (s strip) beside(other strip, gap int) (joined strip) {
	for k := range max(len(s), len(other)) {
		line := func(of strip) string {
			if k < len(of) {
				return of[len(of)-1-k]
			}
			return strings.Repeat(" ", of.width())
		}
		joined = append(joined, line(s)+strings.Repeat(" ", gap)+line(other))
	}
	slices.Reverse(joined)
	return joined
}

func aligned(lines []string, align style.Align) strip {
	width := style.LongestLineLen(strings.Join(lines, "\n"))
	for k, line := range lines {
		lines[k] = align.Apply(line, width)
	}
	return lines
}

// stripOf sets a group beneath its heading and a rule.
func stripOf(group []Column) (s strip) {
	const roomOfHeading = 24
	for _, c := range group {
		marks := map[bool]string{}
		if slices.ContainsFunc(c.Entries, func(e Entry) bool { return e.Bold }) {
			marks = map[bool]string{true: "*", false: " "}
		}
		lines, align := []string{OneLine(c.Heading) + marks[false]}, style.AlignLeft
		for _, e := range c.Entries {
			lines = append(lines, OneLine(e.Text)+marks[e.Bold])
		}
		if c.Numeric {
			align = style.AlignRight
		}
		if s == nil {
			s = aligned(lines, align)
		} else {
			s = s.beside(aligned(lines, align), gutter)
		}
	}
	if group[0].Group == "" {
		return s
	}
	heading := Wrap(OneLine(group[0].Group), max(s.width(), roomOfHeading))
	rule := strings.Repeat("-", max(s.width(), style.LongestLineLen(heading)))
	return aligned(slices.Concat(aligned(append(strings.Split(heading, "\n"), rule), style.AlignLeft), s), style.AlignRight)
}

// plain cuts what is too wide into blocks of whole groups, which each repeat the first column.
func (a Arranged) plain(width int) string {
	key := stripOf(a.Columns[:1])
	blocks := []strip{key}
	for k, group := range groups(a.Columns[1:]) {
		next := stripOf(group)
		if k > 0 && blocks[len(blocks)-1].width()+gutter+1+next.width() > width {
			blocks = append(blocks, key)
		}
		blocks[len(blocks)-1] = blocks[len(blocks)-1].beside(next, gutter+1)
	}
	var text strings.Builder
	for k, block := range blocks {
		if k > 0 {
			text.WriteString("\n")
		}
		for _, line := range block {
			text.WriteString(strings.TrimRight(line, " ") + "\n")
		}
	}
	return text.String()
}
