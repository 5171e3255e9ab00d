package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"scplab/internal/results/analysis"
	"scplab/migrations"
)

// What a release promises: its commands, flags and columns. testdata/promised.txt lists today's.
// Each release-N.txt beside it is that list as a release left it, and is never changed.

var update = flag.Bool("update", false, "add what is new to testdata/promised.txt, and renew testdata/golden where a revision rose")

func walk(commands []*cli.Command, path string, visit func(line string, command *cli.Command)) {
	for _, command := range commands {
		visit(path+command.Name, command)
		walk(command.Subcommands, path+command.Name+" ", visit)
	}
}

// surface has a line for each command, flag, output column, gene, column of the schema and migration.
func surface(f folder) (lines []string) {
	walk(newApp().Commands, "", func(line string, command *cli.Command) {
		var names []string
		for _, flag := range command.Flags {
			names = append(names, flag.Names()...)
		}
		lines = append(lines, "flags of "+line+": "+strings.Join(names, " "))
	})
	f.run("run --solver aco,ss,lagrange --population 2 --generations 1 --gene iterations=1 --gene solutions=20 --db part.db")
	outputs := []string{"merge part.db", "import", "run --plan", "resume", "status", "query", "compare", "instance", "instance demo", "solvers", "verify", "slurm collect"}
	for _, name := range exportNames[:len(exportNames)-1] {
		outputs = append(outputs, "export "+name)
	}
	for _, a := range analysis.All() {
		outputs, lines = append(outputs, "query "+a.Name), append(lines, "parameters of "+a.Name+": "+strings.Join(a.Parameters, " "))
	}
	addColumns := func(line, flags string) {
		header, _, _ := strings.Cut(f.run(line+flags+" --format csv"), "\n")
		lines = append(lines, "columns of "+line+": "+strings.ReplaceAll(header, ",", " "))
	}
	for _, line := range outputs {
		addColumns(line, "")
	}
	addColumns("tune", " --solver aco --train demo --runs 6 --gene iterations=1")
	lines = append(lines, f.column("line", "sql", `
		SELECT 'columns of the ' || s.type || ' ' || s.name || ': ' || group_concat(c.name, ' ') AS line
		FROM sqlite_schema s, pragma_table_info(s.name) c WHERE s.name NOT IN ('goose_db_version', 'sqlite_sequence') GROUP BY s.name`)...)
	names, _ := fs.Glob(migrations.FS, "*.sql")
	for _, name := range names {
		text, _ := migrations.FS.ReadFile(name)
		lines = append(lines, fmt.Sprintf("hash of %s: %x", name, sha256.Sum256(text)))
	}
	return lines
}

func TestNothingPromisedIsRemoved(t *testing.T) {
	t.Parallel()
	const today = "testdata/promised.txt"
	lines, now := surface(newFolder(t)), map[string][]string{}
	for _, line := range lines {
		what, words, _ := strings.Cut(line, ": ")
		now[what] = strings.Fields(words)
	}
	read := func(path string) string {
		text, err := os.ReadFile(path)
		must(t, err)
		return string(text)
	}
	for _, path := range append(released(t, ".txt"), today) {
		for line := range strings.Lines(read(path)) {
			what, words, _ := strings.Cut(line, ": ")
			for word := range strings.FieldsSeq(words) {
				if !slices.Contains(now[what], word) {
					t.Errorf("the %s have lost %s, which %s has", what, word, path)
				}
			}
		}
	}
	if fresh := strings.Join(lines, "\n") + "\n"; *update && !t.Failed() {
		must(t, os.WriteFile(today, []byte(fresh), 0o644))
	} else if fresh != read(today) {
		t.Errorf("%s is out of date: run this test with -update", today)
	}
}

func TestHelpHasAnExampleAndFits(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	check := func(line string, _ *cli.Command) {
		help := f.run(line + " --help")
		if !strings.Contains(help, "Examples:") {
			t.Errorf("scplab %s --help has no example", line)
		}
		for text := range strings.Lines(help) {
			if len([]rune(text)) > defaultWidth+1 {
				t.Errorf("scplab %s --help is too wide: %s", line, text)
			}
		}
	}
	check("", nil)
	walk(newApp().Commands, "", check)
}
