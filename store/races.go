package store

import (
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
)

// Race is one search for a solver's best setting over a set of instances, with all that it has stored.
type Race struct {
	ID     int64
	Study  string
	Seed   int64
	Solver string
	// Revision is its solver's.
	Revision int
	Penalty  Penalty
	Runner   *Runner `db:"-"`
	Genes    []algo.Gene
	// Instances are in order of hash.
	Instances []RaceInstance
	// Budget is the most training runs that it may have.
	Population, Budget int
	// Chromosomes are the distinct ones. Runs and finalists count them from 1.
	Chromosomes []RaceChromosome
	// Runs are in order of stage, with training first, and then of generation, instance and chromosome.
	Runs []RaceRun
	// Finalists, best first, and the share of each gene in Importance are there once the budget is used.
	Finalists  []Finalist
	Importance []float64
}

// RaceInstance is an instance that a race trains or tests on.
type RaceInstance struct {
	Stage      Stage
	Name, Hash string
	SourceID   int64
	// Layout is that of the file that a runner gets.
	Layout string
}

// RaceChromosome is a value for each gene, and whether its condition leaves it out.
type RaceChromosome struct {
	Values   algo.Chromosome
	Inactive []bool
}

// Stage is a part of a race.
type Stage string

// The stages.
const (
	Train Stage = "train"
	Test  Stage = "test"
)

// RaceRun is one run of a race. Its Stop is empty until it has ended.
type RaceRun struct {
	Stage                  Stage
	Generation, Chromosome int
	Instance, InstanceHash string
	SourceID               int64
	Stop                   algo.Stop
	Error                  string
	Cost, Fitness          *float64
	Cover                  scp.Cover `db:"-"`
	Work, Seconds          float64
	// Seed, if not nil, is the one that a runner was called with.
	Seed *int64
}

// Finalist is one of a race's best chromosomes.
type Finalist struct {
	Chromosome int
	// Excess estimates by how many percent its fitness is above the winner's. It is nil if a training run's fitness was not positive.
	Excess *float64
}

// Race reads a race from one snapshot of the database.
func (s *Store) Race(ctx context.Context, id int64) (*Race, error) {
	tx, err := s.db.BeginTxx(ctx, nil)
	if err != nil {
		return nil, s.Explain(err)
	}
	defer tx.Rollback() //nolint:errcheck // it only read
	read := func(dest any, query string) {
		if err == nil {
			err = s.Explain(retryWhileBusy(ctx, nil, func() error { return tx.SelectContext(ctx, dest, query, id) }))
		}
	}
	var heads []struct {
		Race
		Bounds  jsonText[[]algo.Gene]
		Shares  jsonText[[]float64]
		Program jsonText[*Runner]
	}
	if read(&heads, `
		SELECT id, study, seed, solver, revision, penalty, population, budget, gene_bounds AS bounds, importance AS shares, runner AS program
		FROM races WHERE id = ?`); err != nil {
		return nil, err
	} else if len(heads) == 0 {
		return nil, inputErrorf("%s has no race %d", s.name, id)
	}
	race := &heads[0].Race
	race.Genes, race.Importance, race.Runner = heads[0].Bounds.V, heads[0].Shares.V, heads[0].Program.V
	var genes []raceGeneRow
	var runs []struct {
		RaceRun
		Columns jsonText[scp.Cover]
	}
	read(&race.Instances, `
		SELECT stage, name, hash, source_id AS sourceid, coalesce(layout, '') AS layout
		FROM race_instances JOIN instances i ON i.id = instance_id WHERE race_id = ? ORDER BY hash`)
	read(&genes, `SELECT chromosome, name, value, active FROM race_genes WHERE race_id = ? ORDER BY chromosome`)
	read(&race.Finalists, `SELECT chromosome, excess_percent AS excess FROM race_finalists WHERE race_id = ? ORDER BY place`)
	read(&runs, `
		SELECT stage, generation, chromosome, i.name AS instance, i.hash AS instancehash, source_id AS sourceid, coalesce(stop, '') AS stop,
			coalesce(error, '') AS error, cost, fitness, cover AS columns, work, seconds, runner_seed AS seed
		FROM race_runs JOIN instances i ON i.id = instance_id WHERE race_id = ? ORDER BY stage DESC, generation, i.hash, chromosome`)
	for _, row := range runs {
		row.Cover = row.Columns.V
		race.Runs = append(race.Runs, row.RaceRun)
	}
	if err == nil && !race.assemble(genes) {
		err = fmt.Errorf("race %d of %s lacks some of its chromosomes' genes", id, s.name)
	}
	return race, err
}

type raceGeneRow struct {
	Chromosome int
	Name       string
	Value      float64
	Active     bool
}

// assemble puts the chromosomes together, and reports whether all that are referred to are whole.
func (r *Race) assemble(rows []raceGeneRow) bool {
	n := len(r.Genes)
	if n == 0 || len(rows)%n != 0 {
		return false
	}
	for own := range slices.Chunk(rows, n) {
		c := RaceChromosome{make(algo.Chromosome, n), make([]bool, n)}
		for _, row := range own {
			k := slices.IndexFunc(r.Genes, func(g algo.Gene) bool { return g.Name == row.Name })
			if k < 0 || row.Chromosome != len(r.Chromosomes)+1 {
				return false
			}
			c.Values[k], c.Inactive[k] = row.Value, !row.Active
		}
		r.Chromosomes = append(r.Chromosomes, c)
	}
	known := func(number int) bool { return number >= 1 && number <= len(r.Chromosomes) }
	return !slices.ContainsFunc(r.Runs, func(run RaceRun) bool { return !known(run.Chromosome) }) &&
		!slices.ContainsFunc(r.Finalists, func(f Finalist) bool { return !known(f.Chromosome) })
}
