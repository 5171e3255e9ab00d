package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/catalog"
	"scplab/internal/lab"
	"scplab/internal/results/analysis"
	"scplab/internal/view/table"
)

// The scripts ask scplab itself, with the words typed so far in completionVariable. No
// command is run: urfave/cli's own scheme appends a flag to the line, which after -- would run it.
const completionVariable = "SCPLAB_COMPLETE"

var completionScripts = map[string]string{
	"bash": `_scplab() {
  COMPREPLY=($(compgen -W "$(SCPLAB_COMPLETE=1 scplab "${COMP_WORDS[@]:1:COMP_CWORD}")" -- "${COMP_WORDS[COMP_CWORD]}"))
}
complete -o default -F _scplab scplab
`,
	"zsh": `_scplab() {
  compadd -- $(SCPLAB_COMPLETE=1 scplab "${(@)words[2,CURRENT]}") || _files
}
compdef _scplab scplab
`,
	"fish": `function _scplab
  set -l words (commandline -opc)
  set -l last (commandline -ct)
  set -e words[1]
  env SCPLAB_COMPLETE=1 scplab $words "$last"
end
complete -c scplab -a '(_scplab)'
`,
}

var shells = []string{"bash", "zsh", "fish"}

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       "print the completion script for bash, zsh or fish",
		ArgsUsage:   "SHELL",
		Description: examples(`eval "$(scplab completion bash)"   # in ~/.bashrc`, "scplab completion fish | source"),
		Action: action(func(c *cli.Context, out *console) error {
			words, err := arguments(c, -1)
			if err != nil {
				return err
			}
			shell, err := fault.OneOf("shell", strings.Join(words, " "), shells...)
			if err != nil {
				return err
			}
			return out.writeText(completionScripts[shell])
		}),
	}
}

// complete prints what the last of some words can be. Nothing leaves it to the shell to offer files.
func complete(w io.Writer, app *cli.App, words []string) {
	words = append([]string{"", ""}, words...)
	before, last := words[len(words)-2], words[len(words)-1]
	command := &cli.Command{Subcommands: app.Commands, Flags: app.Flags}
	for _, word := range words[:len(words)-1] {
		if sub, err := findCommand(command.Subcommands, word); err == nil {
			command = sub
		}
	}
	var choices []string
	switch {
	case strings.HasPrefix(last, "-"):
		for _, flag := range command.Flags {
			choices = append(choices, "--"+flag.Names()[0])
		}
	case strings.HasPrefix(before, "-") || len(command.Subcommands) == 0:
		choices = choicesAfter(before)
	default:
		for _, sub := range command.Subcommands {
			choices = append(choices, sub.Name)
		}
	}
	for _, choice := range choices {
		fmt.Fprintln(w, choice)
	}
}

func choicesAfter(word string) []string {
	var analyses []string
	for _, a := range analysis.All() {
		analyses = append(analyses, a.Name)
	}
	return map[string][]string{
		"query": analyses, "export": exportNames, "completion": shells, "plot": namesOf(plotKinds),
		"--solver": lab.SolverNames(), "--mode": namesOf(modes),
		"--penalty": namesOf(penalties), "--format": namesOf(table.Formats),
		"--instance": append(catalog.Names("*"), catalog.DemoName), "--input-format": input.Layouts(),
	}[word]
}

func namesOf[T ~string](choices []T) (names []string) {
	for _, choice := range choices {
		names = append(names, string(choice))
	}
	return names
}
