package lab

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/lab/find"
	"scplab/store"
)

// ErrNoneChosen is the error of a choice whose words each match something, but not together.
var ErrNoneChosen = fault.Inputf("there is no such experiment or race")

// Choice picks experiments and races by what a user typed. The zero Choice picks everything.
type Choice struct {
	// Filter's Instances may still be files, or hold commas.
	store.Filter
	Races []int64
}

// In returns what the choice picks in each of some databases. A word need not
// match in all of them, but it is an error if it matches in none, or if a choice other than the zero one picks nothing.
func (c Choice) In(ctx context.Context, dbs ...*store.Store) ([]store.Selection, error) {
	if len(dbs) > 1 && len(c.Experiments)+len(c.Races) > 0 {
		return nil, fault.Inputf("each database has ids of its own, so --experiment and --race need a single one")
	}
	if len(c.Races) > 0 && !c.fitsRaces() {
		return nil, fault.Inputf("races are picked by --race, --study and --solver alone")
	}
	c.Instances = splitInstances(ctx, dbs, c.Instances)
	searches := make([]*search, len(dbs))
	for k, db := range dbs {
		searches[k] = newSearch(ctx, db, c.Filter)
	}
	for _, word := range c.words() {
		var misses []error
		for _, s := range searches {
			if err := s.learn(ctx, word); errors.Is(err, store.ErrInput) {
				misses = append(misses, err)
			} else if err != nil {
				return nil, err
			}
		}
		if len(misses) == len(dbs) {
			return nil, errors.Join(misses...)
		}
	}
	picked, found := make([]store.Selection, len(dbs)), false
	var miss error
	for k, s := range searches {
		var err error
		if picked[k], err = s.pick(ctx, c); errors.Is(err, store.ErrInput) {
			miss = cmp.Or(miss, err)
		} else if err != nil {
			return nil, err
		}
		found = found || len(picked[k].Experiments)+len(picked[k].Races) > 0
	}
	if !found && len(c.words())+len(c.Experiments)+len(c.Races) > 0 {
		return nil, cmp.Or(miss, ErrNoneChosen)
	}
	return picked, nil
}

// fitsRaces reports whether a race can pass: it has no instance of its own, no mode, no label and no experiment's id.
func (c Choice) fitsRaces() bool {
	return len(c.Instances)+len(c.Modes)+len(c.Labels)+len(c.Experiments) == 0
}

// words takes the choice apart into filters of one word each. Ids are left out.
func (c Choice) words() (words []store.Filter) {
	for study := range slices.Chunk(c.Studies, 1) {
		words = append(words, store.Filter{Studies: study})
	}
	for solver := range slices.Chunk(c.Solvers, 1) {
		words = append(words, store.Filter{Solvers: solver})
	}
	for mode := range slices.Chunk(c.Modes, 1) {
		words = append(words, store.Filter{Modes: mode})
	}
	for label := range slices.Chunk(c.Labels, 1) {
		words = append(words, store.Filter{Labels: label})
	}
	for instance := range slices.Chunk(c.Instances, 1) {
		words = append(words, store.Filter{Instances: instance})
	}
	return words
}

// search is a choice's way through one database.
type search struct {
	db *store.Store
	// known has the words that some experiment of the database matches.
	known store.Filter
	// matched are the experiments that pass the whole filter, if every word of it matches some.
	matched []int64
}

// newSearch tries the whole filter first, which spares a large database a pass for each word.
// If that fails, the search word by word finds the reason again.
func newSearch(ctx context.Context, db *store.Store, whole store.Filter) *search {
	s := &search{db: db}
	var err error
	if whole.Instances, err = find.InstanceFilter(ctx, db, whole.Instances); err == nil {
		s.matched, _ = db.Select(ctx, whole)
	}
	return s
}

// learn notes a word that experiments match. It returns a store.ErrInput if no race matches it either.
func (s *search) learn(ctx context.Context, word store.Filter) (err error) {
	if len(s.matched) > 0 {
		return nil
	}
	if word.Instances, err = find.InstanceFilter(ctx, s.db, word.Instances); err != nil {
		return err
	}
	if _, err = s.db.Select(ctx, word); err == nil {
		k := &s.known
		k.Studies, k.Solvers = append(k.Studies, word.Studies...), append(k.Solvers, word.Solvers...)
		k.Labels = append(k.Labels, word.Labels...)
		k.Modes, k.Instances = append(k.Modes, word.Modes...), append(k.Instances, word.Instances...)
	} else if (Choice{Filter: word}).fitsRaces() {
		if _, miss := s.db.SelectRaces(ctx, store.RaceFilter{Studies: word.Studies, Solvers: word.Solvers}); miss == nil {
			return nil
		}
	}
	return err
}

// pick may return races beside an error that says why no experiment matches.
func (s *search) pick(ctx context.Context, c Choice) (picked store.Selection, err error) {
	if c.fitsRaces() {
		states, err := s.db.SelectRaces(ctx, store.RaceFilter{IDs: c.Races, Studies: c.Studies, Solvers: c.Solvers, Lenient: len(c.Races) == 0})
		if err != nil {
			return picked, err
		}
		for _, state := range states {
			picked.Races = append(picked.Races, state.ID)
		}
	}
	if len(c.Races) > 0 {
		return picked, nil
	}
	if len(s.matched) > 0 {
		picked.Experiments = s.matched
		return picked, nil
	}
	// A list whose words are all unknown here matches nothing, whereas an empty one would match everything.
	emptied := func(asked, known []string) bool { return len(asked) > 0 && len(known) == 0 }
	f := s.known
	if emptied(c.Studies, f.Studies) || emptied(c.Solvers, f.Solvers) || emptied(c.Modes, f.Modes) || emptied(c.Instances, f.Instances) || emptied(c.Labels, f.Labels) {
		return picked, nil
	}
	f.Experiments = c.Experiments
	picked.Experiments, err = s.db.Select(ctx, f)
	return picked, err
}

// splitInstances takes a list of instances apart at its commas, so that each may be in another database.
// A word stays whole if it is a file or a name in one of them.
func splitInstances(ctx context.Context, dbs []*store.Store, words []string) (split []string) {
	for _, word := range words {
		whole := find.IsFile(word) || slices.ContainsFunc(dbs, func(db *store.Store) bool {
			named, _ := db.Instances(ctx, word) // a database that cannot be read fails again at the next step
			return len(named) > 0
		})
		if whole {
			split = append(split, word)
		} else {
			split = append(split, strings.Split(word, ",")...)
		}
	}
	return split
}
