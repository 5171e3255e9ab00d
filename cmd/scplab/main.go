// Command scplab solves set covering problems with a two-level metaheuristic,
// and keeps every experiment in SQLite.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/wording"
)

const (
	exitFailure = 1
	exitInput   = 2
	exitSignal  = 128 // plus the signal's number
	// graceTime is how long a command has, after a signal, to stop by itself.
	graceTime = 900 * time.Millisecond
)

var began = time.Now()

func main() { os.Exit(execute(os.Args)) }

func newApp() *cli.App {
	app := &cli.App{
		Name:    "scplab",
		Usage:   "solve set covering problems, and keep every experiment in SQLite",
		Version: version(),
		Description: examples(
			"scplab run                            # solve a generated instance",
			"scplab run shifts.csv                 # solve your own file",
			"scplab query best                     # see what was found",
			"scplab run --help                     # see a command's options and examples"),
		// The help sorts the tasks by name, so the names are chosen to put the commonest first.
		Commands: slices.Concat(
			task("Find covers and tune solvers", runCommand(), resumeCommand(), statusCommand(), tuneCommand(), solversCommand(), slurmCommand()),
			task("Go over a plan", checkCommand(), explainCommand()),
			task("Look at the results", queryCommand(), compareCommand(), plotCommand(), serveCommand(), reportCommand(), exportCommand(), sqlCommand()),
			task("Prepare problems", instanceCommand(), generateCommand()),
			task("Relate to published work", paperCommand(), importCommand()),
			task("Take care of the database", verifyCommand(), mergeCommand(), labelCommand(), noteCommand(), renameCommand(), deleteCommand()),
			task("Work in a shell", completionCommand()),
		),
		HideHelpCommand:           true, // flagsFirst turns the word help into --help
		Flags:                     globalFlags(),
		DisableSliceFlagSeparator: true,                         // a path or a study may hold a comma
		ExitErrHandler:            func(*cli.Context, error) {}, // execute decides the exit code
	}
	offerForce(app.Commands)
	equip(app.Commands)
	return app
}

// task lists some commands under one heading of the help.
func task(heading string, commands ...*cli.Command) []*cli.Command {
	for _, command := range commands {
		command.Category = heading
	}
	return commands
}

// signalError is the cause of a context that a signal ended.
type signalError struct{ signal syscall.Signal }

func (signalError) Error() string { return "interrupted" }

// onSignal returns a context that ends at a signal. A command that is still busy
// after graceTime is cut off, which the database is built to survive.
func onSignal() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // under nohup, a closed terminal must not stop the study
		signal.Notify(signals, syscall.SIGHUP)
	}
	// A closed pipe then shows as a write error, and the database is closed in good order.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go func() {
		received, _ := (<-signals).(syscall.Signal)
		cancel(signalError{received})
		time.Sleep(graceTime)
		os.Exit(exitSignal + int(received))
	}()
	return ctx
}

func execute(args []string) int {
	ctx, app := onSignal(), newApp()
	if os.Getenv(completionVariable) != "" {
		complete(os.Stdout, app, args[1:])
		return 0
	}
	ordered, err := flagsFirst(app, args)
	if err == nil {
		err = app.RunContext(ctx, ordered)
	}
	if stop, ok := errors.AsType[signalError](context.Cause(ctx)); ok && err != nil {
		return exitSignal + int(stop.signal)
	}
	if err == nil || errors.Is(err, syscall.EPIPE) { // the reader has seen all that it wants
		return 0
	}
	fmt.Fprintln(os.Stderr, "scplab:", wording.Printable(err.Error()))
	return exitCodeFor(err)
}

// exitCodeFor tells an error that the user can mend by changing the input from any other failure.
func exitCodeFor(err error) int {
	if fault.IsInput(err) {
		return exitInput
	}
	return exitFailure
}
