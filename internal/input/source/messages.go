package source

import (
	"fmt"
	"strconv"
	"strings"
)

// LineError says that a reader stopped at a line, so the file may well be in another layout.
// Any other error from a reader says that the layout fits, but the content is wrong.
//
// When no layout succeeds, the user sees an error of the second kind if there is
// one, and otherwise the LineError that lies furthest into the file.
type LineError struct {
	Line int // from 1
	Word int // the word's position in the file, if known; it breaks ties within a line
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

func (e *LineError) Unwrap() error { return e.Err }

// ErrorAt returns a *LineError, formatted as by fmt.Errorf.
func ErrorAt(line int, format string, args ...any) error {
	return &LineError{Line: line, Err: fmt.Errorf(format, args...)}
}

// Notes tell the user how a file was read, a line each: a guess that was made,
// with the flag that changes it, or a doubt, which starts with "warning: ".
type Notes []string

// Add appends a note, formatted as by fmt.Sprintf.
func (n *Notes) Add(format string, args ...any) { *n = append(*n, fmt.Sprintf(format, args...)) }

// Quote shows a piece of a user's file in a message, cut short if it is long.
func Quote(text string) string {
	if len(text) > 40 {
		text = strings.ToValidUTF8(text[:40], "") + "…"
	}
	return strconv.Quote(text)
}
