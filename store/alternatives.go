package store

import (
	"context"

	"scplab/algo/scp"
)

// Alternative is one of the cheapest covers of an instance that have no redundant set.
type Alternative struct {
	Experiment           int64     `db:"experiment_id"`
	Cover                scp.Cover `db:"-"`
	Cost, Spent, Covered float64
	// OthersBound is a cost that no such cover beats unless it is in the same list. It is nil if the list has them all.
	OthersBound *float64 `db:"others_bound"`
}

// Alternatives returns the lists of some experiments, each cheapest first.
func (s *Store) Alternatives(ctx context.Context, ids []int64) ([]Alternative, error) {
	var rows []struct {
		Alternative
		JSON jsonText[scp.Cover] `db:"cover"`
	}
	err := s.query(ctx, &rows, `
		SELECT experiment_id, cover, cost, spent, covered, others_bound FROM alternatives
		WHERE experiment_id`+listed+` ORDER BY experiment_id, rank`, asJSON(notNil(ids)))
	list := make([]Alternative, len(rows))
	for k, row := range rows {
		list[k], list[k].Cover = row.Alternative, row.JSON.V
	}
	return list, err
}

// PutAlternatives replaces an experiment's list.
// It is for scplab's own use.
func (s *Store) PutAlternatives(ctx context.Context, id int64, list []Alternative) error {
	return s.write(ctx, func(t *txn) {
		t.exec(`DELETE FROM alternatives WHERE experiment_id = ?`, id)
		for k, a := range list {
			t.exec(`INSERT INTO alternatives VALUES (?, ?, ?, ?, ?, ?, ?)`, id, k+1, a.Cost, asJSON(notNil(a.Cover)), a.Spent, a.Covered, a.OthersBound)
		}
	})
}
