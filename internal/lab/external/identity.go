package external

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/lab/external/irace"
	"scplab/store"
)

// Commit returns the git commit of the program's folder, or "" if there is none. It is clean if the program is tracked, and no tracked file has changed.
func (p *Program) Commit(ctx context.Context) (commit string, clean bool) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	git := func(words ...string) (string, error) {
		out, err := exec.CommandContext(ctx, "git", append([]string{"--no-optional-locks", "--literal-pathspecs", "-C", filepath.Dir(p.Path)}, words...)...).Output()
		return strings.TrimSpace(string(out)), err
	}
	commit, err := git("rev-parse", "--verify", "HEAD")
	if err != nil {
		return "", false
	}
	changed, err := git("status", "--porcelain", "--untracked-files=no")
	_, untracked := git("ls-files", "--error-unmatch", "--", filepath.Base(p.Path))
	return commit, changed == "" && err == nil && untracked == nil
}

// fileDigest returns a file's absolute path and a hash of its content.
func fileDigest(name string) (path, digest string, err error) {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return "", "", fmt.Errorf("%s is not a plain file", name)
	}
	file, err := os.Open(name)
	if err != nil {
		return "", "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", "", err
	}
	path, err = filepath.Abs(name)
	return path, fmt.Sprintf("%x", hash.Sum(nil)[:8]), err
}

// Runner describes the program, with a parameter file, for an experiment's settings.
func (p *Program) Runner(parameterFile string, timeout time.Duration) (*store.Runner, error) {
	text, err := input.ReadText(parameterFile)
	if err != nil {
		return nil, err
	}
	if _, err := irace.Parse(text); err != nil {
		return nil, fault.Inputf("%s: %w", parameterFile, err)
	}
	return p.RunnerWith(text, timeout), nil
}

// RunnerWith is Runner for the text of a parameter file, which is empty if the program has no parameters.
func (p *Program) RunnerWith(parameters string, timeout time.Duration) *store.Runner {
	return &store.Runner{Name: filepath.Base(p.Path), Digest: p.digest, Parameters: parameters, Timeout: timeout.Seconds()}
}

// ParameterWarnings says where the parameter file of a runner, which may be nil, may not mean what its author thinks.
func ParameterWarnings(r *store.Runner) []string {
	if r != nil {
		if space, err := irace.Parse(r.Parameters); err == nil {
			return space.Warnings
		}
	}
	return nil
}

// Check is an error unless the program and the files that it depends on are those
// that an experiment or a race began with. A nil Program passes only if it recorded none.
func (p *Program) Check(recorded *store.Runner) error {
	if recorded == nil {
		return nil
	}
	if p == nil {
		return fault.Inputf("it calls the program %q, and a database alone never starts a program: name it again with --runner", recorded.Name)
	}
	const anew = "start anew by repeating the command that began it"
	program, depends, _ := strings.Cut(p.digest, "+")
	firstProgram, firstDepends, _ := strings.Cut(recorded.Digest, "+")
	switch {
	case program != firstProgram:
		return fault.Inputf("it began with a %q whose content differs from that of %s: give that file as --runner, or %s", recorded.Name, p.Path, anew)
	case depends == firstDepends:
		return nil
	case depends == "":
		return fault.Inputf("it began with --runner-depends: name the same files again")
	case firstDepends == "":
		return fault.Inputf("it began without --runner-depends: leave that out, or %s", anew)
	}
	return fault.Inputf("the files of --runner-depends differ in name or content from those that it began with: give those, or %s", anew)
}

// runnerLabel is the runner's name with a short hash, which tells apart runners of one name.
func runnerLabel(r *store.Runner) string {
	sum := sha256.Sum256([]byte(r.Digest + r.Parameters))
	return fmt.Sprintf("%s@%x", r.Name, sum[:3])
}
