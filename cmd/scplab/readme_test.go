//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"scplab/internal/testkit"
)

// seededResultsHold is whether this is the platform for which the manual's figures are promised.
const seededResultsHold = runtime.GOARCH == "amd64"

// TestReadme follows the README and each walk-through, in a folder that holds what a clone would give them.
func TestReadme(t *testing.T) {
	t.Parallel()
	for _, page := range []string{"README.md", "docs/walk-planner.md", "docs/walk-student.md", "docs/walk-researcher.md"} {
		t.Run(filepath.Base(page), func(t *testing.T) {
			if page != "README.md" {
				testkit.Slow(t)
			}
			t.Parallel()
			text, err := os.ReadFile("../../" + page)
			must(t, err)
			if _, err := exec.LookPath("python3"); err != nil && bytes.Contains(text, []byte("python3")) {
				t.Skip("python3 is not installed")
			}
			f := newFolder(t)
			f.copyIn("../../scplab.db.example", "scplab.db.example")
			must(t, os.CopyFS(f.file("examples"), os.DirFS("../../examples")))
			steps := consoleSteps(string(text))
			if len(steps) < 5 {
				t.Errorf("only %d commands were found", len(steps))
			}
			for _, step := range steps {
				// The program is built already, so a line that installs it is followed from its first use.
				if _, use, ok := strings.Cut(step.command, " && scplab "); ok && strings.HasPrefix(step.command, "go install ") {
					step.command = "scplab " + use
				}
				if name, ok := strings.CutPrefix(step.command, "cd "); ok {
					f.path = f.file(name)
				} else if !strings.HasPrefix(step.command, "go ") {
					step.follow(f)
				}
			}
			f.checkFigures(string(text))
		})
	}
}

// consoleStep is a command of a console block, and the output that is shown beneath it.
type consoleStep struct{ command, shown string }

// consoleSteps finds the commands of a page. A backslash continues a command on the next line.
func consoleSteps(page string) (steps []consoleStep) {
	for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(page, -1) {
		for _, text := range strings.Split("\n"+strings.ReplaceAll(block[1], "\\\n", ""), "\n$ ")[1:] {
			command, shown, _ := strings.Cut(text, "\n")
			steps = append(steps, consoleStep{command, shown})
		}
	}
	return steps
}

// follow runs the command, and finds the lines that are shown, whole and in order. A line "…" stands for any lines.
// The command must succeed, unless what is shown is scplab's refusal.
func (s consoleStep) follow(f folder) {
	f.Helper()
	want := 0
	if strings.HasPrefix(s.shown, "scplab: ") {
		want = exitInput
	}
	out, code := f.shell(s.command)
	if code != want {
		f.Fatalf("%s exited with %d: %s", s.command, code, out)
	}
	rest := "\n" + out
	for passage := range strings.SplitSeq(s.shown, "…") {
		if passage = strings.Trim(passage, "\n"); passage == "" || !seededResultsHold {
			continue
		}
		_, after, found := strings.Cut(rest, "\n"+passage+"\n")
		if !found {
			f.Errorf("for %s, the page shows\n%s\nbut the output is\n%s", s.command, passage, out)
			return
		}
		rest = "\n" + after
	}
}

// checkFigures compares each SVG that a page shows with the file of that name that its commands drew.
func (f folder) checkFigures(page string) {
	for _, link := range regexp.MustCompile(`\]\((?:docs/)?([\w-]+\.svg)\)`).FindAllStringSubmatch(page, -1) {
		drawn, err := os.ReadFile(f.file(link[1]))
		must(f, err)
		path := "../../docs/" + link[1]
		if *update {
			must(f, os.WriteFile(path, drawn, 0o644))
		}
		shown, err := os.ReadFile(path)
		must(f, err)
		if seededResultsHold && !bytes.Equal(shown, drawn) {
			f.Errorf("docs/%s is not what the page's command draws; -update draws it again", link[1])
		}
	}
}
