package points

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// unit is one of length. The zero value is that of the coordinates, whatever it is.
type unit struct {
	name   string
	metres float64
}

func unitCalled(word string) unit {
	switch strings.TrimSuffix(strings.ToLower(word), "s") {
	case "km", "kilometre", "kilometer":
		return unit{"km", 1000}
	case "m", "metre", "meter":
		if word != "ms" {
			return unit{"m", 1}
		}
	case "mi", "mile":
		return unit{"mi", 1609.344}
	}
	return unit{}
}

// unitOf finds the unit in a heading such as radius_km or "Easting (m)".
func unitOf(heading string) unit {
	if parts := words.Split(heading); len(parts) > 1 {
		return unitCalled(parts[len(parts)-1])
	}
	return unit{}
}

// length is a radius as the user wrote it.
type length struct {
	amount float64
	unit   unit
}

func (l length) String() string {
	return strings.TrimSpace(strconv.FormatFloat(l.amount, 'f', -1, 64) + " " + l.unit.name)
}

// flag is how --radius takes it.
func (l length) flag() source.Flag {
	return source.RadiusFlag.Is(strings.ReplaceAll(l.String(), " ", ""))
}

func splitUnit(text string) (number, word string) {
	text = strings.TrimSpace(text)
	number = strings.TrimRightFunc(text, unicode.IsLetter)
	return strings.TrimSpace(number), text[len(number):]
}

func hasUnit(radius string) bool {
	_, word := splitUnit(radius)
	return unitCalled(word) != unit{}
}

func parseLength(text string) (length, error) {
	number, word := splitUnit(text)
	amount, ok := parseNumber(number)
	switch l := (length{amount, unitCalled(word)}); {
	case !ok || amount < 0 || word != "" && l.unit == unit{}:
		return l, errors.New("expected a distance between coordinates, such as 8km, 500m or 5mi, or a bare number for x and y; travel times go in as a table")
	case strings.Contains(number, ",") && source.MayBeThousands(number):
		return l, fmt.Errorf("it may have decimals or thousands: write %s or %s", strings.Replace(number, ",", ".", 1), strings.Replace(number, ",", "", 1))
	default:
		return l, nil
	}
}

func isRadius(heading string) bool {
	parts := words.Split(heading)
	return words.Hints(heading, words.Radius) || words.Is(heading, words.Radius) || len(parts) == 2 && words.Is(parts[0], words.Radius) && unitOf(heading) != unit{}
}

// ruler turns lengths into the measure of the coordinates: metres on the globe, and on a plane whatever x and y are in.
type ruler struct {
	globe bool
	// own is the unit of the measure, where that is known.
	own unit
}

func (t *table) ruler() ruler {
	if t.globe {
		return ruler{true, unitCalled("m")}
	} else if own := unitOf(t.x.Heading); own == unitOf(t.y.Heading) {
		return ruler{own: own}
	}
	return ruler{}
}

// scale is the size of a unit in the ruler's measure.
func (r ruler) scale(u unit) float64 {
	if u == (unit{}) || r.own == (unit{}) {
		return 1
	}
	return u.metres / r.own.metres
}

// given reads --radius.
func (r ruler) given(radius string) (length, error) {
	l, err := parseLength(radius)
	switch flag := source.RadiusFlag.Is(radius); {
	case err != nil:
		return l, fmt.Errorf("%s: %w", flag, err)
	case r.globe && l.unit == unit{}:
		return l, fmt.Errorf("%s: the coordinates are degrees, so the radius needs a unit, as in %[2]vkm, %[2]vm or %[2]vmi", flag, l)
	case r.own == unit{} && l.unit != unit{}:
		advice := []source.Advice{
			source.If("x is the longitude and y the latitude", source.LayoutFlag.Is(GlobeLayout)),
			source.If("they are in metres", length{amount: math.Round(l.amount*l.unit.metres*1e6) / 1e6}.flag()),
			source.If("they are in "+l.unit.name, length{amount: l.amount}.flag()),
		}
		return l, source.Advise(fmt.Errorf("%s: the coordinates lie on a plane whose unit is not known, so the radius is a bare number in that unit", flag), advice...)
	}
	return l, nil
}

// reach is how far the sites cover.
type reach struct {
	ruler
	// radii has one radius for all the sites, or one for each, in the ruler's measure.
	radii []float64
	// common is --radius, and ownRadii the column of radii, which is nil if there is none.
	common   length
	ownRadii *column
	// shown is the unit in which messages give a distance.
	shown unit
}

// readOwn reads a column of radii. A site whose cell is empty has the common one.
func (r *reach) readOwn(sites *table, hasCommon bool) error {
	c, headed := r.ownRadii, unitOf(r.ownRadii.Heading)
	if err := sites.checkMarks(c); err != nil {
		return err
	}
	r.radii = make([]float64, sites.size())
	for k, cell := range c.cells {
		l, err := parseLength(cell)
		if amount, bare := parseNumber(cell); bare && amount >= 0 {
			l, err = length{amount, headed}, nil
		}
		switch {
		case source.IsMissing(cell) && hasCommon:
			l, err = r.common, nil
		case source.IsMissing(cell):
			err = errors.New("there is no radius: give it one, or give --radius for all such sites")
		case err == nil && r.globe && l.unit == unit{}:
			err = fmt.Errorf("the radius %s needs a unit: write %[1]skm, or head the column radius_km, radius_m or radius_mi", cell)
		case err == nil && r.own == unit{} && r.shown != unit{} && l.unit != unit{} && l.unit != r.shown:
			err = fmt.Errorf("the radii are in %s and in %s: give them all in the unit of the coordinates", r.shown.name, l.unit.name)
		}
		if err != nil {
			return fmt.Errorf("%s, column %s: %w", sites.where(k), c, err)
		}
		if r.radii[k] = l.amount * r.scale(l.unit); r.shown == (unit{}) {
			r.shown = l.unit
		}
	}
	if r.own == (unit{}) && r.shown != (unit{}) {
		sites.notes.Warn("the radii are in %s, so the coordinates are taken to be in %[1]s too", r.shown.name)
	}
	if hasCommon && !slices.ContainsFunc(c.cells, source.IsMissing) {
		sites.notes.Warn("--radius plays no part, since each site has its own in the column %s", c).If("it is to hold for all", source.IgnoreFlag.Is(c.Flag()))
	}
	return nil
}

// atLeast rounds a distance up to four digits of the unit that the user gave.
func (r *reach) atLeast(distance float64) length {
	amount := distance / r.scale(r.shown) * (1 - 5e-15)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(amount, 'e', 3, 64), 64)
	if rounded < amount {
		rounded, _ = strconv.ParseFloat(strconv.FormatFloat(rounded+math.Pow10(int(math.Floor(math.Log10(amount)))-3), 'e', 3, 64), 64)
	}
	return length{rounded, r.shown}
}
