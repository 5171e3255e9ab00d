package store

import (
	"bytes"
	"context"
	"database/sql/driver"
	"fmt"
	"slices"
	"unicode/utf8"

	"scplab/algo"
	"scplab/algo/scp"
)

type memoryRow struct {
	Kind    string
	Columns jsonText[scp.Cover]
	Numbers jsonText[[]float64]
	State   []byte
}

// Memory returns what the next generation of an experiment continues from.
func (s *Store) Memory(ctx context.Context, id int64) (algo.Memory, error) {
	var rows []memoryRow
	if err := s.query(ctx, &rows, `SELECT kind, columns, numbers, state FROM memory WHERE experiment_id = ? ORDER BY position`, id); err != nil {
		return nil, fmt.Errorf("reading the memory of experiment %d: %w", id, err)
	}
	var memory algo.Memory
	for _, row := range rows {
		if row.Kind == algo.Elite { // a person may have typed it in any order
			slices.Sort(row.Columns.V)
		}
		memory = append(memory, algo.Record{Kind: row.Kind, Columns: row.Columns.V, Numbers: row.Numbers.V, State: row.State})
	}
	return memory, nil
}

func (t *txn) putMemory(id int64, memory algo.Memory) {
	t.exec(`DELETE FROM memory WHERE experiment_id = ?`, id)
	for k, record := range memory {
		var columns *scp.Cover
		if record.Columns != nil {
			columns = &record.Columns
		}
		var state driver.Value
		if !utf8.Valid(record.State) || bytes.IndexByte(record.State, 0) >= 0 {
			state = record.State
		} else if len(record.State) > 0 { // so that people can read it
			state = string(record.State)
		}
		t.exec(`INSERT INTO memory VALUES (?, ?, ?, ?, ?, ?)`, id, k+1, record.Kind, asJSON(columns), asJSON(record.Numbers), state)
	}
}

// WarmStart returns what an experiment began with. Its best cover is the memory's first elite.
// It is for scplab's own use.
func (s *Store) WarmStart(ctx context.Context, id int64, in *scp.Instance) (warm WarmStart, err error) {
	var rows []struct {
		Donors jsonText[[]Donor]
		Memory jsonText[algo.Memory]
	}
	if err := s.query(ctx, &rows, `SELECT donors, memory FROM warm_starts WHERE experiment_id = ?`, id); err != nil || len(rows) == 0 {
		return warm, err
	}
	warm.Donors, warm.Memory = rows[0].Donors.V, rows[0].Memory.V
	if elite := warm.Memory.Covers(in, algo.Elite); len(elite) > 0 {
		warm.Cover = elite[0]
		warm.Cost, err = in.Verify(warm.Cover)
	}
	return warm, err
}
