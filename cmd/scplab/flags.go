package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/flags"
	"scplab/internal/lab"
	"scplab/internal/wording"
)

const defaultDatabase = wording.DefaultDatabase

func globalFlags() []cli.Flag {
	const category = "Everywhere:"
	return []cli.Flag{
		&cli.StringFlag{Name: "db", Usage: "the database `FILE`, or :memory:", Value: defaultDatabase, EnvVars: []string{"SCPLAB_DB"}, Category: category},
		&cli.StringFlag{Name: "format", Usage: "`FORMAT`: table, csv, json, markdown, latex, xlsx, geojson or names", Category: category},
		&cli.StringFlag{Name: "float", Usage: "LaTeX that floats, in the `ENVIRONMENT` table or table*", Category: category},
		&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Usage: "no progress and no notes", DisableDefaultText: true, Category: category},
	}
}

// Short names for what nearly every command uses.
var (
	text, toggle   = flags.Text, flags.Toggle
	list, longList = flags.List, flags.LongList
	given          = flags.Given
)

func outputFlag() cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE`, whole or not at all"}
}

// offerForce gives --force to each command that has --output.
func offerForce(commands []*cli.Command) {
	for _, command := range commands {
		if k := slices.IndexFunc(command.Flags, func(flag cli.Flag) bool { return flag.Names()[0] == "output" }); k >= 0 {
			command.Flags = slices.Insert(command.Flags, k+1, toggle("force", "let --output replace a database"))
		}
	}
}

// values reads flags as typed values. It keeps the first error, to be looked at once.
type values struct {
	c   *cli.Context
	err error
}

func (v *values) fail(err error) {
	if v.err == nil {
		v.err = err
	}
}

// items splits a list flag, which may be repeated or hold commas.
func (v *values) items(name string) (items []string) {
	for _, value := range v.c.StringSlice(name) {
		items = append(items, v.split(name, value)...)
	}
	return items
}

func (v *values) split(name, value string) (items []string) {
	for item := range strings.SplitSeq(value, ",") {
		if item = strings.TrimSpace(item); item == "" {
			v.fail(fault.Inputf("--%s has an empty item in %q", name, value))
		}
		items = append(items, item)
	}
	return items
}

// whole returns 0 for a flag that is not given.
func (v *values) whole(name string, high int) int {
	if !v.c.IsSet(name) {
		return 0
	}
	value, err := strconv.Atoi(v.c.String(name))
	if err != nil || value < 1 || value > high {
		v.fail(fault.Inputf("--%s must be a whole number from 1 to the limit of %d, not %q", name, high, v.c.String(name)))
	}
	return value
}

func (v *values) number(name, text string, low, high float64) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value >= low && value <= high) {
		v.fail(fault.Inputf("--%s must be a number from %v to %v, not %q", name, low, high, text))
	}
	return value
}

func (v *values) rates(name string) (rates []float64) {
	for _, item := range v.items(name) {
		rates = append(rates, v.number(name, item, 0, 1))
	}
	return rates
}

// duration takes 10s or 2h30m, and a bare number as seconds.
func (v *values) duration(name string) time.Duration {
	if !v.c.IsSet(name) {
		return 0
	}
	text := v.c.String(name)
	value, err := time.ParseDuration(text)
	if err != nil {
		value, err = time.ParseDuration(text + "s")
	}
	if err != nil || value <= 0 {
		v.fail(fault.Inputf("--%s must be a time above zero such as 500ms, 10s or 2h, not %q", name, text))
	}
	return value
}

// ranges expands items such as 3 and 1-10.
func (v *values) ranges(what string, items []string) (numbers []int64) {
	for _, item := range items {
		first, last, isRange := strings.Cut(item, "-")
		if !isRange {
			last = first
		}
		low, errLow := strconv.ParseInt(first, 10, 64)
		high, errHigh := strconv.ParseInt(last, 10, 64)
		switch {
		case errLow != nil || errHigh != nil || low > high || high > lab.MaxSeed:
			v.fail(fault.Inputf("%s must be a whole number from 0 to %d, or a range such as 1-10, not %q", what, int64(lab.MaxSeed), item))
		case high-low >= int64(lab.MaxExperiments-len(numbers)):
			v.fail(fault.Inputf("%s %s is past the limit of %d experiments for one command", what, item, lab.MaxExperiments))
		default:
			for n := low; n <= high; n++ {
				numbers = append(numbers, n)
			}
		}
	}
	return numbers
}

// pairs reads a flag of the form NAME=VALUE, in order.
func (v *values) pairs(name, form string) (pairs [][2]string) {
	seen := map[string]bool{}
	for _, item := range v.c.StringSlice(name) {
		key, value, ok := strings.Cut(item, "=")
		if !ok || key == "" {
			v.fail(fault.Inputf("--%s needs %s, not %q", name, form, item))
		} else if seen[key] {
			v.fail(fault.Inputf("--%s gives %s twice", name, key))
		}
		pairs, seen[key] = append(pairs, [2]string{key, value}), true
	}
	return pairs
}

const largestCost = math.MaxFloat32
