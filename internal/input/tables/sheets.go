package tables

import (
	"slices"

	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// What a workbook needs to know of its sheets, to choose among them.

// HeadsAmounts reports whether a heading stands over costs or distances.
func HeadsAmounts(heading string, options source.Options) bool {
	return heading > "9" && (words.Hints(heading, words.Cost, words.Distance) || words.Same(heading, options.CostColumn) || words.Same(heading, options.DistanceColumn))
}

// IsPairs reports whether a sheet looks like a table of pairs.
func IsPairs(src *source.File) bool {
	evidence, _ := evidenceOfPairs(src)
	return evidence > reading.Possible
}

// IsCostTable reports whether a sheet lists costs, by its name or a heading, and is no matrix.
func IsCostTable(src *source.File, name string) bool {
	t := headedTable(src, sheet.Head)
	if t == nil {
		return words.Hints(name, words.Cost)
	}
	return count(t.fields, (*field).isMarks) < 2 && (words.Hints(name, words.Cost) || len(t.costFields()) > 0 && len(t.fields) <= 8)
}

// IsMostlyNumbers reports whether a sheet may be a matrix: its first lines have numbers or marks in several columns.
func IsMostlyNumbers(src *source.File) bool {
	g, err := sheet.Head(src)
	if err != nil {
		return false
	}
	lead := 0
	for k, r := range g.Rows {
		numbers := count(g.TextsOf(r.Cells[1:r.Used()]), func(cell string) bool { return source.IsAmount(cell) || markWord().MatchString(cell) })
		lead += numbers - margin(r.Used() < 3) - margin(k > 0)*(r.Used()-1-numbers)
	}
	return lead > 0 && len(g.Rows) > 1
}

// ElementExtras returns the columns of a sheet that has a line for each element, such as one of needs beside a sheet of pairs.
func ElementExtras(src *source.File) []reading.Extra {
	t := headedTable(src, sheet.Head)
	if t == nil || len(t.fields) < 2 || t.fields[0].repeats() || words.Leaning(t.fields[0].heading) > 0 {
		return nil
	}
	return extrasOf(t.fields[1:])
}

// HasRoles reports whether one of a sheet's first lines has a heading that --need-column or --weight-column gives.
func HasRoles(src *source.File, options source.Options) bool {
	g, err := sheet.Head(src)
	return err == nil && slices.ContainsFunc(g.Rows[:min(len(g.Rows), source.HeadLines)], func(r sheet.Row) bool {
		return slices.ContainsFunc(g.TextsOf(r.Cells), func(cell string) bool { return reading.HasRole(cell, options) })
	})
}
