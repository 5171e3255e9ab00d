package tuner

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"scplab/algo"
)

func unit(name string) algo.Gene {
	return algo.Gene{Name: name, Kind: algo.Real, High: 1, Default: 0.5}
}

// bowls is a made-up solver. Its choice picks one of three bowls, of which the last is deepest, and only that one heeds the gene "extra".
var bowls = Space{
	Genes: []algo.Gene{
		{Name: "bowl", Kind: algo.Choice, High: 2, Levels: []string{"p", "q", "r"}},
		unit("x"), {Name: "n", Kind: algo.Integer, Low: 1, High: 1000, Default: 30, Log: true}, unit("extra"), unit("idle"),
	},
	Inactive:  func(c algo.Chromosome) []bool { return []bool{false, false, false, c[0] != 2, false} },
	Forbidden: func(c algo.Chromosome) bool { return c[0] == 1 && c[1] > 0.9 },
}

// regret is a setting's mean excess over the best, in percent.
func regret(c algo.Chromosome) float64 {
	x, n := c[1]-0.2-0.25*c[0], math.Log10(c[2])/3-0.7
	if c[0] == 2 {
		return 30*x*x + 20*n*n + 10*(c[3]-0.3)*(c[3]-0.3)
	}
	return 1.5 + 30*x*x + 20*n*n
}

// race runs a tuner against noise, outliers, instances of many scales, and a corner in which every run fails.
func race(t *testing.T, tuner func() *Tuner, runs int, seed uint64) (trials []Trial) {
	for number := 1; len(trials) < runs; number++ {
		rng := rand.New(rand.NewPCG(seed, uint64(number)))
		population := tuner().Next(trials, 15, runs, rng)
		scale := math.Pow(1000, rng.Float64())
		for _, c := range population {
			if bowls.Forbidden(c) {
				t.Fatalf("%v is forbidden", c)
			}
			fitness := scale * (100 + regret(c) + 0.5*rng.NormFloat64())
			if rng.IntN(25) == 0 {
				fitness *= 1.3
			}
			if c[2] < 3 {
				fitness = math.Inf(1)
			}
			trials = append(trials, Trial{number, c, fitness})
		}
	}
	return trials
}

func TestWinnerIsNearTheBestSetting(t *testing.T) {
	t.Parallel()
	for seed := range uint64(2) {
		tuner := &Tuner{Space: bowls}
		trials := race(t, func() *Tuner { return tuner }, 300, seed)
		v := tuner.Judge(trials, rand.New(rand.NewPCG(1, 1)))
		for _, f := range v.Finalists {
			if own := slices.DeleteFunc(slices.Clone(trials), func(t Trial) bool { return !slices.Equal(t.Chromosome, f.Chromosome) }); len(own) < 2 {
				t.Errorf("seed %d: the finalist %v has %d runs", seed, f.Chromosome, len(own))
			}
		}
		if winner := v.Finalists[0].Chromosome; regret(winner) > 0.4 {
			t.Errorf("seed %d: the winner %v has the regret %v", seed, winner, regret(winner))
		}
		if v.Importance[4] > 0.1 || v.Importance[1] < 0.15 {
			t.Errorf("seed %d: the genes' importances are %v", seed, v.Importance)
		}
	}
}

func TestAFreshTunerGoesOnAsTheOldOneWould(t *testing.T) {
	t.Parallel()
	old := &Tuner{Space: bowls}
	if !reflect.DeepEqual(race(t, func() *Tuner { return old }, 90, 1), race(t, func() *Tuner { return &Tuner{Space: bowls} }, 90, 1)) {
		t.Error("the races differ")
	}
}

func TestOddRacesEnd(t *testing.T) {
	two := Space{Genes: []algo.Gene{{Name: "c", Kind: algo.Choice, High: 1, Levels: []string{"a", "b"}}}}
	for name, c := range map[string]struct {
		fitness   func(algo.Chromosome) float64
		finalists int
	}{
		"all equal": {func(algo.Chromosome) float64 { return 0 }, 2},
		"negative":  {func(c algo.Chromosome) float64 { return -5 + c[0] }, 2},
		"one fails": {func(c algo.Chromosome) float64 { return 1 / (1 - c[0]) }, 1},
		"all fail":  {func(algo.Chromosome) float64 { return math.Inf(1) }, 0},
	} {
		var trials []Trial
		tuner, rng := &Tuner{Space: two}, rand.New(rand.NewPCG(1, 1))
		for number := 1; number <= 6; number++ {
			for _, chromosome := range tuner.Next(trials, 4, 12, rng) {
				trials = append(trials, Trial{number, chromosome, c.fitness(chromosome)})
			}
		}
		v := tuner.Judge(trials, rng)
		if len(trials) != 12 || len(v.Finalists) != c.finalists || name != "all equal" && c.finalists > 0 && v.Finalists[0].Chromosome[0] != 0 {
			t.Errorf("%s: %d trials, and the finalists %v", name, len(trials), v.Finalists)
		}
	}
}

// BenchmarkNext breeds a generation of 20 after 20,000 trials of 50 genes. Each iteration but the first reuses the kernel, as most generations do.
func BenchmarkNext(b *testing.B) {
	tuner, rng := &Tuner{Space: Space{Genes: slices.Repeat([]algo.Gene{unit("g")}, 50)}}, rand.New(rand.NewPCG(1, 1))
	trials := make([]Trial, 20000)
	for k := range trials {
		c := tuner.draw(rng)
		trials[k] = Trial{k / 20, c, 10 + c[0]*c[1] + c[2] + 0.1*rng.NormFloat64()}
	}
	b.ReportAllocs()
	for b.Loop() {
		tuner.Next(trials, 20, 40000, rng)
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/20/float64(b.N), "ms/run")
}
