package store

import (
	"context"
	"fmt"

	"scplab/algo"
	"scplab/algo/scp"
)

// Claim is the right to run an experiment. One process holds it at a time.
// It is for scplab's own use.
type Claim struct {
	Experiment
	// Draft is the best cover of an earlier, interrupted start, if no finished generation has matched it.
	Draft *Draft
	// Measured is the instance, which the holder must set unless it is plain, so that a cover is stored with its figures.
	Measured *scp.Instance
	store    *Store
}

// Draft is a best cover whose generation has not ended.
type Draft struct {
	Cover scp.Cover
	Cost  float64
}

type coverRow struct {
	Cover jsonText[scp.Cover]
	Cost  float64
}

func (r coverRow) draft() Draft { return Draft{Cover: r.Cover.V, Cost: r.Cost} }

// Claim reserves an experiment for this process, which will run it on the given number of
// workers. It returns nil if the experiment is done or deleted, or is running in a live process.
// It is for scplab's own use.
func (s *Store) Claim(ctx context.Context, id int64, origin Origin, workers int) (claim *Claim, err error) {
	err = s.write(ctx, func(t *txn) {
		if t.wasDeleted(id) {
			return
		}
		e := s.experiment(t, id)
		if t.err != nil || e.Status == Done || e.Status == Running {
			return
		}
		if e.Status == Failed && !t.get(new(int), `SELECT 1 FROM runs WHERE experiment_id = ? AND error IS NULL`, id) {
			// Starting over discards only failed runs, whose cause may have been fixed since.
			t.exec(`DELETE FROM chromosomes WHERE experiment_id = ?`, id)
			t.exec(`DELETE FROM generations WHERE experiment_id = ?`, id)
			t.exec(`UPDATE experiments SET generations_done = 0, evaluations = 0, work = 0, seconds = 0 WHERE id = ?`, id)
		}
		if e.Status == Planned {
			t.exec(`UPDATE experiments SET version = ?, platform = ?, workers = iif(time_limit IS NULL, NULL, ?) WHERE id = ?`,
				origin.Version, origin.Platform, workers, id)
		}
		if e.Mode == Single { // its run begins again, with the whole budget
			t.exec(`UPDATE experiments SET seconds = 0 WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM runs WHERE experiment_id = ?1)`, id)
		}
		t.fail(s.register())
		t.exec(`UPDATE experiments SET status = 'running', owner = ?, error = NULL, finished_at = NULL WHERE id = ?`, s.owner.token, id)
		t.putPlace("experiments", id, origin.Place)
		claim = &Claim{Experiment: s.experiment(t, id), store: s}
		t.exec(`
			INSERT INTO starts (experiment_id, number, generation, version, platform, command, processor, cores, git_commit, git_clean)
			SELECT ?1, coalesce(max(number), 0) + 1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, iif(?8 IS NULL, NULL, ?9) FROM starts WHERE experiment_id = ?1`,
			id, claim.GenerationsDone+1, origin.Version, origin.Platform, origin.Command,
			orNull(origin.Processor), orNull(origin.Cores), orNull(origin.GitCommit), origin.GitClean)
		var row coverRow
		if t.get(&row, `SELECT cover, cost FROM drafts WHERE experiment_id = ?`, id) {
			claim.Draft = new(row.draft())
		}
	})
	if err != nil {
		return nil, err
	}
	return claim, nil
}

// write is a transaction that first notes the time spent, and so makes sure that the claim still holds.
func (c *Claim) write(ctx context.Context, seconds float64, body func(*txn)) error {
	return c.store.write(ctx, func(t *txn) {
		if t.exec(`UPDATE experiments SET seconds = ? WHERE id = ? AND owner = ?`, seconds, c.ID, c.store.owner.token) == 0 {
			t.fail(fmt.Errorf("another process has taken over experiment %d; was the lock file beside %s deleted?", c.ID, c.store.name))
		}
		body(t)
	})
}

// Revise notes that another revision of the solver goes on with the experiment.
// If nothing has been found yet, that revision also counts as the first.
// It is for scplab's own use.
func (c *Claim) Revise(ctx context.Context, revision int) error {
	return c.write(ctx, c.Seconds, func(t *txn) {
		if c.Revision = revision; c.Draft == nil && !t.get(new(int), `SELECT 1 FROM runs WHERE experiment_id = ?`, c.ID) {
			c.FirstRevision = revision
		}
		t.exec(`UPDATE experiments SET first_revision = ?, revision = ? WHERE id = ?`, c.FirstRevision, c.Revision, c.ID)
	})
}

// Checkpoint is what is new in a generation that has not ended.
// It is for scplab's own use.
type Checkpoint struct {
	Runs    []Run
	Draft   *Draft
	Seconds float64 // spent on the experiment in all
}

// Save commits a checkpoint.
// It is for scplab's own use.
func (c *Claim) Save(ctx context.Context, point Checkpoint) error {
	return c.write(ctx, point.Seconds, func(t *txn) {
		for _, run := range point.Runs {
			t.exec(`INSERT INTO generations (experiment_id, generation) VALUES (?, ?) ON CONFLICT DO NOTHING`, c.ID, run.Generation)
		}
		t.putRuns(&c.Experiment, point.Runs)
		for _, run := range point.Runs {
			t.exec(`INSERT INTO pending_runs VALUES (?, ?, ?, ?, ?)`,
				c.ID, run.Generation, run.Slot, asJSON(notNil(run.Improvements)), asJSON(notNil(run.Memory)))
		}
		if point.Draft != nil {
			spent, covered, percent := figuresOf(c.Measured, point.Draft.Cover)
			t.exec(`REPLACE INTO drafts VALUES (?, ?, ?, ?, ?, ?)`, c.ID, point.Draft.Cost, asJSON(point.Draft.Cover), spent, covered, percent)
		}
	})
}

// GenerationEnd is everything that ends a generation.
// It is for scplab's own use.
type GenerationEnd struct {
	// Runs are those not yet saved. Saved runs beyond Slots are deleted.
	Runs         []Run
	Slots        int
	Summary      Summary
	Improvements []Improvement
	Memory       algo.Memory
	// Progress includes this generation.
	Progress Progress
	// Stop or Error, if set, ends the experiment before its budget does.
	Stop  algo.Stop
	Error string
}

// Summary describes a generation. The pointers are nil if no run was scored.
// It is for scplab's own use.
type Summary struct {
	Scored                                        int
	BestCost, BestFitness, MeanFitness, SDFitness *float64
	Diversity                                     float64
}

// EndGeneration commits a generation's end and its memory as one, and brings the
// claim up to date. The experiment is over once its Status is no longer Running.
// It is for scplab's own use.
func (c *Claim) EndGeneration(ctx context.Context, end GenerationEnd) error {
	generation, sum := end.Progress.GenerationsDone, end.Summary
	status := Running
	err := c.write(ctx, end.Progress.Seconds, func(t *txn) {
		t.exec(`
			INSERT INTO generations VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, strftime('%Y-%m-%dT%H:%M:%SZ'))
			ON CONFLICT DO UPDATE SET (slots, scored, best_cost, best_fitness, mean_fitness, sd_fitness, diversity, finished_at)
				= (?3, ?4, ?5, ?6, ?7, ?8, ?9, excluded.finished_at)`,
			c.ID, generation, end.Slots, sum.Scored, sum.BestCost, sum.BestFitness, sum.MeanFitness, sum.SDFitness, sum.Diversity)
		t.exec(`DELETE FROM pending_runs WHERE experiment_id = ?`, c.ID)
		t.putRuns(&c.Experiment, end.Runs)
		if c.Mode == Control {
			t.putMemory(c.ID, end.Memory)
		}
		c.advance(t, end.Progress, end.Improvements)
		if end.Slots < c.Population {
			c.dropSlotsAfter(t, generation, end.Slots)
		}
		// The budget is read again because another command may have raised it.
		t.get(&c.Generations, `SELECT coalesce(generations, 0) FROM experiments WHERE id = ?`, c.ID)
		if end.Stop == "" && end.Error == "" && generation == c.Generations {
			end.Stop = algo.StopBudget
		}
		if end.Stop != "" || end.Error != "" {
			status = c.finish(t, end.Stop, end.Error)
		}
	})
	if err == nil {
		c.Progress, c.Status, c.Stop, c.Error = end.Progress, status, end.Stop, end.Error
	}
	return err
}

func (c *Claim) advance(t *txn, p Progress, improvements []Improvement) {
	for _, improvement := range improvements {
		t.putImprovement(c.ID, improvement)
	}
	t.exec(`UPDATE experiments SET generations_done = ?, evaluations = ?, work = ?, lower_bound = ? WHERE id = ?`,
		p.GenerationsDone, p.Evaluations, p.Work, p.LowerBound, c.ID)
	if len(improvements) > 0 {
		t.putBest(c.ID, c.Measured, p.Cover, *p.Cost)
	}
	t.exec(`DELETE FROM drafts WHERE experiment_id = ? AND cost >= ?`, c.ID, p.Cost)
}

// dropSlotsAfter deletes runs that only happened because several workers ran
// ahead of the slot that ended the experiment.
func (c *Claim) dropSlotsAfter(t *txn, generation, slot int) {
	if t.exec(`DELETE FROM chromosomes WHERE experiment_id = ? AND generation = ? AND slot > ?`, c.ID, generation, slot) > 0 {
		t.exec(`
			DELETE FROM solutions WHERE experiment_id = ?1 AND digest NOT IN (
				SELECT solution FROM runs WHERE experiment_id = ?1 AND solution IS NOT NULL
				UNION SELECT solution FROM experiments WHERE id = ?1 AND solution IS NOT NULL)`, c.ID)
	}
}

func (c *Claim) finish(t *txn, stop algo.Stop, reason string) Status {
	status := Failed
	if reason == "" {
		status = Done
		t.exec(`DELETE FROM drafts WHERE experiment_id = ?`, c.ID)
	}
	t.exec(`
		UPDATE experiments SET status = ?, stop = ?, error = ?, owner = NULL, finished_at = strftime('%Y-%m-%dT%H:%M:%SZ')
		WHERE id = ?`, status, orNull(stop), orNull(reason), c.ID)
	return status
}

// Fail ends the experiment with a reason.
// It is for scplab's own use.
func (c *Claim) Fail(ctx context.Context, seconds float64, reason string) error {
	return c.write(ctx, seconds, func(t *txn) { c.finish(t, "", reason) })
}

// Release gives an unfinished experiment back.
// It is for scplab's own use.
func (c *Claim) Release(ctx context.Context, seconds float64) error {
	return c.write(ctx, seconds, func(t *txn) {
		t.exec(`UPDATE experiments SET status = 'interrupted', owner = NULL WHERE id = ?`, c.ID)
	})
}
