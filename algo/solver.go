// Package algo says what a low-level solver is: its genes, what a run of it is
// given, and what the run gives back. Its subpackages are the solvers and the
// genetic algorithm that sets their genes.
package algo

import (
	"context"
	"math/rand/v2"

	"scplab/algo/scp"
)

// Solver is a low-level metaheuristic.
type Solver interface {
	// Describe gives the solver's genes and default budget on an instance.
	Describe(in *scp.Instance) Description
	// Prepare does the work that all runs on an instance share. The outcome
	// depends on the instance alone, unless ctx ends and cuts the work short, or
	// has a deadline so near that all of it would leave the runs too little time.
	// Found, if not nil, receives any cover met on the way.
	Prepare(ctx context.Context, in *scp.Instance, found func(scp.Cover)) Search
	// Remember folds the results of a generation, in slot order, into the memory.
	Remember(in *scp.Instance, memory Memory, results []Result) Memory
}

// Description is what the genetic algorithm needs to know of a solver.
type Description struct {
	Genes []Gene
	// The default size and number of generations.
	Population, Generations int
	// Revision is raised whenever the solver's seeded results change. 0 stands for 1.
	Revision int
	// General says that the solver takes instances that are not plain.
	General bool
	// ByGain says that control mode is to breed from what runs gained on the memory, and not from their fitness.
	ByGain bool
	// Steer, if not empty, names a choice gene whose levels are different searches, of which the default is the safest. It implies ByGain.
	Steer string
	// Deprecated: Sequential has no effect, since all runs of a generation are equally long.
	Sequential []string
}

// Search is a solver bound to an instance. It keeps nothing from run to run,
// and is safe for concurrent use.
type Search interface {
	// Run searches until its genes say so or ctx ends. Even then, a run with an
	// empty memory returns a cover of a plain instance. An error means that this run failed.
	Run(ctx context.Context, task Task) (Result, error)
}

// Task is everything that one run depends on.
type Task struct {
	Genes Chromosome
	Rand  *rand.Rand
	// Number counts the runs of an experiment, from 1.
	Number int64
	// Slot is the run's place among the Slots of its generation, from 1. Both are 0 for a run on its own.
	Slot, Slots int
	// Workers is how many runs of the generation can go on at once, if a time limit ends the experiment.
	// Without one it is 0, since results must then be the same for any number of workers.
	Workers int
	// Length is how long the run is to be, as a multiple of the usual length. 0 stands for 1.
	Length float64
	// Control asks for Result.Memory, because a later run will continue from this one.
	Control bool
	// Memory is where the run continues from; empty for a fresh start. Runs share it and must not change it.
	Memory Memory
	// Target, if not nil, ends the run at the first cover that costs no more.
	Target *float64
	// Evaluations, if not 0, is the most covers that the run may cost. Up to there it is the same run as without a limit.
	Evaluations int64
	// Single says that the run is a whole experiment, whose seed is Seed. It then keeps a trace, and if it has
	// Evaluations or a deadline, it goes on until those are used up, whatever its genes say.
	Single bool
	Seed   int64
	// Found, if not nil, receives each cover that is the best of the run so far.
	Found func(scp.Cover)
}

// Result is what a run found by itself; a cover that it inherited counts only if the run built it again.
type Result struct {
	// Cover is the best cover, and Cost its cost. Improvements is empty if there
	// is no cost. Only an external solver may give a cost without a cover.
	Cover        scp.Cover
	Cost         float64
	Improvements []Improvement
	// LowerBound is a cost that no cover can beat; 0 where the solver proves nothing.
	LowerBound float64
	// Evaluations counts the candidate covers costed.
	Evaluations int64
	// Work is the effort, counted from the operations done and scaled to roughly
	// a second of one core. It is the same on every machine.
	Work float64
	// Seconds, if not 0, is the time that the solver itself reports.
	Seconds float64
	Stop    Stop
	// Memory is what the run hands to Remember.
	Memory Memory
	Trace  Trace
	// Seed, if not nil, is the one that an external solver was called with.
	Seed *int64
}

// Found reports whether the run has a cost of its own.
func (r Result) Found() bool { return len(r.Improvements) > 0 }

// Improvement is a new best cost, with the effort spent up to it.
type Improvement struct {
	Cost        float64 `json:"cost"`
	Evaluations int64   `json:"evaluations"`
	Work        float64 `json:"work"`
	Seconds     float64 `json:"seconds"`
}

// Stop says why a run or an experiment ended.
type Stop string

// The reasons to stop.
const (
	StopBudget   Stop = "budget"   // it did all that was asked
	StopQuit     Stop = "quit"     // it looked bad against the memory
	StopTarget   Stop = "target"   // it reached the target
	StopProof    Stop = "proof"    // its cover met the lower bound
	StopRejected Stop = "rejected" // an external solver refused the chromosome
	StopTime     Stop = "time"     // its context ended
	// StopInfeasible means that it has proven that no cover exists.
	StopInfeasible Stop = "infeasible"
	// StopEvaluations means that it has costed as many covers as it may.
	StopEvaluations Stop = "evaluations"
	// StopOverrun means that an external solver has costed more covers than it may.
	StopOverrun Stop = "overrun"
)
