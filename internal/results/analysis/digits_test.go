package analysis

import (
	"fmt"
	"testing"
)

// costing gives experiments 1 to 3, which are one variant, a cost each, and finishes the third.
func costing(a, b, c string) []string {
	return []string{
		fmt.Sprintf(`UPDATE experiments SET status = 'done', stop = 'budget', cost = CASE id WHEN 1 THEN %s WHEN 2 THEN %s ELSE %s END WHERE id <= 3`, a, b, c),
		`UPDATE instances SET best_known = ` + a,
	}
}

func TestFiguresKeepTheirDigitsAtAnyScaleAndShowNoNoise(t *testing.T) {
	for want, costs := range map[string][3]string{
		"0.0000002,0.0000002,0.0000001,100":                {"1e-7", "2e-7", "3e-7"},
		"2e-200,2e-200,1e-200,100":                         {"1e-200", "2e-200", "3e-200"},
		"0.2,0.2,0.1,100":                                  {"0.1", "0.2", "0.3"},
		"0.1,0.1,0,0":                                      {"0.1", "0.1", "0.1"},
		"1000.1,1000.1,0.1,0.01":                           {"1000", "1000.1", "1000.2"},
		"100000000000001,100000000000001,1,0.000000000001": {"1e14", "100000000000001", "100000000000002"},
		"0.12345678901234566,0.12345678901234566,0,0":      {"0.12345678901234566", "0.12345678901234566", "0.12345678901234566"},
	} {
		db := fixture(t, costing(costs[0], costs[1], costs[2])...)
		answer{"summary", Arguments{"experiments": "[1,2,3]"}, "\nmean,median,sd,mean_percent\n" + want}.check(t, db)
	}
}

func TestTinyCostsAreRankedAndReached(t *testing.T) {
	db := fixture(t, `UPDATE experiments SET cost = cost / 1e9`, `UPDATE improvements SET cost = cost / 1e9`, `UPDATE instances SET best_known = best_known / 1e9`)
	some := Arguments{"experiments": "[1,2,4]"}
	answer{"ranks", some, "\nmean_rank\n1\n2"}.check(t, db)
	answer{"modes", some, "\nmean,mean_at_equal_work,place\n0.000000011,0.000000011,1\n0.000000012,0.000000017,2"}.check(t, db)
	answer{"time-to-target", Arguments{"experiments": "[1]", "percent": "20"}, "\ntarget,evaluations\n0.000000012,12"}.check(t, db)
	answer{"backbone", Arguments{"experiments": "[1,4]", "percent": "10"}, "\nposition,covers\n1,2\n2,2"}.check(t, db)
}

func TestEqualMeansTieWhateverTheirSums(t *testing.T) {
	db := fixture(t, append(costing("0.1", "0.2", "0.3"), `UPDATE experiments SET cost = 0.2 WHERE id = 4`)...)
	answer{"ranks", Arguments{"experiments": "[1,2,3,4]"}, "\nmean_rank\n1.5\n1.5"}.check(t, db)
}

func TestOnlyAProofHasNoGap(t *testing.T) {
	db := fixture(t, `UPDATE experiments SET cost = 1e9, lower_bound = 1e9 - id + 1`)
	var gaps [2]float64
	rows, err := db.Results(t.Context(), []int64{1, 2}, []string{"gap_percent"})
	if err != nil {
		t.Fatal(err)
	}
	defer rows.Close()
	for k := 0; rows.Next() && err == nil; k++ {
		err = rows.Scan(&gaps[k])
	}
	if err != nil || rows.Err() != nil || gaps != [2]float64{0, 1e-7} {
		t.Error(gaps, err)
	}
}
