package main

import (
	"cmp"
	"io"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/compare"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/store"
)

func compareCommand() *cli.Command {
	return &cli.Command{
		Name:  "compare",
		Usage: "test whether the variants' costs differ",
		Description: "Within an instance: Mann-Whitney over the seeds, with the effect size A12,\n" +
			"and Kruskal-Wallis for three or more variants.\n" +
			"With --paired: Wilcoxon over the seeds that both variants have.\n" +
			"Across instances: Wilcoxon on the means, and Friedman for three or more variants.\n" +
			"p_holm is p after Holm's correction for the other pairs. Each effect has a 95% interval.\n\n" + examples(
			"scplab compare",
			"scplab compare --paired",
			"scplab compare --matrix --instance scp41",
			"scplab compare --against BGWO-V",
			"scplab compare --solver aco --mode tuning,control --format latex"),
		Flags: withFilters(
			text("imported", "add imported methods, by their `FIGURE`: mean or best"),
			list("source", "only the imported methods of this `SOURCE`"),
			text("against", "test all against the variant of this `LABEL`"),
			toggle("all", "list every test, with its conclusion"),
			toggle("matrix", "show who beats whom in square tables"),
			toggle("paired", "within an instance, compare seed by seed"), atFlag(), columnsFlag(), outputFlag()),
		Action: action(runCompare),
	}
}

func runCompare(c *cli.Context, out *console) error {
	if _, err := arguments(c, 0); err != nil {
		return err
	}
	if c.IsSet("against") && c.String("against") == "" {
		return fault.Inputf("--against needs the label of a variant")
	}
	return reading(c, out, func(db *store.Store, ids []int64) error {
		selection, err := selectSeries(c, out, db, ids)
		if err != nil {
			return err
		}
		test, err := withImported(c, out, db, compare.Plan{Paired: c.Bool("paired"), Against: c.String("against")})
		if err != nil {
			return err
		}
		results, err := test(selection)
		if err != nil {
			return err
		}
		return explainingCosts(c, out, db, compare.Sheet(results, compare.AllDigits).Table(), func(tabular.Table) error {
			return out.write(func(w io.Writer) error {
				if c.Bool("matrix") {
					return out.style(table.Plain).Matrices(w, results)
				}
				return out.style(table.Plain).Comparison(w, results, c.Bool("all"))
			})
		})
	})
}

// selectSeries warns of the experiments that it leaves out, and of those with failed runs.
func selectSeries(c *cli.Context, out *console, db *store.Store, ids []int64) (analysis.Selection, error) {
	at, err := atOf(c)
	if err != nil {
		return analysis.Selection{}, err
	}
	selection, err := analysis.Select(c.Context, db, ids)
	if out.remark = at.Sentence(); err == nil {
		selection, err = selection.Until(c.Context, db, at)
	}
	if note := selection.Note(); note != "" && err == nil {
		out.say("warning: " + note)
	}
	return selection, err
}

// comparison is a set of tests on some series.
type comparison = func(analysis.Selection) ([]compare.Result, error)

// withImported returns the tests that --imported and --source ask for, or else the given ones.
func withImported(c *cli.Context, out *console, db *store.Store, plan compare.Plan) (comparison, error) {
	if !c.IsSet("imported") && !c.IsSet("source") {
		return plan.Run, nil
	}
	if c.Bool("paired") {
		return nil, fault.Inputf("imported results have no seeds to pair: leave out --paired")
	}
	figure, err := fault.OneOf("figure", cmp.Or(c.String("imported"), string(compare.Mean)), compare.Mean, compare.Best)
	if err != nil {
		return nil, err
	}
	published, err := db.Published(c.Context, c.StringSlice("source")...)
	return func(s analysis.Selection) ([]compare.Result, error) {
		results, note, err := plan.WithImported(s, published, figure)
		if note != "" {
			out.say("warning: " + note)
		}
		return results, err
	}, err
}
