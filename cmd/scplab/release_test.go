package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"scplab/internal/results/analysis"
)

// The files testdata/release-N.* were made by scripts/release-database.sh for the release that brought format N, and are never made again.

// released returns each release's file with some ending, the oldest first.
func released(t *testing.T, ending string) []string {
	paths, err := filepath.Glob("testdata/release-*.db")
	if err != nil || len(paths) == 0 {
		t.Fatal("no released database", err)
	}
	for k, path := range paths {
		paths[k] = strings.TrimSuffix(path, ".db") + ending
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
	{2, "a tree with open nodes", "memory JOIN experiments ON id = experiment_id WHERE kind = 'open' AND status <> 'done'"},
	{2, "an unfinished limit of evaluations", "experiments WHERE evaluation_limit > evaluations AND status <> 'done'"},
	{2, "an experiment of two revisions", "experiments WHERE revision > first_revision"},
	{2, "a tested race", "finalist_results WHERE test_pairs > 0"},
	{2, "an unfinished race", "races JOIN race_runs ON id = race_id WHERE status = 'unfinished' AND stop IS NOT NULL"},
	{2, "a race from a scenario, with failed runs", "races JOIN race_runs ON id = race_id WHERE solver = 'exec' AND error IS NOT NULL"},
	{2, "notes", "experiments e, races r WHERE e.note IS NOT NULL AND r.note IS NOT NULL"},
	{2, "required and forbidden sets", "sources WHERE required IS NOT NULL AND forbidden IS NOT NULL"},
	{2, "imported results", "published"},
	{2, "a deleted id", "deleted"},
}

// lasting lists what no resume may lose or change.
const lasting = `
	SELECT json_array('run', experiment_id, generation, slot, cost, work) AS line FROM runs
	UNION ALL SELECT json_array('race run', race_id, stage, generation, instance_id, chromosome, cost) FROM race_runs WHERE stop IS NOT NULL
	UNION ALL SELECT json_array('experiment', id, study, note) FROM experiments
	UNION ALL SELECT json_array('race', id, study, note) FROM races
	UNION ALL SELECT json_array('published', source, method, instance, best) FROM published`

func TestReleasedDatabasesOpenWhole(t *testing.T) {
	t.Parallel()
	for k, path := range released(t, ".db") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			f, format := newFolder(t), k+1
			f.copyIn(path, "scplab.db")
			for _, h := range holdings {
				if h.format <= format && len(f.column("found", "sql", "SELECT 1 AS found FROM "+h.from+" LIMIT 1")) == 0 {
					t.Errorf("it lacks %s", h.what)
				}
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

			before := f.column("line", "sql", lasting)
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
