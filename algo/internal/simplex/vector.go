package simplex

import (
	"math"
	"math/bits"

	"scplab/algo/internal/reuse"
)

// tiny is the size below which a number in a solve is taken for a rounding error.
const tiny = 1e-12

// lines packs the sparse rows, or columns, of a matrix.
type lines struct {
	starts []int32 // one more than there are lines
	at     []int32
	values []float64
}

func (l *lines) reset() { l.starts, l.at, l.values = append(l.starts[:0], 0), l.at[:0], l.values[:0] }

func (l *lines) add(at int32, value float64) {
	l.at, l.values = append(l.at, at), append(l.values, value)
}

func (l *lines) end() { l.starts = append(l.starts, int32(len(l.at))) }

func (l *lines) count() int { return len(l.starts) - 1 }

func (l *lines) line(k int) ([]int32, []float64) {
	from, to := l.starts[k], l.starts[k+1]
	return l.at[from:to], l.values[from:to]
}

// truncate keeps the first lines.
func (l *lines) truncate(count int) {
	l.starts, l.at, l.values = l.starts[:count+1], l.at[:l.starts[count]], l.values[:l.starts[count]]
}

func (l *lines) transpose(to *lines, count int) {
	starts := reuse.Zeroed(to.starts, count+2)
	to.at, to.values = reuse.Sized(to.at, len(l.at)), reuse.Sized(to.values, len(l.at))
	for _, k := range l.at {
		starts[k+2]++
	}
	for k := range count {
		starts[k+2] += starts[k+1]
	}
	for line := range l.count() {
		at, values := l.line(line)
		for e, k := range at {
			to.at[starts[k+1]], to.values[starts[k+1]] = int32(line), values[e]
			starts[k+1]++
		}
	}
	to.starts = starts[:count+1]
}

// vector is the right-hand side of a solve, and then its result. While it is sparse, a bit marks each place that
// may not be 0, so that a solve takes time only for those. Once that has cost more than it saves, it counts as dense.
type vector struct {
	values []float64
	marks  []uint64
	dense  bool
	// nonzeros lists the places that are not 0, as of the last call of list.
	nonzeros []int32
	steps    int // the entries that the solve has visited
}

func (v *vector) resize(n int) {
	v.values, v.marks = reuse.Zeroed(v.values, n), reuse.Zeroed(v.marks, n/64+1)
	v.nonzeros, v.dense = reuse.Sized(v.nonzeros, n+1)[:0], false
}

// clear needs the list to be up to date.
func (v *vector) clear() {
	for _, k := range v.nonzeros {
		v.values[k] = 0
	}
	clear(v.marks)
	v.nonzeros, v.dense, v.steps = v.nonzeros[:0], false, 0
}

func (v *vector) add(k int32, value float64) {
	v.values[k] += value
	v.marks[k>>6] |= 1 << (k & 63)
}

// subtract takes a multiple of a line away.
func (v *vector) subtract(l *lines, line int, multiple float64) {
	at, entries := l.line(line)
	values, marks := v.values, v.marks
	entries = entries[:len(at)]
	if v.steps += len(at) + 4; v.dense {
		for e, k := range at {
			values[k] -= multiple * entries[e]
		}
		return
	}
	for e, k := range at {
		values[k] -= multiple * entries[e]
		marks[k>>6] |= 1 << (k & 63)
	}
	v.dense = v.steps > len(values)
}

func (v *vector) dot(l *lines, line int) float64 {
	at, entries := l.line(line)
	values, even, odd, e := v.values, 0.0, 0.0, 0
	entries = entries[:len(at)]
	for ; e+1 < len(at); e += 2 { // two sums, so that one need not wait for the other
		even += values[at[e]] * entries[e]
		odd += values[at[e+1]] * entries[e+1]
	}
	if e < len(at) {
		even += values[at[e]] * entries[e]
	}
	return even + odd
}

// settle finishes one place of a triangular solve.
func (v *vector) settle(l *lines, k int, inverse []float64) {
	value := v.values[k]
	if inverse != nil {
		value *= inverse[k]
	}
	if math.Abs(value) < tiny {
		v.values[k] = 0
		return
	}
	if v.values[k] = value; l.starts[k] < l.starts[k+1] {
		v.subtract(l, k, value)
	}
}

// ascend solves with a triangle whose lines reach only later places. Its diagonal is 1 if there is no inverse of it.
func (v *vector) ascend(l *lines, inverse []float64) {
	k, end := 0, l.count()
	for k < end && !v.dense {
		if rest := v.marks[k>>6] >> (k & 63); rest == 0 {
			k = (k | 63) + 1
		} else if k += bits.TrailingZeros64(rest); k < end {
			v.settle(l, k, inverse)
			k++
		}
	}
	for values := v.values[:end]; k < len(values); k++ {
		if values[k] != 0 {
			v.settle(l, k, inverse)
		}
	}
}

// descend is ascend for a triangle whose lines reach only earlier places.
func (v *vector) descend(l *lines, inverse []float64) {
	k := l.count() - 1
	for k >= 0 && !v.dense {
		if rest := v.marks[k>>6] << (63 - k&63); rest == 0 {
			k = k&^63 - 1
		} else {
			k -= bits.LeadingZeros64(rest)
			v.settle(l, k, inverse)
			k--
		}
	}
	for values := v.values; k >= 0; k-- {
		if values[k] != 0 {
			v.settle(l, k, inverse)
		}
	}
}

// list brings nonzeros up to date, for the places before an end.
func (v *vector) list(end int) {
	list, n := v.nonzeros[:end+1], 0
	if v.dense {
		for k, value := range v.values[:end] {
			list[n] = int32(k)
			if math.Float64bits(value)<<1 != 0 {
				n++
			}
		}
		v.nonzeros, v.steps = list[:n], v.steps+end
		return
	}
	for word, rest := range v.marks[:end/64+1] {
		for ; rest != 0; rest &= rest - 1 {
			if k := word<<6 + bits.TrailingZeros64(rest); v.values[k] != 0 {
				list[n] = int32(k)
				n++
			}
		}
	}
	v.nonzeros, v.steps = list[:n], v.steps+2*n+end/32
}
