package store

import (
	"context"
	"fmt"
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/wording"
)

// Run is one call of a solver with one chromosome.
type Run struct {
	Generation, Slot int // from 1
	Chromosome       algo.Chromosome
	algo.Result
	// Fitness is +Inf if the run has no cost.
	Fitness float64
	// Inactive, if not nil, marks the genes that their conditions left out.
	Inactive []bool
	// Error is the reason why the run failed, if it did.
	Error string
}

// Scored reports whether the run has a cost and a fitness.
func (r Run) Scored() bool { return !math.IsInf(r.Fitness, 1) }

// Differs names the first thing, time aside, in which two stored runs differ. It is empty if there is none.
// It is for scplab's own use.
func (r Run) Differs(other Run) string {
	switch {
	case r.Slot != other.Slot || !slices.Equal(r.Chromosome, other.Chromosome):
		return "its genes"
	case r.Scored() != other.Scored() || r.Cost != other.Cost:
		return fmt.Sprintf("its cost (%v against %v)", r.Cost, other.Cost)
	case !slices.Equal(r.Cover, other.Cover):
		return "its cover"
	case r.Evaluations != other.Evaluations || r.Work != other.Work:
		return "its evaluations or work"
	case r.Fitness != other.Fitness || r.LowerBound != other.LowerBound || r.Stop != other.Stop:
		return "its fitness, its bound or why it stopped"
	}
	return ""
}

// Improvement is a new best cost of an experiment, with the effort up to it.
type Improvement struct {
	algo.Improvement
	Generation, Slot int // 0 if no stored run found it
}

type runRow struct {
	Slot                 int
	Stop                 algo.Stop
	Error                *string
	Cost, Fitness, Bound *float64
	Evaluations          int64
	Work, Seconds        float64
	Cover                jsonText[scp.Cover]
	Improvements         jsonText[[]algo.Improvement]
	Memory               jsonText[algo.Memory]
}

type geneRow struct {
	Slot  int
	Name  string
	Value float64
}

// Runs returns the stored runs of a generation, by slot. Only those of an
// unfinished generation still have their Improvements and Memory.
func (s *Store) Runs(ctx context.Context, e Experiment, generation int) ([]Run, error) {
	var rows []runRow
	err := s.query(ctx, &rows, `
		SELECT slot, stop, error, r.cost, fitness, lower_bound AS bound, evaluations, work, seconds, cover, improvements, memory
		FROM runs r
		JOIN chromosomes USING (experiment_id, generation, slot)
		LEFT JOIN pending_runs USING (experiment_id, generation, slot)
		LEFT JOIN solutions s ON s.experiment_id = r.experiment_id AND s.digest = r.solution
		WHERE r.experiment_id = ? AND generation = ? ORDER BY slot`, e.ID, generation)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	var genes []geneRow
	if err := s.query(ctx, &genes, `SELECT slot, name, value FROM genes WHERE experiment_id = ? AND generation = ?`, e.ID, generation); err != nil {
		return nil, err
	}
	values := make(map[int][]geneRow, len(rows))
	for _, gene := range genes {
		values[gene.Slot] = append(values[gene.Slot], gene)
	}
	runs := make([]Run, len(rows))
	for k, row := range rows {
		runs[k] = row.run(generation)
		for _, gene := range e.Genes {
			at := slices.IndexFunc(values[row.Slot], func(g geneRow) bool { return g.Name == gene.Name })
			if at < 0 {
				return nil, fmt.Errorf("experiment %d lacks gene %s in generation %d: run %s", e.ID, gene.Name, generation, wording.Hint(s.name, "verify"))
			}
			runs[k].Chromosome = append(runs[k].Chromosome, values[row.Slot][at].Value)
		}
	}
	return runs, nil
}

func (row runRow) run(generation int) Run {
	run := Run{
		Generation: generation, Slot: row.Slot, Fitness: math.Inf(1), Error: orZero(row.Error),
		Result: algo.Result{
			Cover: row.Cover.V, Cost: orZero(row.Cost), Improvements: row.Improvements.V, LowerBound: orZero(row.Bound),
			Evaluations: row.Evaluations, Work: row.Work, Seconds: row.Seconds, Stop: row.Stop, Memory: row.Memory.V,
		},
	}
	if row.Fitness != nil {
		run.Fitness = *row.Fitness
	}
	return run
}

// Failure counts the runs of an experiment that failed with one message.
// It is for scplab's own use.
type Failure struct {
	Experiment int64
	Error      string
	Runs       int
}

// Failures lists why the runs of some experiments failed.
// It is for scplab's own use.
func (s *Store) Failures(ctx context.Context, ids []int64) (failures []Failure, err error) {
	err = s.query(ctx, &failures, `
		SELECT experiment_id AS experiment, error, count(*) AS runs FROM runs
		WHERE `+among("experiment_id")+` AND error IS NOT NULL GROUP BY 1, 2`, amongParameters(ids)...)
	return failures, err
}

// Improvements returns an experiment's improvements in order.
func (s *Store) Improvements(ctx context.Context, id int64) (steps []Improvement, err error) {
	err = s.query(ctx, &steps, `
		SELECT cost, evaluations, work, seconds, coalesce(generation, 0) AS generation, coalesce(slot, 0) AS slot
		FROM improvements WHERE experiment_id = ? ORDER BY evaluations`, id)
	return steps, err
}
