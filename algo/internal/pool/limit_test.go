package pool

import (
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// after reports true from its nth call on.
func after(n int) func() bool { return func() bool { n--; return n <= 0 } }

// clock stands at 0 until late says otherwise, and then near the limit.
func clock(late func() bool) func() float64 {
	return func() float64 {
		if late() {
			return 0.9
		}
		return 0
	}
}

// buildChecked verifies every cover that is found, and that there is one.
func buildChecked(t *testing.T, in *scp.Instance, meter *work.Meter, tall bool) (p *Pool, ready bool) {
	covers := 0
	b := newBuilder(in, meter, func(cover scp.Cover) {
		covers++
		if _, err := in.Verify(cover); err != nil {
			t.Fatal(err)
		}
	})
	b.tall = tall
	if p, ready = b.build(); covers == 0 {
		t.Fatal("no cover was found")
	}
	return p, ready
}

func TestPoolIsSoundWheneverTimeRunsShort(t *testing.T) {
	parttest.EachTangled(t, 100, func(in *scp.Instance, rng *rand.Rand) {
		optimum := parttest.Optimum(parttest.Whole(in))
		for looks := range 12 {
			p, ready := buildChecked(t, in, &work.Meter{Clock: clock(after(looks))}, rng.IntN(2) == 0)
			least := optimum / float64(p.Step)
			if !ready || p.WholeBound() > least || parttest.Optimum(&p.Part) != least && least < p.Complete {
				t.Fatalf("late at look %d: ready %v, bound %v, complete below %v, optimum %v", looks, ready, p.WholeBound(), p.Complete, least)
			}
			if p, _ = buildChecked(t, in, &work.Meter{Halt: after(looks)}, rng.IntN(2) == 0); p.WholeBound() > least {
				t.Fatalf("stopped at look %d: the bound %v is above the optimum %v", looks, p.WholeBound(), least)
			}
		}
	})
}

// Time runs short, or out, at ever later points of the work. What follows is measured in operations for each nonzero.
func TestLittleWorkFollowsOnceTimeRunsShort(t *testing.T) {
	in := parttest.Sparse(t, 5000)
	var whole work.Meter
	buildChecked(t, in, &whole, true)
	for at := int64(1); at < whole.Ops; at += whole.Ops / 8 {
		var late, stopped work.Meter
		late.Clock, stopped.Halt = clock(func() bool { return late.Ops >= at }), func() bool { return stopped.Ops >= at }
		p, ready := buildChecked(t, in, &late, true)
		if !ready || !p.Large {
			t.Fatalf("late at %d operations: ready %v, large %v", at, ready, p.Large)
		}
		cover := slices.Sorted(slices.Values(p.ToInstance(nil, p.Greedy.Columns)))
		if cost, err := in.Verify(cover); err != nil || cost != p.Greedy.Cost {
			t.Errorf("late at %d operations: the greedy cover costs %v, not %v (%v)", at, cost, p.Greedy.Cost, err)
		}
		buildChecked(t, in, &stopped, true)
		for _, meter := range []work.Meter{late, stopped} {
			if more := (meter.Ops - at) / int64(in.Nonzeros()); more > 30 {
				t.Errorf("%d operations a nonzero follow on operation %d of %d", more, at, whole.Ops)
			}
		}
	}
}
