package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/results/answer"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/store"
)

// exportAnswer prints the cover or the coverage of each instance's best cover. A workbook holds both, and the summary.
func exportAnswer(c *cli.Context, out *console, db *store.Store, ids []int64, what string) error {
	covers, err := lab.BestCovers(c.Context, finder(c, out), db, ids, c.StringSlice("instance"), out.refuseToOverwrite)
	if err != nil {
		return err
	}

	answers := make([]answer.Answer, len(covers))
	for k, cover := range covers {
		answers[k] = answer.Answer(cover)
		for _, warning := range lab.Departures(cover.Experiment.Instance, cover.Experiment.Asked, cover.Source) {
			out.say("warning: " + warning)
		}
	}
	if len(answers) > 1 {
		out.say(printout.HowToPickOne(answers))
	}
	if out.format == table.Names {
		return printNames(out, covers)
	}
	inWorkbook := out.formatOr(table.CSV) == table.Workbook
	if what == "cover" && !inWorkbook {
		return out.print(answer.Covers(answers), table.CSV)
	}
	coverage, err := answer.Coverage(answers)
	if err != nil {
		return err
	}
	if !inWorkbook {
		return out.print(coverage, table.CSV)
	}
	tabs := []table.Tab{{Name: "cover", Table: answer.Covers(answers)}, {Name: "coverage", Table: coverage}, {Name: "summary", Table: answer.Summary(answers)}}
	if others, err := answer.Alternatives(c.Context, db, ids); err != nil {
		return err
	} else if others.Rows != nil {
		tabs = append(tabs, table.Tab{Name: "alternatives", Table: others.Table()})
	}
	if what == "coverage" {
		tabs[0], tabs[1] = tabs[1], tabs[0]
	}
	return out.printWorkbook(tabs...)
}

// endsInWords reports whether a command on these experiments tells its answer in sentences.
func endsInWords(out *console, ids []int64) bool {
	return len(ids) == 1 && out.formatOr(table.Plain) == table.Plain && (!out.quiet || onTerminal())
}

// coverToTell returns the cover that a command with a single experiment ends with, or nil.
func coverToTell(c *cli.Context, out *console, l *lab.Lab, ids []int64) (*lab.BestCover, error) {
	if !endsInWords(out, ids) {
		return nil, nil
	}
	return l.CoverOf(c.Context, ids[0])
}

// tellAnswer puts a cover in words, and ends with the command that exports it if that is wanted.
func tellAnswer(c *cli.Context, out *console, best lab.BestCover, suggestExport bool) error {
	export := ""
	if suggestExport && c.String("db") != store.InMemory {
		export = suggest(c).ExportCover(best.Experiment.ID)
	}
	return out.tell(printout.Answer(answer.Answer(best), export))
}

var errOneAnswer = fault.Inputf("--format names prints the answer to one question: give one file with one limit, or pick an --experiment of `export cover`")

// printNames prints the sets of the only instance's best cover, a line for each copy. How good it is goes with the notes.
func printNames(out *console, covers []lab.BestCover) error {
	if len(covers) > 1 {
		return errOneAnswer
	}
	var names strings.Builder
	for _, best := range covers {
		a := answer.Answer(best)
		for _, j := range a.Cover {
			fmt.Fprintln(&names, table.OneLine(a.Set(j).String()))
		}
		out.say(fmt.Sprintf("The best cover of %s %s %s", a.Experiment.Instance, a.Headline(), a.Verdict()))
	}
	return out.writeText(names.String())
}
