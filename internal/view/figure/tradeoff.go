package figure

import (
	"context"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// Tradeoff is the kind for DrawTradeoff.
const Tradeoff Kind = "tradeoff"

const boundLabel = "not proven: a better one may lie along the bar"

var boundStyle = style{sample: func(c draw.Canvas, at vg.Point) { boundBar(c, color.Black, at.X, at.Y-4, at.Y+3) }}

// boundBar goes from a point to its bound.
func boundBar(c draw.Canvas, colour color.Color, x, from, to vg.Length) {
	c.StrokeLine2(draw.LineStyle{Color: colour, Width: 0.7, Dashes: dashes[2]}, x, from, x, to)
	c.StrokeLine2(draw.LineStyle{Color: colour, Width: 0.7}, x-2.5, to, x+2.5, to)
}

// offer is one curve of the query tradeoff, in the units of its panel.
type offer struct {
	name   string
	limit  scp.LimitKind
	points []spot
	// steps says what each point adds to the one before.
	steps []string
	// bounds reach to the bound from each point that has one and is not proven.
	bounds []spot
	// unbounded counts the other points that are not proven, and missing the amounts without a cover.
	unbounded, missing int
}

// DrawTradeoff shows what each limit or share buys, with a panel for each kind of limit.
func DrawTradeoff(ctx context.Context, db *store.Store, ids []int64) (f Figure, err error) {
	query, err := analysis.Named("tradeoff")
	if err != nil {
		return f, err
	}
	sheet, err := analysis.Sheet(ctx, db, ids, query.Name, nil)
	if err != nil {
		return f, err
	} else if len(sheet.Rows) == 0 {
		return f, fault.Inputf("%s", query.IfEmpty)
	}
	return tradeoff(offersOf(sheet))
}

func offersOf(sheet tabular.Sheet) (offers []*offer) {
	for _, row := range sheet.Rows {
		number := func(column string) (float64, bool) { return sheet.Cell(row, column).Number() }
		name, limit := sheet.Cell(row, "curve").String(), scp.LimitKind(sheet.Cell(row, "limit").String())
		if len(offers) == 0 || offers[len(offers)-1].name != name || offers[len(offers)-1].limit != limit {
			offers = append(offers, &offer{name: name, limit: limit})
		}
		o, value, step, bound, scale := offers[len(offers)-1], "spent", "more_spent", "spent_at_least", 1.0
		if total, _ := number("total_weight"); limit != scp.Share {
			value, step, bound = "covered", "more_covered", "covered_at_most"
			if total > 0 {
				scale = 100 / total
			}
		}
		x, _ := number("amount")
		y, found := number(value)
		if !found {
			o.missing++
			continue
		}
		gain := sheet.Cell(row, step).String()
		if more, ok := number(step); ok && limit != scp.Share {
			gain = tabular.Float(stats.Round(scale*more, 2, 1)).String() + "%"
		}
		values := func(y float64) []string {
			if limit == scp.Share {
				return []string{exact(x), exact(y)}
			}
			return []string{exact(x), percent(scale * y), exact(y)}
		}
		at := plotter.XY{X: x, Y: scale * y}
		o.points, o.steps = append(o.points, dot(at, values(y)...)), append(o.steps, gain)
		if best, known := number(bound); known {
			o.bounds = append(o.bounds, spot{from: plotter.XY{X: x, Y: scale * best}, to: at, values: values(best)})
		} else if sheet.Cell(row, "verdict").String() != "proven" {
			o.unbounded++
		}
	}
	return offers
}

func tradeoff(offers []*offer) (f Figure, err error) {
	var open, unbounded, missing int
	for _, o := range offers {
		open, unbounded, missing = open+len(o.bounds), unbounded+o.unbounded, missing+o.missing
	}
	offers = slices.DeleteFunc(offers, func(o *offer) bool { return o.points == nil })
	if len(offers) == 0 {
		return f, fault.Inputf("none of these limits or shares has a cover: see `scplab query tradeoff`")
	} else if len(offers) > maxVariants {
		return f, fault.Inputf("that is %d curves, and a plot takes %d: pick some with --instance, --study or --experiment", len(offers), maxVariants)
	}
	var names, notes []string // a name has one style in all panels
	for _, limit := range []scp.LimitKind{scp.MaxSets, scp.Budget, scp.Share} {
		own := slices.DeleteFunc(slices.Clone(offers), func(o *offer) bool { return o.limit != limit })
		if len(own) == 0 {
			continue
		}
		p := tradeoffPanel(limit)
		for _, o := range own {
			if !slices.Contains(names, o.name) {
				names = append(names, o.name)
			}
			o.addTo(p, nthStyle(slices.Index(names, o.name)))
		}
		if len(own) == 1 && len(own[0].points) > 1 {
			p.plot.Add(painter(own[0].labelSteps))
			if limit != scp.Share {
				p.plot.X.Max += 0.12 * (p.plot.X.Max - p.plot.X.Min) // room for the last step's figure
			}
			notes = []string{"The figure at a point is what it adds to the one before."}
		}
		if slices.ContainsFunc(own, func(o *offer) bool { return o.bounds != nil }) {
			p.keys = append(p.keys, key{boundLabel, boundStyle})
		}
		if p.plot.Y.Min = 0; limit != scp.Share {
			p.plot.Y.Max = 100
		} else {
			p.plot.Y.Max *= 1.15 // room for the last step's figure
		}
		pad(&p.plot.X)
		pad(&p.plot.Y)
		f.Panels = append(f.Panels, p)
	}
	if !slices.ContainsFunc(offers, func(o *offer) bool { return len(o.points) > 1 }) {
		notes = append(notes, "For a curve, run with a list, such as --max-sets 1-10.")
	}
	if open+unbounded == 0 {
		notes = append(notes, "Every point is proven best.")
	}
	if unbounded > 0 {
		notes = append(notes, fmt.Sprintf("Points that are not proven and have no bound: %d.", unbounded))
	}
	if missing > 0 {
		notes = append(notes, fmt.Sprintf("Amounts without a cover, which are not shown: %d.", missing))
	}
	f.Caption = strings.Join(notes, " ")
	return f, nil
}

func tradeoffPanel(limit scp.LimitKind) *Panel {
	switch limit {
	case scp.Share:
		return newPanel("What each share costs", "share to cover, in %", "cost")
	case scp.Budget:
		return newPanel("What each budget covers", "budget", "covered, in %")
	default:
		p := newPanel("What each number of sets covers", "sets", "covered, in %")
		p.plot.X.Tick.Marker = roundTicks{whole: true}
		return p
	}
}

// addTo marks every point, unlike Panel.line, since only the points were solved.
func (o *offer) addTo(p *Panel, s style) {
	own, fields := key{fitLabel(o.name), s}, append(p.fields(false), "covered")
	bars := func(bounds series, c draw.Canvas, axes *plot.Plot) {
		x, y := axes.Transforms(&c)
		for _, b := range bounds.spots {
			boundBar(c, s.line.Color, x(b.to.X), y(b.to.Y), y(b.from.Y))
		}
	}
	curve := func(points series, c draw.Canvas, axes *plot.Plot) {
		stroke(points, c, axes)
		points.style.small = len(points.spots) > 25
		(&plotter.Scatter{XYs: points.trace().middle, GlyphStyle: draw.GlyphStyle{Shape: points.style}}).Plot(c, axes)
	}
	p.add(series{key: own, shape: Line, fields: fields, spots: o.points, paint: curve})
	p.add(series{key: key{label: "bound for " + own.label}, shape: Dots, fields: fields, spots: o.bounds, paint: bars, reference: true})
	p.keys = append(p.keys, own)
}

// labelSteps writes on the side of the curve where no bound lies, and skips the figures that have no room.
func (o *offer) labelSteps(c draw.Canvas, axes *plot.Plot) {
	x, y := axes.Transforms(&c)
	room, sides := newLabels(c), []side{{1, -1}, {0, -1}, {-1, -1}}
	if o.limit == scp.Share {
		sides = []side{{-1, 1}, {0, 1}}
	}
	for _, point := range o.points {
		room.reserve(vg.Point{X: x(point.from.X), Y: y(point.from.Y)}, 2)
	}
	for k, step := range o.steps {
		if step != "" {
			room.write("+"+step, vg.Point{X: x(o.points[k].from.X), Y: y(o.points[k].from.Y)}, 2.5, sides)
		}
	}
}
