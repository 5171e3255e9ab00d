package store

import (
	"context"
	"errors"
	"slices"
	"strings"

	"scplab/internal/wording"
)

// successor is a finished copy that is about to take the place of a file.
type successor struct {
	path string
	// working is true if it was made from a database that is written to, rather than from a backup.
	working bool
}

// losses says in words what the database at a path holds and next lacks. It is empty if nothing would be lost.
func losses(ctx context.Context, path string, next *successor) (string, error) {
	old, err := Open(ctx, path)
	if errors.Is(err, errEmpty) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	defer old.Close()
	c := &comparison{ctx: ctx, old: old}
	if next != nil {
		if c.next, err = Open(ctx, next.path); err != nil {
			return "", err
		}
		defer c.next.Close()
		c.superseded = next.working && old.isUntouchedCopy(ctx)
	}
	c.compareExperiments()
	c.compareRaces()
	c.compareImports()
	var words []string
	for _, kind := range []struct {
		count        int
		before, noun string
	}{
		{c.experiments, "", "experiment"}, {c.races, "", "race"}, {c.experimentRuns, "runs of ", "experiment"}, {c.raceRuns, "runs of ", "race"},
		{c.notes, "", "note"}, {c.imports, "", "imported result"}, {c.bestKnown, "", "best known cost"}, {c.matrices, "the content of ", "instance"},
	} {
		if kind.count > 0 {
			words = append(words, kind.before+wording.Count(kind.count, kind.noun))
		}
	}
	return strings.Join(words, ", "), c.err
}

// isUntouchedCopy goes by the journal: a copy has a rollback journal until its first writer, who on a local disk changes to WAL.
func (s *Store) isUntouchedCopy(ctx context.Context) bool {
	return networkFileSystem(s.path) == "" && !s.usesWAL(ctx)
}

// comparison counts what one database has and another lacks. It keeps its first error.
type comparison struct {
	ctx       context.Context
	old, next *Store // next is nil if no database follows
	// superseded is true if old is a backup and next a copy of the working database. A note or an imported figure
	// that differs was then changed on purpose, and does not count as lost.
	superseded bool
	err        error

	experiments, races, experimentRuns, raceRuns, notes, imports, bestKnown, matrices int
}

func rowsOf[T any](c *comparison, from *Store, query string, args ...any) (rows []T) {
	if c.err == nil && from != nil {
		c.err = from.query(c.ctx, &rows, query, args...)
	}
	return rows
}

// holding is an experiment or a race.
type holding struct {
	ID int64
	// Identity is what a merge knows it by. Birth is the same in all copies of one record, also after a rename or a longer time limit.
	Identity, Birth, Note string
	// Measures of an experiment's progress, compared in this order.
	Generations, Pending int
	Draft                float64
}

// pair finds the old database's experiments or races in the next, and counts those that it lacks and their notes.
func (c *comparison) pair(query string, missing *int) (pairs [][2]holding) {
	byIdentity, byBirth := map[string]holding{}, map[string]holding{}
	for _, h := range rowsOf[holding](c, c.next, query) {
		byIdentity[h.Identity], byBirth[h.Birth] = h, h
	}
	for _, old := range rowsOf[holding](c, c.old, query) {
		next, sameRecord := byBirth[old.Birth]
		if !sameRecord {
			next = byIdentity[old.Identity]
		}
		if next.ID == 0 {
			*missing++
			continue
		}
		reworded := c.superseded && sameRecord && next.Note != ""
		if !reworded && joinNotes(next.Note, old.Note) != next.Note {
			c.notes++
		}
		pairs = append(pairs, [2]holding{old, next})
	}
	return pairs
}

func (c *comparison) compareExperiments() {
	// An experiment with only failed runs counts as not started, as it does in a merge.
	pairs := c.pair(`
		SELECT e.id, json_array(i.hash, study, settings_hash, seed) AS identity, coalesce(note, '') AS note,
		       json_array(e.id, i.hash, seed, created_at, command, solver, mode, iif(time_limit IS NULL, settings_hash, '')) AS birth,
		       generations_done * EXISTS (SELECT 1 FROM runs WHERE experiment_id = e.id AND error IS NULL) AS generations,
		       (SELECT count(*) FROM pending_runs JOIN runs USING (experiment_id, generation, slot) WHERE experiment_id = e.id AND error IS NULL) AS pending,
		       coalesce((SELECT cost FROM drafts WHERE experiment_id = e.id), 1e300) AS draft
		FROM experiments e JOIN instances i ON i.id = e.instance_id`, &c.experiments)
	// Copies that ran under a time limit or different versions differ in the generations that both have.
	const sums = `
		SELECT (SELECT json_array(count(*), total(cost), total(evaluations), total(work)) FROM runs
		        WHERE experiment_id = value ->> ? AND generation <= value ->> 2) FROM json_each(?) ORDER BY key`
	shared := make([][3]int64, len(pairs))
	for k, p := range pairs {
		shared[k] = [3]int64{p[0].ID, p[1].ID, int64(p[0].Generations)}
	}
	old, next := rowsOf[string](c, c.old, sums, 0, asJSON(shared)), rowsOf[string](c, c.next, sums, 1, asJSON(shared))
	progress := func(h holding) []float64 { return []float64{float64(h.Generations), float64(h.Pending), -h.Draft} }
	for k, p := range pairs {
		if c.err == nil && (old[k] != next[k] || slices.Compare(progress(p[0]), progress(p[1])) > 0) {
			c.experimentRuns++
		}
	}
}

func (c *comparison) compareRaces() {
	for _, p := range c.pair(`
		SELECT id, json_array(study, digest, seed) AS identity, json_array(id, digest, seed, created_at, command) AS birth, coalesce(note, '') AS note
		FROM races`, &c.races) {
		if !holdsAll(rowsOf[string](c, c.next, finishedRaceRuns, p[1].ID), rowsOf[string](c, c.old, finishedRaceRuns, p[0].ID)) {
			c.raceRuns++
		}
	}
}

func (c *comparison) compareImports() {
	// lacking counts the things of the old database that have a fact which the next one lacks.
	lacking := func(query string, args ...any) int {
		type fact struct{ Thing, Fact string }
		kept, lost := map[fact]bool{}, map[string]bool{}
		for _, f := range rowsOf[fact](c, c.next, query, args...) {
			kept[f] = true
		}
		for _, f := range rowsOf[fact](c, c.old, query, args...) {
			if !kept[f] {
				lost[f.Thing] = true
			}
		}
		return len(lost)
	}
	c.imports = lacking(`
		SELECT json_array(source, method, instance) AS thing, iif(?, '', json_array(figure.key, figure.value)) AS fact
		FROM published, json_each(json_array(best, mean, seconds, seeds)) figure WHERE figure.value IS NOT NULL`, c.superseded)
	if c.experiments+c.races == 0 { // or else their instances would be counted too
		c.bestKnown = lacking(`SELECT hash AS thing, iif(?, '', best_known) AS fact FROM instances WHERE best_known IS NOT NULL`, c.superseded)
		c.matrices = lacking(`SELECT hash AS thing, '' AS fact FROM instances WHERE id IN (SELECT instance_id FROM matrices UNION SELECT instance_id FROM questions WHERE data IS NOT NULL)`)
	}
}
