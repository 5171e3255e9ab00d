package lists

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

const (
	amount   = `([$€£]?-?\d[\d.,]*(?:[eE][+-]?\d+)?(?: ?[$€£])?)`
	costWord = `(?i:cost[eo]?|weight|price|custo|peso|kosten)`
)

var (
	labelled = source.Pattern(`^\s*("[^"]*"|[^:={\["]+?)\s*(?::=|=>|->|→|:|=)[ \t]*(.*)$`)
	// "A {x, y}" and "{x, y} 5" need no colon.
	bracketed = source.Pattern(`^([^{}\[\]]*?)[\s,;"]*([{\[][^{}\[\]]*[}\]].*)$`)
	// "A (5)", "A (cost: 5)" and "A, 5" as a label.
	costInLabel = source.Pattern(`^(.+?)\s*(?:\((?:` + costWord + `|[cw])?[\s:=]*` + amount + `\)|[,;\t]\s*` + amount + `|\s` + costWord + `\s+` + amount + `)$`)
	// "cost 5" or "(weight = 5)" anywhere on a line, and "(5)" at its end.
	costInWords = source.Pattern(`[\s,;|]*[(\[]?\b` + costWord + `\s*[\s:=]\s*([$€£]?-?\d+(?:\.\d+|,\d+\b\s*$)?(?:[eE][+-]?\d+)?)[)\]]?|\s\(` + amount + `\)$`)
	// "c(A)" as a label.
	costOfSet = source.Pattern(`^(?:` + costWord + `|[cwCW])\s*[(\[](.+)[)\]]$`)
	// "{x, y}", with perhaps a cost on either side.
	group = source.Pattern(`^(?:` + amount + `[\s,;:|]+)?(?:set\()?[{\[(]([^{}\[\]]*?)[}\])]\)?"?(?:[\s,;:|=]+` + amount + `)?[\s,;.]*$`)
	// "5 | x, y" and "x, y: 5".
	costApart = source.Pattern(`^` + amount + `\s*[:|;]([^:|;]*)$|^([^:|;]*)[:|;]\s*` + amount + `$`)
)

// cutLabel divides a line such as "A: x, y" or "A {x, y}".
func cutLabel(text string) (label, rest string, ok bool) {
	if !strings.ContainsAny(text, ":={[>→") {
		return "", "", false
	}
	parts := labelled().FindStringSubmatch(text)
	if parts == nil {
		parts = bracketed().FindStringSubmatch(text)
	}
	if parts == nil {
		return "", "", false
	}
	return unquote(parts[1]), parts[2], true
}

// isLabelled reports whether most of the first lines mark where their elements start.
func isLabelled(lines []line) bool {
	marked, plain := 0, 0
	for _, l := range lines[:min(len(lines), source.HeadLines)] {
		label, _, ok := cutLabel(l.text[:min(len(l.text), 1<<16)])
		switch {
		case ok && strings.Count(label, ",")+strings.Count(label, ";")+strings.Count(label, "\t") < 2:
			marked++
		case !strings.HasPrefix(strings.TrimSpace(l.text), "- "):
			plain++
		}
	}
	return marked > plain
}

// labelledFile gathers the lines of a file whose lists have labels or brackets.
type labelledFile struct {
	family
	lists              []line // the text of each set's elements
	universeLine       *line
	costLine           *line
	costNames, costsOf []string
	counts             []int // each must be the number of sets or of elements
	inCosts            bool  // under a heading "costs:"
	// Whether a mark that sets a cost apart may instead separate elements.
	marksSeparate bool
}

func readLabelled(lines []line, form Form) (*family, error) {
	f := &labelledFile{}
	f.counts, lines = counts(lines)
	lines = joinContinued(lines)
	f.marksSeparate = !slices.ContainsFunc(lines, func(l line) bool {
		_, rest, _ := cutLabel(l.text)
		parts := costApart().FindStringSubmatch(rest)
		return parts != nil && strings.ContainsAny(strings.TrimSpace(parts[2]+parts[3]), " ,")
	})
	for _, l := range lines {
		if err := f.add(l, form); err != nil {
			return nil, fmt.Errorf("line %d: %w", l.number, err)
		}
	}
	if f.universeLine != nil {
		f.universe = splitList(f.universeLine.text, separatorOf([]line{*f.universeLine}))
	}
	separator := separatorOf(f.lists)
	for j, l := range f.lists {
		if separator != ',' && separator != ' ' && indexUnquoted(l.text, ",") >= 0 {
			return nil, fmt.Errorf("line %d: the lists have both commas and %q: separate all the elements in one way", l.number, separator)
		}
		f.sets[j].elements = splitList(l.text, separator)
	}
	f.dropEndMarks()
	if err := f.expandRanges(); err != nil {
		return nil, err
	}
	if form.Name == "" {
		f.findUniverse()
	}
	if err := f.findCosts(form); err != nil {
		return nil, err
	}
	if all(f.sets, func(s set) bool { return len(s.elements) == 1 }) {
		if err := f.joinPairs(); err != nil {
			return nil, err
		}
	}
	if form.Name == "" && f.looksLikeSettings(lines) {
		return nil, errors.New("no two lines share an element, so they may be settings or text: if they are sets, give --input-format named-sets")
	}
	return &f.family, f.checkCounts()
}

// joinContinued joins a line to the one before if that ends within brackets, or if it is an item of a YAML list.
func joinContinued(lines []line) []line {
	var joined []line
	for k := 0; k < len(lines); {
		first, open := lines[k], 0
		var text strings.Builder
		for more := true; more; {
			part := strings.TrimSpace(lines[k].text)
			if item, ok := strings.CutPrefix(part, "- "); ok && text.Len() > 0 {
				part = item + ","
			}
			text.WriteString(part + " ")
			open += strings.Count(part, "{") + strings.Count(part, "[") - strings.Count(part, "}") - strings.Count(part, "]")
			if k++; k == len(lines) {
				break
			}
			next := strings.TrimSpace(lines[k].text)
			more = !strings.ContainsAny(next, ":={[") && (open > 0 || strings.HasSuffix(part, ",") || strings.HasPrefix(next, "- "))
		}
		joined = append(joined, line{number: first.number, text: strings.TrimPrefix(strings.TrimSpace(text.String()), "- ")})
	}
	return joined
}

func (f *labelledFile) add(l line, form Form) error {
	s := set{line: l.number}
	if label, _, _ := cutLabel(l.text); meaningOf(label) != meansCosts {
		if at := costInWords().FindStringSubmatchIndex(l.text); at != nil && at[0] > 0 {
			s.cost, l.text = l.text[max(at[2], at[4]):max(at[3], at[5])], l.text[:at[0]]+l.text[at[1]:]
		}
	}
	label, rest, ok := cutLabel(l.text)
	if !ok {
		if len(f.sets) > 0 || f.universeLine != nil {
			return fmt.Errorf(`expected a name, ":" or "=", and a list, found %s`, source.Quote(l.text))
		}
		f.notes.Warn("line %d, %s, is taken for a title", l.number, source.Quote(l.text))
		return nil
	}
	costs := []string{s.cost}
	list := line{number: l.number, text: rest}
	if parts := group().FindStringSubmatch(rest); parts != nil {
		costs, list.text = append(costs, parts[1], parts[3]), parts[2]
	} else if parts := costApart().FindStringSubmatch(rest); parts != nil && !f.marksSeparate {
		costs, list.text = append(costs, parts[1], parts[4]), parts[2]+parts[3]
	} else if rest == "∅" {
		list.text = ""
	}
	if indexUnquoted(list.text, "{}[]=") >= 0 {
		return fmt.Errorf("expected one list of elements, found %s", source.Quote(rest))
	}
	if f.addSpecial(label, list, list.text != rest) {
		return nil
	}
	if parts := costInLabel().FindStringSubmatch(label); parts != nil {
		label, costs = unquote(parts[1]), append(costs, parts[2:]...)
	}
	if s.name = label; form.Name == "cost-sets" && isAmount(label) {
		s.name, costs = "", append(costs, label)
	}
	if costs = slices.DeleteFunc(costs, func(cost string) bool { return cost == "" }); len(costs) > 1 {
		return fmt.Errorf("both %s and %s look like the set's cost", costs[0], costs[1])
	}
	s.cost = strings.TrimRight(strings.Join(costs, ""), ",.")
	f.sets, f.lists = append(f.sets, s), append(f.lists, list)
	return nil
}

// addSpecial takes a line that is not a set: the universe, costs, a count or a heading.
func (f *labelledFile) addSpecial(label string, list line, bracketed bool) bool {
	meaning, first := meaningOf(label), len(f.sets) == 0
	count, isCount := whole(strings.Trim(list.text, "; "))
	switch parts := costOfSet().FindStringSubmatch(label); {
	case parts != nil && !bracketed && isAmount(strings.TrimRight(list.text, ",;")):
		f.costNames, f.costsOf = append(f.costNames, unquote(parts[1])), append(f.costsOf, strings.TrimRight(list.text, ",;"))
	case f.inCosts && isAmount(list.text):
		f.costNames, f.costsOf = append(f.costNames, label), append(f.costsOf, list.text)
	case meaning == meansCosts && list.text == "":
		f.inCosts = true
	case meaning == meansAnswer && !first:
		f.notes.Warn("line %d, %s, is left out; if it is a set, rename it", list.number, source.Quote(label))
	case meaning == meansCosts && f.costLine == nil:
		f.costLine = &list
	case isCount && first && (meaning == meansElementCount || meaning == meansUniverse || meaning == meansElements):
		f.size = count
	case isCount && first && (meaning == meansSetCount || meaning == meansSets || meaning == meansEitherCount):
		f.counts = append(f.counts, count)
	case meaning == meansSets && list.text == "":
		f.inCosts = false
	case f.universeLine == nil && (meaning == meansUniverse || first && (meaning == meansElements || label == "U")):
		f.universeLine = &list
		f.notes.Add("line %d, %s, is read as the universe; if it is a set, rename it", list.number, source.Quote(label))
	default:
		return false
	}
	return true
}

func (f *labelledFile) checkCounts() error {
	for _, count := range f.counts {
		switch {
		case count == len(f.sets):
		case f.size == 0 && count == max(len(f.universe), distinct(f.sets)), count == f.size:
		default:
			return fmt.Errorf("it announces %d sets or elements, but has %d sets of %d elements", count, len(f.sets), distinct(f.sets))
		}
	}
	return nil
}
