// Package simplex solves the linear relaxation of a program by the dual simplex method, with the steepest-edge
// pricing of Forrest and Goldfarb (1992) and a ratio test that flips bounds. Rows may come and go between solves.
//
// Invariant: reduced costs have the sign that each nonbasic variable's bound calls for, so after any change the method goes
// on from where it is. Every variable has two finite bounds, so a flip can always restore that. Its own figures prove nothing:
// bounds are priced afresh from its multipliers, so rounding errors can only cost time.
package simplex

import (
	"math"
	"math/rand/v2"

	"scplab/algo/internal/program"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
)

const (
	// How far a value may be out of its bounds, and a reduced cost on the wrong side of 0.
	tolerance, dualTolerance = 1e-7, 1e-9
	// A cost is nudged by a share of itself within these limits.
	largestNudge, smallestNudge = 2e-6, 1e-12
	// Larger costs are scaled down until a good solution costs this, so that the tolerances keep their meaning.
	largestObjective = 1 << 20
	// opsBetweenChecks is how long a solve goes without looking at the clock.
	opsBetweenChecks = 2e6
)

// Status says why a solve ended.
type Status int

// The ends of a solve.
const (
	Optimal    Status = iota
	Beyond            // the value has passed the cutoff, or the rows cannot be kept
	Unfinished        // it ran out of work
	Stuck             // rounding has got the better of it
	going
)

// LP is the relaxation of a program, with some rows. Variables 0 to n-1 are the columns, and n+i is the slack of row i:
// its sum, divided by its largest coefficient.
type LP struct {
	meter   *work.Meter
	program *program.Program
	n       int
	// cost counts in multiples of scale, and is raised by up to the share nudge of itself.
	cost         []float64
	scale, nudge float64

	rows    []program.Row
	divisor []float64
	columns lines
	// stale holds if all that is derived from the rows must be built again, and builds counts how often it was.
	stale  bool
	builds int

	point
	factors factors
	all     freeRows
	scores  scores
	// moved has what the changes of nonbasic variables add to the rows, until the basic ones have made up for it.
	moved    vector
	hasMoved bool
	// ray is how fast the value rises along rho, and with which sign, if the last solve found that the rows cannot be kept.
	ray float64

	rho, column, tau vector
	pivotRow         []float64
	touched, spare   []int32
	breakpoints      []breakpoint
	tight            []bool
	y                []float64
}

// point is a basis with its bounds and values.
type point struct {
	// By variable. side is 1 for a nonbasic one at its lower bound, -1 at its upper, and 0 for one that is basic or fixed.
	low, high, x, reduced, side []float64
	edge                        []float64 // the squared norm of a basic variable's row of the inverse
	slot                        []int32   // in the factors, or -1
	basic                       []int32   // by slot
	objective                   float64
	free                        *freeRows
}

// New returns a solver that charges a meter.
func New(meter *work.Meter) *LP { return &LP{meter: meter} }

// Start begins with a program's columns and no rows. Costs are nudged apart, as a seed decides, since covering problems are full
// of ties. On solutions that cost up to limit, the nudges stay below a twentieth of a step if they can.
func (s *LP) Start(p *program.Program, limit float64, seed uint64) {
	n, span, rng := len(p.Cost), max(1, limit-p.Paid), rand.New(rand.NewPCG(seed, 0))
	s.program, s.n, s.rows, s.divisor, s.stale, s.ray = p, n, s.rows[:0], s.divisor[:0], true, 0
	s.scale, s.nudge = max(1, span/largestObjective), max(smallestNudge, min(largestNudge, 0.05/span))
	s.low, s.high, s.x, s.edge = reuse.Zeroed(s.low, n), append(s.high[:0], p.Upper...), reuse.Zeroed(s.x, n), reuse.Zeroed(s.edge, n)
	s.cost, s.reduced, s.side, s.slot = reuse.Sized(s.cost, n), reuse.Sized(s.reduced, n), reuse.Sized(s.side, n), reuse.Sized(s.slot, n)
	least := min(1, span/float64(n+1)) // so that a cost of 0 is nudged too
	for j, cost := range p.Cost {
		s.cost[j] = (cost + max(cost, least)*s.nudge*rng.Float64()) / s.scale
		s.reduced[j], s.side[j], s.slot[j] = s.cost[j], min(1, p.Upper[j]), -1
	}
	s.meter.ScanColumns(5 * n)
}

// X has the value of each column in the present basis.
func (s *LP) X() []float64 { return s.x[:s.n] }

// Box has the present bounds of the columns.
func (s *LP) Box() program.Box { return program.Box{Low: s.low[:s.n], High: s.high[:s.n]} }

// Value is the cost of the basis, nudges and what is paid included.
func (s *LP) Value() float64 { return s.program.Paid + s.scale*s.objective }

// Margin is more than the nudges can add to the value of a solution that costs up to limit.
func (s *LP) Margin(limit float64) float64 { return 5 * s.nudge * (limit - s.program.Paid + 1) }

// Solve pivots until the relaxation is solved, its value passes cutoff, or the meter shows so many operations.
func (s *LP) Solve(cutoff float64, until int64) Status {
	s.ray = 0
	s.prepare()
	for look := s.meter.Ops + opsBetweenChecks; s.Value() <= cutoff; {
		if s.meter.Ops >= look {
			if look = s.meter.Ops + opsBetweenChecks; s.meter.Stopped() {
				return Unfinished
			}
		}
		if s.factors.worn() {
			s.refresh()
		}
		status := s.step(until)
		if status == Stuck && len(s.factors.died) > 0 { // fresh factors may do
			s.refresh()
		} else if status != going {
			return status
		}
	}
	return Beyond
}

// Probe returns the value that so many pivots reach, and comes back to a state that was saved just before some bounds were narrowed.
func (s *LP) Probe(from *State, pivots int, cutoff float64) float64 {
	s.prepare()
	for status := going; status == going && pivots > 0 && s.Value() <= cutoff && !s.factors.full(); pivots-- {
		status = s.step(math.MaxInt64)
	}
	reached := s.Value()
	if s.ray != 0 {
		reached = math.Inf(1)
	}
	s.Restore(from)
	return reached
}

// SetBounds changes the bounds of a column.
func (s *LP) SetBounds(j int32, low, high float64) {
	if s.low[j] == s.high[j] && low < high { // its reduced cost has not been kept up
		s.stale = true
	}
	if s.low[j], s.high[j], s.ray = low, high, 0; s.slot[j] < 0 {
		s.rest(j, s.side[j] >= 0)
	} else if !s.stale {
		s.rate(s.slot[j])
	}
}

// Bound returns the Lagrangian bound of the basis's multipliers under the present bounds, and fills reduced with their exact
// reduced costs. If the rows cannot be kept, it follows the multipliers that show it until the bound should pass a limit.
func (s *LP) Bound(limit float64, reduced []float64) float64 {
	s.y = reuse.Sized(s.y, len(s.rows))
	along := 0.0
	if s.ray != 0 {
		along = (2*max(0, limit-s.Value()) + 1 + 1e-3*limit) / s.scale / s.ray
	}
	for i := range s.y {
		if s.y[i] = 0; s.slot[s.n+i] < 0 {
			s.y[i] = s.reduced[s.n+i]
		}
		if along != 0 {
			s.y[i] += along * s.rho.values[s.factors.slotOf[i]]
		}
		s.y[i] *= s.scale / s.divisor[i]
	}
	return s.program.Price(s.rows, s.y, s.Box(), reduced, s.meter)
}

// Multipliers has that of each row, as of the last call of Bound.
func (s *LP) Multipliers() []float64 { return s.y }
