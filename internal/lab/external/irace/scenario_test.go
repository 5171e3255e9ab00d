package irace

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestAssignments(t *testing.T) {
	for text, want := range map[string]string{
		"a = 1e3": "1000", "a<-1000L # so many": "1000", "b = 1; a = -2^2 + 2 * (3 + b)": "4", "a = 5e-1": "0.5", "a = TRUE": "1", "a = NA": "",
		`a = 'it\'s # "so"'`: `it's # "so"`, `a = "C:\\x"`: `C:\x`, "a =\n  2 *\n  3\n": "6", `a = as.integer("7.5")`: "7",
		".d <- 'x'\na = file.path(getwd(), # here\n  paste0(.d, 1)\n)": "/home/x1",

		"\n# so\na = ./x":                 "line 3: a: cannot read",
		"a = (1\n+ 1)\nb = runner":        `line 3: b: "runner" is not a number or a variable`,
		"a = 'x\nb = 'y'":                 "line 1: a: a quote is not closed",
		`a = "C:\temp"`:                   `C:\temp`,
		"a = 1 2":                         "line 1: a: cannot read",
		"a = 1,000":                       "line 1: a: cannot read",
		"a = 'x' + 1":                     "line 1: a: arithmetic needs numbers",
		"a = (":                           "line 1: a: the file ends",
		"a <- function(x) 1":              "line 1: a: it is an R function",
		"a = system('ls')":                "line 1: a: scplab cannot evaluate this call of system()",
		"a = 1\nlibrary(irace)":           `line 2: "library(irace)" is not an assignment`,
		"a = " + strings.Repeat("(", 500): "line 1: a: its value is nested too deeply",
	} {
		all, err := parseAssignments(text, "/home")
		if err != nil && (!strings.HasPrefix(want, "line") || !strings.HasPrefix(err.Error(), want)) || err == nil && all[len(all)-1].asText() != want {
			t.Errorf("%q gives %v and %v, not %s", text, all, err, want)
		}
	}
}

func TestScenarios(t *testing.T) {
	folder := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(folder, name)
		if os.MkdirAll(filepath.Dir(path), 0o755) != nil || os.WriteFile(path, []byte(text), 0o644) != nil {
			t.Fatal("cannot write", path)
		}
		return path
	}
	for _, name := range []string{"parameters.txt", "target-runner", "Instances/a b", "Instances/deep/c", "Instances/.hidden"} {
		write(name, "x")
	}
	write("list", "\ufeff# two\r\n\r\n a b \r\ndeep/c --time '1 s' # slow\r\n")
	for _, c := range []struct{ text, given, want string }{
		{"maxExperiments = 50", "", "[[runs 50] [workers 1] [parameters /parameters.txt] [runner /target-runner]] [{/Instances/a b [] <nil>} {/Instances/deep/c [] <nil>}]"},
		{"trainInstancesFile = 'list'", "", "[{/Instances/a b [] <nil>} {/Instances/deep/c [--time 1 s] <nil>}]"},
		{"trainInstancesFile = 'list'; trainInstancesDir = ''", "", `list: line 4: there is no file "deep/c"`},
		{"maxExperiments = '9'; seed = 0; parallel = 3; targetRunner = 'gone'", "runner", "[[runs 9] [seed 0] [workers 3] [parameters /parameters.txt]]"},
		{"targetRunner = 'gone'", "", "line 1: targetRunner names gone, but there is no such file beside the scenario or on the PATH"},
		{"targetCmdline = '{sead} {targetRunnerArgs}'", "", "targetCmdline has {sead}"},
		{"targetCmdline = '{seed}'", "", "lacks {targetRunnerArgs}"},
		{"targetRunnerLauncher = 'list'; targetCmdline = '{seed} {targetRunner} {targetRunnerArgs}'", "", "before its other marks"},
		{"targetRunnerLauncher = 'list'", "runner", "--runner replaces the whole call"},
		{"maxTime = 60", "runs", "maxTime is not honoured, since the race has a number of runs as its budget] <nil>"},
		{"maxExperiments = 2.5", "", "must be a whole number"},
		{"capping = 1", "", "capping needs boundMax"},
		{"batchmode = 'sge'\ntargetEvaluator = 'e'", "", "job\n/scenario.txt: line 2: targetEvaluator cannot be honoured"},
		{"batchmode = 'sge'; batchmode = 0; boundPar = 1; targetEvaluator = ''; .own = 1", "runs", "[] <nil>"},
		{"elitist = 0\nmu = 5", "", "have no effect: elitist, mu"},
		{"parametersFile = 'p'", "", `parametersFile is not an option of irace, and is ignored. Did you mean "parameterFile"?`},
	} {
		s, err := ReadScenario(write("scenario.txt", c.text), func(flag string) bool { return flag == c.given })
		if got := filepath.ToSlash(strings.ReplaceAll(fmt.Sprintln(s.Flags, s.Train, s.Notes, err), folder, "")); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %s, without %s", c.text, got, c.want)
		}
	}
}

func TestConfigurations(t *testing.T) {
	s, err := Parse("n '-n ' i (1, 9) | kind == 'a b'\nkind '-k ' c ('a b', 1.0, bad)\nonly '' c (x)\n[forbidden]\nkind == 'bad'")
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"# mine\nkind\tn\n\"a b\" 2 # good\n\n1 NA\nbad NA": "[[2 0 0] [5 1 0]] [line 6: this configuration is forbidden",
		".ID. kind n\n17 17 1.0 <NA>":                       "[[5 1 0]] [] <nil>",
		"kind n\n'a b' NA":                                  "line 2: parameter n: it is active here",
		"kind n\n'a b' 10":                                  "is not a number from 1 to 9",
		"kind n\n'a b' 1.5":                                 "not a whole number",
		"kind n\nbat NA":                                    `Did you mean "bad"?`,
		"kind n\n1.0":                                       "1 values for 2 names",
		"kind\n1.0":                                         "lacks the parameter n",
		"kind,n\n1.0,NA":                                    "separated by spaces",
		"kind n":                                            "a line of values",
	} {
		if got := fmt.Sprintln(s.Configurations(text)); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, without %s", text, got, want)
		}
	}
	if s, _ := Parse("a '' o (x, y)\nb '' c (x, y)"); !slices.Equal(s.Ordinal, []bool{true, false}) {
		t.Errorf("the ordinal parameters are %v", s.Ordinal)
	}
}
