package graphs

import (
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// head is the start of a file, by which its format is judged.
type head struct {
	// comments are those before the first line of data, in lower case.
	comments []string
	// texts are the first lines of data, and rows their cells.
	texts     []string
	rows      [][]string
	delimiter byte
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
	if h.delimiter = delimiterOf(h.texts); src.Workbook {
		h.delimiter = '\t'
	}
	l.delimiter = h.delimiter
	for _, text := range h.texts {
		if cells := l.split(text); len(cells) > 0 {
			h.rows = append(h.rows, slices.Clone(cells))
		}
	}
	return h, nil
})

// delimiterOf is what follows the first name on most lines.
func delimiterOf(texts []string) byte {
	if !slices.ContainsFunc(texts, func(text string) bool { return strings.Trim(text, source.Digits+".-+eE \t") != "" }) {
		return atSpaces // numbers may stand between both tabs and spaces
	}
	for _, delimiter := range "\t;,|" {
		found := 0
		for _, text := range texts {
			_, text, _ = cutQuoted(text)
			before, _, cut := strings.Cut(text, string(delimiter))
			if cut && !strings.Contains(before, "{") && len(wholes(strings.Fields(before))) < 2 {
				found++
			}
		}
		if 2*found >= len(texts) {
			return byte(delimiter)
		}
	}
	return atSpaces
}
