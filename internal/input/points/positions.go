package points

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// largest is the greatest coordinate or radius: far more than any map needs, and far from overflow.
const largest = 1e15

// parseNumber reads a finite number with either decimal mark.
func parseNumber(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		number, negative := strings.CutPrefix(strings.Replace(text, "−", "-", 1), "-")
		if value, err = strconv.ParseFloat(strings.Replace(source.StripThousands(number), ",", ".", 1), 64); negative {
			value = -math.Abs(value)
		}
	}
	return value, err == nil && math.Abs(value) <= largest && !strings.ContainsAny(text, "xX_")
}

var sexagesimal = source.Pattern(`^(?i)([NSEW])? ?([-−+])?([\d.,]+) ?[°º˚d:]?(?: ?([\d.,]+) ?['′’:]?(?: ?([\d.,]+) ?(?:["″”]|'')?)?)? ?([NSEW])?$`)

// parseDegrees also reads 53.8 N and 1°33'W. sides has the letters of the positive and the negative half.
func parseDegrees(text, sides string) (float64, bool) {
	if value, ok := parseNumber(text); ok && !strings.Contains(text, " ") {
		return value, true
	}
	parts := sexagesimal().FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	value, side := 0.0, strings.ToUpper(parts[1]+parts[6])
	for k, part := range parts[3:6] {
		if part == "" {
			continue
		}
		amount, ok := parseNumber(part)
		if !ok || k > 0 && (amount >= 60 || strings.ContainsAny(parts[2+k], ".,")) {
			return 0, false
		}
		value += amount / math.Pow(60, float64(k))
	}
	negative := parts[2] != "" && parts[2] != "+"
	if negative || side == sides[1:] {
		value = -value
	}
	return value, side == "" || side == sides[1:] || side == sides[:1] && !negative
}

func isCoordinate(text string) bool {
	_, latitude := parseDegrees(text, "NS")
	_, longitude := parseDegrees(text, "EW")
	return latitude || longitude
}

// positions reads and checks the coordinates.
func (t *table) positions() ([][2]float64, error) {
	switch {
	case t.flaw != nil:
		return nil, t.flaw
	case t.size() == 0:
		return nil, errors.New("it has no points")
	}
	all := make([][2]float64, t.size())
	for axis, c := range []*column{t.x, t.y} {
		what, sides := "a number", []string{"EW", "NS"}[axis]
		if t.globe {
			what = []string{"a longitude, such as -1.55 or 1°33'W", "a latitude, such as 53.8 or 53°48'N"}[axis]
		} else if err := t.checkMarks(c); err != nil {
			return nil, err
		}
		for k, cell := range c.cells {
			var ok bool
			if t.globe {
				all[k][axis], ok = parseDegrees(cell, sides)
			} else {
				all[k][axis], ok = parseNumber(cell)
			}
			if source.IsMissing(cell) {
				return nil, t.missing(c, k)
			} else if !ok {
				return nil, fmt.Errorf("%s: the column %s has %s, where the coordinates need %s", t.where(k), c, source.Quote(cell), what)
			}
		}
	}
	if t.globe {
		return all, t.checkDegrees(all)
	}
	t.warnOfDegrees(all)
	return all, nil
}

func (t *table) missing(c *column, first int) error {
	count := seq.Count(c.cells, source.IsMissing)
	return fmt.Errorf("%s has no coordinate in the column %s (points without one: %d of %d): fill it in, or remove the point", t.where(first), c, count, t.size())
}

// checkMarks is an error if a column's numbers, such as 512,340, may have decimals or thousands, and none of them tells.
func (t *table) checkMarks(c *column) error {
	mark, example := ",", -1
	if t.decimalComma {
		mark = "."
	}
	for k, cell := range c.cells {
		switch {
		case !strings.Contains(cell, mark):
		case source.MayBeThousands(cell):
			example = k
		case strings.Contains(source.StripThousands(strings.TrimLeft(cell, "-−")), mark):
			return nil
		}
	}
	if example < 0 {
		return nil
	}
	return fmt.Errorf("%s: %s in the column %s may have decimals or a thousands separator: remove the separators, or give one number a fourth decimal",
		t.where(example), source.Quote(c.cells[example]), c)
}

// checkDegrees refuses what is nowhere on the globe, warns of what is unlikely, and brings longitudes within ±180.
func (t *table) checkDegrees(all [][2]float64) error {
	possible := func(p [2]float64) bool { return math.Abs(p[1]) <= 90 && p[0] >= -180 && p[0] <= 360 }
	var impossible, polar, origin []int
	swappable := true
	for k, p := range all {
		switch swappable = swappable && possible([2]float64{p[1], p[0]}); {
		case !possible(p):
			impossible = append(impossible, k)
		case p[1] < -60 || p[1] > 72:
			polar = append(polar, k)
		case p == [2]float64{}:
			origin = append(origin, k)
		}
	}
	swap := source.If("latitude and longitude are swapped", t.swapped())
	if impossible != nil {
		k := impossible[0]
		err := fmt.Errorf("%s: latitude %s and longitude %s are not on the globe, where they go up to 90 and 180 degrees (such points: %d of %d)",
			t.where(k), t.y.cells[k], t.x.cells[k], len(impossible), len(all))
		if swappable {
			return source.Advise(fmt.Errorf("%w; the two seem to be swapped", err), swap)
		} else if 2*len(impossible) > len(all) {
			return fmt.Errorf("%w; if they are projected, as in UTM or a national grid, give --input-format %s and a radius in their unit, as a bare number", err, PlaneLayout)
		}
		return err
	}
	if len(polar) == len(all) && swappable {
		t.notes.Warn("all the points lie in polar regions, as at latitude %s, so latitude and longitude may be swapped", t.y.cells[0]).If("they are", t.swapped())
	}
	if origin != nil && len(origin) < len(all) {
		t.notes.Warn("%s has latitude 0 and longitude 0, which often stands for an unknown place (such points: %d)", t.where(origin[0]), len(origin))
	}
	for k := range all {
		if all[k][0] > 180 {
			all[k][0] -= 360
		}
	}
	return nil
}

// warnOfDegrees points to an x and a y that lie close together, far from the origin and within the range of degrees.
func (t *table) warnOfDegrees(all [][2]float64) {
	low, high := all[0], all[0]
	for _, p := range all {
		low, high = [2]float64{min(low[0], p[0]), min(low[1], p[1])}, [2]float64{max(high[0], p[0]), max(high[1], p[1])}
	}
	spread := max(high[0]-low[0], high[1]-low[1])
	if max(-low[0], -low[1], high[0], high[1]) <= 180 && 3*spread < math.Hypot(low[0], low[1]) && low[0] != math.Trunc(low[0]) && !t.declared {
		t.notes.Warn("the coordinates are read as lying on a plane, but look like degrees; if they are, give --input-format %s and a radius such as 8km", GlobeLayout)
	}
}
