package lists

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"scplab/internal/input/literal"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// readBeside reads a key that stands beside the sets.
func (d *document) readBeside(v literal.Value) error {
	letter := strings.ToLower(v.Key)
	if letter == "u" || letter == "x" {
		letter = "U"
	}
	switch {
	case d.keepRoles(v):
		d.search(v)
	case reading.Apart(v.Key, d.options):
		d.leaveOut(v)
	case v.Kind >= literal.List && d.namesCosts(v):
		if d.costs != nil {
			return source.Advise(fmt.Errorf("it may hold the costs, as %s may", d.terms.Costs), source.If("it does", source.CostColumnFlag.Is(v.Key)), source.If("it does not", source.IgnoreFlag.Is(v.Key)))
		}
		costs, err := v.Texts()
		d.takeCosts(source.Quote(v.Key), costs)
		for _, item := range v.Items {
			if v.Kind == literal.Object {
				d.priced = append(d.priced, item.Key)
			}
		}
		return err
	case d.takeCount(letter, v.Text):
	case v.Kind == literal.List && !v.Nested() && namesUniverse(letter, true):
		items, err := v.Texts()
		d.takeUniverse(list{line: int(v.Line), name: v.Key, items: items})
		return err
	default:
		if d.leaveOut(v); v.Kind >= literal.List && words.Hints(v.Key, words.Cost) && !words.Hints(v.Key, words.Element) && words.Heads(v.Key) == words.None {
			d.unpriced = v.Key
		}
	}
	return nil
}

// namesCosts recognises the key that --cost-column gives or, without that flag, one such as "w" or "siteCosts", but not "element_weights".
func (d *document) namesCosts(v literal.Value) bool {
	if d.options.CostColumn != "" {
		return words.Same(v.Key, d.options.CostColumn)
	}
	return words.Is(v.Key, words.Cost) || strings.EqualFold(v.Key, "c") || strings.EqualFold(v.Key, "w") ||
		words.Heads(strings.Join(words.Split(v.Key), " ")) == words.Cost && !v.Nested() && !d.options.CostsGiven() &&
			slices.ContainsFunc(words.Split(v.Key), func(word string) bool { return words.Hints(word, words.Element) }) == d.options.ListsAreElements()
}

// markNeeds marks a key such as "b" as possible needs, if it has a small whole number for each element and its name does not say what else it is.
func (d *document) markNeeds(beside []literal.Value) {
	members := sync.OnceValue(func() map[string]int { return membersOf(d.lists) })
	for _, v := range beside {
		at, unread := d.extraAt[v.Key]
		if !unread || v.Kind < literal.List || v.Nested() || words.Is(v.Key, words.Answer, words.Index) || words.Names(strings.TrimSuffix(v.Key, "s")) ||
			slices.ContainsFunc(words.Split(v.Key), func(word string) bool { return words.Is(word, words.Cost, words.Aside, words.Coordinate) }) {
			continue
		}
		e := &d.extras[at]
		if v.Key != d.unpriced && !slices.ContainsFunc(e.Cells, reading.IsMany) && (v.Kind == literal.Object || !isNumbering(e.Cells)) {
			e.Need = len(e.Cells) == len(members()) || len(e.Cells) == len(d.universe.items) || d.options.ListsAreElements() && len(e.Cells) == len(d.lists)
		}
	}
}

// leaveOut adds a value to the extra of its key. A key within it that may change the question is an extra too.
func (d *document) leaveOut(v literal.Value) {
	e := d.extraOf(v.Key)
	e.Cells = v.Leaves(e.Cells)
	if !reading.Apart(v.Key, d.options) && !words.Is(v.Key, words.Answer, words.Aside) && !words.Is(v.Key, askingRoles...) {
		d.search(v)
	}
}

// extraOf finds or adds the extra of a key. The result is valid until the next one.
func (d *document) extraOf(key string) *reading.Extra {
	at, seen := d.extraAt[key]
	if !seen {
		at, d.extraAt[key] = len(d.extras), len(d.extras)
		d.extras = append(d.extras, reading.Extra{Kind: "key", Heading: key})
	}
	return &d.extras[at]
}

// search looks within a value that is not read for keys such as "budget", which may change the question.
func (d *document) search(v literal.Value) {
	for _, item := range v.Items {
		if reading.HasRole(item.Key, d.options) {
			continue
		} else if words.Is(item.Key, askingRoles...) && (len(item.Key) > len("min") || item.Key == "k" && len(v.Items) < 10) {
			d.leaveOut(item)
		} else {
			d.search(item)
		}
	}
}
