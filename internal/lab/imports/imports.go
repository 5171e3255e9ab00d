// Package imports turns a table of runs that were made elsewhere into runs to store. It finds their instances, and checks their covers and traces.
package imports

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/published"
	"scplab/internal/lab"
	"scplab/internal/lab/find"
	"scplab/store"
)

// Request names a table of runs.
type Request struct {
	Path string
	// Method and Traces may be empty. In both, a heading in braces stands for a line's cell.
	Method, Traces string
}

type importer struct {
	Request
	finder   find.Finder
	stored   map[string]*float64
	problems map[string]*store.Problem
	said     map[string]bool
}

// Read returns the runs of a table. It changes nothing.
func Read(ctx context.Context, f find.Finder, request Request) (runs []store.ImportedRun, err error) {
	options, err := f.WithNames(ctx, published.Options{Method: request.Method})
	if err != nil {
		return nil, err
	}
	lines, notes, err := input.ReadRuns(request.Path, f.Options.Sheet, options)
	if err != nil {
		return nil, err
	}
	f.Options.Sheet = "" // it is the table's, and no instance's
	m := importer{request, f, options.Own, map[string]*store.Problem{}, map[string]bool{}}
	for _, note := range notes {
		m.say(note)
	}
	for _, line := range lines {
		run, err := m.run(ctx, line)
		if err = cmp.Or(context.Cause(ctx), err); err != nil {
			return nil, fmt.Errorf("%s: %w", run.Where, err)
		}
		runs = append(runs, run)
	}
	if err := m.number(runs, lines); err != nil || m.Traces == "" {
		return runs, err
	}
	return runs, m.addTraces(ctx, runs, lines)
}

// say tells each thing once.
func (m importer) say(note string) {
	if !m.said[note] {
		m.said[note] = true
		m.finder.Say(m.Path + ": " + note)
	}
}

func (m importer) run(ctx context.Context, line published.Run) (run store.ImportedRun, err error) {
	run = store.ImportedRun{Where: fmt.Sprintf("%s: line %d", m.Path, line.Line), Method: line.Method, Evaluations: line.Evaluations, Seconds: line.Seconds}
	if err := lab.CheckLabel(line.Method); err != nil {
		return run, err
	}
	if run.Problem, err = m.problem(ctx, line); err != nil {
		return run, err
	}
	if line.Cover != "" {
		run.Cover, run.Cost, err = m.cover(run.Problem, line.Cover, line.Cost)
	} else {
		run.Cost = exact(run.Problem.Instance, *line.Cost)
	}
	return run, err
}

// problem prefers a stored instance, which may have needed flags to be read, to a file, and a file to a public instance.
func (m importer) problem(ctx context.Context, line published.Run) (p *store.Problem, err error) {
	key := line.Typed + "\n" + line.Instance
	if p = m.problems[key]; p != nil {
		return p, nil
	}
	word := line.Instance
	if _, stored := m.stored[word]; !stored {
		word = cmp.Or(m.file(line.Typed), word)
	}
	if info, err := os.Stat(word); word == input.Stdin || err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil, fault.Inputf("the instance %q is no plain file", word)
	}
	found, err := m.finder.FindAll(ctx, []string{word})
	if err != nil {
		return nil, fmt.Errorf("nothing was imported, since a run is stored with its instance: %w", err)
	}
	m.problems[key] = found[0]
	return found[0], nil
}

// file finds a path from the working folder, or else from the table's. It is empty if there is no such file.
func (m importer) file(path string) string {
	for _, path := range []string{path, filepath.Join(filepath.Dir(m.Path), path)} {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return path
		}
	}
	return ""
}

// number gives each run its seed or, where a method has none on an instance, its place there.
func (m importer) number(runs []store.ImportedRun, lines []published.Run) error {
	type series struct{ hash, method string }
	first, taken := map[series]published.Run{}, map[series]map[int64]int{}
	for k, line := range lines {
		run := &runs[k]
		s := series{run.Problem.Instance.Hash(), run.Method}
		if taken[s] == nil {
			first[s], taken[s] = line, map[int64]int{}
		}
		if run.Seed, run.SeedKnown = int64(len(taken[s])+1), line.Seed != nil; run.SeedKnown {
			run.Seed = *line.Seed
		} else {
			m.say("runs without seeds are told apart by their order, and cannot be paired")
		}
		if run.SeedKnown != (first[s].Seed != nil) {
			return fault.Inputf("%s: only one of this run and that on line %d has a seed: give one to all runs of %q on %s, or to none",
				run.Where, first[s].Line, run.Method, run.Problem.Name)
		} else if before := taken[s][run.Seed]; before > 0 {
			return fault.Inputf("%s: %q on %s has the seed %d on line %d too: keep one of them. "+
				`If another column tells them apart, add it as in --method "{method}-{heading}"`, run.Where, run.Method, run.Problem.Name, run.Seed, before)
		}
		taken[s][run.Seed] = line.Line
	}
	return nil
}

// exact returns the cost with the instance's decimals that a written one stands for, as 557.44 for 557.4399999.
// The written one may have been summed in single precision. It is kept if it is further off than that explains.
func exact(in *scp.Instance, written float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(written, 'f', in.Objective().Decimals, 64), 64) // it cannot fail
	if math.Abs(rounded-written) <= 1e-6*rounded {
		return rounded
	}
	return written
}

func plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
