package lab

import (
	"context"
	"slices"
	"strings"
	"time"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/store"
)

// ResumeRequest asks to go on with some stored experiments.
type ResumeRequest struct {
	IDs []int64
	// Named is true if the user gave the ids, and Filtered if a filter chose them. With neither, they are all there are.
	Named, Filtered bool
	// Generations is a new budget, or 0.
	Generations int
	// TimeLimit is a new time limit, or 0. The time already spent counts towards it.
	TimeLimit time.Duration
}

// Resumption is what a ResumeRequest comes to.
type Resumption struct {
	// IDs are the experiments to run. Failed are those left out because they failed and were not named.
	IDs, Failed []int64
	// Imported counts those that were asked for, but were run elsewhere.
	Imported int
	// BudgetIgnored is true if the new budget gives one of IDs no more to do.
	BudgetIgnored bool
	// TimeIgnored is true if the new time limit lengthens none at all, or not that of one of IDs.
	TimeIgnored bool
}

// Reopen picks the experiments to go on with, and raises their budget. Run then runs them.
func (l *Lab) Reopen(ctx context.Context, r ResumeRequest) (picked Resumption, err error) {
	experiments, err := l.Store.Experiments(ctx, r.IDs)
	if err != nil {
		return picked, err
	}
	// A budget cannot be lowered again, so it reopens the done experiments of several studies only if the user chose them.
	reopenDone := r.Generations == 0 && r.TimeLimit == 0 || r.Named || r.Filtered ||
		!slices.ContainsFunc(experiments, func(e store.Experiment) bool { return e.Study != experiments[0].Study })
	if !reopenDone && !slices.ContainsFunc(experiments, unfinished) {
		return picked, fault.Inputf("the database has several studies: say whose budget to raise, with --study or ids")
	}
	var extensions []store.Extension
	for _, e := range experiments {
		if e.Solver == store.Imported {
			if r.Named || r.Filtered || r.Generations > 0 || r.TimeLimit > 0 {
				picked.Imported++
			}
			continue
		}
		extended, longer := extends(r.Generations, e), e.TimeLimit > 0 && e.TimeLimit < r.TimeLimit.Seconds() && e.Mode != store.Single
		// One that ended early gets the new limit too, so that it still shares a mean with the other seeds.
		if longer && (reopenDone || unfinished(e)) {
			extensions = append(extensions, extensionOf(e, r.TimeLimit))
		}
		switch {
		case e.Status == store.Failed && !r.Named:
			picked.Failed = append(picked.Failed, e.ID)
		case r.Named || unfinished(e) || reopenDone && (extended || longer && e.Stop == algo.StopTime):
			picked.IDs = append(picked.IDs, e.ID)
			picked.BudgetIgnored = picked.BudgetIgnored || r.Generations > 0 && !extended
			picked.TimeIgnored = picked.TimeIgnored || r.TimeLimit > 0 && !longer
		}
	}
	if len(extensions) == 0 {
		picked.TimeIgnored = r.TimeLimit > 0
	} else if err := l.Store.Extend(ctx, extensions); err != nil {
		return Resumption{}, err
	}
	if r.Generations > 0 && len(picked.IDs) > 0 {
		err = l.Store.Raise(ctx, picked.IDs, r.Generations)
	}
	return picked, err
}

func extensionOf(e store.Experiment, limit time.Duration) store.Extension {
	words := strings.Split(e.Options, " ")
	for k, word := range words {
		if strings.HasPrefix(word, "time-limit=") {
			words[k] = "time-limit=" + limit.String()
		}
	}
	return store.Extension{ID: e.ID, Seconds: limit.Seconds(), Options: strings.Join(words, " ")}
}

// extends reports whether a budget gives an experiment more to do.
func extends(generations int, e store.Experiment) bool {
	return e.Mode != store.Single && e.Generations > 0 && e.Generations < generations && (e.Status != store.Done || e.Stop == algo.StopBudget)
}

func unfinished(e store.Experiment) bool { return e.Status != store.Done && e.Status != store.Failed }
