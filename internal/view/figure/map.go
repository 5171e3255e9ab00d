package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot/vg"

	"scplab/internal/results/answer"
	"scplab/internal/view/figure/atlas"
	"scplab/internal/wording"
)

// Map is the kind for DrawMap.
const Map Kind = "map"

// These bound the size of a picture, and keep it legible.
const (
	mostMarkers      = 2000 // of one kind
	mostReaches      = 1000
	mostReachCorners = 16_000 // of all reaches together
	mostNamedSites   = 150
	mostNamedMisses  = 30
	mapWidth         = 16 * vg.Centimeter
)

// fate is how an element fares. Where two share a cell, the later one shows.
type fate int

const (
	needless fate = iota
	covered
	short
	missed
	fates
)

// crowd is the elements of one fate.
type crowd struct {
	points  []orb.Point
	weights []float64
	// names are those of the first, as many as can have markers.
	names []string
}

// named is a label at a point.
type named struct {
	name string
	at   orb.Point
}

// scene is all that a map shows, projected.
type scene struct {
	projection atlas.Projection
	frame      orb.Bound
	globe      bool
	crowds     [fates]crowd
	// heaviest is the greatest weight of an element, or 0 if their markers are of one size.
	heaviest           float64
	chosen, candidates []site
	area               []orb.Ring
	edge               []orb.LineString
	sites, misses      []named
}

// DrawMap shows an answer's sites, their reach, and how each element fares.
func DrawMap(l answer.Located) Figure {
	s := &scene{projection: atlas.Plane{}, globe: l.Globe}
	if l.Globe {
		s.projection = atlas.OfGlobe(slices.Max(l.Radii), l.Elements, l.LeftOut, l.Sets)
	}
	s.addElements(l)
	s.addSites(l)
	s.frame = s.frameOfAll()

	p := newPanel(l.Experiment.Instance, "", "")
	p.plot.HideAxes()
	p.plot.X.Min, p.plot.X.Max, p.plot.Y.Min, p.plot.Y.Max = s.frame.Left(), s.frame.Right(), s.frame.Bottom(), s.frame.Top()
	p.aspect, p.keys = vg.Length((s.frame.Top()-s.frame.Bottom())/(s.frame.Right()-s.frame.Left())), s.keys(l)
	notes := []string{fmt.Sprintf("The cover of experiment %d %s", l.Experiment.ID, l.Headline())}
	notes = append(notes, s.notes(l)...)
	s.chosen, s.candidates = atlas.Thin(s.chosen, s.frame, mostMarkers), atlas.Thin(s.candidates, s.frame, mostMarkers)
	p.plot.Add(s.painter(p, s.takeCrowds()))
	p.series = s.series(l)
	return Figure{Panels: []*Panel{p}, Caption: strings.Join(strings.Fields(strings.Join(notes, " ")), " "), Width: mapWidth}
}

func (s *scene) addElements(l answer.Located) {
	add := func(f fate, position orb.Point, weight float64, name func() string) {
		c, at := &s.crowds[f], s.projection.Project(position)
		c.points, c.weights, s.heaviest = append(c.points, at), append(c.weights, weight), max(s.heaviest, weight)
		if len(c.names) < mostMarkers {
			c.names = append(c.names, name())
		}
		if f >= short && len(s.misses) <= mostNamedMisses {
			s.misses = append(s.misses, named{shortName(name()), at})
		}
	}
	served := l.Instance.Served(l.Cover)
	for i := range int32(len(l.Elements)) {
		f := covered
		switch need := l.Instance.Need(i); {
		case need == 0:
			f = needless
		case served[i] == 0:
			f = missed
		case served[i] < need:
			f = short
		}
		add(f, l.Elements[i], l.Weight(i), func() string { return wording.Name(l.Source.RowNames, l.Source.FirstNumber, i) })
	}
	for k, position := range l.LeftOut {
		add(missed, position, 1, func() string { return l.Source.LeftOut[k] })
	}
	if len(s.misses) > mostNamedMisses {
		s.misses = nil
	}
	if asked := l.Experiment.Asked; asked == nil || !asked.Weighted || len(l.Elements) > mostMarkers {
		s.heaviest = 0
	}
}

func shortName(name string) string { return shorten(name, 30) }

func (s *scene) addSites(l answer.Located) {
	choices := l.Choices()
	for _, c := range choices {
		at, name := s.projection.Project(l.Sets[c.Set]), shortName(l.Set(c.Set).String())
		if s.chosen = append(s.chosen, site{at, c.Set, c.Copies}); c.Copies > 1 {
			name += fmt.Sprint(" ×", c.Copies)
		}
		if len(choices) <= mostNamedSites {
			s.sites = append(s.sites, named{name, at})
		}
		if len(choices) <= mostReaches {
			area, edge := s.projection.Reach(l.Sets[c.Set], l.Radius(c.Set), min(120, mostReachCorners/len(choices)))
			s.area, s.edge = append(s.area, area...), append(s.edge, edge...)
		}
	}
	if allAreCandidates(l) {
		return
	}
	for j, position := range l.Sets {
		_, chosen := slices.BinarySearch(l.Cover, int32(j))
		if _, forbidden := slices.BinarySearch(l.Source.Forbidden, int32(j)); !chosen && !forbidden {
			s.candidates = append(s.candidates, site{at: s.projection.Project(position), set: int32(j)})
		}
	}
}

// allAreCandidates reports whether a marker for each set would only hide the elements.
func allAreCandidates(l answer.Located) bool {
	return len(l.Source.Forbidden) == 0 && slices.Equal(l.Sets, l.Elements)
}

func (s *scene) frameOfAll() orb.Bound {
	lists := [][]orb.Point{pointsOf(s.chosen), pointsOf(s.candidates)}
	for _, c := range s.crowds {
		lists = append(lists, c.points)
	}
	lists = slices.DeleteFunc(lists, func(list []orb.Point) bool { return len(list) == 0 })
	points := lists[0][0].Bound()
	for _, list := range lists {
		points = points.Union(orb.MultiPoint(list).Bound())
	}
	reach := points
	for _, ring := range s.area {
		reach = reach.Union(ring.Bound())
	}
	return atlas.Frame(points, reach)
}

func (s *scene) keys(l answer.Located) (keys []key) {
	add := func(label string, count int, m mark) {
		if count > 0 {
			keys = append(keys, key{fmt.Sprintf("%s (%s)", label, wording.Grouped(count)), style{sample: m.sample}})
		}
	}
	add("chosen", len(s.chosen), chosenMark)
	if len(s.area) > 0 {
		label := "reach"
		if slices.Min(l.Radii) == slices.Max(l.Radii) {
			label += " of " + s.length(l.Radii[0])
		}
		keys = append(keys, key{label, style{sample: reachMark.sample}})
	}
	add("other candidates", len(s.candidates), candidateMark)
	for _, f := range []fate{covered, short, missed, needless} {
		m := looks[f].mark
		if len(s.crowds[f].points) > mostMarkers {
			m = mark{corners: cellCorners, fill: m.fill}
		}
		add(looks[f].label, len(s.crowds[f].points), m)
	}
	return keys
}

func (s *scene) notes(l answer.Located) []string {
	notes := []string{s.projection.Caveat()}
	note := func(applies bool, sentence string) {
		if applies {
			notes = append(notes, sentence)
		}
	}
	note(allAreCandidates(l), "Every point is a candidate.")
	note(s.heaviest > 0, "A larger marker has more weight.")
	note(slices.ContainsFunc(s.crowds[:], func(c crowd) bool { return len(c.points) > mostMarkers }),
		"Crowds are drawn as cells: a stronger colour holds more, and a mixed cell shows those who fare worst.")
	note(len(s.chosen) > mostReaches, "The sites are too many to show their reach.")
	note(max(len(s.chosen), len(s.candidates)) > mostMarkers, "Sites that lie close together share a marker.")
	return notes
}

// length writes a distance with its unit, which x and y do not have.
func (s *scene) length(distance float64) string {
	switch {
	case !s.globe:
		return fmt.Sprintf("%.7g", distance)
	case distance < 1000:
		return fmt.Sprintf("%.7g m", distance)
	}
	return fmt.Sprintf("%.7g km", distance/1000)
}
