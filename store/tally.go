package store

import (
	"context"
)

// Tally is some experiments that agree in all of its fields but the seeds. Several tallies may agree with each other.
// It is for scplab's own use.
type Tally struct {
	Study, Instance, Solver, Mode, Variant, Note string
	Status                                       Status
	// Seeds has an entry for each experiment.
	Seeds []int64 `db:"-"`
	// First is the lowest id, and Error says why that experiment failed.
	First int64
	Error string
}

// Tallies counts experiments without reading each, in the order of their first ids. A status is the one that they truly have.
// It is for scplab's own use.
func (s *Store) Tallies(ctx context.Context, ids []int64) ([]Tally, error) {
	var rows []struct {
		Tally
		Owner, List string
	}
	// The grouping follows the index experiment_kinds, and the plus keeps SQLite from reading the table instead.
	err := s.query(ctx, &rows, `
		SELECT study, instance, solver, mode, variant, coalesce(note, '') AS note, status, first, coalesce(error, '') AS error,
		       coalesce(owner, '') AS owner, list
		FROM (
			SELECT min(id) AS first, owner, group_concat(seed) AS list FROM experiments WHERE `+among("+id")+`
			GROUP BY solver, mode, instance_id, study, options, workers, generations, evaluation_limit, first_revision, revision, status, owner, note
		) CROSS JOIN results ON experiment = first ORDER BY first`, amongParameters(ids)...)
	if err != nil {
		return nil, err
	}
	tallies := make([]Tally, len(rows))
	for k, row := range rows {
		if row.Owner != "" && !s.alive(row.Owner) {
			row.Status = Interrupted
		}
		if row.Seeds, err = integers(row.List); err != nil {
			return nil, err
		}
		tallies[k] = row.Tally
	}
	return tallies, nil
}
