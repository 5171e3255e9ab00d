package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
)

// equip gives every command the global flags, its help, and usage errors that say where help is.
func equip(commands []*cli.Command) {
	for _, command := range commands {
		command.HideHelpCommand = true
		command.Flags = append(command.Flags, globalFlags()...)
		command.CustomHelpTemplate = helpByTask(command)
		command.OnUsageError = func(c *cli.Context, err error, _ bool) error {
			return fault.Inputf("%w. See `%s --help`", err, c.Command.HelpName)
		}
		equip(command.Subcommands)
	}
}

// flagsFirst puts a command line into the order "commands, flags, arguments".
// urfave/cli stops reading flags at the first argument, so that `resume 3 --db
// other.db` would silently use the default database. Unknown commands and flags
// are refused here, with the nearest spelling.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	line := slices.Clone(args[:1])
	commands, known := app.Commands, append(slices.Clone(app.Flags), cli.VersionFlag)
	var flags, arguments []string
	for k := 1; k < len(args); k++ {
		word := args[k]
		switch {
		case word == "--":
			arguments, k = append(arguments, args[k:]...), len(args)
		case len(word) > 1 && word[0] == '-' && !strings.HasPrefix(word, "-- "): // which begins a comment in SQL
			name, _, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
			flag, err := findFlag(append(known, cli.HelpFlag), name, line)
			if err != nil {
				return nil, err
			}
			flags = append(flags, word)
			if _, isSwitch := flag.(*cli.BoolFlag); !isSwitch && !hasValue {
				if k++; k == len(args) {
					return nil, fault.Inputf("--%s needs a value", name)
				}
				flags = append(flags, args[k])
			}
		case word == "help" && len(line) == 1:
			flags = append(flags, "--help")
		case len(commands) > 0:
			command, err := findCommand(commands, word)
			if err != nil {
				return nil, err
			}
			line, commands, known = append(line, word), command.Subcommands, slices.Clone(command.Flags)
		default:
			arguments = append(arguments, word)
		}
	}
	if slices.Contains(flags, "--help") || slices.Contains(flags, "-h") {
		return append(line, "--help"), nil
	}
	if len(arguments) > 0 {
		flags = append(flags, "--")
	}
	return slices.Concat(line, flags, arguments), nil
}

func findFlag(flags []cli.Flag, name string, line []string) (cli.Flag, error) {
	var names []string
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag, nil
		}
		names = append(names, "--"+flag.Names()[0])
	}
	command := strings.Join(append([]string{"scplab"}, line[1:]...), " ")
	return nil, fault.Inputf("unknown flag --%s.%s See `%s --help`", name, fault.Suggest("--"+name, names), command)
}

func findCommand(commands []*cli.Command, name string) (*cli.Command, error) {
	var names []string
	for _, command := range commands {
		if command.Name == name {
			return command, nil
		}
		names = append(names, command.Name)
	}
	return nil, fault.Unknown("command", name, names)
}

// arguments returns a command's arguments, of which there may be at most so many, or any number if most is negative.
func arguments(c *cli.Context, most int) ([]string, error) {
	words := c.Args().Slice()
	if k := slices.Index(words, "--"); k >= 0 {
		words = slices.Delete(words, k, k+1)
	}
	if most >= 0 && len(words) > most {
		return nil, fault.Inputf("unexpected argument %q. See `%s --help`", words[most], c.Command.HelpName)
	}
	return words, nil
}
