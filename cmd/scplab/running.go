package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"runtime"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/cluster"
	"scplab/internal/lab/external"
	"scplab/internal/lab/find"
	"scplab/internal/results/answer"
	"scplab/internal/results/commands"
	"scplab/internal/results/records"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

// What the commands that run experiments share.

func workersFlag() cli.Flag {
	return text("workers", "`N` runs at a time (default: all cores, or Slurm's)")
}

// runnerFlags name the user's program.
func runnerFlags() []cli.Flag {
	return []cli.Flag{
		text("runner", "the `PROGRAM` that the exec solver calls"),
		text("launcher", "the `COMMAND` that starts the runner, such as python3"),
		longList("runner-depends", "FILES", "FILES whose content joins the runner's identity"),
	}
}

// program returns nil unless the command line names a runner.
func (v *values) program() *external.Program {
	if !v.c.IsSet("runner") {
		for _, flag := range []string{"runner-depends", "launcher"} {
			if v.c.IsSet(flag) {
				v.fail(fault.Inputf("--%s goes with --runner", flag))
			}
		}
		return nil
	}
	program, err := external.FindProgram(v.c.String("runner"), given(v.c, "launcher"), find.SplitLists(v.c.StringSlice("runner-depends")))
	v.fail(err)
	return program
}

// newLab returns a lab that has no database yet.
func newLab(c *cli.Context, out *console) (*lab.Lab, error) {
	v := &values{c: c}
	l := &lab.Lab{
		Finder: finder(c, out), Origin: origin(), Say: out.say, Runner: v.program(), Began: began,
		Workers: cmp.Or(v.whole("workers", lab.MaxWorkers), cluster.CPUs(), runtime.GOMAXPROCS(0)),
	}
	if l.Runner != nil {
		l.Origin.GitCommit, l.Origin.GitClean = l.Runner.Commit(c.Context)
		place, _ := json.Marshal(placeOf(c, l.Runner)) // strings always encode
		l.Origin.Place = string(place)
	}
	return l, v.err
}

// withLab opens the database for writing.
func withLab(c *cli.Context, out *console, do func(*lab.Lab) error) error {
	l, err := newLab(c, out)
	if err != nil {
		return err
	}
	if l.Store, err = store.Create(c.Context, c.String("db"), func(note string) { out.say("warning: " + note) }); err != nil {
		return err
	}
	err = do(l)
	return cmp.Or(l.Store.Saved(), l.Store.Explain(err), l.Store.Close())
}

// runAll runs experiments under a progress bar. At a signal it says how to go on.
func runAll(c *cli.Context, out *console, l *lab.Lab, ids []int64) error {
	defer hintAtSignal(c, l.Store, startProgress(out, l, len(ids)), suggest(c).At(placeOf(c, l.Runner), commands.ResumeWords(ids)...))()
	return l.Run(c.Context, ids)
}

// hintAtSignal says how to go on if a signal comes while the work runs. Call the function that it returns when the work
// is over. The bar ends at whichever comes first.
func hintAtSignal(c *cli.Context, db *store.Store, bar *progress, command string) (over func()) {
	said := make(chan struct{})
	// Said at once, in case the process is cut off before it has stopped.
	cancelHint := context.AfterFunc(c.Context, func() {
		bar.stop()
		if err := db.Saved(); err != nil {
			fmt.Fprintln(os.Stderr, "Interrupted.", wording.Printable(err.Error()))
		} else if c.String("db") == store.InMemory {
			fmt.Fprintln(os.Stderr, "Interrupted. Nothing is kept.")
		} else {
			fmt.Fprintf(os.Stderr, "Interrupted. Finished runs are saved. To go on:\n  %s\n", command)
		}
		close(said)
	})
	return func() {
		if bar.stop(); !cancelHint() {
			<-said
		}
	}
}

// runAndReport runs experiments and prints their results. An answer in words ends with the command that exports it, if that is wanted.
func runAndReport(c *cli.Context, out *console, l *lab.Lab, ids []int64, suggestExport bool) error {
	failure := runAll(c, out, l, ids)
	if c.Err() != nil {
		return context.Cause(c.Context)
	}
	if err := l.Store.Saved(); err != nil {
		return err
	}
	// Whatever else went wrong, the results that there are get printed.
	if out.format == table.Names {
		covers, err := l.BestCovers(c.Context, ids)
		return cmp.Or(failure, err, printNames(out, covers), sayFailedRuns(c, out, l.Store, ids), outcome(c, out, l, ids, !out.quiet))
	}
	best, err := coverToTell(c, out, l, ids)
	switch {
	case best != nil && out.format == "" && onTerminal(): // the answer says all that the row would
		err = cmp.Or(tellAnswer(c, out, *best, suggestExport), sayFailedRuns(c, out, l.Store, ids))
	case best != nil && out.format == "":
		err = cmp.Or(printResults(c, out, l.Store, ids, fewColumns), tellAnswer(c, out, *best, suggestExport))
	case best != nil:
		err = cmp.Or(printResults(c, out, l.Store, ids, mainColumns), tellAnswer(c, out, *best, suggestExport))
	case out.format == "" && endsInWords(out, ids) && lacksCover(c, l.Store, ids):
		err = cmp.Or(printResults(c, out, l.Store, ids, fewColumns), err)
	case out.formatOr(table.Plain) == table.JSON:
		err = cmp.Or(printResults(c, out, l.Store, ids, withCover), err)
	default:
		err = cmp.Or(printResults(c, out, l.Store, ids, mainColumns), err)
	}
	return cmp.Or(failure, err, outcome(c, out, l, ids, best != nil))
}

// lacksCover reports whether a single experiment, on an instance that is not plain, is done and has no cover.
func lacksCover(c *cli.Context, db *store.Store, ids []int64) bool {
	found, _ := db.Experiments(c.Context, ids) // a database that cannot be read fails again when the row is printed
	return len(found) == 1 && found[0].Asked != nil && found[0].Status == store.Done && found[0].Cost == nil
}

// detail is how much a table of results shows.
type detail int

const (
	fewColumns detail = iota // above an answer in words, which makes the bookkeeping a distraction
	mainColumns
	withCover
)

func printResults(c *cli.Context, out *console, db *store.Store, ids []int64, shown detail) error {
	results, err := records.Results(c.Context, db, ids, shown == withCover)
	if err == nil && out.formatOr(table.Plain) == table.Plain && out.columns == nil {
		results, err = records.ForEyes(c.Context, db, ids, results, shown == fewColumns)
	}
	if err != nil {
		return err
	}
	if shown == fewColumns {
		err = out.printPlain(results)
	} else {
		err = explainingCosts(c, out, db, results, out.printPlain)
	}
	if err != nil {
		return err
	}
	return sayFailedRuns(c, out, db, ids)
}

// outcome says what the table does not, and is an error if an experiment failed or found no cover, or if the only one cannot have any.
func outcome(c *cli.Context, out *console, l *lab.Lab, ids []int64, answerTold bool) error {
	review, err := lab.ReviewOf(c.Context, l.Store, ids, answerTold)
	for _, warning := range review.Warnings {
		out.say("warning: " + warning)
	}
	if review.Proven > 0 && !answerTold {
		out.say(fmt.Sprintf("The optimum is proven in %s: the lower bound meets the cost.", wording.Count(review.Proven, "experiment")))
	}
	for _, e := range review.Impossible {
		problem, errProblem := l.Problem(c.Context, e.Instance, e.InstanceHash, e.SourceID)
		why := "has no cover"
		if errProblem == nil { // a database without the matrix has only the verdict
			why += ": " + answer.WhyNone(problem.Instance, problem.Source)
		}
		if len(ids) == 1 {
			return fault.Inputf("%s %s", e.Instance, why)
		}
		out.say(e.Instance + " " + why + ".")
	}
	if review.Elsewhere > 0 {
		out.say(fmt.Sprintf("Another process is running %s: `%s` follows it.", wording.Count(review.Elsewhere, "experiment"), suggest(c).Line("status")))
	}
	return err
}
