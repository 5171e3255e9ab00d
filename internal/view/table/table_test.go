package table

import (
	"strings"
	"testing"

	"scplab/internal/results/tabular"
)

func printed(t *testing.T, table tabular.Table, format Format, width int) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, table, format, width); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextStaysTextAndNumbersStayExact(t *testing.T) {
	table := tabular.New([]string{"name", "cost"},
		[]tabular.Cell{tabular.Text("=1+1"), tabular.Float(557.44)}, []tabular.Cell{tabular.Text("<script>"), tabular.Float(-0.000001)},
		[]tabular.Cell{tabular.Text("a_b%|"), tabular.Float(123456789012345)}, []tabular.Cell{tabular.Text(`o'brien, "x"`), {}})
	for format, want := range map[Format]string{
		CSV: "name,cost\n'=1+1,557.44\n<script>,-0.000001\na_b%|,123456789012345\n\"o'brien, \"\"x\"\"\",\n",
		JSON: `[
{"name":"=1+1","cost":557.44},
{"name":"<script>","cost":-0.000001},
{"name":"a_b%|","cost":123456789012345},
{"name":"o'brien, \"x\"","cost":null}
]
`,
		Markdown: `| name | cost |
| --- | ---: |
| =1+1 | 557.44 |
| &lt;script&gt; | -0.000001 |
| a\_b%\| | 123456789012345 |
| o'brien, "x" |  |
`,
	} {
		if got := printed(t, table, format, 100); got != want {
			t.Errorf("%s:\n%s", format, got)
		}
	}
}

func TestPlainFitsAndLosesNothing(t *testing.T) {
	columns := []string{"id", "same", "first_long_column", "second_long_column", "flags"}
	row := func(id int) []tabular.Cell {
		return []tabular.Cell{tabular.Int(id), tabular.Text("shared\x1b"), tabular.Int(100 + id), tabular.Int(200 + id), tabular.Text("--gene alpha=1 --gene beta=2 --gene gamma=3")}
	}
	for _, table := range []tabular.Table{tabular.New(columns, row(1)), tabular.New(columns, row(1), row(2))} {
		out := printed(t, table, Plain, 42)
		for line := range strings.Lines(out) {
			if len(line) > 43 || strings.Contains(line, "\x1b") {
				t.Errorf("the line %q is too long, or drives the terminal", line)
			}
		}
		for _, want := range append(columns, "shared", "101", "201", " \\\n", "--gene gamma=3") {
			if !strings.Contains(out, want) {
				t.Errorf("%q is missing from:\n%s", want, out)
			}
		}
	}
}

func TestTheFooterTellsValuesFromEmptyColumns(t *testing.T) {
	row := func(id int) []tabular.Cell {
		return []tabular.Cell{tabular.Int(id), tabular.Text(strings.Repeat("x", 50+id)), tabular.Text("a-longer-pilot"), {}}
	}
	out := printed(t, tabular.New([]string{"id", "name", "study", "generations"}, row(1), row(2)), Plain, 60)
	if !strings.HasSuffix(out, "\nThe same in every row: study = a-longer-pilot.\nEmpty in every row: generations.\n") {
		t.Error(out)
	}
}

func TestATinyPValueIsRoundedLikeAnyOther(t *testing.T) {
	for _, p := range []float64{7.066071930388932e-18, 1e-16, 1e-5} {
		sheet := tabular.Sheet{Columns: []string{"p", "cost"}, Rows: [][]tabular.Cell{{tabular.Float(p), tabular.Float(p)}}}
		columns := Layout{Title: "Tests."}.Arrange(sheet).Columns
		if rounded, exact := columns[0].Entries[0].Text, columns[1].Entries[0].Text; rounded != "<0.0001" || exact != tabular.Float(p).String() {
			t.Errorf("%v is %s as a p-value, and %s as a cost", p, rounded, exact)
		}
	}
}
