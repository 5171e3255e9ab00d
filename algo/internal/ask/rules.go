package ask

import (
	"math"
	"slices"

	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// So many rounds of the rules do not count against the effort.
const freeRounds = 5

// shrinker applies the rules. A column goes once it has no copies left, and a row once it asks for nothing.
type shrinker struct {
	*Reduced
	meter      *work.Meter
	until      int64
	rounds     int
	impossible bool
	found      []int32
}

func (s *shrinker) take(j, copies int32) {
	s.Taken[s.Original[j]] += copies
	s.Copies[j] -= copies
	if cost := float64(copies) * s.Cost[j]; s.Kind == Limit {
		s.Room -= cost
	} else {
		s.Offset += cost
	}
	for _, i := range s.Columns.At(j) {
		if s.Need[i] = max(0, s.Need[i]-copies); s.Most[i] != scp.Any {
			s.Most[i] -= copies
			s.impossible = s.impossible || s.Most[i] < 0
		}
	}
}

func (s *shrinker) dropRow(i int32) { s.Need[i], s.Most[i] = 0, scp.Any }

// compact builds the problem again without the rows and columns that have gone.
func (s *shrinker) compact() {
	old, place := s.Problem, make([]int32, s.Rows())
	s.Problem = Problem{Kind: old.Kind, Room: old.Room}
	for i, need := range old.Need {
		if place[i] = -1; old.Most[i] != scp.Any || need > 0 && (old.Kind == Needs || old.Weight[i] > 0) {
			place[i], s.Need, s.Most = int32(len(s.Need)), append(s.Need, need), append(s.Most, old.Most[i])
			if old.Kind != Needs {
				s.Weight = append(s.Weight, old.Weight[i])
			}
		}
	}
	original := s.Original[:0]
	for j, copies := range old.Copies {
		if copies <= 0 {
			continue
		}
		for _, i := range old.Columns.At(int32(j)) {
			if place[i] >= 0 {
				s.Columns.Items = append(s.Columns.Items, place[i])
			}
		}
		s.Columns.Append()
		s.Cost, s.Copies, original = append(s.Cost, old.Cost[j]), append(s.Copies, copies), append(original, s.Original[j])
	}
	s.Original = original
	s.Columns.Transpose(&s.ByRow, s.Rows())
	s.meter.Cut(10*len(s.Columns.Items), len(old.Cost), 4*len(place))
}

// needed returns the greatest need among a column's rows, and the least that they allow.
func (s *shrinker) needed(j int32) (need, most int32) {
	most = scp.Any
	for _, i := range s.Columns.At(j) {
		need, most = max(need, s.Need[i]), min(most, s.Most[i])
	}
	return need, most
}

// tighten applies the rules that look at one column or row. It reports whether the problem must be built again.
func (s *shrinker) tighten() (changed bool) {
	for j := range int32(len(s.Cost)) {
		need, most := s.needed(j)
		if s.Copies[j] = min(s.Copies[j], need, most); s.Kind == Limit && s.Cost[j] > 0 {
			s.Copies[j] = int32(min(float64(s.Copies[j]), math.Floor(s.Room/s.Cost[j])))
		}
		if s.Cost[j] == 0 && most == scp.Any {
			s.take(j, s.Copies[j])
		}
		changed = changed || s.Copies[j] <= 0
	}
	for i := range int32(s.Rows()) {
		changed = s.tightenRow(i) || changed
	}
	s.impossible = s.impossible || s.Kind != Needs && s.Room < 0
	s.meter.Survey(3*len(s.Columns.Items), len(s.Cost))
	return changed
}

func (s *shrinker) tightenRow(i int32) (changed bool) {
	var supply int64
	for _, j := range s.ByRow.At(i) {
		supply += int64(max(s.Copies[j], 0))
	}
	if supply <= int64(s.Most[i]) {
		s.Most[i] = scp.Any
	}
	switch spare := supply - int64(s.Need[i]); {
	case s.Kind == Needs && spare < 0:
		s.impossible = true
	case s.Kind == Needs && s.rounds > freeRounds && !s.going(): // each forced copy may force another, a round at a time
	case s.Kind == Needs && s.Need[i] > 0:
		for _, j := range s.ByRow.At(i) {
			if forced := int64(s.Copies[j]) - spare; forced > 0 {
				s.take(j, int32(forced))
				changed = true
			}
		}
	case spare < 0 && s.Kind == Limit:
		s.Need[i], s.Offset = int32(supply), s.Offset-float64(spare)*s.Weight[i]
	case spare < 0:
		s.Need[i], s.Room = int32(supply), s.Room+float64(spare)*s.Weight[i]
	}
	return changed || s.Need[i] == 0 && s.Most[i] == scp.Any
}

// compare applies the rules that look at two columns or two rows, of which one holds the other.
func (s *shrinker) compare() (changed bool) {
	if s.Rows() >= manyRows && s.going() && s.mergeTwinRows() {
		return true
	}
	for i := int32(0); int(i) < s.Rows() && s.going(); i++ {
		if s.Need[i] > 0 {
			for _, other := range s.holders(&s.ByRow, &s.Columns, i) {
				changed = s.compareRows(i, other) || changed
			}
		}
	}
	if changed {
		return true
	}
	changed = s.dropTwins()
	if slices.ContainsFunc(s.Most, func(most int32) bool { return most != scp.Any }) { // a longer column may then be no better
		return changed
	}
	for j := int32(0); int(j) < len(s.Cost) && s.going(); j++ {
		if s.Copies[j] > 0 && slices.ContainsFunc(s.holders(&s.Columns, &s.ByRow, j), func(other int32) bool { return s.replaces(other, j) }) {
			s.Copies[j], changed = 0, true
		}
	}
	return changed
}

func (s *shrinker) going() bool { return s.meter.Ops < s.until && !s.meter.Late() }

// replaces reports whether a column that has all the rows of another costs no more, and has copies enough to meet their needs alone.
func (s *shrinker) replaces(j, other int32) bool {
	if s.Cost[j] > s.Cost[other] || s.Copies[j] == 0 {
		return false
	}
	need, _ := s.needed(other)
	return s.Copies[j] >= need
}

func fingerprint(line []int32) (sum uint64) {
	for _, item := range line {
		sum = (sum ^ sum>>29 + uint64(item) + 1) * 0x9E3779B97F4A7C15
	}
	return sum
}

// From so many rows, the effort may run out before each has been compared with its neighbours.
const manyRows = 50_000

// mergeTwinRows joins the rows that have the same columns, in linear time. Homes that lie close together are such rows.
func (s *shrinker) mergeTwinRows() (changed bool) {
	first := map[uint64]int32{}
	for i := range int32(s.Rows()) {
		sum := fingerprint(s.ByRow.At(i))
		if s.Kind != Needs { // their weights add up only if their needs are the same
			sum += uint64(s.Need[i])
		}
		if twin, known := first[sum]; known && slices.Equal(s.ByRow.At(i), s.ByRow.At(twin)) {
			changed = s.compareRows(twin, i) || changed
		} else {
			first[sum] = i
		}
	}
	s.meter.FindTwins(2*s.Rows() + len(s.Columns.Items)/20)
	return changed
}

func (s *shrinker) dropTwins() (changed bool) {
	first := make(map[uint64]int32, len(s.Cost))
	for j := range int32(len(s.Cost)) {
		sum := fingerprint(s.Columns.At(j))
		switch twin, known := first[sum]; {
		case !known || !slices.Equal(s.Columns.At(j), s.Columns.At(twin)):
			first[sum] = j
		case s.replaces(twin, j):
			s.Copies[j], changed = 0, true
		case s.replaces(j, twin):
			s.Copies[twin], first[sum], changed = 0, j, true
		}
	}
	s.meter.FindTwins(2*len(s.Cost) + len(s.Columns.Items)/20)
	return changed
}

// compareRows takes a row and another that has all its columns.
func (s *shrinker) compareRows(i, other int32) (changed bool) {
	own, theirs := s.ByRow.At(i), s.ByRow.At(other)
	switch {
	case s.Need[other] == 0 && s.Most[other] == scp.Any:
		return false
	case s.Kind != Needs:
		if len(own) < len(theirs) || s.Need[i] != s.Need[other] {
			return false
		}
		s.Weight[i] += s.Weight[other]
	case len(own) == len(theirs):
		s.Need[i], s.Most[i] = max(s.Need[i], s.Need[other]), min(s.Most[i], s.Most[other])
		s.impossible = s.impossible || s.Need[i] > s.Most[i]
	case s.Need[i] >= s.Most[other]: // the first row leaves no room for the other columns
		for _, j := range theirs {
			if _, shared := slices.BinarySearch(own, j); !shared {
				s.Copies[j] = 0
			}
		}
		return true
	case s.Need[i] < s.Need[other] || s.Most[other] != scp.Any:
		return false
	}
	s.dropRow(other)
	return true
}

// holders lists the other lines of a side that have all the items of one.
func (s *shrinker) holders(side, across *scp.Lists, line int32) []int32 {
	items := side.At(line)
	s.found = slices.DeleteFunc(append(s.found[:0], across.At(items[0])...), func(other int32) bool { return other == line || len(side.At(other)) < len(items) })
	s.meter.ScanColumns(2 * len(across.At(items[0])))
	// Items that lie far apart rule out the most, so it strides through them.
	const stride = 7
	for first := range min(stride, len(items)) {
		for k := len(items) - 1 - first; k > 0 && len(s.found) > 0; k -= stride {
			lines := across.At(items[k])
			s.meter.Intersect(len(s.found))
			s.found = slices.DeleteFunc(s.found, func(other int32) bool {
				_, has := slices.BinarySearch(lines, other)
				return !has
			})
		}
	}
	return s.found
}
