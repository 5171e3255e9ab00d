package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"scplab/internal/input"
	"scplab/internal/lab"
	"scplab/internal/lab/external"
	"scplab/internal/lab/find"
	"scplab/internal/results/commands"
	"scplab/internal/wording"
	"scplab/store"
)

// suggest returns the writer of the commands that this one suggests.
func suggest(c *cli.Context) commands.Writer {
	w := commands.Writer{Database: c.String("db"), Check: checkPlace, Holds: holds, Revision: lab.RevisionOf}
	w.Flags = wording.DatabaseFlags(w.Database)
	w.Folder, _ = os.Getwd()
	w.Database, _ = filepath.Abs(w.Database)
	return w
}

// placeOf is where this command calls its runner, or nil if it has none.
func placeOf(c *cli.Context, program *external.Program) *commands.Place {
	if program == nil {
		return nil
	}
	w := suggest(c)
	p := &commands.Place{Folder: w.Folder, Home: filepath.Dir(w.Database), Runner: program.Path, Launcher: commands.Words(program.Launcher), Depends: program.Depends}
	if file := c.String("parameters"); find.IsFile(file) {
		p.Parameters, _ = filepath.Abs(file)
	}
	return p
}

// checkPlace is an error unless the runner at a place is the one that was recorded. It reads files, and runs nothing.
func checkPlace(p commands.Place, recorded *store.Runner) error {
	program, err := external.FindProgram(p.Runner, p.Launcher, p.Depends)
	if err == nil && program.Check(recorded) != nil {
		return fmt.Errorf("%s, or a file that it depends on, %w", p.Runner, commands.ErrChanged)
	}
	return err
}

// holds reports whether the file at an absolute path has just this text.
func holds(path, text string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || !filepath.IsAbs(path) {
		return false
	}
	now, err := input.ReadText(path)
	return err == nil && now == text
}

// sayResume says how to take up some stored experiments.
func sayResume(c *cli.Context, out *console, db *store.Store, purpose string, ids []int64) error {
	batches, err := suggest(c).Experiments(c.Context, db, ids)
	for _, b := range batches {
		out.say(b.Resume(purpose).Inline())
	}
	return err
}
