package swap

import (
	"math"
	"math/rand/v2"
	"testing"

	"scplab/algo/internal/greedy"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
	"scplab/internal/testkit"
)

func TestLongStepsDoNotDelayAStop(t *testing.T) {
	p := parttest.Whole(testkit.Random(t, 800, 800, 0.5, 1).Unicost())
	var byRow scp.Lists
	p.Columns.Transpose(&byRow, p.Rows())
	var meter work.Meter
	cover, _ := greedy.New(&meter).Build(p, p.U, nil)
	s := Start(p, &byRow, cover, cover, func(int) int32 { return 1 }, &meter)
	at := meter.Ops + 1
	meter.Halt = func() bool { return meter.Ops >= at }
	if s.Run(0, rand.New(rand.NewPCG(1, 1)), math.MaxInt64); meter.Ops-at > 2*opsBetweenChecks {
		t.Errorf("it went on for %d operations", meter.Ops-at)
	}
}
