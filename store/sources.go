package store

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"

	"scplab/algo/scp"
	"scplab/internal/wording"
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

// manyNames is the number of elements from which their names are worth sharing. Fewer stay where SQL finds them without a join.
const manyNames = 1000

// shareNames stores the names of a question's elements once for all questions on them, and returns their hash, or nil if it does not.
func (t *txn) shareNames(instanceID int64, names []string) *string {
	if len(names) < manyNames || !t.get(new(int), `SELECT 1 FROM questions WHERE instance_id = ?`, instanceID) {
		return nil
	}
	text, err := marshal(names)
	t.fail(err)
	sum := sha256.Sum256(text)
	hash := hex.EncodeToString(sum[:])
	if !t.get(new(int), `SELECT 1 FROM shared_names WHERE hash = ?`, hash) {
		t.exec(`INSERT INTO shared_names VALUES (?, ?)`, hash, string(text))
	}
	return &hash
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
		return Source{}, fmt.Errorf("%s has no source %d: run %s", s.name, id, wording.Hint(s.name, "verify"))
	}
	r := rows[0]
	return Source{
		Name: r.Name, Path: r.Path, Layout: r.Layout, FirstNumber: r.First, RowNames: r.Rows.V, ColumnNames: r.Columns.V,
		Required: r.Required.V, Forbidden: r.Forbidden.V, LeftOut: r.LeftOut.V, TooDear: r.TooDear.V, Rounding: r.Rounding,
		Unwanted: r.Unwanted, Terms: r.Terms.V, PlacesHash: r.Places,
	}, nil
}
