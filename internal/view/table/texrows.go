package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// The headings and rows of a LaTeX table, whether it floats or not.

func (c fitted) wraps() bool { return !c.Numeric && c.natural > c.width-1 }

func alignment(columns []fitted) (letters string) {
	for _, c := range columns {
		switch {
		case c.Numeric:
			letters += "r"
		case c.wraps():
			letters += fmt.Sprintf("p{%dpt}", int(c.width))
		default:
			letters += "l"
		}
	}
	return "@{}" + letters + "@{}"
}

// head has the headings between their rules, and above them those of the groups.
func (f face) head(columns []fitted) string {
	var upper, lower []string
	rules := ""
	for _, group := range groups(columns) {
		for _, c := range group {
			lower = append(lower, f.heading(c))
		}
		if group[0].Group == "" {
			upper = append(upper, "")
			continue
		}
		place, trim := "c", "lr"
		if len(lower) == len(group) {
			place, trim = "@{}c", "r"
		}
		if len(lower) == len(columns) {
			place, trim = place+"@{}", strings.TrimSuffix(trim, "r")
		}
		upper = append(upper, fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, len(group), place, f.boxed(group[0].Group, span(group), `\centering`)))
		rules += fmt.Sprintf(`\cmidrule(%s){%d-%d}`, trim, len(lower)-len(group)+1, len(lower))
	}
	head := joinCells(lower) + " \\\\\n\\midrule\n"
	if rules != "" {
		head = joinCells(upper) + " \\\\\n" + rules + "\n" + head
	}
	return "\\toprule\n" + head
}

// texRow is a row, with what parts it from the one above, and an estimate of its lines.
type texRow struct {
	above, cells string
	lines        float64
}

func (f face) rows(columns []fitted, totals int) []texRow {
	rows, starts, end := make([]texRow, len(columns[0].Entries)), groupStarts(columns[0].Column), ` \\`
	if slices.ContainsFunc(columns, fitted.wraps) { // in such a column \\ would end a line, not the row
		end = ` \tabularnewline`
	}
	for r := range rows {
		texts, lines := make([]string, len(columns)), 1.0
		for k, c := range columns {
			if texts[k] = f.entry(c, c.Entries[r]); c.wraps() {
				lines = max(lines, f.lines(c.Entries[r].Text, c.width))
			}
		}
		rows[r] = texRow{cells: joinCells(texts) + end, lines: lines}
	}
	wrapped := linesOf(rows) > float64(len(rows)) // such rows would run into each other
	for r := range rows {
		switch {
		case r == len(rows)-totals:
			rows[r].above = "\\midrule\n"
		case starts[r]:
			rows[r].above = "\\addlinespace\n"
		case wrapped:
			rows[r].above = "\\addlinespace[2pt]\n"
		}
	}
	return rows
}

// joinRows can forbid a page to end between them.
func joinRows(rows []texRow, unbroken bool) string {
	var out strings.Builder
	for r, row := range rows {
		if r > 0 {
			out.WriteString(row.above)
		}
		if out.WriteString(row.cells); unbroken && r+1 < len(rows) {
			out.WriteString("*")
		}
		out.WriteString("\n")
	}
	return out.String()
}

func joinCells(texts []string) string {
	line := strings.Join(texts, " & ")
	if strings.HasPrefix(line, "(") { // a rule before it would take this for its option
		return "{}" + line
	}
	return line
}

// lines estimates how many a text takes, if it breaks between words.
func (f face) lines(text string, width float64) float64 {
	lines, used := 1.0, 0.0
	for _, word := range texWords(text) {
		length := f.em * ems(word)
		if used > 0 && used+length > width {
			lines, used = lines+1, 0
		}
		lines, used = lines+math.Floor(length/width), used+math.Mod(length, width)+f.em*asciiWidth(' ')
	}
	return lines
}

func linesOf(rows []texRow) (total float64) {
	for _, row := range rows {
		total += row.lines
	}
	return total
}

// groupStarts finds the rows at which a column of names changes, if its names come in runs.
func groupStarts(c Column) map[int]bool {
	starts := map[int]bool{}
	for r := 1; r < len(c.Entries); r++ {
		if c.Entries[r].Text != c.Entries[r-1].Text {
			starts[r] = true
		}
	}
	if c.Numeric || 2*(len(starts)+1) > len(c.Entries) {
		return nil
	}
	return starts
}

// heading fills its column if that is in a group. LaTeX would give all that the group's heading needs to the last column.
func (f face) heading(c fitted) string {
	side, letter := `\raggedright`, "l"
	if c.Numeric {
		side, letter = `\raggedleft`, "r"
	}
	if c.Group != "" {
		return fmt.Sprintf(`\makebox[%dpt][%s]{%s}`, int(c.width), letter, f.boxed(c.Heading, c.width, side))
	}
	return f.boxed(c.Heading, c.width, side)
}

// boxed wraps a heading that is too wide.
func (f face) boxed(text string, width float64, side string) string {
	room := (width-1)/f.em + 1e-9
	if ems(text) <= room {
		return tex(text, math.Inf(1))
	}
	return fmt.Sprintf(`\parbox[b]{%dpt}{%s\strut %s\strut}`, int(width), side, tex(text, room))
}

func (f face) entry(c fitted, e Entry) string {
	room := math.Inf(1)
	if c.wraps() {
		if room = (c.width - 1) / f.em; e.Bold {
			room /= boldFactor
		}
	}
	text := tex(e.Text, room)
	if digits, negative := strings.CutPrefix(text, "-"); negative && c.Numeric {
		text = "$-$" + digits
	}
	if e.Bold {
		text = `\textbf{` + text + "}"
	}
	if c.wraps() && text != "" {
		text = `\raggedright ` + text
	}
	return text
}
