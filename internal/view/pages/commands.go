package pages

import (
	"errors"
	"io/fs"
	"os"

	"scplab/internal/results/commands"
	"scplab/internal/wording"
	"scplab/store"
)

// add shows a step's command, or says why there is none.
func (w *words) add(step commands.Step) {
	if step.Line == "" {
		w.Warnings = append(w.Warnings, step.Inline())
	} else {
		w.Commands = append(w.Commands, command{step.Purpose, step.Line})
	}
}

// askedWith is a record, and no command to run: its folder and its database may have been others.
func askedWith(command string) string { return "It was asked for with: " + command }

func (r reader) commands(e store.Experiment) (w words, err error) {
	w.Sentences = []string{askedWith(e.Command)}
	if e.Solver != store.Imported {
		batches, err := r.Commands.Experiments(r.ctx, r.db, []int64{e.ID})
		if err != nil || len(batches) == 0 {
			return w, err
		}
		again, err := batches[0].Repeat(r.ctx, r.db, e)
		if err != nil {
			return w, err
		}
		w.add(again)
	}
	if e.Cover != nil {
		w.add(commands.Step{Purpose: "Write its cover to a workbook", Line: r.Commands.ExportCover(e.ID)})
	}
	return w, nil
}

// firstStep is for a database that holds nothing, or is not there.
func (s Site) firstStep() commands.Step {
	return commands.Step{Purpose: "To begin, solve a generated instance, or add the name of your own file", Line: s.Commands.Line("run")}
}

// problemWords say why there is no page.
func (s Site) problemWords(problem error) words {
	w := words{Warnings: []string{wording.Printable(sentenceOf(problem))}}
	if info, err := os.Stat(s.Database); errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		w.Warnings = []string{"Nothing to show: there is no database at " + s.Database + " yet."}
		w.add(s.firstStep())
	}
	return w
}

// makePrintable rids the sentences of a terminal's control characters, which come with a solver's output.
func (w *words) makePrintable() {
	for _, texts := range [][]string{w.Sentences, w.Warnings} {
		for k, text := range texts {
			texts[k] = wording.Printable(text)
		}
	}
}
