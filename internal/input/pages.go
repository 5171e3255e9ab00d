package input

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/tables"
	"scplab/internal/input/workbook"
)

// page is a sheet of a workbook, opened as a file.
type page struct {
	workbook.Sheet
	src *source.File
}

func (p page) String() string { return source.Quote(p.Name) }

func listPages(pages []page) string {
	names := make([]string, len(pages))
	for k, p := range pages {
		names[k] = p.String()
	}
	return strings.Join(names, ", ")
}

func pageCalled(name string, pages []page) (page, error) {
	for _, p := range pages {
		if strings.EqualFold(strings.TrimSpace(p.Name), strings.TrimSpace(name)) {
			return p, nil
		}
	}
	return page{}, fmt.Errorf("--sheet %s: no sheet with data has that name; there are %s", source.Quote(name), listPages(pages))
}

// openPages returns a workbook's sheets that have data, of which there is at least one.
func openPages(ctx context.Context, data []byte, options Options) ([]page, error) {
	sheets, err := workbook.Read(ctx, data, func(heading string) bool { return tables.HeadsAmounts(heading, options) })
	if err != nil {
		return nil, err
	}
	var pages []page
	for _, s := range sheets {
		if src, err := openText(s.Text, options, &s.Notes); err == nil {
			src.Workbook = true
			pages = append(pages, page{s, src})
		} else if !errors.Is(err, errEmpty) {
			return nil, fmt.Errorf("sheet %s: %w", source.Quote(s.Name), err)
		}
	}
	if len(pages) == 0 {
		return nil, errEmpty
	}
	return pages, nil
}

var notesName = source.Pattern(`(?i)^(?:notes?|read ?me|about|info|instructions|legend|title|notas?|hinweise)$`)

var distancesName = source.Pattern(`(?i)dist[aâ]n|travel|entfernung|\bkm\b`)

// rank orders sheets by how likely they are to hold the problem, the likeliest lowest.
func (p page) rank() int {
	switch {
	case p.Hidden:
		return rankHidden
	case p.src.Radius != "" && distancesName().MatchString(p.Name):
		return rankDistances
	case tables.IsElementTable(p.src):
		return rankElements
	case tables.IsPairs(p.src) && !notesName().MatchString(p.Name):
		return rankTable
	case tables.IsCostTable(p.src, p.Name):
		return rankCosts
	case p.Width == 1 || notesName().MatchString(p.Name):
		return rankNotes
	case !tables.IsMostlyNumbers(p.src):
		return rankOther
	}
	return rankTable
}

// What a sheet seems to hold.
const (
	rankDistances = iota
	rankTable
	rankOther
	rankNotes
	rankElements
	rankCosts
	rankHidden
)

// onePage opens a sheet of a workbook that is not an instance: the one that options name, or else the
// first that is wanted, or else the first that is neither hidden nor notes.
func onePage(data []byte, options Options, wanted func(page) bool, notes *source.Notes) (*source.File, error) {
	pages, err := openPages(context.Background(), data, options)
	if err != nil {
		return nil, err
	}
	shown := seq.Where(pages, func(p page) bool { return !p.Hidden && !notesName().MatchString(p.Name) })
	chosen := slices.Concat(seq.Where(shown, wanted), shown, pages)[0]
	if options.Sheet != "" {
		if chosen, err = pageCalled(options.Sheet, pages); err != nil {
			return nil, err
		}
	} else if len(pages) > 1 {
		notes.Warn("only the sheet %s is read, of %s", chosen, listPages(pages))
	}
	*notes = append(*notes, chosen.Notes...)
	return chosen.src, nil
}

func (p page) listsCosts() bool { return p.rank() == rankCosts }

func (p page) isTable() bool { return p.Width > 1 }
