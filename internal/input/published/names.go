package published

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// line is a line of figures, with the names that scplab has for it.
type line struct {
	cells            row
	number           int
	instance, method string
}

var (
	summary = source.Pattern(`(?i)^(#.*|(overall |total )?(average|avg|ave|mean|media|promedio|median|total|sum|summary|overall|all|rank|a?rpd|gap|wins|hits|std|sd|no\. of|number of)s?([ .:(].*)?)$`)
	date    = source.Pattern(`(?i)^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}|\d\d?[-. ]+(jan|ene|feb|mar|apr|abr|may|jun)[a-z]*\.?)$`)
	// The name of a file may stand for its instance.
	extension = source.Pattern(`(?i)\.(txt|csv|xlsx|dat|lp|mps|scp|gz)$`)
	shortCyc  = source.Pattern(`cyc(\d)$`)
	padded    = source.Pattern(`^((?:scp)?(?:nr)?[4-6a-h])0(\d)$`)
)

func isSummary(name string) bool { return summary().MatchString(name) }

func (r *reader) isInstance(typed string) bool {
	_, ok := r.resolve(typed)
	return ok
}

// resolve finds an instance by any usual spelling: 4.1, SCP41, scp41.txt, A.1, NRE1, CYC.6.
func (r *reader) resolve(typed string) (name string, ok bool) {
	if _, own := r.Own[typed]; own {
		return typed, true
	}
	bare := extension().ReplaceAllString(strings.Trim(typed, marks), "")
	for _, own := range slices.Sorted(maps.Keys(r.Own)) {
		if strings.EqualFold(own, bare) {
			return own, true
		}
	}
	if _, ok := r.Public[bare]; ok {
		return bare, true
	}
	if weighted, cut := strings.CutSuffix(bare, "-unicost"); cut {
		if name, ok := r.resolve(weighted); ok {
			return name + "-unicost", true
		}
	}
	word := padded().ReplaceAllString(shortCyc().ReplaceAllString(squeezed(bare), "cyc0$1"), "$1$2")
	for _, name := range []string{word, "scp" + word, "scpnr" + strings.TrimPrefix(word, "scp")} {
		if _, ok := r.Public[name]; ok {
			return name, true
		}
	}
	return typed, false
}

func (r *reader) bestKnown(name string) *float64 {
	return cmp.Or(r.Own[name], r.Public[name])
}

// lines names the instance and the method of each line, and leaves out averages and totals.
func (r *reader) lines(body []row, columns []column) (lines []line, err error) {
	at := func(cells row, role Role) string {
		if k := slices.IndexFunc(columns, func(c column) bool { return c.role == role }); k >= 0 {
			return cells[k].text
		}
		return ""
	}
	long := slices.ContainsFunc(columns, func(c column) bool { return c.role == method })
	var above line
	var typedAbove string
	methods := map[string]bool{}
	for _, cells := range body {
		typed, l := at(cells, instance), line{cells: cells, number: cells[0].line, method: at(cells, method)}
		switch {
		case !r.isInstance(typed) && isSummary(cmp.Or(typed, cells.filled()[0])):
			r.remark("averages and totals are left out", source.Quote(cmp.Or(typed, cells.filled()[0])))
			if above.instance = ""; long && typed != "" {
				typedAbove = typed
			}
			continue
		case typed == "" && l.method != "" && isSummary(typedAbove) && above.instance == "":
			continue // one more line of the averages
		case typed == "" && (l.method == "" || above.instance == ""):
			return nil, source.ErrorAt(l.number, `it names no instance: give it a name, or "average" to leave it out`)
		case long && l.method == "" && above.method == "":
			return nil, source.ErrorAt(l.number, "it names no method")
		case typed == "" || long && l.method == "":
			r.remark("an empty name is taken to repeat the one above", fmt.Sprint("line ", l.number))
			l.method, typed = cmp.Or(l.method, above.method), cmp.Or(typed, typedAbove)
		}
		if !methods[l.method] { // its first instance follows no other
			above.instance, methods[l.method] = "", true
		}
		if l.instance, err = r.name(typed, l, above, columns); err != nil {
			return nil, err
		}
		above, typedAbove, lines = l, typed, append(lines, l)
	}
	return lines, nil
}

// name resolves the instance of a line, with the help of its figures and of the line above.
func (r *reader) name(typed string, l, above line, columns []column) (string, error) {
	name, ok := r.resolve(typed)
	_, own := r.Own[typed]
	switch {
	case !ok && date().MatchString(typed):
		return "", source.ErrorAt(l.number, "the instance %s is a date, which spreadsheets make of names such as 4.1: type it as scp41", source.Quote(typed))
	case !ok && r.ofRuns: // it may be a file
	case !ok:
		r.remark("warning: these are no public instances and none of the database's, so they only meet runs of exactly that name", source.Quote(typed))
	case own && name == typed:
	// A spreadsheet keeps 4.10 as the number 4.1.
	case !r.ofRuns && source.IsNumber(typed) && len(typed) == 3 && (name == "scp41" || name == "scp51") &&
		(above.instance == name[:4]+"9" || above.instance == name+"0") &&
		r.fits(l, columns, name+"0"):
		name += "0"
		r.remark("warning: a spreadsheet seems to have dropped a last 0", typed+" after "+typed[:2]+"9 is taken for "+name)
	// Papers say E.1 both for scpe1, whose optimum is 5, and for scpnre1, whose optimum is 29.
	case strings.HasPrefix(name, "scpe") && len(name) == len("scpe1") && r.fits(l, columns, "scpnre"+name[4:]):
		name = "scpnre" + name[4:]
		r.remark("by their costs, these are of set NRE and not of the unicost set E", typed+" as "+name)
	case name != typed:
		r.remark("names are read", typed+" as "+name)
	}
	return name, nil
}

// fits reports whether a line's costs could be those of a public instance: none is below its best known.
func (r *reader) fits(l line, columns []column, name string) bool {
	known := r.bestKnown(name)
	for k, c := range columns {
		if c.role == Best || c.role == Mean || c.role == bestKnown {
			quiet := reader{decimalMark: r.decimalMark} // the cell is read again, with its notes and errors
			if value, _ := quiet.figure(l.cells[k], c, known); value != nil && *value < *known {
				return false
			}
		}
	}
	return true
}
