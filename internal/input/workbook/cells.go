package workbook

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"scplab/internal/fault"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// cells is a sheet on its way to text. It keeps only the cells that are filled.
type cells struct {
	Sheet
	book      *book
	isAmounts func(heading string) bool
	rows      []row
	list      []cell
	arena     []byte // the texts of list, end to end
	columns   int
	merges    []area
	// The columns, and whether the current row, stand under or beside a heading of amounts.
	amountsBelow  map[int]bool
	amountsBeside bool
	hiddenRows    []string
	hiddenColumns []area
	// How many formulas have the stored value 0, and another.
	zeros, others int
}

// row ends at a position in list, and cell at one in arena. Rows and columns count from 0.
type (
	row  struct{ index, end int32 }
	cell struct{ column, end int32 }
	area struct{ top, left, bottom, right int }
)

func (c *cells) height() int { return int(c.rows[len(c.rows)-1].index) + 1 }

func cellName(row, column int) string { return columnName(column) + strconv.Itoa(row+1) }

func columnName(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1) // it has been checked
	return name
}

// placeOf reads a cell's name. What it lacks comes out as -1.
func placeOf(name []byte) (row, column int) {
	for _, c := range name[:min(len(name), 12)] {
		if letter := c | 0x20; letter >= 'a' && letter <= 'z' {
			column = 26*column + int(letter-'a') + 1
		} else if c >= '0' && c <= '9' {
			row = 10*row + int(c-'0')
		}
	}
	return row - 1, column - 1
}

var errDisorder = errors.New("its rows or cells are out of order, or out of range")

func (c *cells) read(t *tags) error {
	c.amountsBelow = map[int]bool{}
	for i := -1; t.next(); {
		switch {
		case t.opens("row"):
			next := t.number("r") - 1
			if next < 0 {
				next = i + 1
			} else if next <= i || next >= excelize.TotalRows {
				return errDisorder
			}
			i = next
			if err := c.readRow(t, i); err != nil {
				return err
			}
		case t.opens("col") && t.flag("hidden"):
			c.hiddenColumns = append(c.hiddenColumns, area{left: t.number("min") - 1, right: t.number("max") - 1})
		case t.opens("mergeCell"):
			var a area
			from, to, _ := strings.Cut(string(t.attribute("ref")), ":")
			a.top, a.left = placeOf([]byte(from))
			if a.bottom, a.right = placeOf([]byte(to)); a.top >= 0 && a.left >= 0 && a.bottom >= a.top && a.right >= a.left {
				c.merges = append(c.merges, a)
			}
		}
	}
	return nil
}

func (c *cells) readRow(t *tags, i int) error {
	first, hidden := len(c.list), t.flag("hidden")
	c.amountsBeside = false
	for j, open := -1, !t.empty; open && t.next() && !t.closes("row"); {
		if !t.opens("c") {
			continue
		}
		_, next := placeOf(t.attribute("r"))
		if next < 0 {
			next = j + 1
		}
		if next <= j || next >= excelize.MaxColumns {
			return errDisorder
		}
		j = next
		start := len(c.arena)
		if err := c.readCell(t, i, j); err != nil {
			return err
		}
		if len(c.arena) > maxUnpacked {
			return fmt.Errorf("its text is past the limit of %d bytes", maxUnpacked)
		} else if len(c.arena) > start {
			c.note(c.arena[start:], i, j)
			c.list, c.columns = append(c.list, cell{int32(j), int32(len(c.arena))}), max(c.columns, j+1)
		}
	}
	if len(c.list) > first {
		if c.rows = append(c.rows, row{int32(i), int32(len(c.list))}); hidden {
			c.hiddenRows = append(c.hiddenRows, strconv.Itoa(i+1))
		}
	}
	return nil
}

// readCell appends a cell's text to the arena.
func (c *cells) readCell(t *tags, i, j int) error {
	var kind [9]byte // the tag's own bytes do not last
	kindSize, style := copy(kind[:], t.attribute("t")), t.number("s")
	start, formula := len(c.arena), false
	for open := !t.empty; open && t.next() && !t.closes("c"); {
		switch {
		case t.opens("f"):
			formula = true
		case t.opens("is"):
			c.arena = t.appendText(c.arena[:start], "is")
		case t.closes("v"):
			c.arena = append(c.arena[:start], t.before...)
		}
	}
	stored := c.arena[start:]
	switch kind := string(kind[:kindSize]); {
	case len(stored) == 0:
		if formula && kind != "str" { // which is a formula that was calculated to no text
			c.arena = append(c.arena, sheet.Uncalculated...)
		}
	case kind == "s":
		k, err := strconv.Atoi(string(stored))
		if err != nil || k < 0 || k >= len(c.book.strings) {
			return fmt.Errorf("cell %s refers to a text that the workbook lacks", cellName(i, j))
		}
		c.arena = append(c.arena[:start], c.book.strings[k]...)
	case kind == "d":
		c.arena = append(c.arena[:start], isoDate(string(stored))...)
	case kind == "" || kind == "n":
		if formula && string(stored) == "0" {
			c.zeros++
		} else if formula {
			c.others++
		}
		var f format
		if style >= 0 && style < len(c.book.formats) {
			f = c.book.formats[style]
		}
		if f.shows != asStored || len(stored) > floatDigits {
			c.arena = append(c.arena[:start], f.text(string(stored), c.amountsBeside || c.amountsBelow[j], c.book.from1904)...)
		}
	}
	return nil
}

// note looks at a cell for errors, and for the headings of amounts.
func (c *cells) note(text []byte, i, j int) {
	switch {
	case text[0] == '#' && string(text) == sheet.Uncalculated && c.Flaw == nil:
		c.Flaw = fmt.Errorf("cell %s has a formula with no stored value: open the workbook in a spreadsheet, and save it", cellName(i, j))
	case text[0] == '#' && c.Flaw == nil && sheet.IsError(string(text)):
		c.Flaw = fmt.Errorf("cell %s holds the error %s: mend its formula", cellName(i, j), text)
	case j > 0 && i < source.HeadLines:
		c.amountsBelow[j] = c.amountsBelow[j] || c.isAmounts(string(text))
	case j == 0 && len(c.book.formats) > 1 && (c.columns > 3 || i < source.HeadLines): // a long table of pairs is spared the test
		c.amountsBeside = c.isAmounts(string(text))
	}
}

// warn tells of what a person who looks at the sheet does not see.
func (c *cells) warn() {
	if c.zeros > 1 && c.others == 0 { // XlsxWriter stores 0 for every formula
		c.Notes.Warn("every formula has the stored value 0; if a program wrote the workbook, recalculate it in a spreadsheet, and save it")
	}
	filled := make([]bool, c.columns)
	for _, each := range c.list {
		filled[each.column] = true
	}
	var columns []string
	for _, a := range c.hiddenColumns {
		for j := max(a.left, 0); j <= min(a.right, c.columns-1); j++ {
			if filled[j] {
				columns, filled[j] = append(columns, columnName(j)), false
			}
		}
	}
	for kind, names := range [][]string{c.hiddenRows, columns} {
		if len(names) > 0 {
			c.Notes.Warn("%s that are hidden or filtered out are read like the others (%s); if they should not count, delete them, or use --forbid",
				[]string{"rows", "columns"}[kind], fault.List(names))
		}
	}
}
