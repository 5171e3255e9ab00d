package source

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// LineError says that a reader stopped at a line, so the file may well be in another layout.
// Any other error from a reader says that the layout fits but the content is wrong, and no weaker reading is then tried.
type LineError struct {
	Line int // from 1, or 0 if no one line is at fault
	Word int // the word's position in the file, if known; it breaks ties within a line
	Err  error
}

func (e *LineError) Error() string {
	if e.Line == 0 {
		return e.Err.Error()
	}
	return fmt.Sprintf("line %d: %v", e.Line, e.Err)
}

func (e *LineError) Unwrap() error { return e.Err }

// ErrorAt returns a *LineError, formatted as by fmt.Errorf.
func ErrorAt(line int, format string, args ...any) error {
	return &LineError{Line: line, Err: fmt.Errorf(format, args...)}
}

// Settled makes an error final, so that no other layout is tried after it.
func Settled(err error) error {
	if stop, ok := errors.AsType[*LineError](err); ok {
		return Advise(errors.New(stop.Error()), AdviceOf(err)...)
	}
	return err
}

// Note tells the user something about how a file was read.
type Note struct {
	Text string
	// Warning holds if the file may have been meant otherwise.
	Warning bool
	Advice  []Advice
}

// Notes are in the order in which the user sees them.
type Notes []Note

// Add appends a note, formatted as by fmt.Sprintf. The result is valid until the next one.
func (n *Notes) Add(format string, args ...any) *Note {
	*n = append(*n, Note{Text: fmt.Sprintf(format, args...)})
	return &(*n)[len(*n)-1]
}

// Warn is Add for a warning.
func (n *Notes) Warn(format string, args ...any) *Note {
	note := n.Add(format, args...)
	note.Warning = true
	return note
}

// If adds advice to a note.
func (n *Note) If(condition string, flags ...Flag) *Note {
	n.Advice = append(n.Advice, If(condition, flags...))
	return n
}

// String is the note without its advice.
func (n Note) String() string {
	if n.Warning {
		return "warning: " + n.Text
	}
	return n.Text
}

// Lines has the text of each note.
func (n Notes) Lines() []string {
	var lines []string
	for _, note := range n {
		lines = append(lines, note.String())
	}
	return lines
}

// Quote shows a piece of a user's file in a message, cut short if it is long.
func Quote(text string) string {
	if len(text) > 40 {
		text = strings.ToValidUTF8(text[:40], "") + "…"
	}
	return strconv.Quote(text)
}
