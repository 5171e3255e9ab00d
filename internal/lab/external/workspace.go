package external

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/atomicfile"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/store"
)

// workspace is what the program's runs share during one experiment.
type workspace struct {
	// folder is a temporary one, where the program writes its covers.
	folder string
	// execDir is where the program runs, or "" for scplab's own working folder.
	execDir string
	// instancePath is the file that the program reads.
	instancePath string
	// firstNumber is added to a run's number, so that runs of different variants seldom share one.
	firstNumber int64
	// The experiment's limits, in seconds and evaluations, or 0.
	timeLimit       float64
	evaluationLimit int64
}

// OpenWorkspace checks the program, and gives it a temporary folder and an instance
// file. It returns a solver that can run, and a function that removes the folder.
func (s Solver) OpenWorkspace(e store.Experiment, source store.Source, file *input.File) (ready algo.Solver, remove func(), err error) {
	if err := s.program.Check(e.Runner); err != nil {
		return nil, nil, err
	}
	if s.execDir, err = s.workingFolder(); err != nil {
		return nil, nil, err
	}
	temporary, err := filepath.Abs(os.TempDir())
	if err != nil {
		return nil, nil, err
	}
	if s.folder, err = os.MkdirTemp(temporary, "scplab-"); err != nil {
		return nil, nil, err
	}
	remove = func() { _ = os.RemoveAll(s.folder) } // at worst, it stays in the system's temporary folder
	if s.instancePath, err = s.instanceFile(source, file); err != nil {
		remove()
		return nil, nil, err
	}
	s.firstNumber, s.timeLimit, s.evaluationLimit = firstNumber(e), e.TimeLimit, e.EvaluationLimit
	return s, remove, nil
}

// firstNumber picks one of the blocks of run numbers by a hash of the experiment's variant.
func firstNumber(e store.Experiment) int64 {
	const blocks, blockSize = 2000, 1_000_000 // all of them fit a 32-bit integer
	key := sha256.Sum256(fmt.Append(nil, e.Study, e.Mode, e.Options))
	return int64(binary.BigEndian.Uint32(key[:])%blocks) * blockSize
}

// instanceFile returns the user's own file if that will do, and otherwise writes one in the folder.
func (s Solver) instanceFile(source store.Source, file *input.File) (string, error) {
	if source.Layout == s.runner.Layout && stillHolds(source, file.Instance) {
		return source.Path, nil
	}
	write, err := input.Writer(s.runner.Layout)
	if err != nil {
		return "", fault.Inputf("its runner reads %s, which has moved or changed: put it back, or repeat the command that began it with the new path", source.Path)
	}
	path := filepath.Join(s.folder, filepath.Base(source.Name)+".txt")
	if !file.Instance.Plain() { // MIP solvers go by the ending
		path = strings.TrimSuffix(path, ".txt") + ".lp"
	}
	return path, atomicfile.Write(path, func(w io.Writer) error { return write(w, file) })
}

// stillHolds reports whether the user's file, read with no flag but its layout, gives the instance.
func stillHolds(source store.Source, in *scp.Instance) bool {
	if info, err := os.Stat(source.Path); err != nil || !info.Mode().IsRegular() || !filepath.IsAbs(source.Path) {
		return false
	}
	file, err := input.Read(context.Background(), source.Path, input.Options{Layout: source.Layout})
	return err == nil && file.Instance.Hash() == in.Hash()
}
