package store

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/gzip"

	"scplab/algo/scp"
)

// Source is how a user's file presented an instance.
type Source struct {
	Name   string
	Path   string // empty unless the user gave one
	Layout string
	// FirstNumber is what the file calls its first row and column, where it has no names for them.
	FirstNumber           int
	RowNames, ColumnNames []string
	// Required and Forbidden are the columns that a user has asked for and ruled out. If the instance is plain, each required one
	// has a row at the end of the instance that only it covers, and the forbidden ones cover nothing.
	Required, Forbidden scp.Cover `json:",omitempty"`
	// LeftOut names the file's elements that the instance lacks, because no set that is allowed covers them.
	LeftOut []string `json:",omitempty"`
	// TooDear are the columns that no best cover can hold, and whose costs would have made the others round.
	// In the instance they cover nothing and cost nothing.
	TooDear scp.Cover `json:",omitempty"`
	// Rounding is the sum of all that the costs were rounded by, and so the most by which a cover's cost differs from the file's.
	Rounding float64 `json:",omitempty"`
	// Unwanted counts the file's elements that the instance lacks because they need no covering.
	Unwanted int   `json:",omitempty"`
	Terms    Terms `json:",omitzero"`
	// Places is for a source that is to be stored. One that was loaded has only their hash, by which Store.Places finds them.
	Places     *Places `json:"-"`
	PlacesHash string  `json:",omitempty"`
}

// Terms are a file's own words for its question. One that is empty stands for the general word.
type Terms struct {
	// Sets and Elements are plurals, such as `values of "site"`.
	Sets     string `json:"sets,omitempty"`
	Elements string `json:"elements,omitempty"`
	// Demand is what must hold of each element, such as "is within 8".
	Demand string `json:"demand,omitempty"`
	// Costs says where they come from, unless UnitCosts says that each is 1.
	Costs     string `json:"costs,omitempty"`
	UnitCosts bool   `json:"unit_costs,omitempty"`
	// Needs and Weights say where those come from, if a column has them.
	Needs   string `json:"needs,omitempty"`
	Weights string `json:"weights,omitempty"`
}

// Problem is an instance with what is known about it.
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

// putProblem stores what is new of a problem, and returns the id of its source.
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

func (t *txn) putSource(instanceID int64, s Source) (id int64) {
	if s.Places != nil {
		s.PlacesHash = t.putPlaces(s.Places)
	}
	text, err := json.Marshal(s)
	t.fail(err)
	key := digest(text)
	if !t.get(&id, `SELECT id FROM sources WHERE instance_id = ? AND digest = ?`, instanceID, key) {
		namesHash := t.shareNames(instanceID, s.RowNames)
		if namesHash != nil {
			s.RowNames = nil
		}
		t.get(&id, `
			INSERT INTO sources (instance_id, digest, name, path, layout, first_number, row_names, column_names,
				required, forbidden, left_out, too_dear, rounding, unwanted, terms, places_hash, names_hash)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id`,
			instanceID, key, s.Name, s.Path, s.Layout, s.FirstNumber, asJSON(s.RowNames), asJSON(s.ColumnNames),
			unlessEmpty(s.Required), unlessEmpty(s.Forbidden), unlessEmpty(s.LeftOut), unlessEmpty(s.TooDear), s.Rounding,
			s.Unwanted, asJSON(orNull(s.Terms)), orNull(s.PlacesHash), namesHash)
	}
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
func (s *Store) SetBestKnown(ctx context.Context, instances []StoredInstance) error {
	return s.write(ctx, func(t *txn) {
		for _, in := range instances {
			t.exec(`UPDATE instances SET best_known = ? WHERE hash = ?`, in.BestKnown, in.Hash)
		}
	})
}

// Source returns a source by its id.
func (s *Store) Source(ctx context.Context, id int64) (Source, error) {
	var rows []struct {
		Name, Path, Layout, Places   string
		First, Unwanted              int
		Rows, Columns, LeftOut       jsonText[[]string]
		Required, Forbidden, TooDear jsonText[scp.Cover]
		Rounding                     float64
		Terms                        jsonText[Terms]
	}
	err := s.query(ctx, &rows, `
		SELECT name, path, layout, first_number AS first, coalesce(row_names, names) AS "rows", column_names AS columns, required, forbidden,
		       left_out AS leftout, too_dear AS toodear, rounding, unwanted, terms, coalesce(places_hash, '') AS places
		FROM sources LEFT JOIN shared_names ON hash = names_hash WHERE id = ?`, id)
	if err != nil {
		return Source{}, err
	}
	if len(rows) == 0 {
		return Source{}, fmt.Errorf("%s has no source %d: run `scplab verify`", s.name, id)
	}
	r := rows[0]
	return Source{
		Name: r.Name, Path: r.Path, Layout: r.Layout, FirstNumber: r.First, RowNames: r.Rows.V, ColumnNames: r.Columns.V,
		Required: r.Required.V, Forbidden: r.Forbidden.V, LeftOut: r.LeftOut.V, TooDear: r.TooDear.V, Rounding: r.Rounding,
		Unwanted: r.Unwanted, Terms: r.Terms.V, PlacesHash: r.Places,
	}, nil
}
