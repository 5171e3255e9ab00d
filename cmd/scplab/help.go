package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

func examples(lines ...string) string { return "Examples:\n  " + strings.Join(lines, "\n  ") }

// flagGroup is the flags for one task, in the order of the help, with an example for each command that has them.
type flagGroup struct {
	heading, flags string
	examples       []string
}

var flagGroups = []flagGroup{
	{
		"THE FILE", "instance train test input-format sheet transpose set-column element-column cost-column distance-column " +
			"need-column weight-column ignore-column coordinates costs elements sites best-known",
		[]string{
			"run staffing.csv --elements staffing-needs.csv --need-column staff --copies any",
			"tune --train shifts.csv --cost-column cost --runs 20",
			"instance shifts.csv --set-column shift --cost-column cost",
			"check shifts.csv --set-column shift --cover ours.txt",
			"explain shifts.csv --set-column shift --cost-column cost",
		},
	},
	{
		"THE QUESTION", "problem radius need copies exactly max-sets budget share only skip-uncoverable unicost require forbid alternatives",
		[]string{
			"run towns.csv --radius 8km --weight-column people --max-sets 1-3",
			"tune --train shifts.csv --unicost --runs 20",
			"instance depots.csv --radius 25 --need 2 --write lp",
			"check shifts.csv --only Mon,Tue --cover ours.txt",
			"explain depots.csv --radius 20 --require Airport",
		},
	},
	{
		"THE BUDGET", "time-limit evaluations runs generations target workers",
		[]string{
			"run --solver aco --evaluations 500 --time-limit 1m",
			"tune --solver aco --train shifts.csv --runs 50 --workers 2",
			"explain shifts.csv --time-limit 2m",
		},
	},
	{
		"THE SEARCH", "solver mode seed gene grid from-race start warm-start population pxover pmut breeding penalty fct",
		[]string{
			"run shifts.csv --solver aco --mode single --grid beta=1,5 --seed 1-3",
			"tune --solver aco --train shifts.csv --gene ants=2:5 --runs 20",
		},
	},
	{
		"YOUR OWN SOLVER", "runner launcher parameters runner-depends run-timeout scenario",
		[]string{
			"run --runner ./target-runner --parameters parameters.txt --mode single",
			"tune --runner ./target-runner --parameters parameters.txt --train instances --runs 30",
		},
	},
}

// helpByTask is the template of a command's help, with its flags in groups. It is empty, for the usual one,
// unless a group has an example of the command. The library's own categories come in alphabetical order, without examples.
func helpByTask(command *cli.Command) string {
	rest, groups := slices.Clone(command.Flags), ""
	take := func(heading string, names []string) (text string) {
		for _, name := range names {
			if k := slices.IndexFunc(rest, func(flag cli.Flag) bool { return flag.Names()[0] == name }); k >= 0 {
				text += "   " + rest[k].String() + "\n"
				rest = slices.Delete(rest, k, k+1)
			}
		}
		if text == "" {
			return ""
		}
		return "\n" + heading + ":\n" + text
	}
	for _, group := range flagGroups {
		if k := slices.IndexFunc(group.examples, func(line string) bool { return strings.HasPrefix(line, command.Name+" ") }); k >= 0 {
			groups += take(group.heading, strings.Fields(group.flags)) + "\n   Example:\n     scplab " + group.examples[k] + "\n"
		}
	}
	if groups == "" {
		return ""
	}
	everywhere := take("EVERYWHERE", flagNames(globalFlags()))
	opening, _, _ := strings.Cut(cli.CommandHelpTemplate, "{{if .VisibleFlagCategories}}")
	return opening + "\n{{" + strconv.Quote(take("OPTIONS", flagNames(rest))+groups+everywhere) + "}}"
}

func flagNames(flags []cli.Flag) (names []string) {
	for _, flag := range flags {
		names = append(names, flag.Names()[0])
	}
	return names
}
