package lagrange

import (
	"context"
	"math/rand/v2"

	"scplab/algo"
	"scplab/algo/internal/greedy"
	"scplab/algo/internal/tally"
	"scplab/algo/internal/work"
)

// run is what a run has under any conductor: its task, its account, its best cover, and what it hands back.
type run struct {
	prepared
	task  algo.Task
	rng   *rand.Rand
	book  *tally.Tally
	meter *work.Meter
	// budget is the operations of its search, which ends when the meter shows until.
	budget, until int64
	greedy        *greedy.Builder

	best   incumbent
	report algo.Memory // the records for the memory, besides the best cover
}

func (p prepared) start(ctx context.Context, task algo.Task, budget int64) run {
	book := tally.New(ctx, p.in, task)
	return run{
		prepared: p, task: task, rng: task.Rand, book: book, meter: &book.Meter, budget: budget, until: budget,
		greedy: greedy.New(&book.Meter), best: p.newIncumbent(book),
	}
}

func (r *run) result() algo.Result {
	result := r.best.result()
	if r.task.Control {
		result.Memory = append(algo.Memory{record(r.pool, algo.Elite, r.best.Columns)}, r.report...)
	}
	return result
}
