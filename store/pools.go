package store

import (
	"cmp"
	"context"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
)

// Pool is the experiments that differ in nothing but their seed. Only they may share a mean.
type Pool struct {
	Study, Instance string
	// Variant names the solver, the mode, the options that differ from the defaults, and the budget.
	Variant string
	// Labelled is true if the variant is the user's label instead.
	Labelled  bool
	Columns   int
	BestKnown *float64 `db:"best_known"`
	Solver    string
	Mode      Mode
	Options   string
	// Program is the digest of the runner that the solver calls, if it calls one.
	Program string
	// The limits are 0 where there is none. Workers count only under a time limit.
	TimeLimit       float64 `db:"time_limit"`
	EvaluationLimit int64   `db:"evaluation_limit"`
	Workers         int
	// Done are the finished experiments that have a cost, and Unfinished the ids of the others.
	Done       []Outcome
	Unfinished []int64
	// Coverless counts those of the others that are done, but have no cost.
	Coverless int
	// Limit is the kind of the instance's limit or share, if it has one.
	Limit scp.LimitKind `db:"limit_kind"`
}

// Caps reports whether its costs are the weight left uncovered.
func (p Pool) Caps() bool { return scp.Limit{Kind: p.Limit}.Caps() }

// Outcome is how an experiment ended.
type Outcome struct {
	// Of an imported run, an effort that is not known is 0. A seed that is not known is below 0, and no other run has it.
	Experiment, Seed, Evaluations int64
	Cost, Work, Seconds           float64
	// Verified is false for a cost that an external solver gave without a cover.
	Verified bool
	// FailedRuns counts its runs that ended in an error.
	FailedRuns      int `db:"failed_runs"`
	GenerationsDone int `db:"generations_done"`
	Stop            algo.Stop
	// Course sums the evaluations at which a runner in single mode improved. It tells searches apart that end alike.
	Course float64
}

// Pools groups experiments, in order of instance and variant.
func (s *Store) Pools(ctx context.Context, ids []int64) (pools []Pool, err error) {
	members, firsts, err := s.poolMembers(ctx, ids)
	if err != nil {
		return nil, err
	}
	// What the members share is read once, from the first.
	var heads []struct {
		Pool
		Key string
	}
	err = s.query(ctx, &heads, `
		SELECT pool AS key, r.study, instance, variant, column_count AS columns, r.best_known, r.solver, r.mode, r.options,
		       coalesce(runner ->> 'digest', '') AS program, coalesce(r.time_limit, 0) AS time_limit,
		       coalesce(evaluation_limit, 0) AS evaluation_limit, coalesce(workers, 0) AS workers,
		       coalesce((SELECT asked ->> 'limit' FROM questions q WHERE q.instance_id = i.id), '') AS limit_kind,
		       r.label IS NOT NULL AS labelled
		FROM results r CROSS JOIN experiments e ON e.id = experiment CROSS JOIN instances i ON i.id = instance_id
		WHERE `+chosen+` ORDER BY instance, variant, r.study, pool`, ExperimentsParameter(firsts))
	if err != nil {
		return nil, err
	}
	for _, head := range heads {
		slices.SortStableFunc(members[head.Key], func(a, b member) int { return cmp.Compare(a.Seed, b.Seed) })
		for _, m := range members[head.Key] {
			if m.Finished {
				head.Done = append(head.Done, m.Outcome)
			} else {
				head.Unfinished = append(head.Unfinished, m.Experiment)
			}
			if m.Coverless {
				head.Coverless++
			}
		}
		delete(members, head.Key)
		pools = append(pools, head.Pool)
	}
	if len(members) > 0 { // a first member was deleted, or moved to another pool, between the two queries
		return s.Pools(ctx, ids)
	}
	return pools, nil
}

// member is an experiment in the pool that Key names.
type member struct {
	Outcome
	Key                 string
	Finished, Coverless bool
}

// poolMembers lists the experiments of each pool, and the first of each.
func (s *Store) poolMembers(ctx context.Context, ids []int64) (members map[string][]member, firsts []int64, err error) {
	var rows []member
	err = s.query(ctx, &rows, `
		SELECT pool AS key, experiment, coalesce(seed, -experiment) AS seed, coalesce(evaluations, 0) AS evaluations, coalesce(work, 0) AS work,
		       coalesce(seconds, 0) AS seconds, failed_runs, coalesce(cost, 0) AS cost,
		       generations_done, coalesce(stop, '') AS stop,
		       iif(mode = 'single' AND solver = 'exec', (SELECT total(i.evaluations) FROM improvements i WHERE i.experiment_id = experiment), 0) AS course,
		       verification IS 'verified' AS verified, status = 'done' AND cost IS NOT NULL AS finished,
		       status = 'done' AND cost IS NULL AS coverless
		FROM results WHERE `+chosen, ExperimentsParameter(ids))
	members = map[string][]member{}
	for _, m := range rows {
		if members[m.Key] == nil {
			firsts = append(firsts, m.Experiment)
		}
		members[m.Key] = append(members[m.Key], m)
	}
	return members, firsts, err
}
