package store

import (
	"context"
	"database/sql"
	"fmt"

	"scplab/algo/scp"
)

// Flaw is something wrong in a database.
// It is for scplab's own use.
type Flaw struct {
	Experiment int64 // 0 if it is the file's
	Detail     string
}

// maxFlaws is how many flaws of one kind are listed.
const maxFlaws = 20

// CheckFile runs SQLite's own checks of the file and of its foreign keys, and then checks any coordinates.
// It is for scplab's own use.
func (s *Store) CheckFile(ctx context.Context) ([]Flaw, error) {
	var flaws []Flaw
	err := s.query(ctx, &flaws, `
		SELECT integrity_check AS detail FROM (SELECT * FROM pragma_integrity_check LIMIT 20) WHERE integrity_check <> 'ok'
		UNION ALL
		SELECT 'a row of ' || "table" || ' refers to a missing row of ' || parent FROM pragma_foreign_key_check GROUP BY "table", parent`)
	if err != nil || flaws != nil {
		return flaws, err
	}
	return s.checkPlaces(ctx)
}

// audits each select an experiment and a detail for every breach of one rule.
// Each is one statement, and so sees one snapshot while others write.
var audits = []string{
	`SELECT id, 'its generations are not numbered 1 to ' || generations_done || ' without gaps' FROM e
	 WHERE (SELECT count(slots) <> generations_done OR coalesce(max(generation), 0) > generations_done + (status <> 'done')
	            OR coalesce(max(generation) FILTER (WHERE slots IS NOT NULL), 0) <> generations_done
	        FROM generations WHERE experiment_id = e.id)
	    OR stop = 'budget' AND generations_done IS NOT generations`,

	// A time limit that has since been raised may have cut any generation short.
	`SELECT id, 'generation ' || generation || ' has a gap in its slots' FROM e JOIN generations g ON g.experiment_id = id
	 WHERE slots IS NOT NULL AND (
	       (SELECT count(*) <> slots OR max(slot) <> slots FROM runs WHERE experiment_id = id AND generation = g.generation)
	    OR slots <> population AND (generation < generations_done OR coalesce(stop, 'budget') = 'budget' AND status <> 'failed')
	       AND time_limit IS NULL)`,

	`SELECT id, 'generation ' || generation || ', slot ' || slot || ' lacks its run, or has missing or impossible genes'
	 FROM e JOIN chromosomes c ON c.experiment_id = id LEFT JOIN runs r USING (experiment_id, generation, slot)
	 WHERE r.slot IS NULL OR json_array_length(gene_bounds) <> (
	       SELECT count(*) FROM bounds b CROSS JOIN genes g
	       WHERE b.id = e.id AND (g.experiment_id, g.generation, g.slot, g.name) = (e.id, c.generation, c.slot, b.name)
	         AND value BETWEEN low AND high)`,

	`SELECT id, 'generation ' || generation || ', slot ' || slot || ' has the cost ' || coalesce(r.cost, 'NULL')
	            || ', but its cover has ' || coalesce(s.cost, 'none')
	 FROM e JOIN runs r ON r.experiment_id = id LEFT JOIN solutions s ON s.experiment_id = id AND s.digest = r.solution
	 WHERE r.cost IS NOT s.cost AND (r.solution IS NOT NULL OR runner IS NULL AND given IS NULL)`,

	`SELECT id, 'generation ' || generation || ', slot ' || slot || ' has a fitness that does not follow from its cost'
	 FROM e JOIN runs r ON r.experiment_id = id JOIN chromosomes USING (experiment_id, generation, slot)
	 WHERE (fitness IS NULL) <> (r.cost IS NULL)
	    OR abs(fitness - r.cost - fct * iif(penalty = 'time', r.seconds, r.work)) > 1e-14 * abs(fitness)`,

	`SELECT id, 'the figures of generation ' || generation || ' do not follow from its runs' FROM e JOIN generations g ON g.experiment_id = id
	 WHERE slots IS NOT NULL AND (
	       SELECT min(cost) IS NOT best_cost OR count(cost) <> scored OR min(fitness) IS NOT best_fitness
	           OR abs(avg(fitness) - mean_fitness) > 1e-9 * max(abs(fitness))
	       FROM runs JOIN chromosomes USING (experiment_id, generation, slot) WHERE experiment_id = id AND generation = g.generation)`,

	`SELECT id, 'its cost ' || coalesce(e.cost, 'NULL') || ' is not that of its cover, its best run and its last improvement'
	 FROM e LEFT JOIN solutions s ON s.experiment_id = id AND s.digest = e.solution
	 WHERE e.cost IS NOT s.cost AND (e.solution IS NOT NULL OR runner IS NULL AND given IS NULL)
	    OR e.cost IS NOT (SELECT coalesce(min(cost), given ->> 'cost') FROM improvements WHERE experiment_id = id)
	    OR e.cost IS NOT (SELECT min(cost) FROM (SELECT best_cost AS cost FROM generations WHERE experiment_id = id
	                                             UNION ALL SELECT cost FROM improvements WHERE experiment_id = id AND generation IS NULL))`,

	`SELECT id, 'its lower bound is above its cost, or is not that of its runs' FROM e
	 WHERE lower_bound > cost
	    OR lower_bound IS NOT (SELECT max(lower_bound) FROM runs WHERE experiment_id = id AND generation <= generations_done)`,

	`SELECT id, 'it claims a proof, but its cost ' || coalesce(cost, 'NULL') || ' is not its lower bound ' || coalesce(lower_bound, 'NULL') FROM e
	 WHERE stop = 'proof' AND cost IS NOT coalesce(lower_bound, 0)`,

	`SELECT id, 'it claims that no cover exists, but ' || iif(instance_id IN (SELECT instance_id FROM questions), 'one is stored', 'its instance is plain') FROM e
	 WHERE stop = 'infeasible' AND (instance_id NOT IN (SELECT instance_id FROM questions)
	                                OR instance_id IN (SELECT instance_id FROM experiments WHERE solution IS NOT NULL))`,

	`SELECT id, 'its lower bound ' || lower_bound || ' is above the cost ' || least || ' of a stored cover of its instance'
	 FROM e JOIN (SELECT instance_id, min(cost) AS least FROM experiments WHERE solution IS NOT NULL GROUP BY 1) USING (instance_id)
	 WHERE lower_bound > least`,

	`SELECT id, 'its ' || evaluations || ' evaluations do not fit its limit of ' || evaluation_limit FROM e
	 WHERE evaluations > evaluation_limit AND stop IS NOT 'overrun' OR stop = 'evaluations' AND evaluations IS NOT evaluation_limit`,

	// A cover that no stored run found counts as one evaluation, unless a warm start brought it.
	`SELECT id, 'its evaluations or work are not the sums over its runs' FROM e
	 WHERE (SELECT e.evaluations - total(evaluations) <> (
	                   SELECT count(*) FROM improvements i WHERE i.experiment_id = id AND i.generation IS NULL AND i.evaluations > 0)
	            OR abs(e.work - total(work)) > 1e-9 * e.work
	        FROM runs WHERE experiment_id = id AND generation <= generations_done)`,

	`SELECT id, 'the improvement to ' || cost || ' does not fit its run or its neighbours' FROM (
	     SELECT id, i.cost, r.cost AS run_cost, i.generation,
	            lag(i.cost) OVER line AS before, (i.generation, i.slot) IS (lead(i.generation) OVER line, lead(i.slot) OVER line) AS goes_on
	     FROM e JOIN improvements i ON i.experiment_id = id LEFT JOIN runs r USING (experiment_id, generation, slot)
	     WINDOW line AS (PARTITION BY id ORDER BY i.evaluations))
	 WHERE cost >= before OR generation IS NOT NULL AND NOT goes_on AND cost IS NOT run_cost`,
}

// Audit checks that the rows of some experiments have no gaps and agree with each other.
// It is for scplab's own use.
func (s *Store) Audit(ctx context.Context, ids []int64) (flaws []Flaw, err error) {
	for _, audit := range audits {
		var found []Flaw
		err := s.query(ctx, &found, fmt.Sprintf(`
			WITH e AS NOT MATERIALIZED (SELECT * FROM experiments WHERE id IN (SELECT value FROM json_each(?))),
			bounds AS MATERIALIZED (
				SELECT e.id, value ->> 'name' AS name, value ->> 'low' AS low, value ->> 'high' AS high FROM e, json_each(gene_bounds)),
			breaches (experiment, detail) AS (%s)
			SELECT * FROM breaches LIMIT %d`, audit, maxFlaws), asJSON(notNil(ids)))
		if err != nil {
			return nil, err
		}
		flaws = append(flaws, found...)
	}
	return flaws, nil
}

// CheckCovers verifies an experiment's stored covers and their costs, and returns how many there are.
// It is for scplab's own use.
func (s *Store) CheckCovers(ctx context.Context, id int64, in *scp.Instance) (count int, flaws []Flaw, err error) {
	rows, err := s.Query(ctx, `
		SELECT digest, cost, cover FROM solutions WHERE experiment_id = :id
		UNION ALL SELECT '', cost, cover FROM drafts WHERE experiment_id = :id
		UNION ALL SELECT '', cost, cover FROM alternatives WHERE experiment_id = :id`, sql.Named("id", id))
	if err != nil {
		return 0, nil, err
	}
	defer rows.Close()
	for ; rows.Next(); count++ {
		var key, text string
		var cost float64
		if err := rows.Scan(&key, &cost, &text); err != nil {
			return count, flaws, err
		}
		if err := checkCover(in, key, cost, text); err != nil && len(flaws) < maxFlaws {
			flaws = append(flaws, Flaw{id, fmt.Sprintf("the cover %q, stored with the cost %v, is wrong: %v", key, cost, err)})
		}
	}
	if err := rows.Err(); err != nil || flaws != nil || in.Plain() {
		return count, flaws, s.Explain(err)
	}
	flaws, err = s.checkFigures(ctx, id, in)
	return count, flaws, err
}

// checkFigures compares what an experiment's best cover spends and covers with what is stored.
func (s *Store) checkFigures(ctx context.Context, id int64, in *scp.Instance) (flaws []Flaw, err error) {
	var rows []struct {
		Cover          jsonText[scp.Cover]
		Spent, Covered float64
	}
	err = s.query(ctx, &rows, `SELECT cover, spent, covered FROM results JOIN best_covers USING (experiment) WHERE experiment = ?`, id)
	for _, row := range rows {
		if _, wrong := in.Verify(row.Cover.V); wrong != nil {
			continue // it was changed just now, and the next check tells
		}
		if f := in.Measure(row.Cover.V); f.Spent != row.Spent || f.Covered != row.Covered {
			flaws = append(flaws, Flaw{id, fmt.Sprintf("its cover spends %v and covers %v, not %v and %v", f.Spent, f.Covered, row.Spent, row.Covered)})
		}
	}
	return flaws, err
}

func checkCover(in *scp.Instance, key string, stored float64, text string) error {
	var cover scp.Cover
	if err := cover.UnmarshalJSON([]byte(text)); err != nil {
		return err
	}
	switch cost, err := in.Verify(cover); {
	case err != nil:
		return err
	case cost != stored:
		return fmt.Errorf("it costs %v", cost)
	case key != "" && key != digest([]byte(text)):
		return fmt.Errorf("its digest is %s", digest([]byte(text)))
	}
	return nil
}

// Unverified counts the runs of some experiments that have a cost but no cover.
// It is for scplab's own use.
func (s *Store) Unverified(ctx context.Context, ids []int64) (int, error) {
	var counts []int
	err := s.query(ctx, &counts, `
		SELECT count(*) FROM experiments e JOIN runs r ON r.experiment_id = id
		WHERE id IN (SELECT value FROM json_each(?)) AND coalesce(runner, given) IS NOT NULL AND r.cost IS NOT NULL AND r.solution IS NULL`, asJSON(notNil(ids)))
	if err != nil {
		return 0, err
	}
	return counts[0], nil
}
