package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"scplab/internal/input/literal"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

const jsonLayout = "json"

var (
	// Nested lists of 0 and 1 are a matrix.
	bitsOnly = source.Pattern(`^(?:\s*#.*\n)*(?:\w+ *= *)?(?:[\w.]+\()?(?:[\s\[\](),;.]|#.*\n|\b(?:[01]|(?i:true|false))\b)*\w{0,4}$`)
	// A bracket that opens the file and holds another bracket or a key.
	nestedAtStart = source.Pattern(`^(?:\s*(?:#|//).*\n)*\s*[\[{(]\s*(?:(?:#|//).*\s*)*` + nested)
	// The same after "name =".
	nestedAssigned = source.Pattern(`(?m)^(?:(?:const|let|var) +)?[\pL_][\pL\d_]* *= *[\[{(]\s*(?:(?:#|//).*\s*)*` + nested)
)

const nested = `(?:[\[{(]|(?:frozen)?set\(|(?:"[^"\n]*"|'[^'\n]*'|[\pL\d_]+)\s*:)`

var treeOf = source.Splitter(func(src *source.File) (literal.Value, error) { return literal.Parse(src.Text) })

// ProposeJSON proposes JSON or Python literals, which nested brackets or keys give away.
func ProposeJSON(src *source.File) []reading.Proposal {
	head := src.Text[:min(len(src.Text), 1<<16)]
	if src.Layout == "" && (src.Radius != "" || !strings.ContainsAny(head, "[{(") || bitsOnly().MatchString(head) ||
		!nestedAtStart().MatchString(head) && !nestedAssigned().MatchString(head)) {
		return nil
	}
	return []reading.Proposal{reading.Of(jsonLayout, reading.Heading, "it is JSON", func() (*problem.Draft, error) { return readJSON(src) })}
}

// document gathers the sets of a JSON value.
type document struct {
	family
	options source.Options
	// extraAt is the place of each key among the extras.
	extraAt map[string]int
	// recorded holds if the sets are records, and paired if each of those holds one element.
	recorded, paired bool
	// unpriced is a key that is not read, and may hold the costs.
	unpriced string
}

// readJSON reads an object of names and lists, a list of lists, or records; perhaps beside a universe and costs.
func readJSON(src *source.File) (*problem.Draft, error) {
	top, err := treeOf(src)
	if err != nil {
		return nil, err
	}
	d := &document{options: src.Options, extraAt: map[string]int{}}
	d.describe("in JSON or Python")
	sets, beside := d.findSets(top)
	for _, v := range beside {
		if err := d.readBeside(v); err != nil {
			return nil, fmt.Errorf("%s: %w", source.Quote(v.Key), err)
		}
	}
	if err := d.readSets(sets); err != nil {
		return nil, cmp.Or(d.question(false), err)
	}
	d.markNeeds(beside)
	if err := cmp.Or(d.question(!d.isTable()), d.doubt()); err != nil {
		return nil, err
	}
	if d.paired && src.SetColumn+src.ElementColumn != "" { // the flags have said what is chosen
		d.options.Problem = ""
	}
	return d.draft(d.options)
}

// question is an error if some key may change the question. Unless plain says that the rest is a covering problem, it has no advice.
func (d *document) question(plain bool) error {
	err := reading.CheckExtras(d.extras, d.options)
	if advised, ok := errors.AsType[*source.Advised](err); ok && !plain {
		return advised.Err
	}
	return err
}

// doubt is an error if the flags name no key, or the lists may well be something else.
func (d *document) doubt() error {
	isBit := func(item string) bool {
		return slices.Contains([]string{"0", "1", "true", "false"}, strings.ToLower(canonical(item)))
	}
	members := sync.OnceValue(func() map[string]int { return membersOf(d.lists) })
	part := slices.IndexFunc(d.extras, func(e reading.Extra) bool {
		return !d.recorded && words.Hints(e.Heading, words.Element) && !words.Is(e.Heading, words.Members) && words.Heads(e.Heading) != words.Cost && !reading.Apart(e.Heading, d.options) &&
			len(e.Cells) > 1 && len(e.Cells) < len(members()) && !hasRepeat(e.Cells) && seq.All(e.Cells, func(cell string) bool { return members()[canonical(cell)] > 0 })
	})
	switch o := d.options; {
	case o.SetColumn+o.ElementColumn != "" && !d.recorded:
		return errors.New("--set-column and --element-column name the keys of records, and it has none")
	case o.CostColumn != "" && !d.hasCosts():
		return fmt.Errorf("--cost-column %s: it has no such key", source.Quote(o.CostColumn))
	case d.unpriced != "" && !d.hasCosts() && !o.CostsGiven():
		return source.Advise(fmt.Errorf("the key %s may be the cost", source.Quote(d.unpriced)),
			source.If("it is", source.CostColumnFlag.Is(d.unpriced)), source.If("every set costs the same", source.UnicostFlag.Is("")))
	case part >= 0:
		return source.Advise(fmt.Errorf(`%s may list all that needs covering: if so, call it "universe"`, d.extras[part]),
			source.If("every element does", source.IgnoreFlag.Is(d.extras[part].Heading)))
	case o.Problem == "" && slices.ContainsFunc(d.extras, saysHitting):
		return source.Advise(errors.New("it says that it is a hitting set problem"), source.If("every list needs a chosen member", source.ProblemFlag.Is(string(source.HittingSet))))
	case o.Layout != "":
	case seq.All(d.lists, func(l list) bool { return seq.All(l.items, isBit) }) && !seq.All(d.lists, mayBeSet):
		return errors.New("its lists repeat 0 and 1, as the lines of a matrix do, but cannot be read as one: list the elements, or save the matrix as CSV")
	case d.isTable():
		err := source.Advise(errors.New("its lists are all as long, and hold fractions or repeats, so they look like distances or amounts"),
			source.If("they are distances, and a set covers the elements at most R away", source.AnyRadius))
		if 2*seq.Count(d.lists, mayBeSet) >= len(d.lists) {
			return source.Advise(err, source.If("they are elements", source.LayoutFlag.Is(jsonLayout)))
		}
		return err
	}
	return nil
}

func saysHitting(e reading.Extra) bool {
	return len(e.Cells) == 1 && words.Is(e.Heading, words.Task) && slices.Contains(words.Split(e.Cells[0]), "hitting")
}

func (d *document) isTable() bool {
	return len(d.lists) > 1 && areEven(d.lists) && !seq.All(d.lists, mayBeSet)
}

// findSets returns the value that holds the sets, and the keys beside it.
func (d *document) findSets(top literal.Value) (sets literal.Value, beside []literal.Value) {
	if top.Kind != literal.Object {
		return top, nil
	}
	mayHoldSets := func(v literal.Value) bool { return v.Nested() && !reading.Apart(v.Key, d.options) }
	at := slices.IndexFunc(top.Items, func(v literal.Value) bool { return words.Is(v.Key, words.Family) && v.Kind >= literal.List })
	if at < 0 && len(top.Items) == 1 && top.Items[0].Nested() && !isRecord(top.Items[0]) {
		d.terms.Sets = "entries of " + source.Quote(top.Items[0].Key)
		return d.findSets(top.Items[0])
	} else if at < 0 && len(top.Items) > 1 && seq.Count(top.Items, mayHoldSets) == 1 {
		at = slices.IndexFunc(top.Items, mayHoldSets)
	}
	if at >= 0 {
		d.terms.Sets = "entries of " + source.Quote(top.Items[at].Key)
		return top.Items[at], slices.Concat(top.Items[:at], top.Items[at+1:])
	}
	sets.Kind = literal.Object
	for k, v := range top.Items {
		if namesUniverse(v.Key, k == 0) || words.Is(v.Key, words.Cost, words.Answer) || words.Same(v.Key, d.options.CostColumn) || reading.Apart(v.Key, d.options) ||
			v.Kind != literal.List && !isRecord(v) && mayAsk(list{name: v.Key, items: v.Leaves(nil)}) {
			beside = append(beside, v)
		} else {
			sets.Items = append(sets.Items, v)
		}
	}
	return sets, beside
}
