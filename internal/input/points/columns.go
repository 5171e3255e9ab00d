package points

import (
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// costColumn is the one that a flag names, or else the only one of numbers whose heading says so, or nil.
func (r *reader) costColumn() (*column, error) {
	if r.CostColumn != "" || r.CostsGiven() {
		return r.sites.take(source.CostColumnFlag.Is(r.CostColumn))
	}
	found := slices.DeleteFunc(r.sites.others(), func(c *column) bool {
		return !words.Hints(c.Heading, words.Cost) || !c.isNumeric() && !words.Is(c.Heading, words.Cost) || r.SiteTable == nil && words.Is(c.Heading, words.Weight)
	})
	if len(found) > 1 {
		return nil, reading.AnyOf(found, "costs", source.CostColumnFlag)
	} else if len(found) == 0 {
		return nil, nil
	}
	if found[0].taken = true; words.Heads(found[0].Heading) != words.Cost || words.Is(found[0].Heading, words.Weight) {
		r.sites.notes.Add("the costs are taken from the column %s; --cost-column or --unicost changes that", found[0])
	}
	return found[0], nil
}

func (r *reader) readCosts() error {
	c, err := r.costColumn()
	if c == nil {
		return err
	}
	p, t := r.draft, r.sites
	if k := slices.IndexFunc(c.cells, source.IsMissing); k >= 0 {
		return fmt.Errorf("%s has no cost in the column %s: give it one, which may be 0", t.where(k), c)
	}
	if p.Costs, p.Terms.Costs = (&problem.CostList{DecimalComma: t.decimalComma}), c.Term(); r.SiteTable != nil {
		p.Terms.Costs += " in " + r.SiteTable.Name
	}
	return p.Costs.AppendAmounts(slices.Clone(c.cells), &t.notes, func(k int, err error) error { return fmt.Errorf("%s: %w", t.where(k), err) })
}

// checkRest stops at a column without a role that may change the question, and notes the other columns of numbers.
func (r *reader) checkRest() error {
	options := r.Options
	options.Radius = "any" // beside a radius, a demand counts people
	var extras []reading.Extra
	for _, t := range slices.Compact([]*table{r.elements, r.sites}) {
		var unused []*column
		for _, c := range t.others() {
			if extras = append(extras, c.extra()); c.isNumeric() && words.Axis(c.Heading) == words.None && !words.Names(c.Heading) {
				unused = append(unused, c)
			}
		}
		if unused == nil {
			continue
		}
		note := t.notes.Add("columns of numbers that play no part: %s", reading.List(unused))
		for _, c := range unused {
			weight := words.Is(c.Heading, words.Weight)
			if t == r.elements && r.Limited() && r.WeightColumn == "" && (weight || len(unused) == 1 || words.Hints(c.Heading, words.Aside, words.Crowd, words.Demand)) {
				note.Warning = true
				note.If(c.Term()+" is what each element is worth", source.WeightColumnFlag.Is(c.Flag()))
			}
			if t == r.sites && r.draft.Costs == nil && !r.CostsGiven() && (weight || r.SiteTable != nil && len(unused) == 1) {
				note.Warning = true
				note.If(c.Term()+" is what a site costs", source.CostColumnFlag.Is(c.Flag()))
			}
		}
	}
	return reading.CheckExtras(extras, options)
}

// describe words the question and the notes.
func (r *reader) describe() {
	p, within := r.draft, r.common.String()
	if r.ownRadii != nil {
		within = "a site's own radius"
	}
	p.Terms.Sets, p.Terms.Elements, p.Terms.Demand = "sites", "places", "is reached within "+within+", in a straight line,"
	p.Notes.Add("distances are straight lines; to go by roads or travel times, give a table of those instead")
	p.Notes = append(p.Notes, r.elements.notes...)
	if table := r.SiteTable; table != nil {
		for _, note := range slices.Concat(table.Notes, r.sites.notes) {
			note.Text = table.Name + ": " + note.Text
			note.Advice = slices.DeleteFunc(note.Advice, func(a source.Advice) bool { return a.Flags[0].Name == source.CoordinatesFlag })
			p.Notes = append(p.Notes, note)
		}
	}
	reach, sites := r.reach, p.Places.Sets
	p.Remedy = func(elements [][2]float64) string { return reach.remedy(sites, elements) }
	if len(p.Lists.Items) == 0 && r.seemSwapped() {
		p.Doubts.Add("the two files seem to have their coordinates in opposite orders")
	}
}

// seemSwapped reports whether the first elements would lie far closer to the sites with their axes swapped.
func (r *reader) seemSwapped() bool {
	places := r.draft.Places
	some := places.Elements[:min(len(places.Elements), 100)]
	swapped := make([][2]float64, len(some))
	for k, p := range some {
		swapped[k] = [2]float64{p[1], p[0]}
	}
	return 5*r.farthest(places.Sets, swapped) < r.farthest(places.Sets, some)
}
