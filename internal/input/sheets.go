package input

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/tables"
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
		roles := wordAdvice(source.AdviceOf(err), func(flags []source.Flag) bool {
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
