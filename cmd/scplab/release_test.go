package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"scplab/internal/results/analysis"
	"scplab/internal/testkit"
)

// The files testdata/release-N.* were made by scripts/release-database.sh for the release that brought format N, and are never made again after it.

// released returns each release's file with some ending, the oldest first.
func released(t *testing.T, ending string) []string {
	paths, err := filepath.Glob("testdata/release-*" + ending)
	if err != nil || len(paths) == 0 {
		t.Fatal("no released file", err)
	}
	return paths
}

// holdings are what the released databases have from some format on, each as the FROM clause of a query that finds it.
var holdings = []struct {
	format     int
	what, from string
}{
	{1, "a done experiment of each solver", "(SELECT count(DISTINCT solver) AS n FROM experiments WHERE status = 'done') WHERE n >= 3"},
	{1, "a generation that was cut short", "pending_runs"},
	{1, "a planned warm start", "experiments WHERE status = 'planned' AND warm_start"},
	{2, "a tree with open nodes", unfinishedMemory + " AND kind = 'open'"},
	{2, "an unfinished limit of evaluations", "experiments WHERE evaluation_limit > evaluations AND status <> 'done'"},
	{2, "an experiment of two revisions", "experiments WHERE revision > first_revision"},
	{2, "a tested race", "finalist_results WHERE test_pairs > 0"},
	{2, "an unfinished race", "races JOIN race_runs ON id = race_id WHERE status = 'unfinished' AND stop IS NOT NULL"},
	{2, "a race from a scenario, with failed runs", "races JOIN race_runs ON id = race_id WHERE solver = 'exec' AND error IS NOT NULL"},
	{2, "notes", "experiments e, races r WHERE e.note IS NOT NULL AND r.note IS NOT NULL"},
	{2, "required and forbidden sets", "sources WHERE required IS NOT NULL AND forbidden IS NOT NULL"},
	{2, "imported results", "published"},
	{2, "a deleted id", "deleted"},
	{3, "needs", "questions WHERE asked ->> 'most_need' > 1"},
	{3, "copies", "solutions WHERE json_array_length(cover) > (SELECT count(DISTINCT value) FROM json_each(cover))"},
	{3, "an exact cover", "questions JOIN experiments USING (instance_id) WHERE asked ->> 'exact' AND cost IS NOT NULL"},
	{3, "each kind of limit", "(SELECT count(DISTINCT asked ->> 'limit') AS n FROM questions) WHERE n >= 3"},
	{3, "an infeasible question", "experiments WHERE stop = 'infeasible'"},
	{3, "coordinates on the globe and on a plane", "places a, places b WHERE a.globe AND NOT b.globe"},
	{3, "elements that were left out or not wanted", "sources a, sources b WHERE a.left_out IS NOT NULL AND b.unwanted > 0"},
	{3, "shared names", "shared_names"},
	{3, "alternatives", "alternatives WHERE rank > 1"},
	{3, "a plan to start from", "experiments WHERE start IS NOT NULL"},
	{3, "a chosen breeding", "experiments WHERE breeding IS NOT NULL"},
	{3, "a labelled single run with measures", "experiments JOIN traces ON id = experiment_id WHERE mode = 'single' AND label IS NOT NULL AND measures <> '{}'"},
	{3, "a runner's trace", "experiments JOIN traces ON id = experiment_id WHERE solver = 'exec'"},
	{3, "imported runs with covers and traces", "experiments JOIN traces ON id = experiment_id WHERE solver = 'imported' AND solution IS NOT NULL"},
	{3, "an unfinished proof with cuts", cutsInMemory},
	{3, "an unfinished question", "questions JOIN experiments USING (instance_id) JOIN memory ON id = experiment_id WHERE status <> 'done'"},
	{3, "an unfinished runner with its state", stateInMemory},
}

const (
	statefulRunner = "release-runner.sh"

	unfinishedMemory = "memory JOIN experiments ON id = experiment_id WHERE status <> 'done'"
	cutsInMemory     = unfinishedMemory + " AND kind IN ('clique', 'local', 'conflict', 'half')"
	stateInMemory    = unfinishedMemory + " AND length(state) > 0"
)

// lasting lists what no resume may lose or change.
const lasting = `
	SELECT json_array('run', experiment_id, generation, slot, cost, work) AS line FROM runs
	UNION ALL SELECT json_array('race run', race_id, stage, generation, instance_id, chromosome, cost) FROM race_runs WHERE stop IS NOT NULL
	UNION ALL SELECT json_array('experiment', id, study, note, label) FROM experiments
	UNION ALL SELECT json_array('trace', experiment_id, generation, slot, line, cost, measures) FROM traces
	UNION ALL SELECT json_array('alternative', experiment_id, rank, cover) FROM alternatives
	UNION ALL SELECT json_array('race', id, study, note) FROM races
	UNION ALL SELECT json_array('published', source, method, instance, best) FROM published`

func TestReleasedDatabasesOpenWhole(t *testing.T) {
	t.Parallel()
	for k, path := range released(t, ".db") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			f, format := newFolder(t), k+1
			f.copyIn(path, "scplab.db")
			checks := []string{"SELECT '-' AS lacking"} // a row that shows that the query ran
			for _, h := range holdings {
				if h.format <= format {
					checks = append(checks, "SELECT '"+strings.ReplaceAll(h.what, "'", "''")+"' WHERE NOT EXISTS (SELECT 1 FROM "+h.from+")")
				}
			}
			if lacking := f.column("lacking", "sql", strings.Join(checks, " UNION ALL ")); len(lacking) != 1 {
				t.Errorf("it lacks %q", lacking)
			}
			for _, a := range analysis.All() {
				line := "query " + a.Name + " --format csv"
				if !a.OfRaces() {
					line += " --param instance=weighted"
				}
				if strings.Count(f.run(line), "\n") < 2 && a.IfEmpty == "" && (format > 1 || !a.OfRaces()) {
					t.Errorf("%s gives no rows", a.Name)
				}
			}
			f.run("export coverage")
			f.run("verify")
			if format > 1 && !testkit.Thorough() {
				return // its unfinished proofs take seconds
			}

			before := f.column("line", "sql", lasting)
			if format >= 3 {
				f.copyIn("testdata/"+statefulRunner, statefulRunner)
				f.run("resume --study stateful --launcher sh --runner " + statefulRunner)
			}
			f.run("resume")
			f.run("verify")
			after := f.column("line", "sql", lasting)
			if lost := slices.DeleteFunc(slices.Clone(before), func(line string) bool { return slices.Contains(after, line) }); len(before) == 0 || len(lost) > 0 {
				t.Errorf("of its %d rows, resuming lost or changed %v", len(before), lost)
			}
			if statuses := f.column("status", "sql", "SELECT status FROM experiments UNION SELECT status FROM races"); !slices.Equal(statuses, []string{"done"}) {
				t.Errorf("after resuming, its experiments and races are %v", statuses)
			}
		})
	}
}
