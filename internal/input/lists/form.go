package lists

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// Form is one way of writing a set on a line. The zero Form has yet to be found.
type Form struct {
	// Name is what --input-format calls it.
	Name string
	// fields has a letter for each cell before the elements: n for the name, c for the cost, s for the size.
	// A final C is a cost after them.
	fields string
	about  string
}

// Forms are in the order in which they are tried: a size or a numbering that holds on every line is no accident.
var Forms = []Form{
	{"named-cost-sized-sets", "ncs", "its name, cost, size and elements"},
	{"named-sized-sets", "ns", "its name, size and elements"},
	{"cost-sized-sets", "cs", "its cost, size and elements"},
	{"sized-sets", "s", "its size and elements"},
	{"named-sets", "n", "its name and elements"},
	{"named-cost-sets", "nc", "its name, cost and elements"},
	{"named-sets-cost", "nC", "its name, elements and cost"},
	{"counted-sets", "", "its elements, under the counts"},
	{"universe-sets", "", "its elements, under the universe"},
	{"sets", "", "its elements"},
	{"cost-sets", "c", "its cost and elements"},
	{"sets-cost", "C", "its elements and cost"},
}

func (form Form) has(fields string) bool { return strings.ContainsAny(form.fields, fields) }

// cut divides the cells of a line.
func (form Form) cut(line int, cells []string) (set, error) {
	s := set{line: line}
	if len(cells) < len(form.fields) {
		return s, source.ErrorAt(line, "expected a set with %s, but the line ends", form.about)
	}
	for _, field := range form.fields {
		cell := cells[0]
		if field == 'C' {
			cell, cells = cells[len(cells)-1], cells[:len(cells)-1]
		} else {
			cells = cells[1:]
		}
		switch field {
		case 'n':
			s.name = cell
		case 's':
			if size, ok := whole(cell); !ok || size != len(cells) {
				return s, source.ErrorAt(line, "the size is %s, but %d elements follow", source.Quote(cell), len(cells))
			}
		default:
			if s.cost = cell; !isAmount(cell) {
				return s, source.ErrorAt(line, "expected a cost, found %s", source.Quote(cell))
			}
		}
	}
	s.elements = cells
	return s, nil
}

// Read reads a file that the user says is in this form.
func (form Form) Read(src *source.File) (*problem.Draft, error) {
	lines := linesOf(src)
	if len(lines) == 0 {
		return nil, errors.New("it has only comments")
	}
	if isLabelled(lines) {
		return labelledDraft(src, lines, form)
	}
	bare, mark := withoutEndMarks(lines)
	if mark == "" {
		return form.readText(newText(lines, "", src.Transpose))
	}
	p, err := form.readText(newText(bare, mark, src.Transpose))
	if err != nil { // the file's sizes or counts may include it
		if p, keptErr := form.readText(newText(lines, "", src.Transpose)); keptErr == nil {
			return p, nil
		}
	}
	return p, err
}

var errMarkCounted = errors.New("the count of the elements includes the number that closes every list")

// readText reads plain cells in the first frame that fits.
func (form Form) readText(t *text) (*problem.Draft, error) {
	frames := t.countedFrames()
	var warning string
	switch {
	case form.Name == "counted-sets" && len(frames) == 0:
		return nil, errors.New("expected the numbers of elements and of sets, and then as many lines as there are sets")
	case form.Name == "sets" && len(frames) > 0:
		warning = "the first line is read as a set; if it counts the sets or elements, give --input-format counted-sets"
		fallthrough
	case len(frames) == 0 || form.Name == "universe-sets":
		frames = []frame{t.bareFrame(form.Name == "universe-sets")}
	}
	var firstErr error
	for _, fr := range frames {
		f, err := t.read(fr, form, false)
		if err == nil && t.endMark != "" && f.size == distinct(f.sets)+1 {
			err = errMarkCounted
		}
		if err != nil {
			firstErr = cmp.Or(firstErr, err)
			continue
		}
		if warning != "" {
			f.notes.Warn("%s", warning)
		} else if form.Name == "sets" && startsWithUniverse(f.sets) {
			f.notes.Warn("the first line has every element, and is read as a set; if it is the universe, give --input-format universe-sets")
		}
		p, err := framed{form, fr, f}.draft(t.transpose, "")
		if err == nil {
			return p, nil
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return nil, firstErr
}

func labelledDraft(src *source.File, lines []line, form Form) (*problem.Draft, error) {
	f, err := readLabelled(lines, form)
	if err != nil {
		return nil, err
	}
	how := "one to a line"
	if f.sets[0].cost != "" {
		how += ", with its cost"
	}
	return f.draft(src.Transpose, how)
}

// framed is a file as one form and one frame make it.
type framed struct {
	form  Form
	frame frame
	*family
}

func (r framed) draft(transpose bool, advice string) (*problem.Draft, error) {
	how := strings.Join(slices.Concat([]string{"a line has " + r.form.about}, r.frame.about), "; ")
	return r.family.draft(transpose, how+advice)
}
