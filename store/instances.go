package store

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/gzip"

	"scplab/algo/scp"
)

// Problem is an instance with what is known about it.
// It is for scplab's own use.
type Problem struct {
	Instance  *scp.Instance
	Name      string
	BestKnown *float64
	Source    Source
}

// ErrNoMatrix means that a database does not hold an instance's matrix.
var ErrNoMatrix = errors.New("the database does not hold the instance's matrix")

// matrixPart keeps a blob far below SQLite's limit of a gigabyte.
const matrixPart = 16 << 20

// placed is where a problem is stored: the ids of its instance and its source.
type placed struct{ instance, source int64 }

// putProblem stores what is new of a problem.
func (t *txn) putProblem(p *Problem) (instanceID, sourceID int64) {
	in := p.Instance
	instanceID = t.putInstance(instanceRow{in.Hash(), p.Name, in.Rows(), in.Columns(), in.Nonzeros(), in.Objective().Decimals, p.BestKnown})
	if p.BestKnown != nil {
		t.exec(`UPDATE instances SET best_known = ? WHERE id = ?`, p.BestKnown, instanceID)
	}
	if !in.Plain() {
		t.putQuestion(instanceID, in)
	} else if !t.hasMatrix(instanceID) {
		for k, part := range slices.Collect(slices.Chunk(t.pack(in.MatrixBytes()), matrixPart)) {
			t.exec(`INSERT INTO matrices VALUES (?, ?, ?)`, instanceID, k+1, part)
		}
	}
	return instanceID, t.putSource(instanceID, p.Source)
}

func (t *txn) hasMatrix(instanceID int64) bool {
	return t.get(new(int), `SELECT 1 FROM matrices WHERE instance_id = ?`, instanceID)
}

type instanceRow struct {
	Hash      string   `db:"hash"`
	Name      string   `db:"name"`
	Rows      int      `db:"row_count"`
	Columns   int      `db:"column_count"`
	Nonzeros  int      `db:"nonzeros"`
	Decimals  int      `db:"decimals"`
	BestKnown *float64 `db:"best_known"`
}

// DistinctName is the name of an instance whose plain name belongs to another.
// It is for scplab's own use.
func DistinctName(name, hash string) string { return name + "~" + hash[:min(8, len(hash))] }

func (t *txn) putInstance(row instanceRow) (id int64) {
	if t.get(&id, `SELECT id FROM instances WHERE hash = ?`, row.Hash) {
		t.exec(`UPDATE instances SET best_known = ? WHERE id = ? AND best_known IS NULL`, row.BestKnown, id)
		return id
	}
	for t.get(new(int), `SELECT 1 FROM instances WHERE name = ?`, row.Name) {
		row.Name = DistinctName(row.Name, row.Hash)
	}
	t.get(&id, `INSERT INTO instances VALUES (NULL, ?, ?, ?, ?, ?, ?, ?) RETURNING id`,
		row.Hash, row.Name, row.Rows, row.Columns, row.Nonzeros, row.Decimals, row.BestKnown)
	return id
}

// pack uses Huffman coding alone: a matrix has few repeated strings, and searching for them would delay the first run.
func (t *txn) pack(data []byte) []byte {
	var packed bytes.Buffer
	zip, err := gzip.NewWriterLevel(&packed, gzip.HuffmanOnly)
	if err == nil {
		_, err = zip.Write(data)
		err = errors.Join(err, zip.Close())
	}
	t.fail(err)
	return packed.Bytes()
}

// Instance returns the instance with a hash, or ErrNoMatrix.
func (s *Store) Instance(ctx context.Context, hash string) (*scp.Instance, error) {
	var parts [][]byte
	// Gzip streams that follow each other are read as one.
	err := s.query(ctx, &parts, `
		WITH i AS (SELECT id FROM instances WHERE hash = ?),
		q AS (SELECT matrix, data FROM questions JOIN i ON id = instance_id WHERE data IS NOT NULL)
		SELECT data FROM (
			SELECT part, data FROM matrices JOIN i ON id = instance_id
			UNION ALL SELECT part, m.data FROM q JOIN shared_matrices m ON hash = matrix
			UNION ALL SELECT NULL, data FROM q
		) ORDER BY part NULLS LAST`, hash)
	if err != nil {
		return nil, err
	}
	if len(parts) == 0 {
		return nil, ErrNoMatrix
	}
	in, err := unpack(bytes.Join(parts, nil))
	if err == nil && in.Hash() != hash {
		err = errors.New("it has another hash")
	}
	if err != nil {
		return nil, fmt.Errorf("the matrix stored in %s for instance %.8s is damaged: %w", s.name, hash, err)
	}
	return in, nil
}

func unpack(packed []byte) (*scp.Instance, error) {
	zip, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(zip)
	if err != nil {
		return nil, err
	}
	return scp.Decode(data)
}

// StoredInstance names an instance of a database, and the latest source that goes by the name sought.
type StoredInstance struct {
	Hash     string `db:"hash"`
	Name     string `db:"name"`
	SourceID int64  `db:"source_id"`
	// BestKnown is its best known cost, or nil.
	BestKnown *float64 `db:"best_known"`
}

// Instances lists the instances that go by a name, a pattern, or the start of a hash.
func (s *Store) Instances(ctx context.Context, name string) ([]StoredInstance, error) {
	var found []StoredInstance
	err := s.query(ctx, &found, `
		SELECT i.hash, i.name, best_known, coalesce(max(s.id) FILTER (WHERE ?1 IN (s.name, s.path)), max(s.id)) AS source_id
		FROM instances i JOIN sources s ON s.instance_id = i.id
		WHERE ?1 IN (i.name, s.name, s.path) OR i.name GLOB ?1 OR s.name GLOB ?1 OR (length(?1) >= 8 AND instr(i.hash, ?1) = 1)
		GROUP BY i.id ORDER BY i.name`, name)
	return found, err
}

// SetBestKnown stores the best known costs of some instances, which it finds by their hashes.
// It is for scplab's own use.
func (s *Store) SetBestKnown(ctx context.Context, instances []StoredInstance) error {
	return s.write(ctx, func(t *txn) {
		for _, in := range instances {
			t.exec(`UPDATE instances SET best_known = ? WHERE hash = ?`, in.BestKnown, in.Hash)
		}
	})
}
