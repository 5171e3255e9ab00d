package store

import (
	"context"
	"slices"
	"strconv"

	"scplab/internal/fault"
)

// RaceFilter picks races. Each list that is not empty must hold their value.
type RaceFilter struct {
	IDs              []int64
	Studies, Solvers []string
	// Lenient allows words that match no race, since they may be meant for experiments.
	Lenient bool
}

// RaceState is how far a race has come.
type RaceState struct {
	ID            int64
	Study, Solver string
	// Status is Running, Interrupted, Done or Failed.
	Status Status
	// Runs are the finished ones of the Budget of training runs.
	Runs, Budget int
	Note         string
}

// SelectRaces returns the races that pass a filter, in order. If a word of the filter matches nothing, the error says what there is instead.
func (s *Store) SelectRaces(ctx context.Context, f RaceFilter) ([]RaceState, error) {
	var left []RaceState
	err := s.query(ctx, &left, `
		SELECT id, study, solver, iif(status = 'unfinished', 'interrupted', status) AS status, budget, coalesce(note, '') AS note,
			(SELECT count(stop) FROM race_runs WHERE race_id = r.id AND stage = 'train') AS runs
		FROM races r ORDER BY id`)
	if err != nil {
		return nil, err
	}
	ids := make([]string, len(f.IDs))
	for k, id := range f.IDs {
		ids[k] = strconv.FormatInt(id, 10)
	}
	where := "in " + s.name
	for _, test := range []struct {
		what   string
		wanted []string
		value  func(RaceState) string
	}{
		{"race", ids, func(r RaceState) string { return strconv.FormatInt(r.ID, 10) }},
		{"race of the study", f.Studies, func(r RaceState) string { return r.Study }},
		{"race of the solver", f.Solvers, func(r RaceState) string { return r.Solver }},
	} {
		if len(test.wanted) == 0 {
			continue
		}
		wanted, present := setOf(test.wanted), distinct(left, test.value)
		for _, word := range test.wanted {
			if !present.has[word] && !f.Lenient {
				return nil, nothingMatches(test.what, word, where, present.list)
			}
		}
		left = slices.DeleteFunc(left, func(r RaceState) bool { return !wanted.has[test.value(r)] })
		where += " for " + test.what + " " + fault.List(test.wanted)
	}
	for k, race := range left {
		if race.Status == Interrupted && s.racing(race.ID) {
			left[k].Status = Running
		}
	}
	return left, nil
}
