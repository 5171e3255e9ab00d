package whatif

import (
	"slices"

	"scplab/algo/scp"
)

// part is the instance within a box, with whole numbers for its costs and weights.
type part struct {
	// in is nil if nothing is left to choose.
	in *scp.Instance
	// original gives the instance's column for each of its own, and taken the copies that it leaves out.
	original, taken scp.Cover
}

// partOf reports false if the box plainly holds no cover.
func (s *Study) partOf(b box) (p part, possible bool) {
	if slices.Equal(b.low, b.high) {
		_, err := s.in.Verify(listed(b.low))
		return part{taken: listed(b.low)}, err == nil
	} else if s.in.Plain() {
		return s.plainPart(b)
	}
	// A question can require only one copy of a column, so each further copy becomes a column of its own.
	var columns scp.Lists
	q, costs := s.in.Question(), scp.Costs{}
	q.Required, q.Copies, q.Weights.Decimals = nil, nil, 0
	if q.Limit.Kind == scp.Budget {
		q.Limit.Amount = float64(s.in.Room())
	}
	for j, low := range b.low {
		for left := b.high[j]; left > 0; low-- {
			copies := left - max(low-1, 0)
			if low > 0 {
				q.Required = append(q.Required, int32(len(q.Copies)))
			}
			columns.Append(s.in.Column(int32(j))...)
			p.original, q.Copies, costs.Units = append(p.original, int32(j)), append(q.Copies, copies), append(costs.Units, s.in.Costs().Units[j])
			left -= copies
		}
	}
	p.in, _ = scp.Ask(s.in.Rows(), columns, costs, q) // it fails only if the question has become plain, and a row has no column
	return p, p.in != nil
}

// plainPart leaves out the columns that must be taken, and their rows. So it stays plain, and gets the faster searches.
func (s *Study) plainPart(b box) (p part, possible bool) {
	p.taken = listed(b.low)
	place, rows := s.in.Served(p.taken), int32(0)
	for i, served := range place {
		if place[i] = -1; served == 0 {
			place[i], rows = rows, rows+1
		}
	}
	if rows == 0 {
		return p, true
	}
	var columns scp.Lists
	var costs scp.Costs
	for j := range int32(len(b.low)) {
		if b.high[j] == b.low[j] {
			continue
		}
		before := len(columns.Items)
		for _, i := range s.in.Column(j) {
			if place[i] >= 0 {
				columns.Items = append(columns.Items, place[i])
			}
		}
		if len(columns.Items) > before {
			columns.Append()
			p.original, costs.Units = append(p.original, j), append(costs.Units, s.in.Costs().Units[j])
		}
	}
	p.in, _ = scp.FromColumns(int(rows), columns, costs) // it fails only if a row has no column
	return p, p.in != nil
}

// lift turns a cover of the part into one of the instance.
func (p part) lift(cover scp.Cover) scp.Cover {
	whole := append(scp.Cover{}, p.taken...)
	for _, j := range cover {
		whole = append(whole, p.original[j])
	}
	slices.Sort(whole)
	return whole
}

// lower keeps of a cover the copies that the part has.
func (p part) lower(cover scp.Cover) (own scp.Cover) {
	left := map[int32]int32{}
	for _, j := range cover {
		left[j]++
	}
	for k, j := range slices.Backward(p.original) { // a column's further copies come after it, and are required
		for range min(left[j], p.in.Copies(int32(k))) {
			own, left[j] = append(own, int32(k)), left[j]-1
		}
	}
	slices.Reverse(own)
	return own
}
