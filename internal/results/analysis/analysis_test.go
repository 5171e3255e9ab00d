package analysis

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"scplab/internal/view/table"
	"scplab/store"
)

// fixture is the database of testdata, after some changes.
func fixture(t *testing.T, changes ...string) *store.Store {
	t.Helper()
	path := filepath.Join(t.TempDir(), "fixture.db")
	db, err := store.Create(t.Context(), path, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { db.Close() })
	raw, errOpen := sql.Open("sqlite", path)
	text, errRead := os.ReadFile("testdata/fixture.sql")
	_, err = raw.Exec(string(text) + strings.Join(changes, ";"))
	if err := errors.Join(errOpen, errRead, err, raw.Close()); err != nil {
		t.Fatal(err)
	}
	return db
}

// answer is some columns of an analysis, as CSV.
type answer struct {
	name      string
	arguments Arguments
	want      string
}

func (a answer) check(t *testing.T, db *store.Store) {
	t.Helper()
	ids, err := db.Select(t.Context(), store.Filter{})
	if err != nil {
		t.Fatal(err)
	}
	sheet, err := Sheet(t.Context(), db, ids, a.name, a.arguments)
	if err != nil {
		t.Fatal(err)
	}
	want := strings.ReplaceAll(a.want, "\t", "")[1:] + "\n"
	header, _, _ := strings.Cut(want, "\n")
	var got strings.Builder
	if err := table.Write(&got, sheet.Pick(strings.Split(header, ",")...).Table(), table.CSV, 0); err != nil || got.String() != want {
		t.Errorf("%s gave\n%swant\n%s%v", a.name, got.String(), want, err)
	}
}

var onP = Arguments{"instance": "p"}

// answers were worked out on paper; the correlation is SciPy's spearmanr.
var answers = []answer{
	{"best", onP, `
		mode,cost,percent_above,experiment,status,evaluations_to_best,experiments
		tuning,10,0,1,done,35,4
		control,11,10,4,done,2,1`},
	{"summary", onP, `
		mode,generations,seeds,best,mean,median,sd,hits,best_percent,mean_percent,evaluations_to_best,best_found_seconds,unfinished,verification
		control,2,1,11,11,11,,0,10,10,2,0.2,0,verified
		tuning,2,2,10,12,12,2.828427125,1,0,20,21.5,0.35,1,verified
		tuning,1,1,20,20,20,,0,100,100,1,0.1,0,unverified`},
	{"summary", Arguments{"experiments": "[3]"}, `
		seeds,best,mean,median,worst,unfinished
		0,,,,,1`},
	{"summary", Arguments{"experiments": "[1,2,3]"}, `
		best,worst
		10,14`},
	{"races", Arguments{"racing": "[1,2]"}, `
		status
		done
		running`},
	{"settings", onP, `
		mode,generations,experiments,unfinished,first_seed,last_seed,repeatable
		control,2,1,0,1,1,1
		tuning,1,1,0,4,4,1
		tuning,2,3,1,1,3,1`},
	{"robustness", Arguments{"experiments": "[1,2,3]"}, `
		pxover,pmut,seeds,best_found,calls,mean_fitness,sd_fitness,unfinished
		0.5,0.5,2,10,30,14.5,2.618614683,1`},
	{"wide", nil, `
		instance,best_known,ss_tuning,aco_tuning,aco_control,unfinished
		p,10,,10,11,1
		q,,,5,5,0
		r,,,,1,0`},
	{"convergence", Arguments{"experiments": "[1,2,3,4]"}, `
		variant,evaluations,seeds,best,mean,worst,unfinished
		aco control g2,2,1,11,11,11,0
		aco control g2,4,1,11,11,11,0
		aco tuning g2,1,2,16,17,18,1
		aco tuning g2,2,2,16,17,18,1
		aco tuning g2,5,2,16,17,18,1
		aco tuning g2,10,2,14,15,16,1
		aco tuning g2,20,2,12,13,14,1
		aco tuning g2,40,2,10,12,14,1`},
	{"modes", onP, `
		mode,generations,seeds,best,mean,work,equal_work,mean_at_equal_work,place,unfinished
		control,2,1,11,11,1.5,1.5,11,1,0
		tuning,2,2,10,12,3.5,1.5,17,2,1
		tuning,1,1,20,20,2,1.5,20,3,0`},
	{"generations", nil, `
		generation,seeds,best_cost,best_fitness,mean_fitness,sd_fitness,diversity,unfinished
		1,3,11,12.833333333333,14.5,1.666666667,0.3,1
		2,2,10,12.5,13.5,1,0.2,0`},
	{"genes", nil, `
		gene,generation,runs,low,mean,high,one_in,unfinished
		x,1,6,1,2.8333333333333,6,1,1
		x,2,4,2,3.5,5,1,1
		y,1,6,,,,1,1
		y,2,4,,,,1,1`},
	{"genes", Arguments{"experiments": "[1]", "runs": "2"}, `
		gene,generation,runs,mean,one_in
		x,1,2,2,2
		y,1,2,,2`},
	{"chromosomes", Arguments{"limit": "2"}, `
		experiment,generation,slot,cost,fitness,status,flags
		1,2,2,10,10.5,done,'--gene x=5 --gene y='it'\''s'
		3,1,1,11,11.5,unfinished,'--gene x=4 --gene y='it'\''s'`},
	{"sensitivity", nil, `
		gene,correlation,runs
		x,-0.6563498948,10
		y,,10`},
	{"time-to-target", Arguments{"experiments": "[1,2,3]", "percent": "20"}, `
		target,experiment,reached,evaluations,seconds,share,experiments,status
		12,3,1,1,0.05,0.3333333333,3,unfinished
		12,1,1,12,0.2,0.6666666667,3,done
		12,2,0,,,0.6666666667,3,done`},
	{"ranks", nil, `
		variant,mean_rank,first_places,instances,left_out,unfinished
		aco control g2,1.25,2,2,1,0
		aco tuning g2,1.75,1,2,0,1
		aco tuning g1,3,0,2,0,0`},
	{"ranks", Arguments{"imported": "mean", "experiments": "[1,2,3,4]"}, `
		variant,mean_rank,instances,left_out,source,ranked_by
		aco control g2,1,1,0,,mean
		new (imported),2,1,0,A,mean
		aco tuning g2,3,1,0,,mean
		old (imported),,0,1,B,mean`},
	{"ranks", Arguments{"imported": "best", "experiments": "[1,2,3,4]"}, `
		variant,mean_rank,ranked_by
		aco tuning g2,1.5,best
		new (imported),1.5,best
		aco control g2,3,best
		old (imported),4,best`},
	{"literature", Arguments{"instance": "q", "source": "A"}, `
		best_known,origin,best,best_percent
		4,run,5,25
		4,run,7,75
		4,run,5,25
		4,imported,6,50`},
	{"literature", Arguments{"experiments": "[1,2,3]"}, `
		instance,best_known,method,origin,seeds,best,mean,best_percent,mean_percent,source,unfinished
		p,10,aco tuning g2,run,2,10,12,0,20,,1
		p,10,new,imported,30,10,11.5,0,15,A,
		p,10,old,imported,,12,,20,,B,`},
	{"methods", Arguments{"experiments": "[1,2,3]"}, `
		method,position,seeds,best,mean,worst,sd,rpd,cv,source,unfinished
		aco tuning g2,1,2,10,12,14,2.828427125,0,23.57022604,,1
		new,2,30,10,11.5,,,0,,A,
		old,3,,12,,,,20,,B,`},
	{"methods", Arguments{"experiments": "[1,2,3]", "evaluations": "10"}, `
		method,best,mean,worst,rpd,time
		aco tuning g2,14,15,16,40,`},
	{"memory", nil, `
		experiment,kind,records,columns,numbers
		4,elite,2,5,0
		4,trails,1,1,1`},
	{"backbone", Arguments{"percent": "10"}, `
		instance,column,position,in_covers,covers,best_cost
		p,north,1,2,2,10
		p,east,2,2,2,10
		q,2,3,2,2,5
		r,1,1,1,1,1`},
	{"races", nil, `
		race,status,runs,budget,train_instances,test_instances,winner,test_percent,test_pairs,failed_runs
		1,done,8,8,1,1,kind=a pinned=1 x=2.5,-15,2,2
		2,interrupted,1,8,1,0,,,,0`},
	{"finalists", nil, `
		race,place,chromosome,runs,failed_runs,excess_percent,test_percent,test_cost_percent,test_pairs,test_wins,test_losses,genes
		1,1,3,3,0,0,-15,-15.27777778,2,1,1,kind=a pinned=1 x=2.5
		1,2,4,2,1,12.5,,,,,,kind=a pinned=1`},
	{"importance", nil, `
		race,gene,percent,winner
		1,kind,75,a
		1,x,25,2.5`},
	{"narrowing", Arguments{"races": "[1]", "stretches": "2"}, `
		gene,first_generation,last_generation,runs,low,lower_quartile,median,upper_quartile,high,level,share
		kind,1,2,3,,,,,,b,0.75
		kind,1,2,1,,,,,,a,0.25
		kind,3,4,4,,,,,,a,1
		x,1,2,4,1,1,2.5,5,5,,
		x,3,4,2,2.5,2.5,2.5,2.5,2.5,,`},
	{"narrowing", Arguments{"races": "[2]"}, `
		gene,runs,median,level
		kind,1,,b
		x,1,5,`},
}

func TestAnalysesAgreeWithAnswersWorkedOutApart(t *testing.T) {
	db := fixture(t)
	untested := All()
	for _, answer := range answers {
		untested = slices.DeleteFunc(untested, func(a Analysis) bool { return a.Name == answer.name })
		t.Run(answer.name, func(t *testing.T) { answer.check(t, db) })
	}
	for _, a := range slices.DeleteFunc(untested, func(a Analysis) bool { return a.Name == "tradeoff" }) { // see tradeoff_test.go
		t.Errorf("%s has no answer here", a.Name)
	}
}

func TestAnalysesRunAsTheyStandInTheSQLiteShell(t *testing.T) {
	if _, err := exec.LookPath("sqlite3"); err != nil {
		t.Skip("sqlite3 is not installed")
	}
	// The shell sees only what is in the file, so the copy is brought to the current format.
	path := filepath.Join(t.TempDir(), "example.db")
	example, err := os.ReadFile("../../../scplab.db.example")
	if err := errors.Join(err, os.WriteFile(path, example, 0o644)); err != nil {
		t.Fatal(err)
	}
	if db, err := store.Create(t.Context(), path, nil); err != nil || db.Close() != nil {
		t.Fatal("the copy cannot be migrated:", err)
	}
	for _, a := range All() {
		shell := exec.Command("sqlite3", "-readonly", "-bail", path)
		shell.Stdin = strings.NewReader(a.SQL)
		if out, err := shell.CombinedOutput(); err != nil || len(out) == 0 && a.IfEmpty == "" {
			t.Errorf("%s: %v: %.200s", a.Name, err, out)
		}
	}
}

func TestLabelsNameBudgetsOnlyIfTheyDiffer(t *testing.T) {
	db := fixture(t)
	for want, ids := range map[string][]int64{
		"aco control|aco tuning":                                  {1, 3, 4},
		"aco control g2|aco tuning g1 (unverified)|aco tuning g2": {1, 3, 4, 5},
	} {
		if s, err := Select(t.Context(), db, ids); err != nil || strings.Join(s.Labels(), "|") != want || s.Unfinished != 1 {
			t.Errorf("the labels are %q, with %d unfinished: %v", s.Labels(), s.Unfinished, err)
		}
	}
}

func TestQueriesAndSeriesAgreeAtAnyEffort(t *testing.T) {
	db, ids := fixture(t), []int64{1, 2}
	whole, err := Select(t.Context(), db, ids)
	if err != nil {
		t.Fatal(err)
	}
	for by, amounts := range map[Effort][]float64{Evaluations: {1, 9, 12, 1000}, Seconds: {1e-6, 0.2, 0.3, 99}, Work: {1e-6, 1.5, 3, 99}} {
		for _, amount := range amounts {
			want := ""
			if s, err := whole.Until(t.Context(), db, At{by, amount}); err == nil {
				want = fmt.Sprint((s.Series[0].Done[0].Cost + s.Series[0].Done[1].Cost) / 2)
			}
			for _, name := range []string{"summary", "methods"} {
				sheet, err := Sheet(t.Context(), db, ids, name, Arguments{string(by): fmt.Sprint(amount)})
				if err != nil || sheet.Cell(sheet.Rows[0], "mean").String() != want {
					t.Errorf("%s at %s=%v should have the mean %q: %v, %v", name, by, amount, want, sheet.Rows, err)
				}
			}
		}
	}
}
