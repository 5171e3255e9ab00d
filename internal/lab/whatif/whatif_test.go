package whatif

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/scp"
)

// question draws a small instance of any kind, with ties, zero costs, zero needs and zero weights.
func question(rng *rand.Rand) (*scp.Instance, error) {
	rows, columns, kind := 3+rng.IntN(6), 4+rng.IntN(4), rng.IntN(7)
	var lists scp.Lists
	costs, q := scp.Costs{Decimals: rng.IntN(2)}, scp.Question{Weights: scp.Costs{Decimals: rng.IntN(2)}}
	dearest, needy := []int64{2, 10, 1e9}[rng.IntN(3)], kind == 0 || rng.IntN(2) == 0
	for j := range int32(columns) {
		for _, i := range rng.Perm(rows)[:rng.IntN(min(rows, 5)+1)] {
			lists.Items = append(lists.Items, int32(i))
		}
		lists.Append()
		costs.Units, q.Copies = append(costs.Units, rng.Int64N(dearest)+rng.Int64N(2)), append(q.Copies, []int32{0, 1, 1, 1, 2, 2, 2, scp.Any}[rng.IntN(8)])
		if q.Copies[j] > 0 && rng.IntN(15) == 0 {
			q.Required = append(q.Required, j)
		}
	}
	for range rows {
		need := int32(1)
		if needy {
			need = rng.Int32N(3)
		}
		q.Needs, q.Weights.Units = append(q.Needs, need), append(q.Weights.Units, rng.Int64N(2*dearest))
		if kind == 1 {
			q.Most = append(q.Most, []int32{need, need + 1, scp.Any}[rng.IntN(3)])
		}
	}
	switch kind {
	case 2:
		q.Limit = scp.Limit{Kind: scp.MaxSets, Amount: float64(rng.IntN(5))}
	case 3:
		q.Limit = scp.Limit{Kind: scp.Budget, Amount: costs.Value(rng.Int64N(2 * dearest))}
	case 4:
		q.Limit = scp.Limit{Kind: scp.Share, Amount: []float64{0, 30, 66.6, 90}[rng.IntN(4)]}
	case 5, 6:
		q = scp.Question{}
	}
	return scp.Ask(rows, lists, costs, q)
}

// everyCover lists those with up to two copies of each column, which is the most that any row needs.
func everyCover(in *scp.Instance, from int32, cover scp.Cover) (all []scp.Cover) {
	if int(from) == in.Columns() {
		if _, err := in.Verify(cover); err == nil {
			all = append(all, append(scp.Cover{}, cover...))
		}
		return all
	}
	for range min(in.Copies(from), 2) + 1 {
		all, cover = append(all, everyCover(in, from+1, cover)...), append(cover, from)
	}
	return all
}

// spare lists the columns without a copy of which a cover is still one, and no worse.
func spare(in *scp.Instance, cover scp.Cover) (columns scp.Cover) {
	for k, j := range cover {
		less := slices.Delete(slices.Clone(cover), k, k+1)
		if _, err := in.Verify(less); err == nil && in.Units(less) <= in.Units(cover) {
			columns = append(columns, j)
		}
	}
	return slices.Compact(columns)
}

// eachQuestion calls a test with small instances that have a cover, all their covers cheapest first, and the best that a study finds.
func eachQuestion(t *testing.T, test func(t *testing.T, s *Study, all []scp.Cover, best Finding, rng *rand.Rand)) {
	t.Parallel()
	tried := 0
	for seed := range uint64(500) {
		rng := rand.New(rand.NewPCG(seed, 1))
		in, err := question(rng)
		if err != nil {
			continue
		}
		s, all := New(in, nil, 2), everyCover(in, 0, nil)
		slices.SortStableFunc(all, func(a, b scp.Cover) int { return int(in.Units(a) - in.Units(b)) })
		best := s.Best(t.Context())
		if !best.Proven() || (best.Cost == Never) != (all == nil) || all != nil && best.Cost != in.Units(all[0]) {
			t.Fatalf("seed %d: the best is %+v, of %v", seed, best, all)
		} else if all == nil {
			continue
		}
		if tried++; seed%2 == 0 { // as after an experiment that was cut short
			worst := all[len(all)-1]
			best = Finding{Cover: worst, Cost: in.Units(worst)}
		}
		if test(t, s, all, best, rng); t.Failed() {
			t.Fatalf("that was with seed %d", seed)
		}
	}
	if tried < 250 {
		t.Errorf("only %d questions had a cover", tried)
	}
}

func TestAlternativesAreTheCheapestWithoutARedundantSet(t *testing.T) {
	eachQuestion(t, func(t *testing.T, s *Study, all []scp.Cover, best Finding, rng *rand.Rand) {
		all = slices.DeleteFunc(all, func(c scp.Cover) bool { return spare(s.in, c) != nil })
		size := 1 + rng.IntN(8)
		list := s.Alternatives(t.Context(), size, best, nil)
		if len(list.Covers) != min(size, len(all)) || len(all) < size && list.Bound != Never || len(all) > size && list.Bound > s.in.Units(all[size]) {
			t.Errorf("asked for %d of %v, it gave %+v", size, all, list)
		}
		for k, cover := range list.Covers {
			same := func(c scp.Cover) bool { return slices.Equal(c, cover) }
			if !slices.ContainsFunc(all, same) || slices.IndexFunc(list.Covers, same) != k || s.in.Units(cover) != s.in.Units(all[k]) || s.in.Units(cover) > list.Bound {
				t.Errorf("number %d of %+v is wrong; all are %v", k+1, list, all)
			}
		}
	})
}

func TestExplainAgreesWithBruteForce(t *testing.T) {
	eachQuestion(t, func(t *testing.T, s *Study, all []scp.Cover, best Finding, _ *rand.Rand) {
		least := func(j int32, with bool) int64 {
			if k := slices.IndexFunc(all, func(c scp.Cover) bool { return slices.Contains(c, j) == with }); k >= 0 {
				return s.in.Units(all[k])
			}
			return Never
		}
		columns := listed(slices.Repeat([]int32{1}, s.in.Columns()))
		ended, cancel := context.WithCancel(t.Context())
		cancel()
		early, _ := s.Explain(ended, best, columns)
		worths, best := s.Explain(t.Context(), best, columns)
		for j, w := range worths {
			with, without := least(w.Column, true), least(w.Column, false)
			if w.With.Cost != with || w.With.Bound != with || w.Without.Cost != without || w.Without.Bound != without {
				t.Errorf("it found %+v, not %d and %d", w, with, without)
			}
			if e := early[j]; e.With.Bound > with || e.With.Cost < with || e.Without.Bound > without || e.Without.Cost < without {
				t.Errorf("with no time it claimed %+v, against %d and %d", e, with, without)
			}
		}
		if !best.Proven() || best.Cost != s.in.Units(all[0]) {
			t.Errorf("the best is %+v", best)
		}
	})
}

func TestAnyPlanIsJudgedAndRepaired(t *testing.T) {
	eachQuestion(t, func(t *testing.T, s *Study, all []scp.Cover, _ Finding, rng *rand.Rand) {
		if cover := all[rng.IntN(len(all))]; !slices.Equal(s.Redundant(cover), spare(s.in, cover)) {
			t.Errorf("%v can spare %v, not %v", cover, spare(s.in, cover), s.Redundant(cover))
		}
		copies := make([]int32, s.in.Columns())
		for j := range copies {
			copies[j] = rng.Int32N(4) / 2 * rng.Int32N(4)
		}
		repaired, ok := s.Repair(t.Context(), listed(copies))
		if _, err := s.in.Verify(repaired); ok && (err != nil || spare(s.in, repaired) != nil) || !ok && s.in.Question().Most == nil {
			t.Errorf("%v was repaired as %v (%v, %v)", listed(copies), repaired, ok, err)
		}
		if good := s.trim(all[0], s.whole.low); !s.in.Question().Limit.Caps() {
			if kept, _ := s.Repair(t.Context(), good); !slices.Equal(kept, good) {
				t.Errorf("%v needed no repair, and became %v", good, kept)
			}
		}
	})
}
