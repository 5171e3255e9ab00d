package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"math"
	"strconv"
)

func (t *txn) putTrace(id int64, r Run) {
	if len(r.Trace.Lines) == 0 {
		return
	}
	keys := make([][]byte, len(r.Trace.Measures))
	for k, name := range r.Trace.Measures {
		keys[k], _ = json.Marshal(name) // a string cannot fail
	}
	known := func(value float64) driver.Value { return nullUnless(!math.IsNaN(value), value) }
	lines, text := t.batch(`INSERT INTO traces VALUES (?1, ?2, ?3, ?, ?, ?, ?, ?, ?)`, id, int64(r.Generation), int64(r.Slot)), []byte{}
	for number, line := range r.Trace.Lines {
		text = append(text[:0], '{')
		for k, value := range line.Values {
			if k > 0 {
				text = append(text, ',')
			}
			if text = append(append(text, keys[k]...), ':'); math.IsNaN(value) {
				text = append(text, "null"...)
			} else {
				text = strconv.AppendFloat(text, value, 'g', -1, 64)
			}
		}
		lines.add(int64(number+1), line.Iteration, known(line.Evaluations), known(line.Seconds), known(line.Cost), string(append(text, '}')))
	}
	lines.flush()
}

// TraceMeasures lists the measures in the traces of some experiments, in the order in which they first come.
func (s *Store) TraceMeasures(ctx context.Context, ids []int64) (names []string, err error) {
	err = s.query(ctx, &names, `
		SELECT m.key FROM runs r CROSS JOIN traces t USING (experiment_id, generation, slot), json_each(measures) m
		WHERE r.experiment_id`+listed+` AND line = 1 ORDER BY r.experiment_id, generation, slot, m.id`, asJSON(notNil(ids)))
	return setOf(names).list, err
}

// ExportTraces returns a row for each line of the traces of some experiments. Its last two columns are the line's measures,
// as a JSON object, and on a run's first line the greatest diversity of that run.
func (s *Store) ExportTraces(ctx context.Context, ids []int64) (*sql.Rows, error) {
	return s.Query(ctx, `
		SELECT e.id AS experiment, study, i.name AS instance, solver, mode, label, iif(given IS NULL, seed, given ->> 'seed') AS seed,
		       generation, slot, line, iteration, t.evaluations, t.seconds, t.cost, measures,
		       iif(line = 1, (SELECT max(o.measures ->> 'diversity') FROM traces o
		                      WHERE (o.experiment_id, o.generation, o.slot) = (t.experiment_id, t.generation, t.slot)), NULL) AS widest
		FROM experiments e CROSS JOIN instances i ON i.id = instance_id CROSS JOIN traces t ON t.experiment_id = e.id
		WHERE e.id IN (SELECT value FROM json_each(:experiments)) ORDER BY e.id, generation, slot, line`, ExperimentsParameter(ids))
}

// TraceSample is some lines of one run's trace, with the values of one measure.
type TraceSample struct {
	Points []TracePoint
	// Mean and Greatest are those of all its lines.
	Mean, Greatest float64
}

// TracePoint is a line of a trace that has a value. A trace may lack evaluations or seconds.
type TracePoint struct {
	Iteration            float64
	Evaluations, Seconds *float64
	Value                float64
}

// SampleTraces returns a measure, or the cost if none is named, from each run of an experiment that has it.
// A long trace gives about so many lines at even steps, with the first and the last. With 0 it gives all.
func (s *Store) SampleTraces(ctx context.Context, id int64, measure string, lines int) (samples []TraceSample, err error) {
	key, _ := json.Marshal(measure) // as putTrace writes it
	path := "$." + string(key)
	var runs []struct{ Generation, Slot int }
	err = s.query(ctx, &runs, `
		SELECT generation, slot FROM runs CROSS JOIN traces USING (experiment_id, generation, slot)
		WHERE experiment_id = ?1 AND line = 1 AND (?2 = '$.""' OR measures -> ?2 IS NOT NULL) ORDER BY generation, slot`, id, path)
	if err != nil {
		return nil, err
	}
	const values = `(SELECT line, iteration, evaluations, seconds, iif(?4 = '$.""', cost, measures ->> ?4) AS value
		FROM traces WHERE experiment_id = ?1 AND generation = ?2 AND slot = ?3)`
	for _, r := range runs {
		var whole []struct {
			Mean, Greatest     float64
			First, Last, Count int
		}
		err := s.query(ctx, &whole, `
			SELECT avg(value) AS mean, max(value) AS greatest, min(line) AS first, max(line) AS last, count(*) AS count
			FROM `+values+` WHERE value IS NOT NULL HAVING count(*) > 0`, id, r.Generation, r.Slot, path)
		if err != nil {
			return nil, err
		} else if len(whole) == 0 {
			continue
		}
		w, step := whole[0], 1
		if lines > 0 && w.Count == w.Last-w.First+1 { // steps could miss all values of a measure that has gaps
			step += w.Count / lines
		}
		sample := TraceSample{Mean: w.Mean, Greatest: w.Greatest}
		err = s.query(ctx, &sample.Points, `
			SELECT iteration, evaluations, seconds, value FROM `+values+`
			WHERE ((line - ?5) % ?6 = 0 OR line = ?7) AND value IS NOT NULL ORDER BY line`, id, r.Generation, r.Slot, path, w.First, step, w.Last)
		if err != nil {
			return nil, err
		}
		samples = append(samples, sample)
	}
	return samples, nil
}
