package table

import (
	"strings"

	"scplab/internal/wording"

	style "github.com/jedib0t/go-pretty/v6/text"
)

// OneLine is wording.Printable without line breaks.
func OneLine(text string) string { return strings.ReplaceAll(wording.Printable(text), "\n", " ") }

// Wrap breaks text into lines of at most width.
func Wrap(text string, width int) string {
	lines := strings.Split(style.WrapSoft(text, width), "\n")
	for k, line := range lines {
		lines[k] = strings.TrimRight(line, " ")
	}
	return strings.Join(lines, "\n")
}

// wrapName breaks a name without spaces after its hyphens, since one cut within a number reads as another name.
func wrapName(name string, width int) string {
	var lines []string
	for part := range strings.SplitAfterSeq(name, "-") {
		if last := len(lines) - 1; last >= 0 && style.StringWidth(lines[last]+part) <= width {
			lines[last] += part
		} else {
			lines = append(lines, strings.Split(Wrap(part, width), "\n")...)
		}
	}
	return strings.Join(lines, "\n")
}

// wrapList makes a sentence of an opening and some items. It breaks within an item only if that is longer than a line.
func wrapList(opening string, items []string, separator string, width int) string {
	lines := []string{opening}
	for k, item := range items {
		if k == len(items)-1 {
			separator = "."
		}
		if last := &lines[len(lines)-1]; style.StringWidth(*last+" "+item+separator) <= width {
			*last += " " + item + separator
		} else {
			lines = append(lines, item+separator)
		}
	}
	for k, line := range lines {
		lines[k] = Wrap(line, width)
	}
	return strings.Join(lines, "\n")
}

// Sentences sets some sentences as a list in Markdown, and otherwise each on lines of its own.
func Sentences(sentences []string, format Format, width int) string {
	var text strings.Builder
	for _, sentence := range sentences {
		if format == Markdown {
			text.WriteString("- " + markdownEscaper.Replace(sentence) + "\n")
		} else {
			text.WriteString(Wrap(OneLine(sentence), width) + "\n")
		}
	}
	return text.String()
}
