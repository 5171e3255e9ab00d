package race

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/store"
)

// A race runs only from what the database holds, so that resuming it needs nothing else.

// Record stores a race with its instances, and returns its id. Run then runs it.
func Record(ctx context.Context, l *lab.Lab, plan Plan) (int64, error) {
	plan.Layouts = map[string]string{}
	for hash, own := range plan.byHash {
		if l.Hold(own.Problem.Instance); own.Runner != nil {
			plan.Layouts[hash] = own.Runner.Layout
		}
	}
	return l.Store.PlanRace(ctx, l.Origin, plan.RacePlan)
}

// load reads a race with its instances, and returns the rules among its genes, if any. It raises the budget only if the race can go on.
func (r *race) load(ctx context.Context, id int64, budget int) (rules lab.Rules, err error) {
	if r.Race, err = r.lab.Store.Race(ctx, id); err != nil {
		return nil, err
	}
	if err := r.lab.Runner.Check(r.Runner); err != nil {
		return nil, err
	}
	for k, c := range r.Chromosomes {
		r.numbers[fmt.Sprint(c.Values)], r.stored = k+1, k+1
	}
	r.problems, r.plans = map[store.Stage][]*store.Problem{}, map[string]store.Plan{}
	for _, instance := range r.Instances {
		plan, err := r.planOn(ctx, instance)
		if err != nil {
			return nil, err
		}
		r.problems[instance.Stage], r.plans[instance.Hash] = append(r.problems[instance.Stage], plan.Problem), plan
	}
	if len(r.problems[store.Train]) == 0 {
		return nil, fault.Inputf("its training instances are not stored: repeat its `scplab tune` command")
	}
	if budget > 0 && budget < r.Budget {
		r.lab.Say(fmt.Sprintf("warning: race %d already had a budget of %d runs, which stands", id, r.Budget))
	}
	r.Budget = max(r.Budget, budget)
	if err := cmp.Or(r.writer.Begin(ctx, r.lab.Origin), r.writer.Raise(ctx, r.Budget)); err != nil {
		return nil, err
	}
	return lab.RulesOf(r.Solver, r.Runner)
}

// planOn returns the settings of the race's solver on one instance.
func (r *race) planOn(ctx context.Context, instance store.RaceInstance) (plan store.Plan, err error) {
	problem, err := r.lab.Problem(ctx, instance.Name, instance.Hash, instance.SourceID)
	if err != nil {
		return plan, err
	}
	request := lab.Request{Study: r.Study, Solvers: []string{r.Solver}, Modes: []store.Mode{store.Tuning}, Penalty: r.Penalty, Runner: r.Runner}
	plans, err := request.Plans([]*store.Problem{problem})
	if err != nil {
		return plan, err
	}
	plan = plans[0].Plan
	if plan.Revision != r.Revision || !slices.EqualFunc(plan.Genes, r.Genes, func(a, b algo.Gene) bool { return a.Name == b.Name }) {
		return plan, fault.Inputf("it began under revision %d of %s, whose runs cannot be compared with those of revision %d: start anew with `scplab tune`",
			r.Revision, r.Solver, plan.Revision)
	}
	if plan.Runner != nil {
		plan.Runner.Layout = instance.Layout
	}
	return plan, nil
}
