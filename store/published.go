package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
)

// Published is what a publication reports of one method on one instance. A figure that it does not give is nil.
type Published struct {
	Source, Method, Instance   string
	Best, Mean, Seconds, Seeds *float64
	// BestKnown serves for an instance that has none in the database.
	BestKnown *float64 `db:"best_known"`
}

const selectPublished = `SELECT source, method, instance, best, mean, seconds, seeds, best_known FROM published `

// Published lists the imported results of some sources, or of all if none is given, in order of source,
// method and instance. If a source has no results, the error names the sources that there are.
func (s *Store) Published(ctx context.Context, sources ...string) (results []Published, err error) {
	if err := s.query(ctx, &results, selectPublished+`ORDER BY source, method, instance`); err != nil || len(sources) == 0 {
		return results, err
	}
	present := distinct(results, func(p Published) string { return p.Source })
	for _, source := range sources {
		if !present.has[source] {
			return nil, nothingMatches("source", source, "in "+s.name, present.list)
		}
	}
	return slices.DeleteFunc(results, func(p Published) bool { return !slices.Contains(sources, p.Source) }), nil
}

// Import stores results, all or none, and reports for each whether it brought anything new.
// With replace they take the place of all that their sources had. Without, a figure that contradicts a stored one is an error.
// It is for scplab's own use.
func (s *Store) Import(ctx context.Context, results []Published, replace bool) (added []bool, err error) {
	added = make([]bool, len(results))
	return added, s.write(ctx, func(t *txn) {
		if replace {
			for _, source := range distinct(results, func(p Published) string { return p.Source }).list {
				t.exec(`DELETE FROM published WHERE source = ?`, source)
			}
		}
		for k, result := range results {
			added[k] = t.putPublished(result, "Nothing was imported: --replace puts this file in place of all results of that source")
		}
	})
}

// putPublished adds the figures that are not there yet. remedy ends the error about one that differs.
func (t *txn) putPublished(p Published, remedy string) (added bool) {
	var held Published
	if !t.get(&held, selectPublished+`WHERE (source, method, instance) = (?, ?, ?)`, p.Source, p.Method, p.Instance) {
		held = Published{} // sqlx fills in pointers even if there is no row
	}
	join := func(what string, held, given *float64) *float64 {
		if held != nil && given != nil && *held != *given {
			t.fail(inputErrorf("%q on %s from %q is stored with %s %s, not %s. %s", p.Method, p.Instance, p.Source, what,
				strconv.FormatFloat(*held, 'f', -1, 64), strconv.FormatFloat(*given, 'f', -1, 64), remedy))
		}
		added = added || held == nil && given != nil
		return cmp.Or(held, given)
	}
	t.exec(`INSERT OR REPLACE INTO published VALUES (?, ?, ?, ?, ?, ?, ?, ?)`, p.Source, p.Method, p.Instance,
		join("best", held.Best, p.Best), join("mean", held.Mean, p.Mean), join("seconds", held.Seconds, p.Seconds),
		join("seeds", held.Seeds, p.Seeds), cmp.Or(held.BestKnown, p.BestKnown))
	return added
}

// RemovePublished removes the results of a source, and counts them.
// It is for scplab's own use.
func (s *Store) RemovePublished(ctx context.Context, source string) (removed int64, err error) {
	err = s.write(ctx, func(t *txn) { removed = t.exec(`DELETE FROM published WHERE source = ?`, source) })
	return removed, err
}

// mergePublished brings in the part's imported results on the instances of some experiments, or all for nil.
// Results follow their instance if the target has it under another name, and stay off another instance that has its name.
func (m *merger) mergePublished(experiments []int64, count *Merged) {
	var results []Published
	m.read(&results, selectPublished+`WHERE ? OR instance IN (
		SELECT name FROM instances i JOIN experiments e ON e.instance_id = i.id WHERE e.id IN (SELECT value FROM json_each(?)))`,
		experiments == nil, asJSON(notNil(experiments)))
	remedy := fmt.Sprintf("Nothing was merged: the latter is in %s, so remove the wrong one with `scplab import --remove --source TEXT --db FILE`", m.part.name)
	added := map[string]bool{} // by source, each of which counts once
	for _, p := range results {
		var hashes []string
		m.read(&hashes, `SELECT hash FROM instances WHERE name = ?`, p.Instance)
		if len(hashes) > 0 && !m.get(&p.Instance, `SELECT name FROM instances WHERE hash = ?`, hashes[0]) &&
			m.get(new(int), `SELECT 1 FROM instances WHERE name = ?`, p.Instance) {
			p.Instance = DistinctName(p.Instance, hashes[0])
		}
		added[p.Source] = m.putPublished(p, remedy) || added[p.Source]
	}
	for _, isNew := range added {
		if isNew {
			count.Added++
		} else {
			count.Kept++
		}
	}
}
