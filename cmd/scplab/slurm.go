package main

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/cluster"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/internal/wording"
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
			Flags:       append(withFilters(text("tasks", "at most `N` tasks"), toggle("dry-run", "print the script, and do nothing")), runnerFlags()...),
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

func studyOf(c *cli.Context, out *console, db *store.Store) cluster.Study {
	return cluster.Study{Store: db, Path: c.String("db"), Say: out.say, Select: func() ([]int64, error) { return selected(c, db) }}
}

// withStudy opens an existing database for writing.
func withStudy(c *cli.Context, out *console, do func(cluster.Study) error) error {
	if err := rehearse(c, out, func(db *store.Store) error {
		_, err := selected(c, db)
		return err
	}); err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error { return do(studyOf(c, out, l.Store)) })
}

func jobOf(c *cli.Context) (job cluster.Job, err error) {
	v := &values{c: c}
	if job.Tasks = v.whole("tasks", cluster.MaxTasks); !c.IsSet("tasks") {
		v.fail(fault.Inputf("say how many tasks the array may have, as in --tasks 100"))
	}
	job.Options, err = arguments(c, -1)
	v.fail(err)
	job.Program, err = os.Executable()
	v.fail(err)
	job.Directory, err = os.Getwd()
	v.fail(err)
	job.Runner = v.program()
	return job, cmp.Or(v.err, job.Check(c.Bool("dry-run")))
}

func submit(c *cli.Context, out *console) error {
	job, err := jobOf(c)
	if err != nil {
		return err
	}
	if c.Bool("dry-run") {
		return reading(c, out, func(db *store.Store, _ []int64) error {
			script, err := studyOf(c, out, db).Script(c.Context, job)
			if err == nil {
				_, err = io.WriteString(os.Stdout, script)
			}
			return err
		})
	}
	return withStudy(c, out, func(study cluster.Study) error {
		made, err := study.Submit(c.Context, job)
		if made == nil {
			return err
		}
		out.say("`scplab slurm collect` merges the results, now or later.")
		row := []tabular.Cell{tabular.Text(made.Job), tabular.Int(made.Tasks), tabular.Int(made.Experiments), tabular.Text(made.Folder)}
		return out.print(tabular.New([]string{"job", "tasks", "experiments", "folder"}, row), table.Plain)
	})
}

func collect(c *cli.Context, out *console) error {
	if _, err := arguments(c, 0); err != nil {
		return err
	}
	return withStudy(c, out, func(study cluster.Study) error {
		tally, err := study.Collect(c.Context)
		switch {
		case err != nil:
			return err
		case tally.ActiveTasks > 0:
			out.say(fmt.Sprintf("%s may still be queued or running: collect again later.", wording.Count(tally.ActiveTasks, "task")))
		case tally.Remaining > 0:
			out.say("`scplab slurm submit` runs what remains; the tasks' logs say why they stopped.")
		}
		row := []tabular.Cell{tabular.Int(tally.Experiments), tabular.Int(tally.Done), tabular.Int(tally.Failed), tabular.Int(tally.Remaining), tabular.Int(tally.ActiveTasks)}
		return out.print(tabular.New([]string{"experiments", "done", "failed", "remaining", "active_tasks"}, row), table.Plain)
	})
}
