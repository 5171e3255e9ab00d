package points

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

var featureMark = source.Pattern(`"type"\s*:\s*"Feature(Collection)?"`)

func isGeoJSON(src *source.File) bool {
	const window = 1 << 14
	text := strings.TrimSpace(src.Text)
	return strings.ContainsAny(text[:1], "{[/") && strings.Contains(text, `"geometry"`) &&
		(featureMark().MatchString(text[:min(len(text), window)]) || featureMark().MatchString(text[max(0, len(text)-window):]))
}

// object is a collection of features, or one of them. Its properties keep their digits.
type object struct {
	Type       string
	ID         json.RawMessage
	Properties map[string]json.RawMessage
	Geometry   json.RawMessage
	Features   []json.RawMessage
	CRS        struct{ Properties struct{ Name string } }
}

// features is a GeoJSON file as a table. The first two columns are the geometry's.
type features struct {
	columns []column
	byKey   map[string]int
	count   int
	crs     string
	areas   int
}

var splitFeatures = source.Splitter(func(src *source.File) (*features, error) {
	f := &features{columns: []column{{Column: reading.Column{Number: 1}}, {Column: reading.Column{Number: 2}}}, byKey: map[string]int{}}
	text := src.Text
	if strings.TrimSpace(text)[0] == '[' {
		text = `{"features":` + text + `}`
	}
	for decoder := json.NewDecoder(strings.NewReader(text)); ; { // there may be a feature on each line
		var top object
		if err := decoder.Decode(&top); errors.Is(err, io.EOF) {
			return f, nil
		} else if err != nil {
			return nil, fmt.Errorf("the GeoJSON is truncated or damaged: %w", err)
		}
		f.crs = cmp.Or(top.CRS.Properties.Name, f.crs)
		var err error
		if top.Type == "Feature" {
			err = f.add(top)
		}
		for k := 0; k < len(top.Features) && err == nil; k++ {
			var feature object
			if err = json.Unmarshal(top.Features[k], &feature); err == nil {
				top.Features[k], err = nil, f.add(feature)
			}
		}
		if err != nil {
			return nil, fmt.Errorf("feature %d: %w", f.count+1, err)
		}
	}
})

func (f *features) add(feature object) error {
	p, err := f.position(feature.Geometry)
	if err != nil {
		return err
	}
	for axis := range p {
		f.columns[axis].cells = append(f.columns[axis].cells, strconv.FormatFloat(p[axis], 'f', -1, 64))
	}
	for _, key := range slices.Sorted(maps.Keys(feature.Properties)) {
		f.set(key, feature.Properties[key])
	}
	if feature.ID != nil {
		f.set("id", feature.ID)
	}
	f.count++
	return nil
}

// set gives the feature that is being added a property, unless it has that.
func (f *features) set(key string, value json.RawMessage) {
	k, known := f.byKey[key]
	if !known {
		k = len(f.columns)
		f.byKey[key], f.columns = k, append(f.columns, column{Column: reading.Column{Heading: key, Number: k + 1}})
	}
	var text string
	if value[0] != '"' && value[0] != 'n' || json.Unmarshal(value, &text) != nil {
		text = string(value)
	}
	if c := &f.columns[k]; len(c.cells) <= f.count {
		c.cells = append(padded(c.cells, f.count), strings.TrimSpace(text))
	}
}

func padded(cells []string, length int) []string {
	return append(cells, make([]string, length-len(cells))...)
}

// position is that of a point, or the centre of an area.
func (f *features) position(raw json.RawMessage) (orb.Point, error) {
	// orb reads a coordinate that is missing as 0.
	var point struct {
		Type        string
		Coordinates []json.Number
	}
	err := json.Unmarshal(raw, &point)
	if c := point.Coordinates; point.Type == "Point" && err == nil && len(c) >= 2 {
		x, hasX := parseNumber(c[0].String())
		if y, hasY := parseNumber(c[1].String()); hasX && hasY {
			return orb.Point{x, y}, nil
		}
	}
	if point.Type == "Point" || point.Type == "" {
		return orb.Point{}, errors.New("it lacks the two numbers of its coordinates: fill them in, or remove it")
	}
	g, err := geojson.UnmarshalGeometry(raw)
	if err != nil {
		return orb.Point{}, fmt.Errorf("its geometry is damaged: %w", err)
	}
	shape := g.Geometry()
	if several, ok := shape.(orb.MultiPoint); ok && len(several) == 1 {
		return several[0], nil
	} else if point.Type != "Polygon" && point.Type != "MultiPolygon" {
		return orb.Point{}, fmt.Errorf("it is a %s, and only points and areas are read: turn it into points", source.Quote(point.Type))
	}
	if b := shape.Bound(); b.Left() >= -180 && b.Left() < -170 && b.Right() > 170 && b.Right() <= 180 { // it lies across the date line
		shape = project.Geometry(shape, func(p orb.Point) orb.Point {
			if p[0] < 0 {
				p[0] += 360
			}
			return p
		})
	}
	centre, area := planar.CentroidArea(shape)
	if area == 0 {
		return centre, errors.New("its polygon has no area")
	}
	f.areas++
	return centre, nil
}

// The names of systems of coordinates: in degrees, and that of web maps, in which lengths are not true.
var (
	inDegrees  = source.Pattern(`(?i)^$|CRS:?8[34]|CRS:?27|WGS ?84$|\b(4[0-7]\d\d|4979|6318|6668|7844)$`)
	inMercator = source.Pattern(`\b(3857|900913|102100)$`)
)

func featureTable(src *source.File, options source.Options) (*table, error) {
	f, err := splitFeatures(src)
	if err != nil {
		return nil, err
	}
	t := &table{}
	for _, c := range f.columns {
		c.cells = padded(slices.Clip(c.cells), f.count)
		t.columns = append(t.columns, &c)
	}
	x, y := t.columns[0], t.columns[1]
	x.Heading, y.Heading, x.taken, y.taken = "longitude", "latitude", true, true
	switch {
	case inMercator().MatchString(f.crs) && options.Layout != PlaneLayout:
		x.cells, y.cells = fromMercator(x.cells, y.cells)
	case !inDegrees().MatchString(f.crs):
		x.Heading, y.Heading = "x", "y"
		t.notes.Add("the coordinates are in %s, and are taken to lie on a plane", source.Quote(f.crs))
	}
	if f.areas > 0 {
		t.notes.Warn("each polygon counts as one point, at its centre (polygons: %d)", f.areas)
	}
	if t.axes = (axes{x: x, y: y, globe: onGlobe(x.Heading != "x", options)}); options.Coordinates != "" {
		t.axes, err = givenAxes(t.columns, options)
	}
	return t, err
}

func fromMercator(xs, ys []string) (longitudes, latitudes []string) {
	for k := range xs {
		x, _ := parseNumber(xs[k])
		y, _ := parseNumber(ys[k])
		p := project.Mercator.ToWGS84(orb.Point{x, y})
		longitudes, latitudes = append(longitudes, strconv.FormatFloat(p[0], 'f', 9, 64)), append(latitudes, strconv.FormatFloat(p[1], 'f', 9, 64))
	}
	return longitudes, latitudes
}
