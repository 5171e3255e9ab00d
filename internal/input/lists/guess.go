package lists

import (
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// Guess is a likely reading of a file, or the fault that this reading finds in it.
type Guess struct {
	Layout string
	Draft  *problem.Draft
	Err    error
}

// Guesses returns the likeliest reading of a file as a line a set, several if they are about as likely, or none.
func Guesses(src *source.File) []Guess {
	lines := linesOf(src)
	if len(lines) == 0 || slices.ContainsFunc(lines, isAMPL) {
		return nil
	}
	if isLabelled(lines) {
		p, err := labelledDraft(src, lines, Form{})
		return []Guess{{"named-sets", p, err}}
	}
	lines, endMark := withoutEndMarks(lines)
	t := newText(lines, endMark, src.Transpose)
	var readings []framed
	for _, fr := range t.countedFrames() {
		// A line of costs may also pass for the universe, which is the stronger sign.
		if len(readings) == 0 || readings[0].frame.universe == nil {
			readings = append(readings, t.likeliest(fr)...)
		}
	}
	if numbers, _ := counts(lines); len(readings) == 0 && len(numbers) == 0 { // else it may be any layout, cut short
		readings = t.likeliest(t.bareFrame(false))
	}
	var guesses []Guess
	for _, r := range readings {
		if r.frame.headed != "" && !r.form.has("cC") { // a damaged cost must not pass for an element
			p, err := formCalled(r.frame.headed).Read(src)
			return []Guess{{r.frame.headed, p, err}}
		}
		if !r.frame.counted && r.form.Name == "sets" && r.universe == nil && startsWithUniverse(r.sets) {
			r.form, r.universe, r.sets = formCalled("universe-sets"), r.sets[0].elements, r.sets[1:]
		}
		other := "sets"
		if r.form.Name == other {
			other = "named-sets or cost-sets"
		}
		p, err := r.draft(src.Transpose, "; if not, give another --input-format, such as "+other)
		if !slices.ContainsFunc(guesses, func(g Guess) bool { return g.Layout == r.form.Name }) {
			guesses = append(guesses, Guess{r.form.Name, p, err})
		} else if readings[0].frame.size != 0 { // two frames fit, and no option could choose between them
			return nil
		}
	}
	return guesses
}

func formCalled(name string) Form {
	return Forms[slices.IndexFunc(Forms, func(form Form) bool { return form.Name == name })]
}

// likeliest returns the forms that suit a frame best.
func (t *text) likeliest(fr frame) []framed {
	var fits []framed
	for _, form := range Forms {
		if form.Name == "universe-sets" || form.Name == "sets" && fr.counted || form.Name == "counted-sets" && !fr.counted ||
			len(fits) > 0 && form.has("n") != fits[0].form.has("n") {
			continue
		}
		f, err := t.read(fr, form, true)
		if err != nil || !t.suits(framed{form, fr, f}) {
			continue
		}
		if form.has("s") {
			return []framed{{form, fr, f}}
		}
		fits = append(fits, framed{form, fr, f})
	}
	if len(fits) == 0 || slices.ContainsFunc(fits, func(r framed) bool { return mostlySized(r.sets) }) {
		return nil
	}
	if plain := fits[0]; !plain.form.has("cC") {
		other := hiddenCost(plain.sets)
		if other == "" || fr.costs != nil {
			return fits[:1]
		}
		fits = slices.DeleteFunc(fits, func(r framed) bool { return r.form.has("cC") && r.form.has("c") != (other == "cost-sets") })
		if len(fits) == 2 && all(fits[1].sets, func(s set) bool { return !slices.ContainsFunc(s.elements, isNumber) }) {
			return fits[1:] // a number among words
		}
		return fits
	}
	if sorted := slices.DeleteFunc(slices.Clone(fits), func(r framed) bool { return !allAscending(r.sets) }); len(sorted) > 0 {
		return sorted
	}
	return fits
}

// suits reports whether a reading is safe to guess.
func (t *text) suits(r framed) bool {
	if len(r.sets) < 2 {
		return false
	}
	elements := uses(r.sets)
	numeric := true
	for e := range elements {
		numeric = numeric && isDigits(e)
	}
	if r.form.has("n") && !namesSuit(r.sets, elements) || len(elements) < 2 {
		return false
	}
	if r.universe != nil && r.frame.counted && !all(r.universe, func(e string) bool { return elements[canonical(e)] > 0 }) {
		return false
	}
	if r.frame.counted {
		return r.frame.size == 0 || len(elements) == r.frame.size && (!numeric || r.universe != nil || isRange(elements))
	}
	ragged := !all(r.sets, func(s set) bool { return len(s.elements) == len(r.sets[0].elements) })
	shared := len(elements) < entries(r.sets)
	switch {
	case t.hasGaps() || !shared && !(r.form.has("n") && numeric && ragged):
		return false
	case !ragged && numeric && r.form.Name == "sets": // no table has so many lines in ascending order
		return len(r.sets) >= 10 && len(r.sets[0].elements) >= 5 && allAscending(r.sets) && isRange(elements)
	case !ragged: // a table, unless the lines are plainly lists
		return r.form.has("n") && shareStem(r.sets) && len(r.sets) > 2 && len(r.sets[0].elements) > 2 && allAscending(r.sets) && isRange(elements)
	case numeric && t.endMark != "": // no other layout closes its lines
		return !r.form.has("C")
	case numeric && !r.form.has("ns"): // a damaged file of any numeric layout may look like this
		return !r.form.has("cC") && allAscending(r.sets) && !t.mayStartWithCounts()
	case !numeric && t.separator == ' ': // so may prose
		return r.form.has("n") && shareStem(r.sets)
	case !numeric && !r.form.has("n"): // a first word that is also an element may still be a name
		return len(elements) > 0 && firstsRepeat(r.sets)
	}
	return true
}

// namesSuit reports whether the names are a numbering that is too long for chance, or distinct words that are no elements.
func namesSuit(sets []set, elements map[string]int) bool {
	names := make([]string, len(sets))
	for j, s := range sets {
		if names[j] = s.name; !isNumber(s.name) && elements[s.name] > 0 {
			return false
		}
	}
	return !hasRepeat(names) && (!slices.ContainsFunc(names, isNumber) || len(names) > 3 && ascending(names) && !all(sets, nameSortsFirst))
}

// nameSortsFirst reports whether a set's number could be the least of its elements.
func nameSortsFirst(s set) bool { return ascending(append([]string{s.name}, s.elements...)) }

func firstsRepeat(sets []set) bool {
	var firsts []string
	for _, s := range sets {
		firsts = append(firsts, s.elements[:min(len(s.elements), 1)]...)
	}
	return hasRepeat(firsts)
}

func entries(sets []set) (n int) {
	for _, s := range sets {
		n += len(s.elements)
	}
	return n
}

// isRange reports whether the elements are all the numbers from 0 or from 1.
func isRange(elements map[string]int) bool {
	first := 1 - min(elements["0"], 1)
	for e := range elements {
		if number, ok := whole(e); !ok || number >= first+len(elements) {
			return false
		}
	}
	return true
}

var gap = source.Pattern(`(^|[,;\t]) *[,;\t] *[^,;\t ]`)

// hasGaps reports whether some cell is empty before a full one. Then the cells' columns mean something.
func (t *text) hasGaps() bool {
	return t.separator != ' ' && slices.ContainsFunc(t.lines, func(l line) bool { return gap().MatchString(l.text) })
}

// mayStartWithCounts reports whether the first line is three numbers, one of which counts the other lines.
func (t *text) mayStartWithCounts() bool {
	first := t.cells(t.lines[0])
	return len(first) == 3 && slices.ContainsFunc(first, func(cell string) bool { n, _ := whole(cell); return n == len(t.lines)-1 })
}

// isAMPL recognises the data of a modelling language, whose lists are not the sets of the problem.
func isAMPL(l line) bool {
	return strings.HasPrefix(l.text, "param ") || strings.HasPrefix(l.text, "set ") && strings.Contains(l.text, ":=")
}
