package lab

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/store"
)

// maxDonors is how many of an instance's best experiments a warm start draws on.
const maxDonors = 20

// Plan records the experiments, all before any starts, and returns their ids.
func (l *Lab) Plan(ctx context.Context, asked []Plan) ([]int64, error) {
	if err := l.adoptEarlier(ctx, asked); err != nil {
		return nil, err
	}
	plans := make([]store.Plan, len(asked))
	for k := range plans {
		plans[k] = asked[k].Plan
		p := &plans[k]
		l.Hold(p.Problem.Instance)
		if !p.WarmStart && p.Start == "" {
			continue
		}
		if k > 0 && plans[k-1].Problem == p.Problem && plans[k-1].Solver == p.Solver {
			p.Warm = plans[k-1].Warm
			continue
		}
		var err error
		if p.Warm, err = l.warmStart(ctx, asked[k]); err != nil {
			return nil, err
		}
	}
	return l.Store.Plan(ctx, l.Origin, plans)
}

// warmStart treats the best stored experiments as the results of a generation:
// each hands the solver its cover and, if it ran the same solver, its memory. A user's plan is one more.
func (l *Lab) warmStart(ctx context.Context, p Plan) (warm store.WarmStart, err error) {
	in := p.Problem.Instance
	resultOf := func(cover scp.Cover) algo.Result {
		return algo.Result{Cover: cover, Cost: in.Cost(cover), Improvements: []algo.Improvement{{Cost: in.Cost(cover)}}}
	}
	var results []algo.Result
	if p.Start != "" {
		results = append(results, resultOf(p.Started.cover))
	}
	var donors []store.Experiment
	if p.WarmStart {
		if donors, err = l.donors(ctx, in.Hash()); err != nil {
			return warm, err
		}
	}
	for _, e := range donors {
		cost, err := in.Verify(e.Cover)
		if err != nil {
			return warm, fmt.Errorf("the cover of experiment %d is not valid (%w): run `scplab verify`", e.ID, err)
		}
		result := resultOf(e.Cover)
		if e.Solver == p.Solver {
			if result.Memory, err = l.Store.Memory(ctx, e.ID); err != nil {
				return warm, err
			}
		}
		results = append(results, result)
		for _, cover := range result.Memory.Covers(in, algo.Elite) { // a person may have put a better one there
			if in.Cost(cover) < cost {
				results = append(results, resultOf(cover))
			}
		}
		warm.Donors = append(warm.Donors, store.Donor{
			Experiment: e.ID, Study: e.Study, Solver: e.Solver, Mode: e.Mode, Options: e.Options, Seed: e.Seed, Generations: e.GenerationsDone,
		})
	}
	if len(results) == 0 {
		l.Say(fmt.Sprintf("the database has no cover of %s yet, so the warm start begins from nothing", p.Problem.Name))
		return warm, nil
	}
	solver, err := solverOf(p.Solver, p.Runner, nil)
	if err != nil {
		return warm, err
	}
	warm.Memory = solver.Remember(in, nil, results)
	if elite := warm.Memory.Covers(in, algo.Elite); len(elite) > 0 {
		warm.Cover = elite[0]
		warm.Cost, err = in.Verify(warm.Cover)
	}
	return warm, err
}

// donors returns the experiments with the best covers of an instance, cheapest first.
func (l *Lab) donors(ctx context.Context, hash string) ([]store.Experiment, error) {
	if known, err := l.Store.Instances(ctx, hash); err != nil || len(known) == 0 {
		return nil, err
	}
	ids, err := l.Store.Select(ctx, store.Filter{Instances: []string{hash}})
	if err != nil {
		return nil, err
	}
	donors, err := l.Store.Experiments(ctx, ids)
	donors = slices.DeleteFunc(donors, func(e store.Experiment) bool { return e.Cover == nil })
	withCovers := len(donors)
	if donors = slices.DeleteFunc(donors, func(e store.Experiment) bool { return e.Solver == store.Imported }); len(donors) < withCovers {
		l.Say("a warm start leaves out imported covers: to begin from one, give --start what `scplab export cover` writes")
	}
	slices.SortStableFunc(donors, func(a, b store.Experiment) int { return cmp.Compare(*a.Cost, *b.Cost) })
	return donors[:min(len(donors), maxDonors)], err
}
