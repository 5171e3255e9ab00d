package lists_test

import (
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func TestListsAreReadAsPeopleWriteThem(t *testing.T) {
	const plain, priced = "1:[0 1 2] 1:[1 3] 1:[2 3 4]", "7:[0 1 2] 9.5:[1 3] 8:[2 3 4]"
	for text, want := range map[string]string{
		"A: a, b, c\nB: b, d # small\nC: c, d, e\n":                                                   plain,
		"U = {1, 2, ..., 5}\nA = {1, 2, 3}\nB = {2, 4}\nC = {3, 4, 5}\n":                              plain,
		"A: 1-3\nB: 2, 4\nC: 3-5\nOptimal: 2\n":                                                       plain,
		"X = {1..5}\nS1 = {1, 2, 3}\nS2 = {2, 4}\nS3 = {3, 4, 5}\n":                                   plain,
		"Depot,Town 1,Town 2,Town 3\nNorth,a,b,c\nSouth,b,d,\nWest,c,d,e\n":                           plain,
		"3\n1 2 3 0\n2 4 0\n3 4 5 0\n":                                                                plain,
		"Ann: a, b, c\nMax: b, d\nMin: c, d, e\n":                                                     plain,
		"A ($1,200): x, y\nB ($950): y\n":                                                             "1200:[0 1] 950:[1]",
		"A: 7, 01-05, 9\nB: 01-05\n":                                                                  "1:[0 1 2] 1:[0]",
		"sep=;\nA: a; b; c\nB: b; d\nC: c; d; e\n":                                                    plain,
		"A: (1,2), (3,4)\nB: (3,4), (5,6)\n":                                                          "1:[0 1] 1:[1 2]",
		"A = (1,2)\nB = (2)\n":                                                                        "1:[0 1] 1:[1]",
		"A: x\nA: y\nB: y\n":                                                                          "1:[0 1] 1:[1]",
		"sets:\n  A: [1, 2]\n  B: [2]\ncosts:\n  B: 3\n  A: 4\n":                                      "4:[0 1] 3:[1]",
		`{"A": [1, 2], "B": [2], "solution": ["A"]}`:                                                  "1:[0 1] 1:[1]",
		`[{"name": "A", "cost": 4, "covers": ["x", "y"]}, {"name": "B", "cost": 3, "covers": ["y"]}]`: "4:[0 1] 3:[1]",
		`{"id": "A", "cost": 4, "items": [1, 2]}` + "\n" + `{"id": "B", "cost": 3, "items": [2]}`:     "4:[0 1] 3:[1]",
		`[{"set": "A", "element": 1}, {"set": "B", "element": 2}, {"set": "A", "element": 2}]`:        "1:[0 1] 1:[1]",
		"Set Cost Elements\nA $7 1 2 3\nB $9.5 2 4\nC $8 3 4 5\nTotal $24.5\n":                        priced,
		"S1 1 2 3\nS2 2 4\nS3 3 4 5\n":                                                                plain,
		"North,a,b,c\nSouth,b,d,\nWest,c,d,e\n":                                                       plain,
		"5\n3\n1 2 3\n2 4\n3 4 5\n":                                                                   plain,
		"3 5\n3 1 2 3\n2 2 4\n3 3 4 5\n":                                                              plain,
		"[[1, 2, 3], [2, 4], [3, 4, 5]]":                                                              plain,
		"U = set(range(5))\nS = [{0, 1, 2}, {1, 3}, {2, 3, 4}]\nw = [7, 9.5, 8]\n":                    priced,
		"A (7): a b c\nB (9.5): b d\nC (8): c d e\n":                                                  priced,
		"5 3\n7 9.5 8\n1 2 3\n2 4\n3 4 5\n":                                                           priced,
		"5\n3\n1 2 3\n7\n2 4\n9.5\n3 4 5\n8\n":                                                        priced,
		`{"sets": {"A": [1, 2, 3], "B": [2, 4], "C": [3, 4, 5]}, "costs": [7, 9.5, 8]}`:               priced,
	} {
		t.Run(text, func(t *testing.T) {
			if file := inputtest.Parse(t, text, input.Options{}); inputtest.Describe(file) != want {
				t.Errorf("read as %s: %s", file.Layout, inputtest.Describe(file))
			}
		})
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"size or cost":    {Text: "5 3\n3 0 1 2\n2 1 3\n3 2 3 4\n", Cause: "--input-format sized-sets"},
		"no order":        {Text: "1 2 3\n2 4\n5 1 3\n", Cause: "give --input-format sets"},
		"cost or element": {Text: "9 1 2 3 0\n7 2 4 0\n8 1 3 4 0\n", Cause: "--input-format cost-sets"},
		"name or cost":    {Text: "7: 1 2\n3: 2 3\n", Cause: "cost-sets"},
		"repeated key":    {Text: `{"A": [1], "A": [2]}`, Cause: "already"},
		"repeated name":   {Text: "A: a, b\nA: c\n", Cause: "already"},
		"huge range":      {Text: "A: 1..99999999\nB: 1, 2\n", Cause: "limit"},
		"settings":        {Text: "host: example\nport: 8080\ndebug: true\n", Cause: "settings"},
		"XML":             {Text: "<?xml version=\"1.0\"?>\n<a b=\"1\">\n<c d=\"1\"/>\n<c d=\"1\"/>\n", Cause: "XML"},
		"deep":            {Text: `{"A": ` + strings.Repeat("[", 40), Cause: "nest"},
		"two costs":       {Text: `[{"set": "A", "item": 1, "cost": 1}, {"set": "A", "item": 2, "cost": 2}]`, Cause: "another cost"},
		"damaged cost":    {Text: "Set,Cost,Item 1,Item 2\nA,n/a,p,q\nB,2,q,\n", Cause: "expected a cost"},
		"two currencies":  {Text: "A ($1): x, y\nB (€2): y\n", Cause: "€2"},
		"stranger":        {Text: "U = {1, 4}\nA = {1, 2, 3}\n", Cause: "no set covers"},
		"rent":            {Text: `{"sets": [[1, 2], [2]], "rent": [3, 4]}`, Cause: "give --cost-column rent"},
		"short numbering": {Text: "1 3 4\n2 1 4 5\n3 2 4\n", Cause: "give --input-format named-sets"},
		"U or a set":      {Text: "U: a, b\nV: b, c\nW: c, d\n", Cause: `like "V"`},
		"wrong size":      {Text: "4 4\n2 3 4\n2 1 3\n3 1 2 4\n3 1 4\n", Cause: "line 5"},
	})
}

// forms has the sets {1, 2} and {2, 3, 4} in each form. Where there are costs, they are 7 and 9.
var forms = map[string]string{
	"sets": "1 2\n2 3 4\n", "counted-sets": "4 2\n1 2\n2 3 4\n", "universe-sets": "1 2 3 4\n1 2\n2 3 4\n",
	"named-sets": "8 1 2\n5 2 3 4\n", "sized-sets": "2 1 2\n3 2 3 4\n", "named-sized-sets": "A 2 1 2\nB 3 2 3 4\n",
	"cost-sets": "7 1 2\n9 2 3 4\n", "sets-cost": "1 2 7\n2 3 4 9\n", "cost-sized-sets": "7 2 1 2\n9 3 2 3 4\n",
	"named-cost-sets": "A 7 1 2\nB 9 2 3 4\n", "named-sets-cost": "A 1 2 7\nB 2 3 4 9\n",
	"named-cost-sized-sets": "A 7 2 1 2\nB 9 3 2 3 4\n", "json": "[[1, 2], [2, 3, 4]]",
}

func TestEveryFormCanBeNamed(t *testing.T) {
	for layout, text := range forms {
		want := "1:[0 1] 1:[1 2 3]"
		if strings.Contains(layout, "cost") {
			want = "7:[0 1] 9:[1 2 3]"
		}
		if got := inputtest.Describe(inputtest.Parse(t, text, input.Options{Layout: layout})); got != want {
			t.Errorf("%s: read as %s", layout, got)
		}
	}
}

func TestTransposeMakesEachListAnElement(t *testing.T) {
	for _, text := range []string{"x: A, B\ny: B, C\n", "x: A\nx: B\ny: B\ny: C\n", `{"x": ["A", "B"], "y": ["B", "C"]}`} {
		file := inputtest.Parse(t, text, input.Options{Transpose: true})
		if got := inputtest.Describe(file); got != "1:[0] 1:[0 1] 1:[1]" || file.ColumnNames[2] != "C" {
			t.Errorf("%q: read as %s, %v", text, got, file.ColumnNames)
		}
	}
}

func TestFlagsNameTheKeysOfRecords(t *testing.T) {
	const records = `[{"town": "x", "depot": "A", "rent": 4}, {"town": "y", "depot": "A", "rent": 4}, {"town": "y", "depot": "B", "rent": 3}]`
	options := input.Options{SetColumn: "depot", ElementColumn: "town", CostColumn: "rent"}
	if got := inputtest.Describe(inputtest.Parse(t, records, options)); got != "4:[0 1] 3:[1]" {
		t.Errorf("read as %s", got)
	}
	for _, options := range []input.Options{{SetColumn: "depot"}, {CostColumn: "rent"}} {
		if _, err := input.Parse("f", []byte(`{"A": [1, 2], "B": [2]}`), options); err == nil || !strings.Contains(err.Error(), "-column") {
			t.Errorf("%+v names no key, but the error is %v", options, err)
		}
	}
}

func TestLongRangesAreWrittenOut(t *testing.T) {
	if rows := inputtest.Parse(t, "A: 1..2000\nB: 1500..3000\n", input.Options{}).Instance.Rows(); rows != 3000 {
		t.Errorf("%d elements", rows)
	}
}

func TestDoubtfulListsAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"S1: 1 2\nS2: 2 3\nv = 2\n": `"v" on line 3 is read as a set`,
		"A: a b c\nB: b, d\n":       `"a b c" on line 1 is read as one element`,
		"A: x and y\nB: y and z\n":  `"and" on line 1 is read as a name`,
		"A: 1:3\nB: 3:5\n":          `"1:3" on line 1 is read as one element`,
		"A: 1 2\nB: 3\nX: 1 2 3\n":  "has every element",
	} {
		if notes := strings.Join(inputtest.Parse(t, text, input.Options{}).Notes, "\n"); !strings.Contains(notes, want) {
			t.Errorf("%q: the notes are %s", text, notes)
		}
	}
}

// FuzzLists checks that a file is refused, or has a name for each set and element or for none.
func FuzzLists(f *testing.F) {
	for layout, text := range forms {
		f.Add(text, layout, false)
		f.Add(text, "", true)
	}
	for _, text := range []string{
		"U = {1, 2, ..., 4}\nA (2): 1..3\nB = {3, 4}, 5\n", "sets:\n A:\n - x\ncosts:\n A: 1\n", "n,e1,e2\nA,x,y\nB,y\n", "p ds 3 1\n1 2\n",
		`[{"set": "A", "cost": 1, "item": 1}]`, "U = range(2)\nS = {'a': {0, 1}}\nw = [2]\n", "3\n1 2 0\n2 0\n3 0\n",
		"Set,Item,Need\nA,x,1\nB,,1\n", "k = 1\n1 2\nneed 1 1\n", "A: 1\ndemand:\n 1: 1\n", `{"sets": [[1]], "o": {"k": 1}, "w": {"1": 2}}`,
	} {
		f.Add(text, "", false)
	}
	f.Fuzz(func(t *testing.T, text, layout string, transpose bool) {
		file, err := input.Parse("f", []byte(text), input.Options{Layout: layout, Transpose: transpose})
		if err != nil {
			return
		}
		if in := file.Instance; file.ColumnNames != nil && len(file.ColumnNames) != in.Columns() || file.RowNames != nil && len(file.RowNames) != in.Rows() {
			t.Fatalf("%d and %d names for %d rows and %d columns", len(file.RowNames), len(file.ColumnNames), in.Rows(), in.Columns())
		}
	})
}

func TestManyAscendingLinesOfOneLengthAreSets(t *testing.T) {
	file := inputtest.Parse(t, strings.Repeat("1 3 5 7 9\n2 4 6 8 10\n", 5), input.Options{})
	if in := file.Instance; file.Layout != "sets" || in.Rows() != 10 || in.Columns() != 10 {
		t.Errorf("read as %s: %s", file.Layout, inputtest.Describe(file))
	}
}
