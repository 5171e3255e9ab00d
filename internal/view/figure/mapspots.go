package figure

import (
	"fmt"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot/plotter"

	"scplab/internal/results/answer"
)

// site is a set at its place, and how often it is chosen.
type site struct {
	at     orb.Point
	set    int32
	copies int
}

func (s site) Point() orb.Point { return s.at }

func pointsOf(sites []site) []orb.Point {
	points := make([]orb.Point, len(sites))
	for k, s := range sites {
		points[k] = s.at
	}
	return points
}

// series names each marker that the scene paints.
func (s *scene) series(l answer.Located) (all []series) {
	ofSites := func(label string, sites []site) {
		own := series{key: key{label: label}, shape: Dots, fields: []string{"site", "copies"}}
		for _, site := range sites {
			values := []string{fitLabel(l.Set(site.set).String())}
			if site.copies > 1 {
				values = append(values, fmt.Sprint(site.copies))
			}
			own.spots = append(own.spots, dot(plotter.XY{X: site.at[0], Y: site.at[1]}, values...))
		}
		all = append(all, own)
	}
	ofSites("chosen", s.chosen)
	for _, f := range []fate{missed, short, covered, needless} {
		own, c := series{key: key{label: looks[f].label}, shape: Dots, fields: []string{"element", "weight"}}, s.crowds[f]
		for k, at := range c.points {
			values := []string{fitLabel(c.names[k])}
			if s.heaviest > 0 {
				values = append(values, exact(c.weights[k]))
			}
			own.spots = append(own.spots, dot(plotter.XY{X: at[0], Y: at[1]}, values...))
		}
		all = append(all, own)
	}
	ofSites("not chosen", s.candidates)
	return all
}
