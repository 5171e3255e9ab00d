package store

import (
	"context"
	"database/sql"
	"errors"
	"strings"

	"github.com/jmoiron/sqlx"

	"scplab/internal/wording"
)

// Part is a database to take experiments from.
// It is for scplab's own use.
type Part struct {
	Path string
	// Experiments, if not nil, are the only ones taken, and Races the only races.
	Experiments, Races []int64
	// Homes is for a part that was filled from the target, and has the target's id for each of its experiments, in order.
	// What has been done to those since then stands: deleting them, renaming their study, and their notes.
	Homes []int64
	// WithPublished takes, with chosen Experiments, the imported results on their instances. A whole part gives all of its own.
	WithPublished bool
	// keepIDs is for a target that is empty.
	keepIDs bool
}

// Merged counts what became of a part's experiments, races and sources of imported results.
// It is for scplab's own use.
type Merged struct {
	Added, Advanced, Kept int
}

// Merge brings in the experiments, races and imported results of other databases by their identity,
// all or none. Of two copies it keeps the further advanced; copies that contradict each
// other are an error. The parts are only read.
// It is for scplab's own use.
func (s *Store) Merge(ctx context.Context, parts []Part) (counts []Merged, err error) {
	counts = make([]Merged, len(parts))
	err = s.write(ctx, func(t *txn) {
		for k := 0; k < len(parts) && t.err == nil; k++ {
			t.fail(s.mergePart(t, parts[k], &counts[k]))
		}
	})
	return counts, err
}

// merger copies from one snapshot of a part.
type merger struct {
	*txn
	target *Store
	part   *Store
	from   *sqlx.Tx
	// sources maps the part's source ids to the target's, with their instances.
	sources map[int64]placed
	homes   []int64
	keepIDs bool
}

func (s *Store) mergePart(t *txn, part Part, count *Merged) error {
	source, err := Open(t.ctx, part.Path)
	if err != nil {
		return err
	}
	defer source.Close()
	from, err := source.db.BeginTxx(t.ctx, nil)
	if err != nil {
		return source.Explain(err)
	}
	defer from.Rollback() //nolint:errcheck // it only read
	m := &merger{txn: t, target: s, part: source, from: from, sources: map[int64]placed{}, homes: part.Homes, keepIDs: part.keepIDs}
	ids, races := part.Experiments, part.Races
	if ids == nil {
		races = nil
		m.read(&races, `SELECT id FROM races ORDER BY id`)
		m.read(&ids, `SELECT id FROM experiments ORDER BY id`)
	}
	for _, id := range ids {
		if m.err == nil {
			m.mergeExperiment(id, count)
		}
	}
	m.spreadLabels()
	for _, id := range races {
		m.mergeRace(id, count)
	}
	if part.Experiments == nil || part.WithPublished {
		m.mergePublished(part.Experiments, count)
	}
	return source.Whole()
}

func (m *merger) read(dest any, query string, args ...any) {
	if m.err == nil {
		m.err = m.part.Explain(retryWhileBusy(m.ctx, nil, func() error { return m.from.Select(dest, query, args...) }))
	}
}

// newID is the target's id for an experiment or a race that it lacks. Next is the SQL of the first free one.
func (m *merger) newID(theirs int64, next string) (ours int64) {
	if m.keepIDs {
		return theirs
	}
	m.get(&ours, `SELECT `+next)
	return ours
}

// place makes sure that the target has a source of the part, its instance and any matrix.
func (m *merger) place(sourceID int64) placed {
	if at, ok := m.sources[sourceID]; ok {
		return at
	}
	var instances []struct {
		ID int64
		instanceRow
	}
	m.read(&instances, `SELECT i.* FROM instances i JOIN sources s ON s.instance_id = i.id WHERE s.id = ?`, sourceID)
	source, err := m.part.Source(m.ctx, sourceID)
	if m.fail(err); m.err != nil || len(instances) == 0 {
		m.fail(errors.New("an instance is missing: run " + wording.Hint(m.part.name, "verify")))
		return placed{}
	}
	at := placed{instance: m.putInstance(instances[0].instanceRow)}
	if !m.hasMatrix(at.instance) {
		m.copyRows("matrices", "instance_id", instances[0].ID, at.instance, nil)
	}
	m.copyQuestion(instances[0].ID, at.instance)
	m.copyPlaces(source.PlacesHash)
	at.source = m.putSource(at.instance, source)
	m.sources[sourceID] = at
	return at
}

// copyRows copies the rows of a table that have one key, under another. The key is the table's first column.
func (m *merger) copyRows(table, key string, from, to int64, edit func(columns []string, row []any)) {
	if m.err != nil {
		return
	}
	var rows *sql.Rows
	if rows, m.err = m.from.Query(`SELECT * FROM `+table+` WHERE `+key+` = ?`, from); m.err != nil {
		return
	}
	defer rows.Close()
	columns, err := rows.Columns()
	if m.fail(err); m.err != nil {
		return
	}
	insert := `INSERT INTO ` + table + ` VALUES (?` + strings.Repeat(", ?", len(columns)-1) + `)`
	row, targets := make([]any, len(columns)), make([]any, len(columns))
	for k := range row {
		targets[k] = &row[k]
	}
	for m.err == nil && rows.Next() {
		m.fail(rows.Scan(targets...))
		if row[0] = to; edit != nil {
			edit(columns, row)
		}
		m.exec(insert, row...)
	}
	m.fail(m.part.Explain(rows.Err()))
}
