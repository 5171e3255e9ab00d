package main

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/catalog"
	"scplab/internal/lab/find"
	"scplab/internal/results/tabular"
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

// readingFlags say how instance files are read.
func readingFlags() []cli.Flag {
	return []cli.Flag{
		text("input-format", "the files' `LAYOUT` (default: found from the content)"),
		text("problem", "`KIND`: cover, hitting-set, vertex-cover or dominating-set"),
		text("costs", "a `FILE` with the costs, across or down"),
		text("sheet", "the `NAME` of a workbook's sheet"),
		text("set-column", "the `HEADING` of a table's sets"),
		text("element-column", "the `HEADING` of a table's elements"),
		text("cost-column", "the `HEADING` of a table's costs"),
		text("distance-column", "the `HEADING` of a table's distances"),
		longList("ignore-column", "HEADING", "a column or key that plays no part"),
		text("radius", "a set covers what is within this `DISTANCE`, such as 8km"),
		text("coordinates", "the `H,H` of the latitude and longitude, or of x and y"),
		text("sites", "a `FILE` with the candidates (default: every point)"),
		toggle("transpose", "swap the sets and elements of a matrix or of lists"),
		list("only", "cover only these `ELEMENTS`, or @FILE"),
		toggle("skip-uncoverable", "leave out the elements that no set covers"),
		toggle("unicost", "set every cost to 1, which makes another instance"),
		text("need", "cover each element `N` times (default: 1)"),
		text("need-column", "the `HEADING` of the elements' needs"),
		text("copies", "choose a set up to `N` times, or any (default: 1)"),
		toggle("exactly", "cover no element more often than it needs"),
		longList("max-sets", "K", "cover the most with so many sets, such as 5 or 1-10"),
		longList("budget", "COST", "cover the most for this cost, or for each of a list"),
		longList("share", "P%", "cover this share at the least cost, or each of a list"),
		text("weight-column", "the `HEADING` of what the elements are worth"),
		text("elements", "a `FILE` with a line for each element, and such columns"),
		bestKnownFlag(),
	}
}

func finder(c *cli.Context, out *console) find.Finder {
	return find.Finder{Database: c.String("db"), Shelf: catalog.FromEnvironment(), Say: out.say, BestKnown: c.String("best-known"), Options: input.Options{
		Layout: c.String("input-format"), Costs: c.String("costs"), Transpose: c.Bool("transpose"), Unicost: c.Bool("unicost"),
		Sheet: c.String("sheet"), SetColumn: c.String("set-column"), ElementColumn: c.String("element-column"), CostColumn: c.String("cost-column"),
		Problem: input.Problem(c.String("problem")), Ignore: c.StringSlice("ignore-column"),
		DistanceColumn: c.String("distance-column"), Radius: c.String("radius"), SkipUncoverable: c.Bool("skip-uncoverable"),
		Coordinates: given(c, "coordinates"), Sites: given(c, "sites"),
		Only: input.Picks("--only", c.StringSlice("only")),
		Question: input.Question{
			Need: given(c, "need"), NeedColumn: c.String("need-column"), Copies: given(c, "copies"), Exactly: c.Bool("exactly"),
			WeightColumn: c.String("weight-column"), Elements: c.String("elements"),
			MaxSets: joined(c, "max-sets"), Budget: joined(c, "budget"), Share: joined(c, "share"),
		},
	}}
}

// given makes a blank of an empty value, such as a shell's unset variable, so that it is refused and not taken for no flag.
func given(c *cli.Context, name string) string {
	if c.IsSet(name) {
		return cmp.Or(c.String(name), " ")
	}
	return ""
}

// joined is given for a flag that may be repeated.
func joined(c *cli.Context, name string) string {
	if c.IsSet(name) {
		return cmp.Or(strings.Join(c.StringSlice(name), ","), " ")
	}
	return ""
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
			out.say(preview(p))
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
