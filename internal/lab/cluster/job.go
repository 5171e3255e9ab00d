package cluster

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"scplab/internal/fault"
	"scplab/internal/lab"
)

// MaxTasks is well above the largest array that clusters usually allow.
const MaxTasks = 10_000

// cpusVariable is set in a job that was submitted with --cpus-per-task.
const cpusVariable = "SLURM_CPUS_PER_TASK"

// CPUs is how many Slurm has given the task that this process runs in, or 0 if it has not said.
func CPUs() int {
	cpus, _ := strconv.Atoi(os.Getenv(cpusVariable))
	return min(max(cpus, 0), lab.MaxWorkers)
}

// Job is what a submission runs.
type Job struct {
	// Tasks is the most that the array may have.
	Tasks int
	// Program is scplab itself, and Directory where tasks start.
	Program, Directory string
	// Runner is the exec solver's program, or nil.
	Runner *lab.Program
	// Options go to sbatch as they are.
	Options []string
}

// Check refuses the options that would leave tasks unrun, and a machine without Slurm.
func (job Job) Check(dryRun bool) error {
	for _, option := range job.Options {
		if abbreviates(option, "--ar", "--array") || strings.HasPrefix(option, "-a") || abbreviates(option, "--wr", "--wrap") {
			return fault.Inputf("scplab makes the array and its script: leave out %s, and use --tasks", option)
		}
	}
	for _, command := range []string{"sbatch", "squeue"} {
		if _, err := exec.LookPath(command); err != nil && !dryRun {
			return errors.New(command + " is not on the PATH: run this on a cluster's login node, or look at the script with --dry-run")
		}
	}
	return nil
}

// abbreviates reports whether an option is a long one, which sbatch lets its user cut down to the shortest form.
func abbreviates(option, shortest, long string) bool {
	name, _, _ := strings.Cut(option, "=")
	return strings.HasPrefix(name, shortest) && strings.HasPrefix(long, name)
}

func (job Job) testOnly() bool {
	return slices.ContainsFunc(job.Options, func(option string) bool { return abbreviates(option, "--te", "--test-only") })
}

// clusters is the list that sbatch will choose from. It is empty for the local cluster.
func (job Job) clusters() string {
	clusters := cmp.Or(os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))
	for k, option := range job.Options {
		_, value, joined := strings.Cut(option, "=")
		switch long := abbreviates(option, "--cluster", "--clusters"); {
		case long && joined:
			clusters = value
		case (long || option == "-M") && k+1 < len(job.Options):
			clusters = job.Options[k+1]
		case strings.HasPrefix(option, "-M"):
			clusters = option[len("-M"):]
		}
	}
	return clusters
}

// script is the job's script. Users' text reaches it only inside shell quotes,
// never in a #SBATCH line, whose quoting is Slurm's own.
func (b batch) script(job Job) string {
	task := shellescape.Quote(b.folder) + `/task-"$SLURM_ARRAY_TASK_ID"`
	resume := shellescape.Quote(job.Program) + ` resume --workers "${` + cpusVariable + `:-1}" --db ` + task + ".db"
	if job.Runner != nil {
		resume += " " + shellescape.QuoteCommand(job.Runner.Flags())
	}
	log := "task-%a.log"
	if strings.ContainsAny(b.folder, `%\`) { // Slurm would take these for patterns, even in the working folder
		log, resume = os.DevNull, resume+" >>"+task+".log 2>&1"
	}
	options := shellescape.StripUnsafe(shellescape.QuoteCommand(append(slices.Clone(job.Options), scriptName)))
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --job-name=scplab
#SBATCH --array=1-%d
#SBATCH --output=%s
#SBATCH --open-mode=append
#SBATCH --requeue

# Submitted from its own folder with: sbatch %s

# This tells scplab the job's id, in case sbatch did not.
echo "$SLURM_ARRAY_JOB_ID;$SLURM_CLUSTER_NAME" >>%s || exit 1

# A task that is ended or requeued goes on from its own database.
cd %s || exit 1
exec %s
`, job.Tasks, log, options, shellescape.Quote(b.file(startedName)), shellescape.Quote(job.Directory), resume)
}
