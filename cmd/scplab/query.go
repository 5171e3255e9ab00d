package main

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/store"
)

func queryCommand() *cli.Command {
	return &cli.Command{
		Name:      "query",
		Usage:     "run a prewritten analysis; with no name, list them",
		ArgsUsage: "[NAME]",
		Description: examples(
			"scplab query best --instance scp48",
			"scplab query methods --figures best,mean,sd --at evaluations=500",
			"scplab query best --show-sql"),
		Flags: withFilters(
			toggle("show-sql", "print the analysis instead of running it"),
			list("param", "set a parameter of the analysis: `NAME=VALUE`"),
			list("figures", "with methods, a `LIST` of "+strings.Join(analysis.Figures, ",")),
			atFlag(), columnsFlag(), outputFlag(), raceFlag()),
		Action: action(query),
	}
}

func query(c *cli.Context, out *console) error {
	names, err := arguments(c, 1)
	if err != nil {
		return err
	}
	if len(names) == 0 {
		return out.print(analysis.List(), table.Plain)
	}
	a, err := analysis.Named(strings.TrimSuffix(names[0], ".sql"))
	if err != nil {
		return err
	}
	if c.Bool("show-sql") {
		return out.writeText(a.SQL)
	}
	given, err := queryArguments(c, out, a)
	if err != nil {
		return err
	}
	figures, err := figuresOf(c, a)
	if err != nil {
		return err
	}
	out.layout = printout.LayoutOf(a.Name)
	show := func(db *store.Store, result tabular.Table, selection func() (analysis.Selection, error)) error {
		result, err := a.WithCaveats(c.Context, db, result, given, selection)
		if err != nil {
			return err
		}
		return explainingCosts(c, out, db, result, func(result tabular.Table) error {
			if a.Name == "methods" && out.columns == nil {
				return printMethods(out, result, figures)
			}
			return printAnalysis(out, a, result)
		})
	}
	read := reading
	if a.OfRaces() {
		read = readingRaces
	} else if !filtered(c) {
		return opened(c, out, func(db *store.Store) error {
			result, err := a.RunOnAll(c.Context, db, given)
			if err != nil {
				return err
			}
			return show(db, result, func() (analysis.Selection, error) { return analysis.SelectAll(c.Context, db) })
		})
	}
	return read(c, out, func(db *store.Store, ids []int64) error {
		result, err := a.Run(c.Context, db, ids, given)
		if err != nil {
			return err
		}
		return show(db, result, func() (analysis.Selection, error) { return analysis.Select(c.Context, db, ids) })
	})
}

// queryArguments are those of --param and --at.
func queryArguments(c *cli.Context, out *console, a analysis.Analysis) (analysis.Arguments, error) {
	v, given := &values{c: c}, analysis.Arguments{}
	for _, pair := range v.pairs("param", "NAME=VALUE") {
		given[pair[0]] = pair[1]
	}
	at, err := atOf(c)
	if v.fail(err); at.By != "" && !slices.Contains(a.Parameters, string(at.By)) {
		v.fail(errNoAt)
	} else if at.By != "" {
		given[string(at.By)] = tabular.Float(at.Amount).String()
	}
	at, err = given.At()
	out.remark = at.Sentence()
	return given, cmp.Or(v.err, err)
}

// figuresOf is nil without --figures.
func figuresOf(c *cli.Context, a analysis.Analysis) ([]string, error) {
	v := &values{c: c}
	figures := v.items("figures")
	if figures != nil && (a.Name != "methods" || c.IsSet("columns")) {
		v.fail(fault.Inputf("--figures is for `query methods`, without --columns"))
	}
	for k, figure := range figures {
		_, err := fault.OneOf("figure", figure, analysis.Figures...)
		if v.fail(err); slices.Contains(figures[:k], figure) {
			v.fail(fault.Inputf("the figure %s is chosen twice", figure))
		}
	}
	return figures, v.err
}

func printMethods(out *console, result tabular.Table, figures []string) error {
	sheet, err := result.Sheet()
	if err != nil {
		return err
	}
	return out.deliver(func(w io.Writer) error { return out.style(table.Plain).Methods(w, sheet, figures) })
}

func printAnalysis(out *console, a analysis.Analysis, result tabular.Table) (err error) {
	format := out.formatOr(table.Plain)
	if a.IfEmpty != "" {
		sheet, err := result.Sheet()
		if err != nil {
			return err
		}
		if result = sheet.Table(); len(sheet.Rows) == 0 {
			out.say("There are no rows: " + a.IfEmpty + ".")
		}
	}
	if out.columns == nil && !format.ForPrograms() {
		if result, err = analysis.ConciseTable(result); err != nil {
			return err
		}
	}
	if format == table.Plain || format == table.Markdown { // LaTeX rounds for itself, once it knows what is bold
		result = a.Readable(result)
	}
	return out.print(result, table.Plain)
}
