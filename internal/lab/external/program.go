package external

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/lab/external/irace"
	"scplab/store"
)

// Program is a runner that the user has named on this command line. A runner that
// only a database names is never executed.
type Program struct {
	// Path and Depends, the other files that are part of its identity, are absolute.
	Path    string
	Depends []string
	digest  string
}

// FindProgram checks that a runner can be executed, and reads it and the files that it depends on.
func FindProgram(name string, depends []string) (*Program, error) {
	// A file in the working folder comes before a program of the same name on the PATH.
	if _, err := os.Stat(name); (err == nil || name == input.Stdin) && !filepath.IsAbs(name) {
		name = "." + string(filepath.Separator) + name
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return nil, whyNoProgram(name, err)
	}
	p := &Program{}
	if p.Path, p.digest, err = fileDigest(path); err != nil {
		return nil, fault.Inputf("--runner: %w", err)
	}
	var files []string
	for _, file := range depends {
		path, digest, err := fileDigest(file)
		if err != nil {
			return nil, fault.Inputf("--runner-depends: %w", err)
		}
		// The name counts so that two files cannot swap their content unnoticed.
		p.Depends, files = append(p.Depends, path), append(files, digest+filepath.Base(path))
	}
	if slices.Sort(files); len(files) > 0 {
		sum := sha256.Sum256([]byte(strings.Join(slices.Compact(files), "/")))
		p.digest += fmt.Sprintf("+%x", sum[:8])
	}
	return p, nil
}

// whyNoProgram explains an error of exec.LookPath.
func whyNoProgram(name string, err error) error {
	info, statErr := os.Stat(name)
	switch {
	case statErr == nil && info.IsDir():
		return fault.Inputf("--runner: %q is a folder, not a program", name)
	case statErr == nil:
		return fault.Inputf("--runner: %q cannot be executed. It must be a program, or a script made executable with chmod +x", name)
	case len(strings.Fields(name)) > 1:
		return fault.Inputf("--runner: there is no file %q. It takes one file, not a command with arguments: give the script alone, "+
			"with a first line such as #!/usr/bin/env python3, or a shell script that runs your command followed by \"$@\"", name)
	case errors.Is(err, exec.ErrNotFound):
		return fault.Inputf("--runner: there is no %q in this folder or on the PATH", name)
	}
	return fault.Inputf("--runner: %w", errors.Unwrap(err))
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
	return &store.Runner{Name: filepath.Base(p.Path), Digest: p.digest, Parameters: text, Timeout: timeout.Seconds()}, nil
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
