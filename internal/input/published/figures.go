package published

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

// marks are what papers put beside a number for "optimal", "best" or a footnote.
const marks = "*∗⁎★†‡§ᵃᵇᶜᵈ"

var (
	missing = source.Pattern(`(?i)^(|[-–—−_.?]+|n[/.]?[adr]\.?|nan|null|none|#n/a)$`)
	// A figure may be marked, bold, followed by its deviation, or have a unit of time.
	decorated = source.Pattern(`^(?:\\(?:textbf|mathbf)\{|[$ ` + marks + `])*([\d.,](?:[\d.,' \x{202f}]*\d)?(?:[eE][-+]?\d+)?)[}$^ ` + marks + `]*((?:±|\+/?-|\\pm) ?[\d.,]+\$?)?(s|secs?)?$`)
	timeBound = source.Pattern(`(?i)^([<>≤≥] ?[\d.,]+ ?s?|t\.?[lo]\.?|timeout)$`)
)

func isFigure(text string) bool {
	parts := decorated().FindStringSubmatch(text)
	return parts != nil && source.IsNumber(parts[1])
}

func text(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// findDecimalMark looks for numbers whose mark cannot separate thousands. Names such as 4.1 do not count.
func (r *reader) findDecimalMark(body []row) {
	seen := map[string]bool{}
	for _, cells := range body {
		for k, c := range cells {
			parts := decorated().FindStringSubmatch(c.text)
			if parts == nil || source.MayBeThousands(parts[1]) || k == 0 || k == 1 && r.isInstance(c.text) {
				continue
			}
			if mark := source.LastMark(source.StripThousands(parts[1])); mark != "" {
				seen[mark] = true
			}
		}
	}
	for mark := range seen {
		if len(seen) == 1 {
			r.decimalMark = mark
		}
	}
}

// figure reads a cell, and returns nil for one that says there is no figure. known is the instance's best known cost, or nil.
func (r *reader) figure(c cell, of column, known *float64) (*float64, error) {
	where := fmt.Sprintf("%s (line %d)", source.Quote(c.text), c.line)
	parts := decorated().FindStringSubmatch(c.text)
	switch {
	case c.text == "":
		return nil, nil
	case missing().MatchString(c.text):
		r.remark("these stand for a missing figure", source.Quote(c.text))
		return nil, nil
	case of.role == seconds && timeBound().MatchString(c.text):
		r.remark("times that are only bounds are left out", where)
		return nil, nil
	case parts == nil || !source.IsNumber(parts[1]) || parts[3] != "" && (of.role != seconds || of.unit != 1):
		return nil, source.ErrorAt(c.line, "%s under %s is not a number from 0 up: give one number a cell, or a dash for none", source.Quote(c.text), source.Quote(of.heading))
	case parts[2] != "":
		r.remark("deviations are left out", where)
	case parts[1]+parts[3] != c.text:
		r.remark("marks beside numbers are left out", where)
	}
	if of.role == seconds || of.role == seeds {
		known = nil
	}
	value, err := r.number(source.StripThousands(parts[1]), known)
	switch {
	case err != nil:
		return nil, source.ErrorAt(c.line, "%s under %s %w", source.Quote(c.text), source.Quote(of.heading), err)
	case of.role == seeds && (value < 1 || value != math.Trunc(value)):
		return nil, source.ErrorAt(c.line, "%s under %s is not a count of seeds", source.Quote(c.text), source.Quote(of.heading))
	case of.role == seconds && of.unit != 1:
		value = math.Round(value*of.unit*1e9) / 1e9
	}
	return &value, nil
}

// number tells whether 1,007 is about one or about a thousand: by the best known cost, or else by the table's other numbers.
func (r *reader) number(typed string, known *float64) (float64, error) {
	d, err := source.ParseLongDecimal(strings.Replace(typed, ",", ".", 1))
	small := d.Float64()
	if err != nil || !source.MayBeThousands(typed) {
		return small, err
	}
	large, mark, value := math.Round(1000*small), strings.Trim(typed, source.Digits), small
	switch {
	case known != nil:
		if math.Abs(math.Log(large / *known)) < math.Abs(math.Log(small / *known)) {
			value = large
		}
	case r.decimalMark == mark:
		return small, nil
	case r.decimalMark != "":
		value = large
	case mark == "," || r.semicolons:
		return 0, fmt.Errorf("may be %s or %s: write it as %[2]s or as %s0", text(small), text(large), typed)
	default:
		r.remark("warning: a point is taken for the decimal mark, though it could separate thousands", typed)
	}
	if value == large {
		r.remark("a mark is taken to separate thousands", typed+" as "+text(large))
	}
	return value, nil
}

var (
	clock       = source.Pattern(`^(\d{1,6}):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$`)
	inThousands = source.Pattern(`^[1-9]\d{0,2}(?:[.,' \x{202f}]\d{3})+$`)
)

// clockTime reads hours:minutes:seconds, and returns nil for anything else.
func clockTime(text string) *float64 {
	parts := clock().FindStringSubmatch(text)
	if parts == nil {
		return nil
	}
	total := 0.0
	for _, part := range parts[1:] {
		value, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64) // the pattern has checked it
		total = 60*total + value
	}
	return &total
}

// wholeNumber reads a count such as 5000, 5,000, 5000.0 or 5e3, and returns nil for a cell that says there is none.
func (r *reader) wholeNumber(c cell, of column, most int64) (*int64, error) {
	text := c.text
	if missing().MatchString(text) {
		return nil, nil
	} else if source.MayBeThousands(text) && strings.HasSuffix(text, "000") && (r.decimalMark != "" || !r.semicolons && strings.Contains(text, ".")) {
		value, err := r.number(text, nil) // 500.000 may be 500 with three decimals
		return new(int64(value)), err
	} else if inThousands().MatchString(text) {
		text = squeezed(text)
	}
	value, err := strconv.ParseInt(text, 10, 64)
	if float, wrong := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err != nil && wrong == nil && float >= 0 && float < 1e15 && float == float64(int64(float)) {
		value, err = int64(float), nil
	}
	if err != nil || value < 0 || value > most {
		return nil, source.ErrorAt(c.line, "%s under %s is not a whole number from 0 to %d", source.Quote(c.text), source.Quote(of.heading), most)
	}
	return &value, nil
}
