package store

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/wording"
)

// Imported is the solver, and the reason to stop, of an experiment whose one run was made elsewhere.
const Imported = "imported"

// ImportedRun is a run that was made elsewhere. Its method, instance and seed identify it within a study.
// It is for scplab's own use.
type ImportedRun struct {
	// Where names its file and line, for errors.
	Where   string
	Problem *Problem
	Method  string
	// Seed, unless SeedKnown, is only its place among the runs of its method on its instance.
	Seed      int64
	SeedKnown bool
	Cost      float64
	// Evaluations, Seconds and Cover are nil if they are not known. The caller has verified the cover.
	Evaluations, Seconds *float64
	Cover                scp.Cover
	Trace                algo.Trace
	// Improvements are those of a trace that has evaluations. Their seconds are NaN if it has none.
	Improvements []algo.Improvement
}

// ImportRuns stores runs as experiments that are done, all or none. A run that is there already gains what it lacked,
// and anything that contradicts it is an error. It reports for each run whether it is new, and whether it changed anything.
// It is for scplab's own use.
func (s *Store) ImportRuns(ctx context.Context, origin Origin, study string, runs []ImportedRun) (added, changed []bool, err error) {
	added, changed = make([]bool, len(runs)), make([]bool, len(runs))
	err = s.write(ctx, func(t *txn) {
		problems, methods := map[*Problem]placed{}, map[string]bool{}
		for k, r := range runs {
			at, ok := problems[r.Problem]
			if !ok {
				at.instance, at.source = t.putProblem(r.Problem)
				problems[r.Problem] = at
			}
			if !methods[r.Method] {
				t.checkMethod(study, r)
			}
			methods[r.Method] = true
			added[k], changed[k] = t.importRun(origin, study, at, r)
		}
	})
	return added, changed, err
}

func (r ImportedRun) options() string { return "method=" + r.Method }

// checkMethod refuses a new method whose name is the label of another variant.
func (t *txn) checkMethod(study string, r ImportedRun) {
	var other int64
	if t.get(&other, `
		SELECT id FROM experiments WHERE study = ?1 AND label = ?2
		AND NOT EXISTS (SELECT 1 FROM experiments WHERE study = ?1 AND solver = 'imported' AND options = ?3)`, study, r.Method, r.options()) {
		t.fail(inputErrorf("%s: %q is the label of another variant in the study %q, that of experiment %d: "+
			`give these runs another name, as with --method "{method} (old)", or another --study`, r.Where, r.Method, study, other))
	}
}

func (t *txn) importRun(origin Origin, study string, at placed, r ImportedRun) (added, changed bool) {
	const sameVariant = ` FROM experiments WHERE (instance_id, study, settings_hash) = (?, ?, ?)`
	hash := digest([]byte(Imported + " " + r.Method))
	var seeded bool
	if t.get(&seeded, `SELECT given ->> 'seed' IS NOT NULL`+sameVariant, at.instance, study, hash) && seeded != r.SeedKnown {
		t.fail(inputErrorf("%s: runs of %q on %s cannot be matched with those in the study %q, since only one of the two has seeds: "+
			"delete the stored ones and import all together, or use another --study", r.Where, r.Method, r.Problem.Name, study))
	}
	var stored struct {
		ID    int64
		Given jsonText[given]
	}
	if !t.get(&stored, `SELECT id, given`+sameVariant+` AND seed = ?`, at.instance, study, hash, r.Seed) {
		stored.ID, stored.Given.V, added = t.insertImported(origin, study, hash, at, r), given{Cost: r.Cost}, true
	}
	old, now := stored.Given.V, givenOf(r)
	if difference := now.contradiction(old); difference != "" {
		advice := "If it is another run, give it another seed"
		if !r.SeedKnown {
			advice = "Runs without seeds are matched by their order, so put new ones below the old in one file"
		}
		t.fail(inputErrorf("%s: this run of %q on %s is experiment %d, but %s. Nothing was imported. %s. "+
			"To replace it, first %s", r.Where, r.Method, r.Problem.Name, stored.ID, difference, advice, wording.Hint(t.name, "delete", "--experiment", fmt.Sprint(stored.ID))))
	}
	if changed = added || now.addsTo(old); changed {
		t.completeImported(stored.ID, old, now, r)
	}
	return added, changed
}

// insertImported stores a run's cost alone. It takes the label that its variant has by now.
func (t *txn) insertImported(origin Origin, study, hash string, at placed, r ImportedRun) (id int64) {
	t.get(&id, `
		INSERT INTO experiments (id, study, instance_id, source_id, seed, settings_hash, options, cost, version, command, label,
			solver, mode, population, pxover, pmut, penalty, fct, gene_bounds, warm_start, generations, generations_done, status, stop, platform)
		VALUES (`+nextExperimentID+`, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9,
			coalesce((SELECT label FROM experiments WHERE (`+variantColumns+`) = (?1, 'imported', 'single', ?6) AND label IS NOT NULL), ?10),
			'imported', 'single', 1, 0, 0, 'none', 0, '[]', 0, 1, 1, 'done', 'imported', 'unknown') RETURNING id`,
		study, at.instance, at.source, r.Seed, hash, r.options(), r.Cost, origin.Version, origin.Command, r.Method)
	t.exec(`INSERT INTO generations VALUES (?1, 1, 1, 1, ?2, ?2, ?2, 0, NULL, NULL)`, id, r.Cost)
	t.exec(`INSERT INTO chromosomes VALUES (?, 1, 1, ?)`, id, r.Cost)
	t.exec(`INSERT INTO runs (experiment_id, generation, slot, stop, cost, evaluations, work, seconds) VALUES (?, 1, 1, 'imported', ?, 0, 0, 0)`, id, r.Cost)
	return id
}

// completeImported adds what a stored run lacks. A total that no line has given is the trace's.
func (t *txn) completeImported(id int64, old, now given, r ImportedRun) {
	if old.Cover == "" && r.Cover != nil {
		t.putBest(id, r.Problem.Instance, r.Cover, r.Cost)
	}
	if old.Trace == "" {
		t.putTrace(id, Run{Generation: 1, Slot: 1, Result: algo.Result{Trace: r.Trace}})
		for _, step := range r.Improvements {
			step.Seconds = knownSeconds(&step.Seconds)
			t.putImprovement(id, Improvement{Improvement: step, Generation: 1, Slot: 1})
		}
	}
	all := old.with(now)
	var traced struct{ Evaluations, Seconds *float64 }
	t.get(&traced, `SELECT max(evaluations) AS evaluations, max(seconds) AS seconds FROM traces WHERE experiment_id = ?`, id)
	evaluations := orZero(cmp.Or(all.Evaluations, traced.Evaluations))
	if orZero(traced.Evaluations) > evaluations {
		t.fail(inputErrorf("%s: the run has %.0f evaluations, but its trace reaches %.0f", r.Where, evaluations, *traced.Evaluations))
	}
	t.exec(`UPDATE experiments SET given = ?, evaluations = ?, seconds = ? WHERE id = ?`,
		asJSON(all), int64(evaluations), knownSeconds(cmp.Or(all.Seconds, traced.Seconds)), id)
	t.exec(`UPDATE runs SET (solution, evaluations, seconds) = (SELECT solution, evaluations, seconds FROM experiments WHERE id = ?1) WHERE experiment_id = ?1`, id)
}

// knownSeconds keeps 0 for a time that is not known, since the columns take no NULL. A time given as 0 becomes a picosecond.
func knownSeconds(seconds *float64) float64 {
	if seconds == nil || math.IsNaN(*seconds) {
		return 0
	}
	return max(*seconds, 1e-12)
}
