package proof

import (
	"slices"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/program"
	"scplab/algo/internal/work"
)

// slice is a component without the columns that no solution within some limit has. Nothing else may be
// reduced before a node's decisions are made: two pieces could then each leave a solution to the other.
type slice struct {
	program.Program
	// columns gives each column's position in the problem, and ids that in the instance. position is the inverse of ids.
	columns, ids []int32
	position     map[int32]int32
	y            []float64
}

func (pr *Problem) slice(c *component, limit float64, meter *work.Meter) *slice {
	s, kept := &slice{position: map[int32]int32{}}, make([]int32, len(c.columns))
	for k, j := range c.columns {
		if kept[k] = -1; pr.reduced[j] <= limit-c.bound {
			kept[k], s.position[pr.ids[j]] = int32(len(s.columns)), int32(len(s.columns))
			s.columns, s.ids = append(s.columns, j), append(s.ids, pr.ids[j])
			s.Cost, s.Upper = append(s.Cost, pr.program.Cost[j]), append(s.Upper, pr.program.Upper[j])
			if int(j) >= len(pr.ids)-pr.program.Following {
				s.Following++
			}
		}
	}
	items := make([]int32, 0, c.nonzeros)
	for _, i := range c.rows {
		whole, first := &pr.program.Rows[i], len(items)
		row := program.Row{Low: whole.Low, High: whole.High}
		for k, j := range whole.Columns {
			if at := kept[pr.within[j]]; at >= 0 {
				if items = append(items, at); whole.Values != nil {
					row.Values = append(row.Values, whole.Values[k])
				}
			}
		}
		row.Columns = slices.Clip(items[first:])
		s.Rows, s.y = append(s.Rows, row), append(s.y, pr.y[i])
	}
	meter.Cut(3*c.nonzeros, len(c.columns)+10*len(s.columns), 20*len(c.rows))
	return s
}

// positions returns those of the IDs that the slice has.
func (s *slice) positions(ids []int32) (columns []int32) {
	for _, id := range ids {
		if j, has := s.position[id]; has {
			columns = append(columns, j)
		}
	}
	return columns
}

func (s *slice) idsOf(columns []int32) []int32 {
	ids := make([]int32, len(columns))
	for k, j := range columns {
		ids[k] = s.ids[j]
	}
	return ids
}

// nodesIn puts nodes into the slice's terms. One that needs a column which the slice lacks holds no solution of use.
func (s *slice) nodesIn(nodes []frontier.Node) (own []frontier.Node) {
	for _, node := range nodes {
		renamed, alive := frontier.Node{Bound: node.Bound, Share: node.Share}, true
		for _, d := range node.Decisions {
			if j, has := s.position[d.Column]; has {
				renamed.Decisions = append(renamed.Decisions, frontier.Decision{Column: j, Limit: d.Limit})
			} else if d.Limit > 0 {
				alive = false
			}
		}
		if alive {
			own = append(own, renamed)
		}
	}
	return own
}

func (s *slice) nodesOut(nodes []frontier.Node) []frontier.Node {
	for k := range nodes {
		decisions := slices.Clone(nodes[k].Decisions)
		for at, d := range decisions {
			decisions[at].Column = s.ids[d.Column]
		}
		nodes[k].Decisions = decisions
	}
	return nodes
}
