package lagrange

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
	"scplab/algo/ga"
	"scplab/algo/scp"
)

// question draws a small instance of any kind, with zero costs, zero needs, rows that nothing covers, and sets required and forbidden.
func question(rng *rand.Rand) (*scp.Instance, error) {
	rows, columns, kind := 3+rng.IntN(8), 4+rng.IntN(6), rng.IntN(6)
	var lists scp.Lists
	costs, q := scp.Costs{Decimals: rng.IntN(2)}, scp.Question{Weights: scp.Costs{Decimals: rng.IntN(2)}}
	dearest, needy := []int64{2, 10, 1e9}[rng.IntN(3)], kind == 0 || rng.IntN(2) == 0
	for j := range int32(columns) {
		for _, i := range rng.Perm(rows)[:1+rng.IntN(min(rows, 5))] {
			lists.Items = append(lists.Items, int32(i))
		}
		lists.Append()
		costs.Units, q.Copies = append(costs.Units, rng.Int64N(dearest)+rng.Int64N(2)), append(q.Copies, []int32{0, 1, 1, 1, 1, 2, 2, scp.Any}[rng.IntN(8)])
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
		if kind == 1 || kind == 2 {
			q.Most = append(q.Most, []int32{need, need + 1, scp.Any}[rng.IntN(2*kind-1)])
		}
	}
	switch kind {
	case 3:
		q.Limit = scp.Limit{Kind: scp.MaxSets, Amount: float64(rng.IntN(5))}
	case 4:
		q.Limit = scp.Limit{Kind: scp.Budget, Amount: costs.Value(rng.Int64N(2 * dearest))}
	case 5:
		q.Limit = scp.Limit{Kind: scp.Share, Amount: []float64{0, 30, 66.6, 90, 100}[rng.IntN(5)]}
	}
	return scp.Ask(rows, lists, costs, q)
}

// bruteForce verifies every choice of up to two copies of each column, which is the most that any row needs.
func bruteForce(in *scp.Instance, from int32, cover scp.Cover) float64 {
	if int(from) == in.Columns() {
		if cost, err := in.Verify(cover); err == nil {
			return cost
		}
		return math.Inf(1)
	}
	least := math.Inf(1)
	for range min(in.Copies(from), 2) + 1 {
		least, cover = min(least, bruteForce(in, from+1, cover)), append(cover, from)
	}
	return least
}

func TestEveryKindOfQuestionEndsAsBruteForceDoes(t *testing.T) {
	t.Parallel()
	outcomes := map[algo.Stop]int{}
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		in, err := question(rng)
		if err != nil || in.Plain() {
			continue
		}
		data, _ := in.MarshalBinary()
		if again, err := scp.Decode(data); err != nil || again.Hash() != in.Hash() {
			t.Fatalf("seed %d: it is decoded as another instance (%v)", seed, err)
		}
		want, least, search := bruteForce(in, 0, nil), math.Inf(1), Solver{}.Prepare(t.Context(), in, nil)
		var memory algo.Memory
		var result algo.Result
		for generation := 0; !slices.Contains([]algo.Stop{algo.StopProof, algo.StopInfeasible}, result.Stop); generation++ {
			result, _ = search.Run(t.Context(), algo.Task{Genes: ga.GA{Genes: genes}.Draw(rng), Rand: rng, Control: true, Memory: memory, Length: 0.05})
			if cost, err := in.Verify(result.Cover); result.Found() && (err != nil || cost != result.Cost) || result.LowerBound > want || generation > 200 {
				t.Fatalf("seed %d, generation %d: %+v (%v); the optimum is %v", seed, generation, result, err, want)
			} else if result.Found() {
				least = min(least, cost)
			}
			memory = Solver{}.Remember(in, memory, []algo.Result{result})
		}
		if outcomes[result.Stop]++; least != want || result.Stop == algo.StopProof && result.LowerBound != want {
			t.Fatalf("seed %d: it stopped for %s at %v with the bound %v; the optimum is %v", seed, result.Stop, least, result.LowerBound, want)
		}
	}
	if outcomes[algo.StopProof] < 500 || outcomes[algo.StopInfeasible] < 100 {
		t.Errorf("the outcomes were too much alike: %v", outcomes)
	}
}
