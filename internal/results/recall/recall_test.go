package recall

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/results/answer"
	"scplab/store"
)

// of is a memory on two elements and three sets, which cost 2, 3 and 4. The last covers both.
func of(t *testing.T, records ...algo.Record) Memory {
	var columns scp.Lists
	for _, rows := range [][]int32{{0}, {1}, {0, 1}} {
		columns.Append(rows...)
	}
	in, err := scp.Ask(2, columns, scp.Costs{Units: []int64{2, 3, 4}}, scp.Question{})
	if err != nil {
		t.Fatal(err)
	}
	e := store.Experiment{Rows: 2, Columns: 3}
	e.Genes = []algo.Gene{{Name: "rate"}, {Name: "search", Kind: algo.Choice, Low: 1, High: 2, Levels: []string{"walk", "dive", "swap"}}}
	return Memory{answer.Answer{Experiment: e, Instance: in, Source: store.Source{ColumnNames: []string{"a", "b", "c"}, RowNames: []string{"x", "y"}}}, records}
}

func TestEachKindIsTold(t *testing.T) {
	for _, c := range []struct {
		record algo.Record
		want   string
	}{
		{algo.Record{Kind: "elite", Columns: scp.Cover{0, 1}}, "1 cover, the best found, at a cost of 5."},
		{algo.Record{Kind: "trails", Columns: scp.Cover{0, 2}, Numbers: []float64{0.5, 12}}, `on 2 of the 3 sets. The strongest: "c" (12), "a" (0.5).`},
		{algo.Record{Kind: "weights", Numbers: []float64{1, 1234}}, `"y" (1234), "x" (1).`},
		{algo.Record{Kind: "open", Columns: scp.Cover{2, 0}, Numbers: []float64{3, 1, 1, 0}}, `2 decisions, on "a", "c".`},
		{algo.Record{Kind: "gains", Columns: scp.Cover{1}, Numbers: []float64{9, 2, 9, 3}}, `"b" (5)`},
		{algo.Record{Kind: "choice", Numbers: []float64{2, 1, 1, 0, 3}}, "search=swap"},
		{algo.Record{Kind: "aim", Numbers: []float64{1, 0.25, 0.1, 0}}, "rate at 25%"},
		{algo.Record{Kind: "state", Numbers: []float64{4}, State: []byte("pack\n 1 2\n")}, "(cost 4) left it: 10 bytes: pack 1 2"},
		{algo.Record{Kind: "state", State: []byte(strings.Repeat("é", 500))}, "1,000 bytes, which begin: éé"},
		{algo.Record{Kind: "state", State: []byte{0x80, 4, 0}}, "3 bytes that are not text."},
		{algo.Record{Kind: "trails", Columns: scp.Cover{0}}, `1 record of the kind "trails", with 1 set and 0 numbers, which`},
		{algo.Record{Kind: "hunch", Numbers: []float64{1, 2}}, `1 record of the kind "hunch", with 0 sets and 2 numbers, which`},
	} {
		if got := of(t, c.record).Sentences(); len(got) != 1 || !strings.Contains(got[0], c.want) {
			t.Errorf("%s is told as %q, without %q", c.record.Kind, got, c.want)
		}
	}
}

func TestCoversHaveTheirCostsAndDifferences(t *testing.T) {
	var got []string
	for _, row := range of(t, algo.Record{Kind: "walk", Columns: scp.Cover{0}}, algo.Record{Kind: "elite", Columns: scp.Cover{2}},
		algo.Record{Kind: "elite", Columns: scp.Cover{0, 1}}).Covers().Rows {
		got = append(got, fmt.Sprint(row))
	}
	want := []string{`[elite 4 1 "c"]`, `[elite 5 2 The first, with "a", "b"; without "c"]`, `[walk  1 Not a valid cover, so it is passed over. The first, with "a"; without "c"]`}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnEditedRecordOfAnyShapeGetsASentence(t *testing.T) {
	for _, topic := range topics {
		for _, kind := range topic.kinds {
			for _, columns := range []scp.Cover{nil, {-1}, {99, 0}} {
				for n := range 10 {
					m := of(t, algo.Record{Kind: kind, Columns: columns, Numbers: slices.Repeat([]float64{2}, n)})
					if m.Covers(); len(m.Sentences()) != 1 {
						t.Errorf("%v is told as %q", m.Records, m.Sentences())
					}
				}
			}
		}
	}
}
