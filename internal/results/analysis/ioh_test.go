package analysis

import (
	"strings"
	"testing"
)

func TestIOHGivesEveryCurveWholeAndTwoPointsAtLeast(t *testing.T) {
	db := fixture(t, `UPDATE improvements SET evaluations = 40 WHERE experiment_id = 4; UPDATE experiments SET evaluations = 40 WHERE id = 4`)
	for _, e := range []struct {
		ids          []int64
		label, start string
	}{
		{[]int64{5}, "aco tuning (unverified)", "1:20 2:20 "}, // it ended at its first evaluation
		{[]int64{1, 4}, "aco control", "40:11 45:11 "},        // its first cover came last
		{[]int64{1, 4}, "aco tuning", "1:16 2:16 3:16 "},
	} {
		s, err := Select(t.Context(), db, e.ids)
		if err != nil {
			t.Fatal(err)
		}
		result, err := s.IOH(t.Context(), db, nil)
		if err != nil {
			t.Fatal(err)
		}
		sheet, err := result.Sheet()
		var got string
		for _, row := range sheet.Where("algname", e.label).Rows {
			got += row[0].String() + ":" + row[1].String() + " "
		}
		if err != nil || !strings.HasPrefix(got, e.start) {
			t.Errorf("%s of %v is %q, and should start %q: %v", e.label, e.ids, got, e.start, err)
		}
	}
}
