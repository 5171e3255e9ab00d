package commands

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// ErrChanged is what Writer.Check wraps if a runner could be called, but is not the one that was recorded.
var ErrChanged = errors.New("has changed")

// Batch is some experiments, or a race, that one command can take up: they call the same runner, or none.
type Batch struct {
	w   Writer
	IDs []int64
	// Runner is nil for the solvers of scplab. Study and Command are those of the first.
	Runner         *store.Runner
	Study, Command string
	race           bool
	place          *Place
	// obstacle, if not empty, is why the runner cannot be called again, and changed says that this is only its content.
	obstacle string
	changed  bool
}

// Experiments splits experiments into batches.
func (w Writer) Experiments(ctx context.Context, db *store.Store, ids []int64) ([]Batch, error) {
	return w.batches(ctx, db, "experiments", ids)
}

// Race is the batch of one race.
func (w Writer) Race(ctx context.Context, db *store.Store, id int64) (Batch, error) {
	found, err := w.batches(ctx, db, "races", []int64{id})
	if len(found) == 0 {
		return Batch{}, cmp.Or(err, fmt.Errorf("there is no race %d", id))
	}
	return found[0], nil
}

func (w Writer) batches(ctx context.Context, db *store.Store, table string, ids []int64) (batches []Batch, err error) {
	result, err := tabular.FromSQL(db.Query(ctx, `
		SELECT json_object('first', min(id), 'ids', json_group_array(id), 'study', study, 'command', command, 'runner', json(runner), 'place', runner -> 'place')
		FROM `+table+` WHERE id IN (SELECT value FROM json_each(:experiments))
		GROUP BY runner ->> 'digest', runner ->> 'place', iif(runner IS NULL, NULL, json_array(study, command)) ORDER BY min(id)`, store.ExperimentsParameter(ids)))
	if err != nil {
		return nil, err
	}
	rows, err := result.Collect()
	for _, row := range rows {
		var stored struct {
			Batch
			Place *Place
		}
		if err := json.Unmarshal([]byte(row[0].String()), &stored); err != nil {
			return nil, err
		}
		b := stored.Batch
		if b.w, b.race = w, table == "races"; b.Runner != nil {
			b.locate(stored.Place)
		}
		batches = append(batches, b)
	}
	return batches, err
}

// locate finds out whether the runner is still what and where it was.
func (b *Batch) locate(recorded *Place) {
	b.obstacle = fmt.Sprintf("the database does not say where the runner %q is", b.Runner.Name)
	if recorded == nil {
		return
	}
	b.place = new(recorded.near(filepath.Dir(b.w.Database)))
	if b.w.Reads != nil {
		b.w.Reads(append([]string{b.place.Runner, b.place.Parameters}, b.place.Depends...)...)
	}
	if missing := b.place.missing(); missing != "" {
		b.obstacle = missing + " is not there"
	} else if err := b.w.Check(*b.place, b.Runner); errors.Is(err, ErrChanged) {
		b.obstacle, b.changed = err.Error(), true
	} else if err != nil {
		b.obstacle = fmt.Sprintf("its runner cannot be started (%v)", err)
	} else {
		b.obstacle = ""
	}
}

// Step is a command that calls the batch's runner, if it has one.
func (b Batch) Step(purpose string, words ...string) Step {
	if b.obstacle == "" {
		return Step{Purpose: purpose, Line: b.w.At(b.place, words...)}
	}
	needs := "--runner and any --launcher"
	if strings.Contains(b.Runner.Digest, "+") {
		needs = "--runner, --runner-depends and any --launcher"
	}
	return Step{Purpose: purpose, Obstacle: fmt.Sprintf("the command is not known, since %s. It is `%s` with the %s that it began with", b.obstacle, b.w.Line(words...), needs)}
}

// Resume goes on with the batch, with some more flags. If its runner was edited, it can only be asked for anew.
func (b Batch) Resume(purpose string, more ...string) Step {
	if words := b.asked(); b.changed && words != nil && len(more) == 0 {
		p := *b.place
		p.Folder = p.AskedIn
		const anew = "The runner or a file that it depends on has changed, so start anew. What the old one left stays until you delete it"
		return Step{Purpose: anew, Line: b.w.At(&p, words...)}
	}
	if b.race {
		return b.Step(purpose, append(ResumeRaceWords(b.IDs[0]), more...)...)
	}
	return b.Step(purpose, append(ResumeWords(b.IDs), more...)...)
}

// asked returns the words of the command that made a runner's batch, or nil if it cannot be repeated. The study is the
// present one, which may have been renamed. The flags for the database and the runner are left to Writer.At.
func (b Batch) asked() []string {
	typed, _ := wording.ShellWords(b.Command)                                      // scplab quoted it, so its quotes are closed
	if b.place == nil || !exists(b.place.AskedIn) || slices.Contains(typed, "-") { // standard input is gone
		return nil
	}
	var words []string
	k := 1
	for ; k < len(typed) && typed[k] != "--"; k++ {
		name, _, joined := strings.Cut(strings.TrimLeft(typed[k], "-"), "=")
		if !strings.HasPrefix(typed[k], "-") || !slices.Contains([]string{"db", "study", "runner", "launcher", "runner-depends", "plan"}, name) {
			words = append(words, typed[k])
		} else if !joined && name != "plan" {
			k++
		}
	}
	return slices.Concat(words, []string{"--study", b.Study}, typed[min(k, len(typed)):])
}
