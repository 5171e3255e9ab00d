package tables

import (
	"slices"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// What a workbook needs to know of its sheets, to choose among them.

// HeadsAmounts reports whether a heading stands over costs or distances.
func HeadsAmounts(heading string, options source.Options) bool {
	return heading > "9" && (words.Hints(heading, words.Cost, words.Distance) || words.Same(heading, options.CostColumn) ||
		words.Same(heading, options.DistanceColumn) || words.Same(heading, options.NeedColumn) || words.Same(heading, options.WeightColumn))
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
	return seq.Count(t.fields, (*field).isMarks) < 2 && (words.Hints(name, words.Cost) || len(t.costFields()) > 0 && len(t.fields) <= 8)
}

// IsMostlyNumbers reports whether a sheet may be a matrix: its first lines have numbers or marks in several columns.
func IsMostlyNumbers(src *source.File) bool {
	g, err := sheet.Head(src)
	if err != nil {
		return false
	}
	lead := 0
	for k, r := range g.Rows {
		numbers := seq.Count(g.TextsOf(r.Cells[1:r.Used()]), func(cell string) bool { return source.IsAmount(cell) || markWord().MatchString(cell) })
		lead += numbers - oneIf(r.Used() < 3) - oneIf(k > 0)*(r.Used()-1-numbers)
	}
	return lead > 0 && len(g.Rows) > 1
}

// ElementExtras returns the columns of a sheet that has a line for each element, such as one of needs beside a sheet of pairs.
func ElementExtras(src *source.File) []reading.Extra {
	t := headedTable(src, sheet.Head)
	if t == nil || len(t.fields) < 2 || t.fields[0].repeats() || words.Leaning(t.fields[0].Heading) > 0 {
		return nil
	}
	return extrasOf(t.fields[1:])
}

// HeadCells returns the cells of a table's first lines, among which its headings are.
func HeadCells(src *source.File) (cells []string) {
	if g, err := sheet.Head(src); err == nil {
		for _, r := range g.Rows[:min(len(g.Rows), source.HeadLines)] {
			cells = append(cells, g.TextsOf(r.Cells)...)
		}
	}
	return cells
}

// HasRoles reports whether a sheet has a heading that --need-column or --weight-column gives.
func HasRoles(src *source.File, flags source.Question) bool {
	return slices.ContainsFunc(HeadCells(src), func(cell string) bool { return reading.HasRole(cell, source.Options{Question: flags}) })
}

// IsElementTable reports whether a sheet has needs or weights, by the flags or by their headings, and does not say what covers what.
func IsElementTable(src *source.File) bool {
	options := source.Options{Question: src.Question}
	asks := func(e reading.Extra) bool {
		return reading.HasRole(e.Heading, options) || e.Asks(source.Options{}) != ""
	}
	if !slices.ContainsFunc(ElementExtras(src), asks) {
		return false
	}
	others := seq.Where(headedTable(src, sheet.Head).fields[1:], func(f *field) bool {
		return !asks(f.extra()) && !words.Hints(f.Heading, words.Aside, words.Coordinate)
	})
	return seq.Count(others, func(f *field) bool { return f.isNumeric() || f.isMarks() }) < 2 &&
		!slices.ContainsFunc(others, func(f *field) bool { return words.Leaning(f.Heading) != 0 || words.Hints(f.Heading, words.Cost) })
}
