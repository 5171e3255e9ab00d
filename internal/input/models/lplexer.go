package models

import (
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

type lpKind int

const (
	lpEnd lpKind = iota // of the file
	lpName
	lpLabel // a name and its colon
	lpNumber
	lpSign
	lpRelation
	lpSection
	lpOther
)

type lpToken struct {
	kind lpKind
	text string
	line int
}

// lpSections maps each spelling of a keyword to its section.
var lpSections = map[string]string{
	"minimize": "min", "minimise": "min", "minimum": "min", "min": "min",
	"maximize": "max", "maximise": "max", "maximum": "max", "max": "max",
	"subject to": "st", "such that": "st", "st": "st", "st.": "st", "s.t.": "st",
	"bounds": "bounds", "bound": "bounds", "binaries": "binary", "binary": "binary", "bin": "binary",
	"generals": "general", "general": "general", "gen": "general", "integers": "general", "integer": "general",
	"semi-continuous": "Semi-continuous", "semis": "Semi-continuous", "semi": "Semi-continuous", "sos": "SOS", "pwlobj": "PWLObj", "end": "end",
	"lazy constraints": "lazy constraints", "user cuts": "user cuts", "general constraints": "general constraints",
}

// lpLexer splits a CPLEX LP file into tokens, and holds the next of them.
type lpLexer struct {
	lpToken
	rest      string
	lines     int
	lineStart bool
	// commentedConstant is the objective's constant, which GLPK writes as a comment.
	commentedConstant float64
}

func newLPLexer(text string) *lpLexer {
	l := &lpLexer{rest: text, lines: 1, lineStart: true}
	l.next()
	return l
}

// next moves on, and returns the token that was current.
func (l *lpLexer) next() lpToken {
	current := l.lpToken
	l.skipSpace()
	kind, size := l.classifyNext()
	l.lpToken, l.rest = lpToken{kind: kind, text: l.rest[:size], line: l.lines}, l.rest[size:]
	if kind == lpSection {
		l.text = lpSections[strings.Join(strings.Fields(strings.ToLower(l.text)), " ")]
		l.rest = strings.TrimPrefix(l.rest, ":")
	} else if after, ok := strings.CutPrefix(strings.TrimLeft(l.rest, " \t"), ":"); ok && (kind == lpName || kind == lpNumber) {
		l.kind, l.rest = lpLabel, after
	}
	l.lineStart = false
	return current
}

func (l *lpLexer) skipSpace() {
	for l.rest != "" {
		switch c := l.rest[0]; {
		case c == '\n':
			l.lines, l.lineStart, l.rest = l.lines+1, true, l.rest[1:]
		case c <= ' ':
			l.rest = l.rest[1:]
		case c == '\\':
			l.skipComment()
		default:
			return
		}
	}
}

// skipComment passes over the rest of the line, or over the lines from \* to *\.
func (l *lpLexer) skipComment() {
	size := indexOrEnd(l.rest, "\n")
	if after, ok := strings.CutPrefix(l.rest[:size], `\* constant term = `); ok {
		l.commentedConstant, _ = strconv.ParseFloat(after[:indexOrEnd(after, " *")], 64) // anything else is only a comment
	}
	if strings.HasPrefix(l.rest, `\*`) {
		if end := 1 + strings.IndexByte(l.rest[1:], '\\'); end > size && l.rest[end-1] == '*' {
			size = end + 1
			l.lines += strings.Count(l.rest[:size], "\n")
		}
	}
	l.rest = l.rest[size:]
}

func indexOrEnd(text, stops string) int {
	if k := strings.IndexAny(text, stops); k >= 0 {
		return k
	}
	return len(text)
}

func (l *lpLexer) classifyNext() (lpKind, int) {
	text := l.rest
	switch {
	case text == "":
		return lpEnd, 0
	case text[0] == '+' || text[0] == '-':
		return lpSign, 1
	case strings.IndexByte("<>=", text[0]) >= 0:
		return lpRelation, len(text) - len(strings.TrimLeft(text, "<>="))
	case strings.IndexByte(source.Digits+".", text[0]) >= 0:
		return lpNumber, numberLength(text)
	case strings.IndexByte(":[]*^", text[0]) >= 0:
		return lpOther, 1
	}
	if size := l.keywordLength(); size > 0 {
		return lpSection, size
	}
	return lpName, nameLength(text)
}

// nameLength lets brackets within a name hold anything, as in cover[2025-03-01] or x(New York,10:30).
func nameLength(text string) int {
	const stops = " \t\n+-<>=:\\*^"
	for at := 0; at < len(text); at++ {
		if k := strings.IndexByte("[(", text[at]); k >= 0 {
			if size := closedAt(text[at:], "])"[k]); size > 0 {
				at += size
			}
		} else if strings.IndexByte(stops, text[at]) >= 0 {
			return at
		}
	}
	return len(text)
}

// closedAt is where the bracket that opens a text closes, or 0 if something comes first that is more likely part of the model than of a name.
func closedAt(text string, closing byte) int {
	text = text[:min(len(text), 255)]
	end := strings.IndexByte(text, closing)
	if end < 0 || strings.ContainsAny(text[1:end], "\n<>=*^\\[(") || strings.Contains(text[:end], " + ") || text[1] == ' ' {
		return 0
	}
	return end
}

func numberLength(text string) int {
	rest := strings.TrimLeft(text, source.Digits+".")
	if len(rest) > 1 && rest[0]|0x20 == 'e' {
		exponent := strings.TrimPrefix(strings.TrimPrefix(rest[1:], "+"), "-")
		if after := strings.TrimLeft(exponent, source.Digits); len(after) < len(exponent) {
			rest = after
		}
	}
	return len(text) - len(rest)
}

// keywordLength is the length of the section keyword that starts a line here, or 0.
func (l *lpLexer) keywordLength() int {
	if !l.lineStart {
		return 0
	}
	const stops = " \t\n\\:"
	first := indexOrEnd(l.rest, stops)
	gap := len(l.rest) - len(strings.TrimLeft(l.rest[first:], " \t"))
	second := gap + indexOrEnd(l.rest[gap:], stops)
	if second < 30 && lpSections[strings.ToLower(l.rest[:first]+" "+l.rest[gap:second])] != "" {
		return second
	}
	// "bin: x >= 1" is a constraint that is named like a keyword.
	section := lpSections[strings.ToLower(l.rest[:min(first, 30)])]
	if section != "" && (section == "min" || section == "max" || !strings.HasPrefix(l.rest[gap:], ":")) {
		return first
	}
	return 0
}
