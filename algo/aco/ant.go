package aco

import (
	"cmp"
	"math"
	"slices"

	"sort"

	"scplab/algo/internal/work"
)

// candidate is a column with its gain and η when they were last looked at.
type candidate struct {
	eta          float64
	column, gain int32
}

// ant builds one cover at a time, and keeps the candidate list without looking
// at every column.
//
// Invariant: for each column j below active, gain[j] is the number of uncovered
// rows that it covers. After candidates, pool holds exactly the columns whose η
// is at least floor, by falling η and then by rank. η only falls, so a column
// outside the pool stays out until the floor is lowered, and no column from
// active on can reach the floor.
type ant struct {
	*search
	list      int
	gain      []int32
	covering  []int32 // by row, how many chosen columns cover it
	uncovered int
	chosen    []int32
	pool      []candidate
	floor     float64
	active    int32
	waiting   []int32    // the other columns below active, but for some without a gain
	open      []int32    // the uncovered rows, among others
	reach     []int32    // by uncovered row, how many of its columns are below active
	meter     work.Meter // for this cover alone
}

// floorStep trades scans for new candidates against the length of the pool.
const floorStep = 0.65

// longestInsertion is the longest pool that is sorted by insertion, whose time grows with its square.
const longestInsertion = 256

func newAnt(s *search, list int) *ant {
	rows := s.rows.Len()
	return &ant{search: s, list: list, gain: make([]int32, len(s.units)), covering: make([]int32, rows), reach: make([]int32, rows)}
}

func (a *ant) reset() {
	clear(a.covering)
	clear(a.reach)
	a.open, a.waiting = a.open[:0], a.waiting[:0]
	for i := range a.covering {
		a.open = append(a.open, int32(i))
	}
	a.uncovered, a.active, a.floor = len(a.covering), 0, math.Inf(1)
	a.chosen, a.pool, a.meter = a.chosen[:0], a.pool[:0], work.Meter{}
	a.meter.AntStart(len(a.covering))
}

// candidates returns the columns of highest η that cover something new.
func (a *ant) candidates() []candidate {
	kept := 0
	for _, entry := range a.pool {
		if gain := a.gain[entry.column]; gain != entry.gain {
			entry.gain, entry.eta = gain, float64(gain)*a.perCost[entry.column]
			if gain == 0 || entry.eta < a.floor {
				a.waiting = append(a.waiting, entry.column)
				continue
			}
		}
		kept++
		insert(a.pool[:kept], entry)
	}
	a.meter.AntRescore(len(a.pool))
	a.pool = a.pool[:kept]
	for len(a.pool) < a.list && a.floor > 0 {
		a.lowerFloor()
	}
	return a.pool[:min(len(a.pool), a.list)]
}

// insert puts an entry into a sorted pool whose last place is free.
func insert(pool []candidate, entry candidate) {
	k := len(pool) - 1
	for ; k > 0 && (pool[k-1].eta < entry.eta || pool[k-1].eta == entry.eta && pool[k-1].column > entry.column); k-- {
		pool[k] = pool[k-1]
	}
	pool[k] = entry
}

func (a *ant) lowerFloor() {
	a.floor = min(a.floor, a.firstEta[0]) * floorStep
	if a.floor < a.leastEta {
		a.floor = 0
	}
	a.activate(int32(sort.Search(len(a.firstEta), func(j int) bool { return a.firstEta[j] < a.floor })))
	kept := 0
	for _, j := range a.waiting {
		gain := a.gain[j]
		if eta := float64(gain) * a.perCost[j]; eta >= a.floor && gain > 0 {
			a.pool = append(a.pool, candidate{eta: eta, column: j, gain: gain})
			if len(a.pool) <= longestInsertion {
				insert(a.pool, a.pool[len(a.pool)-1])
			}
			a.meter.AntAdmit()
			continue
		}
		a.waiting[kept] = j
		kept += int(uint32(-gain) >> 31) // 1 if it still has a gain, without a branch
	}
	if len(a.pool) > longestInsertion {
		slices.SortFunc(a.pool, func(x, y candidate) int { return cmp.Or(cmp.Compare(y.eta, x.eta), cmp.Compare(x.column, y.column)) })
	}
	a.meter.ScanColumns(len(a.waiting))
	a.waiting = a.waiting[:kept]
}

// activate works out the gains of the columns below end. It goes by the
// uncovered rows, of which few are left by the time that dear columns matter.
func (a *ant) activate(end int32) {
	clear(a.gain[a.active:end])
	kept := 0
	for _, i := range a.open {
		if a.covering[i] > 0 {
			continue
		}
		row, k := a.rows.At(i), a.reach[i]
		for ; int(k) < len(row) && row[k] < end; k++ {
			if a.gain[row[k]]++; a.gain[row[k]] == 1 {
				a.waiting = append(a.waiting, row[k])
			}
		}
		a.meter.AntExtendList(int(k - a.reach[i]))
		a.reach[i], a.open[kept] = k, i
		kept++
	}
	a.open, a.active = a.open[:kept], end
}

func (a *ant) add(j int32) {
	a.chosen = append(a.chosen, j)
	for _, i := range a.columns.At(j) {
		if a.covering[i]++; a.covering[i] > 1 {
			continue
		}
		a.uncovered--
		for _, other := range a.rows.At(i)[:a.reach[i]] {
			a.gain[other]--
		}
		a.meter.AntCoverRow(int(a.reach[i]))
	}
}

// hurry gives each uncovered row its first column, which finishes a cover in linear time. It no longer keeps the gains.
func (a *ant) hurry() {
	for i := range int32(len(a.covering)) {
		if a.covering[i] > 0 {
			continue
		}
		j := a.rows.At(i)[0]
		a.chosen = append(a.chosen, j)
		for _, covered := range a.columns.At(j) {
			a.covering[covered]++
		}
	}
	a.uncovered = 0
}

// dropRedundant removes the columns that the cover can do without, dearest
// first, and returns what is left with its cost.
func (a *ant) dropRedundant() (cover []int32, units int64) {
	// Those that are needed now stay needed, so only the others have to be sorted.
	needed := 0
	for k, j := range a.chosen {
		if !a.redundant(j) {
			a.chosen[k], a.chosen[needed] = a.chosen[needed], j
			needed++
		}
	}
	cover, spare := a.chosen[:needed], a.chosen[needed:]
	slices.SortFunc(spare, func(x, y int32) int { return cmp.Or(cmp.Compare(a.units[y], a.units[x]), cmp.Compare(y, x)) })
	for _, j := range spare {
		if !a.redundant(j) {
			cover = append(cover, j)
			continue
		}
		for _, i := range a.columns.At(j) {
			a.covering[i]--
		}
	}
	for _, j := range cover {
		units += a.units[j]
	}
	a.meter.DropRedundant(len(a.chosen))
	return cover, units
}

func (a *ant) redundant(j int32) bool {
	for _, i := range a.columns.At(j) {
		if a.covering[i] == 1 {
			return false
		}
	}
	return true
}
