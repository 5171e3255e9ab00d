package figure

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"scplab/internal/results/analysis"
	"scplab/internal/view/table"
	"scplab/store"
)

// knownVariants lists all variants of a database in the order of their first experiments,
// which neither a filter nor a later experiment changes.
func knownVariants(ctx context.Context, db *store.Store) ([]string, error) {
	ids, err := db.Select(ctx, store.Filter{})
	if err != nil {
		return nil, err
	}
	tallies, err := db.Tallies(ctx, ids)
	var variants []string
	seen := map[string]bool{}
	for _, t := range tallies {
		if !seen[t.Variant] {
			variants, seen[t.Variant] = append(variants, t.Variant), true
		}
	}
	return variants, err
}

// styles gives each label the style of its variant's place among the known ones. Two lines never look alike, even
// in grey: a variant that is there twice, as from two studies, gets a spare style. Dashes and markers repeat after
// 60 styles, so a line that would repeat another in the figure takes the next marker.
func styles(series []analysis.Series, known []string) map[string]style {
	series = slices.SortedStableFunc(slices.Values(series), func(a, b analysis.Series) int {
		return int(a.Done[0].Experiment - b.Done[0].Experiment)
	})
	byLabel, used, inGrey, spare := map[string]style{}, map[int]bool{}, map[[2]int]bool{}, len(known)
	for _, s := range series {
		if _, done := byLabel[s.Label]; done {
			continue
		}
		n := slices.Index(known, s.Variant)
		if n < 0 || used[n] {
			n, spare = spare, spare+1
		}
		own, dash := nthStyle(n), n%len(dashes)
		for tries := 0; tries < markers && inGrey[[2]int{dash, own.marker}]; tries++ {
			own.marker = 1 + own.marker%markers
		}
		byLabel[s.Label], used[n], inGrey[[2]int{dash, own.marker}] = own, true, true
	}
	return byLabel
}

var optionStart = regexp.MustCompile(` [^ =]+=`)

// options returns the NAME=VALUE parts of a variant, each with the space before it.
func options(variant string) (parts []string) {
	variant = analysis.WithoutBudget(variant)
	for _, start := range slices.Backward(optionStart.FindAllStringIndex(variant, -1)) {
		variant, parts = variant[:start[0]], append(parts, variant[start[0]:])
	}
	slices.Reverse(parts)
	return parts
}

// shortLabels takes out of each label the options that all variants of its solver have, and names them in a sentence.
func shortLabels(series []analysis.Series) (short map[string]string, sentence string) {
	solver := func(s analysis.Series) string { name, _, _ := strings.Cut(s.Variant, " "); return name }
	shared := map[string][]string{}
	for _, s := range series {
		own := options(s.Variant)
		if s.Labelled { // a user's label stays whole
			own = nil
		}
		if before, seen := shared[solver(s)]; seen {
			own = slices.DeleteFunc(own, func(option string) bool { return !slices.Contains(before, option) })
		}
		shared[solver(s)] = own
	}
	short = map[string]string{}
	for _, s := range series {
		label := s.Label + " "
		for _, option := range shared[solver(s)] {
			label = strings.Replace(label, option+" ", " ", 1)
		}
		short[s.Label] = fitLabel(strings.TrimSpace(label))
	}
	solvers := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(shared)) {
		if text := strings.Join(shared[name], ""); text != "" {
			solvers[text] = append(solvers[text], name)
		}
	}
	for _, text := range slices.Sorted(maps.Keys(solvers)) {
		sentence += " For " + strings.Join(solvers[text], " and ") + ":" + text + "."
	}
	return short, table.OneLine(strings.TrimSpace(sentence))
}
