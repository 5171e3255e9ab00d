package input

import (
	"scplab/internal/input/lists"
	"scplab/internal/input/models"
	"scplab/internal/input/numbers"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
	"scplab/internal/input/tables"
)

// layout is one way of writing a problem in a file.
type layout struct {
	// name is what --input-format and --write call it.
	name string
	// read fails with a *source.LineError where the file stops fitting the layout.
	read func(*source.File) (*problem.Draft, error)
	// claims, if set, looks for the layout's keywords. The first layout that claims a file is the
	// only one tried. A file that none claims is tried in every layout that has no such test.
	claims func(*source.File) bool
	// write is nil for a layout that is only read.
	write func(*problem.Printer, *File)
	// transposable holds if read obeys Options.Transpose.
	transposable bool
	// distances holds if read obeys Options.Radius.
	distances bool
	// doubt, if set, reports whether a file that fits may just as well be a list of sets.
	doubt func(*source.File) bool
	// list holds for the forms of a line a set, among which lists.Guesses chooses.
	list bool
	// headed holds if read obeys the options that name columns by their headings.
	headed bool
}

// layouts is every layout. Where two read a file as the same problem, the earlier gives its name.
var layouts = append([]layout{
	{name: "orlib", read: numbers.ReadOrlib, write: numbers.WriteOrlib, doubt: numbers.DoubtOrlib},
	{name: "rail", read: numbers.ReadRail, write: numbers.WriteRail, doubt: numbers.DoubtRail},
	{name: "coursera", read: numbers.ReadCoursera, doubt: numbers.DoubtCoursera},
	{name: "cvrp", read: numbers.ReadCVRP, doubt: numbers.DoubtCVRP},
	{name: "steiner", read: numbers.ReadSteiner, doubt: numbers.DoubtSteiner},
	{name: "pace", read: numbers.ReadPace, claims: numbers.IsPace},
	{name: "graph", read: numbers.ReadGraph, claims: numbers.IsGraph},
	{name: "linhas", read: numbers.ReadLinhas, claims: numbers.IsLinhas},
	{name: "lp", read: models.ReadLP, claims: models.IsLP, write: models.WriteLP},
	{name: "mps", read: models.ReadMPS, claims: models.IsMPS},
	{name: "json", read: lists.ReadJSON, claims: lists.IsJSON, transposable: true, headed: true},
	{name: "pairs", read: tables.ReadPairs, claims: tables.IsPairs, headed: true, distances: true},
	{name: "dense", read: tables.ReadDense, headed: true, transposable: true, distances: true},
}, listLayouts()...)

func listLayouts() (forms []layout) {
	for _, form := range lists.Forms {
		forms = append(forms, layout{name: form.Name, read: form.Read, transposable: true, list: true})
	}
	return forms
}

// Layouts lists the layouts that can be read.
func Layouts() []string {
	names := make([]string, len(layouts))
	for k, l := range layouts {
		names[k] = l.name
	}
	return names
}
