package simplex

import "math"

// mostUpdates is the room that the factors have for pivots.
const mostUpdates = 320

// factors holds a basis as L and U, with the updates of Forrest and Tomlin (1972).
//
// Its rows and columns are numbered by slot, the order of their pivots. An update gives the entering column a new slot
// at the end, and only marks the leaving one as dead. So nothing is ever rewritten, and updates can be taken back.
type factors struct {
	rows                   int
	lower, upper           lines // by column; upper goes on with a spike for each update
	lowerByRow, upperByRow lines
	// inverse has that of each pivot, and 0 for a dead slot.
	inverse []float64
	// etas has, for each update, the sum of rows that is the row of its new slot.
	etas lines
	died []death
	// rowIn gives the row of each of the first slots, and slotOf is its inverse.
	rowIn, slotOf []int32

	// What the last solves noted for an update.
	spike, eta lines
	// version counts the factorisations. cost is the work of the last one, and drag what the updates have added to the solves since.
	version, cost, drag int
	elimination
}

type death struct {
	slot    int32
	inverse float64
}

func (f *factors) slots() int { return len(f.inverse) }

func (f *factors) full() bool { return len(f.died) == mostUpdates }

// worn reports whether a new factorisation would pay. It leaves room for some more updates.
func (f *factors) worn() bool { return f.drag > f.cost || len(f.died) > mostUpdates*3/4 }

// forward solves for a column. If it is to enter the basis, its spike is noted.
func (f *factors) forward(v *vector, entering bool) {
	v.ascend(&f.lower, nil)
	for k := range f.died {
		if value := v.dot(&f.etas, k); math.Abs(value) > tiny {
			v.add(int32(f.rows+k), value)
		}
	}
	if entering {
		f.note(v, &f.spike)
	}
	v.descend(&f.upper, f.inverse)
	v.list(f.slots())
	updates := len(f.etas.at) + 4*len(f.died)
	v.steps, f.drag = v.steps+updates, f.drag+updates
}

// backward solves for a row. If it is that of the slot which is to leave, its eta is noted.
func (f *factors) backward(v *vector, leaving bool) {
	v.ascend(&f.upperByRow, f.inverse)
	for slot := f.rows; slot < f.slots(); slot++ {
		value := (v.values[slot] - v.dot(&f.upper, slot)) * f.inverse[slot]
		if v.values[slot] = 0; math.Abs(value) > tiny {
			v.add(int32(slot), value)
		}
	}
	if leaving {
		f.note(v, &f.eta)
	}
	for k := len(f.died) - 1; k >= 0; k-- {
		if value := v.values[f.rows+k]; value != 0 {
			v.values[f.rows+k] = 0
			v.subtract(&f.etas, k, -value)
		}
	}
	v.descend(&f.lowerByRow, nil)
	v.list(f.rows)
	spikes := len(f.upper.at) - int(f.upper.starts[f.rows]) + 4*len(f.died)
	v.steps, f.drag = v.steps+spikes, f.drag+2*spikes // the spikes slow the forward solves too
}

// note copies the live places of a vector.
func (f *factors) note(v *vector, to *lines) {
	to.reset()
	v.list(f.slots())
	for _, slot := range v.nonzeros {
		if value := v.values[slot]; f.inverse[slot] != 0 && math.Abs(value) > tiny {
			to.add(slot, value)
		}
	}
	v.steps += 2 * len(v.nonzeros)
}

// update replaces the column in a slot, after both solves have noted their parts. It returns the new slot.
func (f *factors) update(leaving int32, pivot float64) (slot int32) {
	for e, at := range f.spike.at {
		if at != leaving {
			f.upper.add(at, f.spike.values[e])
		}
	}
	f.upper.end()
	f.etas.at, f.etas.values = append(f.etas.at, f.eta.at...), append(f.etas.values, f.eta.values...)
	f.etas.end()
	f.died = append(f.died, death{leaving, f.inverse[leaving]})
	f.inverse = append(f.inverse, 1/pivot)
	f.inverse[leaving] = 0
	return int32(f.slots() - 1)
}

// undo takes back all updates but the first ones.
func (f *factors) undo(keep int) {
	for k := len(f.died) - 1; k >= keep; k-- {
		f.inverse[f.died[k].slot] = f.died[k].inverse
	}
	f.died, f.inverse = f.died[:keep], f.inverse[:f.rows+keep]
	f.upper.truncate(f.rows + keep)
	f.etas.truncate(keep)
}

// factorise begins afresh from some basic columns of a matrix, and the slacks of the rows that are not tight. It returns the columns in the order
// of their slots, which follow the slacks'. Columns that depend on the others are left out, and as many rows are then tight no more.
func (f *factors) factorise(matrix *lines, basic []int32, tight []bool) (ordered []int32) {
	f.eliminate(matrix, basic, tight)
	f.rows, f.died, f.inverse, f.rowIn = len(tight), f.died[:0], f.inverse[:0], f.rowIn[:0]
	f.slotOf = append(f.slotOf[:0], make([]int32, f.rows)...)
	clear(tight)
	for _, p := range f.pivots {
		tight[p.row] = true
	}
	f.lower.reset()
	f.upper.reset()
	f.etas.reset()
	for i, isTight := range tight {
		if !isTight {
			f.slotOf[i], f.rowIn, f.inverse = int32(len(f.rowIn)), append(f.rowIn, int32(i)), append(f.inverse, -1)
			f.lower.end()
			f.upper.end()
		}
	}
	for _, p := range f.pivots {
		f.slotOf[p.row], f.rowIn, f.inverse = int32(len(f.rowIn)), append(f.rowIn, p.row), append(f.inverse, 1/p.value)
	}
	slacks := f.rows - len(f.pivots)
	f.above.transpose(&f.upperByRow, len(basic)) // as scratch space: the entries above each column's pivot, by step
	ordered = f.ordered[:0]
	for step, p := range f.pivots {
		ordered = append(ordered, basic[p.column])
		at, values := f.below.line(step)
		for e, i := range at {
			if tight[i] {
				f.lower.add(f.slotOf[i], values[e])
			}
		}
		f.lower.end()
		at, values = matrix.line(int(basic[p.column]))
		for e, i := range at {
			if !tight[i] {
				f.upper.add(f.slotOf[i], values[e])
			}
		}
		at, values = f.upperByRow.line(int(p.column))
		for e, earlier := range at {
			f.upper.add(int32(slacks)+earlier, values[e])
		}
		f.upper.end()
	}
	f.lower.transpose(&f.lowerByRow, f.rows)
	f.upper.transpose(&f.upperByRow, f.rows)
	f.version, f.cost, f.drag, f.ordered = f.version+1, f.steps+8*(len(f.lower.at)+len(f.upper.at))+20*f.rows, 0, ordered
	return ordered
}
