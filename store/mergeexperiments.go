package store

import (
	"cmp"
	"fmt"
	"slices"
)

// experimentTables hold an experiment's rows, parents first.
var experimentTables = []string{
	"starts", "solutions", "generations", "chromosomes", "genes", "runs", "traces", "improvements", "memory", "warm_starts", "pending_runs", "drafts", "alternatives",
}

// copyState is what decides between two copies of an experiment.
type copyState struct {
	ID           int64
	Study, Hash  string
	Seed         int64
	Source       int64
	Budget       int
	Owner        string
	Warm         string
	Donors, Note string
	Label        string
	Revision     int
	Alternatives int
	Given        jsonText[*given] // nil unless it was imported
	// Measures of progress, compared in this order. A copy with only failed runs counts as not started.
	Sound, Generations, Runs int
	Ended                    int
	Draft, Seconds           float64
}

const selectCopy = `
	SELECT id, study, settings_hash AS hash, seed, source_id AS source, coalesce(generations, 0) AS budget, coalesce(owner, '') AS owner, revision, given,
	       coalesce((SELECT memory FROM warm_starts WHERE experiment_id = id), '') AS warm,
	       coalesce((SELECT donors FROM warm_starts WHERE experiment_id = id), '') AS donors, coalesce(note, '') AS note, coalesce(label, '') AS label,
	       EXISTS (SELECT 1 FROM runs WHERE experiment_id = id AND error IS NULL) AS sound,
	       (SELECT count(*) FROM alternatives WHERE experiment_id = id) AS alternatives,
	       generations_done AS generations, (SELECT count(*) FROM pending_runs WHERE experiment_id = id) AS runs,
	       coalesce(stop, 'budget') <> 'budget' OR status = 'failed' AS ended,
	       coalesce((SELECT cost FROM drafts WHERE experiment_id = id), 1e300) AS draft, iif(time_limit IS NULL, 0, seconds) AS seconds
	FROM experiments WHERE `

func (c copyState) progress() []float64 {
	return []float64{float64(c.Sound), float64(c.Generations), float64(c.Runs), float64(c.Ended), -c.Draft, c.Seconds}
}

// mergeExperiment brings in one experiment of the part. Of two copies it keeps the further advanced.
func (m *merger) mergeExperiment(id int64, count *Merged) {
	var found []copyState
	if m.read(&found, selectCopy+`id = ?`, id); len(found) == 0 {
		m.fail(fmt.Errorf("%s has no experiment %d", m.part.name, id))
		return
	}
	theirs, home := found[0], m.home(id)
	if m.wasDeleted(home) {
		return
	}
	at := m.place(theirs.Source)
	if m.get(&theirs.Study, `SELECT study FROM experiments WHERE (id, instance_id, settings_hash, seed) = (?, ?, ?, ?)`, home, at.instance, theirs.Hash, theirs.Seed) {
		theirs.Note = "" // it is an old copy of ours
	}
	var ours copyState
	exists := m.get(&ours, selectCopy+`(instance_id, study, settings_hash, seed) = (?, ?, ?, ?)`, at.instance, theirs.Study, theirs.Hash, theirs.Seed)
	further := slices.Compare(theirs.progress(), ours.progress()) > 0
	if ours.Given.V != nil && theirs.Given.V != nil {
		further = m.isFuller(theirs, ours)
	} else if exists {
		m.checkAgreement(ours, theirs)
	}
	switch {
	case !exists:
		ours.ID = m.newID(id, nextExperimentID)
		m.copyExperiment(theirs, ours.ID, at)
		count.Added++
	case !further:
		m.raise(ours.ID, theirs.Budget)
		if theirs.Alternatives > ours.Alternatives {
			m.exec(`DELETE FROM alternatives WHERE experiment_id = ?`, ours.ID)
			m.copyRows("alternatives", "experiment_id", theirs.ID, ours.ID, nil)
		}
		count.Kept++
	case ours.Owner != "" && m.target.alive(ours.Owner):
		m.fail(fmt.Errorf("experiment %d is running in %s, and %s has a later copy: stop it, and merge again", ours.ID, m.target.name, m.part.name))
	default:
		m.dropExperiment(ours.ID)
		m.copyExperiment(theirs, ours.ID, at)
		m.exec(`UPDATE warm_starts SET donors = ? WHERE experiment_id = ?`, ours.Donors, ours.ID) // a handed-over copy may name fewer
		m.raise(ours.ID, ours.Budget)
		count.Advanced++
	}
	m.exec(`UPDATE experiments SET label = ?1 WHERE id = ?2 AND label IS NOT ?1`, orNull(cmp.Or(ours.Label, theirs.Label)), ours.ID)
	m.putNote("experiments", ours.ID, joinNotes(ours.Note, theirs.Note))
}

// home is the id that an experiment of the part had in the target, or 0 if it did not come from there.
func (m *merger) home(id int64) int64 {
	if id < 1 || id > int64(len(m.homes)) {
		return 0
	}
	return m.homes[id-1]
}

// checkAgreement fails if a run that both copies have differs in anything but its time.
func (m *merger) checkAgreement(ours, theirs copyState) {
	const query = `
		SELECT generation, slot, json_array(stop, printf('%!.17g', cost), solution, evaluations, work,
			(SELECT group_concat(value) FROM genes g WHERE (g.experiment_id, g.generation, g.slot) = (r.experiment_id, r.generation, r.slot))) AS text
		FROM runs r WHERE experiment_id = ? AND generation <= ? ORDER BY generation, slot`
	type run struct {
		Generation, Slot int
		Text             string
	}
	var a, b []run
	if ours.Sound > 0 && theirs.Sound > 0 {
		last := 1 + min(ours.Generations, theirs.Generations)
		m.read(&b, query, theirs.ID, last)
		m.list(&a, query, ours.ID, last)
	}
	where := ""
	if ours.Warm != theirs.Warm {
		where = "their warm starts"
	}
	for where == "" && len(a) > 0 && len(b) > 0 {
		switch order := slices.Compare([]int{a[0].Generation, a[0].Slot}, []int{b[0].Generation, b[0].Slot}); {
		case order < 0:
			a = a[1:]
		case order > 0:
			b = b[1:]
		case a[0].Text != b[0].Text:
			where = fmt.Sprintf("generation %d, slot %d", a[0].Generation, a[0].Slot)
		default:
			a, b = a[1:], b[1:]
		}
	}
	if where != "" && ours.Revision != theirs.Revision {
		where += fmt.Sprintf(", as revisions %d and %d of the solver ran them", ours.Revision, theirs.Revision)
	}
	if where != "" {
		m.fail(inputErrorf("experiment %d of %s contradicts the copy that %s has or was about to get: they differ in %s. Nothing was merged. "+
			"Copies differ if they ran under a time limit or different versions; leave one of the databases out", theirs.ID, m.part.name, m.target.name, where))
	}
}

func (m *merger) copyExperiment(theirs copyState, to int64, at placed) {
	from := theirs.ID
	var solution any
	m.copyRows("experiments", "id", from, to, func(columns []string, row []any) {
		set := func(name string, value any) (old any) {
			k := slices.Index(columns, name)
			old, row[k] = row[k], value
			return old
		}
		set("study", theirs.Study)
		set("instance_id", at.instance)
		set("source_id", at.source)
		solution = set("solution", nil) // until the solutions are there
		if set("owner", nil) != nil {
			set("status", string(Interrupted))
		}
	})
	for _, table := range experimentTables {
		m.copyRows(table, "experiment_id", from, to, nil)
	}
	m.exec(`UPDATE experiments SET solution = ? WHERE id = ?`, solution, to)
}
