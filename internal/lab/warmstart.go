package lab

import (
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/store"
)

// maxDonors is how many of an instance's best experiments a warm start draws on.
const maxDonors = 20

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
		if donors, err = withCovers(ctx, l.Store, in.Hash()); err != nil {
			return warm, err
		}
		all := len(donors)
		if donors = slices.DeleteFunc(donors, imported); len(donors) < all {
			l.Say("a warm start leaves out imported covers: to begin from one, give --start what " + l.hint("export", "cover") + " writes")
		}
		donors = donors[:min(len(donors), maxDonors)]
	}
	for _, e := range donors {
		cost, err := in.Verify(e.Cover)
		if err != nil {
			return warm, wrongCover(l.Finder.Database, e.ID)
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
