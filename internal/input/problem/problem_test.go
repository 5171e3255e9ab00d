package problem_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func TestRepeatedIndexGetsAWarning(t *testing.T) {
	file := inputtest.Parse(t, "2 2\n5 6\n3 1 1 2\n1 2\n", input.Options{Layout: "orlib"})
	if inputtest.Describe(file) != "5:[0] 6:[0 1]" || !slices.ContainsFunc(file.Notes, func(note string) bool { return strings.Contains(note, "warning") }) {
		t.Errorf("%s: %q", inputtest.Describe(file), file.Notes)
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"uncovered row": {Text: inputtest.Edited("dense", "r2,1,1", "r2,0,0"), Cause: "r2"},
		"negative cost": {Text: inputtest.Edited("pairs", "r3,0,d", "r3,-1,d"), Cause: "negative"},
		"infinite cost": {Text: inputtest.Edited("linhas", "3.5", "inf"), Cause: "line 5"},
		"inexact sum":   {Text: inputtest.Edited("pairs", ",7,e", "r4,999999999999999,e"), Cause: "exact"},
	})
}

func TestUncoverableElementsAreCountedNamedAndSkipped(t *testing.T) {
	for layout, c := range map[string]struct{ text, named, kept string }{
		"orlib":    {"4 2\n5 6\n0\n1 1\n0\n2 1 2\n", "row 1, row 3", "2 4"},
		"coursera": {"4 2\n5 1 3\n6 3\n", "row 0, row 2", "1 3"},
		"dense":    {",a,b\ncost,5,6\nn,0,0\ne,1,0\ns,0,0\nw,1,1\n", `"n", "s"`, "e w"},
	} {
		_, err := input.Parse("f", []byte(c.text), input.Options{Layout: layout})
		if err == nil || !strings.Contains(err.Error(), "2 of the 4 elements ("+c.named) || !strings.Contains(err.Error(), "--skip-uncoverable") {
			t.Errorf("%s: %v", layout, err)
		}
		file := inputtest.Parse(t, c.text, input.Options{Layout: layout, SkipUncoverable: true})
		if inputtest.Describe(file) != "5:[0 1] 6:[1]" || strings.Join(file.RowNames, " ") != c.kept || !strings.Contains(strings.Join(file.Notes, " "), c.named) {
			t.Errorf("%s: %s, rows %q, notes %q", layout, inputtest.Describe(file), file.RowNames, file.Notes)
		}
	}
}

func TestTransposeIsSuggestedOnlyWhereItMends(t *testing.T) {
	for text, mends := range map[string]bool{"1,0,1\n0,0,0\n0,1,1\n": true, "1,0,0\n0,0,0\n0,1,0\n": false} {
		if _, err := input.Parse("f", []byte(text), input.Options{Layout: "dense"}); err == nil || strings.Contains(err.Error(), "--transpose") != mends {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestComputedCostsKeepTheDigitsThatFit(t *testing.T) {
	for costs, c := range map[string]struct{ want, note string }{
		"0.12345678901234 2":         {"0.12345678901234:[0] 2:[0]", ""},
		"0.3333333333333333 100":     {"0.333333333333:[0] 100:[0]", "largest change is 3.3e-13"},
		"1.234567890123e-03 98765.4": {"0.0012345679:[0] 98765.4:[0]", "10 decimals"},
		"1e-400 5000":                {"1e-11:[0] 5000:[0]", "warning"},
	} {
		file := inputtest.Parse(t, "1 2\n"+costs+"\n2 1 2\n", input.Options{Layout: "orlib", KeepDear: true})
		notes := strings.Join(file.Notes, " ")
		if inputtest.Describe(file) != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: %s, notes %q", costs, inputtest.Describe(file), notes)
		}
	}
}

func TestASetTooDearToBeChosenLeavesTheOthersTheirDigits(t *testing.T) {
	for dear, c := range map[string]struct {
		covers, want string
		rounded      bool
	}{
		"1e12":    {"a, b", "0.044:[0 1] 0.014:[0] 0.014:[1] 0:[]", false},
		"1e30":    {"a, b", "0.044:[0 1] 0.014:[0] 0.014:[1] 0:[]", false},
		"1000000": {"a, b", "0.044:[0 1] 0.014:[0] 0.014:[1] 1e+06:[0 1]", false},
		"2e12":    {"a, c", "0.04:[0 1] 0.01:[0] 0.01:[1] 2e+12:[0 2]", true}, // nothing else covers c
	} {
		file := inputtest.Parse(t, fmt.Sprintf("set,cost,covers\nA,0.044,\"a, b\"\nB,0.014,a\nC,0.014,b\nZ,%s,%q\n", dear, c.covers), input.Options{})
		if inputtest.Describe(file) != c.want || c.rounded != (file.Rounding > 0.0119) || (file.TooDear != nil) != strings.HasSuffix(c.want, "[]") {
			t.Errorf("%s: %s, rounded by %v, without %v", dear, inputtest.Describe(file), file.Rounding, file.TooDear)
		}
	}
}
