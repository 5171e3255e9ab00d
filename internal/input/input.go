// Package input reads and writes the files in which people keep set covering problems. It finds
// a file's layout from its content, and refuses whatever it would have to guess. There are five steps:
//
//  1. Open: unpack and decode the bytes into a source.File (open.go).
//  2. Split, once: into a stream of numbers (source.Words), a grid (package sheet) or a tree (package literal).
//  3. Propose: each family of layouts offers readings, with their evidence (layouts.go, package reading).
//  4. Choose, by the one ranking of evidence, and ask on a tie (choose.go).
//  5. Apply the chosen reading, strictly, and build its problem.Draft into an instance.
//
// Advice in a note or a refusal is data too, and is tried before it is printed (advice.go).
package input

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/input/picks"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// Options say how to read a file.
type Options = source.Options

// Problem is a value of --problem.
type Problem = source.Problem

// File is an instance with the names and numbering that its file gives it, and notes on how it was read.
type File = problem.Result

// Terms are a file's own words for its question.
type Terms = problem.Terms

// Places say where the elements and sets of a file of points lie.
type Places = problem.Places

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Read reads a file. Every error is the input's fault, and names the file. Only a workbook, which is slow to unpack, heeds ctx.
func Read(ctx context.Context, path string, options Options) (*File, error) {
	data, err := load(path)
	if err != nil {
		return nil, err
	}
	return parseNamed(ctx, path, data, options)
}

// ReadText reads any text file as tolerantly as an instance: it returns UTF-8 whose lines end in \n.
func ReadText(path string) (string, error) {
	src, err := open(path, Options{}, func(page) bool { return true }, new(source.Notes))
	if err != nil {
		return "", err
	}
	return src.Text, nil
}

// Picks returns the names that a flag's values give, directly or in a file.
func Picks(flag string, values []string) picks.List { return picks.NewList(flag, values, ReadText) }

// Parse is Read for content that is already in memory. It may change data.
func Parse(path string, data []byte, options Options) (*File, error) {
	return parseNamed(context.Background(), path, data, options)
}

func parseNamed(ctx context.Context, path string, data []byte, options Options) (*File, error) {
	if options.Layout != "" && !slices.Contains(Layouts(), options.Layout) {
		return nil, fault.Unknown("input format", options.Layout, Layouts())
	}
	if options.Problem != "" {
		if _, err := fault.OneOf("problem", string(options.Problem), source.Problems...); err != nil {
			return nil, err
		}
	}
	if options.Transpose && options.Problem != "" && options.Problem != source.Cover {
		return nil, fault.Inputf("--problem %s already says which are the sets: leave out --transpose", options.Problem)
	}
	if _, err := options.Parse(); err != nil {
		return nil, fault.Input(err)
	}
	options, err := withElements(options)
	if err == nil {
		options, err = withSites(options)
	}
	if err != nil {
		return nil, err
	}
	file, err := parse(ctx, data, options)
	if err != nil {
		return nil, inputError(path, err)
	}
	file.Name = nameOf(path)
	return file, nil
}

func parse(ctx context.Context, data []byte, options Options) (*File, error) {
	data, err := unpack(data)
	switch {
	case err != nil:
		return nil, err
	case isWorkbook(data):
		return readWorkbook(ctx, data, options)
	case options.Sheet != "":
		return nil, errNoWorkbook
	}
	var notes source.Notes
	src, err := openText(data, options, &notes)
	if err != nil {
		return nil, err
	}
	file, err := read(src)
	if err != nil {
		return nil, err
	}
	file.Notes = append(notes.Lines(), file.Notes...)
	return file, nil
}

// inputError marks an error as the input's fault, and names the file.
func inputError(path string, err error) error {
	if path == Stdin {
		path = "standard input"
	}
	return fault.Inputf("%s: %w", path, err)
}

// nameOf drops the extension, unless it is a number, as in data.27.
func nameOf(path string) string {
	if path == Stdin {
		return "stdin"
	}
	name := filepath.Base(path)
	for _, packing := range []string{".gz", ".xz", ".tar"} {
		name = strings.TrimSuffix(name, packing)
	}
	if extension := filepath.Ext(name); extension != name && strings.Trim(extension, ".0123456789") != "" {
		name = strings.TrimSuffix(name, extension)
	}
	return strings.ToValidUTF8(name, "?")
}
