package source

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"scplab/algo/scp"
)

// Decimal is the exact number units × 10^-places, with as few places as possible.
type Decimal struct {
	Units  int64
	Places int
}

var (
	// ErrNotNumber tells text from a number that cannot be held. Both messages follow the quoted text.
	ErrNotNumber = errors.New("is not a number")
	errTooLarge  = fmt.Errorf("has more than %d digits before the point, and cannot be held exactly: give the costs in a larger unit", scp.MaxDigits)
	errInexact   = fmt.Errorf("has more than %d digits, and cannot be held exactly: round or rescale the costs", scp.MaxDigits)
)

// Digits are the decimal digits.
const Digits = "0123456789"

// UnitLimit is the least count of units that has too many digits to be held exactly.
const UnitLimit = 1e15

// ParseDecimal reads a number such as 12, -1.50 or 1e3.
func ParseDecimal(text string) (Decimal, error) {
	mantissa, exponent := text, 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		parsed, err := strconv.ParseInt(text[at+1:], 10, 16)
		if err != nil {
			return Decimal{}, ErrNotNumber
		}
		mantissa, exponent = text[:at], int(parsed)
	}
	mantissa, negative := strings.CutPrefix(mantissa, "-")
	if !negative {
		mantissa = strings.TrimPrefix(mantissa, "+")
	}
	whole, fraction, _ := strings.Cut(mantissa, ".")
	all := whole + fraction
	if all == "" || strings.ContainsFunc(all, func(r rune) bool { return r < '0' || r > '9' }) {
		return Decimal{}, ErrNotNumber
	}
	all = strings.TrimLeft(all, "0")
	digits := strings.TrimRight(all, "0")
	if digits == "" {
		return Decimal{}, nil
	}
	if len(digits) > scp.MaxDigits {
		return parsePrintedFloat(text, all)
	}
	d := Decimal{Places: len(fraction) - exponent - (len(all) - len(digits))}
	if d.Places > scp.MaxDigits || len(digits)-d.Places > scp.MaxDigits {
		return Decimal{}, errInexact
	}
	d.Units, _ = strconv.ParseInt(digits, 10, 64) // at most 15 digits
	if d.Places < 0 {
		d = Decimal{Units: d.Units * int64(math.Pow10(-d.Places))}
	}
	if negative {
		d.Units = -d.Units
	}
	return d, nil
}

// parsePrintedFloat accepts a number with too many digits if the extra ones are float64 noise.
// NumPy prints 61.41 as 6.140999999999999659e+01, and 12 × 1.1 comes to 13.200000000000001.
func parsePrintedFloat(text, digits string) (Decimal, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || len(digits) > 40 {
		return Decimal{}, errInexact
	}
	digitsOf := func(precision int) string {
		mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(value), 'e', precision, 64), "e")
		return strings.Replace(mantissa, ".", "", 1)
	}
	noisy := strings.HasSuffix(digitsOf(scp.MaxDigits-1), "0000") && value != math.Trunc(value)
	if digitsOf(len(digits)-1) != digits || len(digitsOf(-1)) > scp.MaxDigits && !noisy {
		return Decimal{}, errInexact
	}
	return ParseDecimal(strconv.FormatFloat(value, 'e', scp.MaxDigits-1, 64))
}

// ParseWhole reads a whole number, however it is spelled: 3, 3.0, 3,0 or 3e0.
func ParseWhole(text string) (int64, bool) {
	d, err := ParseDecimal(strings.Replace(text, ",", ".", 1))
	// 1,000 is refused, since it may be one or a thousand.
	return d.Units, err == nil && d.Places == 0 && (!strings.Contains(text, ",") || !maybeGrouped().MatchString(text))
}

// IsNumber reports whether text is a number, with either decimal mark and any number of digits.
func IsNumber(text string) bool {
	_, err := ParseDecimal(strings.Replace(StripThousands(text), ",", ".", 1))
	return !errors.Is(err, ErrNotNumber)
}

var (
	maybeGrouped = Pattern(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped      = Pattern(`^[1-9]\d{0,2}(?:((?:,\d{3})+)(\.\d+)?|((?:\.\d{3})+)(,\d+)?|((?:[ '\x{202f}]\d{3})+)([.,]\d+)?)$`)
)

// StripThousands removes thousands separators where they cannot be anything else.
func StripThousands(text string) string {
	if len(text) < 5 || maybeGrouped().MatchString(text) {
		return text
	}
	parts := grouped().FindStringSubmatch(text)
	if parts == nil {
		return text
	}
	fraction := parts[2] + parts[4] + parts[6]
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, strings.TrimSuffix(text, fraction)) + fraction
}

// MayBeThousands reports whether the one mark in a number such as 1,234 or 1.234
// could be a thousands separator as well as a decimal mark.
func MayBeThousands(text string) bool { return maybeGrouped().MatchString(text) }

// ParseLongDecimal is ParseDecimal for a number that may be rounded later. It keeps as many
// digits as a float64 has, and any number of places. Only 0 is read as 0.
func ParseLongDecimal(text string) (Decimal, error) {
	d, err := ParseDecimal(text)
	if !errors.Is(err, errInexact) {
		return d, err
	}
	value, _ := strconv.ParseFloat(text, 64) // the syntax is checked, and the range is next
	if math.IsInf(value, 0) {
		return Decimal{}, errTooLarge
	} else if math.Abs(value) >= UnitLimit { // such a cost is of use only to rule a set out
		places := int(math.Log10(math.Abs(value))) - scp.MaxDigits
		return Decimal{Units: int64(value / math.Pow10(places+1)), Places: -places - 1}, nil
	}
	value = math.Copysign(max(math.Abs(value), math.SmallestNonzeroFloat64), value)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	units, err := strconv.ParseInt(whole+fraction, 10, 64)
	return Decimal{Units: units, Places: len(fraction)}, err
}

// Float64 is the nearest float64.
func (d Decimal) Float64() float64 {
	if d.Units < UnitLimit && d.Units > -UnitLimit && uint(d.Places) <= scp.MaxDigits { // both operands are exact
		return float64(d.Units) / math.Pow10(d.Places)
	}
	value, _ := strconv.ParseFloat(strconv.FormatInt(d.Units, 10)+"e"+strconv.Itoa(-d.Places), 64)
	return value
}

// SameNumber reports whether two cells are the same text, or spell the same number. 1.200 and 1.2 differ, since the first may be 1200.
func SameNumber(a, b string) bool {
	if a == b {
		return true
	}
	x, errX := ParseDecimal(strings.Replace(a, ",", ".", 1))
	y, errY := ParseDecimal(strings.Replace(b, ",", ".", 1))
	return errX == nil && errY == nil && x == y && MayBeThousands(a) == MayBeThousands(b)
}
