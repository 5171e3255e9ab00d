package tables

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

// reach compares distances with a radius, to the 15 digits that a program or a spreadsheet gets right.
type reach struct {
	radius float64
	// A mark that is not known to be decimal separates the thousands of a number such as 1,200.
	commaDecimal, pointDecimal bool
}

var errNoDistance = errors.New("is not a number: write it without a unit, or leave the cell empty if there is no way")

// parseDistance returns a number's nearest float, and its text with a point.
func parseDistance(text string) (value float64, plain string, ok bool) {
	plain = strings.Replace(text, ",", ".", 1)
	value, err := strconv.ParseFloat(plain, 64)
	_, exponent, _ := strings.Cut(strings.ToLower(plain), "e")
	return value, plain, err == nil && strings.Trim(plain, "0123456789.eE+-") == "" && !strings.Contains(plain, "_") && len(exponent) < 5 && len(plain) < 100
}

func newReach(radius string) (reach, error) {
	radius = strings.TrimSpace(radius)
	if minutes, ok := source.Minutes(radius); ok {
		radius = minutes
	}
	value, plain, ok := parseDistance(radius)
	if !ok || value < 0 {
		return reach{}, fmt.Errorf("--radius %s: expected a number that is not negative, in the unit of the file's distances, such as 30 or 2.5; if it has coordinates instead, name their columns with --coordinates", source.Quote(radius))
	}
	if strings.Contains(radius, ",") && source.MayBeThousands(radius) {
		return reach{}, fmt.Errorf("--radius %s may have decimals or thousands: write %s or %s", radius, plain, strings.Replace(radius, ",", "", 1))
	}
	return reach{radius: value}, nil
}

func (r reach) reaches(text string) (bool, error) {
	if at := len(text) - 4; at > 0 && (text[at] == ',' && !r.commaDecimal || text[at] == '.' && !r.pointDecimal) && source.MayBeThousands(text) {
		asDecimal, _ := r.compare(text)
		if asThousands, _ := r.compare(text[:at] + text[at+1:]); asThousands != asDecimal {
			return false, errors.New("may have decimals or a thousands separator: save the distances without such separators")
		}
	}
	near, err := r.compare(text)
	if errors.Is(err, errNoDistance) {
		return r.compare(source.StripThousands(text))
	}
	return near, err
}

func (r reach) compare(text string) (bool, error) {
	value, _, ok := parseDistance(text)
	switch {
	case !ok:
		return false, errNoDistance
	case value < 0:
		return false, errors.New("is negative: leave the cell empty if there is no way")
	case value <= r.radius || value > r.radius*(1+1e-14):
		return value <= r.radius, nil
	}
	// 0.1 + 0.2 is printed as 0.30000000000000004.
	return strconv.FormatFloat(value, 'e', 14, 64) == strconv.FormatFloat(r.radius, 'e', 14, 64), nil
}
