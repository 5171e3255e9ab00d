package scp

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
)

// MarshalBinary returns the canonical form of the instance, all in unsigned
// varints: rows, columns and decimals; then for each column its cost in units,
// its number of rows, and the step to each of them from the last (from -1 for
// the first). Hashes and stored matrices rest on this form, so it never changes.
func (in *Instance) MarshalBinary() ([]byte, error) { return in.canonical(), nil }

func (in *Instance) canonical() []byte {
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
	// A row or column takes at least a byte, which bounds what a damaged header can allocate.
	rows, n := next(int64(len(data))), next(int64(len(data)))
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
	if damaged || len(data) > 0 {
		return nil, errors.New("the encoded instance is damaged")
	}
	return FromColumns(int(rows), columns, costs)
}
