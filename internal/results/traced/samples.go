package traced

import (
	"context"
	"database/sql"
	"encoding/json"

	"scplab/internal/results/scan"
	"scplab/store"
)

// storedMeasures lists the measures in the traces of some experiments, in the order in which they first come.
func storedMeasures(ctx context.Context, db *store.Store, ids []int64) (names []string, err error) {
	all, err := scan.Column[string](ctx, db, `
		SELECT m.key FROM runs r CROSS JOIN traces t USING (experiment_id, generation, slot), json_each(measures) m
		WHERE r.experiment_id IN (SELECT value FROM json_each(:experiments)) AND line = 1
		ORDER BY r.experiment_id, generation, slot, m.id`, store.ExperimentsParameter(ids))
	seen := map[string]bool{}
	for _, name := range all {
		if !seen[name] {
			names, seen[name] = append(names, name), true
		}
	}
	return names, err
}

// Sample is some lines of one run's trace, with the values of one measure.
type Sample struct {
	Points []Point
	// Mean and Greatest are those of all its lines.
	Mean, Greatest float64
}

// Point is a line of a trace that has a value. A trace may lack evaluations or seconds.
type Point struct {
	Iteration            float64
	Evaluations, Seconds *float64
	Value                float64
}

// Samples returns a measure, or the cost if none is named, from each run of an experiment that has it.
// A long trace gives about so many lines at even steps, with the first and the last. With 0 it gives all.
func Samples(ctx context.Context, db *store.Store, id int64, measure string, lines int) (samples []Sample, err error) {
	key, _ := json.Marshal(measure) // as the store writes it
	of := []sql.NamedArg{sql.Named("id", id), sql.Named("path", "$."+string(key))}
	type run struct{ generation, slot int }
	runs, err := scan.All(ctx, db, `
		SELECT generation, slot FROM runs CROSS JOIN traces USING (experiment_id, generation, slot)
		WHERE experiment_id = :id AND line = 1 AND (:path = '$.""' OR measures -> :path IS NOT NULL) ORDER BY generation, slot`,
		func(r *run) []any { return []any{&r.generation, &r.slot} }, of...)
	if err != nil {
		return nil, err
	}
	for _, r := range runs {
		sample, err := sampleOf(ctx, db, append(of, sql.Named("generation", r.generation), sql.Named("slot", r.slot)), lines)
		if err != nil {
			return nil, err
		} else if sample.Points != nil {
			samples = append(samples, sample)
		}
	}
	return samples, nil
}

// sampleOf samples the run and the measure that some parameters name. It has no points if no line has a value.
func sampleOf(ctx context.Context, db *store.Store, run []sql.NamedArg, lines int) (Sample, error) {
	const values = `(SELECT line, iteration, evaluations, seconds, iif(:path = '$.""', cost, measures ->> :path) AS value
		FROM traces WHERE experiment_id = :id AND generation = :generation AND slot = :slot)`
	type whole struct {
		Sample
		first, last, count int
	}
	found, err := scan.All(ctx, db, `SELECT avg(value), max(value), min(line), max(line), count(*) FROM `+values+` WHERE value IS NOT NULL HAVING count(*) > 0`,
		func(w *whole) []any { return []any{&w.Mean, &w.Greatest, &w.first, &w.last, &w.count} }, run...)
	if err != nil || len(found) == 0 {
		return Sample{}, err
	}
	w, step := found[0], 1
	if lines > 0 && w.count == w.last-w.first+1 { // steps could miss all values of a measure that has gaps
		step += w.count / lines
	}
	w.Points, err = scan.All(ctx, db, `
		SELECT iteration, evaluations, seconds, value FROM `+values+`
		WHERE ((line - :first) % :step = 0 OR line = :last) AND value IS NOT NULL ORDER BY line`,
		func(p *Point) []any { return []any{&p.Iteration, &p.Evaluations, &p.Seconds, &p.Value} },
		append(run, sql.Named("first", w.first), sql.Named("step", step), sql.Named("last", w.last))...)
	return w.Sample, err
}
