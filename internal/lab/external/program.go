package external

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/lab/external/irace"
	"scplab/internal/wording"
)

// Program is a runner that the user has named on this command line. A runner that
// only a database names is never executed.
type Program struct {
	// Path and Depends, the other files that are part of its identity, are absolute.
	Path    string
	Depends []string
	// Launcher, if not nil, is the command that starts it. It differs from machine to machine, and so is no part of its identity.
	Launcher []string
	digest   string
}

// FindProgram checks that a runner can be executed, by itself or by a launcher if that is not empty, and reads it and the files that it depends on.
func FindProgram(name, launcher string, depends []string) (p *Program, err error) {
	p = &Program{}
	if launcher != "" {
		if p.Launcher, err = findLauncher(launcher); err != nil {
			return nil, err
		}
	} else if name, err = findExecutable(name); err != nil {
		return nil, err
	}
	if p.Path, p.digest, err = fileDigest(name); err != nil {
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

func findExecutable(name string) (string, error) {
	// A file in the working folder comes before a program of the same name on the PATH.
	if _, err := os.Stat(name); (err == nil || name == input.Stdin) && !filepath.IsAbs(name) {
		name = "." + string(filepath.Separator) + name
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return "", whyNoProgram(name, err)
	}
	return path, nil
}

// findLauncher splits a command as a shell would, unless all of it is the path of a program.
func findLauncher(command string) ([]string, error) {
	words, closed := []string{command}, true
	if _, err := exec.LookPath(command); err != nil {
		words, closed = wording.ShellWords(command)
	}
	if len(words) == 0 || !closed {
		return nil, fault.Inputf("--launcher needs a command, such as python3, with its quotes closed")
	}
	path, err := exec.LookPath(words[0])
	if err != nil {
		return nil, fault.Inputf("--launcher: there is no program %q on the PATH", words[0])
	}
	words[0], err = filepath.Abs(path)
	return words, err
}

// command is the program's command line with some arguments. Its path follows the launcher, unless that has a mark for it.
func (p *Program) command(arguments []string) []string {
	words := slices.Clone(p.Launcher)
	if k := slices.IndexFunc(words, func(word string) bool { return strings.Contains(word, irace.RunnerMark) }); k > 0 {
		words[k] = strings.ReplaceAll(words[k], irace.RunnerMark, p.Path)
		return append(words, arguments...)
	}
	return slices.Concat(words, []string{p.Path}, arguments)
}

// Flags are those that name the program again, from any folder.
func (p *Program) Flags() []string {
	flags := []string{"--runner", p.Path}
	if p.Launcher != nil {
		flags = append(flags, "--launcher", shellescape.QuoteCommand(p.Launcher))
	}
	for _, file := range p.Depends {
		flags = append(flags, "--runner-depends", file)
	}
	return flags
}

// whyNoProgram explains an error of exec.LookPath.
func whyNoProgram(name string, err error) error {
	info, statErr := os.Stat(name)
	switch {
	case statErr == nil && info.IsDir():
		return fault.Inputf("--runner: %q is a folder, not a program", name)
	case statErr == nil:
		return fault.Inputf("--runner: %q cannot be executed. Make it executable with chmod +x, or say what starts it, as with --launcher python3", name)
	case len(strings.Fields(name)) > 1:
		return fault.Inputf("--runner: there is no file %q. It takes one file, not a command with arguments: give the script alone, "+
			"and what starts it as --launcher", name)
	case errors.Is(err, exec.ErrNotFound):
		return fault.Inputf("--runner: there is no %q in this folder or on the PATH", name)
	}
	return fault.Inputf("--runner: %w", errors.Unwrap(err))
}
