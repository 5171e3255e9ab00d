package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"gonum.org/v1/plot/vg"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/traced"
	"scplab/internal/view/figure"
	"scplab/store"
)

func plotCommand() *cli.Command {
	return &cli.Command{
		Name:      "plot",
		Usage:     "draw experiments, a map or a race",
		ArgsUsage: "KIND",
		Description: "KIND is convergence, trace, genes, box, violin or time-to-target, with a panel an instance.\n" +
			"Across instances it is profile or critical-difference.\n" +
			"tradeoff shows what each value of --max-sets, --budget or --share buys.\n" +
			"map shows one cover of a file with coordinates: the sites, their reach, and who is left out.\n" +
			"For a race of `scplab tune` it is race, narrowing or importance.\n" +
			"The name of the output says whether it is SVG, PNG or PDF.\n\n" + examples(
			"scplab plot convergence --instance scp48 --output scp48.svg",
			"scplab plot trace --measure exploration,exploitation --label BGWO-V --output balance.pdf",
			"scplab plot profile --study final --width 8.5cm --output profile.pdf",
			"scplab plot time-to-target --target 500 --by work --output ttt.pdf",
			"scplab plot map --experiment 3 --output map.png",
			"scplab plot narrowing --race 1 --output genes.png"),
		Flags: withFilters(
			outputFlag(), raceFlag(), atFlag(),
			text("by", "the `EFFORT`: evaluations, work, seconds or iterations"),
			list("measure", "with trace: the `NAMES` of its columns to draw"),
			text("target", "with time-to-target: the `COST` (default: the best known)"),
			toggle("percent", "show costs as percent above the best"),
			text("width", "the picture's `LENGTH`, such as 8.5cm, 85mm, 3.3in or 240pt"),
			text("height", "its `LENGTH` from top to bottom (default: to suit the width)"),
			toggle("no-caption", "print the caption instead of drawing it")),
		Action: action(plot),
	}
}

var plotKinds = []figure.Kind{
	figure.Convergence, figure.Trace, figure.Genes, figure.Box, figure.Violin, figure.TimeToTarget, figure.Profile, figure.CriticalDifference,
	figure.Tradeoff, figure.Map, figure.Race, figure.Narrowing, figure.Importance,
}

func plot(c *cli.Context, out *console) error {
	request, picture, err := plotRequest(c, out)
	if err != nil {
		return err
	}
	if request.Kind.OfRace() {
		return plotRace(c, out, request.Kind, picture)
	}
	return reading(c, out, func(db *store.Store, ids []int64) error {
		f, err := drawExperiments(c, out, db, ids, request)
		if err != nil {
			return err
		}
		return picture.write(out, f)
	})
}

func drawExperiments(c *cli.Context, out *console, db *store.Store, ids []int64, request figure.Request) (figure.Figure, error) {
	if request.Kind == figure.Tradeoff {
		return figure.DrawTradeoff(c.Context, db, ids)
	}
	if request.Kind == figure.Map {
		located, err := locatedAnswer(c, out, db, ids)
		if err != nil {
			return figure.Figure{}, err
		}
		return figure.DrawMap(located), nil
	}
	selection, err := selectSeries(c, out, db, ids)
	if err != nil {
		return figure.Figure{}, err
	}
	return figure.Draw(c.Context, db, selection, selection.ByInstance(), request)
}

// plotRace draws the latest of the races that pass the filter flags.
func plotRace(c *cli.Context, out *console, kind figure.Kind, picture pictureFile) error {
	if c.IsSet("by") || c.IsSet("target") {
		return fault.Inputf("--by and --target are for the plots of experiments, not for %s", kind)
	}
	return readingRaces(c, out, func(db *store.Store, ids []int64) error {
		if len(ids) == 0 {
			return fault.Inputf("%s has no race: `scplab tune` runs one", c.String("db"))
		}
		race, err := db.Race(c.Context, ids[len(ids)-1])
		if err != nil {
			return err
		}
		if len(ids) > 1 {
			out.say(fmt.Sprintf("This is race %d, the latest of %d: --race picks another.", race.ID, len(ids)))
		}
		f, err := figure.DrawRace(race, kind)
		if err != nil {
			return err
		}
		return picture.write(out, f)
	})
}

func plotRequest(c *cli.Context, out *console) (request figure.Request, picture pictureFile, err error) {
	v := &values{c: c}
	words, err := arguments(c, 1)
	if v.fail(err); len(words) == 0 || out.output == "" {
		v.fail(fault.Inputf("say what to plot and where, as in `scplab plot convergence --output convergence.svg`"))
	}
	request.Kind, err = fault.OneOf("plot", strings.Join(words, ""), plotKinds...)
	v.fail(err)
	picture.format, err = fault.OneOf("picture format", strings.ToLower(strings.TrimPrefix(filepath.Ext(out.output), ".")), figure.SVG, figure.PNG, figure.PDF)
	v.fail(err)
	if c.IsSet("by") {
		request.By, err = fault.OneOf("effort", c.String("by"), analysis.Evaluations, analysis.Work, analysis.Seconds, traced.Iterations)
		v.fail(err)
	}
	for _, name := range v.items("measure") {
		if !slices.Contains(request.Measures, name) {
			request.Measures = append(request.Measures, name)
		}
	}
	switch isTrace := request.Kind == figure.Trace; {
	case !isTrace && c.IsSet("measure"):
		v.fail(fault.Inputf("--measure is for trace, not for %s", request.Kind))
	case isTrace && (request.By == analysis.Work || c.IsSet("target")):
		v.fail(fault.Inputf("a trace goes by iterations, evaluations or seconds, and takes no --target"))
	case request.By == traced.Iterations && !isTrace && request.Kind != figure.Convergence:
		v.fail(fault.Inputf("--by iterations is for convergence and trace, not for %s", request.Kind))
	}
	if c.IsSet("target") && c.String("target") != "best" {
		request.Target = new(v.number("target", c.String("target"), -largestCost, largestCost))
	}
	if request.Percent = c.Bool("percent"); request.Percent && !slices.Contains([]figure.Kind{figure.Convergence, figure.Box, figure.Violin}, request.Kind) {
		v.fail(fault.Inputf("--percent is for convergence, box and violin, not for %s", request.Kind))
	}
	if c.IsSet("at") && request.Kind != figure.Box && request.Kind != figure.Violin {
		v.fail(errNoAt)
	}
	if request.Kind == figure.Profile && c.IsSet("target") {
		v.fail(fault.Inputf("a profile takes no --target: with --by it waits for each instance's best known cost"))
	}
	if request.Kind == figure.CriticalDifference && (c.IsSet("by") || c.IsSet("target")) {
		v.fail(fault.Inputf("critical-difference ranks final costs, and takes neither --by nor --target"))
	}
	if (request.Kind == figure.Tradeoff || request.Kind == figure.Map) && (c.IsSet("by") || c.IsSet("target")) {
		v.fail(fault.Inputf("%s shows the best covers, and takes neither --by nor --target", request.Kind))
	}
	side := func(name string) (length vg.Length) {
		if c.IsSet(name) {
			length, err = figure.ParseSide("--"+name, c.String(name))
			v.fail(err)
		}
		return length
	}
	picture.width, picture.height, picture.noCaption = side("width"), side("height"), c.Bool("no-caption")
	return request, picture, v.err
}

// pictureFile is how a figure is to be written.
type pictureFile struct {
	format        figure.Format
	width, height vg.Length
	noCaption     bool
}

func (p pictureFile) write(out *console, f figure.Figure) error {
	if f.Width, f.Height = cmp.Or(p.width, f.Width), p.height; p.noCaption {
		out.say(f.Caption)
		f.Caption = ""
	}
	return out.write(func(w io.Writer) error { return f.Write(w, p.format) })
}
