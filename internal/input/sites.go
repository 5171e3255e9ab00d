package input

import (
	"fmt"
	"path/filepath"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/input/points"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// withSites opens the file that --sites names, once for all readings.
func withSites(options Options) (Options, error) {
	if options.Sites == "" {
		return options, nil
	}
	table := &source.Table{Name: filepath.Base(options.Sites)}
	var err error
	if table.File, err = open(options.Sites, Options{}, page.listsSites, &table.Notes); err != nil {
		return options, fault.Inputf("--sites %w", err)
	}
	options.SiteTable = table
	return options, nil
}

func (p page) hasPoints() bool { return !p.Hidden && points.Holds(p.src) }

// listsSites reports whether a sheet has points, and a name such as Sites or Depots.
func (p page) listsSites() bool { return words.Leaning(p.Name) > 0 && p.hasPoints() }

// pointPage returns the sheet of the places to cover, unless another says what covers what.
func pointPage(pages []page) (page, bool) {
	found := seq.Where(pages, page.hasPoints)
	if len(found) == 0 || pages[0].src.SiteTable == nil && slices.ContainsFunc(pages, func(p page) bool { return p.rank() <= rankTable && !p.hasPoints() }) {
		return page{}, false
	}
	return append(seq.Where(found, func(p page) bool { return !p.listsSites() }), found...)[0], true
}

// withSites gives a sheet of points the other one that has the candidates, and returns the rest.
func (p page) withSites(others []page) (page, []page, error) {
	found := seq.Where(others, page.listsSites)
	switch {
	case p.src.SiteTable != nil:
		return p, seq.Where(others, func(other page) bool { return !other.listsSites() }), nil
	case len(found) == 0 || !p.hasPoints() || p.listsSites():
		return p, others, nil
	case len(found) > 1:
		return p, nil, fmt.Errorf("the candidates may be on any of the sheets %s: hide all but one, or give --sites", listPages(found))
	case found[0].Flaw != nil:
		return p, nil, fmt.Errorf("sheet %s: %w", found[0], found[0].Flaw)
	}
	src, sites := *p.src, found[0]
	src.SiteTable = &source.Table{File: sites.src, Name: "the sheet " + sites.String(), Notes: slices.Clone(sites.Notes)}
	src.SiteTable.Notes.Add("its points are the candidates; --sites gives others")
	p.src = &src
	return p, seq.Where(others, func(other page) bool { return other.Name != sites.Name }), nil
}
