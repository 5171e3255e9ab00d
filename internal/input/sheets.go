package input

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/reading"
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

const (
	rankDistances = iota
	rankTable
	rankOther
	rankNotes
	rankElements
	rankCosts
	rankHidden
)

// readWorkbook reads the sheet that --sheet names, or else the first that looks like a problem.
// It does not try another if that fails, since last year's sheet would then hide an error in this year's.
func readWorkbook(ctx context.Context, data []byte, options Options) (*File, error) {
	pages, err := openPages(ctx, data, options)
	if err != nil {
		return nil, err
	}
	return readPages(pages, options)
}

func readPages(pages []page, options Options) (_ *File, err error) {
	chosen := slices.MinFunc(pages, func(a, b page) int { return a.rank() - b.rank() })
	if options.Sheet != "" {
		if chosen, err = pageCalled(options.Sheet, pages); err != nil {
			return nil, err
		}
	} else if places, found := pointPage(pages); found {
		chosen = places
	}
	chosen, others, err := chosen.withSites(seq.Where(pages, func(p page) bool { return p.Name != chosen.Name }))
	if err != nil {
		return nil, err
	}
	chosen, elements, err := chosen.withElements(others)
	if err != nil {
		return nil, err
	}
	file, costs, err := chosen.readWithCosts(seq.Where(others, func(p page) bool { return p.Name != elements }))
	switch {
	case err != nil && len(others) > 0 && options.Sheet == "":
		return nil, fmt.Errorf("sheet %s (--sheet chooses another: %s): %w", chosen, listPages(others), err)
	case err != nil:
		return nil, err
	}
	others = seq.Where(others, func(p page) bool { return p.Name != elements })
	if err := checkOtherSheets(pages, others, chosen, options); err != nil {
		return nil, err
	}
	notes := chosen.Notes
	if others = seq.Where(others, func(p page) bool { return p.Name != costs }); len(others) > 0 && options.Sheet == "" {
		notes.Add("the sheet %s is read, and not %s; --sheet chooses another", chosen, listPages(others)).Warning =
			slices.ContainsFunc(others, func(p page) bool { return p.rank() <= rankOther })
	}
	file.Notes = append(notes.Lines(), file.Notes...)
	return file, nil
}

// checkOtherSheets is an error if a sheet that is not read may change the question, as one of needs does.
func checkOtherSheets(pages, others []page, chosen page, options Options) error {
	for _, p := range seq.Where(others, func(p page) bool { return !p.Hidden && options.Sheet == "" }) {
		err := reading.CheckExtras(tables.ElementExtras(p.src), Options{Question: options.Question, Ignore: options.Ignore, Radius: options.Radius})
		if err == nil {
			continue
		}
		roles := tried(source.AdviceOf(err), func(flags []source.Flag) bool {
			return flags[0].Name != source.IgnoreFlag && readsWith(pages, chosen, flags)
		})
		return fmt.Errorf("sheet %s: %w%s; %s", p, err, roles, source.If(reading.NoPart, source.SheetFlag.Is(chosen.Name)))
	}
	return nil
}

// readsWith reports whether the chosen sheet is read under some more flags.
func readsWith(pages []page, chosen page, flags []source.Flag) bool {
	pages = slices.Clone(pages)
	for k := range pages {
		pages[k].src = pages[k].src.With(flags...)
	}
	_, err := readPages(pages, pages[0].src.Options.With(source.SheetFlag.Is(chosen.Name)))
	return err == nil
}

// withElements gives a sheet the other one, whose name it returns, that has the needs or the weights which it lacks.
func (p page) withElements(others []page) (page, string, error) {
	lacking := p.src.Question
	if tables.HasRoles(p.src, Question{NeedColumn: lacking.NeedColumn}) {
		lacking.NeedColumn = ""
	}
	if tables.HasRoles(p.src, Question{WeightColumn: lacking.WeightColumn}) {
		lacking.WeightColumn = ""
	}
	found := seq.Where(others, func(other page) bool { return !other.Hidden && tables.HasRoles(other.src, lacking) })
	switch {
	case p.src.ElementTable != nil || len(found) == 0:
		return p, "", nil
	case len(found) > 1:
		return p, "", fmt.Errorf("the elements may be described on any of the sheets %s: hide all but one, or give --elements", listPages(found))
	}
	src, table := *p.src, found[0]
	src.ElementTable = &source.Table{File: table.src, Name: "the sheet " + table.String(), Headings: tables.HeadCells(table.src), Notes: table.Notes}
	p.src = &src
	return p, table.Name, nil
}

// readWithCosts reads a sheet and, if it has no costs, the other sheet that has them, whose name it returns.
func (p page) readWithCosts(others []page) (file *File, costSheet string, err error) {
	file, err = p.read()
	costs := seq.Where(others, page.listsCosts)
	if len(costs) == 0 || p.src.Costs != "" || p.src.Unicost || err != nil && p.src.CostColumn == "" || err == nil && file.OwnCosts {
		return file, "", err
	}
	if len(costs) > 1 {
		return nil, "", fmt.Errorf("its costs may be on any of the sheets %s: hide all but one, or give --costs or --unicost", listPages(costs))
	}
	src := *p.src
	src.Costs, src.CostSheet, p.src = costs[0].Name, costs[0].src, &src
	if file, err = p.read(); err != nil {
		return nil, "", errors.Join(err, costs[0].Flaw)
	}
	file.Notes = append(file.Notes, costs[0].Notes.Lines()...)
	return file, costs[0].Name, nil
}

// read refuses a sheet with a flaw, unless that is in a column which a table of pairs does not use.
func (p page) read() (*File, error) {
	file, err := read(p.src)
	if p.Flaw != nil && (err != nil || file.Layout != "pairs") {
		return nil, p.Flaw
	}
	return file, err
}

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
