package main

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"scplab/internal/testkit"
)

// goldenInstances are the arguments of `scplab generate` for each instance.
var goldenInstances = map[string]string{
	// lagrange's bound stays some percent below its cover, so that walks, repairs, dives and trees all run.
	"weighted": "--rows 300 --columns 3000 --density 0.05",
	"unicost":  "--rows 120 --columns 300 --density 0.05 --max-cost 1",
	// In control mode, branch and bound proves the optimum in the second generation.
	"provable": "--rows 150 --columns 1000 --density 0.08",
	"small":    "--rows 40 --columns 150 --density 0.08",
	// The reductions leave these just large enough for lagrange to take turns between swaps and annealing.
	"large":          "--rows 3200 --columns 2400 --density 0.002 --max-cost 1",
	"large-weighted": "--rows 3200 --columns 1200 --density 0.004 --min-cost 10 --max-cost 14",
}

// The runner uses only the shell's integer arithmetic, which is the same everywhere, unlike awk's random numbers.
const (
	goldenRunner     = "#!/bin/sh\necho $((100 + $3 % 7 + $6 + ${#8}))\n"
	goldenParameters = `tries "--tries " i,log (1, 50)
method "--method " c (greedy, ga)
noise "--noise " r (0, 0.5) | method == "ga"
`
)

// TestSeededResultsStayTheSame compares each solver's runs, in each mode, with those in testdata/golden.
// Other instances or flags give other results, so they need a case with a new name.
func TestSeededResultsStayTheSame(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the golden files were made on amd64, and floating point may round differently on " + runtime.GOARCH)
	}
	t.Parallel()
	const everyMode = " --mode control,tuning,fixed,random"
	for _, c := range []struct{ name, solver, instances, flags string }{
		{"lagrange", "lagrange", "weighted unicost provable", "--population 3 --generations 4" + everyMode},
		{"lagrange-large", "lagrange", "large large-weighted", "--population 2 --generations 3"},
		{"aco", "aco", "small unicost", "--population 3 --generations 3 --gene ants=1:8 --gene iterations=1:6" + everyMode},
		{"ss", "ss", "small unicost", "--population 3 --generations 3 --gene solutions=20:150" + everyMode},
		{"exec", "exec", "small", "--population 3 --generations 3 --runner ./runner --parameters parameters.txt --mode tuning,random"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.solver == "exec" && runtime.GOOS == "windows" {
				t.Skip("the runner is a shell script")
			}
			if c.name == "lagrange-large" {
				testkit.Slow(t)
			}
			f := newFolder(t)
			must(t, os.WriteFile(f.file("runner"), []byte(goldenRunner), 0o755))
			must(t, os.WriteFile(f.file("parameters.txt"), []byte(goldenParameters), 0o644))
			for name := range strings.FieldsSeq(c.instances) {
				f.run("generate --output " + name + " " + goldenInstances[name])
			}
			f.run("run --solver " + c.solver + " " + c.flags + " " + c.instances)
			now := seeded{tables: map[string]csvLines{}}
			var err error
			now.revision, err = strconv.Atoi(strings.Join(f.column("revision", "sql", "SELECT DISTINCT revision FROM experiments"), ","))
			must(t, err)
			for _, export := range seededExports {
				now.tables[export] = withoutTimes(t, f.run("export "+export))
			}
			must(t, now.match(filepath.Join("testdata", "golden", c.name), *update))
		})
	}
}

// withoutTimes drops the columns of a CSV text that depend on the clock.
func withoutTimes(t *testing.T, text string) csvLines {
	all, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	return csvLines(all).only(func(name string) bool { return !strings.HasSuffix(name, "seconds") && !strings.HasSuffix(name, "_at") })
}
