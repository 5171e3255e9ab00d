package source

import (
	"strconv"
	"strings"
)

// Words is a text split once, so that each layout of bare numbers can be tried
// on it at the cost of a pass over an array.
type Words struct {
	// Values has an entry for each word. A whole number of up to 9 digits is its own entry.
	// Any other word has a negative entry, and Text returns it.
	Values []int32
	others []string // the word with the entry v < 0 is others[^v]
	// For each line that has words: the index past its last word, and its number.
	LineEnds, LineNumbers []int32
	// Semicolons holds if the header is separated by semicolons.
	Semicolons bool
}

var (
	numericLine = Pattern(`^[\s"]*\d[\d\s.,;"eE+]*$`)
	// A first line such as "200,1000" shows that commas separate.
	commaHeader = Pattern(`^[\s"]*\d+[\s"]*,[\s"]*\d+[\s",]*$`)
)

// Words splits the text at spaces, semicolons and quotes, and at commas if the header
// does so. A word that starts with # begins a comment. The result is kept for the next call.
func (src *File) Words() *Words {
	w, _ := wordsOf(src)
	return w
}

var wordsOf = Splitter(func(src *File) (*Words, error) {
	var separator [256]bool
	for _, c := range " \t\n\v\f;\"" {
		separator[c] = true
	}
	var header string
	for _, line := range src.Lines() {
		if header = line[:min(len(line), 200)]; numericLine().MatchString(header) {
			break
		}
	}
	separator[','] = commaHeader().MatchString(header)
	w := splitWords(src.Text, &separator)
	w.Semicolons = strings.Contains(header, ";")
	return w, nil
})

func splitWords(text string, separator *[256]bool) *Words {
	w := &Words{}
	// Nearly every word follows a space or a line break, and counting those is far cheaper than growing.
	lines := strings.Count(text, "\n") + 1
	values := make([]int32, 0, min(strings.Count(text, " ")+lines, len(text)/2+1))
	w.LineEnds, w.LineNumbers = make([]int32, 0, min(lines, len(text)/16)), make([]int32, 0, min(lines, len(text)/16))
	line, lineStart := int32(1), 0
	endLine := func() {
		if len(values) > lineStart {
			lineStart = len(values)
			w.LineEnds, w.LineNumbers = append(w.LineEnds, int32(lineStart)), append(w.LineNumbers, line)
		}
		line++
	}
	for at := 0; at < len(text); {
		start, value := at, int32(0)
		for ; at < len(text) && text[at]-'0' <= 9; at++ {
			value = value*10 + int32(text[at]-'0')
		}
		switch {
		case at < len(text) && text[at] == ' ' && uint(at-start-1) < 9: // the common case
			values = append(values, value)
			at++
		case at < len(text) && !separator[text[at]] || at-start > 9:
			for at < len(text) && (text[start] == '#' && text[at] != '\n' || !separator[text[at]]) {
				at++
			}
			if text[start] != '#' { // a comment runs to the end of its line
				values, w.others = append(values, ^int32(len(w.others))), append(w.others, text[start:at])
			}
		case at > start:
			values = append(values, value)
		default:
			if text[at] == '\n' {
				endLine()
			}
			at++
		}
	}
	endLine()
	w.Values = values
	return w
}

// Text is word k as the file has it, leading zeros aside.
func (w *Words) Text(k int) string {
	if value := w.Values[k]; value < 0 {
		return w.others[^value]
	}
	return strconv.Itoa(int(w.Values[k]))
}
