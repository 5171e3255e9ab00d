package store

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"scplab/internal/fault"
)

// Filter picks experiments. Each list that is not empty must hold their value.
type Filter struct {
	// Instances are names, patterns such as scp4*, or the starts of hashes.
	Instances               []string
	Solvers, Modes, Studies []string
	Experiments             []int64
	// Labels may each be a list with commas.
	Labels []string
}

type candidate struct {
	ID int64
	*kind
}

type kind struct {
	Instance, Solver, Mode, Study string
	IDs                           string
}

// Select returns the ids of the experiments that pass a filter, in order. If a
// word of the filter matches nothing, the error says what there is instead.
func (s *Store) Select(ctx context.Context, f Filter) ([]int64, error) {
	if len(f.Instances)+len(f.Solvers)+len(f.Modes)+len(f.Studies)+len(f.Experiments)+len(f.Labels) == 0 {
		return s.allExperiments(ctx)
	}
	left, err := s.candidates(ctx)
	if err != nil {
		return nil, err
	}
	instances, err := s.instanceNames(ctx, f.Instances)
	if err != nil {
		return nil, err
	}
	labelOf, labels, err := s.labelsFor(ctx, f.Labels)
	if err != nil {
		return nil, err
	}
	experiments := make([]string, len(f.Experiments))
	for k, id := range f.Experiments {
		experiments[k] = strconv.FormatInt(id, 10)
	}
	all, where := left, "in "+s.name
	for _, test := range []struct {
		what   string
		wanted []string
		value  func(candidate) string
	}{
		{"experiment", experiments, func(c candidate) string { return strconv.FormatInt(c.ID, 10) }},
		{"study", f.Studies, func(c candidate) string { return c.Study }},
		{"instance", instances, func(c candidate) string { return c.Instance }},
		{"solver", f.Solvers, func(c candidate) string { return c.Solver }},
		{"mode", f.Modes, func(c candidate) string { return c.Mode }},
		{"label", labels, func(c candidate) string { return labelOf[c.ID] }},
	} {
		if len(test.wanted) == 0 {
			continue
		}
		wanted, present := setOf(test.wanted), distinct(all, test.value)
		for _, word := range test.wanted {
			if !present.has[word] {
				return nil, nothingMatches(test.what, word, "in "+s.name, slices.DeleteFunc(present.list, func(v string) bool { return v == "" }))
			}
		}
		before := left
		if left = slices.DeleteFunc(slices.Clone(left), func(c candidate) bool { return !wanted.has[test.value(c)] }); len(left) == 0 {
			return nil, nothingMatches(test.what, test.wanted[0], where, distinct(before, test.value).list)
		}
		where += " for " + test.what + " " + fault.List(test.wanted)
	}
	ids := make([]int64, len(left))
	for k, c := range left {
		ids[k] = c.ID
	}
	return ids, nil
}

func (s *Store) allExperiments(ctx context.Context) ([]int64, error) {
	// Unless some were deleted, the ids are 1 to their number, which SQLite knows without reading each.
	var counts []int64
	if err := s.query(ctx, &counts, `SELECT count FROM (SELECT count(*) AS count FROM experiments) WHERE count = (SELECT max(id) FROM experiments)`); err != nil {
		return nil, err
	}
	if len(counts) > 0 {
		ids := make([]int64, counts[0])
		for k := range ids {
			ids[k] = int64(k + 1)
		}
		return ids, nil
	}
	var list []string
	if err := s.query(ctx, &list, `SELECT coalesce(group_concat(id), '') FROM experiments`); err != nil {
		return nil, err
	}
	ids, err := integers(list[0])
	slices.Sort(ids)
	return ids, err
}

// candidates lists all experiments in order. The grouping follows the index experiment_kinds.
func (s *Store) candidates(ctx context.Context) (all []candidate, err error) {
	var kinds []*kind
	err = s.query(ctx, &kinds, `
		SELECT (SELECT name FROM instances WHERE id = instance_id) AS instance, solver, mode, study, group_concat(id) AS ids
		FROM experiments GROUP BY solver, mode, instance_id, study`)
	if err != nil {
		return nil, err
	}
	for _, k := range kinds {
		ids, err := integers(k.IDs)
		if err != nil {
			return nil, err
		}
		for _, id := range ids {
			all = append(all, candidate{id, k})
		}
	}
	slices.SortFunc(all, func(a, b candidate) int { return cmp.Compare(a.ID, b.ID) })
	return all, nil
}

// instanceNames expands patterns and aliases, and leaves a word that matches nothing as it is.
func (s *Store) instanceNames(ctx context.Context, words []string) (names []string, err error) {
	for _, word := range words {
		found, err := s.Instances(ctx, word)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			names = append(names, word)
		}
		for _, instance := range found {
			names = append(names, instance.Name)
		}
	}
	return names, nil
}
