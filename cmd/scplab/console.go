package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/store"
)

const defaultWidth = 100

var (
	// implied are the formats that the endings of names ask for.
	implied = map[string]table.Format{".csv": table.CSV, ".json": table.JSON, ".md": table.Markdown, ".tex": table.LaTeX, ".xlsx": table.Workbook, ".geojson": table.GeoJSON}
	// documents are the endings under which no program would open a text.
	documents = []string{".pdf", ".png", ".jpg", ".jpeg", ".svg", ".eps", ".doc", ".docx", ".odt", ".pptx"}
)

// console is where a command's results and notes go.
type console struct {
	format  table.Format // empty for the command's own default
	output  string       // empty for standard output
	columns []string     // nil for the default ones
	layout  table.Layout
	float   table.Float
	remark  string // goes with every table for readers
	raw     bool   // the table's columns are the user's own choice, or all that are stored
	quiet   bool
	force   bool // the output may replace a database
	printed bool // a table or a paragraph has gone out
	// rehearsing is true while a change is only tried, so that nothing is printed.
	rehearsing bool
	notes      io.Writer
	// checkComplete, if not nil, returns an error if the database changed under a reader without locks, so that results may be incomplete.
	checkComplete func() error
}

// action checks the global flags before a command does anything.
func action(do func(*cli.Context, *console) error) cli.ActionFunc {
	return func(c *cli.Context) (err error) {
		out := &console{output: c.String("output"), quiet: c.Bool("quiet"), force: c.Bool("force"), notes: os.Stderr}
		if c.IsSet("format") {
			if out.format, err = table.ParseFormat(c.String("format")); err != nil {
				return err
			}
		}
		v := &values{c: c}
		if out.columns, out.layout = v.items("columns"), printout.LayoutOf(c.Command.Name); v.err != nil {
			return v.err
		}
		out.raw = out.columns != nil || c.Command.Name == "sql" || c.Command.Name == "export"
		if out.output == "-" {
			out.output = ""
		}
		if c.IsSet("float") {
			if out.float, err = table.ParseFloat(c.String("float")); err != nil {
				return err
			} else if out.formatOr(table.Plain) != table.LaTeX {
				return fault.Inputf("--float is for LaTeX: add --format latex, or an --output that ends in .tex")
			}
		}
		if err := out.checkOutput(c); err != nil {
			return err
		}
		return do(c, out)
	}
}

func (o *console) checkOutput(c *cli.Context) error {
	switch extension := strings.ToLower(filepath.Ext(o.output)); {
	case o.formatOr(table.Plain) == table.GeoJSON && !exportsAnswer(c):
		return fault.Inputf("only `scplab export cover` writes GeoJSON: choose another name or format")
	case o.format == table.Names && c.Command.Name != "run" && (c.Command.Name != "export" || c.Args().First() != "cover"):
		return fault.Inputf("--format names is for `scplab run` and `scplab export cover`")
	case o.output == "" && o.format == table.Workbook:
		return fault.Inputf("a workbook needs --output FILE.xlsx")
	case o.output == "":
		return nil
	case belongsTo(o.output, c.String("db")):
		return fault.Inputf("--output %s would overwrite the database in use: choose another name", o.output)
	case extension == ".xls" || extension == ".ods":
		return fault.Inputf("scplab writes no %s files: end the name in .xlsx or .csv", extension)
	case c.Command.Name == "report" && (slices.Contains(documents, extension) || implied[extension] != ""):
		return fault.Inputf("a report is a web page, not what the name %s promises: end it in .html. A browser can print the page as PDF", o.output)
	case c.Command.Name != "plot" && slices.Contains(documents, extension):
		return fault.Inputf("`scplab %s` writes no %s files: choose another name", c.Command.Name, extension)
	case extension == ".xlsx" && c.Command.Name != "run" && o.formatOr(table.Plain) != table.Workbook:
		return fault.Inputf("--format %s does not make the workbook that the name %s promises: leave one of them out", o.format, o.output)
	case c.Command.Name == "instance":
		if err := o.refuseToOverwrite(slices.Concat(c.Args().Slice(), c.StringSlice("instance"), sideFiles(c))...); err != nil {
			return err
		}
	case c.Command.Name == "export" && slices.Contains(c.Args().Slice(), "db"):
		return nil // a copy may replace a database that holds no more than it does
	}
	return o.file().Check(c.Context)
}

func (o *console) file() store.Output { return store.Output{Path: o.output, Force: o.force} }

// sideFiles are those that are read beside the instances' own.
func sideFiles(c *cli.Context) []string {
	files := []string{c.String("costs"), c.String("elements"), c.String("sites"), c.String("best-known"), c.String("start")}
	for _, value := range slices.Concat(c.StringSlice("only"), c.StringSlice("require"), c.StringSlice("forbid")) {
		if path, isFile := strings.CutPrefix(value, "@"); isFile {
			files = append(files, path)
		}
	}
	return files
}

// refuseToOverwrite returns an error if the output would overwrite one of the user's instance files.
func (o *console) refuseToOverwrite(paths ...string) error {
	if slices.ContainsFunc(paths, func(path string) bool { return sameFile(o.output, path) }) {
		return fault.Inputf("--output %s would overwrite the file of an instance: choose another name", o.output)
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// belongsTo reports whether a path is a database or one of its companion files, under any name.
func belongsTo(path, database string) bool {
	if resolved, err := filepath.EvalSymlinks(database); err == nil {
		database = resolved
	}
	for _, suffix := range []string{"", "-wal", "-shm", "-journal"} {
		if sameFile(path, database+suffix) || filepath.Base(path) == filepath.Base(database)+suffix && sameFile(filepath.Dir(path), filepath.Dir(database)) {
			return true
		}
	}
	return false
}

// say prints a note. Warnings get through --quiet.
func (o *console) say(note string) {
	if !o.rehearsing && (!o.quiet || strings.Contains(note, "warning: ")) {
		fmt.Fprintln(o.notes, table.Printable(note))
	}
}

// errNoWorkbook refuses a workbook for what is not a table.
var errNoWorkbook = fault.Inputf("this is no single table, so it cannot be a workbook: choose another name or format")

// write writes anything but a workbook.
func (o *console) write(content func(io.Writer) error) error {
	if o.formatOr(table.Plain) == table.Workbook {
		return errNoWorkbook
	}
	return o.deliver(content)
}

func (o *console) printWorkbook(tabs ...table.Tab) error {
	return o.deliver(func(w io.Writer) error { return table.WriteWorkbook(w, tabs...) })
}

func (o *console) deliver(content func(io.Writer) error) error {
	if o.rehearsing {
		return content(io.Discard)
	}
	if o.output == "" {
		return content(os.Stdout)
	}
	err := o.file().Write(context.Background(), func(w io.Writer) error {
		if err := content(w); err != nil || o.checkComplete == nil {
			return err
		}
		return o.checkComplete()
	})
	if failure, ok := errors.AsType[*os.PathError](err); ok { // which names the temporary file
		return fmt.Errorf("cannot write %s: %w", o.output, failure.Err)
	}
	return err
}

func (o *console) writeText(text string) error {
	return o.write(func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// print writes a table in the format asked for, or else the one that the output's name implies, or else the fallback.
func (o *console) print(t tabular.Table, fallback table.Format) error {
	o.printed = true
	return o.deliver(func(w io.Writer) error { return o.style(fallback).Table(w, t, o.layout) })
}

func (o *console) style(fallback table.Format) printout.Style {
	warn := func(caveat string) { o.say("warning: " + caveat) }
	return printout.Style{
		Format: o.formatOr(fallback), Width: o.width(), Unbounded: o.raw && (o.output != "" || !onTerminal()),
		Columns: o.columns, Float: o.float, Remark: o.remark, Warn: warn,
	}
}

func columnsFlag() cli.Flag { return list("columns", "print these `COLUMNS`, named as in CSV, or all") }

func (o *console) formatOr(fallback table.Format) table.Format {
	if o.format != "" {
		return o.format
	}
	if format, ok := implied[strings.ToLower(filepath.Ext(o.output))]; ok {
		return format
	}
	return fallback
}

func (o *console) width() int {
	if width, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && width >= 40 && o.output == "" {
		return width
	}
	return defaultWidth
}

// explainingCosts prints a table of results, and then tells a person if some of its costs are weights left uncovered.
func explainingCosts(c *cli.Context, out *console, db *store.Store, results tabular.Table, show func(tabular.Table) error) error {
	if out.formatOr(table.Plain).ForPrograms() {
		return show(results)
	}
	sheet, err := results.Sheet()
	if err != nil {
		return err
	}
	uncovered, err := answer.ShowsUncovered(c.Context, db, sheet)
	if err = cmp.Or(err, show(sheet.Table())); err == nil && uncovered {
		out.say(answer.CostUnderLimit)
	}
	return err
}

func (o *console) printPlain(t tabular.Table) error { return o.print(t, table.Plain) }
