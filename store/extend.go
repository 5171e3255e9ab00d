package store

import "context"

// Extension gives an experiment a longer time limit.
// It is for scplab's own use.
type Extension struct {
	ID      int64
	Seconds float64
	// Options is the experiment's label with the new limit in it.
	Options string
}

// Extend raises time limits, all or none. A time limit is a setting, so each experiment takes on the identity
// of one that was asked for with the new limit. Those that had run out of time become unfinished.
// It is for scplab's own use.
func (s *Store) Extend(ctx context.Context, extensions []Extension) error {
	return s.write(ctx, func(t *txn) {
		for _, to := range extensions {
			e := s.experiment(t, to.ID)
			if e.Status == Running {
				t.fail(inputErrorf("experiment %d is running: stop it before you change its time limit", e.ID))
			}
			if t.err != nil || e.TimeLimit == 0 || e.TimeLimit >= to.Seconds || e.Mode == Single {
				continue
			}
			e.TimeLimit = to.Seconds
			hash, err := e.hash()
			t.fail(err)
			var twin int64
			if t.get(&twin, `
				SELECT other.id FROM experiments e JOIN experiments other USING (instance_id, study, seed)
				WHERE e.id = ? AND other.settings_hash = ?`, e.ID, hash) {
				t.fail(inputErrorf("with that time limit, experiment %d would be the same as experiment %d: leave one of them out. Nothing was changed", e.ID, twin))
			}
			t.exec(`UPDATE experiments SET time_limit = ?, settings_hash = ?, options = ? WHERE id = ?`, to.Seconds, hash, to.Options, e.ID)
			t.exec(`UPDATE experiments SET status = 'interrupted', stop = NULL, finished_at = NULL WHERE id = ? AND stop = 'time'`, e.ID)
		}
	})
}
