package ask

import (
	"math"
	"slices"

	"scplab/algo/internal/program"
	"scplab/algo/internal/reuse"
	"scplab/algo/scp"
)

// Program is the problem as an integer program with the same first columns and rows. With a limit or a share, what each row
// lacks is a column of its own, and one last row holds the costs or those shortfalls' weights within the room.
func (p *Problem) Program() *program.Program {
	n := len(p.Cost)
	whole := &program.Program{Cost: slices.Clone(p.Cost)}
	for _, copies := range p.Copies {
		whole.Upper = append(whole.Upper, float64(copies))
	}
	for i, need := range p.Need {
		row := program.AtLeast(float64(need), p.ByRow.At(int32(i)))
		if p.Most[i] != scp.Any {
			row.High = float64(p.Most[i])
		}
		if p.Kind != Needs {
			row.Columns, whole.Upper = append(slices.Clip(row.Columns), int32(n+i)), append(whole.Upper, float64(need))
		}
		whole.Rows = append(whole.Rows, row)
	}
	if p.Kind == Needs || n == 0 {
		return whole
	}
	all, room := reuse.UpTo(nil, n+p.Rows()), program.Row{Low: math.Inf(-1), High: p.Room}
	if whole.Following = p.Rows(); p.Kind == Limit {
		whole.Cost, room.Columns, room.Values = append(make([]float64, n), p.Weight...), all[:n], p.Cost
	} else {
		whole.Cost, room.Columns, room.Values = append(whole.Cost, make([]float64, p.Rows())...), all[n:], p.Weight
	}
	if slices.Min(room.Values) == 1 && slices.Max(room.Values) == 1 {
		room.Values = nil
	}
	whole.Rows = append(whole.Rows, room)
	return whole
}

// Values turns a choice into values of the program's columns.
func (p *Problem) Values(choice []int32) []float64 {
	n := len(choice)
	x := make([]float64, n, n+len(p.Weight))
	for i := range p.Weight {
		x = append(x, float64(p.Need[i]))
	}
	for j, copies := range choice {
		if x[j] = float64(copies); copies > 0 && p.Kind != Needs {
			for _, i := range p.Columns.At(int32(j)) {
				x[n+int(i)] = max(0, x[n+int(i)]-x[j])
			}
		}
	}
	return x
}

// Nearest rounds values of the program's columns to a choice: up from a fraction, and otherwise down. It reports whether they were whole already.
func (p *Problem) Nearest(x []float64, upFrom float64) (choice []int32, whole bool) {
	choice, whole = make([]int32, len(p.Cost)), true
	for j := range choice {
		choice[j] = int32(min(max(math.Floor(x[j]+1-upFrom), 0), float64(p.Copies[j])))
		whole = whole && math.Abs(x[j]-float64(choice[j])) < 1e-5
	}
	return choice, whole
}

// Worst is a value that no best choice exceeds, if there is one at all.
func (p *Problem) Worst() (worst float64) {
	var all float64
	for j, cost := range p.Cost {
		all += cost * float64(p.Copies[j])
	}
	for i, need := range p.Need {
		most := 0.0
		for _, j := range p.ByRow.At(int32(i)) {
			most = max(most, p.Cost[j])
		}
		if p.Kind == Limit {
			most, all = p.Weight[i], math.Inf(1)
		}
		worst += most * float64(need)
	}
	return min(worst, all)
}

// Exact reports whether some row has a Most. There may then be no choice, and a first one may be hard to find.
func (p *Problem) Exact() bool {
	return slices.ContainsFunc(p.Most, func(most int32) bool { return most != scp.Any })
}
