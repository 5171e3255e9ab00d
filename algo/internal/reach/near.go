package reach

import (
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/work"
)

const (
	// nearest is the most neighbours that a column has.
	nearest = 64
	// They are found from at most sampled of its rows, and window columns of each, so that a sweep stays short on dense problems.
	sampled, window = 48, 1024
)

// neighbours finds the columns that share most weight with a column for the cost of both, when they are first asked for.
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
		if len(columns) > window {
			place, _ := slices.BinarySearch(columns, j)
			columns = columns[min(max(0, place-window/2), len(columns)-window):][:window]
		}
		for _, k := range columns {
			if shared[k] == 0 {
				touched = append(touched, k)
			}
			shared[k] += weight
		}
		read += len(columns)
	}
	for _, k := range touched {
		shared[k] /= n.p.Cost[k] + n.p.Cost[j]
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
