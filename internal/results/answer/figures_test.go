package answer

import (
	"strings"
	"testing"

	"scplab/algo/scp"
	"scplab/store"
)

func TestABoundUnderALimitIsToldAsTheMostThatCanBeCovered(t *testing.T) {
	a := Answer{Experiment: store.Experiment{Asked: &store.Asked{Limit: scp.Budget, Amount: 9, Weight: 100.3, Weighted: true}}, Cost: 30.3, Bound: new(20.1)}
	if got := a.Verdict(); !strings.Contains(got, "covers more than 80.2 (79.96%), so a better one could cover at most 10.2 more") {
		t.Error(got)
	}
	sheet, err := Summary([]Answer{a}).Sheet()
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(sheet.Columns, " "); !strings.HasPrefix(got, "experiment instance sets spent covered") || strings.Contains(got, "cost") || strings.Contains(got, "saving") {
		t.Errorf("the summary has the columns %s", got)
	}
}
