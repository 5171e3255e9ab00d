package compare

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"scplab/internal/wording"
)

// variantsNamed is how many variants get a sentence of their own in a summary.
const variantsNamed = 5

// record counts the tests that a variant took, those that showed it better or worse, and those whose samples were too small to.
type record struct{ tests, won, lost, tooFew int }

func (r *record) add(verdict, win, loss Verdict) {
	r.tests++
	switch verdict {
	case win:
		r.won++
	case loss:
		r.lost++
	case TooFew:
		r.tooFew++
	default:
	}
}

// tells reports whether any of the tests could have shown a difference.
func (r record) tells() bool { return r.tooFew < r.tests }

type standing struct {
	label          string
	within, across record
}

// Summary says what some results show, in at most ten plain sentences however many they are.
func Summary(results []Result) []string {
	if len(results) == 1 {
		return []string{results[0].Conclusion}
	}
	var overall, pairs []string
	var omnibus, differ int
	verdicts, instances, tests := map[Verdict]int{}, map[string]bool{}, 0
	for _, r := range results {
		switch {
		case r.A == "" && r.Instance != "":
			if omnibus++; r.Verdict == Differ {
				differ++
			}
		case r.A == "":
			overall = append(overall, r.Conclusion)
		case r.Instance == "":
			pairs = append(pairs, r.Conclusion)
		default:
			verdicts[r.Verdict]++
			instances[r.Instance], tests = true, tests+1
		}
	}
	var sentences, counts []string
	for _, c := range []struct {
		count int
		words string
	}{
		{verdicts[ABetter] + verdicts[BBetter], "a difference shows in %d"}, {verdicts[Chance], "it could be chance in %d"},
		{verdicts[Equal], "all costs are equal in %d"}, {verdicts[TooFew], "the seeds are too few to tell in %d"},
	} {
		if c.count > 0 {
			counts = append(counts, fmt.Sprintf(c.words, c.count))
		}
	}
	ranked := standings(results)
	if tests > 0 {
		sentences = append(sentences, fmt.Sprintf("Of %s of %d variants on %s, %s.",
			wording.Count(tests, "test"), len(ranked), wording.Count(len(instances), "instance"), strings.Join(counts, "; ")))
	}
	if omnibus > 0 {
		sentences[0] += fmt.Sprintf(" Kruskal-Wallis finds the variants not all alike on %d of %s.", differ, wording.Count(omnibus, "instance"))
	}
	if sentences = append(sentences, overall...); len(pairs) == 1 {
		sentences = append(sentences, pairs...)
	} else if len(pairs) > 1 && !slices.ContainsFunc(ranked, func(s *standing) bool { return s.across.tells() }) {
		sentences = append(sentences, "The instances are too few to tell any pair apart across them.")
	}
	sentences = append(sentences, caveatSummary(results)...)
	if !slices.ContainsFunc(ranked, func(s *standing) bool { return s.within.won+s.across.won > 0 }) {
		return append(sentences, "No test of a pair shows a difference.")
	}
	for _, s := range ranked[:min(len(ranked), variantsNamed)] {
		sentences = append(sentences, s.sentence(len(pairs) > 1))
	}
	if len(ranked) > variantsNamed {
		sentences = append(sentences, fmt.Sprintf("Those are the %d with the best records, of %d.", variantsNamed, len(ranked)))
	}
	return sentences
}

// standings ranks the variants by wins less losses, first across instances and then within them.
func standings(results []Result) []*standing {
	byLabel := map[string]*standing{}
	enter := func(r Result, label string, win, loss Verdict) {
		if byLabel[label] == nil {
			byLabel[label] = &standing{label: label}
		}
		if r.Instance == "" {
			byLabel[label].across.add(r.Verdict, win, loss)
		} else {
			byLabel[label].within.add(r.Verdict, win, loss)
		}
	}
	for _, r := range results {
		if r.A != "" {
			enter(r, r.A, ABetter, BBetter)
			enter(r, r.B, BBetter, ABetter)
		}
	}
	lead := func(r record) int { return r.won - r.lost }
	return slices.SortedFunc(maps.Values(byLabel), func(a, b *standing) int {
		return cmp.Or(lead(b.across)-lead(a.across), lead(b.within)-lead(a.within), strings.Compare(a.label, b.label))
	})
}

func (s standing) sentence(withAcross bool) string {
	var parts []string
	if r := s.within; r.tells() {
		parts = append(parts, fmt.Sprintf("wins %d and loses %d of its %s within an instance", r.won, r.lost, wording.Count(r.tests, "test")))
	}
	if r := s.across; r.tells() && (withAcross || parts == nil) {
		parts = append(parts, fmt.Sprintf("wins %d and loses %d of its %s across instances", r.won, r.lost, wording.Count(r.tests, "test")))
	}
	if parts == nil {
		return s.label + " has no test with a large enough sample."
	}
	return s.label + " " + strings.Join(parts, ", and ") + "."
}
