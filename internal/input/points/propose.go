// Package points reads places with coordinates, from a table or from GeoJSON, and works out which lie within a radius of which.
package points

import (
	"errors"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// The layouts: latitude and longitude on the globe, and x and y on a plane.
const (
	GlobeLayout = "latlon"
	PlaneLayout = "xy"
)

func layoutOf(globe bool) string {
	if globe {
		return GlobeLayout
	}
	return PlaneLayout
}

// Propose offers to read a file as points.
func Propose(src *source.File) []reading.Proposal {
	flagged := src.Coordinates != "" || src.SiteTable != nil || src.Layout == GlobeLayout || src.Layout == PlaneLayout
	if !flagged && src.Radius == "" && !source.HasLetter(src.Text[:min(len(src.Text), 1<<14)]) {
		return nil
	}
	t, err := head(src, src.Options)
	shape := reading.Flag
	switch {
	case isGeoJSON(src):
		shape = reading.Signature
	case !flagged && errors.Is(err, errSeveral) && hasUnit(src.Radius):
		shape = reading.Heading
	case !flagged && err != nil:
		return offerUnheaded(src)
	case !flagged:
		shape = t.evidence(src.Options)
	}
	if err != nil {
		return []reading.Proposal{reading.Refusal(layoutOf(onGlobe(hasUnit(src.Radius), src.Options)), shape, err)}
	}
	p := reading.Of(layoutOf(t.globe), shape, "each line is a point", func() (*problem.Draft, error) { return read(src) })
	if t.globe && src.Radius != "" && !hasUnit(src.Radius) {
		p.Advice = source.If("each line is a point, and the radius is in km", source.RadiusFlag.Is(src.Radius+"km"))
	}
	return []reading.Proposal{p}
}

// evidence weighs a table's headings of coordinates against the signs that it has them only beside pairs or distances.
func (t *table) evidence(options source.Options) reading.Evidence {
	var numbers []string
	var sets, elements, distances, radii bool
	for _, c := range t.others() {
		switch {
		case !c.isNumeric():
			sets, elements = sets || words.Leaning(c.Heading) > 0, elements || words.Leaning(c.Heading) < 0
			radii = radii || isRadius(c.Heading)
		case isRadius(c.Heading):
			radii = true
		case words.Hints(c.Heading, words.Distance):
			distances = true
		case c.Number > 1 && !describesPlace(c.Heading) && !reading.Apart(c.Heading, options):
			numbers = append(numbers, c.Heading)
		}
	}
	lettered := t.x.Heading == "X" && slices.Contains(numbers, "Z") // X, Y and Z are more likely three sets
	hasCosts := slices.ContainsFunc(t.columns[0].cells, func(cell string) bool { return words.Heads(cell) == words.Cost })
	switch {
	case hasUnit(options.Radius):
		return reading.Heading
	case len(numbers) >= 3 || lettered || hasCosts:
		return reading.Possible
	case options.Radius == "" && !radii, sets && elements, distances, options.DistanceColumn != "", options.Transpose:
		return reading.Vocabulary
	}
	return reading.Heading
}

// describesPlace reports whether a heading over numbers is unlikely to name a site, as those of a matrix of distances do.
func describesPlace(heading string) bool {
	return words.Hints(heading, words.Cost, words.Aside, words.Demand, words.Need, words.Crowd) || words.Names(heading) ||
		words.Leaning(heading) != 0 && len(words.Split(heading)) == 1 && !source.HasDigit(heading)
}

// offerUnheaded is advice for a narrow table of numbers, which under --radius would pass for a matrix of distances.
// Advice is tried, and every point is then a candidate, so a large file gets none.
func offerUnheaded(src *source.File) []reading.Proposal {
	const largest, widest = 1 << 16, 4
	if src.Radius == "" || len(src.Text) > largest {
		return nil
	}
	g, err := sheet.Head(src)
	if err != nil {
		return nil
	}
	last := g.Rows[len(g.Rows)-1]
	if last.Used() < 2 || last.Used() > widest || len(g.Rows) <= last.Used() || !source.IsNumber(g.Text(g.Rows[0].Cells[g.Rows[0].Used()-1])) {
		return nil
	}
	first, second := "1", "2"
	if label := g.Text(last.Cells[0]); last.Used() > 2 && (!source.IsNumber(label) || problem.CountsUp(g.Firsts(g.Rows))) {
		first, second = "2", "3"
	}
	return []reading.Proposal{reading.Offer(PlaneLayout, source.If("columns "+first+" and "+second+" are coordinates", source.CoordinatesFlag.Is(first+","+second)))}
}

// Holds reports whether a sheet has points.
func Holds(src *source.File) bool {
	t, err := head(src, src.Options)
	return err == nil && (src.Coordinates != "" || t.evidence(src.Options) > reading.Possible)
}
