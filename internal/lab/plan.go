package lab

import (
	"context"
	"fmt"

	"scplab/store"
)

// Plan is an experiment to record, with what is needed to recognise it under other defaults.
type Plan struct {
	store.Plan
	// Started is nil unless the user gave a plan to begin from.
	Started *Started
	chosen  choices
}

// choices are the settings that a request gave, where a solver would otherwise give its default.
type choices struct {
	population, generations, fct, pxover, pmut bool
	genes                                      []string
	// label names them all, even those that equal today's defaults.
	label label
}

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

// Planned is what recording some plans came to.
type Planned struct {
	IDs []int64
	// Done counts the experiments that were done already, and Larger those
	// that already had a larger budget than the one asked for.
	Done, Larger int
}

// Record is Plan, and also says what the database held already. Generations is the budget asked for, or 0.
func (l *Lab) Record(ctx context.Context, plans []Plan, generations int) (planned Planned, err error) {
	if planned.IDs, err = l.Plan(ctx, plans); err != nil {
		return planned, err
	}
	experiments, err := l.Store.Experiments(ctx, planned.IDs)
	if err != nil {
		return planned, err
	}
	for _, e := range experiments {
		if e.Status == store.Done {
			planned.Done++
		}
		if generations > 0 && e.Generations != generations && e.Mode != store.Single {
			planned.Larger++
		}
	}
	return planned, nil
}

// NoteRenamed tells the user of each instance that the database holds under another name, as it does after a file is edited.
func (l *Lab) NoteRenamed(ctx context.Context, plans []Plan) error {
	for k, p := range plans {
		if k > 0 && plans[k-1].Problem == p.Problem {
			continue
		}
		stored, err := l.Store.Instances(ctx, p.Problem.Instance.Hash())
		if err != nil {
			return err
		}
		if len(stored) == 1 && stored[0].Name != p.Problem.Name {
			l.Say(fmt.Sprintf("%s is called %s in the database, which tells problems apart by their content.", p.Problem.Name, stored[0].Name))
		}
	}
	return nil
}
