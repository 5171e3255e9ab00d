package pages

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/results/commands"
	"scplab/internal/results/races"
	"scplab/store"
)

// racesState is the races' part of the section state.
func (r reader) racesState(w *words, ids []int64) error {
	if len(ids) == 0 {
		return nil
	}
	list, err := r.query("race-list", ids).read()
	if err != nil {
		return err
	}
	amiss := slices.DeleteFunc(slices.Clone(r.races), func(race store.RaceState) bool {
		own := list.Where("race", fmt.Sprint(race.ID))
		return len(own.Rows) == 0 || (race.Status == store.Done || race.Status == store.Running) && own.Cell(own.Rows[0], "failed_runs").String() == "0"
	})
	for _, state := range amiss[:min(len(amiss), mostRacesTold)] {
		if err := r.raceState(w, state); err != nil {
			return err
		}
	}
	if len(amiss) > mostRacesTold {
		w.Warnings = append(w.Warnings, fmt.Sprintf("Other races that are unfinished or have failed runs: %d.", len(amiss)-mostRacesTold))
	}
	return nil
}

func (r reader) raceState(w *words, state store.RaceState) error {
	race, err := r.db.Race(r.ctx, state.ID)
	if err != nil {
		return err
	}
	switch state.Status {
	case store.Interrupted:
		batch, err := r.Commands.Race(r.ctx, r.db, race.ID)
		if err != nil {
			return err
		}
		w.Warnings = append(w.Warnings, fmt.Sprintf("Race %d is not finished, and no process is at work on it. It stopped after %d of %d training runs.", race.ID, state.Runs, state.Budget))
		w.add(batch.Resume(fmt.Sprint("Go on with race ", race.ID)))
	case store.Failed:
		w.Warnings = append(w.Warnings, fmt.Sprintf("Race %d has no winner: each setting failed, was rejected or found no cover in most of its runs.", race.ID))
	default:
	}
	failures := races.FailuresOf(race, testsOf(race))
	if failures.Failed > 0 {
		w.Warnings = append(w.Warnings, fmt.Sprintf("%d of %d runs failed in race %d. In %d of them, %s.",
			failures.Failed, failures.Runs, race.ID, failures.Alike, strings.TrimSuffix(causeOf(failures.Example), ".")))
	}
	if failures.Failed > 0 || state.Status == store.Failed {
		w.add(commands.Step{Purpose: fmt.Sprintf("List the runs of race %d, with their genes and any error", race.ID), Line: r.Commands.ExportRace(race.ID)})
	}
	return nil
}
