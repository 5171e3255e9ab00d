package store

import (
	"context"
	"fmt"

	"scplab/algo"
	"scplab/algo/scp"
)

// Status is how far an experiment has come.
type Status string

// The statuses.
const (
	Planned     Status = "planned"
	Running     Status = "running"
	Interrupted Status = "interrupted"
	Done        Status = "done"
	Failed      Status = "failed"
)

// Origin says which scplab did something, and on what command.
type Origin struct {
	Version, Platform, Command string
	// The rest is only recorded, with each start.
	Processor string `db:"-"`
	Cores     int    `db:"-"`
	// GitCommit, if not empty, is that of the runner's folder, and GitClean says that no tracked file differs from it.
	GitCommit string `db:"-"`
	GitClean  bool   `db:"-"`
	// Place, if not empty, is a JSON object that says where the runner is called. It is kept with the runner.
	Place string `db:"-"`
}

// Progress is an experiment's totals over its finished generations.
type Progress struct {
	GenerationsDone int `db:"generations_done"`
	Evaluations     int64
	Work, Seconds   float64
	Cost            *float64
	Cover           scp.Cover `db:"-"`
	LowerBound      *float64  `db:"lower_bound"`
}

// Experiment is one genetic algorithm on one instance.
type Experiment struct {
	ID           int64
	Study        string
	Instance     string
	InstanceHash string   `db:"instance_hash"`
	SourceID     int64    `db:"source_id"`
	Rows         int      `db:"row_count"` // of the instance
	Columns      int      `db:"column_count"`
	BestKnown    *float64 `db:"best_known"`
	Asked        *Asked   `db:"-"` // nil if the instance is plain
	Seed         int64
	Settings
	// Options is a label for the settings that differ from the defaults.
	Options string
	// Label is the user's name for its variant, or empty.
	Label string
	// Generations is the budget; 0 leaves the end to the time limit.
	Generations int
	// Workers is how many runs a time-limited experiment has had at a time; else 0.
	Workers int
	// Revision is that of the solver which ran it last, and FirstRevision that of the one which began it.
	Revision      int
	FirstRevision int `db:"first_revision"`
	Status        Status
	Stop          algo.Stop
	Error         string
	Progress
	Origin
}

type experimentRow struct {
	Experiment
	Owner      string
	GeneBounds jsonText[[]algo.Gene] `db:"gene_bounds"`
	RunnerJSON jsonText[*Runner]     `db:"runner"`
	CoverJSON  jsonText[scp.Cover]   `db:"cover"`
	AskedJSON  jsonText[*Asked]      `db:"asked"`
}

const selectExperiments = `
	SELECT e.id, study, i.name AS instance, i.hash AS instance_hash, source_id, row_count, column_count, best_known, seed,
	       solver, mode, population, pxover, pmut, penalty, fct, gene_bounds, coalesce(time_limit, 0) AS time_limit,
	       target, warm_start, runner, options, coalesce(generations, 0) AS generations, coalesce(workers, 0) AS workers,
	       status, coalesce(owner, '') AS owner, coalesce(stop, '') AS stop, coalesce(error, '') AS error,
	       generations_done, evaluations, work, seconds, e.cost, s.cover, lower_bound, version, platform, command,
	       revision, first_revision, coalesce(evaluation_limit, 0) AS evaluation_limit, coalesce(start, '') AS start, coalesce(breeding, '') AS breeding, coalesce(label, '') AS label, asked
	FROM experiments e
	JOIN instances i ON i.id = e.instance_id
	LEFT JOIN questions q ON q.instance_id = i.id
	LEFT JOIN solutions s ON s.experiment_id = e.id AND s.digest = e.solution
	WHERE e.id IN (SELECT value FROM json_each(?))
	ORDER BY e.id`

func (s *Store) experimentOf(row experimentRow) Experiment {
	e := row.Experiment
	e.Genes, e.Runner, e.Cover, e.Asked = row.GeneBounds.V, row.RunnerJSON.V, row.CoverJSON.V, row.AskedJSON.V
	if e.Status == Running && !s.alive(row.Owner) {
		e.Status = Interrupted
	}
	return e
}

// Experiments returns the experiments with the given ids, in order of id.
func (s *Store) Experiments(ctx context.Context, ids []int64) ([]Experiment, error) {
	var rows []experimentRow
	if err := s.query(ctx, &rows, selectExperiments, asJSON(ids)); err != nil {
		return nil, err
	}
	experiments := make([]Experiment, len(rows))
	for k, row := range rows {
		experiments[k] = s.experimentOf(row)
	}
	return experiments, nil
}

// PlannedUnderOtherRevisions returns a study's experiments whose settings may be those of another revision of their solver.
// It is for scplab's own use.
func (s *Store) PlannedUnderOtherRevisions(ctx context.Context, study, solver string, revision int) ([]Experiment, error) {
	var ids []int64
	err := s.query(ctx, &ids, `SELECT id FROM experiments WHERE study = ? AND solver = ? AND planned_revision <> ?`, study, solver, revision)
	if err != nil || len(ids) == 0 {
		return nil, err
	}
	return s.Experiments(ctx, ids)
}

func (s *Store) experiment(t *txn, id int64) Experiment {
	var row experimentRow
	if !t.get(&row, selectExperiments, asJSON([]int64{id})) {
		t.fail(fmt.Errorf("%s has no experiment %d", s.name, id))
	}
	return s.experimentOf(row)
}
