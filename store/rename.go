package store

import (
	"context"
	"strings"

	"scplab/internal/wording"
)

// Rename moves all experiments and races of a study to another, and reports whether that one was there before.
// It refuses if both have the same experiment or race: one would be lost, or a seed would count twice.
// It is for scplab's own use.
func (s *Store) Rename(ctx context.Context, from, to string) (moved Selection, joined bool, err error) {
	if strings.TrimSpace(to) == "" {
		return moved, false, inputErrorf("a study needs a name")
	}
	err = s.write(ctx, func(t *txn) {
		var names []string
		t.list(&names, `SELECT study FROM experiments UNION SELECT study FROM races`)
		studies := setOf(names)
		if !studies.has[from] {
			t.fail(nothingMatches("study", from, "in "+s.name, studies.list))
		} else if from == to {
			t.fail(inputErrorf("the study already has the name %q", to))
		}
		t.refuseTwins("experiment", "instance_id, settings_hash, seed", from, to)
		t.refuseTwins("race", "digest, seed", from, to)
		t.list(&moved.Experiments, `UPDATE experiments SET study = ?2 WHERE study = ?1 RETURNING id`, from, to)
		t.list(&moved.Races, `UPDATE races SET study = ?2 WHERE study = ?1 RETURNING id`, from, to)
		joined = studies.has[to]
		t.spreadLabels()
		t.exec(`
			UPDATE warm_starts SET donors = (
				SELECT json_group_array(json(iif(value ->> 'study' = ?1, json_set(value, '$.study', ?2), value))) FROM json_each(donors))
			WHERE EXISTS (SELECT 1 FROM json_each(donors) WHERE value ->> 'study' = ?1)`, from, to)
	})
	return moved, joined, err
}

// refuseTwins fails if two studies each have an experiment or a race with the same identity, given as its columns.
func (t *txn) refuseTwins(kind, identity, from, to string) {
	var twins struct{ Old, New string }
	if t.get(&twins, `
		WITH pairs AS (
			SELECT a.id AS old, b.id AS new FROM `+kind+`s a JOIN `+kind+`s b USING (`+identity+`) WHERE a.study = ?1 AND b.study = ?2
		), ids AS (
			SELECT 'old' AS side, old AS id FROM pairs UNION ALL SELECT 'new', new FROM pairs
		), spans AS (
			SELECT side, min(id) || iif(count(*) > 1, '-' || max(id), '') AS span
			FROM (SELECT side, id, id - row_number() OVER (PARTITION BY side ORDER BY id) AS island FROM ids)
			GROUP BY side, island ORDER BY min(id)
		)
		SELECT coalesce(group_concat(span) FILTER (WHERE side = 'old'), '') AS old,
		       coalesce(group_concat(span) FILTER (WHERE side = 'new'), '') AS new FROM spans`, from, to) && twins.Old != "" {
		t.fail(inputErrorf("nothing was renamed: %q and %q have %ss with the same settings and seed, which one study cannot hold twice. "+
			"Choose another name, or first delete those of %[1]q (%[4]s) or those of %[2]q (%[5]s)",
			from, to, kind, wording.Hint(t.name, "delete", "--"+kind, twins.Old), wording.Hint(t.name, "delete", "--"+kind, twins.New)))
	}
}
