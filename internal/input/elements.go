package input

import (
	"fmt"
	"path/filepath"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
	"scplab/internal/input/tables"
)

// Question holds the flags that ask for more than a plain cover.
type Question = source.Question

// withElements opens the file that --elements names. It is read once, however many readings are tried, since it may be a pipe.
func withElements(options Options) (Options, error) {
	if options.Elements == "" {
		return options, nil
	}
	table := &source.Table{Name: filepath.Base(options.Elements)}
	var err error
	if table.File, err = open(options.Elements, Options{}, func(p page) bool { return tables.HasRoles(p.src, options.Question) }, &table.Notes); err != nil {
		return options, fault.Inputf("--elements %w", err)
	}
	table.Headings, options.ElementTable = tables.HeadCells(table.File), table
	return options, nil
}

// elementFile returns the reader of the table of elements, or nil if there is none.
func elementFile(options Options) func(*problem.Draft) error {
	table := options.ElementTable
	if table == nil {
		return nil
	}
	return func(p *problem.Draft) error {
		src := *table.File
		src.Options = Options{Question: options.Question, Ignore: options.Ignore, Radius: options.Radius}
		if err := tables.ReadElements(&src, table.Name, p); err != nil {
			return source.Advise(sideErrorf("%s: %s", table.Name, err), source.AdviceOf(err)...)
		}
		for _, note := range table.Notes {
			p.Notes.Add("%s (%s)", note.Text, table.Name).Warning = note.Warning
		}
		return nil
	}
}

// Ask applies --only and the question's flags to an instance that is already built, and was not read under them.
func Ask(file *File, options Options) (*File, error) {
	options, err := withElements(options)
	if err != nil {
		return nil, err
	}
	options = Options{Question: options.Question, ElementTable: options.ElementTable, Ignore: options.Ignore, Only: options.Only, SkipUncoverable: options.SkipUncoverable}
	draft := file.Draft()
	asked, err := draft.Build(file.Layout, problem.SideFiles{Elements: elementFile(options)}, options)
	if err != nil {
		return nil, inputError(file.Name, fmt.Errorf("%w%s", err, wordAdvice(source.AdviceOf(err), func(flags []source.Flag) bool {
			other := options.With(flags...)
			_, err := file.Draft().Build(file.Layout, problem.SideFiles{Elements: elementFile(other)}, other)
			return err == nil
		})))
	}
	asked.Notes, asked.LeftOut = draft.Notes.Lines(), slices.Concat(file.LeftOut, asked.LeftOut)
	return asked, nil
}
