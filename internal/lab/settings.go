package lab

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/wording"
	"scplab/store"
)

// A second of effort costs this share of the instance's scale, unless --fct says otherwise.
const fctShare = 0.1

// base resolves the settings that all experiments of a solver on a problem share.
func (r Request) base(problem *store.Problem, name string) (Plan, label, error) {
	solver, err := solverOf(name, r.Runner, nil)
	if err != nil {
		return Plan{}, nil, err
	}
	about := solver.Describe(problem.Instance)
	if !about.General && !problem.Instance.Plain() {
		return Plan{}, nil, fault.Inputf("%s solves only plain instances, and %s has needs, copies, an exact cover, a limit or a share: use --solver %s",
			name, problem.Name, defaultSolver(nil))
	} else if problem.Instance.Nonzeros() == 0 {
		return Plan{}, nil, fault.Inputf("no set of %s covers any element, so there is nothing to choose", problem.Name)
	}
	plan := Plan{Plan: store.Plan{Problem: problem, Study: r.Study, Generations: r.Generations, Revision: revisionOf(about), Settings: store.Settings{
		Solver: name, Population: cmp.Or(r.Population, about.Population), Penalty: r.Penalty, Genes: slices.Clone(about.Genes),
		TimeLimit: r.TimeLimit.Seconds(), Target: r.Target, WarmStart: r.WarmStart, EvaluationLimit: int64(r.Evaluations),
	}}}
	plan.chosen = choices{population: r.Population > 0, generations: r.Generations > 0, fct: r.FCT != nil}
	plan.chosen.label.addIf(r.Population > 0, "population", strconv.Itoa(r.Population))
	if r.Generations == 0 && r.TimeLimit == 0 {
		// As many generations as evaluations are no limit, unless the runs stop giving covers.
		plan.Generations = cmp.Or(r.Evaluations, about.Generations)
	}
	if r.Breeding != usualBreeding(about) {
		plan.Breeding = r.Breeding
	}
	var options label
	options.addIf(plan.Population != about.Population, "population", strconv.Itoa(plan.Population))
	options.addIf(r.Penalty != store.PenaltyWork, "penalty", string(r.Penalty))
	switch {
	case r.Penalty == store.PenaltyNone:
	case r.FCT != nil:
		plan.FCT = *r.FCT
		options.addIf(true, "fct", wording.Number(plan.FCT))
	default:
		plan.FCT, _ = strconv.ParseFloat(fmt.Sprintf("%.3g", fctShare*problem.Instance.Scale()), 64)
	}
	for k, gene := range about.Genes {
		for _, narrowing := range r.Genes {
			if narrowing.Name == gene.Name {
				if plan.Genes[k], err = narrow(gene, narrowing.Range); err != nil {
					return plan, nil, fault.Inputf("%s on %s: %w", name, problem.Name, err)
				}
				options.addIf(plan.Genes[k].Low != gene.Low || plan.Genes[k].High != gene.High, gene.Name, RangeOf(plan.Genes[k]))
				plan.chosen.genes = append(plan.chosen.genes, gene.Name)
				plan.chosen.label.addIf(true, gene.Name, RangeOf(plan.Genes[k]))
			}
		}
	}
	own, err := termsOf(solver).Configure(&plan.Plan, r.Modes)
	if err != nil {
		return plan, nil, err
	}
	options = append(own, options...)
	options.addIf(r.TimeLimit > 0, "time-limit", r.TimeLimit.String())
	options.addIf(r.Evaluations > 0, "evaluations", strconv.Itoa(r.Evaluations))
	if r.TargetBest {
		if plan.Target = problem.BestKnown; plan.Target == nil {
			return plan, nil, fault.Inputf("--target best: %s has no best known cost; give a number instead", problem.Name)
		}
	}
	if plan.Target != nil && problem.BestKnown != nil && *plan.Target == *problem.BestKnown {
		options.addIf(true, "target", "best")
	} else if plan.Target != nil {
		options.addIf(true, "target", wording.Number(*plan.Target))
	}
	options.addIf(r.WarmStart, "warm-start", "yes")
	return plan, options, nil
}

func narrow(gene algo.Gene, text string) (algo.Gene, error) {
	if gene.Kind == algo.Choice {
		if k := slices.Index(gene.Levels, text); k >= 0 {
			return gene.Narrow(float64(k), float64(k))
		}
		return gene, fault.Unknown("value of "+gene.Name, text, gene.Levels)
	}
	lowText, highText, isRange := strings.Cut(text, ":")
	if !isRange {
		highText = lowText
	}
	low, errLow := strconv.ParseFloat(lowText, 64)
	high, errHigh := strconv.ParseFloat(highText, 64)
	if errLow != nil || errHigh != nil || math.IsNaN(low+high) {
		return gene, fmt.Errorf("gene %s needs a number or LOW:HIGH, not %q", gene.Name, text)
	}
	return gene.Narrow(low, high)
}

// RangeOf writes the bounds of a gene as --gene takes them.
func RangeOf(gene algo.Gene) string {
	if gene.Low == gene.High {
		return gene.Format(gene.Low)
	}
	return wording.Number(gene.Low) + ":" + wording.Number(gene.High)
}

// label lists the settings that differ from the defaults. It is the same on
// every instance, so that analyses can follow one variant across them.
type label []string

func (l *label) addIf(differs bool, name, value string) {
	if differs {
		*l = append(*l, name+"="+value)
	}
}
