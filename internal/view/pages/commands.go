package pages

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"al.essio.dev/pkg/shellescape"

	"scplab/store"
)

// line is a command on the site's database. A stored experiment does not say where its runner is, so the reader must.
func (r reader) line(runner *store.Runner, words ...string) string {
	if runner != nil {
		words = append(words, "--runner", "./"+runner.Name)
	}
	return shellescape.QuoteCommand(slices.Concat([]string{"scplab"}, words, r.Flags))
}

func (r reader) commands(e store.Experiment) []command {
	id := fmt.Sprint(e.ID)
	again := func(words ...string) string { return r.line(e.Runner, append(words, launcherOf(e)...)...) }
	commands := []command{{"The command that asked for it", e.Command}}
	if e.Status != store.Done && e.Status != store.Running {
		commands = append(commands, command{"Go on with it", again("resume", id)})
	}
	if e.Solver != imported && e.GenerationsDone > 0 && e.TimeLimit == 0 && e.Penalty != store.PenaltyTime {
		commands = append(commands, command{"Run it again, and compare", again("verify", "--replay", id)})
	}
	if e.Cover != nil {
		commands = append(commands, command{"Write its cover to a workbook", r.line(nil, "export", "cover", "--experiment", id, "--output", "answer.xlsx")})
	}
	return commands
}

var launcher = regexp.MustCompile(` --launcher[ =]([\w./-]+( |$))?`)

// launcherOf repeats the --launcher of an experiment's command. The reader must fill in one that is more than a plain word.
func launcherOf(e store.Experiment) []string {
	found := launcher.FindStringSubmatch(e.Command)
	if found == nil || e.Runner == nil {
		return nil
	}
	return []string{"--launcher", cmp.Or(strings.TrimSpace(found[1]), "COMMAND")}
}
