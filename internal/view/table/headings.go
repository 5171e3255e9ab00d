package table

import "strings"

// rounding is how a column's numbers are shown to readers.
type rounding uint8

const (
	exact       rounding = iota // a count or a setting
	cost                        // exact too, and it decides the decimals of nearCost
	nearCost                    // a mean or a spread of costs: two decimals more than they have
	hundredths                  // a percent, a rank or a correlation
	significant                 // a measure of any size: about three digits
	whole                       // the mean of a count
	probability
)

// meaning is what readers are told of a column.
type meaning struct {
	heading  string
	rounding rounding
	// finding marks a column that stays in the table even if all its values are equal.
	finding bool
	// usual is a value that is not worth a mention if every row has it.
	usual string
	// ofRuns marks a column that is empty for an imported result, which then does not count as another value.
	ofRuns bool
}

func finding(heading string, r rounding) meaning {
	return meaning{heading: heading, rounding: r, finding: true}
}

// meanings has the columns of which there is more to say than their names.
var meanings = map[string]meaning{
	"cost":                finding("Cost", cost),
	"best":                finding("Best", cost),
	"worst":               finding("Worst", cost),
	"best_cost":           finding("Best cost", cost),
	"best_found":          finding("Best found", cost),
	"lower_bound":         finding("Lower bound", exact),
	"ss_tuning":           finding("SS tuning", cost),
	"ss_control":          finding("SS control", cost),
	"aco_tuning":          finding("ACO tuning", cost),
	"aco_control":         finding("ACO control", cost),
	"lagrange_tuning":     finding("Lagrange tuning", cost),
	"lagrange_control":    finding("Lagrange control", cost),
	"other":               finding("Other", cost),
	"mean":                finding("Mean", nearCost),
	"median":              finding("Median", exact),
	"sd":                  finding("SD", nearCost),
	"rpd":                 finding("RPD (%)", hundredths),
	"cv":                  finding("CV (%)", hundredths),
	"time":                finding("Time (s)", significant),
	"hits":                finding("Hits", exact),
	"mean_at_equal_work":  finding("Mean at equal work", nearCost),
	"fitness":             finding("Fitness", nearCost),
	"best_fitness":        finding("Best fitness", nearCost),
	"mean_fitness":        finding("Mean fitness", nearCost),
	"sd_fitness":          finding("SD of fitness", nearCost),
	"percent_above":       finding("Above best known (%)", hundredths),
	"best_percent":        finding("Gap of best (%)", hundredths),
	"mean_percent":        finding("Gap of mean (%)", hundredths),
	"gap_percent":         finding("Gap to bound (%)", hundredths),
	"covered_percent":     finding("Covered (%)", exact),
	"more_covered":        finding("More covered", exact),
	"more_spent":          finding("More spent", exact),
	"copies":              finding("Copies", exact),
	"excess_percent":      finding("Above winner (%)", hundredths),
	"test_percent":        finding("Test fitness vs default (%)", hundredths),
	"test_cost_percent":   finding("Test cost vs default (%)", hundredths),
	"percent":             finding("Share (%)", hundredths),
	"share":               finding("Share", hundredths),
	"mean_rank":           finding("Mean rank", hundredths),
	"first_places":        finding("First places", exact),
	"place":               finding("Place", exact),
	"diversity":           finding("Diversity", hundredths),
	"correlation":         finding("Correlation", hundredths),
	"correlation_ratio":   finding("Correlation ratio", hundredths),
	"evaluations":         finding("Evaluations", whole),
	"evaluations_to_best": finding("Evals to best", whole),
	"calls":               finding("Mean evaluations", whole),
	"work":                finding("Work", significant),
	"equal_work":          finding("Equal work", significant),
	"equal_calls":         finding("Equal calls", exact),
	"seconds":             finding("Time (s)", significant),
	"best_found_seconds":  finding("Time to best (s)", significant),
	"low":                 finding("Lowest", exact),
	"high":                finding("Highest", exact),
	"in_covers":           finding("In covers", exact),
	"winner":              finding("Winner", exact),
	"genes":               finding("Genes", exact),
	"flags":               finding("Flags", exact),
	"p":                   finding("p", probability),
	"p_holm":              finding("p (Holm)", probability),
	"a12":                 finding("A12", hundredths),
	"a12_low":             finding("A12 from", hundredths),
	"a12_high":            finding("A12 to", hundredths),
	"difference":          finding("A−B", nearCost),
	"difference_low":      finding("A−B from", nearCost),
	"difference_high":     finding("A−B to", nearCost),
	"verdict":             finding("Verdict", exact),
	"a":                   finding("Variant A", exact),
	"b":                   finding("Variant B", exact),
	"n_a":                 {heading: "Size of A"},
	"n_b":                 {heading: "Size of B"},
	"best_known":          {heading: "Best known", rounding: cost},
	"pxover":              {heading: "Crossover rate"},
	"pmut":                {heading: "Mutation rate"},
	"fct":                 {heading: "FCT", rounding: significant},
	"time_limit":          {heading: "Time limit (s)"},
	"study":               {heading: "Study", ofRuns: true},
	"progress":            finding("Progress", exact),
	"stop":                {heading: "Stopped by"},
	"train_instances":     {heading: "Training instances"},
	"one_in":              {heading: "Sampled one in", usual: "1"},
	"repeatable":          {heading: "Repeatable", usual: "1"},
	"verification":        {heading: "Verification", usual: "verified", ofRuns: true},
	"unfinished":          {heading: "Unfinished", usual: "0", ofRuns: true},
	"left_out":            {heading: "Left out", usual: "0"},
	"failed_runs":         {heading: "Failed runs", usual: "0", ofRuns: true},
}

func meaningOf(column string) meaning {
	if m, ok := meanings[column]; ok || column == "" {
		return m
	}
	words := []rune(strings.ReplaceAll(column, "_", " "))
	return meaning{heading: strings.ToUpper(string(words[0])) + string(words[1:])}
}

// Heading is what readers see in place of the name of one of scplab's columns.
func Heading(column string) string { return meaningOf(column).heading }
