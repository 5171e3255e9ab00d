package printout

import (
	"slices"

	"scplab/internal/results/analysis"
	"scplab/internal/view/table"
)

const boldOfInstance = "The lowest cost of each instance is in bold."

var againstBestKnown = []table.Gloss{
	{Text: "Gaps are above the best known cost.", Columns: []string{"best_percent", "mean_percent"}},
	{Text: "A hit reaches the best known cost.", Columns: []string{"hits"}},
}

func lowest(columns []string, within ...string) (emphases []table.Emphasis) {
	for _, column := range columns {
		emphases = append(emphases, table.LowestOfGroup(column, within...))
	}
	return emphases
}

var experiments = table.Layout{
	Title: "Experiments.", Note: boldOfInstance,
	Hidden:   []string{"evaluations", "evaluations_to_best", "generations", "gap_percent", "stop"},
	Headings: map[string]string{"experiment": "No.", "generations_done": "Gens"},
	Bold:     lowest([]string{"cost"}, "instance"),
}

// layouts are by the name of an analysis, or of the command that prints the table.
var layouts = map[string]table.Layout{
	"status": experiments, "run": experiments, "resume": experiments,
	"tune": {
		Title: "The finalists of a race, best first.", Bold: []table.Emphasis{table.Where("place", "place", "1")},
		Verbatim: func(column string) bool {
			return !slices.Contains([]string{"race", "place", "chromosome", "runs", "failed_runs", "excess_percent", "test_percent"}, column)
		},
	},
	"backbone": {Title: "The columns common to the best covers that were found.", Hidden: []string{"position"}},
	"best": {
		Title: "The best cost of each solver and mode.", Note: boldOfInstance,
		Hidden: []string{"experiment", "seed"}, Bold: lowest([]string{"cost"}, "instance"),
	},
	"chromosomes": {
		Title: "The fittest chromosomes.", Note: boldOfInstance,
		Hidden: []string{"experiment", "slot"}, Bold: lowest([]string{"cost"}, "instance"),
	},
	"convergence": {Title: "The best cost so far against evaluations."},
	"finalists": {
		Title: "The finalists of each race.", Hidden: []string{"chromosome", "test_cost_percent", "test_pairs"},
		Bold: []table.Emphasis{table.Where("place", "place", "1")},
	},
	"generations": {Title: "Fitness and diversity by generation."},
	"genes":       {Title: "The values of each gene by generation."},
	"importance":  {Title: "Each gene's share of the variation in fitness around the winner."},
	"literature": {
		Title: "Results beside published ones.", Glosses: againstBestKnown, Note: "The lowest best and mean of each instance are in bold.",
		Hidden: []string{"origin"}, Cited: "method", Bold: lowest([]string{"best", "mean"}, "instance"),
	},
	"memory":  {Title: "What each experiment remembers."},
	"methods": {Title: "The costs of each method on each instance.", Cited: "method"},
	"modes": {
		Title: "The modes at the end and at equal work.", Note: "The lowest of each instance and solver is in bold; at equal work, the first place is.",
		Settings: true, Hidden: []string{"evaluations_to_best", "place"}, Headings: map[string]string{"generations": "Gens"},
		Bold: append(lowest([]string{"best", "mean"}, "instance", "solver"), table.Where("mean_at_equal_work", "place", "1")),
	},
	"narrowing": {Title: "How each race narrowed its genes."},
	"races":     {Title: "Races and their winners.", Hidden: []string{"test_pairs"}},
	"ranks": {
		Title: "The mean rank of each variant over the instances.", Note: "The lowest mean rank is in bold.",
		Cited: "variant", Bold: lowest([]string{"mean_rank"}, "study"),
	},
	"robustness": {
		Title: "Results for each pair of crossover and mutation rates.", Note: "The lowest cost and mean fitness of each instance are in bold.",
		Headings: map[string]string{"generations": "Gens"},
		Bold:     lowest([]string{"best_found", "mean_fitness"}, "instance"),
	},
	"sensitivity": {Title: "The rank correlation of each gene with the cost of a run."},
	"settings":    {Title: "The settings of each variant.", Settings: true, Headings: map[string]string{"generations": "Gens"}},
	"summary": {
		Title: "The costs of each variant over its seeds.", Glosses: againstBestKnown, Note: "The lowest best and mean of each instance are in bold.",
		Hidden: []string{"median", "worst", "best_percent", "evaluations_to_best"}, Headings: map[string]string{"generations": "Gens"},
		Bold: lowest([]string{"best", "mean"}, "instance"),
	},
	"time-to-target": {Title: "The effort with which each experiment reached its target.", Hidden: []string{"experiment"}},
	"tradeoff":       {Title: "What each limit or share buys.", Hidden: []string{"experiment"}},
	"wide": {
		Title: "The best cost of each solver and mode.", Note: "The lowest of each row is in bold.",
		Bold: []table.Emphasis{table.LowestAmong(analysis.IsWideCost)},
		Costs: func(column string) bool {
			return analysis.IsWideCost(column) && !slices.Contains(analysis.WideKinds, column)
		},
	},
}

// LayoutOf says how the table of an analysis or a command is set for readers. Any other name gets the zero Layout.
func LayoutOf(name string) table.Layout {
	layout := layouts[name]
	layout.Fit = fits[name]
	return layout
}
