// Package ask holds a question that is not plain as the searches see it: with its required columns taken, and what is left made as small as it can be.
package ask

import "scplab/algo/scp"

// Problem is what is left to choose. Runs share it and must not change it. A choice gives the copies of each column.
type Problem struct {
	// Columns lists the rows of each column, ascending, and ByRow is its transpose. None of their lists is empty.
	Columns, ByRow scp.Lists
	// Cost is a whole number for each column, which is 1 under a limit on the number of sets. Copies is at least 1.
	Cost   []float64
	Copies []int32
	// Need is at least 1 for each row, unless it has a Most, which is otherwise scp.Any. There is no Most with a limit or a share.
	Need, Most []int32
	// Weight is a positive whole number for each unit of a row's need. It is nil unless there is a limit or a share.
	Weight []float64
	Kind   Kind
	// Room is the most that a choice may cost under a limit, and the most weight that it may miss under a share.
	Room float64
}

// Kind says what is minimised, and what is asked.
type Kind int

// The kinds of problems.
const (
	Needs Kind = iota // the cost, with every need met
	Limit             // the weight missed, within a cost
	Share             // the cost, within a weight missed
)

// Rows is the number of rows.
func (p *Problem) Rows() int { return len(p.Need) }

// Value returns what a choice makes of what is minimised, and whether it is allowed.
func (p *Problem) Value(choice []int32) (value float64, allowed bool) {
	served, cost, missed := make([]int32, p.Rows()), 0.0, 0.0
	for j, copies := range choice {
		if copies < 0 || copies > p.Copies[j] {
			return 0, false
		} else if copies > 0 {
			cost += float64(copies) * p.Cost[j]
			for _, i := range p.Columns.At(int32(j)) {
				served[i] += copies
			}
		}
	}
	for i, count := range served {
		if p.Kind != Needs {
			missed += p.Weight[i] * float64(max(0, p.Need[i]-count))
		} else if count < p.Need[i] || count > p.Most[i] {
			return cost, false
		}
	}
	if p.Kind == Limit {
		return missed, cost <= p.Room
	}
	return cost, missed <= p.Room
}
