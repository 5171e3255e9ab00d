package table

import (
	"fmt"
	"io"
	"strings"

	"scplab/internal/fault"
)

// Float is the environment of a LaTeX table that floats. The zero Float stands for a longtable, which does not.
type Float string

// The floats, for a page of two columns.
const (
	OneColumn   Float = "table"
	BothColumns Float = "table*"
)

// ParseFloat checks the name of a float.
func ParseFloat(name string) (Float, error) {
	return fault.OneOf("float", name, OneColumn, BothColumns)
}

const (
	// textHeight is a little less than an article has on US letter paper.
	textHeight = 540.0
	// mostWaiting is how many floats may wait for a place. LaTeX stops if there are too many.
	mostWaiting = 16
)

// Write prints a table in this float, which needs only booktabs. One that is too wide or too long even in small type
// becomes several floats with one number.
func (fl Float) Write(w io.Writer, a Arranged) error {
	if fl == "" || len(a.Columns) == 0 {
		return WriteLaTeX(w, a)
	}
	page := textWidth
	if fl == OneColumn {
		page = columnWidth
	}
	sizes := faces(page)
	sizes[len(sizes)-1].leading-- // so that the 45 instances of the usual benchmark fit a page
	caption := sizes[0].lines("Table 10: "+a.captionText(), page) * float64(sizes[0].leading)
	f, parts := fit(a.Columns, sizes, func(f face, columns []fitted) bool { return len(f.pages(columns, a.Totals, caption)) == 1 })
	var body strings.Builder
	floats := 0
	for _, part := range parts {
		for _, rows := range f.pages(part, a.Totals, caption) {
			fmt.Fprintf(&body, "\\begin{%s}[tp]\n\\centering\n%s", fl, f.settings(parts))
			if a.Title != "" && floats == 0 {
				body.WriteString(a.caption() + "\\smallskip\n")
			} else if a.Title != "" {
				fmt.Fprintf(&body, "\\addtocounter{table}{-1}\\caption{%s}\\smallskip\n", a.continued())
			}
			fmt.Fprintf(&body, "\\begin{tabular}{%s}\n%s%s\\bottomrule\n\\end{tabular}\n\\end{%s}\n", alignment(part), f.head(part), joinRows(rows, false), fl)
			if floats++; floats%mostWaiting == 0 {
				body.WriteString("\\clearpage\n")
			}
		}
	}
	_, err := io.WriteString(w, `% needs \usepackage{booktabs}`+"\n"+definitions(body.String())+body.String())
	return err
}

// pages splits the rows, about evenly, into runs that each fit a page beneath a caption of some height.
func (f face) pages(columns []fitted, totals int, caption float64) [][]texRow {
	const rules, gap = 30, 5 // the rules and spaces around the headings, and the most between two rows
	line, upper, lower := float64(f.leading), 0.0, 0.0
	for _, group := range groups(columns) {
		if group[0].Group != "" {
			upper = max(upper, f.lines(group[0].Group, span(group)))
		}
		for _, c := range group {
			lower = max(lower, f.lines(c.Heading, c.width))
		}
	}
	rows := f.rows(columns, totals)
	split := func(room float64) [][]texRow {
		pages, used := [][]texRow{nil}, 0.0
		for _, row := range rows {
			height := row.lines * line
			if row.above != "" {
				height += gap
			}
			if used > 0 && used+height > room {
				pages, used = append(pages, nil), 0
			}
			pages[len(pages)-1], used = append(pages[len(pages)-1], row), used+height
		}
		return pages
	}
	room := max(textHeight/4, textHeight-caption-rules-(upper+lower)*line)
	pages := split(room)
	for len(pages) > 1 && room > line { // so that the last is not a stub
		room -= line
		shorter := split(room)
		if len(shorter) > len(pages) {
			break
		}
		pages = shorter
	}
	return pages
}
