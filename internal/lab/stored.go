package lab

import (
	"cmp"
	"context"
	"math"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/lab/whatif"
	"scplab/store"
)

func findingOf(in *scp.Instance, cover scp.Cover, bound *float64) whatif.Finding {
	found := whatif.Finding{Cover: cover, Cost: in.Units(cover)}
	if bound != nil {
		found.Bound = int64(math.Round(*bound * math.Pow10(in.Objective().Decimals)))
	}
	return found
}

// withCovers returns the experiments that have a cover of an instance, cheapest first.
func withCovers(ctx context.Context, db *store.Store, hash string) ([]store.Experiment, error) {
	if known, err := db.Instances(ctx, hash); err != nil || len(known) == 0 {
		return nil, err
	}
	ids, err := db.Select(ctx, store.Filter{Instances: []string{hash}})
	if err != nil {
		return nil, err
	}
	found, err := db.Experiments(ctx, ids)
	found = slices.DeleteFunc(found, func(e store.Experiment) bool { return e.Cover == nil })
	slices.SortStableFunc(found, func(a, b store.Experiment) int { return cmp.Compare(*a.Cost, *b.Cost) })
	return found, err
}

// StoredBest returns the best cover that a database has of an instance, with the best bound, and its experiment. That is 0 if there is none, or no database.
func StoredBest(ctx context.Context, database string, in *scp.Instance) (found whatif.Finding, experiment int64, err error) {
	db, err := store.Open(ctx, database)
	if err != nil {
		return whatif.Nothing, 0, nil // the instance is then solved afresh
	}
	defer db.Close()
	stored, err := withCovers(ctx, db, in.Hash())
	// An imported cover has no bound, and may be far from the best, which a short search finds.
	if stored = slices.DeleteFunc(stored, imported); err != nil || len(stored) == 0 {
		return whatif.Nothing, 0, err
	}
	if _, err := in.Verify(stored[0].Cover); err != nil {
		return whatif.Nothing, 0, wrongCover(database, stored[0].ID)
	}
	for _, e := range stored {
		found.Bound = max(found.Bound, findingOf(in, e.Cover, e.LowerBound).Bound)
	}
	found.Cover, found.Cost = stored[0].Cover, in.Units(stored[0].Cover)
	return found, stored[0].ID, nil
}

func imported(e store.Experiment) bool { return e.Solver == store.Imported }
