package scp

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"sync"
)

// Any stands for no limit on a row's Most or a column's Copies. MaxNeed is the greatest need.
const (
	Any     = math.MaxInt32
	MaxNeed = 1_000_000
)

// Question is what an instance asks beyond the plain cover. The zero value is plain, and so is each slice that is nil.
type Question struct {
	// Needs says how many chosen columns each row must have, and Most how many it may: by default 1 and Any.
	Needs, Most []int32
	// Copies says how often each column may be chosen: by default 1. A forbidden column has 0.
	Copies []int32
	// Required are the columns that must be chosen at least once.
	Required Cover
	// Weights says what each unit of a row's need is worth: by default 1. They matter only with a Limit.
	Weights Costs
	Limit   Limit
}

// Limit lets some needs go unmet.
type Limit struct {
	Kind LimitKind
	// Amount is a number of sets, a cost, or a percentage. It counts as the decimal that it prints as.
	Amount float64
}

// LimitKind is a kind of limit, by the name of its flag. The empty one is no limit.
type LimitKind string

// The kinds of limits.
const (
	MaxSets LimitKind = "max-sets" // the most weight that so many columns can cover
	Budget  LimitKind = "budget"   // the most weight that columns of this cost can cover
	Share   LimitKind = "share"    // the cheapest choice that covers this share of the weight
)

// Caps reports whether the limit is on what is chosen, so that the weight left uncovered is minimised.
func (l Limit) Caps() bool { return l.Kind == MaxSets || l.Kind == Budget }

// Ask builds an instance as FromColumns does, with a question. Unless that is plain, rows may lack columns, and there may be no cover.
func Ask(rows int, columns Lists, costs Costs, q Question) (*Instance, error) {
	in := &Instance{columns: columns, costs: costs}
	if err := in.check(rows, columns.Len(), &in.columns, rows); err != nil {
		return nil, err
	}
	mirror(&in.columns, &in.rows, rows)
	return in.With(q)
}

// With returns the instance with the same matrix and costs, and another question. It keeps the question's storage.
func (in *Instance) With(q Question) (*Instance, error) {
	asked := &Instance{columns: in.columns, rows: in.rows, costs: in.costs, question: q}
	if err := asked.settleQuestion(); err != nil {
		return nil, err
	} else if asked.Plain() {
		return asked.finish()
	}
	asked.hash = sync.OnceValue(asked.digest)
	return asked, nil
}

// Question returns what the instance asks, with nil for whatever is plain. Callers must not change its slices.
func (in *Instance) Question() Question { return in.question }

// Plain reports whether every row needs one column, each column is chosen once at most, and there is no limit.
func (in *Instance) Plain() bool {
	q := &in.question
	return q.Needs == nil && q.Most == nil && q.Copies == nil && q.Required == nil && q.Limit.Kind == ""
}

func at(list []int32, k, plain int32) int32 {
	if list == nil {
		return plain
	}
	return list[k]
}

// Need is how many chosen columns row i must have.
func (in *Instance) Need(i int32) int32 { return at(in.question.Needs, i, 1) }

// Most is how many chosen columns row i may have, or Any.
func (in *Instance) Most(i int32) int32 { return at(in.question.Most, i, Any) }

// Copies is how often column j may be chosen, or Any.
func (in *Instance) Copies(j int32) int32 { return at(in.question.Copies, j, 1) }

// Useful is the most copies of column j that a best cover can need: no more than its rows do, but one if it is required.
func (in *Instance) Useful(j int32) int32 {
	var needed int32
	if _, required := slices.BinarySearch(in.question.Required, j); required {
		needed = 1
	}
	for _, i := range in.Column(j) {
		needed = max(needed, in.Need(i))
	}
	return min(needed, in.Copies(j))
}

// Weight is what a unit of row i's need is worth, in the units of the question's Weights.
func (in *Instance) Weight(i int32) int64 {
	if in.question.Weights.Units == nil {
		return 1
	}
	return in.question.Weights.Units[i]
}

// TotalWeight is that of all needs, in the same units.
func (in *Instance) TotalWeight() (total int64) {
	for i := range int32(in.Rows()) {
		total += in.Weight(i) * int64(in.Need(i))
	}
	return total
}

// Room is the limit in whole units: the columns that may be chosen, the units of cost that may be spent, or under a share the units of weight that may be missed.
func (in *Instance) Room() int64 {
	l := in.question.Limit
	amount, _ := new(big.Rat).SetString(strconv.FormatFloat(l.Amount, 'f', -1, 64))
	switch l.Kind {
	case Budget:
		amount.Mul(amount, big.NewRat(int64(math.Pow10(in.costs.Decimals)), 1))
	case Share:
		amount.Sub(big.NewRat(100, 1), amount).Mul(amount, big.NewRat(in.TotalWeight(), 100))
	}
	if whole := new(big.Int).Quo(amount.Num(), amount.Denom()); whole.IsInt64() {
		return min(whole.Int64(), mostUnits)
	}
	return mostUnits
}

// mostUnits is the greatest sum that has MaxDigits digits.
const mostUnits = 1e15 - 1

// settleQuestion checks the question, and puts it in its one form, so that the same question has the same hash.
func (in *Instance) settleQuestion() error {
	q := &in.question
	switch l := q.Limit; {
	case q.Needs != nil && len(q.Needs) != in.Rows(), q.Most != nil && len(q.Most) != in.Rows(), q.Weights.Units != nil && len(q.Weights.Units) != in.Rows():
		return fmt.Errorf("needs and weights must be given for each of the %d rows", in.Rows())
	case q.Copies != nil && (len(q.Copies) != in.Columns() || slices.Min(q.Copies) < 0):
		return fmt.Errorf("copies must be given for each of the %d columns, and not be negative", in.Columns())
	case q.Needs != nil && (slices.Min(q.Needs) < 0 || slices.Max(q.Needs) > MaxNeed):
		return fmt.Errorf("a need must be from 0 to %d", MaxNeed)
	case !slices.Contains(limitKinds, l.Kind), !(l.Amount >= 0 && l.Amount <= mostUnits), l.Kind == "" && l.Amount != 0,
		l.Kind == MaxSets && l.Amount != math.Trunc(l.Amount), l.Kind == Share && l.Amount > 100:
		return fmt.Errorf("%v is no limit of the kind %q", l.Amount, l.Kind)
	}
	for i := range int32(len(q.Most)) {
		if in.Most(i) < in.Need(i) {
			return fmt.Errorf("row %d needs more columns than it may have", i+1)
		}
	}
	for k, j := range q.Required {
		if j < 0 || int(j) >= in.Columns() || k > 0 && j <= q.Required[k-1] || in.Copies(j) == 0 {
			return fmt.Errorf("column %d cannot be required", j+1)
		}
	}
	q.Needs, q.Most, q.Required = unlessAll(q.Needs, 1), unlessAll(q.Most, Any), unlessAll(q.Required, -1)
	if q.Needs == nil && q.Copies != nil { // no second copy is ever of use
		q.Copies = slices.Clone(q.Copies)
		for j, copies := range q.Copies {
			q.Copies[j] = min(copies, 1)
		}
	}
	if q.Copies = unlessAll(q.Copies, 1); q.Limit.Kind != "" && q.Most != nil {
		return errors.New("a limit or a share cannot be asked of an exact cover")
	}
	return in.settleSums()
}

func unlessAll[List ~[]int32](list List, plain int32) List {
	if slices.ContainsFunc(list, func(value int32) bool { return value != plain }) {
		return list
	}
	return nil
}

// settleSums checks that every sum of weights, and of the costs of useful copies, can be held exactly.
func (in *Instance) settleSums() error {
	w := &in.question.Weights
	if in.question.Limit.Kind == "" || w.Units == nil {
		*w = Costs{}
	} else if w.Units = slices.Clone(w.Units); w.normalise() != nil {
		return errors.New("the weights must not be negative, and their sum can have 15 digits at most: round or rescale them")
	} else if w.Decimals == 0 && slices.Min(w.Units) == 1 && slices.Max(w.Units) == 1 {
		*w = Costs{}
	}
	if in.question.Needs == nil {
		return nil
	}
	var weights, costs float64
	for i := range int32(in.Rows()) {
		weights += float64(in.Weight(i)) * float64(in.Need(i))
	}
	for j, units := range in.costs.Units {
		costs += float64(units) * float64(in.Useful(int32(j)))
	}
	if max(weights, costs) > mostUnits {
		return errors.New("with these needs and copies, the sum of the costs or of the weights needs more than 15 digits: round or rescale them")
	}
	return nil
}

// Short returns a row that cannot have its need even if every column is chosen as often as it may be, and the most that it can have. The row is -1 if there is none.
func (in *Instance) Short() (row int32, most int64) {
	for i := range int32(in.Rows()) {
		most = 0
		for _, j := range in.Row(i) {
			most += int64(in.Copies(j))
		}
		if most < int64(in.Need(i)) {
			return i, most
		}
	}
	return -1, 0
}
