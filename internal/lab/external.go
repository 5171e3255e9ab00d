package lab

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/atomicfile"
	"scplab/internal/fault"
	"scplab/internal/instancefile"
	"scplab/internal/irace"
	"scplab/internal/runner"
	"scplab/store"
)

// ExecSolver is the name of the solver that calls a user's program.
const ExecSolver = "exec"

// Program is a runner that the user has named on this command line. No other is ever executed.
type Program struct {
	Path   string
	digest string
}

// FindProgram checks that a runner can be executed.
func FindProgram(name string) (*Program, error) {
	if IsFile(name) && !filepath.IsAbs(name) {
		name = "." + string(filepath.Separator) + name
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return nil, fault.Inputf("--runner: %w. It must be a program, or a script made executable with chmod +x", errors.Unwrap(err))
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fault.Inputf("--runner: %w", err)
	}
	sum := sha256.Sum256(content)
	path, err = filepath.Abs(path)
	return &Program{Path: path, digest: hex.EncodeToString(sum[:8])}, err
}

// Runner describes the program, with a parameter file, for an experiment's settings.
func (p *Program) Runner(parameterFile string, timeout time.Duration) (*store.Runner, error) {
	text, err := instancefile.ReadText(parameterFile)
	if err != nil {
		return nil, err
	}
	if _, err := irace.Parse(text); err != nil {
		return nil, fault.Inputf("%s: %w", parameterFile, err)
	}
	return &store.Runner{Name: filepath.Base(p.Path), Digest: p.digest, Parameters: text, Timeout: timeout.Seconds()}, nil
}

// Check says why the program, which may be nil, cannot run an experiment.
func (p *Program) Check(e store.Experiment) error {
	switch {
	case e.Runner == nil:
		return nil
	case p == nil:
		return fault.Inputf("it calls the program %q, and a database alone never starts a program: name it again with --runner", e.Runner.Name)
	case p.digest != e.Runner.Digest:
		return fault.Inputf("it began with a %q whose content differs from that of %s: give that file as --runner, or start anew with `scplab run`",
			e.Runner.Name, p.Path)
	}
	return nil
}

// runnerLabel tells apart runners of one name.
func runnerLabel(r *store.Runner) string {
	sum := sha256.Sum256([]byte(r.Digest + r.Parameters))
	return fmt.Sprintf("%s@%x", r.Name, sum[:3])
}

// equipRunner gives an exec experiment its program, a scratch folder and an instance file.
func (x *experiment) equipRunner(e store.Experiment, solver runner.Solver, source store.Source) (err error) {
	if err := x.lab.Runner.Check(e); err != nil {
		return err
	}
	if x.folder, err = os.MkdirTemp("", "scplab-"); err != nil {
		return err
	}
	key := sha256.Sum256(fmt.Append(nil, e.Study, e.Mode, e.Options))
	solver.Program, solver.Folder, solver.FirstNumber = x.lab.Runner.Path, x.folder, int64(binary.BigEndian.Uint32(key[:])%2000)*1_000_000
	if solver.InstancePath, err = x.instanceFile(source, e.Runner.Layout); err != nil {
		return err
	}
	x.solver, x.space = solver, solver.Space
	return nil
}

// ownFile reports whether the user's file, by itself, still is the instance.
func ownFile(in *scp.Instance, source store.Source) bool {
	if info, err := os.Stat(source.Path); err != nil || !info.Mode().IsRegular() || !filepath.IsAbs(source.Path) {
		return false
	}
	file, err := instancefile.Read(source.Path, instancefile.Options{Layout: source.Layout})
	return err == nil && file.Instance.Hash() == in.Hash()
}

// runnerOn settles the layout in which a runner gets a problem, so that it cannot change halfway.
func runnerOn(r store.Runner, problem *store.Problem) *store.Runner {
	r.Layout = problem.Source.Layout
	if _, err := instancefile.Writer(r.Layout); err != nil && !ownFile(problem.Instance, problem.Source) {
		r.Layout = "orlib"
	}
	return &r
}

// instanceFile is the user's own file if that will do; otherwise it writes one.
func (x *experiment) instanceFile(source store.Source, layout string) (string, error) {
	if source.Layout == layout && ownFile(x.in, source) {
		return source.Path, nil
	}
	write, err := instancefile.Writer(layout)
	if err != nil {
		return "", fault.Inputf("its runner reads %s, which has moved or changed: put it back, or repeat the `scplab run` command with its new path", source.Path)
	}
	path := filepath.Join(x.folder, filepath.Base(source.Name)+".txt")
	return path, atomicfile.Write(path, func(w io.Writer) error { return write(w, AsFile(x.in, source)) })
}

// redraws is how often a forbidden chromosome is drawn anew before its run is left to fail.
const redraws = 10_000

// allow replaces the chromosomes that the parameter file forbids.
func (x *experiment) allow(population []algo.Chromosome, draw func() algo.Chromosome) []algo.Chromosome {
	for k := range population {
		for try := 0; x.space != nil && try < redraws && x.space.Forbidden(population[k]); try++ {
			population[k] = draw()
		}
	}
	return population
}
