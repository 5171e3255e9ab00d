package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
)

// Results returns some columns of the view results, with the status that each
// experiment truly has. "cover" is a column too.
func (s *Store) Results(ctx context.Context, ids []int64, columns []string) (*sql.Rows, error) {
	_, abandoned, err := s.claimed(ctx)
	if err != nil {
		return nil, err
	}
	list := make([]string, len(columns))
	for k, column := range columns {
		switch column {
		case "status":
			list[k] = `iif(status = 'running' AND experiment IN (SELECT value FROM json_each(:abandoned)), 'interrupted', status) AS status`
		case "cover":
			list[k] = `(SELECT cover FROM best_covers b WHERE b.experiment = r.experiment) AS cover`
		default:
			list[k] = "r." + quoteName(column)
		}
	}
	return s.Query(ctx, `SELECT `+strings.Join(list, ", ")+` FROM results r WHERE `+chosen+` ORDER BY experiment`,
		ExperimentsParameter(ids), sql.Named("abandoned", asJSON(notNil(abandoned))))
}

func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

var runColumns = []string{
	"experiment", "study", "instance", "solver", "mode", "seed", "generation", "slot", "status", "stop", "cost", "verification",
	"fitness", "lower_bound", "evaluations", "work", "seconds", "error",
}

// ExportRuns returns a row a run, with a column a gene. A gene that shares its
// name with another column gets the prefix gene_.
func (s *Store) ExportRuns(ctx context.Context, ids []int64) (*sql.Rows, error) {
	var names []string
	err := s.query(ctx, &names, `
		SELECT g.value ->> 'name' AS name
		FROM (SELECT DISTINCT gene_bounds, solver FROM experiments WHERE id`+listed+`), json_each(gene_bounds) g
		ORDER BY solver, g.key, name`, asJSON(ids))
	if err != nil {
		return nil, err
	}
	query, parameters := selectRuns(ids, setOf(names).list)
	return s.Query(ctx, query, parameters...)
}

// selectRuns begins with the table experiments, so that the rows come in order. Given only the
// view, SQLite would sort them all in a temporary file before it gave the first.
func selectRuns(ids []int64, genes []string) (query string, parameters []sql.NamedArg) {
	list, taken := slices.Clone(runColumns), slices.Clone(runColumns)
	taken = append(taken, "label", "runner_seed")
	parameters = []sql.NamedArg{ExperimentsParameter(ids)}
	for k, name := range genes {
		column := name
		for slices.Contains(taken, column) {
			column = "gene_" + column
		}
		taken = append(taken, column)
		list = append(list, fmt.Sprintf(`(
			SELECT coalesce(level, value) FROM genes g
			WHERE (g.experiment_id, g.generation, g.slot, g.name) = (r.experiment, r.generation, r.slot, :gene%d) AND active
		) AS %s`, k, quoteName(column)))
		parameters = append(parameters, sql.Named(fmt.Sprint("gene", k), name))
	}
	list = append(list, `(SELECT label FROM experiments WHERE id = r.experiment) AS label`,
		`(SELECT runner_seed FROM runs c WHERE (c.experiment_id, c.generation, c.slot) = (r.experiment, r.generation, r.slot)) AS runner_seed`)
	return `SELECT ` + strings.Join(list, ", ") + ` FROM (SELECT id FROM experiments) CROSS JOIN run_results r ON experiment = id
		WHERE id IN (SELECT value FROM json_each(:experiments)) ORDER BY id, generation, slot`, parameters
}

// ExportGenerations returns a row a finished generation.
func (s *Store) ExportGenerations(ctx context.Context, ids []int64) (*sql.Rows, error) {
	return s.Query(ctx, `
		SELECT experiment, study, instance, solver, mode, seed, generation, slots, scored, best_cost, verification,
		       best_fitness, mean_fitness, sd_fitness, diversity, g.finished_at, label
		FROM results CROSS JOIN generations g ON g.experiment_id = experiment
		WHERE `+chosen+` AND slots IS NOT NULL ORDER BY experiment, generation`, ExperimentsParameter(ids))
}

// ExportImprovements returns a row for each new best of each experiment.
func (s *Store) ExportImprovements(ctx context.Context, ids []int64) (*sql.Rows, error) {
	return s.Query(ctx, `
		SELECT experiment, study, instance, solver, mode, seed, generation, slot, i.cost, verification,
		       i.evaluations, iif(solver = 'imported', NULL, round(i.work, 9)) AS work,
		       iif(solver = 'imported' AND i.seconds = 0, NULL, round(i.seconds, 6)) AS seconds, label
		FROM results CROSS JOIN improvements i ON i.experiment_id = experiment
		WHERE `+chosen+` ORDER BY experiment, i.evaluations`, ExperimentsParameter(ids))
}

// BestCover is the best cover of an instance, and where it came from.
type BestCover struct {
	Experiment int64
	Draft
	Figures scp.Figures
}

// BestCovers returns, for each instance, the cheapest cover of the given experiments.
func (s *Store) BestCovers(ctx context.Context, ids []int64) ([]BestCover, error) {
	var rows []struct {
		Experiment int64
		coverRow
		scp.Figures
	}
	err := s.query(ctx, &rows, `
		SELECT experiment, best.cost, cover, sets, spent, covered, covered_percent AS coveredpercent FROM (
			SELECT experiment, b.cost, cover, row_number() OVER (PARTITION BY instance_id ORDER BY b.cost, experiment) AS place
			FROM best_covers b JOIN experiments ON id = experiment WHERE `+chosen+`
		) best CROSS JOIN results USING (experiment) WHERE place = 1 ORDER BY experiment`, ExperimentsParameter(ids))
	covers := make([]BestCover, len(rows))
	for k, row := range rows {
		covers[k] = BestCover{Experiment: row.Experiment, Draft: row.draft(), Figures: row.Figures}
	}
	return covers, err
}
