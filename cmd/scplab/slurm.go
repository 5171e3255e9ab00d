package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/slurm"
	"scplab/internal/table"
	"scplab/store"
)

func slurmCommand() *cli.Command {
	const (
		submitExample  = "scplab slurm submit --study big --tasks 100 -- --time=4:00:00 --partition=short"
		collectExample = "scplab slurm collect --study big"
	)
	return &cli.Command{
		Name:        "slurm",
		Usage:       "run a planned study on a Slurm cluster",
		Description: examples("scplab run --instance 'scp*' --seed 1-30 --study big --plan", submitExample, collectExample),
		Subcommands: []*cli.Command{{
			Name:        "submit",
			Usage:       "split the unfinished experiments into a job array",
			ArgsUsage:   "[-- SBATCH-OPTIONS]",
			Description: "It collects the earlier tasks first, so that only what remains is run.\n\n" + examples(submitExample),
			Flags:       withFilters(text("tasks", "at most `N` tasks"), toggle("dry-run", "print the script, and do nothing"), runnerFlag()),
			Action:      action(submit),
		}, {
			Name:        "collect",
			Usage:       "merge what the ended tasks have done, and say what remains",
			Description: examples(collectExample),
			Flags:       withFilters(),
			Action:      action(collect),
		}},
	}
}

func submit(c *cli.Context, out *console) error {
	job, err := jobOf(c)
	if err != nil {
		return err
	}
	_, batch, err := slurm.Batches(c.String("db"))
	if err != nil {
		return err
	}
	if c.Bool("dry-run") {
		return reading(c, func(db *store.Store, ids []int64) error {
			experiments, err := db.Experiments(c.Context, ids)
			ids = idsOf(slices.DeleteFunc(experiments, func(e store.Experiment) bool { return !unfinished(e) }))
			if err != nil || nothingToSubmit(out, ids) {
				return err
			}
			job.Tasks = min(job.Tasks, len(ids))
			_, err = io.WriteString(os.Stdout, batch.Script(job))
			return err
		})
	}
	return withCollected(c, out, func(l *lab.Lab, ids []int64, active []string) error {
		if ids, err = toSubmit(c, out, l, ids, active); err != nil || nothingToSubmit(out, ids) {
			return err
		}
		job.Tasks = min(job.Tasks, len(ids))
		id, err := launch(c, batch, job, ids)
		if err != nil {
			return err
		}
		out.say("`scplab slurm collect` merges the results, now or later.")
		row := []table.Cell{table.Text(id), table.Int(job.Tasks), table.Int(len(ids)), table.Text(batch.Folder)}
		return out.print(table.New([]string{"job", "tasks", "experiments", "folder"}, row), table.Plain)
	})
}

// toSubmit returns the unfinished experiments that nothing is running or about to run.
func toSubmit(c *cli.Context, out *console, l *lab.Lab, ids []int64, active []string) (free []int64, err error) {
	assigned, err := slurm.Assigned(active)
	if err != nil {
		return nil, err
	}
	experiments, err := l.Store.Experiments(c.Context, ids)
	held := 0
	for _, e := range experiments {
		switch {
		case !unfinished(e):
		case e.Status == store.Running || assigned[e.ID]:
			held++
		case l.Runner.Check(e) != nil:
			return nil, fmt.Errorf("experiment %d: %w", e.ID, l.Runner.Check(e))
		default:
			free = append(free, e.ID)
		}
	}
	if held > 0 {
		out.say(fmt.Sprintf("Left out: %s, already running or queued.", count(held, "experiment")))
	}
	return free, err
}

func nothingToSubmit(out *console, ids []int64) bool {
	if len(ids) == 0 {
		out.say("Nothing to submit: no experiment is waiting to be run.")
	}
	return len(ids) == 0
}

func jobOf(c *cli.Context) (job slurm.Job, err error) {
	v := &values{c: c}
	if job.Tasks = v.whole("tasks", slurm.MaxTasks); !c.IsSet("tasks") {
		v.fail(fault.Inputf("say how many tasks the array may have, as in --tasks 100"))
	}
	job.Options, err = arguments(c, -1)
	v.fail(err)
	job.Program, err = os.Executable()
	v.fail(err)
	job.Directory, err = os.Getwd()
	v.fail(err)
	if program := v.program(); program != nil {
		job.Runner = program.Path
	}
	return job, cmp.Or(v.err, job.Check(c.Bool("dry-run")))
}

// launch deals the experiments out to the tasks' databases, and submits the job.
func launch(c *cli.Context, batch slurm.Batch, job slurm.Job, ids []int64) (id string, err error) {
	if err := os.MkdirAll(filepath.Dir(batch.Folder), 0o777); err != nil {
		return "", err
	}
	if err := os.Mkdir(batch.Folder, 0o777); err != nil { // which fails if another submit got there first
		return "", err
	}
	for task := 1; task <= job.Tasks && err == nil; task++ {
		part := store.Part{Path: c.String("db")}
		for k := task - 1; k < len(ids); k += job.Tasks {
			part.Experiments = append(part.Experiments, ids[k])
		}
		var db *store.Store
		if db, err = store.Create(c.Context, batch.Database(task), nil); err == nil {
			_, err = db.Merge(c.Context, []store.Part{part})
			err = errors.Join(err, db.Close(), batch.Assign(task, part.Experiments))
		}
	}
	if err == nil {
		id, err = batch.Submit(c.Context, job)
	}
	if err != nil { // the folder holds only copies
		return "", errors.Join(err, os.RemoveAll(batch.Folder))
	}
	return id, batch.Remember(id)
}

// withCollected merges the tasks that have ended, and hands over the experiments
// that pass the filters with the databases of the tasks that have not.
func withCollected(c *cli.Context, out *console, do func(l *lab.Lab, ids []int64, active []string) error) error {
	if err := mustExist(c); err != nil {
		return err
	}
	batches, _, err := slurm.Batches(c.String("db"))
	if err != nil {
		return err
	}
	var ended, active []string
	for _, batch := range batches {
		done, held, err := batch.Tasks(c.Context)
		if err != nil {
			return err
		}
		ended, active = append(ended, done...), append(active, held...)
	}
	parts, err := soundParts(c, ended)
	if err != nil {
		return fmt.Errorf("%w. If you delete that file, its experiments can be submitted again", err)
	}
	return withLab(c, out, func(l *lab.Lab) error {
		if _, err := l.Store.Merge(c.Context, parts); err != nil {
			return err
		}
		ids, err := selected(c, l.Store)
		if err != nil {
			return err
		}
		return do(l, ids, active)
	})
}

func collect(c *cli.Context, out *console) error {
	if _, err := arguments(c, 0); err != nil {
		return err
	}
	return withCollected(c, out, func(l *lab.Lab, ids []int64, active []string) error {
		experiments, err := l.Store.Experiments(c.Context, ids)
		if err != nil {
			return err
		}
		tally := map[store.Status]int{}
		for _, e := range experiments {
			tally[e.Status]++
		}
		remaining := len(ids) - tally[store.Done] - tally[store.Failed]
		switch {
		case len(active) > 0:
			out.say(fmt.Sprintf("Slurm still holds %s: collect again when they have ended.", count(len(active), "task")))
		case remaining > 0:
			out.say("`scplab slurm submit` runs what remains; the tasks' logs say why they stopped.")
		}
		row := []table.Cell{table.Int(len(ids)), table.Int(tally[store.Done]), table.Int(tally[store.Failed]), table.Int(remaining), table.Int(len(active))}
		return out.print(table.New([]string{"experiments", "done", "failed", "remaining", "active_tasks"}, row), table.Plain)
	})
}
