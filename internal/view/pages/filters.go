package pages

import (
	"maps"
	"slices"
	"sync"

	"scplab/internal/fault"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// filters is the form at the top of a study.
type filters struct {
	Lists    []list
	Variants []option
	// Kept are the other parameters of the address, which the form must send again.
	Kept    [][2]string
	Cleared string
	// Problem says why nothing passes the filters.
	Problem string
}

type list struct {
	Name    string
	Options []option
}

type option struct {
	Value  string
	Chosen bool
}

var listed = []string{"instance", "solver", "mode"}

func optionsOf(values, chosen []string) (options []option) {
	for _, value := range values {
		options = append(options, option{value, slices.Contains(chosen, value)})
	}
	return options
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
		choices.Rows = slices.DeleteFunc(choices.Rows, func(row []tabular.Cell) bool { return !slices.Contains(names, choices.Cell(row, "study").String()) })
	}
	ids, err := r.db.Select(r.ctx, store.Filter{Studies: studies, Instances: at.all("instance"), Solvers: at.all("solver"), Modes: at.all("mode")})
	if err != nil && len(choices.Rows) == 0 { // no other filter would help
		return View{}, err
	}
	form := formOf(at)
	for _, name := range listed {
		if form.Lists = append(form.Lists, list{name, optionsOf(texts(choices, name), at.all(name))}); at.all(name) != nil {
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
	v.filters = func() (*filters, error) {
		found, err := all()
		variants := at.all("variant")
		for _, pool := range found {
			variants = append(variants, pool.Variant)
		}
		slices.Sort(variants)
		form.Variants = optionsOf(slices.Compact(variants), at.all("variant"))
		return form, err
	}
	return v, err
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
