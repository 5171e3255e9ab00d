package pages

import (
	"fmt"
	"slices"

	"scplab/internal/results/commands"
	"scplab/internal/results/races"
	"scplab/internal/view/figure"
	"scplab/store"
)

func (r reader) race(id int64) (View, error) {
	ids := []int64{id}
	states, err := r.db.SelectRaces(r.ctx, store.RaceFilter{IDs: ids})
	if err != nil {
		return View{}, err
	}
	race, err := r.db.Race(r.ctx, id)
	if err != nil {
		return View{}, err
	}
	plot := func(kind figure.Kind) func(bool) (figure.Figure, error) {
		return func(bool) (figure.Figure, error) { return figure.DrawRace(race, kind) }
	}
	failed := r.query("race-failures", ids)
	failed.layout.Chosen = []string{"stage", "generation", "instance", "chromosome", "genes", "output"}
	return View{title: fmt.Sprintf("Race %d: %s", id, race.Solver), study: race.Study, running: states[0].Status == store.Running, sections: []section{
		r.state(nil, ids),
		{id: "findings", title: "Findings", words: func() (words, error) { return r.raceFindings(race, states[0]) }},
		{id: "finalists", title: "Finalists", table: r.query("finalists", ids), optional: true},
		{id: "course", title: "Training runs", figure: plot(figure.Race)},
		{id: "narrowing", title: "How each gene narrowed", figure: plot(figure.Narrowing), table: r.query("narrowing", ids)},
		{id: "importance", title: "Which genes mattered", figure: plot(figure.Importance), table: r.query("importance", ids)},
		{id: "failed", title: "Failed runs", table: failed, optional: true},
	}}, nil
}

func (r reader) raceFindings(race *store.Race, state store.RaceState) (w words, err error) {
	sheet, err := r.query("race-list", []int64{race.ID}).read()
	if err != nil || len(sheet.Rows) == 0 {
		return w, err
	}
	row := sheet.Rows[0]
	if state.Status == store.Done && len(race.Finalists) > 0 {
		w.Sentences = races.Findings(race, testsOf(race), int(whole(sheet.Cell(row, "baseline"))), sheet.Cell(row, "winner").String())
		err = r.offerWinner(&w, race)
	} else {
		w.Sentences = []string{fmt.Sprintf("It has no winner after %d of %d runs.", state.Runs, state.Budget)}
	}
	w.Sentences = append(w.Sentences, askedWith(sheet.Cell(row, "command").String()))
	if state.Note != "" {
		w.Sentences = append(w.Sentences, "Note: "+state.Note)
	}
	return w, err
}

// testsOf are a race's finished test runs. Its test instances may have been replaced since some of the stored ones.
func testsOf(race *store.Race) []store.RaceRun {
	return slices.DeleteFunc(slices.Clone(race.Runs), func(run store.RaceRun) bool {
		return run.Stage != store.Test || run.Stop == "" ||
			!slices.ContainsFunc(race.Instances, func(i store.RaceInstance) bool { return i.Stage == store.Test && i.Hash == run.InstanceHash })
	})
}

func (r reader) offerWinner(w *words, race *store.Race) error {
	purpose := "The winner as flags of scplab run"
	if race.Runner != nil {
		purpose = "The winner as flags of " + race.Runner.Name
	}
	if flags, err := r.Switches(race); err != nil {
		w.add(commands.Step{Purpose: purpose, Obstacle: err.Error()})
	} else if len(flags) > 0 {
		w.add(commands.Step{Purpose: purpose, Line: commands.Words(flags)})
	}
	batch, err := r.Commands.Race(r.ctx, r.db, race.ID)
	if err != nil {
		return err
	}
	step, err := batch.TryWinner(r.ctx, r.db, race)
	w.add(step)
	return err
}
