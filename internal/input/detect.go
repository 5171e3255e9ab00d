package input

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/lists"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// candidates returns the layouts to try: the one asked for, or the first that claims the file, or else all
// that have no keywords.
func candidates(src *source.File) []layout {
	var withoutKeywords []layout
	for _, l := range layouts {
		switch {
		case src.Layout != "":
			if l.name == src.Layout {
				return []layout{l}
			}
		case l.list:
		case l.name == "dense" && src.Radius == "" && lists.IsOneWordEach(src):
			l.read = func(*source.File) (*problem.Draft, error) {
				return nil, source.ErrorAt(1, "expected the cells of a matrix, found a label and one word")
			}
			withoutKeywords = append(withoutKeywords, l)
		case l.claims == nil && src.Transpose && !l.transposable:
		case l.claims == nil && src.Radius != "" && !l.distances:
		case l.claims == nil:
			withoutKeywords = append(withoutKeywords, l)
		case l.claims(src):
			return []layout{l}
		}
	}
	return withoutKeywords
}

// detect tries each candidate strictly, and accepts the one problem that they yield.
func detect(src *source.File) (*File, error) {
	var fits []*File
	var misses []miss
	tried, doubted := candidates(src), true
	for _, l := range tried {
		file, err := attempt(l, src)
		if err != nil {
			misses = append(misses, newMiss(l.name, withTransposeHint(err, l, src)))
		} else {
			fits = append(fits, file)
			doubted = doubted && (file.LeftOut != nil || l.doubt != nil && l.doubt(src))
		}
	}
	if doubted && src.Layout == "" && src.Radius == "" && (tried[0].claims == nil || tried[0].name == "pairs" && len(fits) == 0) {
		listed, err := asLists(src)
		if len(fits) == 0 && len(listed) > 0 {
			if err := damagedTable(src); err != nil {
				return nil, err
			}
		}
		if fits = append(fits, listed...); len(fits) == 0 && err != nil && tried[0].claims == nil {
			return nil, miss{layout: "sets", err: err}.refusal()
		}
	}
	if len(fits) == 0 {
		return nil, refusal(src, misses)
	}
	// --skip-uncoverable must not put in doubt a file that is read without it.
	if slices.ContainsFunc(fits, func(file *File) bool { return file.LeftOut == nil }) {
		fits = slices.DeleteFunc(fits, func(file *File) bool { return file.LeftOut != nil })
	}
	var names []string
	differ := false
	for _, file := range fits {
		names = append(names, file.Layout)
		differ = differ || len(fits) > 1 && file.Instance.Hash() != fits[0].Instance.Hash()
	}
	if differ {
		return nil, fmt.Errorf("it can be read as %s, which give different problems: choose one with --input-format", strings.Join(names, " or "))
	}
	return fits[0], nil
}

// attempt reads the file in one layout.
func attempt(l layout, src *source.File) (*File, error) {
	own := src
	if src.Costs != "" && src.CostColumn != "" { // the heading is one of the other file's
		own = new(*src)
		own.CostColumn = ""
	}
	p, err := l.read(own)
	if err != nil {
		return nil, err
	}
	if src.Transpose && !l.transposable {
		return nil, errors.New("--transpose is only for a dense matrix or a list of sets")
	}
	if src.Radius != "" && !l.distances {
		return nil, errors.New("--radius is only for a matrix or a table of distances")
	}
	if own.SetColumn+own.ElementColumn+own.CostColumn != "" && !l.headed {
		return nil, errors.New("--set-column, --element-column and --cost-column are only for a table or a matrix with headings, or for records in JSON")
	}
	file, err := p.Build(l.name, costFile(src, p), src.Options)
	if uncoverable, ok := errors.AsType[*problem.UncoverableError](err); ok {
		uncoverable.Radius = src.Radius
	}
	return file, err
}

// asLists returns the likely readings of a file as a line a set, and the fault in one that fails.
func asLists(src *source.File) (fits []*File, fault error) {
	if kind, foreign := textKind(sample(src)); foreign && !strings.Contains(kind.what, "data") { // data may be lists
		return nil, nil
	}
	for _, guess := range lists.Guesses(src) {
		read := func(*source.File) (*problem.Draft, error) { return guess.Draft, guess.Err }
		if file, err := attempt(layout{name: guess.Layout, read: read, transposable: true}, src); err != nil {
			fault = err
		} else {
			fits = append(fits, file)
		}
	}
	return fits, fault
}
