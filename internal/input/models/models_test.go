package models_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
	"scplab/internal/testkit"
)

func TestRefusalsNameTheCause(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"truncated lp":         {Text: inputtest.Edited("lp", "End\n", ""), Cause: "End"},
		"unequal amounts":      {Text: inputtest.Edited("lp", "b >= 1", "2 b >= 2"), Cause: "r2"},
		"a budget":             {Text: inputtest.Edited("lp", "b >= 1", "2 b <= 2"), Cause: "give --budget"},
		"half a set":           {Text: inputtest.Edited("lp", "b >= 1", "b = 1.5"), Cause: "no solution"},
		"a variable twice":     {Text: inputtest.Edited("lp", "b >= 1", "b + a >= 2"), Cause: `"a" twice`},
		"a number on the left": {Text: inputtest.Edited("lp", "a + b >= 1", "1 <= a + b"), Cause: "on the left"},
		"an empty range":       {Text: inputtest.Edited("lp", "a + b >= 1", "2 <= a + b <= 1"), Cause: "no solution"},
		"maximising":           {Text: inputtest.Edited("lp", "Minimize", "Maximize"), Cause: "maximi"},
		"maximising in PuLP":   {Text: "*SENSE:Maximize\n" + inputtest.Samples["mps"], Cause: "maximi"},
	})
}

func TestCBCSolvesTheWrittenLP(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed")
	}
	in, path := testkit.Random(t, 30, 16, 0.25, 1), filepath.Join(t.TempDir(), "f.lp")
	if err := os.WriteFile(path, inputtest.Written("lp", in), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command("cbc", path, "solve").Output()
	match := regexp.MustCompile(`Objective value: +(\S+)`).FindSubmatch(out)
	if err != nil || match == nil {
		t.Fatalf("%v: %s", err, out)
	}
	if got, _ := strconv.ParseFloat(string(match[1]), 64); math.Abs(got-testkit.Optimum(in)) > 1e-6 {
		t.Errorf("CBC found %v, and brute force %v", got, testkit.Optimum(in))
	}
}

func TestBracketsInANameMayHoldSigns(t *testing.T) {
	file := inputtest.Parse(t, "Minimize\n 2 x[a-1] + 3 y(New York,10:30)\nSubject To\n cover[2025-03-01]: x[a-1] + y(New York,10:30) >= 1\n c(+1): x[a-1] >= 1\n"+
		"Binary\n x[a-1] y(New York,10:30)\nEnd\n", input.Options{})
	if got := fmt.Sprint(inputtest.Describe(file), file.ColumnNames, file.RowNames); got != "2:[0 1] 3:[0][x[a-1] y(New York,10:30)] [cover[2025-03-01] c(+1)]" {
		t.Error(got)
	}
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{"a product": {Text: inputtest.Edited("lp", "7 e", "[ a * b ] / 2"), Cause: "quadratic"}})
}

func TestNamesThatSolversMisreadAreChanged(t *testing.T) {
	var text strings.Builder
	write, _ := input.Writer("lp")
	if err := write(&text, inputtest.Parse(t, "set,element\nNancy,Infirmary\nint,Infirmary\nNan2,x\nInto,x\n", input.Options{})); err != nil {
		t.Fatal(err)
	}
	if want := "_Infirmary: _Nancy + _int >= 1\n x: Into + _Nan2 >= 1"; !strings.Contains(text.String(), want) {
		t.Error(text.String())
	}
}
