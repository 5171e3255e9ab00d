package volume

import (
	"scplab/algo/internal/program"
	"scplab/algo/internal/work"
)

// Rows is the Lagrangian relaxation of a program's rows and cuts, by their lower limits. Each row is divided by its length, so that long cuts do not rule the direction.
type Rows struct {
	program    *program.Program
	rows       []program.Row
	meter      *work.Meter
	scale      []float64
	reduced, x []float64
	nonzeros   int
	point      Point
}

// NewRows returns the relaxation of some rows, none of them empty.
func NewRows(p *program.Program, rows []program.Row, meter *work.Meter) *Rows {
	r := &Rows{program: p, rows: rows, meter: meter, reduced: make([]float64, len(p.Cost)), x: make([]float64, len(p.Cost))}
	r.scale, r.point.Slope = make([]float64, len(rows)), make([]float64, len(rows))
	for i := range rows {
		r.scale[i], r.nonzeros = 1/rows[i].Norm(), r.nonzeros+len(rows[i].Columns)
	}
	return r
}

// Scaled turns the rows' own multipliers into those that the climb changes.
func (r *Rows) Scaled(y []float64) []float64 {
	u := make([]float64, len(y))
	for i, value := range y {
		u[i] = min(max(value, 0), 1e15) / r.scale[i]
	}
	return u
}

// Unscale is the inverse of Scaled.
func (r *Rows) Unscale(u, y []float64) {
	for i, value := range u {
		y[i] = value * r.scale[i]
	}
}

// Evaluate implements Relaxation.
func (r *Rows) Evaluate(u []float64) *Point {
	bound, reduced := r.program.Paid, r.reduced
	copy(reduced, r.program.Cost)
	for i, value := range u {
		if value == 0 {
			continue
		}
		row, y := &r.rows[i], value*r.scale[i]
		bound += y * row.Low
		for k, j := range row.Columns {
			reduced[j] -= y * row.Value(k)
		}
	}
	r.point.Taken = r.point.Taken[:0]
	for j, value := range reduced {
		if r.x[j] = 0; value < 0 {
			r.x[j], r.point.Taken = r.program.Upper[j], append(r.point.Taken, int32(j))
			bound += value * r.x[j]
		}
	}
	for i := range r.rows {
		r.point.Slope[i] = (r.rows[i].Low - r.rows[i].Sum(r.x)) * r.scale[i]
	}
	r.meter.Subgradient(4*r.nonzeros, 2*len(reduced), 3*len(u), 0)
	r.point.Bound = bound
	return &r.point
}
