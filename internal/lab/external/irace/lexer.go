package irace

import (
	"fmt"
	"strings"
)

// lexer reads one line. After its first error it finds nothing more.
type lexer struct {
	rest string
	err  error
}

func (l *lexer) fail(format string, args ...any) {
	if l.err == nil {
		l.err = fmt.Errorf(format, args...)
	}
	l.rest = ""
}

func (l *lexer) expected(what string) {
	if l.atEnd() {
		l.fail("expected %s, but the line ends", what)
	}
	l.fail("expected %s, found %q", what, l.rest)
}

// atEnd skips spaces, and reports whether only a comment is left.
func (l *lexer) atEnd() bool {
	l.rest = strings.TrimLeft(l.rest, " \t")
	return l.rest == "" || l.rest[0] == '#'
}

// take consumes the first of some symbols that comes next, and returns it.
func (l *lexer) take(symbols ...string) string {
	l.atEnd()
	for _, symbol := range symbols {
		if rest, ok := strings.CutPrefix(l.rest, symbol); ok {
			l.rest = rest
			return symbol
		}
	}
	return ""
}

func (l *lexer) need(symbol string) {
	if l.take(symbol) == "" {
		l.expected(symbol)
	}
}

// span consumes the characters that pass a test.
func (l *lexer) span(test func(rune) bool) string {
	l.atEnd()
	rest := strings.TrimLeftFunc(l.rest, test)
	text := l.rest[:len(l.rest)-len(rest)]
	l.rest = rest
	return text
}

func (l *lexer) name() string {
	return l.span(func(r rune) bool {
		return r == '.' || r == '_' || r >= '0' && r <= '9' || r|0x20 >= 'a' && r|0x20 <= 'z'
	})
}

// quoted consumes a string in double or single quotes, if one comes next.
func (l *lexer) quoted() (text string, ok bool) {
	quote := l.take(`"`, "'")
	if quote == "" {
		return "", false
	}
	if text, l.rest, ok = strings.Cut(l.rest, quote); !ok {
		l.fail("a quote is not closed")
	}
	return text, true
}
