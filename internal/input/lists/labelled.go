package lists

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// outline gathers the lines of a file whose lists have labels or brackets.
type outline struct {
	family
	// section is the role of a heading such as "costs:", to which the single numbers below it belong.
	section words.Role
}

// clockSpan is a line such as "Early,06:00,14:00", whose first colon belongs to a time, and so ends no label.
var clockSpan = source.Pattern(`^[^:={\["]*[\s,;]\d\d?:[0-5]\d[^=]*\b\d\d?:[0-5]\d`)

func splitLabelled(lines []list) (family, error) {
	var o outline
	if spans := slices.DeleteFunc(slices.Clone(lines), func(l list) bool { return !clockSpan().MatchString(l.text) }); 2*len(spans) > len(lines) {
		return o.family, fmt.Errorf(`line %d has times of day, and scplab does not work out the hours between a start and an end: list the periods that each set covers, as in "06-10, 10-14"`, spans[0].line)
	}
	o.counts, lines = leadingCounts(lines)
	lines = joinContinued(lines)
	separate := marksSeparate(lines)
	for _, line := range lines {
		switch l, ok, err := cutEntry(line, separate); {
		case err != nil:
			return o.family, err
		case ok:
			if !o.take(l) {
				o.lists = append(o.lists, l)
			}
		case mayAsk(setting(l.text)):
			o.extras = append(o.extras, setting(l.text).extra())
		case o.lists != nil || o.universe.items != nil:
			return o.family, fmt.Errorf(`line %d: expected a name, ":" or "=", and a list, found %s`, l.line, source.Quote(l.text))
		default:
			o.notes.Warn("line %d, %s, is taken for a title", l.line, source.Quote(l.text))
		}
	}
	o.takeSettings(func(l list) list {
		if l.items = strings.FieldsFunc(l.text, isSeparator); words.Is(l.name, askingRoles...) {
			l.items = strings.FieldsFunc(itemKey().ReplaceAllString(l.text, ""), isSeparator)
		}
		return l
	})
	if len(o.lists) == 0 {
		return o.family, errNoSets
	}
	separator := separatorOf(o.lists)
	for j, l := range o.lists {
		if separator != "," && separator != " " && hasUnquoted(l.text, ",") {
			return o.family, fmt.Errorf("line %d: the lists have both commas and %q: separate all the elements in one way", l.line, separator)
		}
		o.lists[j].items = splitItems(l.text, separator)
	}
	o.dropEndMark()
	err := o.expandRanges()
	if o.universe.name == "U" && o.lists[0].name == "V" && len(o.universe.items) < len(membersOf(append(o.lists, o.universe))) {
		err = fmt.Errorf(`line %d: "U" may be a set, like "V", or all that needs covering: rename it, or call it "universe"`, o.universe.line)
	}
	return o.family, err
}

// itemKey is the "a:" in "demand: a: 2, b: 3".
var itemKey = source.Pattern(`[^,;\s]+ *:`)

// setting divides a line such as "budget 5".
func setting(text string) list {
	at := strings.LastIndexAny(text, " \t,")
	return list{name: text[:max(at, 0)], items: []string{text[at+1:]}}
}

// take reports whether a line is no set, but the universe, costs, a count, an answer or a heading.
func (o *outline) take(l list) bool {
	first, text := len(o.lists) == 0, strings.TrimRight(l.text, ",; ")
	ownItems := func() []string { return splitItems(l.text, separatorOf([]list{l})) }
	switch of := costOfSet().FindStringSubmatch(l.name); {
	case isAmount(text) && (of != nil && !l.bracketed || o.section == words.Cost) && len(o.priced) == len(o.costs):
		if of != nil {
			l.name = literal.Unquote(of[1])
		}
		o.priced, o.costs = append(o.priced, l.name), append(o.costs, text)
	case isAmount(text) && o.section == words.Need:
		e := &o.extras[len(o.extras)-1]
		e.Cells = append(e.Cells, text)
	case text == "" && words.Is(l.name, words.Cost):
		o.section, o.terms.Costs = words.Cost, source.Quote(l.name)
	case text == "" && !l.bracketed && len(l.name) > len("min") && words.Is(l.name, askingRoles...):
		o.section, o.extras = words.Need, append(o.extras, l.extra())
	case text == "" && words.Is(l.name, words.Family):
		o.section, o.terms.Sets = words.None, "entries of "+source.Quote(l.name)
	case !first && words.Is(l.name, words.Answer):
		o.notes.Warn("line %d, %s, is left out; if it is a set, rename it", l.line, source.Quote(l.name))
	case o.costs == nil && words.Is(l.name, words.Cost):
		o.takeCosts(source.Quote(l.name), ownItems())
	case first && !(l.bracketed && l.name == "U") && o.takeCount(l.name, text):
	case o.universe.line == 0 && namesUniverse(l.name, first):
		l.items = ownItems()
		o.takeUniverse(l)
	default:
		return false
	}
	return true
}

// dropEndMark leaves out an end mark, unless the universe or its size includes it.
func (o *outline) dropEndMark() {
	lists, mark := withoutEndMark(o.lists, 0)
	universe := o.universe.items
	if last := len(universe) - 1; last >= 0 && universe[last] == mark {
		universe = universe[:last]
	}
	if mark != "" && !slices.Contains(universe, mark) && o.size != len(membersOf(o.lists)) {
		o.lists, o.universe.items, o.endMark = lists, universe, mark
	}
}

func (o *outline) expandRanges() error {
	items := append(itemsOf(o.lists), o.universe.items)
	err := source.ExpandRanges(items, &o.notes)
	for j := range o.lists {
		o.lists[j].items = items[j]
	}
	o.universe.items = items[len(o.lists)]
	return err
}

// proposeLabelled proposes that each label names a set, unless a label or a member may well be a cost.
func proposeLabelled(f family, options source.Options) []reading.Proposal {
	if first := f.lists[0]; f.universe.items == nil && f.costs == nil && !first.hasCost() && isOddName(f.lists, 0) && startsWithUniverse(f.lists) {
		f.takeUniverse(first) // "X = {…}" above S1, S2 and so on
		f.lists, f.advice = f.lists[1:], []source.Advice{source.If(source.Quote(first.name)+" is a set", source.LayoutFlag.Is(namedSets.Name))}
	}
	if err := doubtLabelled(f, options); err != nil {
		return refuse(err)
	}
	return []reading.Proposal{propose(namedSets, func() (*problem.Draft, error) { return readLabelled(f, namedSets, options) })}
}

func doubtLabelled(f family, options source.Options) error {
	if f.hasCosts() {
		return nil
	}
	if names := namesOf(f.lists); seq.All(names, isAmount) && !ascending(names) && !isNumbering(names) && !options.ListsAreElements() {
		return source.Advise(errors.New("each line starts with a number that may be a name or a cost"), namedSets.advice(), costSets.advice())
	}
	for _, form := range []Form{namedCostSets, namedSetsCost} {
		if cut, err := form.afterLabel().cut(f.lists); err == nil && len(cut) > 1 && costsStandApart(f.lists, cut, form) {
			return source.Advise(errors.New("a number on each line may be an element or the set's cost"), namedSets.advice(), form.advice())
		}
	}
	if f.universe.items == nil && !shareStem(f.lists) && !seq.All(f.lists, func(l list) bool { return l.bracketed || strings.Contains(l.text, ",") }) &&
		!hasRepeat(namesOf(f.lists)) && len(membersOf(f.lists)) == entries(f.lists) {
		return source.Advise(errors.New("no two lines share an element, so they may be settings or text"), source.If("they are sets", source.LayoutFlag.Is(namedSets.Name)))
	}
	return nil
}

// afterLabel is what is left of a form once the label has supplied the name.
func (form Form) afterLabel() Form {
	form.fields = strings.TrimPrefix(form.fields, "n")
	return form
}

func readLabelled(f family, form Form, options source.Options) (_ *problem.Draft, err error) {
	if err := f.dropIgnored(itself, options); err != nil {
		return nil, err
	} else if len(f.lists) == 0 {
		return nil, errNoSets
	}
	f.about = append([]string{"one to a line"}, f.about...)
	if form == costSets && seq.All(namesOf(f.lists), isAmount) {
		f.lists = slices.Clone(f.lists)
		for j, l := range f.lists {
			f.lists[j].name, f.lists[j].items = "", append([]string{l.name}, l.items...)
		}
	}
	if f.lists, err = form.afterLabel().cut(f.lists); err != nil {
		return nil, err
	}
	if f.lists[0].hasCost() {
		f.about[0] += ", with its cost"
	}
	if seq.All(f.lists, func(l list) bool { return len(l.items) == 1 }) {
		if err := f.joinPairs(); err != nil {
			return nil, err
		}
	}
	return f.draft(options)
}
