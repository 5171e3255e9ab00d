package tables

import (
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// amountsIn finds, among marks, the one column whose numbers are mostly not 0 and 1, and are not names. It returns -1 if there is none.
func (m *matrix) amountsIn(v view) int {
	if m.measured() || v.height() < 3 || v.width() < 2 {
		return -1
	}
	found, texts := -1, make([]int, v.width())
	for i := 1; i < v.height(); i++ {
		for j := range texts {
			texts[j] += oneIf(v.IsText(v.at(i, j)))
		}
	}
	for j, others := range texts {
		if others < 2 {
			continue
		}
		cells := v.column(j)[1:]
		if slices.Contains(cells, sheet.Blank) || slices.ContainsFunc(cells, v.isWord) || 2*others < len(cells) && slices.Contains(cells, sheet.Zero) || j == 0 && v.mayBeNames() {
			continue
		} else if found >= 0 {
			return -1
		}
		found = j
	}
	return found
}

// mayBeNames reports whether the numbers of the first column could name the lines.
func (v view) mayBeNames() bool {
	first := v.turn().texts(0)
	if problem.CountsUp(first[1:]) || !source.IsAmount(first[0]) {
		return distinctWholes(first[1:]) != nil || problem.CountsUp(first[1:]) || first[0] == ""
	}
	values := distinctWholes(first)
	return values != nil && slices.IsSorted(values)
}

// weighAmounts adds the evidence of a line or column of numbers among the marks. It favours asCosts, the way round in
// which they are the sets' costs, unless a heading or a flag says otherwise: they may as well be needs. The other way has no
// use for them, so asCosts gets at least its evidence, and the user is asked if that makes a tie.
func weighAmounts(amounts reading.Extra, asCosts, other *way) {
	evidence := reading.Vocabulary
	if words.Hints(amounts.Heading, words.Cost) {
		evidence = reading.Structure
	}
	if other.evidence < reading.Heading {
		evidence = max(evidence, other.evidence)
	}
	if evidence < asCosts.evidence || other.evidence >= reading.Heading {
		return
	}
	asCosts.evidence, asCosts.because = evidence, "one "+amounts.Kind+" has other numbers than 0 and 1, which are taken for the costs"
	if asCosts.guessed = !words.Hints(amounts.Heading, words.Cost) && source.HasLetter(amounts.Heading); source.HasLetter(amounts.Heading) {
		asCosts.advice.If += ", and " + amounts.String() + " holds the costs"
		other.advice.If += ", and " + amounts.String() + " plays no part"
		other.advice.Flags = []source.Flag{source.IgnoreFlag.Is(amounts.Heading)}
		if other.linesAreSets {
			other.advice.Flags = append(other.advice.Flags, source.TransposeFlag.Is(""))
		}
	}
}

// leaningOfNames is above 0 if most of some names suggest sets, as Shift 1 and Shift 2 do, and below 0 if most suggest elements,
// as days and spans of time do.
func leaningOfNames(names []string) int {
	sum := 0
	for _, name := range names {
		if sum += words.Leaning(name); problem.IsTime(name) {
			sum--
		}
	}
	return 2 * sum / (len(names) + 1)
}
