package pages

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"scplab/internal/fault"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// filters is the form at the top of a study.
type filters struct {
	Lists []list
	// Kept are the other parameters of the address, which the form must send again.
	Kept    [][2]string
	Cleared string
	// Problem says why nothing passes the filters.
	Problem string
}

// list is a menu, or with Ticks a list of boxes.
type list struct {
	Name        string
	Options     []option
	Ticks, Used bool
}

type option struct {
	Value  string
	Chosen bool
}

var listed = []string{"instance", "solver", "mode"}

// listOf offers some values, and whatever else the address has chosen, so that the form always says what the page shows.
func listOf(at Address, name string, values []string) list {
	chosen := at.all(name)
	l := list{Name: name, Ticks: name == "variant" || len(chosen) > 1, Used: chosen != nil}
	for _, value := range slices.Compact(slices.SortedFunc(slices.Values(append(values, chosen...)), compareNames)) {
		l.Options = append(l.Options, option{value, slices.Contains(chosen, value)})
	}
	return l
}

// Criterion is a filter in use: what it looks at, and the values that pass.
type Criterion struct {
	Name   string
	Values []string
}

// narrow makes a view say that some filters let only some of all its experiments through.
func (v *View) narrow(criteria []Criterion, some, all int) {
	var named []string
	for _, c := range criteria {
		if len(c.Values) > 0 {
			named = append(named, c.Name+" "+strings.Join(c.Values, " or "))
		}
	}
	if named != nil {
		v.title += " (filtered)"
		v.scope = fmt.Sprintf("Only %s: %d of %s.", strings.Join(named, "; "), some, wording.Count(all, "experiment"))
	}
}

// studyAt is the view of the studies that an address names, or of all, through its filters.
func (r reader) studyAt(at Address) (View, error) {
	names := at.all("study")
	races := r.raceIDs(func(race store.RaceState) bool { return names == nil || slices.Contains(names, race.Study) })
	choices, err := r.query("choices", nil).read()
	if err != nil {
		return View{}, err
	}
	// A study may have nothing but races.
	studies := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return len(choices.Where("study", name).Rows) == 0 && slices.ContainsFunc(r.races, func(race store.RaceState) bool { return race.Study == name })
	})
	if names != nil {
		if len(studies) == 0 {
			return r.studyOf(at, names, nil, races, nil), nil
		}
		choices = ofStudies(choices, names)
	}
	ids, err := r.db.Select(r.ctx, store.Filter{Studies: studies, Instances: at.all("instance"), Solvers: at.all("solver"), Modes: at.all("mode")})
	if err != nil && len(choices.Rows) == 0 { // no other filter would help
		return View{}, err
	}
	form := formOf(at)
	var criteria []Criterion
	for _, name := range listed {
		criteria = append(criteria, Criterion{name, at.all(name)})
		if form.Lists = append(form.Lists, listOf(at, name, choices.Distinct(name))); at.all(name) != nil {
			races = nil
		}
	}
	all := sync.OnceValues(func() ([]store.Pool, error) { return r.db.Pools(r.ctx, ids) })
	pools, picked := all, ids
	if variants := at.all("variant"); variants != nil && err == nil {
		var found []store.Pool
		found, picked, err = ofVariants(all, variants)
		races, pools = nil, func() ([]store.Pool, error) { return found, nil }
	}
	if fault.IsInput(err) {
		form.Problem, err = err.Error(), nil
	}
	v := r.studyOf(at, names, picked, races, pools)
	v.narrow(append(criteria, Criterion{"variant", at.all("variant")}), len(picked), experimentsIn(choices))
	v.filters = func() (*filters, error) {
		found, err := all()
		var variants []string
		for _, pool := range found {
			variants = append(variants, pool.Variant)
		}
		form.Lists = append(form.Lists, listOf(at, "variant", variants))
		// There is no choice among one.
		if form.Lists = slices.DeleteFunc(form.Lists, func(l list) bool { return len(l.Options) < 2 && !l.Used }); len(form.Lists) == 0 {
			return nil, err
		}
		return form, err
	}
	return v, err
}

func ofStudies(sheet tabular.Sheet, names []string) tabular.Sheet {
	sheet.Rows = slices.DeleteFunc(slices.Clone(sheet.Rows), func(row []tabular.Cell) bool { return !slices.Contains(names, sheet.Cell(row, "study").String()) })
	return sheet
}

// experimentsIn counts the experiments of some rows of the query choices.
func experimentsIn(choices tabular.Sheet) (count int) {
	for _, row := range choices.Rows {
		count += int(whole(choices.Cell(row, "experiments")))
	}
	return count
}

func formOf(at Address) *filters {
	rest := at.with("variant", "")
	for _, name := range listed {
		rest = rest.with(name, "")
	}
	form := &filters{}
	if len(rest.query) < len(at.query) {
		form.Cleared = rest.String()
	}
	for _, name := range slices.Sorted(maps.Keys(rest.query)) {
		for _, value := range rest.all(name) {
			form.Kept = append(form.Kept, [2]string{name, value})
		}
	}
	return form
}

// ofVariants keeps the pools of some variants, and lists their experiments.
func ofVariants(all func() ([]store.Pool, error), variants []string) (pools []store.Pool, ids []int64, err error) {
	found, err := all()
	for _, pool := range found {
		if slices.Contains(variants, pool.Variant) {
			pools, ids = append(pools, pool), append(ids, pool.Unfinished...)
			for _, outcome := range pool.Done {
				ids = append(ids, outcome.Experiment)
			}
		}
	}
	if slices.Sort(ids); len(ids) == 0 && err == nil {
		err = fault.Inputf("none of the chosen variants passes the other filters")
	}
	return pools, ids, err
}
