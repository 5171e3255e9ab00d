package store

import (
	"strings"
	"testing"
)

func TestRunsAreExportedWithoutSorting(t *testing.T) {
	query, parameters := selectRuns([]int64{2, 1}, []string{"ants"})
	var plan []struct {
		ID, Parent, NotUsed int
		Detail              string
	}
	must(t, create(t).query(t.Context(), &plan, `EXPLAIN QUERY PLAN `+query, parameters[0], parameters[1]))
	for _, step := range plan {
		if strings.Contains(step.Detail, "TEMP B-TREE") || strings.HasPrefix(step.Detail, "SCAN") && !strings.Contains(step.Detail, "json_each") {
			t.Errorf("the export has the step %q", step.Detail)
		}
	}
}
