package compare

import (
	"fmt"
	"maps"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/store"
)

// Figure is the one cost that stands for a variant or a published method on an instance.
type Figure string

// The figures.
const (
	Mean Figure = "mean"
	Best Figure = "best"
)

func (f Figure) ofSeeds(costs []float64) float64 {
	if f == Best {
		return slices.Min(costs)
	}
	return stats.Mean(costs)
}

func (f Figure) ofPublished(p store.Published) *float64 {
	if f == Best {
		return p.Best
	}
	return p.Mean
}

// WithImported tests the variants and some published methods across instances, all on one figure. There are no
// tests within an instance, since a paper does not give each seed's cost. The note, if any, says what is left out.
func (plan Plan) WithImported(s analysis.Selection, published []store.Published, figure Figure) (results []Result, note string, err error) {
	if len(published) == 0 {
		return nil, "", fault.Inputf("no results have been imported: see `scplab import --help`")
	}
	var blocks []block
	byInstance := map[string]block{}
	for _, group := range s.ByInstance() {
		costs := block{}
		for _, series := range group {
			costs[series.Label] = figure.ofSeeds(series.Costs())
		}
		blocks, byInstance[group[0].Instance] = append(blocks, costs), costs
	}
	label, instances := importedLabels(published), map[string]int{}
	for _, p := range published {
		instances[label(p)] += 0
		if cost := figure.ofPublished(p); cost != nil && byInstance[p.Instance] != nil {
			byInstance[p.Instance][label(p)] = *cost
			instances[label(p)]++
		}
	}
	var joined, leftOut []string
	for _, name := range slices.Sorted(maps.Keys(instances)) {
		if instances[name] >= 2 {
			joined = append(joined, name)
		} else {
			leftOut = append(leftOut, name)
		}
	}
	labels := slices.Concat(s.Labels(), joined)
	switch {
	case len(joined) == 0:
		return nil, "", fault.Inputf("no imported method has a %s cost on two of the instances that were run: `scplab query literature` shows which figures there are", figure)
	case len(labels) > maxVariants:
		return nil, "", fault.Inputf("that is %d variants and methods, and the limit is %d: pick some with --source, --study or --solver", len(labels), maxVariants)
	case len(leftOut) > 0:
		note = fmt.Sprintf("These have a %s cost on fewer than two of the instances, and are left out: %s.", figure, fault.List(leftOut))
	}
	if plan, err = plan.among(labels); err != nil {
		return nil, "", err
	}
	results = slices.Concat(plan.friedman(labels, blocks, figure), plan.acrossInstances(labels, blocks, figure))
	for k := range results { // a row may be read alone, so each names the figure
		results[k].Test += " of " + string(figure) + "s"
		results[k].Conclusion += fmt.Sprintf(" The test is of %s costs.", figure)
	}
	return withCaveats(results, s, joined), note, nil
}

// importedLabels marks each method as imported, with its source if another source has a method of that name.
func importedLabels(published []store.Published) func(store.Published) string {
	sourceOf, shared := map[string]string{}, map[string]bool{}
	for _, p := range published {
		if source, seen := sourceOf[p.Method]; seen && source != p.Source {
			shared[p.Method] = true
		}
		sourceOf[p.Method] = p.Source
	}
	return func(p store.Published) string {
		if shared[p.Method] {
			return p.Method + " (imported from " + p.Source + ")"
		}
		return p.Method + " (imported)"
	}
}
