package table

import (
	"io"
	"strings"

	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "~", `\~`, "$", `\$`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "\n", " ", "\r", " ")

func writeMarkdown(w io.Writer, t tabular.Table) error {
	sheet, err := t.Sheet()
	if err != nil {
		return err
	}
	var header, alignment, body strings.Builder
	for k, numeric := range sheet.Numeric() {
		if header.WriteString("| " + markdownEscaper.Replace(t.Columns[k]) + " "); numeric {
			alignment.WriteString("| ---: ")
		} else {
			alignment.WriteString("| --- ")
		}
	}
	for _, row := range sheet.Rows {
		for _, cell := range row {
			body.WriteString("| " + markdownEscaper.Replace(wording.Printable(cell.String())) + " ")
		}
		body.WriteString("|\n")
	}
	_, err = io.WriteString(w, header.String()+"|\n"+alignment.String()+"|\n"+body.String())
	return err
}
