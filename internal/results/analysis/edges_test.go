package analysis

import (
	"fmt"
	"slices"
	"testing"

	"scplab/internal/fault"
)

func TestEqualWorkIsTheLeastUnderAnyBudget(t *testing.T) {
	for stop, want := range map[string]string{"evaluations": "1.5", "time": "1.5", "target": "4", "proof": "4"} {
		db := fixture(t, `UPDATE experiments SET stop = '`+stop+`' WHERE status = 'done'`)
		answer{"modes", Arguments{"experiments": "[1,4]"}, "\nequal_work\n" + want + "\n" + want}.check(t, db)
	}
}

func TestBackboneIncludesTheEdgeOfItsPercent(t *testing.T) {
	db := fixture(t, `UPDATE experiments SET cost = iif(id = 1, 100, 115)`)
	answer{"backbone", Arguments{"experiments": "[1,2]", "percent": "15"}, `
		position,covers
		2,2
		3,2`}.check(t, db)
}

func TestBackboneOfManyCovers(t *testing.T) {
	db := fixture(t, `CREATE TEMP TABLE copies AS SELECT e.* FROM experiments e, json_each('[0' || replace(hex(zeroblob(4999)), '00', ',0') || ']') WHERE e.id = 9`,
		`UPDATE copies SET id = rowid + 100, seed = rowid + 100, solution = json_array(1, 2 + rowid % 2, rowid + 3)`,
		`INSERT INTO experiments SELECT * FROM copies`, `INSERT INTO solutions SELECT id, solution, cost, solution FROM copies`, `DELETE FROM experiments WHERE id = 9`)
	answer{"backbone", Arguments{"instance": "r"}, "\nposition,in_covers\n1,5000"}.check(t, db)
	answer{"backbone", Arguments{"instance": "r", "share": "0.5"}, "\nposition,in_covers\n1,5000\n2,2500\n3,2500"}.check(t, db)
}

func TestRoundingKeepsSmallGenesAndUnverifiedMedians(t *testing.T) {
	db := fixture(t, `UPDATE genes SET value = value / 1e8`, `UPDATE experiments SET cost = 20.125 WHERE id = 5`)
	answer{"genes", Arguments{"experiments": "[1]"}, `
		gene,mean
		x,0.00000002
		x,0.00000004
		y,
		y,`}.check(t, db)
	answer{"summary", Arguments{"experiments": "[5]"}, "\nmedian\n20.125"}.check(t, db)
}

// The digests of the earlier and the later warm start are in one order on p, and in the other on q.
func TestTwoWarmStartsAreNumberedAlikeOnEveryInstance(t *testing.T) {
	db := fixture(t, `UPDATE experiments SET generations = 2 WHERE id = 8`,
		`INSERT INTO warm_starts VALUES (1, 'a', '[]', '[]'), (2, 'b', '[]', '[]'), (6, 'd', '[]', '[]'), (8, 'c', '[]', '[]')`)
	s, err := Select(t.Context(), db, []int64{1, 2, 6, 8})
	var got []string
	for _, series := range s.Series {
		got = append(got, fmt.Sprint(series.IDs(), series.Label))
	}
	if slices.Sort(got); err != nil || !slices.Equal(got, []string{"[1]aco tuning", "[2]aco tuning #2", "[6]aco tuning", "[8]aco tuning #2"}) {
		t.Errorf("the series are %q: %v", got, err)
	}
	answer{"ranks", Arguments{"experiments": "[1,2,6,8]"}, `
		variant,mean_rank,instances
		aco tuning g2,1,2
		aco tuning g2 #2,2,2`}.check(t, db)
	// The second does not stand in for a variant that is missing.
	answer{"ranks", Arguments{"experiments": "[1,2,7]"}, "\ninstances\n0\n0\n0"}.check(t, db)
}

func TestAListOfIdsIsChecked(t *testing.T) {
	if _, err := Sheet(t.Context(), fixture(t), nil, "summary", Arguments{"experiments": "1,2"}); !fault.IsInput(err) {
		t.Error(err)
	}
}
