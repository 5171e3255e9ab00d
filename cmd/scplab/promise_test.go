package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"scplab/internal/results/analysis"
	"scplab/migrations"
)

// What a release promises: its commands, flags and columns, and its databases.

var update = flag.Bool("update", false, "add what is new to testdata/promised.txt, and rewrite testdata/golden")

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
	outputs := []string{"merge part.db", "run --plan", "resume", "status", "query", "compare", "instance", "instance demo", "solvers", "verify", "slurm collect"}
	for _, name := range exportNames[:len(exportNames)-1] {
		outputs = append(outputs, "export "+name)
	}
	for _, a := range analysis.All() {
		outputs, lines = append(outputs, "query "+a.Name), append(lines, "parameters of "+a.Name+": "+strings.Join(a.Parameters, " "))
	}
	for _, line := range outputs {
		header, _, _ := strings.Cut(f.run(line+" --format csv"), "\n")
		lines = append(lines, "columns of "+line+": "+strings.ReplaceAll(header, ",", " "))
	}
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
	const path = "testdata/promised.txt"
	text, err := os.ReadFile(path)
	must(t, err)
	lines, now := surface(newFolder(t)), map[string][]string{}
	for _, line := range lines {
		what, words, _ := strings.Cut(line, ": ")
		now[what] = strings.Fields(words)
	}
	for line := range strings.Lines(string(text)) {
		what, words, _ := strings.Cut(line, ": ")
		for word := range strings.FieldsSeq(words) {
			if !slices.Contains(now[what], word) {
				t.Errorf("the %s have lost %s", what, word)
			}
		}
	}
	if fresh := strings.Join(lines, "\n") + "\n"; *update && !t.Failed() {
		must(t, os.WriteFile(path, []byte(fresh), 0o644))
	} else if fresh != string(text) {
		t.Errorf("%s is out of date: run this test with -update", path)
	}
}

// The databases in testdata were made by releases, with scripts/release-database.sh, and are never made again.
func TestReleasedDatabasesOpenWhole(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("testdata/release-*.db")
	if err != nil || len(paths) == 0 {
		t.Fatal("no released database", err)
	}
	for _, path := range paths {
		f := newFolder(t)
		f.copyIn(path, "scplab.db")
		before := f.column("cost", "export runs")
		if statuses := strings.Join(f.column("status", "status"), " "); statuses != strings.Repeat("done ", 6)+"interrupted interrupted interrupted planned" {
			t.Errorf("%s holds experiments that are %s", path, statuses)
		}
		for _, a := range analysis.All() {
			if a.OfRaces() { // the first release had none, so there need be no rows
				f.run("query " + a.Name)
			} else if strings.Count(f.run("query "+a.Name+" --param instance=weighted --format csv"), "\n") < 2 {
				t.Errorf("%s gives no rows on %s", a.Name, path)
			}
		}
		f.run("verify")
		f.run("resume")
		f.run("verify")
		if after := f.column("cost", "export runs"); !slices.Equal(before[:36], after[:36]) || slices.ContainsFunc(f.column("status", "status"), func(s string) bool { return s != "done" }) {
			t.Errorf("%s did not resume to its end, or lost rows:\n%s", path, f.run("status"))
		}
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
