//go:build unix

package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	style "github.com/jedib0t/go-pretty/v6/text"

	"scplab/internal/results/analysis"
)

// TestTablesFitAndTellRowsApart has six variants whose long names differ only at the end.
func TestTablesFitAndTellRowsApart(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	must(t, os.CopyFS(f.path, os.DirFS("../../examples/own-solver")))
	for _, seed := range []string{"1", "2", "3"} {
		f.run("generate --rows 20 --columns 40 --density 0.2 --seed " + seed + " --output g" + seed + ".txt")
	}
	f.run("run g1.txt g2.txt g3.txt --runner ./target-runner --parameters parameters.txt --mode single --seed 1-2 " +
		"--gene method=random --grid tries=1,2,3 --grid noise=0.1,0.5")
	commands := []string{"status", "compare", "compare --all", "compare --matrix", "compare --instance g1", "solvers", "instance g1.txt g2.txt"}
	for _, a := range analysis.All() {
		commands = append(commands, "query "+a.Name)
	}
	printed := map[string]string{}
	for _, command := range commands {
		if printed[command] = f.run(command); style.LongestLineLen(printed[command]) > defaultWidth {
			t.Errorf("%s is too wide:\n%s", command, printed[command])
		}
	}
	for command, rows := range map[string]int{"status": 36, "query summary": 18, "compare": 15} {
		lines := slices.DeleteFunc(strings.Split(printed[command], "\n"), func(line string) bool {
			return !strings.Contains(line, "  ") || !strings.Contains(line, "tries=") || !strings.Contains(line, "noise=")
		})
		if distinct := slices.Compact(slices.Sorted(slices.Values(lines))); len(lines) != rows || len(distinct) != rows {
			t.Errorf("%s lacks a line with its variant for each of %d rows:\n%s", command, rows, printed[command])
		}
	}
	if lines := strings.Count(printed["compare"], "\n"); lines > 50 || strings.Count(printed["compare --all"], "\nOn g") < 48 {
		t.Errorf("compare takes %d lines, or --all lacks conclusions", lines)
	}
	for _, command := range []string{"export experiments --format table", "status --columns all"} {
		if out := f.run(command); strings.Count(out, "\n") != 37 || strings.Contains(out, "…") {
			t.Errorf("in a pipe, %s has no whole line for each row:\n%s", command, out)
		}
	}
}
