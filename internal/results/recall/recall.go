// Package recall tells in words what an experiment's memory holds. It knows the kinds of record by the names that
// databases have for them, also those of earlier releases. People may edit a memory, so it trusts no record's shape.
package recall

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/internal/results/answer"
	"scplab/internal/wording"
)

// Memory is the memory of the experiment of an answer, which need have neither a cover nor its instance.
type Memory struct {
	Of      answer.Answer
	Records algo.Memory
}

// topic tells of the records of some kinds, of which there is at least one. It says nothing of those that it cannot read.
type topic struct {
	kinds []string
	tell  func(m Memory, records algo.Memory) string
}

// topics are in the order in which they are told: covers, searches, the proof, and then the genetic algorithm.
var topics = []topic{
	{[]string{algo.Elite}, Memory.elite},
	{[]string{diverseKind}, Memory.diverse},
	{[]string{"trails"}, Memory.trails},
	{[]string{"state"}, Memory.state},
	{[]string{walkKind}, Memory.walk},
	{[]string{"weights"}, Memory.weights},
	{[]string{"swaps"}, Memory.swaps},
	{[]string{"annealing"}, Memory.annealing},
	{[]string{"stretch"}, Memory.stretch},
	{[]string{"tree", "component", "settled"}, Memory.proof},
	{[]string{"open"}, Memory.open},
	{[]string{"clique", "conflict", "local", "half"}, Memory.cuts},
	{[]string{"basis", "multipliers"}, Memory.relaxation},
	{[]string{"gains"}, Memory.gains},
	{[]string{"standing"}, Memory.standing},
	{[]string{"choice"}, Memory.choices},
	{[]string{"aim"}, Memory.aims},
	{[]string{"parent"}, Memory.parents},
	{[]string{"tried", "trust"}, Memory.retired},
}

// Sentences has one or two for each topic, and one for each kind of record that is left.
func (m Memory) Sentences() (sentences []string) {
	rest := slices.Clone(m.Records)
	for _, t := range topics {
		if records := ofKinds(m.Records, t.kinds...); len(records) > 0 {
			if sentence := t.tell(m, records); sentence != "" {
				sentences = append(sentences, sentence)
				rest = slices.DeleteFunc(rest, func(r algo.Record) bool { return slices.Contains(t.kinds, r.Kind) })
			}
		}
	}
	for _, kind := range kindsOf(rest) {
		records, columns, numbers := ofKinds(rest, kind), 0, 0
		for _, r := range records {
			columns, numbers = columns+len(r.Columns), numbers+len(r.Numbers)
		}
		sentences = append(sentences, fmt.Sprintf("%s of the kind %q, with %s and %s, which this version of scplab cannot explain.",
			count(len(records), "record"), kind, count(columns, "set"), count(numbers, "number")))
	}
	return sentences
}

func ofKinds(memory algo.Memory, kinds ...string) algo.Memory {
	return slices.DeleteFunc(slices.Clone(memory), func(r algo.Record) bool { return !slices.Contains(kinds, r.Kind) })
}

func kindsOf(memory algo.Memory) (kinds []string) {
	for _, r := range memory {
		if !slices.Contains(kinds, r.Kind) {
			kinds = append(kinds, r.Kind)
		}
	}
	return kinds
}

// set names a column. Under a limit or a share, one beyond the last stands for what an element lacks.
func (m Memory) set(j int32) string {
	switch {
	case int(j) >= m.Of.Experiment.Columns && m.Of.Limited():
		return "an element's shortfall"
	case j < 0 || int(j) >= m.Of.Experiment.Columns:
		return "a set that does not exist"
	}
	return named("set", m.Of.Source.ColumnNames, m.Of.Source.FirstNumber, j)
}

// sets names the first of some columns, in which the copies of one stand together.
func (m Memory) sets(columns []int32) string {
	return wording.Few(answer.Answer{Cover: columns}.Choices(), func(c answer.Choice) string {
		if c.Copies > 1 {
			return fmt.Sprintf("%s × %d", m.set(c.Set), c.Copies)
		}
		return m.set(c.Set)
	})
}

func named(noun string, names []string, firstNumber int, position int32) string {
	name := wording.Name(names, firstNumber, position)
	if int(position) < len(names) {
		return `"` + name + `"`
	}
	return noun + " " + name
}

// highest lists the few greatest of some values, each after the name of its position.
func highest(values []float64, name func(k int) string) string {
	var top []int
	for k, value := range values {
		at, _ := slices.BinarySearchFunc(top, value, func(other int, value float64) int { return cmp.Or(cmp.Compare(value, values[other]), -1) })
		top = slices.Insert(top, at, k)[:min(len(top)+1, wording.FewShown)]
	}
	var list []string
	for _, k := range top {
		list = append(list, fmt.Sprintf("%s (%s)", name(k), short(values[k])))
	}
	return strings.Join(list, ", ")
}

// short keeps three digits, and all those of a whole part.
func short(value float64) string {
	if value >= 100 && value < 1e15 {
		return fmt.Sprintf("%.0f", value)
	}
	return fmt.Sprintf("%.3g", value)
}

// count is wording.Count for numbers that may run into the millions.
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return wording.Grouped(n) + " " + noun + "s"
}
