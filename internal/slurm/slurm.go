// Package slurm turns experiments into a Slurm job array. Slurm does the
// distributing; each task resumes a database of its own, in a folder beside the main one.
package slurm

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"scplab/internal/atomicfile"
	"scplab/internal/fault"
)

// MaxTasks is well above the largest array that clusters usually allow.
const MaxTasks = 10_000

// Batch is the folder of one submission: its script, job id, logs and tasks' databases.
type Batch struct{ Folder string }

func root(database string) (string, error) {
	if resolved, err := filepath.EvalSymlinks(database); err == nil {
		database = resolved
	}
	return filepath.Abs(database + ".slurm")
}

// Batches returns a database's submissions, oldest first, and the one to make next.
func Batches(database string) (made []Batch, next Batch, err error) {
	folder, err := root(database)
	if err != nil {
		return nil, next, err
	}
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, next, err
	}
	numbers := []int{0}
	for _, entry := range entries {
		if n, err := strconv.Atoi(entry.Name()); err == nil && n > 0 {
			numbers = append(numbers, n)
		}
	}
	slices.Sort(numbers)
	batch := func(n int) Batch { return Batch{filepath.Join(folder, strconv.Itoa(n))} }
	for _, n := range numbers[1:] {
		made = append(made, batch(n))
	}
	return made, batch(numbers[len(numbers)-1] + 1), nil
}

// Database is the path of a task's database. Tasks count from 1.
func (b Batch) Database(task int) string {
	return filepath.Join(b.Folder, fmt.Sprintf("task-%d.db", task))
}

// Assign notes which of the main database's experiments a task has, so that
// this is known without opening a database that a running task owns.
func (b Batch) Assign(task int, ids []int64) error {
	text, err := json.Marshal(ids)
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(b.Database(task)+assignmentSuffix, text)
}

const assignmentSuffix = ".experiments"

// Assigned returns the experiments of some tasks, given by their databases.
func Assigned(databases []string) (map[int64]bool, error) {
	assigned := map[int64]bool{}
	for _, database := range databases {
		var ids []int64
		text, err := os.ReadFile(database + assignmentSuffix)
		if err == nil {
			err = json.Unmarshal(text, &ids)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot tell which experiments %s has: %w", database, err)
		}
		for _, id := range ids {
			assigned[id] = true
		}
	}
	return assigned, nil
}

// Job is what a batch runs.
type Job struct {
	Tasks int
	// Program is scplab itself, Runner the exec solver's program if there is one, and Directory where tasks start.
	Program, Runner, Directory string
	// Options go to sbatch as they are.
	Options []string
}

// Script is the job's script. Users' text reaches it only inside shell quotes,
// never in a #SBATCH line, whose quoting is Slurm's own.
func (b Batch) Script(job Job) string {
	resume := shellescape.Quote(job.Program) + ` resume --workers "${SLURM_CPUS_PER_TASK:-1}" --db ` + shellescape.Quote(b.Folder) + `/task-"$SLURM_ARRAY_TASK_ID".db`
	if job.Runner != "" {
		resume += " --runner " + shellescape.Quote(job.Runner)
	}
	log := "task-%a.log"
	if strings.ContainsAny(b.Folder, `%\`) { // Slurm would take these for patterns, even in the working folder
		log, resume = os.DevNull, resume+" >>"+shellescape.Quote(b.Folder)+`/task-"$SLURM_ARRAY_TASK_ID".log 2>&1`
	}
	options := shellescape.StripUnsafe(shellescape.QuoteCommand(append(slices.Clone(job.Options), scriptName)))
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --job-name=scplab
#SBATCH --array=1-%d
#SBATCH --output=%s
#SBATCH --open-mode=append
#SBATCH --requeue

# Submitted from its own folder with: sbatch %s

# A task that is ended or requeued goes on from its own database.
cd %s || exit 1
exec %s
`, job.Tasks, log, options, shellescape.Quote(job.Directory), resume)
}

const (
	scriptName = "job.sh"
	jobIDName  = "job-id"
)

// Check refuses the options that would leave tasks unrun, and a machine without Slurm.
func (job Job) Check(dryRun bool) error {
	for _, option := range job.Options {
		if strings.HasPrefix(option, "--array") || strings.HasPrefix(option, "-a") || strings.HasPrefix(option, "--wrap") {
			return fault.Inputf("scplab makes the array and its script: leave out %s, and use --tasks", option)
		}
	}
	if _, err := exec.LookPath("sbatch"); err != nil && !dryRun {
		return errors.New("sbatch is not on the PATH: run this on a cluster's login node, or look at the script with --dry-run")
	}
	return nil
}

// Submit writes the script and hands it to sbatch. The tasks' databases must be in place.
func (b Batch) Submit(ctx context.Context, job Job) (id string, err error) {
	if err := atomicfile.WriteBytes(filepath.Join(b.Folder, scriptName), []byte(b.Script(job))); err != nil {
		return "", err
	}
	out, err := b.command(ctx, "sbatch", slices.Concat([]string{"--parsable"}, job.Options, []string{scriptName})...)
	if err != nil {
		return "", err
	}
	words := append([]string{""}, strings.Fields(out)...)
	id, _, _ = strings.Cut(words[len(words)-1], ";")
	if _, err := strconv.Atoi(id); err != nil {
		return "", fmt.Errorf("sbatch gave no job id, but %q", out)
	}
	return id, nil
}

// Remember notes the job that runs the batch.
func (b Batch) Remember(id string) error {
	return atomicfile.WriteBytes(filepath.Join(b.Folder, jobIDName), []byte(id+"\n"))
}

func (b Batch) command(ctx context.Context, name string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, name, arguments...)
	var stderr bytes.Buffer
	command.Dir, command.Stderr = b.Folder, &stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", name, err, strings.TrimSpace(stderr.String()))
	}
	return string(out), nil
}

// Tasks returns the databases of the tasks that have ended, and of those that
// Slurm still holds. The latter must not be opened: another machine may be writing them.
func (b Batch) Tasks(ctx context.Context) (ended, active []string, err error) {
	var queued []string
	if id, err := os.ReadFile(filepath.Join(b.Folder, jobIDName)); err == nil {
		out, err := b.command(ctx, "squeue", "--noheader", "--array", "--format=%K", "--jobs="+strings.TrimSpace(string(id)))
		// Slurm soon forgets a finished job, and a folder may have been copied off the cluster.
		if err != nil && !errors.Is(err, exec.ErrNotFound) && !strings.Contains(err.Error(), "Invalid job id") {
			return nil, nil, fmt.Errorf("cannot tell which tasks have ended: %w", err)
		}
		queued = strings.Fields(out)
	}
	entries, err := os.ReadDir(b.Folder)
	for _, entry := range entries {
		task, _ := strconv.Atoi(strings.TrimSuffix(strings.TrimPrefix(entry.Name(), "task-"), ".db"))
		switch path := b.Database(task); {
		case filepath.Base(path) != entry.Name():
		case slices.Contains(queued, strconv.Itoa(task)):
			active = append(active, path)
		default:
			ended = append(ended, path)
		}
	}
	return ended, active, err
}
