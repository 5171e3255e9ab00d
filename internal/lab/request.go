package lab

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"scplab/internal/fault"
	"scplab/internal/input/catalog"
	"scplab/internal/lab/find"
	"scplab/internal/lab/restrict"
	"scplab/internal/wording"
	"scplab/store"
)

// The limits of a request. Past them, a typing error is likelier than a plan.
const (
	MaxPopulation  = 10_000
	MaxGenerations = 10_000_000
	MaxEvaluations = 1<<31 - 1
	MaxExperiments = 100_000
	MaxWorkers     = 4096
	MaxSeed        = 1<<53 - 1 // the largest that JSON and R hold exactly
)

// The defaults that do not depend on the solver.
const (
	defaultStudy = "default"
	defaultRate  = 0.5 // of crossover and of mutation
)

// Request asks for the cross product of its lists, on each of some instances.
// An empty list or a zero value stands for the default.
type Request struct {
	Study string
	// Label names each variant. In it, {NAME} stands for the value of a gene, or for the solver or the mode.
	Label          string
	Solvers        []string
	Modes          []store.Mode
	Seeds          []int64
	PXovers, PMuts []float64
	Grid           []GeneValues

	Population, Generations int
	Penalty                 store.Penalty
	Breeding                store.Breeding
	FCT                     *float64
	Genes                   []GeneRange
	TimeLimit               time.Duration
	Evaluations             int
	Target                  *float64
	TargetBest              bool
	WarmStart               bool
	Start                   *Start
	// Wishes are the sets that every cover must hold, and must not.
	Wishes restrict.Wishes
	// Runner describes the user's program, for a solver that calls one.
	Runner *store.Runner
}

// GeneRange narrows a gene to LOW:HIGH, or pins it to a value.
type GeneRange struct{ Name, Range string }

func orDefault[T any](list []T, fallback T) []T {
	if len(list) == 0 {
		return []T{fallback}
	}
	return list
}

func (r Request) withDefaults() Request {
	r.Study, r.Penalty = cmp.Or(r.Study, defaultStudy), cmp.Or(r.Penalty, store.PenaltyWork)
	r.Solvers, r.Seeds = orDefault(r.Solvers, defaultSolver(r.Runner)), orDefault(r.Seeds, 1)
	r.PXovers, r.PMuts = orDefault(r.PXovers, defaultRate), orDefault(r.PMuts, defaultRate)
	return r
}

// modes returns those in which a solver is to be run.
func (r Request) modes(name string) ([]store.Mode, error) {
	return termsOf(registered(name)).Modes(r.Modes)
}

// count is the number of experiments, which may be past any whole number's range.
func (r Request) count(instances int) float64 {
	count := float64(instances)
	for _, size := range []int{len(r.Solvers), len(r.Modes), len(r.Seeds), len(r.PXovers), len(r.PMuts)} {
		count *= float64(max(1, size))
	}
	for _, axis := range r.Grid {
		count *= float64(len(axis.Values))
	}
	return count
}

// Check finds the errors that show before any instance is read. It is told only how many there are.
func (r Request) Check(instances int) error {
	r = r.withDefaults()
	if count := r.count(instances); count > MaxExperiments {
		return fault.Inputf("that is %.0f experiments, and the limit is %d for one command: split it", count, MaxExperiments)
	}
	if err := r.checkVariants(); err != nil {
		return err
	}
	if err := checkRunnerUsed(r.Runner, r.Solvers); err != nil {
		return err
	}
	for _, name := range r.Solvers {
		modes, err := r.modes(name)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(modes, func(m store.Mode) bool { return m != store.Control }) {
			if r.WarmStart {
				return fault.Inputf("--warm-start fills the memory, which only control mode has: use --mode control")
			} else if r.Start != nil {
				return fault.Inputf("--start puts a plan into the memory, which only control mode has: use --mode control")
			}
		}
		if r.Breeding != "" && !slices.Contains(modes, store.Control) {
			return fault.Inputf("--breeding is for control mode: add --mode control")
		}
		if _, err := solverOf(name, r.Runner, nil); err != nil {
			return err
		}
	}
	return nil
}

// Resolve finds the instances that some words name, or the demo if there are none, and returns the plans on them.
func (r Request) Resolve(ctx context.Context, finder find.Finder, words []string) ([]Plan, error) {
	words = orDefault(words, catalog.DemoName)
	if err := r.Check(len(words)); err != nil { // before the files are read, which may take long
		return nil, err
	}
	if r.count(len(words)) == 1 {
		finder.TimeLimit = r.TimeLimit
	}
	problems, err := finder.FindAll(ctx, words)
	if err != nil {
		return nil, err
	}
	for k := range problems { // each word gave equally many, one for each limit
		if problems[k], err = finder.Restrict(ctx, words[k*len(words)/len(problems)], problems[k], r.Wishes); err != nil {
			return nil, err
		}
	}
	plans, err := r.Plans(problems)
	if err == nil && r.Start != nil {
		err = startFrom(ctx, *r.Start, plans, finder.Say)
	}
	return plans, err
}

// Plans returns the experiments that the request asks for. It writes nothing.
func (r Request) Plans(problems []*store.Problem) ([]Plan, error) {
	if err := r.Check(len(problems)); err != nil {
		return nil, err
	}
	rates := choices{pxover: len(r.PXovers) > 0, pmut: len(r.PMuts) > 0}
	r = r.withDefaults()
	var plans []Plan
	var geneNames []string
	for _, problem := range problems {
		for _, name := range r.Solvers {
			modes, err := r.modes(name)
			if err != nil {
				return nil, err
			}
			for _, point := range r.gridPoints() {
				base, options, err := point.base(problem, name)
				if err != nil {
					return nil, err
				}
				base.chosen.pxover, base.chosen.pmut = rates.pxover, rates.pmut
				for _, gene := range base.Genes {
					if !slices.Contains(geneNames, gene.Name) {
						geneNames = append(geneNames, gene.Name)
					}
				}
				plans = r.cross(plans, base, modes, options)
			}
		}
	}
	for _, gene := range r.gridPoints()[0].Genes {
		if !slices.Contains(geneNames, gene.Name) {
			return nil, fault.Unknown("gene", gene.Name, geneNames)
		}
	}
	return plans, r.label(plans)
}

// cross appends a copy of the plan for each combination of mode, rates and seed.
func (r Request) cross(plans []Plan, plan Plan, modes []store.Mode, shared label) []Plan {
	for _, plan.Mode = range modes {
		for _, plan.PXover = range r.PXovers {
			for _, plan.PMut = range r.PMuts {
				var options label
				options.addIf(plan.PXover != defaultRate, "pxover", wording.Number(plan.PXover))
				options.addIf(plan.PMut != defaultRate, "pmut", wording.Number(plan.PMut))
				plan.Options = strings.Join(append(options, shared...), " ")
				for _, plan.Seed = range r.Seeds {
					plans = append(plans, plan.inItsMode(shared))
				}
			}
		}
	}
	return plans
}
