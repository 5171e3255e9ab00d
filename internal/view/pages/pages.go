// Package pages makes the web pages about a database. `scplab serve` shows one view at a time, and a report is
// several views saved as one file. A view only lists its sections; what they hold is read when it is asked for.
package pages

import (
	"context"
	"net/url"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/commands"
	"scplab/internal/results/tabular"
	"scplab/internal/view/figure"
	"scplab/internal/view/table"
	"scplab/store"
)

// Site is what all the pages of a database share.
type Site struct {
	// Database names the file.
	Database string
	Version  string
	Commands commands.Writer
	// Submitted, if not nil, returns the experiments that were handed to a cluster, and Switches the flags of a race's winner.
	Submitted func() map[int64]bool
	Switches  func(*store.Race) ([]string, error)
	last      *matrices
}

// View is one page, which has not been read yet.
type View struct {
	site    Site
	address Address
	title   string
	// study, if not empty, is the one that the page belongs to.
	study string
	// answered, if not nil, is the experiment whose answer opens the page of a study.
	answered *store.Experiment
	// running is true if a process is at work on what the page shows.
	running bool
	// scope, if not empty, names the filters that make the page only a part of what its title says.
	scope string
	// In a report, the prefix keeps the page's ids apart from the others', and the anchors stand for the addresses of them all.
	prefix   string
	anchors  map[string]string
	filters  func() (*filters, error)
	sections []section
}

// section is a heading over words, a table or a figure.
type section struct {
	id, title string
	words     func() (words, error)
	table     *source
	// figure draws what a page has room for, or with whole all that there is.
	figure func(whole bool) (figure.Figure, error)
	// choices are links to other forms of the section.
	choices []link
	// optional hides a section that has nothing to show.
	optional bool
	// wanted, if not nil, says whether the section is shown at all.
	wanted func() bool
}

// words are sentences, warnings, and commands to type.
type words struct {
	Sentences, Warnings []string
	Commands            []command
}

type command struct{ Purpose, Line string }

type link struct {
	Text, Href string
	Current    bool
}

// source is where a table comes from, and how it is set.
type source struct {
	about, sql string
	layout     table.Layout
	read       func() (tabular.Sheet, error)
	// preview, if not nil, reads only the first rows of the total.
	preview func() (tabular.Sheet, error)
	total   int
	// arguments are those of a named query.
	arguments analysis.Arguments
}

// reader reads one database for one request.
type reader struct {
	Site
	ctx context.Context
	db  *store.Store
	// running holds the experiments that have a live process.
	running []int64
	races   []store.RaceState
}

func (s Site) reader(ctx context.Context, db *store.Store) (r reader, err error) {
	if s.last == nil {
		s = s.Lasting()
	}
	r = reader{Site: s, ctx: ctx, db: db}
	if r.running, err = db.Running(ctx); err == nil {
		r.races, err = db.SelectRaces(ctx, store.RaceFilter{})
	}
	return r, err
}

// View returns the page at an address. It reads the database until the context ends. Bad addresses are input errors.
func (s Site) View(ctx context.Context, db *store.Store, address *url.URL) (v View, err error) {
	r, err := s.reader(ctx, db)
	if err != nil {
		return v, err
	}
	at := Address{address.Path, address.Query()}
	kind, number, _ := strings.Cut(strings.TrimPrefix(at.path, "/"), "/")
	id, notNumber := strconv.ParseInt(number, 10, 64)
	switch {
	case at.path == "/":
		v, err = r.overview()
	case at.path == studyPath:
		v, err = r.studyAt(at)
	case kind == "experiment" && notNumber == nil:
		v, err = r.experiment(id)
	case kind == "race" && notNumber == nil:
		v, err = r.race(id)
	default:
		err = fault.Inputf("there is no such page")
	}
	v.site, v.address = s, at
	return v, err
}

// Running reports whether the page may change although the database does not, as when a process is killed.
func (v View) Running() bool { return v.running }
