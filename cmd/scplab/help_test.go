//go:build unix

package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scplab/internal/testkit"

	"github.com/urfave/cli/v2"
)

var exampleLine = regexp.MustCompile(`(?m)^ {5}(scplab .*)$`)

// TestHelpExamples runs the examples of the commands that read a file, on those in examples/. The other commands'
// examples need a user's own studies, a cluster or hours, so they are given --help, which still checks each word and flag.
// So are all of them, where there is no time for slow tests.
func TestHelpExamples(t *testing.T) {
	t.Parallel()
	newFolder(t).help("")
	walk(newApp().Commands, "", func(line string, command *cli.Command) {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			f, runs := newFolder(t), command.CustomHelpTemplate != "" && testkit.Thorough()
			if runs {
				f.furnish()
			}
			for _, example := range exampleLine.FindAllStringSubmatch(f.help(line), -1) {
				script := example[1]
				if !runs {
					script, _, _ = strings.Cut(script, " | ")
					script, _, _ = strings.Cut(script, " < ")
					script = strings.Replace(script, "scplab", "scplab --help", 1)
				}
				out, code := f.shell("XDG_CACHE_HOME=$PWD/cache " + script)
				if needsDownload := strings.Contains(out, "SCPLAB_OFFLINE"); code != 0 && !needsDownload {
					t.Errorf("%s exited with %d: %s", script, code, out)
				}
			}
		})
	})
}

// help returns a command's help, which must have an example and fit a terminal.
func (f folder) help(line string) string {
	help := f.run(line + " --help")
	if !strings.Contains(help, "Examples:") {
		f.Errorf("scplab %s --help has no example", line)
	}
	for text := range strings.Lines(help) {
		if len([]rune(text)) > defaultWidth+1 {
			f.Errorf("scplab %s --help is too wide: %s", line, text)
		}
	}
	return help
}

// furnish puts in the files that the examples name.
func (f folder) furnish() {
	for _, from := range []string{"../../examples", "../../examples/own-solver"} {
		must(f, os.CopyFS(f.path, os.DirFS(from)))
	}
	must(f, os.Mkdir(f.file("instances"), 0o755))
	f.run("generate --rows 10 --columns 20 --density 0.3 --output instances/one.txt")
	must(f, os.WriteFile(f.file("ours.txt"), []byte(f.run("run shifts.csv --db :memory: --format names")), 0o644))
	must(f, os.WriteFile(f.file("scenario.txt"), []byte(`trainInstancesDir = "instances"`+"\nmaxExperiments = 12\n"), 0o644))
}

func TestHelpGroupsEachFlagOnce(t *testing.T) {
	t.Parallel()
	var known []string
	for _, command := range newApp().Commands {
		if command.CustomHelpTemplate == "" {
			continue
		}
		help := newFolder(t).run(command.Name + " --help")
		for _, name := range flagNames(command.Flags) {
			if known = append(known, name); len(regexp.MustCompile(`(?m)^   --`+name+`[ ,]`).FindAllString(help, -1)) != 1 {
				t.Errorf("the help of %s does not list --%s once", command.Name, name)
			}
		}
		for _, group := range flagGroups {
			_, text, found := strings.Cut(help, "\n"+group.heading+":\n")
			uses := func(name string) bool { return strings.Contains(exampleLine.FindString(text), " --"+name) }
			if !found && command.Name == "run" || found && !slices.ContainsFunc(strings.Fields(group.flags), uses) {
				t.Errorf("the help of %s has no example for %s", command.Name, group.heading)
			}
		}
	}
	for _, group := range flagGroups {
		for name := range strings.FieldsSeq(group.flags) {
			if !slices.Contains(known, name) {
				t.Errorf("%s lists --%s, which none of its commands has", group.heading, name)
			}
		}
	}
}
