package relax

import (
	"math"

	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
)

// Narrow fills core with each row's best columns of a part, by the pricer's reduced costs, of those whose
// reduced cost is at most room. It reports whether the core holds all of those.
func (r *Pricer) Narrow(core, p *part.Part, perRow int, room float64) (complete bool) {
	picked := r.Pick(p, perRow, 0, room)
	if 5*len(picked) > 3*r.within { // leaving out a few saves little, and may rule out the best covers
		picked = r.order[:r.within]
	}
	r.cutter.Cut(core, p, nil, picked)
	return len(picked) == r.within
}

// buckets is the number of classes of reduced cost: half of them for the negative ones.
const buckets = 1024

// sort orders the columns whose reduced cost is at most limit, to within a few percent of it.
func (r *Pricer) sort(limit float64) []int32 {
	largest := math.SmallestNonzeroFloat64
	for _, value := range r.Reduced {
		if size := math.Abs(value); size > largest && value <= limit {
			largest = size
		}
	}
	// The top bits of a float are its logarithm: here 32 buckets to a doubling.
	top := int(math.Float64bits(largest) >> 47)
	var starts [buckets + 2]int32
	r.bucket = reuse.Sized(r.bucket, len(r.Reduced))
	for j, value := range r.Reduced {
		b := max(0, buckets/2-1-top+int(math.Float64bits(value)<<1>>48))
		switch {
		case value > limit:
			b = buckets
		case value < 0:
			b = buckets/2 - 1 - b
		default:
			b += buckets / 2
		}
		r.bucket[j] = uint16(b)
		starts[b+1]++
	}
	for b := range buckets {
		starts[b+1] += starts[b]
	}
	r.within = int(starts[buckets])
	r.order = reuse.Sized(r.order, len(r.Reduced))
	for j, b := range r.bucket {
		r.order[starts[b]] = int32(j)
		starts[b]++
	}
	r.Meter.BucketSort(len(r.Reduced), buckets)
	return r.order[:r.within]
}

// Pick lists, by rising reduced cost up to limit, the best perRow columns of each
// row, the best atLeast of all, and those of negative reduced cost unless there are a great many.
func (r *Pricer) Pick(p *part.Part, perRow, atLeast int, limit float64) []int32 {
	r.has, r.picked = reuse.Zeroed(r.has, p.Rows()), r.picked[:0]
	has, wanting, want := r.has, p.Rows(), uint8(min(perRow, math.MaxUint8))
	for _, j := range r.sort(limit) {
		take := len(r.picked) < atLeast || r.Reduced[j] < 0 && len(r.picked) < perRow*len(has)
		if wanting == 0 && !take {
			break
		}
		rows := p.Columns.At(j)
		for _, i := range rows {
			if take = take || has[i] < want; take {
				break
			}
		}
		r.Meter.PickColumn(len(rows))
		if take {
			r.picked = append(r.picked, j)
			for _, i := range rows {
				if has[i] < want {
					if has[i]++; has[i] == want {
						wanting--
					}
				}
			}
		}
	}
	return r.picked
}

// ByLength reorders columns so that those of one length lie together, which
// lets the processor foresee where each loop over a column ends.
func (r *Pricer) ByLength(p *part.Part, columns []int32) []int32 {
	var starts [65]int32
	length := func(j int32) int { return min(63, len(p.Columns.At(j))) }
	for _, j := range columns {
		starts[length(j)+1]++
	}
	for k := range 64 {
		starts[k+1] += starts[k]
	}
	r.order = reuse.Sized(r.order, len(columns))
	for _, j := range columns {
		r.order[starts[length(j)]] = j
		starts[length(j)]++
	}
	r.Meter.GroupByLength(len(columns))
	return r.order
}
