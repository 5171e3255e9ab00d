package models

import (
	"fmt"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
)

// lpWriter writes one instance. The variables are its sets and then, under a limit, what each element lacks.
type lpWriter struct {
	*problem.Printer
	in *scp.Instance
	// rows has each element's constraint, then the limit's, and then the upper limit of each element that has a range.
	variables, rows []string
	terms           int // of the sum that is being written
}

// WriteLP writes the problem, whatever it asks, as an integer program in the CPLEX LP format.
func WriteLP(p *problem.Printer, file *problem.Result) {
	in := file.Instance
	w := &lpWriter{Printer: p, in: in}
	w.variables, w.rows = namesOf(file.ColumnNames, in.Columns(), "x", file.FirstNumber), namesOf(file.RowNames, in.Rows(), "c", file.FirstNumber)
	limit := in.Question().Limit
	if !in.Plain() {
		w.rows = append(w.rows, "limit")
		for i := range int32(in.Rows()) {
			if limit.Kind != "" {
				w.variables = append(w.variables, "short_"+w.rows[i])
			} else if w.isRange(i) {
				w.rows = append(w.rows, w.rows[i]+"_most")
			}
		}
		w.variables, w.rows = legalNames(w.variables, "x", file.FirstNumber), legalNames(w.rows, "c", file.FirstNumber)
	}
	p.Line("Minimize")
	if p.Word("obj:"); limit.Caps() {
		w.sets(func(int32) string { return "0 " }) // so that the sets come first, in their order
		w.shortfalls()
	} else {
		w.sets(w.cost)
	}
	p.Line("\nSubject To")
	w.elements()
	w.limit(limit)
	w.bounds()
	p.Line("End")
	listRenamed(p, "variable", file.ColumnNames, w.variables)
	listRenamed(p, "constraint", file.RowNames, w.rows)
}

// namesOf gives legal names, or numbers if there are none.
func namesOf(names []string, n int, prefix string, first int) []string {
	if names != nil {
		return legalNames(names, prefix, first)
	}
	for k := range n {
		names = append(names, prefix+strconv.Itoa(k+first))
	}
	return names
}

func (w *lpWriter) isRange(i int32) bool {
	return w.in.Need(i) > 0 && w.in.Most(i) != w.in.Need(i) && w.in.Most(i) != scp.Any
}

func (w *lpWriter) term(text string) {
	if w.terms++; w.terms > 1 {
		text = "+ " + text
	}
	w.Wrapped(text)
}

func (w *lpWriter) cost(j int32) string { return w.Cost(j) + " " }

func (w *lpWriter) sets(coefficient func(int32) string) {
	for j := range int32(w.in.Columns()) {
		w.term(coefficient(j) + w.variables[j])
	}
}

// lacks reports whether an element has a variable for what it lacks.
func (w *lpWriter) lacks(i int32) bool { return len(w.variables) > w.in.Columns() && w.in.Need(i) > 0 }

func (w *lpWriter) shortfall(i int32) string { return w.variables[w.in.Columns()+int(i)] }

func (w *lpWriter) shortfalls() {
	for i := range int32(w.in.Rows()) {
		if w.lacks(i) {
			w.term(decimal(w.in.Question().Weights, w.in.Weight(i)) + " " + w.shortfall(i))
		}
	}
}

func decimal(scale scp.Costs, units int64) string {
	return strconv.FormatFloat(scale.Value(units), 'f', -1, 64)
}

func (w *lpWriter) constraint(name string, sum func(), relation, side string) {
	w.terms = 0
	w.Word(name + ":")
	if sum(); w.terms == 0 {
		w.term("0 " + w.variables[0])
	}
	w.Line(" " + relation + " " + side)
}

// elements writes a range as two constraints, since solvers disagree on any other way.
func (w *lpWriter) elements() {
	upper := w.in.Rows()
	for i := range int32(w.in.Rows()) {
		sum := func() {
			for _, j := range w.in.Row(i) {
				w.term(w.variables[j])
			}
			if w.lacks(i) {
				w.term(w.shortfall(i))
			}
		}
		switch need, most := strconv.Itoa(int(w.in.Need(i))), strconv.Itoa(int(w.in.Most(i))); {
		case need == most:
			w.constraint(w.rows[i], sum, "=", need)
		case need == "0" && w.in.Most(i) != scp.Any:
			w.constraint(w.rows[i], sum, "<=", most)
		default:
			if w.constraint(w.rows[i], sum, ">=", need); w.isRange(i) {
				upper++
				w.constraint(w.rows[upper], sum, "<=", most)
			}
		}
	}
}

func (w *lpWriter) limit(l scp.Limit) {
	sum, scale := w.shortfalls, w.in.Question().Weights
	switch l.Kind {
	case scp.MaxSets:
		sum, scale = func() { w.sets(func(int32) string { return "" }) }, scp.Costs{}
	case scp.Budget:
		sum, scale = func() { w.sets(w.cost) }, w.in.Costs()
	case scp.Share:
	default:
		return
	}
	w.constraint(w.rows[w.in.Rows()], sum, "<=", decimal(scale, w.in.Room()))
}

func (w *lpWriter) bounds() {
	var bounds, generals, binaries []string
	declare := func(name string, least, most int32) {
		switch {
		case least == 0 && most == 1:
			binaries = append(binaries, name)
			return
		case most != scp.Any:
			bounds = append(bounds, fmt.Sprintf(" %d <= %s <= %d", least, name, most))
		case least > 0:
			bounds = append(bounds, fmt.Sprintf(" %s >= %d", name, least))
		}
		generals = append(generals, name)
	}
	for j := range int32(w.in.Columns()) {
		var least int32
		if _, required := slices.BinarySearch(w.in.Question().Required, j); required {
			least = 1
		}
		declare(w.variables[j], least, w.in.Copies(j))
	}
	for i := range int32(w.in.Rows()) {
		if w.lacks(i) {
			declare(w.shortfall(i), 0, w.in.Need(i))
		}
	}
	if bounds != nil {
		w.Line("Bounds")
	}
	for _, line := range bounds {
		w.Line(line)
	}
	w.section("Generals", generals)
	w.section("Binaries", binaries)
}

func (w *lpWriter) section(heading string, names []string) {
	if names == nil {
		return
	}
	w.Line(heading)
	for _, name := range names {
		w.Wrapped(name)
	}
	w.EndLine()
}

// listRenamed writes a comment for each name that had to change.
func listRenamed(p *problem.Printer, what string, names, legal []string) {
	for k, name := range names {
		if legal[k] != name {
			p.Line(fmt.Sprintf(`\ %s %s is %.100q`, what, legal[k], name))
		}
	}
}
