package store

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"

	"scplab/algo/scp"
)

// Asked sums up the question of an instance that is not plain, so that it can be told without the matrix.
type Asked struct {
	LeastNeed int32 `json:"least_need"`
	MostNeed  int32 `json:"most_need"`
	// Exact counts the rows that may have no more than they need, and Capped those that have any upper limit.
	Exact  int `json:"exact,omitempty"`
	Capped int `json:"capped,omitempty"`
	// LeastCopies and MostCopies are of the columns that may be chosen at all. They are scp.Any for no limit.
	LeastCopies int32         `json:"least_copies"`
	MostCopies  int32         `json:"most_copies"`
	Limit       scp.LimitKind `json:"limit,omitempty"`
	Amount      float64       `json:"amount,omitempty"`
	// Weight is that of all needs. Unless they are Weighted, it is their sum.
	Weight   float64 `json:"weight"`
	Weighted bool    `json:"weighted,omitempty"`
}

// AskedOf returns nil for a plain instance.
// It is for scplab's own use.
func AskedOf(in *scp.Instance) *Asked {
	if in.Plain() {
		return nil
	}
	q := in.Question()
	a := &Asked{
		LeastNeed: scp.MaxNeed, LeastCopies: scp.Any, Limit: q.Limit.Kind, Amount: q.Limit.Amount,
		Weight: q.Weights.Value(in.TotalWeight()), Weighted: q.Weights.Units != nil,
	}
	for i := range int32(in.Rows()) {
		a.LeastNeed, a.MostNeed = min(a.LeastNeed, in.Need(i)), max(a.MostNeed, in.Need(i))
		if in.Most(i) == in.Need(i) {
			a.Exact++
		}
		if in.Most(i) != scp.Any {
			a.Capped++
		}
	}
	for j := range int32(in.Columns()) {
		if copies := in.Copies(j); copies > 0 {
			a.LeastCopies, a.MostCopies = min(a.LeastCopies, copies), max(a.MostCopies, copies)
		}
	}
	return a
}

// Caps reports whether the cost is the weight left uncovered. It is false for nil.
func (a *Asked) Caps() bool { return a != nil && scp.Limit{Kind: a.Limit}.Caps() }

// putQuestion stores an instance that is not plain. Its matrix is stored once for all questions on it.
func (t *txn) putQuestion(instanceID int64, in *scp.Instance) {
	if t.hasQuestion(instanceID) {
		return
	}
	matrix := in.MatrixBytes()
	sum := sha256.Sum256(matrix)
	hash := hex.EncodeToString(sum[:])
	t.exec(`REPLACE INTO questions VALUES (?, ?, ?, ?, ?)`, instanceID, asJSON(AskedOf(in)), hash, t.pack(in.QuestionBytes()), t.familyOf(in, hash))
	if !t.hasShared(hash) {
		for k, part := range slices.Collect(slices.Chunk(t.pack(matrix), matrixPart)) {
			t.exec(`INSERT INTO shared_matrices VALUES (?, ?, ?)`, hash, k+1, part)
		}
	}
}

// familyOf is a digest of all of an instance but the amount of its limit. Matrix is the hash of its matrix.
func (t *txn) familyOf(in *scp.Instance, matrix string) string {
	q := in.Question()
	q.Limit.Amount = 0
	bare, err := in.With(q)
	if t.fail(err); err != nil {
		return ""
	}
	return digest(append([]byte(matrix), bare.QuestionBytes()...))
}

func (t *txn) hasQuestion(instanceID int64) bool {
	return t.get(new(int), `SELECT 1 FROM questions WHERE instance_id = ? AND data IS NOT NULL`, instanceID)
}

func (t *txn) hasShared(hash string) bool {
	return t.get(new(int), `SELECT 1 FROM shared_matrices WHERE hash = ?`, hash)
}

// copyQuestion brings in the question of one of the part's instances, if it has one, with any matrix.
func (m *merger) copyQuestion(from, to int64) {
	var rows []struct {
		Asked, Matrix, Family string
		Data                  []byte
	}
	if m.read(&rows, `SELECT asked, matrix, data, family FROM questions WHERE instance_id = ?`, from); len(rows) == 0 || m.hasQuestion(to) {
		return
	}
	q := rows[0]
	m.exec(`REPLACE INTO questions VALUES (?, ?, ?, nullif(?, x''), ?)`, to, q.Asked, q.Matrix, q.Data, q.Family)
	if !m.hasShared(q.Matrix) {
		var parts [][]byte
		m.read(&parts, `SELECT data FROM shared_matrices WHERE hash = ? ORDER BY part`, q.Matrix)
		for k, part := range parts {
			m.exec(`INSERT INTO shared_matrices VALUES (?, ?, ?)`, q.Matrix, k+1, part)
		}
	}
}

// figuresOf gives the columns spent, covered and covered_percent of a cover. They are nil for a plain instance, where the view derives them.
func figuresOf(in *scp.Instance, cover scp.Cover) (spent, covered, percent *float64) {
	if in == nil || in.Plain() || cover == nil {
		return nil, nil, nil
	}
	f := in.Measure(cover)
	return &f.Spent, &f.Covered, &f.CoveredPercent
}

// putBest makes a cover, which may be nil, the best of an experiment.
func (t *txn) putBest(id int64, in *scp.Instance, cover scp.Cover, cost float64) {
	spent, covered, percent := figuresOf(in, cover)
	t.exec(`UPDATE experiments SET cost = ?, solution = ?, spent = ?, covered = ?, covered_percent = ? WHERE id = ?`,
		cost, t.putSolution(id, cover, cost), spent, covered, percent, id)
}
