// Package workbook turns the sheets of an .xlsx file into text that the readers of tables can read.
//
// A sheet is read in one pass over its XML. excelize, which writes scplab's workbooks, builds
// a tree of every cell first: for a million lines that takes most of a minute, and gigabytes.
package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"

	"scplab/internal/input/source"
)

// maxUnpacked bounds the unpacked size of a workbook, and its cells.
const maxUnpacked = 1 << 30

// Sheet is a sheet that has data.
type Sheet struct {
	Name   string
	Hidden bool
	// Text is the cells, separated by tabs. A line of it is a row of the sheet.
	Text []byte
	// Width is the most cells that one row fills.
	Width int
	// Flaw is the first cell that holds an error, or a formula without a value; nil if there is none.
	Flaw  error
	Notes source.Notes
}

// Read returns the sheets that have data. Numbers under or beside a heading for which isAmounts
// holds keep their stored value, unless their format is a duration's. If ctx ends, its cause is the error.
func Read(ctx context.Context, data []byte, isAmounts func(heading string) bool) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("it looks like a workbook or another zip archive, but is truncated or damaged: %w", err)
	}
	b, err := openBook(ctx, archive)
	if err != nil {
		return nil, unlessEnded(ctx, err)
	}
	var sheets []Sheet
	room := maxUnpacked
	for _, entry := range b.sheets {
		c := &cells{book: b, isAmounts: isAmounts, Sheet: Sheet{Name: entry.name, Hidden: entry.hidden}}
		if err := b.scan(ctx, entry.part, c.read); err != nil {
			return nil, unlessEnded(ctx, fmt.Errorf("the sheet %s is damaged: %w", source.Quote(entry.name), err))
		}
		if len(c.rows) == 0 {
			continue
		}
		if room -= c.columns * c.height(); room < 0 {
			return nil, fmt.Errorf("the workbook has more than the limit of %d cells", maxUnpacked)
		}
		if err := c.write(); err != nil {
			return nil, fmt.Errorf("the sheet %s: %w", source.Quote(entry.name), err)
		}
		c.warn()
		sheets = append(sheets, c.Sheet)
	}
	return sheets, nil
}

// unlessEnded keeps a reading that was cut short from blaming the file.
func unlessEnded(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}
