package input

import (
	"bytes"
	"errors"

	"scplab/internal/input/source"
)

// unfence keeps what stands in a Markdown code block, as when a table is copied from a chat or a README.
// The lines above it become blank, so that every line keeps its number.
func unfence(data []byte, notes *source.Notes) ([]byte, error) {
	if !bytes.Contains(data, []byte("```")) && !bytes.Contains(data, []byte("~~~")) {
		return data, nil
	}
	var fences [][2]int // where each starts and ends
	at := 0
	for line := range bytes.Lines(data) {
		if fence().Match(line[:min(len(line), 100)]) {
			fences = append(fences, [2]int{at, at + len(line)})
		}
		at += len(line)
	}
	switch len(fences) {
	case 0:
		return data, nil
	case 2:
	default:
		return nil, errors.New("it looks like Markdown, with several code blocks or one that is not closed: keep only the lines of data")
	}
	above := bytes.Count(data[:fences[0][1]], []byte("\n"))
	if len(bytes.TrimSpace(data[:fences[0][0]]))+len(bytes.TrimSpace(data[fences[1][1]:])) > 0 {
		notes.Warn("only the Markdown code block from line %d on is read, and not the text around it", above)
	}
	return append(bytes.Repeat([]byte("\n"), above), data[fences[0][1]:fences[1][0]]...), nil
}

var fence = source.Pattern("^ {0,3}(?:```+|~~~) *[\\w+-]*\\s*$")
