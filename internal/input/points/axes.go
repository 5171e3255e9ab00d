package points

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// axes are the columns of the coordinates. On the globe, x is the longitude and y the latitude.
type axes struct {
	x, y  *column
	globe bool
	// ordered holds if only the order in --coordinates says which is which.
	ordered bool
}

var errSeveral = errors.New("it has more than two columns of coordinates")

// findAxes goes by --coordinates, or else by the usual headings. If there are none, it returns neither axes nor an error.
func findAxes(columns []*column, options source.Options) (a axes, err error) {
	if options.Coordinates != "" {
		return givenAxes(columns, options)
	}
	kinds := [][2]words.Role{{words.Longitude, words.Latitude}, {words.X, words.Y}}
	if options.Layout == PlaneLayout || options.Layout == "" && options.Radius != "" && !hasUnit(options.Radius) {
		slices.Reverse(kinds)
	}
	for _, kind := range kinds {
		xs, ys := headed(columns, kind[0], options), headed(columns, kind[1], options)
		switch {
		case len(xs) == 1 && len(ys) == 1:
			return axes{x: xs[0], y: ys[0], globe: onGlobe(kind[0] == words.Longitude, options)}, nil
		case len(xs) > 0 && len(ys) > 0:
			err = fmt.Errorf("%w: name two of %s with --coordinates", errSeveral, reading.List(slices.Concat(ys, xs)))
		}
	}
	return a, err
}

// headed returns the columns of an axis: those with an exact heading, or else those with a word for it.
func headed(columns []*column, axis words.Role, options source.Options) []*column {
	var exact, hinted []*column
	for _, c := range columns {
		switch {
		case words.Axis(c.Heading) != axis || reading.Apart(c.Heading, options):
		case words.Is(c.Heading, axis):
			exact = append(exact, c)
		default:
			hinted = append(hinted, c)
		}
	}
	if exact != nil {
		return exact
	}
	return hinted
}

// onGlobe lets --input-format overrule what the file suggests.
func onGlobe(suggested bool, options source.Options) bool {
	return options.Layout == GlobeLayout || suggested && options.Layout != PlaneLayout
}

// givenAxes takes the latitude or x first, unless the columns are named by headings that say otherwise.
// Where the headings do not tell degrees from a plane, a radius with a unit means degrees.
func givenAxes(columns []*column, options source.Options) (axes, error) {
	flag := source.CoordinatesFlag.Is(options.Coordinates)
	names := strings.Split(options.Coordinates, ",")
	if len(names) != 2 || strings.TrimSpace(names[0]) == "" || strings.TrimSpace(names[1]) == "" {
		return axes{}, fmt.Errorf("%s: give two headings or numbers of columns, such as lat,lon or 2,3", flag)
	}
	var pair [2]*column
	byHeading := true
	for k, name := range names {
		var err error
		if pair[k], err = reading.Find(columns, source.CoordinatesFlag.Is(strings.TrimSpace(name))); err != nil {
			return axes{}, err
		}
		byHeading = byHeading && words.Same(pair[k].Heading, name)
	}
	if pair[0] == pair[1] {
		return axes{}, fmt.Errorf("%s names one column twice", flag)
	}
	first, second := words.Axis(pair[0].Heading), words.Axis(pair[1].Heading)
	says := func(roles ...words.Role) bool { return slices.Contains(roles, first) || slices.Contains(roles, second) }
	a := axes{x: pair[0], y: pair[1]}
	a.globe = onGlobe(says(words.Latitude, words.Longitude) || hasUnit(options.Radius) && !says(words.X, words.Y), options)
	a.ordered = !byHeading || first == words.None && second == words.None
	if a.ordered && a.globe || !a.ordered && (isNorthward(first) || second != words.None && !isNorthward(second)) {
		a.x, a.y = a.y, a.x
	}
	return a, nil
}

func isNorthward(axis words.Role) bool { return axis == words.Latitude || axis == words.Y }

// noteOrder says how degrees were read whose headings did not decide it.
func (t *table) noteOrder() {
	if t.ordered && t.globe && words.Axis(t.y.Heading) != words.Latitude {
		note := t.notes.Add("the coordinates are read as degrees, with the latitude in column %s and the longitude in column %s", t.y, t.x)
		note.Warning = words.Axis(t.y.Heading) != words.None && !isNorthward(words.Axis(t.y.Heading))
	}
}

// swapped is the flag that takes the axes the other way round.
func (a axes) swapped() source.Flag {
	return source.CoordinatesFlag.Is(fmt.Sprintf("%d,%d", a.x.Number, a.y.Number))
}
