package cuts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/reuse"
	"scplab/algo/internal/small"
	"scplab/algo/scp"
)

// A row with more slack than this is of no use to a local cut, nor one with more fractional columns.
const mostSlack, mostOpen = 0.9, 12

// region is the scratch space for growing sets of fractional columns along the rows that are nearly tight.
type region struct {
	// open has the fractional columns of each such row, and openRows is its transpose.
	open, openRows scp.Lists
	slack          []float64
	// inside counts each row's columns in the region, and pull says how near a column is to completing rows.
	inside []uint8
	pull   []float64
	border []int32
}

func (f *Finder) survey(x []float64) {
	rows := f.program.Rows
	f.open.Ends, f.open.Items = f.open.Ends[:0], f.open.Items[:0]
	f.slack, f.inside, f.pull = reuse.Sized(f.slack, len(rows)), reuse.Zeroed(f.inside, len(rows)), reuse.Zeroed(f.pull, len(x))
	for i := range rows {
		if f.slack[i] = rows[i].Sum(x) - 1; asksOne(&rows[i]) && f.slack[i] < mostSlack {
			first, met := len(f.open.Items), false
			for _, j := range rows[i].Columns {
				if x[j] > fractional {
					f.open.Items, met = append(f.open.Items, j), met || x[j] >= 1-fractional
				}
			}
			if met || len(f.open.Items)-first > mostOpen {
				f.open.Items = f.open.Items[:first]
			}
		}
		f.open.Append()
	}
	f.open.Transpose(&f.openRows, len(x))
	f.meter.Survey(2*len(f.rowsOf.Items), len(x)+2*len(rows))
}

// grow returns up to so many columns around a seed, ascending, and the rows that lie wholly among them, the tightest first.
func (f *Finder) grow(seed int32, size int, rng *rand.Rand) (columns, rows []int32) {
	f.border = append(f.border[:0], seed)
	f.pull[seed] = 1
	for len(columns) < size && len(f.border) > 0 && len(rows) < small.Most {
		best, most := 0, 0.0
		for k, j := range f.border {
			if pull := f.pull[j] * (1 + 0.5*rng.Float64()); pull > most {
				best, most = k, pull
			}
		}
		j := f.border[best]
		f.border[best], f.border = f.border[len(f.border)-1], f.border[:len(f.border)-1]
		columns, rows = append(columns, j), f.admit(j, rows)
		f.meter.ScanColumns(4*len(f.border) + 10*len(f.openRows.At(j)))
	}
	for _, j := range slices.Concat(columns, f.border) {
		f.pull[j] = 0
	}
	for _, j := range columns {
		for _, i := range f.openRows.At(j) {
			f.inside[i] = 0
		}
	}
	slices.Sort(columns)
	slices.SortStableFunc(rows, func(a, b int32) int { return cmp.Compare(f.slack[a], f.slack[b]) })
	return columns, rows[:min(len(rows), small.Most)]
}

// admit takes a column into the region, and appends the rows that it completes.
func (f *Finder) admit(j int32, rows []int32) []int32 {
	for _, i := range f.openRows.At(j) {
		f.inside[i]++
		missing, tightness := len(f.open.At(i))-int(f.inside[i]), 1-max(f.slack[i], 0)
		if missing == 0 {
			rows = append(rows, i)
			continue
		}
		for _, other := range f.open.At(i) {
			if f.pull[other] == 0 {
				f.border = append(f.border, other)
			}
			f.pull[other] += tightness * tightness * tightness / float64(missing*missing)
		}
	}
	return rows
}
