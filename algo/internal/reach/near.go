package reach

import (
	"scplab/algo/internal/ask"
	"scplab/algo/internal/work"
)

// sampled is the most rows of a column that are read to find its neighbours.
const sampled = 48

// neighbours finds the columns that share most weight with a column, when they are first asked for.
type neighbours struct {
	p     *ask.Problem
	meter *work.Meter

	lists   [][]int32
	shared  []float64 // zero between calls
	touched []int32
}

// of lists a column's neighbours, the nearest first. A column that has none is its own.
func (n *neighbours) of(j int32) []int32 {
	if n.lists[j] == nil {
		n.lists[j] = n.find(j)
	}
	return n.lists[j]
}

func (n *neighbours) find(j int32) []int32 {
	rows, shared, touched, read := n.p.Columns.At(j), n.shared, n.touched[:0], 0
	for at := 0; at < len(rows); at += 1 + len(rows)/sampled {
		columns, weight := n.p.ByRow.At(rows[at]), n.p.Weight[rows[at]]
		for _, k := range columns {
			if shared[k] == 0 {
				touched = append(touched, k)
			}
			shared[k] += weight
		}
		read += len(columns)
	}
	list := make([]int32, 0, min(nearest, len(touched)))
	for _, k := range touched {
		if k == j {
			continue
		} else if len(list) < cap(list) {
			list = append(list, k)
		} else if shared[k] <= shared[list[len(list)-1]] {
			continue
		}
		at := len(list) - 1
		for ; at > 0 && shared[list[at-1]] < shared[k]; at-- {
			list[at] = list[at-1]
		}
		list[at] = k
	}
	for _, k := range touched {
		shared[k] = 0
	}
	n.touched = touched
	n.meter.ReachNeighbours(read, len(touched))
	if len(list) == 0 {
		return append(list, j)
	}
	return list
}
