package printout

import (
	"strings"

	"scplab/internal/view/table"
)

// fit makes a table.Fit of two lists of columns, each written with spaces between the names.
func fit(key, wanted string) table.Fit {
	return table.Fit{Key: strings.Fields(key), Wanted: strings.Fields(wanted)}
}

var ofExperiments = fit("experiment seed", "cost covered_percent spent sets covered status best_known lower_bound seconds note")

// fits say what a narrow terminal keeps of each table, by the names of layouts. A table that is not here keeps every column:
// those of sql and export, and those whose columns are genes or variants.
var fits = map[string]table.Fit{
	"status": ofExperiments, "run": ofExperiments, "resume": ofExperiments,
	"overview":       fit("instances seeds done failed interrupted running planned", "experiments"), // these stay, since --format csv would not show them
	"instance":       fit("", "rows columns nonzeros best_known layout"),
	"solvers":        fit("gene", "purpose default low+high kind"),
	"backbone":       fit("column", "in_covers covers best_cost"),
	"best":           fit("", "cost best_known percent_above experiment seed experiments"),
	"chromosomes":    fit("experiment generation slot", "flags+cost fitness"),
	"compare":        fit("a b", "verdict p_holm test difference n_a+n_b a12 difference_low+difference_high a12_low+a12_high"),
	"convergence":    fit("evaluations", "mean best worst seeds best_known"),
	"finalists":      fit("race place", "genes excess_percent test_percent runs test_wins+test_losses"),
	"generations":    fit("generation", "best_cost mean_fitness diversity best_fitness seeds"),
	"genes":          fit("gene generation level", "mean share low+high runs"),
	"importance":     fit("race gene", "percent winner"),
	"literature":     fit("", "best mean best_known seeds source best_percent mean_percent seconds"),
	"memory":         fit("experiment kind", "records columns numbers seed"),
	"modes":          fit("", "mean_at_equal_work+mean place best seeds work equal_work equal_calls"),
	"narrowing":      fit("race gene first_generation level", "median share last_generation low+high lower_quartile+upper_quartile runs"),
	"races":          fit("race", "winner status test_percent runs+budget test_wins+test_losses"),
	"ranks":          fit("", "mean_rank first_places instances ranked_by source"),
	"robustness":     fit("pxover pmut", "best_found mean_fitness sd_fitness seeds calls"),
	"sensitivity":    fit("gene", "correlation correlation_ratio best_level runs"),
	"settings":       fit("", "experiments population generations time_limit target penalty pxover+pmut first_seed+last_seed"),
	"summary":        fit("", "mean best seeds sd best_known hits mean_percent median worst"),
	"time-to-target": fit("target seed", "evaluations seconds work reached share"),
	"tradeoff":       fit("limit amount", "covered_percent spent sets verdict covered covered_at_most spent_at_least more_covered more_spent"),
}
