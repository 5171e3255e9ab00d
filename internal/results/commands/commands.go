// Package commands writes the commands that the terminal and the pages suggest, so that each works as it is shown.
// It only writes them: nothing that a database names is ever run.
package commands

import (
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"scplab/store"
)

// Writer writes the commands on one database.
type Writer struct {
	// Database is its absolute path.
	Database string
	// Folder is where the commands will be typed, or empty if that is not known. There, Flags pick the database.
	Folder string
	Flags  []string
	// Check is an error unless the files at a place are those that a runner was recorded with.
	Check func(Place, *store.Runner) error
	// Holds reports whether a file has a text.
	Holds func(path, text string) bool
	// Revision is that which a solver now has.
	Revision func(solver string) int
	// Reads, if not nil, is told of the files on which a command rests.
	Reads func(paths ...string)
}

// Anywhere is the writer for a reader whose folder is not known, such as that of a page.
func (w Writer) Anywhere() Writer {
	w.Folder, w.Flags = "", []string{"--db", w.Database}
	return w
}

// Step is a command and what it is for. If the command cannot be known, Line is empty and Obstacle says why.
type Step struct{ Purpose, Line, Obstacle string }

// Inline puts a step into a note for the terminal.
func (s Step) Inline() string {
	if s.Line == "" {
		return s.Purpose + ": " + s.Obstacle + "."
	}
	return s.Purpose + ": `" + s.Line + "`."
}

// Line is a command that calls no runner.
func (w Writer) Line(words ...string) string { return w.At(nil, words...) }

// At is a command that calls the runner at a place, unless that is nil. It goes to the place's folder, since the runner works there.
func (w Writer) At(p *Place, words ...string) string {
	flags, prefix := w.Flags, ""
	if p != nil && p.Folder != w.Folder {
		flags, prefix = w.Anywhere().Flags, "cd "+shellescape.Quote(p.Folder)+" && "
	}
	end := slices.Index(words, "--") // only arguments may follow it
	if end < 0 {
		end = len(words)
	}
	return prefix + shellescape.QuoteCommand(slices.Concat([]string{"scplab"}, words[:end], p.flags(), flags, words[end:]))
}

// ExportCover writes an experiment's cover to a workbook.
func (w Writer) ExportCover(id int64) string {
	return w.Line("export", "cover", "--experiment", strconv.FormatInt(id, 10), "--output", "answer.xlsx")
}

// ExportRuns lists the runs of some experiments, with their genes and errors. If their ids are scattered, it lists all runs.
func (w Writer) ExportRuns(ids []int64) string {
	const mostSpans = 10
	if list := spans(ids); len(list) <= mostSpans {
		return w.Line("export", "runs", "--experiment", strings.Join(list, ","))
	}
	return w.Line("export", "runs")
}

// ExportRace is ExportRuns for a race.
func (w Writer) ExportRace(id int64) string {
	return w.Line("export", "races", "--race", strconv.FormatInt(id, 10))
}

// ResumeWords go on with some experiments.
func ResumeWords(ids []int64) []string { return append([]string{"resume"}, spans(ids)...) }

// ResumeRaceWords go on with a race.
func ResumeRaceWords(id int64) []string {
	return []string{"resume", "--race", strconv.FormatInt(id, 10)}
}

// Words sets flags as a shell takes them.
func Words(flags []string) string { return shellescape.QuoteCommand(flags) }

// spans writes ids as ranges, such as 1-3 and 7.
func spans(ids []int64) (words []string) {
	ids = slices.Sorted(slices.Values(ids))
	for len(ids) > 0 {
		n := 1
		for n < len(ids) && ids[n] == ids[n-1]+1 {
			n++
		}
		word := strconv.FormatInt(ids[0], 10)
		if n > 1 {
			word += "-" + strconv.FormatInt(ids[n-1], 10)
		}
		words, ids = append(words, word), ids[n:]
	}
	return words
}
