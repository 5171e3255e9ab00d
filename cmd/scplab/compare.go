package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/compare"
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
		err = out.write(func(w io.Writer) error {
			if c.Bool("matrix") {
				return out.style(table.Plain).Matrices(w, results)
			}
			return out.style(table.Plain).Comparison(w, results, c.Bool("all"))
		})
		if err != nil {
			return err
		}
		return sayWhatCostIs(c, out, db, ids)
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
