package store

import (
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"scplab/algo"
	"scplab/algo/aco"
	"scplab/algo/scp"
	"scplab/internal/testkit"
)

const (
	population  = 20
	generations = 10
)

// claim plans an experiment the size of aco's default, and takes it up.
func claim(t testing.TB, s *Store, in *scp.Instance, seed int64) *Claim {
	t.Helper()
	settings := Settings{Solver: "aco", Mode: Control, Population: population, Penalty: PenaltyNone, Genes: aco.Solver{}.Describe(in).Genes}
	ids, err := s.Plan(t.Context(), Origin{}, []Plan{{Problem: &Problem{Instance: in, Name: "p"}, Study: "s", Seed: seed, Settings: settings, Generations: generations}})
	if err != nil {
		t.Fatal(err)
	}
	c, err := s.Claim(t.Context(), ids[0], Origin{}, 1)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// storeGeneration stores runs that each have their own 65 columns, as on scp41.
func storeGeneration(t testing.TB, c *Claim, rng *rand.Rand) {
	end := GenerationEnd{Slots: population, Progress: c.Progress, Summary: Summary{Scored: population, BestCost: new(430.0), BestFitness: new(430.0), MeanFitness: new(440.0), SDFitness: new(5.0)}}
	end.Progress.GenerationsDone++
	end.Runs = make([]Run, 0, population)
	for slot := 1; slot <= population; slot++ {
		run := Run{Generation: end.Progress.GenerationsDone, Slot: slot, Fitness: float64(429 + slot), Result: algo.Result{Cost: float64(429 + slot), Evaluations: 300, Stop: algo.StopBudget}}
		run.Cover, run.Chromosome = make(scp.Cover, 0, 65), make(algo.Chromosome, 0, len(c.Genes))
		for k := range int32(65) {
			run.Cover = append(run.Cover, 5*k+rng.Int32N(5))
		}
		for _, gene := range c.Genes {
			run.Chromosome = append(run.Chromosome, gene.Draw(rng))
		}
		end.Runs, end.Progress.Evaluations = append(end.Runs, run), end.Progress.Evaluations+run.Evaluations
	}
	end.Progress.Cover, end.Progress.Cost = end.Runs[0].Cover, new(float64(440-end.Progress.GenerationsDone))
	end.Improvements = []Improvement{{Improvement: algo.Improvement{Cost: *end.Progress.Cost, Evaluations: c.Evaluations + 1}}}
	end.Memory = algo.Memory{{Kind: algo.Elite, Columns: end.Progress.Cover}}
	if err := c.EndGeneration(t.Context(), end); err != nil {
		t.Fatal(err)
	}
}

func TestOneOwnerAtATime(t *testing.T) {
	s, in := create(t), testkit.Random(t, 5, 9, 0.3, 1)
	other, err := Create(t.Context(), s.path, nil)
	if err != nil {
		t.Fatal(err)
	}
	if claim(t, other, in, 1) == nil || claim(t, s, in, 1) != nil {
		t.Fatal("the first claim must win, and the second lose")
	}
	if err := other.Close(); err != nil {
		t.Fatal(err)
	}
	if claim(t, s, in, 1) == nil {
		t.Error("the experiment did not come free with its owner's end")
	}
}

func TestReaderDoesNotStopWriter(t *testing.T) {
	s, in, rng := create(t), testkit.Random(t, 5, 9, 0.3, 1), rand.New(rand.NewPCG(1, 1))
	rows, err := s.Query(t.Context(), `SELECT name FROM sqlite_schema`)
	if err != nil || !rows.Next() {
		t.Fatal(err)
	}
	defer rows.Close()
	for seed := range int64(6) {
		for c := claim(t, s, in, seed); c.Status == Running; {
			storeGeneration(t, c, rng)
		}
	}
	var counts []int
	if err := s.query(t.Context(), &counts, `SELECT count(*) FROM runs UNION ALL SELECT count(*) FROM memory`); err != nil || !slices.Equal(counts, []int{1200, 6}) {
		t.Errorf("runs and memory records: %v (%v)", counts, err)
	}
}

func TestCommitsReachTheFileBesideTheWriter(t *testing.T) {
	s, in, rng := create(t), testkit.Random(t, 5, 9, 0.3, 1), rand.New(rand.NewPCG(1, 1))
	blank, _ := s.Sizes()
	for seed := int64(0); s.writer.commits < commitsPerCheckpoint; seed++ {
		storeGeneration(t, claim(t, s, in, seed), rng)
	}
	must(t, s.writer.checkpoints.Wait())
	if file, _ := s.Sizes(); file <= blank {
		t.Errorf("the file still has %v bytes", file)
	}
}

// Filled returns a database of so many runs on one instance, and the means to store another experiment.
func Filled(b *testing.B, runs int) (s *Store, more func()) {
	s, in, rng, seed := create(b), testkit.Random(b, 200, 1000, 0.02, 1), rand.New(rand.NewPCG(1, 1)), int64(0)
	more = func() {
		seed++
		for c := claim(b, s, in, seed); c.Status == Running; {
			storeGeneration(b, c, rng)
		}
	}
	for range runs / population / generations {
		more()
	}
	return s, more
}

// Path is that of the database.
func (s *Store) Path() string { return s.path }

// Sizes returns the bytes of the database and of its WAL.
func (s *Store) Sizes() (file, wal float64) {
	size := func(suffix string) float64 {
		info, err := os.Stat(s.path + suffix)
		if err != nil {
			return 0
		}
		return float64(info.Size())
	}
	return size(""), size("-wal")
}

// ExperimentRuns is how many runs one call of Filled's function stores.
const ExperimentRuns = population * generations
