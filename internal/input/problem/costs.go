package problem

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/input/source"
)

// CostList gathers costs, exactly for as long as their sum allows, and checks that the file's decimal mark is unambiguous.
// Its zero value is an empty list.
type CostList struct {
	costs scp.Costs
	total int64
	// unrounded takes over from costs once they have too many digits.
	unrounded []float64
	// DecimalComma holds for files with semicolons, whose locales write 1,5 for one and a half.
	DecimalComma bool
	point, comma decimalMark
	// weights holds if the list is of the elements' weights, which messages then call so.
	weights bool
}

func (c *CostList) noun() string {
	if c.weights {
		return "weight"
	}
	return "cost"
}

// decimalMark records how the costs use the point, or the comma.
type decimalMark struct {
	example       string // a cost that has the mark
	provenDecimal bool   // some cost, such as 1.5, shows that it does not separate thousands
}

// Parse reads a cost without adding it.
func (c *CostList) Parse(text string) (source.Decimal, error) {
	plain := source.StripThousands(text)
	d, err := source.ParseLongDecimal(strings.Replace(plain, ",", ".", 1))
	switch word := strings.ToLower(strings.TrimLeft(text, "+-")); {
	case word == "nan" || word == "inf" || word == "infinity":
		return d, fmt.Errorf("the %s %s is not finite", c.noun(), source.Quote(text))
	case errors.Is(err, source.ErrNotNumber):
		return d, fmt.Errorf("expected a %s, found %s", c.noun(), source.Quote(text))
	case err != nil:
		return d, fmt.Errorf("the %s %s %w", c.noun(), source.Quote(text), err)
	case d.Units < 0:
		return d, fmt.Errorf("the %s %s is negative", c.noun(), source.Quote(text))
	}
	if at := strings.IndexAny(plain, ".,"); at >= 0 {
		use := &c.point
		if plain[at] == ',' {
			use = &c.comma
		}
		use.example, use.provenDecimal = text, use.provenDecimal || !source.MayBeThousands(plain)
	}
	return d, nil
}

// Append adds the cost of the next column.
func (c *CostList) Append(d source.Decimal) {
	c.AppendZero()
	c.Add(len(c.costs.Units)-1, d)
}

// AppendText parses and adds the cost of the next column.
func (c *CostList) AppendText(text string) error {
	d, err := c.Parse(text)
	if err == nil {
		c.Append(d)
	}
	return err
}

// AppendAmounts adds costs that may have a currency and thousands separators, and rewrites texts without them.
// located says where in the file a cost's error lies.
func (c *CostList) AppendAmounts(texts []string, notes *source.Notes, located func(k int, err error) error) error {
	if err := source.PlainAmounts(texts, c.DecimalComma, notes); err != nil {
		return err
	}
	for k, text := range texts {
		if err := c.AppendText(text); err != nil {
			return located(k, err)
		}
	}
	return nil
}

// AppendZero adds a column whose cost comes later, through Add.
func (c *CostList) AppendZero() {
	if c.costs.Units = append(c.costs.Units, 0); c.unrounded != nil {
		c.unrounded = append(c.unrounded, 0)
	}
}

// Add raises the cost of a column.
func (c *CostList) Add(column int, d source.Decimal) {
	if c.unrounded == nil {
		if c.addExactly(column, d) {
			return
		}
		c.unrounded = make([]float64, len(c.costs.Units))
		for j, units := range c.costs.Units {
			c.unrounded[j] = c.costs.Value(units)
		}
	}
	c.unrounded[column] += d.Float64()
}

// addExactly reports false, and changes no cost's value, if the sum of the costs would have too many digits.
func (c *CostList) addExactly(column int, d source.Decimal) bool {
	if d.Places > scp.MaxDigits || d.Places < 0 {
		return false
	}
	for ; c.costs.Decimals < d.Places; c.costs.Decimals++ {
		if c.total *= 10; c.total >= source.UnitLimit {
			return false
		}
		for j := range c.costs.Units {
			c.costs.Units[j] *= 10
		}
	}
	if d.Places < c.costs.Decimals {
		scale := math.Pow10(c.costs.Decimals - d.Places)
		if float64(d.Units)*scale >= source.UnitLimit {
			return false
		}
		d.Units *= int64(scale)
	}
	if c.total += d.Units; c.total >= source.UnitLimit {
		return false
	}
	c.costs.Units[column] += d.Units
	return true
}

// CheckMarks is an error if the costs' decimal mark is in doubt.
func (c *CostList) CheckMarks(notes *source.Notes) error {
	unexpected := c.comma
	if c.DecimalComma {
		unexpected = c.point
	}
	switch {
	case c.point.example != "" && c.comma.example != "":
		return fmt.Errorf("the %ss mix points and commas, as in %s and %s: save them with one decimal mark and no thousands separator",
			c.noun(), source.Quote(c.point.example), source.Quote(c.comma.example))
	case unexpected.example != "" && !unexpected.provenDecimal:
		return fmt.Errorf("the %s %s may have decimals or a thousands separator: remove the separators, or give one %[1]s a fourth decimal",
			c.noun(), source.Quote(unexpected.example))
	case c.point.example != "" && !c.point.provenDecimal:
		notes.Warn("the point in the %s %s is read as a decimal mark; if it separates thousands, remove it", c.noun(), source.Quote(c.point.example))
	}
	return nil
}
