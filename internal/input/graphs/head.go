package graphs

import (
	"slices"
	"strings"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// head is the start of a file, by which its format is judged.
type head struct {
	// comments are those before the first line of data, in lower case.
	comments []string
	// texts are the first lines of data, and rows their cells.
	texts      []string
	rows       [][]string
	separators string
}

const (
	headLines = 50
	headWidth = 1 << 10
)

func headOf(src *source.File) *head {
	h, _ := splitHead(src)
	return h
}

var splitHead = source.Splitter(func(src *source.File) (*head, error) {
	h, l := &head{}, linesOf(src, atAny)
	for l.advance() && len(h.texts) < headLines {
		switch text := l.text[:min(len(l.text), headWidth)]; {
		case isComment(text) && h.texts == nil && len(h.comments) < headLines:
			h.comments = append(h.comments, strings.ToLower(strings.TrimSpace(text)))
		case !isComment(text) && len(l.split(text)) > 0:
			h.texts = append(h.texts, text)
		}
	}
	h.separators = separatorsOf(h.texts, src.Workbook)
	l = linesOf(src, h.separators)
	for _, text := range h.texts {
		if cells := l.split(text); len(cells) > 0 {
			h.rows = append(h.rows, slices.Clone(cells))
		}
	}
	return h, nil
})

func separatorsOf(texts []string, workbook bool) string {
	var sample strings.Builder
	for _, text := range texts {
		ends, _, _ := strings.Cut(text, "{")
		sample.WriteString(ends + "\n")
	}
	delimiter := sheet.Delimiter(&source.File{Text: sample.String(), Workbook: workbook})
	if delimiter == ' ' || !workbook && strings.Trim(sample.String(), source.Digits+".-+eE \t\n") == "" {
		return atSpaces // numbers may stand between both tabs and spaces
	}
	return string(delimiter)
}
