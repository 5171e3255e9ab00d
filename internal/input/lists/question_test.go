package lists_test

import (
	"slices"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

var hitting = input.Options{Problem: source.HittingSet}

func refusal(t *testing.T, text string, options input.Options) string {
	t.Helper()
	file, err := input.Parse("f", []byte(text), options)
	if err == nil {
		t.Errorf("%q: read as %s: %s", text, file.Layout, inputtest.Describe(file))
		return ""
	}
	return err.Error()
}

func TestAHittingSetChoosesMembers(t *testing.T) {
	const plain, priced = "1:[0 1 2] 1:[0] 1:[1] 1:[1 2]", "5:[0 1 2] 6:[0] 7:[1] 8:[1 2]"
	for text, want := range map[string]string{
		"Al Li, Bo\nAl Li, Cy, Di\nDi, Al Li\n": plain,
		"b a\nc a d\nd a\n":                     plain,
		"3 1 4\n4 1\n2 1\n":                     "1:[0 1 2] 1:[2] 1:[0] 1:[0 1]",
		"3\n1 2 0\n1 3 4 0\n1 4 0\n":            plain,
		"4 3\n1 2\n1 3 4\n1 4\n":                plain,
		"(1, 2)\n(1, 3, 4)\n(1, 4)\n":           plain,
		"x: a, b\ny: a, c, d\nz: a, d\ncosts:\n d: 8\n c: 7\n b: 6\n a: 5\n":                                             priced,
		`{"sets": [["a", "b"], ["a", "c", "d"], ["a", "d"]], "universe": ["d", "c", "b", "a"], "weights": [8, 7, 6, 5]}`: priced,
	} {
		if got := inputtest.Describe(inputtest.Parse(t, text, hitting)); got != want {
			t.Errorf("%q: read as %s", text, got)
		}
	}
	if said := refusal(t, "Al,Bo\nCy,Bo,Di\nEd,Di\n", hitting); !strings.Contains(said, "--input-format sets") || !strings.Contains(said, "--input-format named-sets") {
		t.Errorf("a first word may be a name or a member, but: %s", said)
	}
}

func TestBareListsNameTheOtherProblem(t *testing.T) {
	const text = "1 2 3\n2 4\n3 4 5\n1 5\n2 5\n"
	for asked, want := range map[source.Problem]bool{"": true, source.Cover: false, source.HittingSet: false} {
		if note := inputtest.Parse(t, text, input.Options{Problem: asked}).Notes[0]; strings.Contains(note, "give --problem hitting-set") != want {
			t.Errorf("--problem %q: %s", asked, note)
		}
	}
}

func TestUnknownCountsGetNoAdvice(t *testing.T) {
	for text, want := range map[string]string{
		"9 3 3 7\n1 4 6\n1 7 8\n2 3 9\n":        "line 1",
		"9 3 4\n1 4 6 7\n1 7 8\n2 3 9\n":        "line 1",
		"3 9 20 70\n1 4 6 7\n1 7 8\n2 3 9\n":    "line 1",
		"2 6\n4\n1 2\n3 4\n3\n4 5\n6\n":         "none of the layouts",
		"6 9\n3 1 2 3\n2 2 4\n3 3 4 5\n2 1 6\n": "none of the layouts",
	} {
		for _, options := range []input.Options{{}, hitting} {
			if said := refusal(t, text, options); !strings.Contains(said, want) || strings.Contains(said, "give --") {
				t.Errorf("%q: %s", text, said)
			}
		}
	}
}

func TestWhatMayChangeTheQuestionStopsTheRun(t *testing.T) {
	for _, c := range []struct{ layout, key, text string }{
		{"json", "demand", `{"sets": [[1, 2], [2, 3, 4]], "demand": {"1": 2, "2": 1}}`},
		{"", "demand", `{"A": [1, 2], "B": [2, 3, 4], "demand": [2, 1, 1, 1]}`},
		{"", "k", `{"A": [1, 2], "B": [2, 3, 4], "k": 1}`},
		{"", "budget", `{"sets": [[1, 2], [2, 3, 4]], "options": {"seed": 1, "budget": 5}}`},
		{"", "forbidden", `{"sets": {"A": [1, 2], "B": [2, 3, 4]}, "forbidden": ["A"]}`},
		{"", "need", `{"sets": [[1, 2], [2, 3, 4]], "elements": [{"id": 1, "need": 2}]}`},
		{"", "copies", `[{"items": [1, 2], "copies": 2}, {"items": [2, 3, 4], "copies": 3}]`},
		{"", "multiplicities", "S = [{1, 2}, {2, 3, 4}]\nmultiplicities = [2, 1, 1, 3]\n"},
		{"", "k", "A = {1, 2}\nB = {2, 3, 4}\nk = 1\n"},
		{"named-sets", "Max budget", "Max budget: 7\nA: 1 2\nB: 2 3 4\n"},
		{"", "demand", "A: a, b\nB: b, c, d\ndemand:\n  a: 2\n  b: 3\n"},
		{"", "budget", "budget 7\nA: 1 2\nB: 2 3 4\n"},
		{"", "demand", "A: a, b\nB: b, c, d\ndemand: a: 2, b: 3\n"},
		{"", "targets", `{"sets": [[1, 2], [2, 3, 4]], "targets": [1, 4]}`},
		{"sets", "budget", "budget = 7\n1 2\n2 3 4\n"},
		{"", "demand", "S1 4 5\nS2 5 6 7\ndemand 2 2 1 3\n"},
		{"named-sets", "Required", "Shift,First,Second,Third,Required\nA,x,y,,4\nB,y,z,zz,7\n"},
		{"named-sets", "Needed", "Set Elements Needed\nA 1 2 4\nB 2 3 4 7\n"},
	} {
		if said := refusal(t, c.text, input.Options{Layout: c.layout}); !strings.Contains(said, `"`+c.key+`" may`) || !strings.Contains(said, "give --ignore-column") {
			t.Errorf("%q: %s", c.text, said)
		}
		if got := inputtest.Describe(inputtest.Parse(t, c.text, input.Options{Layout: c.layout, Ignore: []string{c.key}})); got != "1:[0 1] 1:[1 2 3]" {
			t.Errorf("%q: without %s, read as %s", c.text, c.key, got)
		}
	}
	if said := refusal(t, `{"needs": [9, 4], "vectors": [[3, 3], [0, 2]]}`, input.Options{Layout: "json"}); strings.Contains(said, "give --") {
		t.Errorf("amounts are no elements, but: %s", said)
	}
	if said := refusal(t, "A: 1 2\nB: 2 3\n", input.Options{Ignore: []string{"nothing"}}); !strings.Contains(said, "nothing in the file") {
		t.Error(said)
	}
}

func TestWhatCannotChangeTheQuestionIsNoted(t *testing.T) {
	for text, key := range map[string]string{
		`{"sets": [[1, 2], [2, 3]], "author": "x"}`:                                      "author",
		`{"sets": [[1, 2], [2, 3]], "demand": [1, 1, 1]}`:                                "demand",
		`{"sets": [[1, 2], [2, 3]], "element_weights": [4, 1, 2]}`:                       "element_weights",
		`[{"items": [1, 2], "population": 900}, {"items": [2, 3], "population": 40000}]`: "population",
	} {
		file := inputtest.Parse(t, text, input.Options{})
		if inputtest.Describe(file) != "1:[0 1] 1:[1 2]" || !strings.Contains(strings.Join(file.Notes, "\n"), `not read: the key "`+key) {
			t.Errorf("%s: read as %s, with the notes %q", text, inputtest.Describe(file), file.Notes)
		}
	}
}

func TestSetsMayBeNamedLikeSettings(t *testing.T) {
	for _, text := range []string{"J: 1 2\nK: 2\nP: 3\n", "Ann: 1 2\nBudget: 2 3\nMin: 1 3\n", "Staff A: 1 2\nStaff B: 2\nStaff C: 3\n", `{"j": [1, 2], "k": [2], "p": [3]}`} {
		if file := inputtest.Parse(t, text, input.Options{}); file.Instance.Columns() != 3 {
			t.Errorf("%q: the sets are %q", text, file.ColumnNames)
		}
	}
}

func TestOnlyAStatedUniverseNeedsCovering(t *testing.T) {
	for _, text := range []string{"U = {4, 2}\nA = {1, 2}\nB = {2, 3, 4}\nC = {1}\n", "universe 2 4\nS1 2 7\nS2 2 4 6 8\nS3 7\n", `{"universe": [2, 4], "sets": [[1, 2], [2, 3, 4], [1]]}`} {
		file := inputtest.Parse(t, text, input.Options{})
		if inputtest.Describe(file) != "1:[0] 1:[0 1] 1:[]" || !slices.Equal(file.RowNames, []string{"2", "4"}) || !strings.Contains(file.Notes[1], "only the 2 elements") {
			t.Errorf("%q: read as %s, with the notes %q", text, inputtest.Describe(file), file.Notes)
		}
	}
	if rows := inputtest.Parse(t, "U = 4\nA = {1, 2}\nB = {2, 3, 4}\n", input.Options{}).Instance.Rows(); rows != 4 {
		t.Errorf("a size was read as a universe of %d", rows)
	}
}

func TestTheQuestionKeepsTheFilesWords(t *testing.T) {
	for _, c := range []struct {
		text    string
		options input.Options
		want    problem.Terms
	}{
		{`[{"name": "A", "price": 4, "towns": [1, 2]}]`, input.Options{}, problem.Terms{Sets: `values of "name"`, Elements: `values of "towns"`, Costs: `"price"`}},
		{`{"shifts": [[1, 2], [2]], "shiftCosts": [3, 4], "U": [1, 2]}`, input.Options{}, problem.Terms{Sets: `entries of "shifts"`, Elements: `elements of "U"`, Costs: `"shiftCosts"`}},
		{"A: 1 2\nB: 2 3\n", hitting, problem.Terms{Sets: "members of the lists", Elements: "lists", Demand: "is hit"}},
	} {
		if got := inputtest.Parse(t, c.text, c.options).Terms; got != c.want {
			t.Errorf("%s: %+v", c.text, got)
		}
	}
}
