package store

import (
	"fmt"
	"slices"
)

// finishedRaceRuns describes each finished run of a race in a way that is the same in every database.
const finishedRaceRuns = `
	SELECT json_array(stage, generation, i.hash, cost, (
		SELECT json_group_array(value) FROM (SELECT value FROM race_genes g WHERE g.race_id = r.race_id AND g.chromosome = r.chromosome ORDER BY name)
	)) FROM race_runs r JOIN instances i ON i.id = instance_id WHERE race_id = ? AND stop IS NOT NULL ORDER BY 1`

// mergeRace brings in one race of the part. Of two copies it keeps the one that has all the other's runs.
func (m *merger) mergeRace(id int64, count *Merged) {
	var heads []struct {
		Study, Digest, Note string
		Seed                int64
	}
	if m.read(&heads, `SELECT study, digest, seed, coalesce(note, '') AS note FROM races WHERE id = ?`, id); len(heads) == 0 {
		m.fail(inputErrorf("%s has no race %d", m.part.name, id))
		return
	}
	head, ours := heads[0], int64(0)
	if !m.get(&ours, `SELECT id FROM races WHERE study = ? AND digest = ? AND seed = ?`, head.Study, head.Digest, head.Seed) {
		m.copyRace(id, m.newID(id, nextRaceID))
		count.Added++
		return
	}
	note := joinNotes(m.note("races", ours), head.Note)
	var theirRuns, ourRuns []string
	m.read(&theirRuns, finishedRaceRuns, id)
	m.list(&ourRuns, finishedRaceRuns, ours)
	switch {
	case holdsAll(ourRuns, theirRuns):
		count.Kept++
	case !holdsAll(theirRuns, ourRuns):
		m.fail(inputErrorf("race %d of %s and race %d of %s are the same race, but each has runs that the other lacks", id, m.part.name, ours, m.target.name))
	case m.target.racing(ours):
		m.fail(fmt.Errorf("race %d of %s is running: merge when it has stopped", ours, m.target.name))
	default:
		m.exec(`DELETE FROM races WHERE id = ?`, ours)
		m.copyRace(id, ours)
		count.Advanced++
	}
	m.putNote("races", ours, note)
}

func holdsAll(sorted, others []string) bool {
	return !slices.ContainsFunc(others, func(other string) bool {
		_, found := slices.BinarySearch(sorted, other)
		return !found
	})
}

func (m *merger) copyRace(from, to int64) {
	var sources []int64
	m.read(&sources, `SELECT source_id FROM race_runs WHERE race_id = ?1 UNION SELECT source_id FROM race_instances WHERE race_id = ?1`, from)
	for _, source := range sources {
		m.place(source)
	}
	m.copyRows("races", "id", from, to, nil)
	m.copyRows("race_genes", "race_id", from, to, nil)
	m.copyRows("race_finalists", "race_id", from, to, nil)
	renumber := func(columns []string, row []any) {
		instance, source := slices.Index(columns, "instance_id"), slices.Index(columns, "source_id")
		theirs, _ := row[source].(int64)
		row[instance], row[source] = m.sources[theirs].instance, m.sources[theirs].source
	}
	m.copyRows("race_instances", "race_id", from, to, renumber)
	m.copyRows("race_runs", "race_id", from, to, renumber)
}
