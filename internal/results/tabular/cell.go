package tabular

import (
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds. JSONKind is text that is itself JSON, and ListKind holds several cells.
const (
	EmptyKind Kind = iota
	NumberKind
	TextKind
	JSONKind
	ListKind
)

// Cell is one value. The zero Cell is empty.
type Cell struct {
	kind Kind
	text string
	// items is a pointer, so that cells can still be compared.
	items *[]Cell
}

// Text makes a cell of text.
func Text(value string) Cell { return Cell{kind: TextKind, text: value} }

// OptionalText makes a cell of text, or an empty one if there is none.
func OptionalText(value string) Cell {
	if value == "" {
		return Cell{}
	}
	return Text(value)
}

// Int makes a cell of a whole number.
func Int[T ~int | ~int32 | ~int64](value T) Cell {
	return Cell{kind: NumberKind, text: strconv.FormatInt(int64(value), 10)}
}

// Bool makes a cell of true or false.
func Bool(value bool) Cell { return Cell{kind: JSONKind, text: strconv.FormatBool(value)} }

// Digits makes a cell of a whole number that is already written out.
func Digits(text string) Cell { return Cell{kind: NumberKind, text: text} }

// Float makes a cell of the shortest decimal that is exactly the value.
func Float(value float64) Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) { // JSON has no such numbers
		return Text(fmt.Sprint(value))
	}
	format := byte('f')
	if size := math.Abs(value); size != 0 && (size < 1e-15 || size >= 1e21) {
		format = 'g'
	}
	return Cell{kind: NumberKind, text: strconv.FormatFloat(value+0, format, -1, 64)}
}

// List makes a cell that JSON shows as an array, and other formats as its items with semicolons between them.
func List(items []Cell) Cell {
	texts := make([]string, len(items))
	for k, item := range items {
		texts[k] = item.text
	}
	return Cell{kind: ListKind, text: strings.Join(texts, "; "), items: &items}
}

// Items returns the cells of a list, or nil for any other kind.
func (c Cell) Items() []Cell {
	if c.items == nil {
		return nil
	}
	return *c.items
}

// Optional makes a cell of a number that may be absent.
func Optional(value *float64) Cell {
	if value == nil {
		return Cell{}
	}
	return Float(*value)
}

// Kind says what the cell holds.
func (c Cell) Kind() Kind { return c.kind }

// String is the cell's content, with nothing escaped.
func (c Cell) String() string { return c.text }

// Number is the cell's value, if it holds a number.
func (c Cell) Number() (float64, bool) {
	value, err := strconv.ParseFloat(c.text, 64)
	return value, c.kind == NumberKind && err == nil
}

// Decimals counts the digits after a number's point, even if it is written with an exponent.
func (c Cell) Decimals() int {
	value, ok := c.Number()
	if !ok {
		return 0
	}
	_, fraction, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	return len(fraction)
}

// Scan implements sql.Scanner.
func (c *Cell) Scan(source any) error {
	switch value := source.(type) {
	case nil:
		*c = Cell{}
	case int64:
		*c = Int(value)
	case float64:
		*c = Float(value)
	case []byte:
		*c = Text(hex.EncodeToString(value))
	case string:
		*c = Text(value)
	default:
		*c = Text(fmt.Sprint(value))
	}
	return nil
}
