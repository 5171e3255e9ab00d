// Package flags has the flags that say how a file is read and what is asked of it, for both the command line and package solve.
package flags

import (
	"cmp"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
)

// Text is a flag with one value.
func Text(name, usage string) cli.Flag { return &cli.StringFlag{Name: name, Usage: usage} }

// List is a flag that may be repeated.
func List(name, usage string) cli.Flag {
	return &cli.StringSliceFlag{Name: name, Usage: usage, KeepSpace: true}
}

// LongList is a list whose name is too long for the help to print twice, as it does for other lists.
func LongList(name, value, usage string) cli.Flag {
	return printedOnce{&cli.StringSliceFlag{Name: name, Usage: usage, KeepSpace: true}, value}
}

type printedOnce struct {
	*cli.StringSliceFlag
	value string
}

func (f printedOnce) String() string { return "--" + f.Name + " " + f.value + "\t" + f.Usage }

// Toggle is a flag without a value.
func Toggle(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// Given makes a blank of an empty value, such as a shell's unset variable, so that it is refused and not taken for no flag.
func Given(c *cli.Context, name string) string {
	if c.IsSet(name) {
		return cmp.Or(c.String(name), " ")
	}
	return ""
}

// joined is Given for a flag that may be repeated.
func joined(c *cli.Context, name string) string {
	if c.IsSet(name) {
		return cmp.Or(strings.Join(c.StringSlice(name), ","), " ")
	}
	return ""
}

// Parse reads words that hold only flags, as the command line would. It prints nothing, and shares nothing between calls.
func Parse(known []cli.Flag, words []string) (parsed *cli.Context, err error) {
	app := &cli.App{
		Flags: known, HideHelp: true, DisableSliceFlagSeparator: true, Writer: io.Discard, ErrWriter: io.Discard,
		ExitErrHandler: func(*cli.Context, error) {},
		Action: func(c *cli.Context) error {
			if parsed = c; c.Args().Present() {
				return fault.Inputf("%q is neither a flag nor the value of one", c.Args().First())
			}
			return nil
		},
		OnUsageError: func(_ *cli.Context, err error, _ bool) error {
			name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
			if !unknown {
				return fault.Input(err)
			} else if strings.Contains(name, " ") {
				return fault.Inputf("%q must be two strings: the flag, and its value", "--"+name)
			}
			var names []string
			for _, flag := range known {
				names = append(names, "--"+flag.Names()[0])
			}
			return fault.Unknown("flag", "--"+name, names)
		},
	}
	err = app.Run(append([]string{"scplab"}, words...))
	return parsed, err
}
