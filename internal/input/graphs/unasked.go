package graphs

import (
	"slices"

	"scplab/internal/input/literal"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// unasked is for a file that nobody has called a graph. One that surely is must say what is asked of it.
// One that only may be is left to the other layouts, with the advice to ask.
func unasked(src *source.File) (offers []reading.Proposal) {
	h := headOf(src)
	if src.Problem != "" || src.Radius != "" || len(h.rows) < 2 {
		return nil
	}
	if _, found := h.collection(); found {
		return edgeList.propose(src, guess{evidence: reading.Structure})
	}
	found := guessMetis(src)
	if g := found.graph; g != nil && found.err == nil && len(g.arcs) != 2*g.vertices { // else its counts also fit a list of sets
		return metis.propose(src, found)
	}
	if found.graph != nil || h.sharesNames() || isAdjacency(src) {
		for _, advice := range Choices("it is a graph and") {
			offers = append(offers, reading.Offer(edgesLayout, advice))
		}
	}
	return offers
}

// sharesNames reports whether the first lines are pairs, or lists under a name, in which the same names stand on both sides.
func (h *head) sharesNames() bool {
	var left, right []string
	sign := h.sign()
	for k, row := range h.rows {
		switch {
		case sign != "":
			vertex, rest, _ := cutAt(h.texts[k], sign)
			left, right = append(left, vertex), append(right, literal.Items(rest, atSpaces+",;")...)
		case len(row) == 2 || len(row) == 3 && (row[2] != "" && row[2][0] == '{' || k == 0):
			left, right = append(left, row[0]), append(right, row[1])
		case k > 1:
			return false
		}
	}
	if sign != "" { // numbered sets of numbered elements share names too, but a graph's lists answer one another
		return len(left) > 2 && !slices.ContainsFunc(right, func(name string) bool {
			return !slices.Contains(left, name) && (len(left) < headLines || !source.IsNumber(name))
		})
	}
	if len(left) < 3 || words.Leaning(left[0])*words.Leaning(right[0]) < 0 {
		return false
	}
	return wholes(left[1:]) != nil && wholes(right[1:]) != nil || slices.ContainsFunc(right, func(name string) bool { return slices.Contains(left, name) })
}

// isAdjacency holds for a symmetric matrix of 0 and 1 with an empty diagonal, in which no set would cover the element of its own name.
func isAdjacency(src *source.File) bool {
	if !headOf(src).allBits() || !mayBeSquare(src) {
		return false
	}
	m, err := matrixOf(src)
	return err == nil && m.simple()
}
