package sheet

import (
	"iter"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// Cell is a cell of a grid: one of the three below, or an index into the grid's texts.
type Cell uint32

// The cells that need no text of their own.
const (
	Blank Cell = iota
	Zero
	One
)

// Row is a line that is not blank.
type Row struct {
	Line  int
	Cells []Cell
}

// Used is the number of cells up to the last that is not empty.
func (r Row) Used() int {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1] == Blank {
		n--
	}
	return n
}

// Filled counts the cells that are not empty.
func (r Row) Filled() (n int) {
	for _, c := range r.Cells {
		if c != Blank {
			n++
		}
	}
	return n
}

// Grid is a text split into cells, kept compactly since a matrix is nearly all 0 and 1. Its rows may differ in length.
type Grid struct {
	Rows      []Row
	Delimiter rune
	texts     []string
	bits      []Cell          // what Bit returns for each text
	known     map[string]Cell // the first texts, so that a name or a mark is kept once
}

const (
	maxKnown = 1 << 18
	// headBytes is about how much of a file decides what kind of table it is.
	headBytes = 1 << 16
)

// Split returns the grid of a delimited text.
var Split = source.Splitter(func(src *source.File) (*Grid, error) { return gridOf(Records(src), Delimiter(src), false) })

// Head is Split for the first lines, of which it has at least source.HeadLines, however long they are.
var Head = source.Splitter(func(src *source.File) (*Grid, error) { return gridOf(Records(src), Delimiter(src), true) })

// SplitPrinted returns the grid of a matrix as a program prints it, or nil for any other text.
var SplitPrinted = source.Splitter(func(src *source.File) (*Grid, error) {
	rows, err := printed(src)
	if err != nil || rows == nil {
		return nil, err
	}
	return gridOf(func(yield func(Record, error) bool) {
		for _, r := range rows {
			if r.Used() > 0 && !yield(r, nil) {
				return
			}
		}
	}, ' ', false)
})

func gridOf(records iter.Seq2[Record, error], delimiter rune, head bool) (*Grid, error) {
	g := &Grid{Delimiter: delimiter, texts: []string{"", "0", "1"}, bits: []Cell{Blank, Zero, One}, known: map[string]Cell{}}
	var slab []Cell
	size := 0
	for r, err := range records {
		if err != nil {
			return nil, err
		} else if isRule(r) {
			continue
		}
		n := len(r.Cells)
		if len(slab) < n {
			slab = make([]Cell, max(n, min(size, 1<<16)))
		}
		for k, text := range r.Cells {
			slab[k], size = g.cellOf(text), size+len(text)+1
		}
		if g.Rows, slab = append(g.Rows, Row{r.Line, slab[:n:n]}), slab[n:]; head && size > headBytes && len(g.Rows) >= source.HeadLines {
			break
		}
	}
	if g.known = nil; g.Rows == nil {
		return nil, source.ErrorAt(1, "expected a table")
	}
	return g, nil
}

// isRule recognises the line of dashes below the heading of a table in Markdown or plain text.
func isRule(r Record) bool {
	return !slices.ContainsFunc(r.Cells, func(text string) bool { return text != "" && (len(text) < 3 || strings.Trim(text, "-:=+") != "") })
}

var remarkStart = source.Pattern(`(?i)^(?:(?:#+|//|\*+) |(?:sources?|notes?|nb|key|legend|fuente|fonte|notas?|quelle|hinweis) ?: )`)

// IsFootnote recognises a comment among a table's lines, or a line such as "Source: a survey" below them.
func (g *Grid) IsFootnote(r Row) bool {
	return r.Used() == 1 && remarkStart().MatchString(g.Text(r.Cells[0]))
}

func (g *Grid) cellOf(text string) Cell {
	switch text {
	case "":
		return Blank
	case "0":
		return Zero
	case "1":
		return One
	}
	if c, ok := g.known[text]; ok {
		return c
	}
	c := Cell(len(g.texts))
	bit := c
	switch value, whole := source.ParseWhole(text); {
	case whole && value == 0, strings.EqualFold(text, "false"):
		bit = Zero
	case whole && value == 1, strings.EqualFold(text, "true"):
		bit = One
	}
	g.texts, g.bits = append(g.texts, text), append(g.bits, bit)
	if len(g.known) < maxKnown || bit != c && len(g.known) < 2*maxKnown {
		g.known[text] = c
	}
	return c
}

// Text is a cell as the file has it.
func (g *Grid) Text(c Cell) string { return g.texts[c] }

// TextsOf is Text for each of some cells.
func (g *Grid) TextsOf(cells []Cell) []string {
	texts := make([]string, len(cells))
	for k, c := range cells {
		texts[k] = g.Text(c)
	}
	return texts
}

// Firsts is the text of the first cell of each of some rows.
func (g *Grid) Firsts(rows []Row) []string {
	texts := make([]string, len(rows))
	for k, r := range rows {
		texts[k] = g.Text(r.Cells[0])
	}
	return texts
}

// Distinct is an upper limit on the cells' values, for tables that are indexed by them.
func (g *Grid) Distinct() int { return len(g.texts) }

// Bit reads the spellings of 0 and 1. Any other cell is returned as it is.
func (g *Grid) Bit(c Cell) Cell { return g.bits[c] }

// IsText reports whether a cell is anything but blank or a spelling of 0 or 1.
func (g *Grid) IsText(c Cell) bool { return g.Bit(c) > One }
