package lists

import (
	"maps"
	"slices"
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// guess is a frame read in a form, under which every line may be a set.
type guess struct {
	frame
	form Form
	// uses counts the lists that have each of the members.
	uses    map[string]int
	members []string
	// sure holds if the file looks like no other kind than lists. Any other guess is only offered as advice.
	sure   bool
	weight weight
}

// weight ranks the forms that fit one frame. Those of the same weight are as likely.
type weight int

const (
	possibleCosts weight = iota // nothing tells them from members
	sortedCosts                 // the members ascend without them
	plainCells                  // also costs that stand apart, which may yet be members
	costsAmongWords
	withNames // is added to any of those
	withSizes = 2 * withNames
)

// fitsOf reads a frame in each form under which every line may be a set.
func fitsOf(fr frame) (fits []guess) {
	for k, form := range Forms {
		if form.top == universeTop || form.top == noTop && fr.counted || form.top == countsTop && !fr.counted || form.has("cC") && fr.costs != nil {
			continue
		}
		cut, err := fr.read(form)
		if err != nil || len(cut.lists) < 2 || form.has("n") && !mayBeNames(cut.lists) || !seq.All(cut.lists, mayBeSet) {
			continue
		}
		g := guess{frame: cut, form: form, uses: membersOf(cut.lists)}
		g.members = slices.Collect(maps.Keys(g.uses))
		if len(g.members) < 2 || slices.ContainsFunc(g.lists, func(l list) bool { return !isNumber(l.name) && g.uses[l.name] > 0 }) {
			continue
		}
		if g.weight = g.weigh(); form.has("s") {
			g.weight = withSizes + weight(len(Forms)-k)
		}
		fits = append(fits, g)
	}
	return fits
}

// bareFits is fitsOf for a file without counts, of which nothing is ignored. It is kept, since each trial of advice needs it again.
var bareFits = source.Splitter(func(src *source.File) ([]guess, error) {
	p, err := pageOf(src)
	if err != nil {
		return nil, err
	}
	fr, err := wholeFrame(p, source.Options{})
	return fitsOf(fr.unmarked().bare()), err
})

// guessesOf returns the fits that may be meant.
func guessesOf(fits []guess, options source.Options) (guesses []guess) {
	for _, g := range fits {
		if g.counted {
			g.sure = g.meetsCounts()
		} else {
			g.sure = g.looksListed() || options.Problem == source.HittingSet && g.isBare() && (g.mayBeListed() || (!areEven(g.lists) || isNumbering(g.members)) && !g.gaps && g.unpunctuated())
		}
		if isNumber(g.lists[0].name) && len(g.lists) <= chance {
			g.sure = false
		}
		if g.sure || !g.counted && g.mayBeListed() {
			guesses = append(guesses, g)
		}
	}
	return guesses
}

// mayBeNames reports whether the names are distinct words, or a numbering.
func mayBeNames(lists []list) bool {
	names := namesOf(lists)
	if !slices.ContainsFunc(names, isNumber) {
		return !hasRepeat(names)
	}
	sortsFirst := func(l list) bool { return ascending(append([]string{l.name}, l.items...)) }
	return isNumbering(names) && (ascending(names) || areSorted(lists)) && !seq.All(lists, sortsFirst)
}

func (g guess) weigh() (w weight) {
	switch w = plainCells; {
	case !g.form.has("cC"):
	case seq.All(g.lists, hasWords):
		w = costsAmongWords
	case costsStandApart(g.uncut(), g.lists, g.form):
	case seq.All(g.lists, inOrder):
		w = sortedCosts
	default:
		w = possibleCosts
	}
	if g.form.has("n") {
		w += withNames
	}
	return w
}

// uncut has the lists with their costs back among the items.
func (g guess) uncut() []list {
	lists := slices.Clone(g.lists)
	for j, l := range lists {
		if g.form.has("C") {
			lists[j].items = append(slices.Clip(l.items), l.cost)
		} else {
			lists[j].items = append([]string{l.cost}, l.items...)
		}
	}
	return lists
}

// meetsCounts reports whether the members are the ones that the file announces.
func (g guess) meetsCounts() bool {
	if !seq.All(g.universe.items, func(name string) bool { return g.uses[canonical(name)] > 0 }) {
		return false
	}
	if g.size == 0 { // lines of one length with scattered numbers are more likely points with their demands
		return g.universe.items != nil || !areEven(g.lists) || !seq.All(g.members, isDigits) || isNumbering(g.members) || seq.All(g.lists, inOrder)
	}
	return len(g.members) == g.size && (!seq.All(g.members, isDigits) || g.universe.items != nil || isNumbering(g.members))
}

func (g guess) isBare() bool { return g.form == bareSets }
func (g guess) shared() bool { return len(g.members) < entries(g.lists) }

// looksListed reports whether lines without counts are plainly lists, and not a table, prose or a damaged file of numbers.
// Lists share members, and mostly differ in length.
func (g guess) looksListed() bool {
	numeric, even, named := seq.All(g.members, isDigits), areEven(g.lists), g.form.has("n")
	switch {
	case g.gaps || !g.shared() && !(named && numeric && !even):
		return false
	case even: // pairs and triples may be the edges of a graph
		return (named && !isNumber(g.lists[0].name) && len(g.lists[0].items) > 2 || g.form.fields == "" && len(g.lists[0].items) > 3) &&
			seq.All(g.lists, inOrder) && isNumbering(g.members)
	case numeric && g.endMark != "": // no other layout closes its lines
		return !g.form.has("C")
	case numeric:
		return g.form.has("ns") || !g.form.has("cC") && seq.All(g.lists, inOrder)
	case g.separator == " ":
		return named && (shareStem(g.lists) || g.wordsRecur())
	}
	return named || hasRepeat(g.firsts()) // a first word that is also a member may still be a name
}

// mayBeListed reports whether a guess is worth offering.
func (g guess) mayBeListed() bool {
	numeric := seq.All(g.members, isDigits)
	if seq.All(g.lists, func(l list) bool {
		return slices.Contains(source.EndMarks, l.cost) || len(l.items) > 1 && slices.Contains(source.EndMarks, l.items[len(l.items)-1])
	}) {
		return false // the reading takes an end mark for something else
	}
	return !g.gaps && g.shared() && (numeric || g.separator != " " || g.wordsRecur()) &&
		(!g.form.has("cC") || g.form.has("s") || g.weight%withNames >= plainCells) &&
		(!areEven(g.lists) || numeric && (isNumbering(g.members) || g.isBare() && seq.All(g.lists, inOrder)) || g.wordsMove())
}

// wordsRecur tells lists of words from prose, in which most words stand once, and some end a sentence.
func (g guess) wordsRecur() bool {
	return 2*seq.Count(g.members, func(word string) bool { return g.uses[word] > 1 }) >= len(g.members) && g.unpunctuated()
}

func (g guess) unpunctuated() bool {
	return seq.All(g.members, func(word string) bool { return !strings.ContainsAny(word[len(word)-1:], ".,:;!?=") })
}

// wordsMove tells even lists from a table, whose words keep to their columns.
func (g guess) wordsMove() bool {
	column := map[string]int{}
	for _, l := range g.lists {
		for k, item := range l.items {
			if at, seen := column[item]; seen && at != k && !isNumber(item) {
				return true
			}
			column[item] = k
		}
	}
	return false
}

func (g guess) firsts() (firsts []string) {
	for _, l := range g.lists {
		firsts = append(firsts, l.items[:min(len(l.items), 1)]...)
	}
	return firsts
}
