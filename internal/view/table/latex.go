package table

import (
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"strings"
)

const (
	// unbrokenLines is the length of the longest table that is kept on one page.
	unbrokenLines = 15
	// captionRoom is the longest word of a caption that stays whole, in ems.
	captionRoom = 15
)

// advice opens every table. The width is that of textWidth.
const advice = `% needs \usepackage{booktabs,longtable}
% Made for text 160 mm wide, which is more than a plain article has. If the table sticks out, add
% \usepackage[a4paper,margin=25mm]{geometry}, or write it again with fewer --columns.
`

// defineFresh makes a command that takes a table's checksum. Longtable reuses the widths that the last run of LaTeX found
// at the same place in the document, so a table that has changed would stick out until the next. The command forgets them.
const defineFresh = `\makeatletter % forget the column widths of any other table that stood here
\def\scplabfresh#1{\edef\@tempa{LT@\romannumeral\numexpr\c@LT@tables+1\relax}%
  \@ifundefined{\@tempa#1}{\expandafter\let\csname\@tempa\endcsname\relax}{}%
  \if@filesw\immediate\write\@auxout{\string\global\string\@namedef{\@tempa#1}{}}\fi}
\makeatother
`

// WriteLaTeX prints a table that fits the text of an A4 page, and breaks over pages. It needs booktabs and longtable.
func WriteLaTeX(w io.Writer, a Arranged) error {
	if len(a.Columns) == 0 {
		return nil
	}
	f, parts := fit(a.Columns)
	var body strings.Builder
	for k, part := range parts {
		first, later := "", ""
		if a.Title != "" {
			title := tex(a.Title, captionRoom)
			later = `\caption[]{` + strings.TrimSuffix(title, ".") + ` (continued).} \\` + "\n"
			first = `\caption[{` + title + `}]{` + tex(strings.Join(append([]string{a.Title}, a.Remarks...), " "), captionRoom) + `} \\` + "\n"
		}
		if k > 0 { // it shares the number of the first part
			body.WriteString(`\addtocounter{table}{-1}` + "\n")
			first = later
		}
		var one strings.Builder
		f.longtable(&one, part, first, later)
		fmt.Fprintf(&body, "\\scplabfresh{%08X}\n%s", crc32.ChecksumIEEE([]byte(one.String())), one.String())
	}
	opening := advice + fmt.Sprintf("\\begingroup\n\\fontsize{%d}{%d}\\selectfont\n", f.size, f.size+2) +
		fmt.Sprintf(`\setlength{\tabcolsep}{%gpt}\setlength{\LTcapwidth}{\linewidth}`, widestGap(parts)/2) + "\n" +
		// Names get no hyphens that they do not have, and bold digits are as wide as others.
		`\hyphenpenalty=10000 \exhyphenpenalty=10000 \sloppy\frenchspacing\def\bfseries{\fontseries{b}\selectfont}` + "\n"
	if strings.Contains(body.String(), unknownChar) {
		opening += defineUnknownChar + "\n"
	}
	_, err := io.WriteString(w, opening+defineFresh+body.String()+"\\endgroup\n")
	return err
}

func (c fitted) wraps() bool { return !c.Numeric && c.natural > c.width-1 }

func (f face) longtable(out *strings.Builder, columns []fitted, firstCaption, laterCaption string) {
	alignment, end := "", ` \\`
	texts := make([]string, len(columns))
	for k, c := range columns {
		switch texts[k] = f.heading(c); {
		case c.Numeric:
			alignment += "r"
		case c.wraps():
			// In such a column \\ would end a line, not the row.
			alignment, end = alignment+fmt.Sprintf("p{%dpt}", int(c.width)), ` \tabularnewline`
		default:
			alignment += "l"
		}
	}
	head := "\\toprule\n" + joinCells(texts) + " \\\\\n\\midrule\n"
	fmt.Fprintf(out, "\\begin{longtable}{@{}%s@{}}\n%s%s\\endfirsthead\n%s%s\\endhead\n\\bottomrule\n\\endfoot\n", alignment, firstCaption, head, laterCaption, head)
	rows, starts := len(columns[0].Entries), groupStarts(columns[0].Column)
	lines := f.lines(columns)
	for r := range rows {
		if starts[r] {
			out.WriteString("\\addlinespace\n")
		} else if r > 0 && lines > float64(rows) { // wrapped rows would run into each other
			out.WriteString("\\addlinespace[2pt]\n")
		}
		for k, c := range columns {
			texts[k] = f.entry(c, c.Entries[r])
		}
		if out.WriteString(joinCells(texts) + end); lines <= unbrokenLines && r+1 < rows {
			out.WriteString("*")
		}
		out.WriteString("\n")
	}
	out.WriteString("\\end{longtable}\n")
}

func joinCells(texts []string) string {
	line := strings.Join(texts, " & ")
	if strings.HasPrefix(line, "(") { // a rule before it would take this for its option
		return "{}" + line
	}
	return line
}

// lines estimates how many the rows take.
func (f face) lines(columns []fitted) (total float64) {
	for r := range columns[0].Entries {
		tallest := 1.0
		for _, c := range columns {
			if c.wraps() {
				tallest = max(tallest, math.Ceil(f.em*ems(c.Entries[r].Text)/c.width))
			}
		}
		total += tallest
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

func (f face) heading(c fitted) string {
	room := (c.width - 1) / f.em
	if ems(c.Heading) <= room+1e-9 {
		return tex(c.Heading, math.Inf(1))
	}
	side := `\raggedright`
	if c.Numeric {
		side = `\raggedleft`
	}
	return fmt.Sprintf(`\parbox[b]{%dpt}{%s\strut %s\strut}`, int(c.width), side, tex(c.Heading, room+1e-9))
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
