package recall

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"scplab/algo"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

func (m Memory) trails(records algo.Memory) string {
	r := records[0]
	switch {
	case len(r.Columns) != len(r.Numbers):
		return ""
	case len(r.Columns) == 0:
		return "Trails: no set has more pheromone than it began with."
	}
	sentence := fmt.Sprintf("Trails of pheromone on %s of the %s. The strongest: %s.", wording.Grouped(len(r.Columns)), count(m.Of.Experiment.Columns, "set"),
		highest(r.Numbers, func(k int) string { return m.set(r.Columns[k]) }))
	most := slices.Max(r.Numbers)
	if tied := len(slices.DeleteFunc(slices.Clone(r.Numbers), func(level float64) bool { return level < most })); tied > wording.FewShown {
		sentence += fmt.Sprintf(" In all, %s are that strong.", count(tied, "set"))
	}
	return sentence
}

// state is what a user's solver wrote. Only text is quoted.
func (m Memory) state(records algo.Memory) string {
	const quoted = 120
	r, slice := records[0], "its best slice"
	if len(r.Numbers) == 1 {
		slice += fmt.Sprintf(" (cost %s)", tabular.Float(r.Numbers[0]))
	}
	if len(r.State) == 0 {
		return fmt.Sprintf("The solver's own state is empty: %s wrote none.", slice)
	}
	sentence := fmt.Sprintf("The solver's own state, as %s left it: %s", slice, count(len(r.State), "byte"))
	text := fmt.Sprintf("%.*s", quoted, r.State)
	switch {
	case !utf8.ValidString(text) || strings.ContainsFunc(text, func(c rune) bool { return unicode.IsControl(c) && !unicode.IsSpace(c) }):
		return sentence + " that are not text."
	case len(text) < len(r.State):
		return sentence + ", which begin: " + strings.Join(strings.Fields(text), " ") + "…"
	}
	return sentence + ": " + strings.Join(strings.Fields(text), " ")
}

// heaviest names the elements that have the highest of a weight for each row.
func (m Memory) heaviest(weights []float64) string {
	e, s := m.Of.Experiment, m.Of.Source
	if len(weights) != e.Rows {
		return ""
	} else if e.Asked == nil { // the last rows only stand for required sets
		weights = weights[:max(0, e.Rows-len(s.Required))]
	}
	return highest(weights, func(k int) string { return named("element", s.RowNames, s.FirstNumber, int32(k)) })
}

func (m Memory) weights(records algo.Memory) string {
	if list := m.heaviest(records[0].Numbers); list != "" {
		return "The walk's weight for each element, which grows while that is uncovered. The hardest to cover: " + list + "."
	}
	return ""
}

func (m Memory) swaps(records algo.Memory) string {
	sentence := fmt.Sprintf("The swap search holds %s at present.", count(len(records[0].Columns), "set"))
	if list := m.heaviest(records[0].Numbers); list != "" {
		sentence += " The elements that it weighs most: " + list + "."
	}
	return sentence
}

func (m Memory) annealing(records algo.Memory) string {
	switch n := records[0].Numbers; {
	case len(n) != 2:
		return ""
	case n[0] <= 0:
		return "No further annealing is planned."
	default:
		return fmt.Sprintf("The next annealing is to cool for %s times the length of a run.", short(n[0]))
	}
}

func (m Memory) stretch(records algo.Memory) string {
	if n := records[0].Numbers; len(n) == 1 {
		return fmt.Sprintf("Runs have grown to %s times their first length.", short(n[0]))
	}
	return ""
}

// proof leaves out the bounds in its records, which are those of a reduced problem and in its units.
func (m Memory) proof(records algo.Memory) string {
	var parts []string
	if n := len(records.Find("settled").Columns); n > 0 {
		parts = append(parts, count(n, "component")+" solved")
	}
	if n := len(ofKinds(records, "component")); n > 0 {
		parts = append(parts, count(n, "component")+" in progress")
	}
	if parts == nil {
		return "Of the work on the proof, an account of its effort."
	}
	return "The work on the proof, which splits the problem into independent components: " + strings.Join(parts, ", and ") + "."
}

func (m Memory) open(records algo.Memory) string {
	depth := func(a, b algo.Record) int { return len(a.Columns) - len(b.Columns) }
	deepest := slices.MaxFunc(records, depth)
	sentence := fmt.Sprintf("%s of the search tree, where a better cover may still lie.", count(len(records), "open node"))
	if len(deepest.Columns) == 0 {
		return sentence + " No set is decided there yet."
	}
	return sentence + fmt.Sprintf(" The deepest has made %s, on %s.", count(len(deepest.Columns), "decision"), m.sets(slices.Compact(slices.Sorted(slices.Values(deepest.Columns)))))
}

func (m Memory) cuts(records algo.Memory) string {
	var kinds []string
	for _, kind := range kindsOf(records) {
		kinds = append(kinds, fmt.Sprint(len(ofKinds(records, kind)), " ", kind))
	}
	return fmt.Sprintf("%s to raise the lower bound: %s.", count(len(records), "cut"), strings.Join(kinds, ", "))
}

func (m Memory) relaxation(records algo.Memory) string {
	return fmt.Sprintf("Where the relaxation left off (its %s), so that it need not be solved afresh.", strings.Join(kindsOf(records), " and "))
}

func (m Memory) gains(records algo.Memory) string {
	var columns []int32
	var times []float64
	for _, r := range records {
		if len(r.Numbers) != 4*len(r.Columns) {
			return ""
		}
		for k, j := range r.Columns {
			columns, times = append(columns, j), append(times, r.Numbers[4*k+1]+r.Numbers[4*k+3])
		}
	}
	if columns == nil {
		return "The tree has not branched on any set yet."
	}
	return fmt.Sprintf("What branching on each of %s has added to the bound. Measured most often: %s.", count(len(columns), "set"),
		highest(times, func(k int) string { return m.set(columns[k]) }))
}
