package main

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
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
			f := newFolder(t)
			must(t, os.WriteFile(f.file("runner"), []byte(goldenRunner), 0o755))
			must(t, os.WriteFile(f.file("parameters.txt"), []byte(goldenParameters), 0o644))
			for name := range strings.FieldsSeq(c.instances) {
				f.run("generate --output " + name + " " + goldenInstances[name])
			}
			f.run("run --solver " + c.solver + " " + c.flags + " " + c.instances)
			for _, export := range []string{"runs", "improvements"} {
				matchGolden(t, c.name+"-"+export+".csv", withoutTimes(t, f.run("export "+export)))
			}
		})
	}
}

// withoutTimes drops the columns of a CSV text that depend on the clock.
func withoutTimes(t *testing.T, text string) string {
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	kept := make([][]string, len(records))
	for k, name := range records[0] {
		if strings.HasSuffix(name, "seconds") || strings.HasSuffix(name, "_at") {
			continue
		}
		for r, record := range records {
			kept[r] = append(kept[r], record[k])
		}
	}
	var out strings.Builder
	must(t, csv.NewWriter(&out).WriteAll(kept))
	return out.String()
}

// matchGolden reports the first line that differs from a golden file. With -update it writes the file instead.
func matchGolden(t *testing.T, name, text string) {
	t.Helper()
	path := filepath.Join("testdata", "golden", name)
	if *update {
		must(t, os.WriteFile(path, []byte(text), 0o644))
		return
	}
	data, err := os.ReadFile(path)
	must(t, err)
	// Git may check the file out with Windows line ends. Both texts end in an empty line, so a missing row shows too.
	got, want := strings.Split(text, "\n"), strings.Split(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n")
	for k := range min(len(got), len(want)) {
		if got[k] != want[k] {
			t.Errorf("line %d of %s differs:\n     %s\nwant %s\ngot  %s\n"+
				"A deliberate change to a solver's results needs its Revision raised. "+
				"Then run `go test ./cmd/scplab -run TestSeededResults -update`.", k+1, path, want[0], want[k], got[k])
			return
		}
	}
}
