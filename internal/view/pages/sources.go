package pages

import (
	"encoding/json"
	"fmt"
	"slices"

	"scplab/internal/results/analysis"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/results/watch"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/store"
)

// query is the table that a named query gives for some experiments, or for some races.
func (r reader) query(name string, ids []int64) *source {
	return r.queryOf(name, ids, func() (analysis.Selection, error) { return analysis.Select(r.ctx, r.db, ids) })
}

// queryOf is query for a caller that has the experiments' selection anyway.
func (r reader) queryOf(name string, ids []int64, selection func() (analysis.Selection, error)) *source {
	a, err := watch.Named(name)
	s := &source{about: a.Purpose, layout: printout.LayoutOf(name)}
	if s.layout.Title == "" {
		s.layout = table.Layout{Title: a.Purpose}
	}
	arguments, parameter := analysis.Arguments{}, "experiments"
	if a.OfRaces() {
		parameter = "races"
	}
	if slices.Contains(a.Parameters, "running") {
		arguments["running"] = jsonOf(r.running)
	}
	s.sql, s.arguments = withBinding(a.SQL, parameter, ids), arguments
	s.read = func() (tabular.Sheet, error) {
		if err != nil {
			return tabular.Sheet{}, err
		}
		result, err := a.Run(r.ctx, r.db, ids, arguments)
		if err == nil {
			result, err = a.WithCaveats(r.ctx, r.db, result, arguments, selection)
		}
		if err != nil {
			return tabular.Sheet{}, err
		}
		return result.Sheet()
	}
	return s
}

func jsonOf(ids []int64) string {
	text, _ := json.Marshal(append([]int64{}, ids...)) // numbers always encode
	return string(text)
}

// withBinding says beneath a query which ids it was given.
func withBinding(sql, parameter string, ids []int64) string {
	const most = 200
	if len(ids) > most {
		return fmt.Sprintf("%s\n-- Here :%s holds %d ids, from %d to %d.", sql, parameter, len(ids), slices.Min(ids), slices.Max(ids))
	}
	return fmt.Sprintf("%s\n-- Here :%s is '%s'.", sql, parameter, jsonOf(ids))
}

// experiments lists some experiments. There may be very many, so a page at first reads only those that it shows.
func (r reader) experiments(ids []int64) *source {
	s := r.query("experiments", ids)
	s.layout.Chosen = []string{
		"experiment", "instance", "variant", "seed", "status", "progress", "cost", "lower_bound", "stop", "seconds", "verification", "failed_runs", "study",
	}
	first := slices.Concat(r.runningOf(ids), slices.DeleteFunc(slices.Clone(ids[:min(len(ids), usualRows)]), r.isRunning))
	s.preview, s.total = r.query("experiments", first).read, len(ids)
	return s
}

// explainCosts adds to a table about some experiments what a cost is under a limit, if any of them has one.
func (r reader) explainCosts(s *source, ids []int64) {
	// An error is dropped here, since reading the table itself will report it.
	if asking, err := answer.AskingOf(r.ctx, r.db, ids); err == nil && asking.Caps {
		s.about += " " + answer.CostUnderLimit
	}
}

func (r reader) isRunning(id int64) bool { return slices.Contains(r.running, id) }

func (r reader) runningOf(ids []int64) []int64 {
	return slices.DeleteFunc(slices.Clone(ids), func(id int64) bool { return !r.isRunning(id) })
}

func (r reader) raceIDs(wanted func(store.RaceState) bool) (ids []int64) {
	for _, race := range r.races {
		if wanted(race) {
			ids = append(ids, race.ID)
		}
	}
	return ids
}

func (r reader) raceList(ids []int64) section {
	races := r.query("race-list", ids)
	races.layout.Chosen = []string{"race", "progress", "status", "solver", "budget", "failed_runs", "winner", "study", "note"}
	return section{id: "races", title: "Races", table: races, optional: true}
}

func (r reader) anyRacing(ids []int64) bool {
	return r.raceIDs(func(race store.RaceState) bool { return race.Status == store.Running && slices.Contains(ids, race.ID) }) != nil
}
