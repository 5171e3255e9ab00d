// Package source holds what a reader of any layout starts from: the file's text,
// the user's options, the parsing of words and numbers, and the errors and notes
// with which a reader answers.
package source

import (
	"iter"
	"regexp"
	"strings"
	"sync"
)

// HeadLines is how many lines into a file its header is sought.
const HeadLines = 30

// File is an opened file, and the user's options for reading it. Every layout
// that is tried gets the same File, so a reader must not change it.
type File struct {
	Options
	// Text is UTF-8, is not blank, and has lines that end in \n.
	Text string
	// Workbook holds if Text is the cells of an .xlsx file, separated by tabs.
	Workbook bool
	// CostSheet, if not nil, is the sheet of the same workbook that has the costs. Costs is then its name.
	CostSheet *File
	splits    *splits
}

// splits keeps each way in which a text has been split, by its Splitter.
type splits struct{ sync.Map }

// NewFile returns the File of a text.
func NewFile(text string, options Options) *File {
	return &File{Options: options, Text: text, splits: new(splits)}
}

// With returns the same text, and what it has been split into, under some more flags.
func (src *File) With(flags ...Flag) *File {
	other := *src
	other.Options = src.Options.With(flags...)
	return &other
}

// Splitter returns a function that splits each text only once, however many readings are tried on it.
// split must not look at the options, and nobody may change its result.
func Splitter[T any](split func(*File) (T, error)) func(*File) (T, error) {
	key := new(int)
	return func(src *File) (T, error) {
		once, _ := src.splits.LoadOrStore(key, sync.OnceValues(func() (T, error) { return split(src) }))
		return once.(func() (T, error))()
	}
}

// Allows reports whether --input-format leaves a layout open.
func (src *File) Allows(layout string) bool { return src.Layout == "" || src.Layout == layout }

// Lines yields each line that is not blank, with its number.
func (src *File) Lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(src.Text) {
			if number++; strings.TrimSpace(line) != "" && !yield(number, strings.TrimRight(line, "\n")) {
				return
			}
		}
	}
}

// HeadHas reports whether one of the first HeadLines lines passes a test, which gets
// the line's first words in lower case. Lines that start with comment are skipped.
func (src *File) HeadHas(comment string, test func(words []string) bool) bool {
	seen := 0
	for _, line := range src.Lines() {
		words := strings.Fields(strings.ToLower(line[:min(len(line), 200)]))
		if len(words) == 0 || comment != "" && strings.HasPrefix(words[0], comment) {
			continue
		}
		if test(words) {
			return true
		}
		if seen++; seen == HeadLines {
			break
		}
	}
	return false
}

// Pattern compiles a regular expression on first use, so that it does not slow the start of every command.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
