package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"scplab/internal/wording"
	"scplab/store"
)

// Submission is a job that Slurm has taken.
type Submission struct {
	Job                string
	Tasks, Experiments int
	Folder             string
}

const nothingToSubmit = "Nothing to submit: no experiment is waiting to be run."

func finished(e store.Experiment) bool { return e.Status == store.Done || e.Status == store.Failed }

// Script returns a job's script, or nothing if no experiment is unfinished. It neither writes nor asks Slurm.
func (s Study) Script(ctx context.Context, job Job) (string, error) {
	_, next, err := batchesOf(s.Path)
	if err != nil {
		return "", err
	}
	experiments, err := s.experiments(ctx)
	if err != nil {
		return "", err
	}
	if job.Tasks = min(job.Tasks, len(slices.DeleteFunc(experiments, finished))); job.Tasks == 0 {
		s.Say(nothingToSubmit)
		return "", nil
	}
	return next.script(job), nil
}

// Submit merges the tasks that have ended, and submits what remains. It returns nil if it made no job.
func (s Study) Submit(ctx context.Context, job Job) (*Submission, error) {
	batches, next, err := batchesOf(s.Path)
	if err != nil {
		return nil, err
	}
	tasks, err := s.mergeEnded(ctx, batches)
	if err != nil {
		return nil, err
	}
	if len(tasks.untraced) > 0 {
		return nil, errors.New(tasks.untraced[0].advice())
	}
	ids, err := s.waiting(ctx, job, tasks.active)
	if err != nil {
		return nil, err
	}
	if job.Tasks = min(job.Tasks, len(ids)); job.Tasks == 0 {
		s.Say(nothingToSubmit)
		return nil, nil
	}
	if largest := largestArray(ctx, job.clusters()); largest < 1 {
		return nil, errors.New("this cluster allows no job arrays (MaxArraySize): run " + wording.Hint(s.Path, "resume") + " in a job of your own")
	} else if largest < job.Tasks {
		s.Say(fmt.Sprintf("The cluster allows an array at most %d tasks, so each gets more experiments.", largest))
		job.Tasks = largest
	}
	if err := os.MkdirAll(filepath.Dir(next.folder), 0o777); err != nil {
		return nil, err
	}
	if err := os.Mkdir(next.folder, 0o777); err != nil { // which fails if another submit got there first
		return nil, err
	}
	if err := cmp.Or(next.fill(ctx, s.Path, ids, job), ctx.Err()); err != nil { // Slurm has not seen the folder yet
		return nil, errors.Join(err, os.RemoveAll(next.folder))
	}
	id, err := s.launch(ctx, next, job)
	if err != nil || id.number == "" {
		return nil, err
	}
	return &Submission{Job: id.number, Tasks: job.Tasks, Experiments: len(ids), Folder: next.folder}, nil
}

// waiting returns the unfinished experiments that nothing is running or about to run.
func (s Study) waiting(ctx context.Context, job Job, active []string) (free []int64, err error) {
	queued, err := assigned(active)
	if err != nil {
		return nil, err
	}
	experiments, err := s.experiments(ctx)
	held := 0
	for _, e := range slices.DeleteFunc(experiments, finished) {
		if e.Status == store.Running || queued[e.ID] {
			held++
		} else if err := job.Runner.Check(e.Runner); err != nil {
			return nil, fmt.Errorf("experiment %d: %w", e.ID, err)
		} else {
			free = append(free, e.ID)
		}
	}
	if held > 0 {
		s.Say(fmt.Sprintf("Left out: %d of the experiments, already running or queued.", held))
	}
	return free, err
}

// launch calls sbatch. A job may exist even if sbatch fails or prints no id. So the
// folder is removed only if sbatch says that it made no job, and no task has started.
func (s Study) launch(ctx context.Context, b batch, job Job) (jobID, error) {
	// The script's full path is how the job is found in the queue.
	stdout, stderr, failure := call(ctx, b.folder, "sbatch", slices.Concat([]string{"--parsable"}, job.Options, []string{b.file(scriptName)})...)
	if failure == nil && stderr != "" {
		s.Say(stderr)
	}
	var id jobID
	var lookup error
	if !job.testOnly() {
		id = parseJobID(stdout)
	}
	if id.number == "" {
		id, lookup = b.job(ctx)
	}
	switch {
	case id.number != "":
		if failure != nil {
			failure = fmt.Errorf("job %s was submitted, and %s merges what it does; but %w", id.number, wording.Hint(s.Path, "slurm", "collect"), failure)
		}
		if ctx.Err() != nil {
			s.Say(fmt.Sprintf("warning: job %s was submitted before the interruption, and is not cancelled", id.number))
		}
		return id, errors.Join(failure, b.remember(id))
	case ctx.Err() != nil: // the error of an interrupted command is not printed
		s.Say("warning: " + b.advice())
		return id, context.Cause(ctx)
	case !b.started() && (job.testOnly() || failure != nil && refused(stderr)):
		return id, errors.Join(failure, os.RemoveAll(b.folder))
	}
	return id, errors.Join(cmp.Or(failure, fmt.Errorf("sbatch gave no job id, but %.200q", stdout)), lookup, errors.New(b.advice()))
}
