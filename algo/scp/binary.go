package scp

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"math"
	"slices"
)

// MarshalBinary returns the canonical form of the instance, all in unsigned
// varints: rows, columns and decimals; then for each column its cost in units,
// its number of rows, and the step to each of them from the last (from -1 for
// the first). Unless the instance is plain, its question follows.
// Hashes and stored matrices rest on this form, so it never changes.
func (in *Instance) MarshalBinary() ([]byte, error) { return in.canonical(), nil }

func (in *Instance) canonical() []byte { return append(in.MatrixBytes(), in.QuestionBytes()...) }

// MatrixBytes is the first part of the canonical form, which all questions on one matrix share.
func (in *Instance) MatrixBytes() []byte {
	data := make([]byte, 0, 16+3*in.Columns()+2*in.Nonzeros())
	for _, size := range []int{in.Rows(), in.Columns(), in.costs.Decimals} {
		data = binary.AppendUvarint(data, uint64(size))
	}
	for j, units := range in.costs.Units {
		rows := in.Column(int32(j))
		data = binary.AppendUvarint(data, uint64(units))
		data = binary.AppendUvarint(data, uint64(len(rows)))
		last := int32(-1)
		for _, i := range rows {
			data = binary.AppendUvarint(data, uint64(i-last))
			last = i
		}
	}
	return data
}

var limitKinds = []LimitKind{"", MaxSets, Budget, Share}

// QuestionBytes is the rest of the canonical form, and empty for a plain instance. It has the needs, the most, the copies, the required columns and
// the weights, each as its length and its numbers; then the weights' decimals, the kind of limit counted from 0, and the bits of its amount.
func (in *Instance) QuestionBytes() (data []byte) {
	if in.Plain() {
		return nil
	}
	q := &in.question
	for _, list := range [][]int32{q.Needs, q.Most, q.Copies, q.Required} {
		data = appendList(data, list)
	}
	data = appendList(data, q.Weights.Units)
	for _, number := range []uint64{uint64(q.Weights.Decimals), uint64(slices.Index(limitKinds, q.Limit.Kind)), math.Float64bits(math.Abs(q.Limit.Amount))} {
		data = binary.AppendUvarint(data, number)
	}
	return data
}

func appendList[T int32 | int64](data []byte, list []T) []byte {
	data = binary.AppendUvarint(data, uint64(len(list)))
	for _, number := range list {
		data = binary.AppendUvarint(data, uint64(number))
	}
	return data
}

func readList[T int32 | int64](next func(limit int64) int64, longest, largest int64) (list []T) {
	for range next(longest) {
		list = append(list, T(next(largest)))
	}
	return list
}

func (in *Instance) digest() string {
	sum := sha256.Sum256(in.canonical())
	return hex.EncodeToString(sum[:])
}

// Decode reads what MarshalBinary wrote.
func Decode(data []byte) (*Instance, error) {
	damaged := false
	next := func(limit int64) int64 {
		value, size := binary.Uvarint(data)
		if size <= 0 || value > uint64(limit) {
			damaged = true
			return 0
		}
		data = data[size:]
		return int64(value)
	}
	// A column takes at least a byte, which with the limit on rows bounds what a damaged header can allocate.
	rows, n := next(MaxRows), next(int64(len(data)))
	costs := Costs{Decimals: int(next(MaxDigits)), Units: make([]int64, 0, n)}
	columns := Lists{Ends: make([]int32, 0, n)}
	for ; n > 0 && !damaged; n-- {
		costs.Units = append(costs.Units, next(1<<62))
		row := int64(-1)
		for range next(rows) {
			row += next(rows)
			columns.Items = append(columns.Items, int32(row))
		}
		columns.Append()
	}
	var q Question
	if len(data) > 0 && !damaged {
		width := int64(columns.Len())
		q.Needs, q.Most = readList[int32](next, rows, Any), readList[int32](next, rows, Any)
		q.Copies, q.Required = readList[int32](next, width, Any), readList[int32](next, width, Any)
		q.Weights = Costs{readList[int64](next, rows, mostUnits), int(next(MaxDigits))}
		q.Limit = Limit{limitKinds[next(int64(len(limitKinds)-1))], math.Float64frombits(uint64(next(math.MaxInt64)))}
	}
	if damaged || len(data) > 0 {
		return nil, errors.New("the encoded instance is damaged")
	}
	return Ask(int(rows), columns, costs, q)
}
