package store

import (
	"database/sql/driver"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/algo/scp"
)

const (
	stopFailed     = "failed"
	insertSolution = `INSERT INTO solutions VALUES (?1, ?, ?, ?) ON CONFLICT DO NOTHING`
)

// putSolution returns the key of a cover, or nil for no cover.
func (t *txn) putSolution(id int64, cover scp.Cover, cost float64) driver.Value {
	solutions := t.batch(insertSolution, id)
	defer solutions.flush()
	return addSolution(solutions, cover, cost)
}

func addSolution(solutions *batch, cover scp.Cover, cost float64) (key driver.Value) {
	if cover == nil {
		return nil
	}
	text, err := cover.MarshalJSON()
	solutions.fail(err)
	key = digest(text)
	solutions.add(key, cost, string(text))
	return key
}

// putRuns stores runs a table at a time, parents first.
func (t *txn) putRuns(e *Experiment, runs []Run) {
	solutions, keys := t.batch(insertSolution, e.ID), make([]driver.Value, len(runs))
	for k, r := range runs {
		keys[k] = addSolution(solutions, r.Cover, r.Cost)
	}
	solutions.flush()

	chromosomes := t.batch(`INSERT INTO chromosomes VALUES (?1, ?, ?, ?)`, e.ID)
	for _, r := range runs {
		chromosomes.add(int64(r.Generation), int64(r.Slot), nullUnless(r.Scored(), r.Fitness))
	}
	chromosomes.flush()

	t.putGenes(e, runs)

	results := t.batch(`INSERT INTO runs VALUES (?1, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, e.ID)
	for k, r := range runs {
		bounded := r.LowerBound != 0 || r.Stop == algo.StopProof // of a cost of 0, too
		if r.Error != "" {
			r.Stop = stopFailed
		}
		results.add(int64(r.Generation), int64(r.Slot), string(r.Stop), nullUnless(r.Error != "", r.Error), nullUnless(r.Scored(), r.Cost),
			keys[k], nullUnless(bounded, r.LowerBound), r.Evaluations, r.Work, r.Seconds, nullUnless(r.Seed != nil, orZero(r.Seed)))
	}
	results.flush()

	for _, r := range runs {
		t.putTrace(e.ID, r)
	}
}

func (t *txn) putGenes(e *Experiment, runs []Run) {
	byName, names := make([]int, len(e.Genes)), make([]driver.Value, len(e.Genes))
	for k, gene := range e.Genes {
		byName[k], names[k] = k, gene.Name
	}
	slices.SortFunc(byName, func(a, b int) int { return strings.Compare(e.Genes[a].Name, e.Genes[b].Name) })
	genes := t.batch(`INSERT INTO genes VALUES (?1, ?, ?, ?, ?, ?, ?)`, e.ID)
	for _, r := range runs {
		for _, k := range byName {
			value := r.Chromosome[k]
			genes.add(int64(r.Generation), int64(r.Slot), names[k], value, levelOf(&e.Genes[k], value), r.Inactive == nil || !r.Inactive[k])
		}
	}
	genes.flush()
}

// levelOf is the text of a choice, and nil for a gene of another kind.
func levelOf(gene *algo.Gene, value float64) driver.Value {
	if gene.Kind != algo.Choice {
		return nil
	}
	return gene.Format(value)
}

func nullUnless[T int64 | float64 | string](present bool, value T) driver.Value {
	if !present {
		return nil
	}
	return value
}

func (t *txn) putImprovement(id int64, i Improvement) {
	t.exec(`INSERT INTO improvements VALUES (?, ?, ?, ?, ?, ?, ?)`,
		id, i.Evaluations, i.Cost, i.Work, i.Seconds, orNull(i.Generation), orNull(i.Slot))
}
