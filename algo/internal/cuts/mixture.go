package cuts

import (
	"math"
	"math/bits"

	"scplab/algo/internal/reuse"
	"scplab/algo/internal/small"
	"scplab/algo/internal/work"
)

// mixture packs as much of a small problem's covers into a point as it can, by the primal simplex method with the covers generated as they are needed.
// If less than one whole cover fits, the duals are weights under which every cover weighs at least 1, and the point less.
type mixture struct {
	size    int
	inverse []float64 // of the basis, by rows
	amounts []float64 // of the basic covers and slacks
	column  []float64
}

// Once this much of a cover fits, no cut is deep enough to be of use.
const nearlyWhole = 0.995

// separate returns those weights, or nil.
func (m *mixture) separate(p *small.Problem, rows int, point []float64, meter *work.Meter) (weights []float64) {
	n := len(point)
	m.size, m.inverse, m.amounts, m.column = n, reuse.Zeroed(m.inverse, n*n), reuse.Sized(m.amounts, n), reuse.Sized(m.column, n)
	for k, value := range point {
		m.inverse[k*n+k], m.amounts[k] = 1, value+1e-7*float64(1+k*7%13) // apart, against cycling
	}
	weights = make([]float64, n)
	for packed, pivots := 0.0, 0; packed < nearlyWhole && pivots < 8*n; pivots++ {
		entering, gain := m.slackToEnter(weights)
		if entering == 0 {
			for k, w := range weights {
				p.Cost[k] = max(w, 0)
			}
			cover, weight, sure := p.Solve(small.First(rows), small.First(n), 1-1e-6, mostSteps)
			if !sure {
				return nil
			} else if cover == 0 {
				return weights
			}
			entering, gain = minimal(p, cover), 1-weight
		}
		leaving := m.pivot(entering)
		if meter.ScanColumns(n * n / 3); leaving < 0 {
			return nil
		}
		packed += gain * m.amounts[leaving]
		for k, value := range m.inverse[leaving*n:][:n] {
			weights[k] += gain * value
		}
	}
	return nil
}

// slackToEnter returns, as a set, the column whose weight is most negative, if any is.
func (m *mixture) slackToEnter(weights []float64) (set uint64, gain float64) {
	gain = 1e-9
	for k, w := range weights {
		if -w > gain {
			set, gain = 1<<k, -w
		}
	}
	return set, gain
}

// minimal drops the columns that a cover does not need. They weigh nothing, or the cover would not be the lightest.
func minimal(p *small.Problem, cover uint64) uint64 {
	for each := cover; each != 0; each &= each - 1 {
		k, needed := bits.TrailingZeros64(each), false
		for rows := p.RowsOf[k]; rows != 0 && !needed; rows &= rows - 1 {
			needed = p.ColumnsOf[bits.TrailingZeros64(rows)]&cover == 1<<k
		}
		if !needed {
			cover &^= 1 << k
		}
	}
	return cover
}

// pivot brings a set of columns into the basis, and returns its place there, or -1.
func (m *mixture) pivot(set uint64) (leaving int) {
	n, least := m.size, math.Inf(1)
	leaving = -1
	for r := range n {
		sum, row := 0.0, m.inverse[r*n:][:n]
		for each := set; each != 0; each &= each - 1 {
			sum += row[bits.TrailingZeros64(each)]
		}
		if m.column[r] = sum; sum > 1e-7 && m.amounts[r] < least*sum {
			leaving, least = r, m.amounts[r]/sum
		}
	}
	if leaving < 0 {
		return leaving
	}
	own := m.inverse[leaving*n:][:n]
	for k := range own {
		own[k] /= m.column[leaving]
	}
	for r, multiple := range m.column {
		if r != leaving && math.Abs(multiple) > 1e-12 {
			row := m.inverse[r*n:][:len(own)]
			for k, value := range own {
				row[k] -= multiple * value
			}
			m.amounts[r] = max(0, m.amounts[r]-multiple*least)
		}
	}
	m.amounts[leaving] = least
	return leaving
}
