package cuts

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"scplab/algo/internal/program"
)

const (
	// Halves are sought among at most so many rows, and a round gives at most so many.
	mostHalvedRows, mostHalves = 3000, 60
	// A sum is of use if its slack, with what the rounding of its odd columns loses, is below this.
	mostLoss = 0.8
)

func counts(row *program.Row) bool { return row.Values == nil && !math.IsInf(row.Low, -1) }

// deriveHalf adds the reason's rows, halves the sum and rounds it up. The reason's columns are rounded down instead, by their upper bounds.
func (f *Finder) deriveHalf(reason Reason) (row program.Row, valid bool) {
	if slices.ContainsFunc(reason.Rows, func(i int32) bool { return !counts(&f.program.Rows[i]) }) {
		return row, false
	}
	var columns []int32
	need := 0.0
	for _, i := range reason.Rows {
		need += f.program.Rows[i].Low
		for _, j := range f.program.Rows[i].Columns {
			if f.place[j]++; f.place[j] == 1 {
				columns = append(columns, j)
			}
		}
		f.meter.ScanColumns(len(f.program.Rows[i].Columns))
	}
	slices.Sort(columns)
	for _, j := range columns {
		sum := f.place[j]
		if _, down := slices.BinarySearch(reason.Columns, j); down && sum%2 == 1 {
			sum, need = sum-1, need-f.program.Upper[j]
		}
		if f.place[j] = 0; sum > 0 {
			row.Columns, row.Values = append(row.Columns, j), append(row.Values, float64((sum+1)/2))
		}
	}
	f.meter.ScanColumns(30 * len(columns))
	row.Low, row.High = math.Ceil(need/2), math.Inf(1)
	return row, len(row.Columns) > 0
}

// parity is a sum of rows modulo 2.
type parity struct {
	columns, rows []uint64 // those that are odd, by place
	odd           bool     // the need
	slack         float64
}

func (p *parity) add(other *parity) {
	for w, word := range other.columns {
		p.columns[w] ^= word
	}
	for w, word := range other.rows {
		p.rows[w] ^= word
	}
	p.odd, p.slack = p.odd != other.odd, p.slack+other.slack
}

func eachBit(words []uint64, visit func(k int) bool) {
	for w, rest := range words {
		for ; rest != 0; rest &= rest - 1 {
			if !visit(w*64 + bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

// findHalves finds the {0, ½} cuts of Caprara and Fischetti (1996) by Gaussian elimination modulo 2, the columns that rounding would cost most first.
func (f *Finder) findHalves(h *harvest, until int64) {
	p, x := f.program, h.x
	loss := func(j int32) float64 { return min(x[j], p.Upper[j]-x[j]) }
	down := func(j int32) bool { return 2*x[j] > p.Upper[j] }
	var columns, rows []int32
	for j := range int32(len(x)) {
		if loss(j) > fractional {
			columns = append(columns, j)
		}
	}
	for i := range p.Rows {
		if counts(&p.Rows[i]) && p.Rows[i].Sum(x)-p.Rows[i].Low < mostLoss && len(rows) < mostHalvedRows {
			rows = append(rows, int32(i))
		}
	}
	slices.SortStableFunc(columns, func(a, b int32) int { return cmp.Compare(loss(b), loss(a)) })
	sums, found := f.parities(rows, columns, x, down), 0
	for k := 0; k < len(columns) && found < mostHalves && f.meter.Before(until); k++ {
		has := func(s *parity) bool { return s.columns[k/64]>>(k%64)&1 == 1 }
		pivot := -1
		for at, s := range sums {
			if has(s) && (pivot < 0 || s.slack < sums[pivot].slack-1e-9) {
				pivot = at
			}
		}
		if f.meter.ScanColumns(2 * len(sums)); pivot < 0 {
			continue
		}
		own := sums[pivot]
		sums = slices.Delete(sums, pivot, pivot+1)
		for _, s := range sums {
			if !has(s) {
				continue
			}
			s.add(own)
			f.meter.ScanColumns(10 + len(s.rows))
			lost := s.slack
			eachBit(s.columns, func(c int) bool { lost += loss(columns[c]); return lost < mostLoss })
			if s.odd && lost < mostLoss && found < mostHalves && h.offer(f.halfReason(s, rows, down)) {
				found, s.slack = found+1, 1 // its later sums would be much the same
			}
		}
	}
}

func (f *Finder) parities(rows, columns []int32, x []float64, down func(int32) bool) (sums []*parity) {
	for k, j := range columns {
		f.place[j] = int32(k) + 1
	}
	for at, i := range rows {
		row := &f.program.Rows[i]
		s, need := &parity{columns: make([]uint64, len(columns)/64+1), rows: make([]uint64, len(rows)/64+1), slack: max(0, row.Sum(x)-row.Low)}, row.Low
		for _, j := range row.Columns {
			if k := f.place[j] - 1; k >= 0 {
				s.columns[k/64] |= 1 << (k % 64)
			}
			if down(j) {
				need -= f.program.Upper[j]
			}
		}
		s.rows[at/64], s.odd = 1<<(at%64), math.Mod(need, 2) != 0
		sums = append(sums, s)
		f.meter.ScanColumns(3*len(row.Columns) + len(s.rows) + 30)
	}
	for _, j := range columns {
		f.place[j] = 0
	}
	return sums
}

func (f *Finder) halfReason(s *parity, rows []int32, down func(int32) bool) Reason {
	reason := Reason{Kind: Half}
	eachBit(s.rows, func(at int) bool {
		reason.Rows = append(reason.Rows, rows[at])
		for _, j := range f.program.Rows[rows[at]].Columns {
			if down(j) {
				reason.Columns = append(reason.Columns, j)
			}
		}
		return true
	})
	slices.Sort(reason.Columns)
	reason.Columns = slices.Compact(reason.Columns)
	return reason
}
