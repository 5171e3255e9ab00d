package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

const defaultWidth = 100

// console is where a command's results and notes go.
type console struct {
	format  table.Format // empty for the command's own default
	output  string       // empty for standard output
	columns []string     // nil for the default ones
	layout  table.Layout
	float   table.Float
	remark  string // goes with every table for readers
	raw     bool   // the user chose the columns, or exports all: outside a terminal, no width limits the table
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

func (o *console) file() store.Output { return store.Output{Path: o.output, Force: o.force} }

// say prints a note. Warnings get through --quiet.
func (o *console) say(note string) {
	if !o.rehearsing && (!o.quiet || strings.Contains(note, "warning: ")) {
		fmt.Fprintln(o.notes, wording.Printable(note))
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

// deliver writes to standard output, or to the file of --output, whole or not at all.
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
	if failure, ok := errors.AsType[*os.PathError](err); ok { // its own path is that of the temporary file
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

func onTerminal() bool { return term.IsTerminal(int(os.Stdout.Fd())) }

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
