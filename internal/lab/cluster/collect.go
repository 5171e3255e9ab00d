package cluster

import (
	"context"
	"fmt"

	"scplab/internal/lab"
	"scplab/store"
)

// Study is the experiments of a main database that are run on a cluster.
type Study struct {
	Store *store.Store
	// Path is that of the store's file.
	Path string
	// Select picks the experiments. It is called after the ended tasks are merged.
	Select func() ([]int64, error)
	Say    func(string)
}

// Tally is how far a study has come.
type Tally struct{ Experiments, Done, Failed, Remaining, ActiveTasks int }

// Collect merges the tasks that have ended.
func (s Study) Collect(ctx context.Context) (Tally, error) {
	batches, _, err := batchesOf(s.Path)
	if err != nil {
		return Tally{}, err
	}
	tasks, err := s.mergeEnded(ctx, batches)
	if err != nil {
		return Tally{}, err
	}
	for _, b := range tasks.untraced {
		s.Say("warning: " + b.advice())
	}
	experiments, err := s.experiments(ctx)
	tally := Tally{Experiments: len(experiments), ActiveTasks: len(tasks.active)}
	for _, e := range experiments {
		switch e.Status {
		case store.Done:
			tally.Done++
		case store.Failed:
			tally.Failed++
		default:
			tally.Remaining++
		}
	}
	return tally, err
}

func (s Study) mergeEnded(ctx context.Context, batches []batch) (tasks survey, err error) {
	for _, b := range batches {
		if err := tasks.add(ctx, b, s.Say); err != nil {
			return tasks, err
		}
	}
	var parts []store.Part
	for _, path := range tasks.ended {
		if err := lab.CheckPart(ctx, path); err != nil {
			return tasks, fmt.Errorf("nothing was merged: %w. If you delete that file, its experiments can be submitted again", err)
		}
		homes, _ := assignment(path) // without that list, the task is merged like any other database
		parts = append(parts, store.Part{Path: path, Homes: homes})
	}
	_, err = s.Store.Merge(ctx, parts)
	return tasks, err
}

func (s Study) experiments(ctx context.Context) ([]store.Experiment, error) {
	ids, err := s.Select()
	if err != nil {
		return nil, err
	}
	return s.Store.Experiments(ctx, ids)
}

// Queued returns the experiments of a main database whose tasks have not ended. It asks Slurm only if something was submitted.
func Queued(ctx context.Context, database string, say func(string)) (map[int64]bool, error) {
	batches, _, err := batchesOf(database)
	if err != nil {
		return nil, err
	}
	var tasks survey
	for _, b := range batches {
		if err := tasks.add(ctx, b, say); err != nil {
			return nil, err
		}
	}
	return assigned(tasks.active)
}

// Submitted returns the experiments of a main database that were ever given to a task, as far as its folder tells. It does not ask Slurm.
func Submitted(database string) map[int64]bool {
	all := map[int64]bool{}
	batches, _, _ := batchesOf(database)
	for _, b := range batches {
		tasks, _ := b.tasks()
		for _, task := range tasks {
			ids, _ := assignment(b.database(task))
			for _, id := range ids {
				all[id] = true
			}
		}
	}
	return all
}
