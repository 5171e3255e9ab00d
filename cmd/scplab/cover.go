package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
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
	if len(covers) > 1 {
		out.say(howToPickOne(covers))
	}
	answers := make([]answer.Answer, len(covers))
	for k, cover := range covers {
		answers[k] = answer.Answer(cover)
		for _, warning := range lab.Departures(cover.Experiment.Instance, cover.Experiment.Asked, cover.Source) {
			out.say("warning: " + warning)
		}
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

// howToPickOne names experiments, because a name or a file may stand for several instances.
func howToPickOne(covers []lab.BestCover) string {
	var choices []string
	why, seen := "", map[string]bool{}
	for _, cover := range covers {
		e := cover.Experiment
		worth := fmt.Sprint("cost ", tabular.Float(cover.Cost))
		if e.Asked.Caps() {
			worth = fmt.Sprint("covers ", tabular.Float(cover.Figures.Covered))
		}
		choices = append(choices, fmt.Sprintf("%d (%s, %s)", e.ID, table.OneLine(e.Instance), worth))
		if path := cover.Source.Path; path != "" && seen[path] {
			why = " A file gives another instance when it is edited, or read with other flags such as --radius."
		}
		seen[cover.Source.Path] = true
	}
	return fmt.Sprintf("These are the covers of %d instances.%s For one, give its number as --experiment: %s.", len(covers), why, fault.List(choices))
}

func onTerminal() bool { return term.IsTerminal(int(os.Stdout.Fd())) }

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

// tell prints a paragraph of an answer. Where a program may be reading the results, it goes with the notes.
func (o *console) tell(words string) error {
	if o.printed {
		words = "\n" + words
	}
	if o.printed = true; onTerminal() && o.formatOr(table.Plain) == table.Plain {
		return o.writeText(words)
	} else if o.quiet {
		return nil
	}
	_, err := fmt.Fprint(o.notes, words)
	return err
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
