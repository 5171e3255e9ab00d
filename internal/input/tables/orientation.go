package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// way is one of the two ways round that a matrix can be read, with the strongest evidence for it.
type way struct {
	linesAreSets bool
	evidence     reading.Evidence
	because      string
	advice       source.Advice
	// guessed holds if numbers are taken for the costs under a heading that is not known.
	guessed bool
}

// cornerWords splits a corner such as "set \ element", whose first word is for the lines.
func cornerWords(corner string) (lines, columns string) {
	lines, columns, _ = strings.Cut(strings.ReplaceAll(corner, `\`, "/"), "/")
	return strings.TrimSpace(lines), strings.TrimSpace(columns)
}

// corner is the heading of the lines' names, or empty.
func (m *matrix) corner() string {
	if m.measured() && !(m.headed && m.named) {
		return ""
	}
	return m.text(0, 0)
}

// ways weighs the evidence that the lines are the elements, and that they are the sets.
func (m *matrix) ways() []way {
	o, corner := m.options, m.corner()
	lines, columns := cornerWords(corner)
	elements := way{evidence: reading.Convention, advice: source.If("the lines are the elements", source.ElementColumnFlag.Is(corner))}
	sets := way{linesAreSets: true, advice: source.If("the lines are the sets to choose from", source.TransposeFlag.Is(""))}
	if o.Transpose {
		elements.advice.Flags = []source.Flag{source.TransposeFlag.Off()}
	} else if corner == "" {
		elements.advice = source.Advice{}
	}
	weigh := func(w *way, holds bool, evidence reading.Evidence, because string) {
		if holds && evidence > w.evidence {
			w.evidence, w.because = evidence, because
		}
	}
	names := func(flag, other string) bool {
		return words.Same(corner, flag) || words.Same(lines, flag) && (other == "" || words.Same(columns, other))
	}
	weigh(&sets, o.Transpose || names(o.SetColumn, o.ElementColumn), reading.Flag, "")
	weigh(&elements, o.Problem == source.HittingSet || names(o.ElementColumn, o.SetColumn), reading.Flag, "")

	costLine, costColumn := slices.ContainsFunc(m.column(0)[1:], m.isCostLabel), slices.ContainsFunc(m.row(0)[1:], m.isCostLabel)
	if m.isCostLabel(m.at(0, 0)) && !costLine && !costColumn {
		costColumn = slices.ContainsFunc(m.row(0)[1:], m.isWord) || !m.measured() && m.width() > 3 && problem.CountsUp(m.texts(0)[1:]) && seq.All(m.turn().texts(0)[1:], source.IsAmount)
		costLine = !costColumn
	}
	weigh(&elements, m.hasRole(true), reading.Heading, "")
	weigh(&sets, m.hasRole(false), reading.Heading, "")
	weigh(&elements, costLine, reading.Heading, "")
	weigh(&sets, costColumn && !costLine || m.costsDown, reading.Heading, "the costs run down")
	// A corner may also head the line of names, so it yields to the costs.
	weigh(&sets, words.Heads(lines) == words.Set, reading.Structure, "the corner says "+source.Quote(corner))
	weigh(&elements, words.Heads(lines) == words.Element, reading.Structure, "")
	weigh(&elements, words.Leaning(lines) < 0, reading.Vocabulary, "")
	weigh(&sets, (words.Leaning(lines) > 0 || m.isName(m.at(m.height()-1, 0)) && leaningOfNames(m.turn().texts(0)[1:]) > 0) && leaningOfNames(m.texts(0)[1:]) < 0,
		reading.Vocabulary, "the columns are named as elements are")
	if j := m.amountsIn(m.view); j >= 0 {
		weigh(&elements, leaningOfNames(m.turn().texts(0)[1:]) < 0 || leaningOfNames(m.turn().without(j).turn().texts(0)[1:]) > 0, reading.Vocabulary, "")
		weighAmounts(m.turn().extra(j), &sets, &elements)
	} else if i := m.amountsIn(m.turn()); i > 0 && words.Leaning(lines) > 0 && m.isName(m.at(i, 0)) && !words.Hints(m.text(i, 0), words.Cost) {
		weigh(&sets, true, reading.Vocabulary, "")
		if elements.advice.Flags = []source.Flag{source.CostColumnFlag.Is(m.text(i, 0))}; !o.Transpose {
			weighAmounts(m.extra(i), &elements, &sets)
		}
	}
	return []way{elements, sets}
}

// checkFlags is an error if a flag names a heading that the matrix does not have where it should.
func (m *matrix) checkFlags(w way) error {
	o := m.options
	switch {
	case o.Transpose && o.ElementColumn != "" && o.SetColumn == "" && words.Same(m.corner(), o.ElementColumn):
		return errors.New("--element-column says that the lines are elements, and --transpose that they are sets: leave one out")
	case o.SetColumn+o.ElementColumn != "" && (w.evidence < reading.Flag || o.SetColumn != "" && o.ElementColumn != "" && !strings.ContainsAny(m.corner(), `/\`)):
		return fmt.Errorf("in a matrix, either --set-column or --element-column names the column of the lines' names, which is headed %s", source.Quote(m.corner()))
	case o.CostColumn != "" && !slices.ContainsFunc(slices.Concat(m.row(0), m.column(0)), m.isCostLabel):
		return fmt.Errorf("--cost-column: no line or column of the matrix is headed %s", source.Quote(o.CostColumn))
	}
	return nil
}
