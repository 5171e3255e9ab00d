package external

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/lab/external/irace"
	"scplab/store"
)

// Adopt adds to the program's description what a scenario says of it, so that a race can go on without the scenario's files.
func (p *Program) Adopt(r *store.Runner, s irace.Scenario, say func(string)) error {
	folder, err := filepath.Rel(filepath.Dir(p.Path), s.ExecDir)
	if err != nil { // on another drive
		folder = s.ExecDir
	}
	r.Scenario = &store.Scenario{Folder: filepath.ToSlash(folder), Bound: s.Bound, Deterministic: s.Deterministic, Cmdline: s.Cmdline, MaxTime: s.MaxTime}
	space, err := irace.Parse(r.Parameters)
	if err != nil {
		return err
	}
	if s.ForbiddenFile != "" {
		rules, err := input.ReadText(s.ForbiddenFile)
		if info, statErr := os.Stat(s.ForbiddenFile); err != nil && (statErr != nil || info.Size() > 0) {
			return err
		}
		if r.Parameters, err = space.WithRules(r.Parameters, rules); err != nil {
			return fault.Inputf("%s: %w", s.ForbiddenFile, err)
		}
	}
	if s.Digits > 0 && space.Digits == 0 {
		r.Parameters += fmt.Sprintf("\n[global]\ndigits = %d\n", s.Digits)
	} else if s.Digits > 0 && s.Digits != space.Digits {
		say(fmt.Sprintf("warning: %s: digits is not honoured, since the parameter file sets it to %d", s.Path, space.Digits))
	}
	if space, err = irace.Parse(r.Parameters); err != nil {
		return fault.Inputf("%s: with its digits, the parameter file fails at %w", s.Path, err)
	}
	if s.ConfigurationsFile == "" {
		return nil
	}
	text, err := input.ReadText(s.ConfigurationsFile)
	if err != nil {
		return err
	}
	var warnings []string
	if r.Scenario.Initial, warnings, err = space.Configurations(text); err != nil {
		return fault.Inputf("%s: %w", s.ConfigurationsFile, err)
	}
	for _, warning := range warnings {
		say(fmt.Sprintf("warning: %s: %s", s.ConfigurationsFile, warning))
	}
	return nil
}

func (s Solver) scenario() *store.Scenario { return cmp.Or(s.runner.Scenario, &store.Scenario{}) }

// Initial returns the user's own settings for the first generation of a race, within the bounds of genes that --gene may have narrowed.
func (s Solver) Initial(genes []algo.Gene) (initial []algo.Chromosome) {
	for _, given := range s.scenario().Initial {
		c := algo.Defaults(genes)
		for k := range min(len(genes), len(given)) {
			c[k] = min(max(given[k], genes[k].Low), genes[k].High)
		}
		s.Repair(c, genes)
		for k, inactive := range s.Inactive(c) {
			if inactive {
				c[k] = genes[k].Default
			}
		}
		initial = append(initial, c)
	}
	return initial
}

// workingFolder is where the program runs, or "" for scplab's own.
func (s Solver) workingFolder() (string, error) {
	folder := filepath.FromSlash(s.scenario().Folder)
	if folder == "" {
		return "", nil
	}
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(filepath.Dir(s.program.Path), folder)
	}
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return "", fault.Inputf("its runner works in the scenario's execDir, but there is no folder %s", folder)
	}
	return folder, nil
}
