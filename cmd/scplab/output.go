package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/view/table"
)

// What --output may name.

var (
	// implied are the formats that the endings of names ask for.
	implied = map[string]table.Format{".csv": table.CSV, ".json": table.JSON, ".md": table.Markdown, ".tex": table.LaTeX, ".xlsx": table.Workbook, ".geojson": table.GeoJSON}
	// documents are the endings under which no program would open a text.
	documents = []string{".pdf", ".png", ".jpg", ".jpeg", ".svg", ".eps", ".doc", ".docx", ".odt", ".pptx"}
)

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

func exportsAnswer(c *cli.Context) bool {
	return c.Command.Name == "export" && (c.Args().First() == "cover" || c.Args().First() == "coverage")
}

// setWorkbookAside returns a console for the answer that --output asks for, and leaves the table of results on standard output.
func (o *console) setWorkbookAside(c *cli.Context, files []string) (*console, error) {
	workbook := &console{output: o.output, quiet: o.quiet, force: o.force, notes: o.notes}
	if o.output = ""; o.format == table.Workbook {
		o.format = ""
	}
	if workbook.output != "" && (workbook.formatOr(table.Plain) != table.Workbook || c.Bool("plan")) {
		return nil, fault.Inputf("--output writes the answer of a run as a workbook, so its name ends in .xlsx. For other formats, use `scplab export cover` afterwards")
	}
	return workbook, workbook.refuseToOverwrite(slices.Concat(files, sideFiles(c))...)
}
