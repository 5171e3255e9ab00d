package printout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

// setsShown is how many of a cover's sets are named in an answer.
const setsShown = 20

// Answer tells a cover in words. Export is the command that lists all its sets, or empty if none is to be suggested.
func Answer(a answer.Answer, export string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "The best cover of %s %s\n", table.OneLine(a.Experiment.Instance), a.Headline())
	fmt.Fprintf(&text, "%s\n%s\n", table.OneLine(a.Question()), a.Verdict())
	if len(a.Cover) > 0 {
		text.WriteString("\n" + chosenSets(a))
	}
	if balance := a.Balance(); balance != "" {
		fmt.Fprintf(&text, "\n%s\n", table.OneLine(balance))
	}
	if export != "" {
		fmt.Fprintf(&text, "\nFor all the sets, and who serves each element:\n  %s\n", export)
	}
	return text.String()
}

// chosenSets has a line for each of the first sets: how often it is chosen, its name, its cost, and under a limit what it reaches.
func chosenSets(a answer.Answer) string {
	var text strings.Builder
	choices := a.Choices()
	shown := choices[:min(len(choices), setsShown)]
	names, copiesWidth, nameWidth, costWidth := make([]string, len(shown)), 0, 0, 0
	for k, c := range shown {
		if names[k] = table.OneLine(a.Set(c.Set).String()); a.Source.ColumnNames == nil {
			names[k] = "set " + names[k]
		}
		copiesWidth = max(copiesWidth, len(strconv.Itoa(c.Copies)))
		nameWidth, costWidth = max(nameWidth, utf8.RuneCountInString(names[k])), max(costWidth, len(a.SetCost(c.Set).String()))
	}
	var reaches []answer.Reach
	if a.Limited() {
		reaches = a.Reaches()
	}
	for k, c := range shown {
		line := fmt.Sprintf("%-*s  %*s", min(nameWidth, 50), names[k], costWidth, a.SetCost(c.Set))
		if len(choices) < len(a.Cover) {
			if line = fmt.Sprintf("%*d × %s", copiesWidth, c.Copies, line); a.Instance != nil {
				line += " each"
			}
		}
		if reaches != nil {
			line += fmt.Sprintf("  reaches %s; without it, %s would be lost", tabular.Float(reaches[k].Weight), tabular.Float(reaches[k].Loss))
		}
		if a.Required(c.Set) {
			line += "  (required)"
		}
		fmt.Fprintln(&text, " ", strings.TrimRight(line, " "))
	}
	if rest := len(choices) - len(shown); rest > 0 {
		fmt.Fprintf(&text, "  and %d more\n", rest)
	}
	return text.String()
}

// Alternatives tells a list of plans, of which so many were asked for, by how each differs from the answer.
func Alternatives(a answer.Answer, list []store.Alternative, asked int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "The best plans of %s, and how each differs from the answer:\n", table.OneLine(a.Experiment.Instance))
	for k, one := range list[:min(len(list), setsShown)] {
		worth, other := fmt.Sprint("costs ", tabular.Float(one.Cost)), a
		if other.Cover = one.Cover; a.Experiment.Asked.Caps() {
			worth = fmt.Sprint("covers ", tabular.Float(one.Covered))
		}
		fmt.Fprintf(&text, "%4d  %s  %s\n", k+1, worth, table.OneLine(cmp.Or(other.Changes(a.Cover, nil), "is the answer")))
	}
	if rest := len(list) - setsShown; rest > 0 {
		fmt.Fprintf(&text, "  and %d more\n", rest)
	}
	return text.String() + a.Completeness(list, asked) + "\n"
}

// SinceStart says how an answer differs from the plan that it began from, given that plan's sets and the names of those that are gone.
func SinceStart(a answer.Answer, path string, given scp.Cover, gone []string) string {
	changes := a.Changes(given, gone)
	if changes == "" {
		return table.OneLine(fmt.Sprintf("The answer for %s keeps %s as it is.", a.Experiment.Instance, path)) + "\n"
	}
	return table.OneLine(fmt.Sprintf("Against %s, the answer for %s %s.", path, a.Experiment.Instance, changes)) + "\n"
}

// HowToPickOne lists the experiments of several answers. It gives their numbers, because a name or a file may stand for several instances.
func HowToPickOne(covers []answer.Answer) string {
	var choices []string
	why, seen := "", map[string]bool{}
	for _, cover := range covers {
		e := cover.Experiment
		worth := fmt.Sprint("cost ", tabular.Float(cover.Cost))
		if e.Asked.Caps() {
			worth = fmt.Sprint("covers ", tabular.Float(cover.Figures.Covered))
		}
		choices = append(choices, fmt.Sprintf("%d (%s, %s)", e.ID, table.OneLine(e.Instance), worth))
		if path := cover.Source.Path; path != "" && seen[path] {
			why = " A file gives another instance when it is edited, or read with other flags such as --radius."
		}
		seen[cover.Source.Path] = true
	}
	return fmt.Sprintf("These are the covers of %d instances.%s For one, give its number as --experiment: %s.", len(covers), why, fault.List(choices))
}

// Check tells in words whether a plan is allowed, given its faults and the sets that it could spare.
func Check(a answer.Answer, faults []string, redundant scp.Cover) string {
	lines := slices.Concat([]string{"The plan " + a.Headline(), a.Question()}, faults, []string{a.Balance(), a.Spare(redundant)})
	if faults == nil {
		lines[0] = "The plan is allowed. It " + a.Headline()
	}
	return wording.Printable(strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), "\n")) + "\n"
}
