package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

var (
	// Nested lists of 0 and 1 are a matrix.
	bitsOnly = source.Pattern(`^(?:\s*#.*\n)*(?:\w+ *= *)?(?:[\w.]+\()?(?:[\s\[\](),;.]|#.*\n|\b(?:[01]|(?i:true|false))\b)*\w{0,4}$`)
	// A bracket that opens the file and holds another bracket or a key.
	nestedAtStart = source.Pattern(`^(?:\s*(?:#|//).*\n)*\s*[\[{(]\s*(?:(?:#|//).*\s*)*` + nested)
	// The same after "name =".
	nestedAssigned = source.Pattern(`(?m)^(?:(?:const|let|var) +)?[\pL_][\pL\d_]* *= *[\[{(]\s*(?:(?:#|//).*\s*)*` + nested)
)

const nested = `(?:[\[{(]|(?:frozen)?set\(|(?:"[^"\n]*"|'[^'\n]*'|[\pL\d_]+)\s*:)`

// IsJSON looks for nested brackets or keys, as in JSON or Python.
func IsJSON(src *source.File) bool {
	head := src.Text[:min(len(src.Text), 1<<16)]
	return src.Radius == "" && strings.ContainsAny(head, "[{(") && !bitsOnly().MatchString(head) &&
		(nestedAtStart().MatchString(head) || nestedAssigned().MatchString(head))
}

// document gathers the sets of a JSON value.
type document struct {
	family
	source.Options
	unread   []string // keys, each once
	seen     map[string]bool
	how      string
	paired   bool // a record holds one element, not a list
	recorded bool // the sets are records, whose keys the flags can name
}

// ReadJSON reads an object of names and lists, a list of lists, or records; perhaps beside a universe and costs.
func ReadJSON(src *source.File) (*problem.Draft, error) {
	top, err := parseLiterals(src.Text)
	if err != nil {
		return nil, err
	}
	d := &document{Options: src.Options, seen: map[string]bool{}}
	if err := d.readTop(top); err != nil {
		return nil, err
	}
	if d.SetColumn+d.ElementColumn != "" && !d.recorded {
		return nil, errors.New("--set-column and --element-column name the keys of records, and it has none")
	}
	if d.CostColumn != "" && d.sets[0].cost == "" {
		return nil, fmt.Errorf("--cost-column %s: it has no such key", source.Quote(d.CostColumn))
	}
	if len(d.unread) > 0 {
		d.notes.Warn("these keys are not read: %s", strings.Join(d.unread[:min(len(d.unread), 10)], ", "))
	}
	if src.Layout == "" && d.isMatrix() {
		return nil, errors.New("its lists repeat 0 and 1, as the lines of a matrix do, but cannot be read as one: list the elements, or save the matrix as CSV")
	}
	if src.Layout == "" && d.isTable() {
		return nil, errors.New("its lists are all as long, and hold fractions or repeats, so they look like distances: " +
			"save them as CSV and give --radius or, if they are elements, give --input-format json")
	}
	return d.draft(src.Transpose, d.how)
}

func (d *document) isMatrix() bool {
	isBit := func(e string) bool {
		return slices.Contains([]string{"0", "1", "true", "false"}, strings.ToLower(canonical(e)))
	}
	return all(d.sets, func(s set) bool { return all(s.elements, isBit) }) && slices.ContainsFunc(d.sets, func(s set) bool { return hasRepeat(s.elements) })
}

func (d *document) isTable() bool {
	return len(d.sets) > 1 && all(d.sets, func(s set) bool { return len(s.elements) == len(d.sets[0].elements) }) &&
		!all(d.sets, func(s set) bool { return plausible(set{elements: s.elements}, nil) })
}

func (d *document) skip(key string) {
	if !d.seen[key] {
		d.seen[key], d.unread = true, append(d.unread, source.Quote(key))
	}
}

func isNested(v value) bool {
	return slices.ContainsFunc(v.items, func(item value) bool { return item.kind >= list && (!item.tuple || v.kind == object) })
}

// readTop finds the sets, and what the keys beside them say.
func (d *document) readTop(top value) error {
	if top.kind != object {
		return d.readSets(top)
	}
	at := slices.IndexFunc(top.items, func(v value) bool { return meaningOf(v.key) == meansSets && v.kind >= list })
	if nested := slices.DeleteFunc(slices.Clone(top.items), func(v value) bool { return !isNested(v) }); at < 0 && len(nested) == 1 {
		if len(top.items) == 1 && !isRecord(nested[0]) {
			return d.readTop(nested[0])
		} else if len(top.items) > 1 {
			at = slices.IndexFunc(top.items, isNested)
		}
	}
	others := slices.Clone(top.items)
	sets := value{kind: object}
	if at >= 0 {
		sets, others = top.items[at], slices.Delete(others, at, at+1)
	} else {
		others = others[:0]
		for k, v := range top.items {
			if m := meaningOf(v.key); m == meansUniverse || m == meansCosts || m == meansAnswer || k == 0 && (v.key == "U" || m == meansElements) {
				others = append(others, v)
			} else {
				sets.items = append(sets.items, v)
			}
		}
	}
	if err := d.readSets(sets); err != nil {
		return err
	}
	for _, v := range others {
		if err := d.readBeside(v); err != nil {
			return fmt.Errorf("%s: %w", source.Quote(v.key), err)
		}
	}
	return nil
}

// readBeside reads a key that stands beside the sets.
func (d *document) readBeside(v value) error {
	meaning, letter := meaningOf(v.key), strings.ToLower(v.key)
	count, isCount := whole(v.text)
	isUniverse := meaning == meansUniverse || meaning == meansElements || letter == "u" || letter == "x"
	switch {
	case d.CostColumn != "" && strings.EqualFold(d.CostColumn, v.key) || d.CostColumn == "" && (meaning == meansCosts || letter == "c" || letter == "w") && v.kind >= list:
		costs, err := scalars(v)
		if d.how += ", costs from " + source.Quote(v.key); err != nil || v.kind == list {
			return cmp.Or(err, d.setCosts(costs))
		}
		names := make([]string, len(v.items))
		for k, item := range v.items {
			names[k] = item.key
		}
		return d.setCostsByName(names, costs)
	case isCount && (isUniverse || meaning == meansElementCount):
		d.size = count
	case isCount && meaning == meansSetCount && count != len(d.sets):
		return fmt.Errorf("it announces %d sets, but has %d", count, len(d.sets))
	case isCount && meaning == meansEitherCount && count != len(d.sets):
		d.size = count
	case isCount && (meaning == meansSetCount || meaning == meansEitherCount):
	case isUniverse && v.kind == list && !isNested(v):
		var err error
		d.universe, err = scalars(v)
		d.how += ", the universe from " + source.Quote(v.key)
		return err
	default:
		d.skip(v.key)
	}
	return nil
}

// scalars returns the text of each item. A tuple such as (2, 3) is one element.
func scalars(v value) ([]string, error) {
	texts := make([]string, len(v.items))
	for k, item := range v.items {
		if texts[k] = item.text; item.tuple {
			parts, err := scalars(item)
			if err != nil {
				return nil, err
			}
			texts[k] = "(" + strings.Join(parts, ", ") + ")"
		} else if item.kind != scalar || item.text == "" {
			return nil, fmt.Errorf("line %d: expected a name or a number, found %s", item.line, describe(item))
		}
	}
	return texts, nil
}

func describe(v value) string {
	return [...]string{scalar: source.Quote(v.text), null: v.text, list: "a list", object: "an object"}[v.kind]
}

func isRecord(v value) bool {
	return v.kind == object && slices.ContainsFunc(v.items, func(item value) bool { return meaningOf(item.key) == meansElements }) &&
		!slices.ContainsFunc(v.items, isNested)
}

func (d *document) readSets(sets value) error {
	if len(sets.items) == 0 {
		return errors.New("it lists no sets")
	}
	d.how = "in JSON or Python"
	for _, v := range sets.items {
		s := set{line: int(v.line), name: v.key}
		var err error
		switch {
		case v.kind == object:
			d.recorded, err = true, d.readRecord(v, &s)
		case v.kind != list:
			return fmt.Errorf("line %d: expected a list of elements%s, found %s", v.line, forKey(v.key), describe(v))
		case len(v.items) <= 3 && isNested(v):
			err = readRow(v, &s)
		default:
			s.elements, err = scalars(v)
		}
		if err != nil {
			return err
		}
		d.sets = append(d.sets, s)
	}
	if d.paired {
		d.how += ", a record for each pair"
		return d.joinPairs()
	}
	return d.doubtNumbers(sets)
}

func forKey(key string) string {
	if key == "" {
		return ""
	}
	return " for " + source.Quote(key)
}

// doubtNumbers refuses [3, [1, 2]], [4, [2, 5]] and so on, where the costs could be a numbering.
func (d *document) doubtNumbers(sets value) error {
	if first := sets.items[0]; first.kind != list || d.sets[0].name != "" || d.sets[0].cost == "" || first.items[0].kind != scalar {
		return nil
	}
	for j := 1; j < len(d.sets); j++ {
		if !consecutive([]string{d.sets[j-1].cost, d.sets[j].cost}) {
			return nil
		}
	}
	return errors.New(`the number before each list may be a name or a cost: write records, such as {"cost": 1, "elements": [2, 3]}`)
}
