package printout

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/internal/wording"
)

// setsShown is how many of a cover's sets are named in an answer.
const setsShown = 20

// Answer tells a cover in words. Export is the command that lists all its sets, or empty if none is to be suggested.
func Answer(a answer.Answer, export string) string {
	var text strings.Builder
	sets := wording.Count(len(a.Cover), "set")
	fmt.Fprintf(&text, "The best cover of %s has %s and costs %s.\n", table.OneLine(a.Experiment.Instance), sets, tabular.Float(a.Cost))
	fmt.Fprintf(&text, "%s\n%s\n\n", table.OneLine(a.Question()), a.Verdict())
	shown := a.Cover[:min(len(a.Cover), setsShown)]
	names, nameWidth, costWidth := make([]string, len(shown)), 0, 0
	for k, j := range shown {
		if names[k] = table.OneLine(a.Set(j).String()); a.Source.ColumnNames == nil {
			names[k] = "set " + names[k]
		}
		nameWidth, costWidth = max(nameWidth, utf8.RuneCountInString(names[k])), max(costWidth, len(a.SetCost(j).String()))
	}
	for k, j := range shown {
		line := fmt.Sprintf("  %-*s  %*s", min(nameWidth, 50), names[k], costWidth, a.SetCost(j))
		if slices.Contains(a.Source.Required, j) {
			line += "  (required)"
		}
		fmt.Fprintln(&text, strings.TrimRight(line, " "))
	}
	if rest := len(a.Cover) - len(shown); rest > 0 {
		fmt.Fprintf(&text, "  and %d more\n", rest)
	}
	if export != "" {
		fmt.Fprintf(&text, "\nFor all the sets, and who serves each element:\n  %s\n", export)
	}
	return text.String()
}
