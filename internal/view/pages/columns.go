package pages

import (
	"slices"
	"strings"
	"unicode/utf8"

	"scplab/internal/view/table"
	"scplab/internal/wording"
)

// In characters: a text that is longer than longName may wrap, and a printed page is paperWidth wide.
const longName, paperWidth = 24, 125

// classes says how the style sheet treats some columns.
var classes = map[string]string{
	"progress": "progress", "output": "output", "note": "prose", "cause": "prose", "genes": "prose", "winner": "prose", "chosen": "prose",
}

// add puts a column on the right. If it names the rows, its text also joins the first cell, which a narrow screen keeps in view.
func (g *grid) add(h heading, column table.Column, fit table.Fit, link func(column, value string) string) {
	const nextLine = "\n· "
	class := classes[column.Name]
	switch {
	case class == "progress":
	case column.Numeric:
		class = "number"
	case class == "" && slices.ContainsFunc(column.Entries, func(e table.Entry) bool { return utf8.RuneCountInString(e.Text) > longName }):
		class = "long"
	}
	joins := len(g.Headings) > 0 && g.Headings[0].Class != "prose" && fit.Names(column.Name) && (column.Name != "study" || g.toldApartBy(column))
	if joins {
		class = strings.TrimSpace(class + " joined")
		g.Headings[0].Rest += nextLine + column.Heading
	}
	h.Text, h.Class = column.Heading, class
	g.Headings = append(g.Headings, h)
	for k := range g.Rows {
		entry, href := column.Entries[k], link(column.Name, column.Entries[k].Text)
		entry.Text = wording.Printable(entry.Text)
		if g.Rows[k] = append(g.Rows[k], cell{Entry: entry, Class: class, Href: href}); joins && entry.Text != "" {
			g.Rows[k][0].Rest += nextLine + entry.Text
		}
	}
}

// toldApartBy reports whether some rows that have the same label differ in a column.
func (g *grid) toldApartBy(column table.Column) bool {
	seen := map[string]string{}
	for k, row := range g.Rows {
		label, own := row[0].Text+row[0].Rest, column.Entries[k].Text
		if other, ok := seen[label]; ok && other != own {
			return true
		}
		seen[label] = own
	}
	return false
}

// printedWidth is how many characters a table needs if only its texts and headings wrap.
func printedWidth(g *grid) (width int) {
	const gap, narrowestText = 2, 20
	for k, h := range g.Headings {
		widest := 0
		for word := range strings.FieldsSeq(h.Text) {
			widest = max(widest, len(word))
		}
		for _, row := range g.Rows {
			if n := len(row[k].Text); h.Class == "number" {
				widest = max(widest, n)
			} else {
				widest = max(widest, min(n, narrowestText))
			}
		}
		width += widest + gap
	}
	return width
}
