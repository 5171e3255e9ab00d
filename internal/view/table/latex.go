package table

import (
	"fmt"
	"hash/crc32"
	"io"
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
% For a page of two columns, write it with --float.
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
	f, parts := fit(a.Columns, faces(textWidth), func(face, []fitted) bool { return true })
	var body strings.Builder
	for k, part := range parts {
		first, later := "", ""
		if a.Title != "" {
			first, later = a.caption()+" \\\\\n", `\caption[]{`+a.continued()+"} \\\\\n"
		}
		if k > 0 { // it shares the number of the first part
			body.WriteString(`\addtocounter{table}{-1}` + "\n")
			first = later
		}
		head, rows := f.head(part), f.rows(part, a.Totals)
		one := fmt.Sprintf("\\begin{longtable}{%s}\n%s%s\\endfirsthead\n%s%s\\endhead\n\\bottomrule\n\\endfoot\n%s\\end{longtable}\n",
			alignment(part), first, head, later, head, joinRows(rows, linesOf(rows) <= unbrokenLines))
		fmt.Fprintf(&body, "\\scplabfresh{%08X}\n%s", crc32.ChecksumIEEE([]byte(one)), one)
	}
	opening := advice + "\\begingroup\n" + f.settings(parts) + `\setlength{\LTcapwidth}{\linewidth}` + "\n" + definitions(body.String())
	_, err := io.WriteString(w, opening+defineFresh+body.String()+"\\endgroup\n")
	return err
}

func (a Arranged) captionText() string {
	return strings.Join(append([]string{a.Title}, a.Remarks...), " ")
}

func (a Arranged) caption() string {
	return `\caption[{` + tex(a.Title, captionRoom) + `}]{` + tex(a.captionText(), captionRoom) + "}"
}

func (a Arranged) continued() string {
	return strings.TrimSuffix(tex(a.Title, captionRoom), ".") + " (continued)."
}

// settings choose the type and the spaces. Names get no hyphens that they do not have, and bold digits are as wide as others.
func (f face) settings(parts [][]fitted) string {
	return fmt.Sprintf("\\fontsize{%d}{%d}\\selectfont\n\\setlength{\\tabcolsep}{%gpt}\n", f.size, f.leading, f.widestGap(parts)/2) +
		`\hyphenpenalty=10000 \exhyphenpenalty=10000 \sloppy\frenchspacing\def\bfseries{\fontseries{b}\selectfont}` + "\n"
}

// definitions has the commands that a body needs.
func definitions(body string) string {
	if strings.Contains(body, unknownChar) {
		return defineUnknownChar + "\n"
	}
	return ""
}
