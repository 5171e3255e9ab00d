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
