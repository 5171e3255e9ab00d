package lists

import (
	"cmp"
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

// readSets reads each item of a value as a set: a list, a row such as ("A", [1, 2], 5), or a record.
func (d *document) readSets(sets literal.Value) error {
	for _, v := range sets.Items {
		l := list{line: int(v.Line), name: v.Key, bracketed: true}
		var err error
		switch {
		case v.Kind == literal.Object:
			d.recorded, err = true, d.readRecord(v, &l)
		case v.Kind != literal.List && v.Key != "":
			err = source.Advise(fmt.Errorf("line %d: expected a list of elements for %s, found %s", v.Line, source.Quote(v.Key), v), source.If("it plays no part", source.IgnoreFlag.Is(v.Key)))
		case v.Kind != literal.List:
			err = fmt.Errorf("line %d: expected a list of elements, found %s", v.Line, v)
		case len(v.Items) <= 3 && v.Nested():
			err = readRow(v, &l)
		default:
			l.items, err = v.Texts()
		}
		if err != nil {
			return err
		}
		d.lists = append(d.lists, l)
	}
	if !d.recorded {
		d.takeSettings(itself)
	}
	switch err := d.dropIgnored(itself, d.options); {
	case err != nil || len(d.lists) == 0:
		return cmp.Or(err, errNoSets)
	case d.paired:
		d.describe("a record for each pair")
		return d.joinPairs()
	}
	var costs []string
	for _, l := range d.lists {
		costs = append(costs, l.cost)
	}
	if first := sets.Items[0]; first.Kind == literal.List && d.lists[0].name == "" && ascending(costs) && first.Items[0].Kind == literal.Scalar &&
		largest(costs)-largest(costs[:1]) < len(costs) {
		return errors.New(`the number before each list may be a name or a cost: write records, such as {"cost": 1, "elements": [2, 3]}`)
	}
	return nil
}

// readRow reads a list of elements with a name, a cost or both beside it.
func readRow(v literal.Value, l *list) (err error) {
	for _, item := range v.Items {
		switch {
		case item.Kind == literal.List && l.items == nil && err == nil:
			l.items, err = item.Texts()
		case item.Kind == literal.Scalar && isAmount(item.Text) && l.cost == "":
			l.cost = item.Text
		case item.Kind == literal.Scalar && !isAmount(item.Text) && l.name == "":
			l.name = item.Text
		default:
			return fmt.Errorf("line %d: expected one list of elements, with at most a name and a cost, but there is also %s", item.Line, item)
		}
	}
	return err
}

func isRecord(v literal.Value) bool {
	return v.Kind == literal.Object && slices.ContainsFunc(v.Items, func(item literal.Value) bool { return words.Is(item.Key, words.Members) }) &&
		!slices.ContainsFunc(v.Items, literal.Value.Nested)
}

// field is a test for the key of a record that has some role.
type field func(literal.Value) bool

func isList(v literal.Value) bool { return v.Kind == literal.List }

func scalarFor(role words.Role) field {
	return func(v literal.Value) bool { return v.Kind <= literal.Null && words.Is(v.Key, role) }
}

// find returns the place in a record of the key that a flag names. Without a flag, it tries the tests in order,
// until exactly one key passes. It returns -1 if there is no such key.
func (d *document) find(record literal.Value, flag string, tests ...field) int {
	if flag != "" {
		return slices.IndexFunc(record.Items, func(v literal.Value) bool { return words.Same(v.Key, flag) })
	}
	for _, test := range tests {
		passes := func(v literal.Value) bool { return test(v) && !reading.Apart(v.Key, d.options) }
		if seq.Count(record.Items, passes) == 1 {
			return slices.IndexFunc(record.Items, passes)
		}
	}
	return -1
}

// readRecord reads an object such as {"name": "A", "cost": 5, "elements": [1, 2]}.
func (d *document) readRecord(record literal.Value, l *list) (err error) {
	o := d.options
	flat := !slices.ContainsFunc(record.Items, func(v literal.Value) bool { return v.Kind >= literal.List })
	members := d.find(record, o.ElementColumn, func(v literal.Value) bool { return isList(v) && words.Is(v.Key, words.Members) }, isList,
		func(v literal.Value) bool { return flat && scalarFor(words.Members)(v) })
	cost, name := d.find(record, o.CostColumn, scalarFor(words.Cost)), -1
	if l.name == "" || o.SetColumn != "" {
		name = d.find(record, o.SetColumn, func(v literal.Value) bool { return v.Kind == literal.Scalar && strings.EqualFold(v.Key, "name") },
			scalarFor(words.Name), func(v literal.Value) bool {
				return v.Kind == literal.Scalar && !isAmount(v.Text) && !words.Is(v.Key, askingRoles...)
			})
	}
	for k, flag := range []string{o.SetColumn, o.CostColumn, o.ElementColumn} {
		if flag != "" && []int{name, cost, members}[k] < 0 && (k != 1 || d.costs == nil) {
			return fmt.Errorf("line %d: the record has no key %s", record.Line, source.Quote(flag))
		}
	}
	pair := flat && members >= 0 && name >= 0 && name != members && record.Items[members].Kind == literal.Scalar
	if !pair && (members < 0 || !isList(record.Items[members])) {
		return fmt.Errorf("line %d: expected a record with one list of elements, or a set and an element: name the keys with --set-column and --element-column", record.Line)
	}
	first := d.lists == nil
	for k, v := range record.Items {
		switch k {
		case members:
			if first && d.universe.items == nil {
				d.terms.Elements = problem.ValuesOf(v.Key)
			}
			if d.paired = d.paired || pair; pair {
				v = literal.Value{Items: []literal.Value{v}}
			}
			l.items, err = v.Texts()
		case cost:
			if l.cost = cmp.Or(v.Text, v.String()); first {
				d.terms.Costs = source.Quote(v.Key)
			}
		case name:
			if l.name = v.Text; first {
				d.terms.Sets = problem.ValuesOf(v.Key)
			}
		default:
			if reading.HasRole(v.Key, o) {
				if o.ListsAreElements() && (!pair || o.SetColumn+o.ElementColumn == "" || o.Transpose) {
					d.keep(v.Key, v, cmp.Or(l.name, textAt(record, name)))
				} else if pair {
					d.keep(v.Key, v, textAt(record, members))
				} else {
					return fmt.Errorf("line %d: the key %s belongs to a set, and not to an element", v.Line, source.Quote(v.Key))
				}
			} else if d.leaveOut(v); isAmount(v.Text) && !words.Is(v.Key, words.Name, words.Aside) && !words.Is(v.Key, askingRoles...) && !reading.Apart(v.Key, o) {
				d.unpriced = cmp.Or(d.unpriced, v.Key)
			}
		}
	}
	return err
}

// textAt is empty for the place -1.
func textAt(record literal.Value, at int) string {
	if at < 0 {
		return ""
	}
	return record.Items[at].Text
}
