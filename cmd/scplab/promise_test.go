package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"scplab/internal/input"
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

// surface has a line for each command, flag, choice, output, column of the schema and migration.
// The words for stops, statuses and modes are Go constants, whose values scripts/exports guards.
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
	for _, line := range outputs {
		lines = append(lines, f.columnsOf(line, ""))
	}
	lines = append(lines, f.columnsOf("tune", "--solver aco --train demo --runs 6 --gene iterations=1"))
	lines = slices.Concat(lines, plannersSurface(newFolder(f)), choicesSurface(f), variablesSurface(newFolder(f)))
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

func (f folder) columnsOf(line, flags string) string {
	header, _, _ := strings.Cut(f.run(line+" "+flags+" --format csv"), "\n")
	return "columns of " + line + ": " + strings.ReplaceAll(header, ",", " ")
}

var jsonKey = regexp.MustCompile(`"(\w+)":`)

// keysOf is for JSON, which has lists that CSV lacks, and for GeoJSON.
func (f folder) keysOf(line, flags string) string {
	var keys []string
	for _, match := range jsonKey.FindAllStringSubmatch(f.run(line+" "+flags), -1) {
		keys = append(keys, match[1])
	}
	slices.Sort(keys)
	return "keys of " + line + ": " + strings.Join(slices.Compact(keys), " ")
}

// plannersSurface has the outputs that need a question, coordinates, a plan or runs from elsewhere.
func plannersSurface(f folder) []string {
	f.write("towns.csv", "name,latitude,longitude,people\nAsh,50,1,5\nElm,50.01,1,7\nOak,51,1,3\n")
	f.write("plan.txt", "Elm\n")
	f.write("runs.csv", "instance,method,seed,cost\ndemo,A,1,700\ndemo,A,2,701\ndemo,B,1,702\ndemo,B,2,703\n")
	const question = "towns.csv --radius 2km --weight-column people --max-sets 1"
	return []string{
		f.keysOf("run --format json", question),
		f.keysOf("export cover --format geojson", ""),
		f.columnsOf("export cover --experiment 1", ""),
		f.columnsOf("export coverage --experiment 1", ""),
		f.columnsOf("instance "+question, ""),
		f.columnsOf("check", question+" --cover plan.txt"),
		f.keysOf("check --format json", question+" --cover plan.txt"),
		f.columnsOf("explain", question),
		f.columnsOf("import --study made", "runs.csv"),
		f.columnsOf("compare --matrix", "--study made"),
		f.columnsOf("query methods --figures "+strings.Join(namesOf(analysis.Figures), ","), "--study made"),
		f.columnsOf("run --mode single", "--solver aco --gene iterations=2 --study traced"),
		f.columnsOf("export trace --study traced", ""),
	}
}

// choicesSurface has the words that a command or flag takes, as its refusal of another lists them.
func choicesSurface(f folder) (lines []string) {
	f.write("list.txt", "1 2\n")
	for _, line := range []string{
		"export ?", "completion ?", "plot ? -o a.svg", "plot box -o a.?", "plot box -o a.svg --by ?", "status --format ?", "status --float ?",
		"run --solver ?", "run --mode ?", "run --penalty ?", "run --breeding ?", "run list.txt --problem ?",
		"generate --write ?", "query methods --figures ?", "compare --imported ?", "import a.csv --source A --figure ?",
	} {
		command := f.command(line)
		_ = command.Run()
		_, choices, found := strings.Cut(fmt.Sprint(command.Stderr), "The choices are: ")
		if choices, _, _ = strings.Cut(choices, "\n"); !found || strings.HasSuffix(choices, " more") {
			f.Errorf("scplab %s does not list all its choices: %s", line, command.Stderr)
		}
		lines = append(lines, "choices of "+line+": "+strings.ReplaceAll(choices, ",", ""))
	}
	return append(lines, "choices of run --input-format: "+strings.Join(input.Layouts(), " ")) // too many for a refusal to list
}

// variablesSurface has what a runner finds in its environment.
func variablesSurface(f folder) []string {
	f.write("runner", "env >seen.txt; echo 1000\n")
	f.write("parameters.txt", `x "" i (0, 1)`)
	f.run("run --runner runner --launcher sh --parameters parameters.txt --mode control --population 1 --generations 1 --evaluations 100 --time-limit 1h")
	seen, err := os.ReadFile(f.file("seen.txt"))
	must(f, err)
	var names []string
	for line := range strings.Lines(string(seen)) {
		name, _, _ := strings.Cut(line, "=")
		if _, inherited := os.LookupEnv(name); strings.HasPrefix(name, "SCPLAB_") && !inherited {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return []string{"variables of a runner: " + strings.Join(names, " ")}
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
