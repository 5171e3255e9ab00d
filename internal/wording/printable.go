package wording

import (
	"regexp"
	"strings"
	"unicode"
)

// escapes are those of ECMA-48: a control sequence such as a colour, a string such as a title or a link, and the short ones.
var escapes = regexp.MustCompile(`(?:\x1b\[|\x{9b})[0-?]*[ -/]*[@-~]|\x1b[\]PX^_][^\x07\x1b\n]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]`)

// Uncoloured drops a terminal's escape sequences from a text.
func Uncoloured(text string) string {
	if !strings.ContainsAny(text, "\x1b\u009b") {
		return text
	}
	return escapes.ReplaceAllString(text, "")
}

// Printable drops the escape sequences of users' text, and makes spaces of its other control characters but line breaks.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, strings.ReplaceAll(Uncoloured(text), "\r\n", "\n"))
}
