package figure

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
)

// Shape says where a pointer finds the spots of a series.
type Shape string

// The shapes.
const (
	Dots Shape = "dots" // near each
	Line Shape = "line" // along the line that joins them
	Rows Shape = "rows" // anywhere between the heights of a spot's two ends
)

// series is some data under a name. Both the picture and its Chart are made from it, so they cannot disagree.
type series struct {
	key
	shape Shape
	// fields name the values of a spot.
	fields []string
	spots  []spot
	// paint is nil for a series that is drawn together with others: a panel's traces, or a map's markers.
	paint func(s series, c draw.Canvas, p *plot.Plot)
	// reference is true for what only helps to read the data, such as the best known cost.
	reference bool
}

// spot is one datum, drawn as a point or as a stretch. Its values are the true ones, even if it was moved aside to be seen.
type spot struct {
	from, to plotter.XY
	// spread, if not nil, has the lowest and the highest y.
	spread *[2]float64
	values []string
}

func dot(at plotter.XY, values ...string) spot { return spot{from: at, to: at, values: values} }

// trace is the line through the spots.
func (s series) trace() trace {
	t := trace{style: s.style}
	for _, spot := range s.spots {
		for _, at := range slices.Compact([]plotter.XY{spot.from, spot.to}) {
			if t.middle = append(t.middle, at); spot.spread != nil {
				t.low, t.high = append(t.low, plotter.XY{X: at.X, Y: spot.spread[0]}), append(t.high, plotter.XY{X: at.X, Y: spot.spread[1]})
			}
		}
	}
	return t
}

// add widens the axes to hold a series.
func (p *Panel) add(s series) {
	p.series = append(p.series, s)
	t, x, y := s.trace(), &p.plot.X, &p.plot.Y
	for _, at := range slices.Concat(t.middle, t.low, t.high) {
		x.Min, x.Max, y.Min, y.Max = min(x.Min, at.X), max(x.Max, at.X), min(y.Min, at.Y), max(y.Max, at.Y)
	}
}

// join adds a line through some spots, and its entry in the legend.
func (p *Panel) join(k key, fields []string, spots []spot) {
	p.add(series{key: k, shape: Line, fields: fields, spots: spots})
	p.keys = append(p.keys, k)
}

// line adds a line with a spot at each point. If low and high are given, middle is a mean, and they are its spread.
func (p *Panel) line(k key, middle, low, high plotter.XYs) {
	p.join(k, p.fields(low != nil), p.spots(middle, low, high))
}

// stairs is like line, but each level stretch is one spot.
func (p *Panel) stairs(k key, middle, low, high plotter.XYs) {
	var levels []spot
	for _, next := range p.spots(middle, low, high) {
		last := len(levels) - 1
		if last < 0 || levels[last].to.Y != next.to.Y || low != nil && *levels[last].spread != *next.spread {
			levels = append(levels, next)
			continue
		}
		levels[last].to, levels[last].values[0] = next.to, p.x.span(levels[last].from.X, next.to.X)
	}
	p.join(k, p.fields(low != nil), levels)
}

func (p *Panel) fields(spread bool) []string {
	if spread {
		return []string{p.plot.X.Label.Text, p.plot.Y.Label.Text, "mean", "range"}
	}
	return []string{p.plot.X.Label.Text, p.plot.Y.Label.Text}
}

// spots have the values that fields names.
func (p *Panel) spots(middle, low, high plotter.XYs) []spot {
	spots := make([]spot, len(middle))
	for k, at := range middle {
		if low != nil && low[k].Y < high[k].Y {
			spots[k] = dot(at, p.x(at.X), "", p.y.mean(at.Y, low[k].Y, high[k].Y), p.y.span(low[k].Y, high[k].Y))
		} else {
			spots[k] = dot(at, p.x(at.X), p.y(at.Y))
		}
		if low != nil {
			spots[k].spread = &[2]float64{low[k].Y, high[k].Y}
		}
	}
	return spots
}

// dots adds spots that are not joined.
func (p *Panel) dots(label string, glyph draw.GlyphStyle, fields []string, spots []spot) {
	p.add(series{key: key{label: label}, shape: Dots, fields: fields, spots: spots, paint: func(s series, c draw.Canvas, axes *plot.Plot) {
		(&plotter.Scatter{XYs: s.trace().middle, GlyphStyle: glyph}).Plot(c, axes)
	}})
}

// rule adds a straight line to read the data against.
func (p *Panel) rule(k key, from, to plotter.XY, field, value string) {
	p.add(series{key: k, shape: Line, fields: []string{field}, spots: []spot{{from: from, to: to, values: []string{value}}}, paint: stroke, reference: true})
	p.keys = append(p.keys, k)
}

func stroke(s series, c draw.Canvas, axes *plot.Plot) {
	(&plotter.Line{XYs: s.trace().middle, LineStyle: s.style.line}).Plot(c, axes)
}

// row adds the next row of a list, from the top down, with a shape that is known by its place x.
func (p *Panel) row(name string, x float64, shape plot.Plotter, fields, values []string) {
	y := p.nextRow()
	p.add(series{
		key: key{label: name}, shape: Rows, fields: fields,
		spots: []spot{{from: plotter.XY{X: x, Y: y + 0.5}, to: plotter.XY{X: x, Y: y - 0.5}, values: values}},
		paint: func(_ series, c draw.Canvas, axes *plot.Plot) { shape.Plot(c, axes) },
	})
	p.nameRows(append(p.rows, name))
}

func (p *Panel) nextRow() float64 { return float64(-len(p.rows)) }

// paintSeries puts the traces on top.
func (p *Panel) paintSeries(c draw.Canvas, axes *plot.Plot) {
	var lines traces
	for _, s := range p.series {
		if s.paint != nil {
			s.paint(s, c, axes)
		} else if s.shape == Line {
			lines = append(lines, s.trace())
		}
	}
	lines.Plot(c, axes)
}
