package points

import (
	"slices"
	"strconv"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// nameRank says how much a column looks like the points' names, or is 0. side is 1 for sites and -1 for elements, as in words.Leaning.
func nameRank(c *column, side int) int {
	parts := words.Split(c.Heading)
	switch {
	case isRadius(c.Heading) || words.Axis(c.Heading) != words.None || words.Hints(c.Heading, words.Cost):
		return 0
	case c.isNumeric():
		if words.Names(c.Heading) || words.Is(c.Heading, words.Index) ||
			c.Number == 1 && len(parts) == 1 && words.Leaning(c.Heading) != 0 && !words.Plural(c.Heading) && !words.Hints(c.Heading, words.Demand, words.Crowd, words.Need) {
			return 2
		}
		if problem.CountsUp(c.cells) && c.Number == 1 && c.Heading == "" {
			return 1
		}
		return 0
	case len(parts) == 1 && words.Is(c.Heading, words.Name) && !words.Is(c.Heading, words.Index):
		return 6
	case words.Leaning(c.Heading) == side:
		return 5
	case words.Leaning(c.Heading) != 0 || words.Names(c.Heading) || words.Is(c.Heading, words.Place):
		return 4
	case c.Number == 1:
		return 3
	}
	return 1
}

// nameColumn is the likeliest column whose cells are all different. Failing one that looks like names at all,
// it is the one that tells most of the points apart, if that is at least half. It may be nil.
func (t *table) nameColumn(side int) (best *column) {
	ranks, most := map[*column]int{}, 0
	candidates := t.others()
	for _, c := range candidates {
		ranks[c] = nameRank(c, side)
	}
	slices.SortStableFunc(candidates, func(a, b *column) int { return ranks[b] - ranks[a] })
	for _, c := range candidates {
		if ranks[c] == 0 || best != nil && ranks[c] == 1 {
			break
		}
		seen := make(map[string]struct{}, len(c.cells))
		for _, cell := range c.cells {
			seen[cell] = struct{}{}
		}
		if delete(seen, ""); len(seen) == t.size() {
			return c
		} else if len(seen) > most && 2*len(seen) >= t.size() && ranks[c] > 1 {
			best, most = c, len(seen)
		}
	}
	return best
}

// names gives each point a name of its own. They are nil if the points are only numbered from 1.
func (t *table) names(c *column) []string {
	if c == nil {
		return nil
	}
	c.taken = true
	if first, counts := problem.CountsFrom(c.cells); counts && first == 1 && c.cells[0] == "1" {
		return nil
	}
	names, seen, warned := slices.Clone(c.cells), make(map[string]struct{}, len(c.cells)), false
	for k, name := range names {
		if name == "" {
			names[k] = t.where(k)
		}
		for before := len(seen); ; names[k] += " (" + t.where(k) + ")" {
			if seen[names[k]] = struct{}{}; len(seen) > before {
				break
			}
		}
		if name != "" && name != names[k] && !warned {
			warned = true
			t.notes.Warn("%s names several points, which stay apart: the second is called %s", source.Quote(name), strconv.Quote(names[k]))
		}
	}
	return names
}
