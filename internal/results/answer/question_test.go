package answer

import (
	"strings"
	"testing"

	"scplab/algo/scp"
	"scplab/store"
)

func TestQuestion(t *testing.T) {
	towns := store.Terms{Sets: `values of "site"`, Elements: `values of "town"`, Demand: "is within 8", Costs: `"rent"`}
	for _, c := range []struct {
		source        store.Source
		rows, columns int
		want          string
	}{
		{store.Source{}, 200, 1000, `the 1,000 sets, so that each of the 200 elements is covered at least once.`},
		{store.Source{Terms: towns}, 2994, 400,
			`the 400 values of "site", so that each of the 2,994 values of "town" is within 8 at least once, with costs from "rent".`},
		{store.Source{Terms: towns, Unwanted: 5, LeftOut: []string{"Far"}}, 1, 1,
			`the one value of "site", so that the one wanted value of "town" that can be covered (out of 7) is within 8 at least once, with costs from "rent".`},
		{store.Source{Terms: store.Terms{Sets: "vertices", Elements: "vertices", UnitCosts: true}, Unwanted: 1234566}, 1, 1234567,
			`the 1,234,567 vertices, so that the one wanted vertex (out of 1,234,567) is covered at least once, with every cost 1.`},
		{store.Source{FirstNumber: 1, Required: scp.Cover{0, 2}}, 5, 4,
			`the 4 sets, so that each of the 3 elements is covered at least once. It must include set 1, set 3.`},
		{store.Source{ColumnNames: []string{"A", "B\n"}, Required: scp.Cover{0}, Forbidden: scp.Cover{1}}, 3, 2,
			`the 2 sets, so that each of the 2 elements is covered at least once. It must include "A", and must not include "B\n".`},
	} {
		if got := Question(c.source, nil, c.rows, c.columns); got != "The cover is chosen from "+c.want {
			t.Errorf("got  %s\nwant … %s", got, c.want)
		}
	}
}

func TestSummaryHasTheQuestion(t *testing.T) {
	a := Answer{Experiment: store.Experiment{Rows: 3, Columns: 2}, Source: store.Source{Terms: store.Terms{Elements: "edges"}}}
	sheet, err := Summary([]Answer{a}).Sheet()
	if err != nil {
		t.Fatal(err)
	}
	if got := sheet.Rows[0][len(sheet.Columns)-1].String(); !strings.Contains(got, "the 2 sets, so that each of the 3 edges") {
		t.Errorf("the summary ends with %q", got)
	}
}
