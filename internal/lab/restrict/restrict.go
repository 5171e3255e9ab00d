// Package restrict makes, from a problem and the sets that a user requires and forbids, a problem of its own.
//
// A plain problem stays plain: a required set gets one more element, which only it covers, and a forbidden set
// covers nothing. Every solver then obeys without knowing. Any other problem takes the wishes into its question.
// Either way the sets keep their positions, and the new hash keeps the results apart.
package restrict

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/picks"
	"scplab/internal/wording"
	"scplab/store"
)

// Wishes are the sets to require and to forbid, as a user typed them: names, lists of names with commas, or @FILE.
type Wishes struct {
	Require, Forbid []string
	// SkipUncoverable leaves out the elements that lose their last set, where that would be an error.
	SkipUncoverable bool
}

// ErrNeedsDear means that the wishes cannot be judged without the sets in a source's TooDear.
var ErrNeedsDear = errors.New("--require or --forbid may call for a set that was set aside as too dear")

// Apply returns the problem under the wishes, which add to any that it was made by.
func (w Wishes) Apply(p *store.Problem, say func(string)) (*store.Problem, error) {
	if len(w.Require)+len(w.Forbid) == 0 {
		return p, nil
	}
	sets := Sets(p)
	required, err := input.Picks("--require", w.Require).Find(sets)
	if err != nil {
		return nil, err
	}
	forbidden, err := input.Picks("--forbid", w.Forbid).Find(sets)
	if err != nil || len(required)+len(forbidden) == 0 {
		return p, err
	}
	source := p.Source
	set := setOf(p)
	source.Required, source.Forbidden = union(source.Required, required), union(source.Forbidden, forbidden)
	if both := slices.DeleteFunc(slices.Clone(source.Required), func(j int32) bool { return !holds(source.Forbidden, j) }); len(both) > 0 {
		return nil, fault.Inputf("a set cannot be both required and forbidden: %s", listed(both, set))
	}
	apply := w.applyPlain
	if !p.Instance.Plain() {
		apply = w.applyAsked
	}
	in, err := apply(p, &source, say)
	source.Name = p.Name + suffix("-with-", required, set) + suffix("-without-", forbidden, set)
	return &store.Problem{Instance: in, Name: source.Name, Source: source}, err
}

// Sets is what a user may name of a problem.
func Sets(p *store.Problem) picks.Among {
	return picks.Among{Noun: "set", Owner: p.Name, Names: p.Source.ColumnNames, FirstNumber: p.Source.FirstNumber, Count: p.Instance.Columns()}
}

func setOf(p *store.Problem) func(int32) string {
	return func(j int32) string { return wording.Name(p.Source.ColumnNames, p.Source.FirstNumber, j) }
}

func elementOf(p *store.Problem) func(int32) string {
	return func(i int32) string { return wording.Name(p.Source.RowNames, p.Source.FirstNumber, i) }
}

// leaveOut notes in the source the elements that have lost their last set, or refuses if that is not allowed.
func (w Wishes) leaveOut(p *store.Problem, source *store.Source, lost []int32, kept int, say func(string)) error {
	loss := fmt.Sprintf("--forbid leaves no set for %d of the elements of %s: %s", len(lost), p.Name, listed(lost, elementOf(p)))
	if !w.SkipUncoverable || kept == 0 {
		return fault.Inputf("%s. Allow one of their sets again, or leave them out with --skip-uncoverable", loss)
	}
	say("warning: " + loss + ". They are left out")
	source.LeftOut = slices.Clone(source.LeftOut)
	for _, i := range lost {
		source.LeftOut = append(source.LeftOut, elementOf(p)(i))
	}
	source.Places, source.PlacesHash = placesWithout(source.Places, lost), ""
	return nil
}

// placesWithout moves some elements to those that are left out.
func placesWithout(all *store.Places, lost []int32) *store.Places {
	if all == nil {
		return nil
	}
	rest := *all
	rest.Elements, rest.LeftOut = nil, slices.Concat(all.LeftOut, only(all.Elements, lost))
	for i, position := range all.Elements {
		if !holds(lost, int32(i)) {
			rest.Elements = append(rest.Elements, position)
		}
	}
	return &rest
}

func (w Wishes) applyPlain(p *store.Problem, source *store.Source, say func(string)) (*scp.Instance, error) {
	set, element, elements := setOf(p), elementOf(p), p.Instance.Rows()-len(p.Source.Required)
	rows, lost := restrictedRows(p.Instance, elements, *source)
	if source.TooDear != nil && (len(lost) > 0 || slices.ContainsFunc(source.Required, func(j int32) bool { return holds(source.TooDear, j) })) {
		return nil, fault.Inputf("%w (%s): give the file by its name", ErrNeedsDear, listed(source.TooDear, set))
	}
	if len(lost) > 0 {
		if err := w.leaveOut(p, source, lost, elements-len(lost), say); err != nil {
			return nil, err
		}
	}
	if source.RowNames != nil || len(lost) > 0 {
		source.RowNames = nil
		for i := range int32(elements) {
			if !holds(lost, i) {
				source.RowNames = append(source.RowNames, element(i))
			}
		}
		for _, j := range source.Required {
			source.RowNames = append(source.RowNames, "require "+set(j))
		}
	}
	return fromRows(rows, p.Instance)
}

// Again makes a restricted instance from the unrestricted one and the stored source. It returns nil if they do not fit.
func Again(in *scp.Instance, source store.Source) *scp.Instance {
	if !in.Plain() {
		restricted, _ := in.With(askedOf(in, source))
		return restricted
	}
	rows, _ := restrictedRows(in, in.Rows(), source)
	restricted, _ := fromRows(rows, in) // it fails if the source names a column that the instance lacks
	return restricted
}

// restrictedRows lists the first rows of an instance without the forbidden columns, and then
// a row for each required one. The rows that have no column left are listed apart.
func restrictedRows(in *scp.Instance, elements int, source store.Source) (rows scp.Lists, lost []int32) {
	for i := range int32(elements) {
		start := len(rows.Items)
		for _, j := range in.Row(i) {
			if !holds(source.Forbidden, j) {
				rows.Items = append(rows.Items, j)
			}
		}
		if len(rows.Items) == start {
			lost = append(lost, i)
		} else {
			rows.Append()
		}
	}
	for _, j := range source.Required {
		rows.Append(j)
	}
	return rows, lost
}

func fromRows(rows scp.Lists, like *scp.Instance) (*scp.Instance, error) {
	return scp.FromRows(rows, costsOf(like))
}

func costsOf(in *scp.Instance) scp.Costs {
	return scp.Costs{Units: slices.Clone(in.Costs().Units), Decimals: in.Costs().Decimals}
}

// Barred lists the columns that no cover may keep.
func Barred(source store.Source) scp.Cover { return union(source.Forbidden, source.TooDear) }

// Without returns a cover less the forbidden columns. They cover nothing, but a solver may still carry one along.
func Without(cover, forbidden scp.Cover) scp.Cover {
	if len(forbidden) == 0 {
		return cover
	}
	return slices.DeleteFunc(slices.Clone(cover), func(j int32) bool { return holds(forbidden, j) })
}

func holds(ascending []int32, item int32) bool {
	_, found := slices.BinarySearch(ascending, item)
	return found
}

func union(a, b scp.Cover) scp.Cover {
	return slices.Compact(slices.SortedFunc(slices.Values(slices.Concat(a, b)), cmp.Compare))
}

// suffix tells in an instance's name which sets were meant.
func suffix(word string, sets scp.Cover, name func(int32) string) string {
	names := make([]string, len(sets))
	for k, j := range sets {
		names[k] = name(j)
	}
	return wording.Suffix(word, names, "set")
}

// listed names the first few of some sets or elements.
func listed(items []int32, name func(int32) string) string {
	const most = 10
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, strconv.Quote(name(item)))
	}
	if len(items) > most {
		names = append(names, fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(names, ", ")
}
