package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/flags"
	"scplab/internal/input"
	"scplab/internal/input/catalog"
	"scplab/internal/lab/find"
	"scplab/internal/results/tabular"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
)

func instanceCommand() *cli.Command {
	return &cli.Command{
		Name:      "instance",
		Usage:     "describe or convert instances; with none, list the known names",
		ArgsUsage: "[FILE|NAME...]",
		Description: examples(
			"scplab instance scp41",
			"scplab instance shifts.csv --write lp --output shifts.lp"),
		Flags: slices.Concat([]cli.Flag{
			list("instance", "`NAMES`, patterns or files, like the arguments"),
			text("write", "convert to a `LAYOUT`: orlib, rail or lp"),
			outputFlag(),
		}, readingFlags()),
		Action: action(instance),
	}
}

// readingFlags say how instance files are read, and what is known of them.
func readingFlags() []cli.Flag { return append(flags.Reading(), bestKnownFlag()) }

func finder(c *cli.Context, out *console) find.Finder {
	return find.Finder{Database: c.String("db"), Shelf: catalog.FromEnvironment(), Say: out.say, BestKnown: c.String("best-known"), Options: flags.Options(c)}
}

// instanceWords gathers the instances that a command line names.
func instanceWords(c *cli.Context) ([]string, error) {
	words, err := arguments(c, -1)
	if err != nil {
		return nil, err
	}
	return find.Expand(append(words, find.SplitLists(c.StringSlice("instance"))...))
}

func instance(c *cli.Context, out *console) error {
	words, err := instanceWords(c)
	if err != nil {
		return err
	}
	if c.IsSet("write") {
		return convert(c, out, words)
	}
	var rows [][]tabular.Cell
	if len(words) == 0 {
		for _, name := range append(catalog.Names("*"), catalog.DemoName) {
			entry, _ := catalog.ByName(name)
			rows = append(rows, []tabular.Cell{tabular.Text(name), tabular.Optional(entry.BestKnown)})
		}
		return out.print(tabular.New([]string{"instance", "best_known"}, rows...), table.Plain)
	}
	problems, err := finder(c, out).FindAll(c.Context, words)
	if err != nil {
		return err
	}
	for _, p := range problems {
		in := p.Instance
		rows = append(rows, []tabular.Cell{
			tabular.Text(p.Name), tabular.Int(in.Rows()), tabular.Int(in.Columns()), tabular.Int(in.Nonzeros()),
			tabular.Text(p.Source.Layout), tabular.Optional(p.BestKnown), tabular.Text(in.Hash()),
		})
	}
	if err := out.print(tabular.New([]string{"instance", "rows", "columns", "nonzeros", "layout", "best_known", "hash"}, rows...), table.Plain); err != nil {
		return err
	}
	each := len(problems) / len(words) // one for each limit
	for k, p := range problems {
		if find.IsFile(words[k/each]) && k%each == 0 && out.formatOr(table.Plain) == table.Plain {
			out.say(printout.Preview(p))
		}
	}
	return nil
}

func convert(c *cli.Context, out *console, words []string) error {
	write, err := input.Writer(c.String("write"))
	if err != nil {
		return err
	}
	if len(words) != 1 {
		return fault.Inputf("--write converts one instance, as in `scplab instance scp41 --write lp`")
	}
	p, err := finder(c, out).Find(c.Context, words[0])
	if err != nil {
		return err
	}
	return out.write(func(w io.Writer) error { return write(w, find.AsFile(p.Instance, p.Source)) })
}
