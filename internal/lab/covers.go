package lab

import (
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/lab/find"
	"scplab/internal/wording"
	"scplab/store"
)

// BestCover is the best cover of an instance, with what is needed to tell it in its file's words.
type BestCover struct {
	Experiment store.Experiment
	Source     store.Source
	// Instance is nil if its matrix cannot be found.
	Instance *scp.Instance
	Cover    scp.Cover
	Cost     float64
	// Bound, if not nil, is a cost that no cover can beat.
	Bound   *float64
	Figures scp.Figures
}

// BestCovers returns the best cover of each instance among some experiments, checked against the instance if that can be found.
// If several files hold one instance, those in preferred give the columns' names.
// checkFiles is called with the path of each file so chosen, and its error ends the call.
func BestCovers(ctx context.Context, f find.Finder, db *store.Store, ids []int64, preferred []string, checkFiles func(paths ...string) error) ([]BestCover, error) {
	stored, err := db.BestCovers(ctx, ids)
	if err != nil {
		return nil, err
	}
	experiments, err := db.Experiments(ctx, ids)
	if err != nil {
		return nil, err
	}
	if len(stored) == 0 && len(experiments) > 0 && !slices.ContainsFunc(experiments, func(e store.Experiment) bool { return e.Stop != algo.StopInfeasible }) {
		return nil, fault.Inputf("it is proven that %s has no cover", experiments[0].Instance)
	} else if len(stored) == 0 {
		return nil, fault.Inputf("these experiments have no cover yet: see %s", wording.Hint(f.Database, "status"))
	}
	byID, bounds := map[int64]store.Experiment{}, map[string]*float64{}
	for _, e := range experiments {
		if byID[e.ID] = e; e.LowerBound != nil && (bounds[e.InstanceHash] == nil || *e.LowerBound > *bounds[e.InstanceHash]) {
			bounds[e.InstanceHash] = e.LowerBound
		}
	}
	covers := make([]BestCover, len(stored))
	for k, best := range stored {
		e := byID[best.Experiment]
		source, err := namingSource(ctx, db, e, preferred)
		if err != nil {
			return nil, err
		}
		if err := checkFiles(source.Path); err != nil {
			return nil, err
		}
		covers[k] = BestCover{Experiment: e, Source: source, Cover: best.Cover, Cost: best.Cost, Bound: bounds[e.InstanceHash], Figures: best.Figures}
		if err := addInstance(ctx, f, db, &covers[k]); err != nil {
			return nil, err
		}
	}
	return covers, nil
}

// BestCovers is the function of that name for experiments that the lab has run, whose instances it has at hand. It leaves out those without a cover.
func (l *Lab) BestCovers(ctx context.Context, ids []int64) (covers []BestCover, err error) {
	stored, err := l.Store.BestCovers(ctx, ids)
	for _, s := range stored {
		if best, err := l.CoverOf(ctx, s.Experiment); err != nil {
			return nil, err
		} else if best != nil && best.Instance != nil {
			covers = append(covers, *best)
		}
	}
	return covers, err
}

func addInstance(ctx context.Context, f find.Finder, db *store.Store, best *BestCover) (err error) {
	e := best.Experiment
	if best.Source.Name != e.Instance && best.Source.Path != "" {
		f.Say(fmt.Sprintf("The columns of %s are named as in %s.", e.Instance, best.Source.Path))
	}
	if best.Instance, err = f.Recover(ctx, db, e.InstanceHash, best.Source); err != nil {
		f.Say(fmt.Sprintf("warning: the columns' costs are left empty: %v", err))
	} else if cost, err := best.Instance.Verify(best.Cover); err != nil || cost != best.Cost {
		return wrongCover(f.Database, e.ID)
	}
	return nil
}

// wrongCover is the error of a stored cover that fails the verifier.
func wrongCover(database string, experiment int64) error {
	return fmt.Errorf("the stored cover of experiment %d is wrong: run %s", experiment, wording.Hint(database, "verify"))
}

// CoverOf returns the cover of an experiment that is done, or nil if it is not done or has none.
func (l *Lab) CoverOf(ctx context.Context, id int64) (*BestCover, error) {
	found, err := l.Store.Experiments(ctx, []int64{id})
	if err != nil || len(found) == 0 || found[0].Status != store.Done || found[0].Cover == nil {
		return nil, err
	}
	e := found[0]
	stored, err := l.Store.BestCovers(ctx, []int64{id})
	if err != nil || len(stored) == 0 {
		return nil, err
	}
	best := &BestCover{Experiment: e, Cover: stored[0].Cover, Cost: stored[0].Cost, Bound: e.LowerBound, Figures: stored[0].Figures}
	if in, ok := l.instances.Load(e.InstanceHash); ok {
		best.Instance = in.(*scp.Instance)
	}
	if best.Source, err = l.Store.Source(ctx, e.SourceID); err != nil {
		return nil, err
	}
	return best, nil
}

// namingSource is the file that the experiment was last run from, unless a preferred one holds the same instance.
func namingSource(ctx context.Context, db *store.Store, e store.Experiment, preferred []string) (store.Source, error) {
	latest, err := db.Source(ctx, e.SourceID)
	for _, word := range preferred {
		if word = find.AbsoluteIfFile(word); err != nil || word == latest.Name || word == latest.Path {
			break
		}
		var named []store.StoredInstance
		named, err = db.Instances(ctx, word)
		if k := slices.IndexFunc(named, func(i store.StoredInstance) bool { return i.Hash == e.InstanceHash }); k >= 0 {
			if other, err := db.Source(ctx, named[k].SourceID); err != nil || word == other.Name || word == other.Path {
				return other, err
			}
		}
	}
	return latest, err
}
