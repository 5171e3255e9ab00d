package analysis

import (
	"slices"
	"testing"
)

// The correlation ratio is the root of R² in R's lm(rank(cost) ~ factor(level)).
func TestChoicesAreNotNumbers(t *testing.T) {
	for _, position := range []string{"value % 3", "(value + 1) % 3"} { // their order must not matter
		db := fixture(t, `DELETE FROM genes WHERE name = 'y'`,
			`UPDATE genes SET level = char(97 + value % 3), value = `+position+` WHERE name = 'x'`)
		answer{"genes", nil, `
			generation,level,runs,share,low,mean,high
			1,a,2,0.3333333333,,,
			1,b,3,0.5,,,
			1,c,1,0.1666666667,,,
			2,a,1,0.25,,,
			2,b,1,0.25,,,
			2,c,2,0.5,,,`}.check(t, db)
		answer{"sensitivity", nil, `
			gene,correlation,runs,correlation_ratio,levels,best_level
			x,,10,0.510184345,3,a`}.check(t, db)
	}
}

func TestBestsSayWhatTheyMix(t *testing.T) {
	db := fixture(t, `UPDATE experiments SET study = 't' WHERE id IN (1, 8)`)
	answer{"best", onP, `
		mode,cost,study,studies,variants
		tuning,10,t,2,2
		control,11,s,1,1`}.check(t, db)
	answer{"wide", nil, `
		instance,aco_tuning,study,studies,variants
		p,10,aco_control: s; aco_tuning: t,2,2
		q,5,s,2,2
		r,,s,1,1`}.check(t, db)
	answer{"backbone", Arguments{"percent": "10"}, `
		instance,position,studies
		p,1,2
		p,2,2
		q,3,1
		r,1,1`}.check(t, db)
}

func TestEveryAnalysisCountsFailedRuns(t *testing.T) {
	db := fixture(t,
		`INSERT INTO generations VALUES (4, 1, 3, 1, 11, 11.5, 11.5, 0, 0, '')`,
		`INSERT INTO chromosomes VALUES (4, 1, 1, 11.5), (4, 1, 2, NULL), (4, 1, 3, NULL)`,
		`INSERT INTO genes SELECT 4, 1, slot, 'x', slot, NULL, 1 FROM chromosomes WHERE experiment_id = 4`,
		`INSERT INTO runs SELECT 4, 1, slot, iif(slot = 1, 'budget', 'failed'), iif(slot = 1, NULL, 'crashed'), fitness - 0.5, NULL, NULL, 1, 0.5, 0, NULL
		 FROM chromosomes WHERE experiment_id = 4`,
		`INSERT INTO questions (instance_id, asked, matrix, family) VALUES (1, '{"limit":"share","amount":100,"weight":3}', '', '')`)
	for _, a := range slices.DeleteFunc(All(), Analysis.OfRaces) {
		for want, ids := range map[string][]int64{"2": {4}, "0": {1, 2, 3}} {
			sheet, err := Sheet(t.Context(), db, ids, a.Name, nil)
			if err != nil || !sheet.Has("failed_runs") {
				t.Fatalf("%s has the columns %v: %v", a.Name, sheet.Columns, err)
			}
			switch a.Name {
			case "literature": // what was imported has no runs
				sheet = sheet.Where("origin", "run")
			case "methods":
				sheet = sheet.Where("source", "")
			}
			if marked := len(sheet.Where("failed_runs", want).Rows); marked < len(sheet.Rows) || marked == 0 && want != "0" {
				t.Errorf("%s of %v should count %s failed runs: %v", a.Name, ids, want, sheet.Rows)
			}
			if shown := slices.Contains(Concise(sheet).Columns, "failed_runs"); len(sheet.Rows) > 0 && shown != (want != "0") {
				t.Errorf("%s with %s failed runs shows the column: %v", a.Name, want, shown)
			}
		}
	}
}

func TestTwoRevisionsNeverShareAFigure(t *testing.T) {
	for change, label := range map[string]string{"revision = 2, first_revision = 2": "revision=2", "revision = 2": "revision=1+2"} {
		db, both := fixture(t, `UPDATE experiments SET `+change+` WHERE id = 2`), Arguments{"experiments": "[1,2]"}
		// Together, two experiments that share nothing give the rows of each alone.
		for name, column := range map[string]string{
			"summary": "mean", "robustness": "mean_fitness", "modes": "mean", "convergence": "mean", "generations": "mean_fitness",
			"genes": "mean", "sensitivity": "correlation", "time-to-target": "share", "settings": "experiments", "chromosomes": "fitness",
		} {
			figures := func(ids ...int64) (texts []string) {
				sheet, err := Sheet(t.Context(), db, ids, name, nil)
				if err != nil {
					t.Fatal(err)
				}
				for _, row := range sheet.Rows {
					texts = append(texts, sheet.Cell(row, column).String())
				}
				return texts
			}
			if together, apart := figures(1, 2), slices.Concat(figures(1), figures(2)); !slices.Equal(together, apart) {
				t.Errorf("%s gives %v together, and %v apart", name, together, apart)
			}
		}
		answer{"ranks", both, "\nvariant,mean_rank\naco tuning revision=1 g2,1\naco tuning " + label + " g2,2"}.check(t, db)
		answer{"settings", both, "\nrevision\n1\n2"}.check(t, db)
		answer{"best", both, "\ncost,revision,revisions\n10,1,2"}.check(t, db)
		answer{"wide", both, "\naco_tuning,revisions\n10,2"}.check(t, db)
		// Tests and plots join series of one label, even on different instances.
		s, err := Select(t.Context(), db, []int64{2, 6})
		if want := []string{"aco tuning revision=1", "aco tuning " + label}; err != nil || !slices.Equal(s.Labels(), want) {
			t.Errorf("the labels are %q: %v", s.Labels(), err)
		}
	}
}
