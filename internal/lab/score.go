package lab

import (
	"errors"
	"fmt"
	"math"
	"time"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

// What experiments and races both do with the result of a run.

// checkedCover verifies a result's cover and its cost, and takes the forbidden columns out.
func checkedCover(solver algo.Solver, in *scp.Instance, forbidden scp.Cover, result algo.Result) (algo.Result, error) {
	if result.Cover == nil && (!result.Found() || mayOmitCover(solver)) {
		return result, nil
	}
	cost, err := in.Verify(result.Cover)
	switch {
	case err != nil:
		return result, fmt.Errorf("invalid cover: %w", err)
	case cost != result.Cost:
		return result, fmt.Errorf("invalid cover: it costs %s, not %s", number(cost), number(result.Cost))
	case !result.Found() || result.Improvements[len(result.Improvements)-1].Cost != cost:
		return result, errors.New("the improvements do not end at the cover's cost")
	}
	result.Cover = restrict.Without(result.Cover, forbidden)
	result.Cost = in.Costs().Value(in.Costs().Sum(result.Cover))
	result.Improvements[len(result.Improvements)-1].Cost = result.Cost
	return result, nil
}

// score gives a run that has just ended its seconds, unless its solver did, and returns its fitness: infinite without a cost.
func score(result *algo.Result, began time.Time, s store.Settings) float64 {
	if result.Seconds == 0 {
		result.Seconds = time.Since(began).Round(time.Microsecond).Seconds()
	}
	if !result.Found() {
		return math.Inf(1)
	}
	effort := result.Work
	if s.Penalty == store.PenaltyTime {
		effort = result.Seconds
	}
	return result.Cost + float64(effort*s.FCT) // FCT is 0 without a penalty
}
