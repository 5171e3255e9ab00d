package main

import (
	"database/sql"
	"slices"
	"strings"
)

// repeatedTables lists each table that has an experiment_id with its columns, so that a new one is compared too. Only starts depends on the breaks.
const repeatedTables = `
	SELECT s.name, group_concat(iif(c.type = 'ANY', 'quote(t."' || c.name || '")', 't."' || c.name || '"'))
	FROM sqlite_schema s, pragma_table_info(s.name) c
	WHERE s.type = 'table' AND s.name <> 'starts' AND c.name NOT IN ('experiment_id', 'seconds', 'finished_at')
	  AND 'experiment_id' IN (SELECT name FROM pragma_table_info(s.name))
	GROUP BY s.name ORDER BY s.name`

// rowsOf prints what must be the same after a repeat: every table of results, without the times.
func rowsOf(path string) (string, error) {
	db, err := sql.Open("sqlite", path)
	if err != nil {
		return "", err
	}
	defer db.Close()
	queries := []string{
		`SELECT json_array('experiment', instance, variant, r.seed, t.status, t.stop, t.generations_done, t.evaluations, t.work, t.cost, t.solution,
			t.lower_bound, t.spent, t.covered, t.covered_percent, t.start) FROM experiments t JOIN results r ON experiment = id`,
		"SELECT json_array('race', id, budget, importance, status, baseline) FROM races",
		"SELECT json_array('race gene', race_id, chromosome, name, value, active) FROM race_genes",
		"SELECT json_array('race run', race_id, stage, generation, instance_id, chromosome, stop, cost, fitness, cover, work, runner_seed) FROM race_runs",
		"SELECT json_array('finalist', race_id, place, chromosome, excess_percent) FROM race_finalists",
	}
	tables, err := db.Query(repeatedTables)
	if err != nil {
		return "", err
	}
	defer tables.Close()
	for tables.Next() {
		var table, columns string
		if err := tables.Scan(&table, &columns); err != nil {
			return "", err
		}
		queries = append(queries, "SELECT json_array('"+table+"', instance, variant, seed, "+columns+") FROM "+table+" t JOIN named ON experiment = t.experiment_id")
	}
	if err := tables.Err(); err != nil {
		return "", err
	}
	var lines string
	err = db.QueryRow(`WITH named AS MATERIALIZED (SELECT experiment, instance, variant, seed FROM results), every (line) AS (` +
		strings.Join(queries, " UNION ALL ") + `) SELECT coalesce(group_concat(line, char(10)), '') FROM every`).Scan(&lines)
	return strings.Join(slices.Sorted(strings.SplitSeq(lines, "\n")), "\n"), err
}
