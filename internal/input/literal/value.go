// Package literal parses lists as programs and people write them: a whole file of JSON or
// Python into a tree, a printed matrix into rows, and one cell or line into its items.
package literal

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// Kind is what a Value holds.
type Kind uint8

// The kinds. Those from List on have items.
const (
	Scalar Kind = iota
	Null
	List
	Object
)

// Value is a JSON value or a Python literal. Keys keep their order, and numbers their digits.
type Value struct {
	Kind  Kind
	Tuple bool
	Line  int32
	// Key is its key in the object that holds it.
	Key   string
	Text  string
	Items []Value
}

// String describes a value in a message.
func (v Value) String() string {
	return [...]string{Scalar: source.Quote(v.Text), Null: v.Text, List: "a list", Object: "an object"}[v.Kind]
}

// Nested reports whether a value holds lists or objects. A tuple in a list is not one, but a name.
func (v Value) Nested() bool {
	return slices.ContainsFunc(v.Items, func(item Value) bool { return item.Kind >= List && (!item.Tuple || v.Kind == Object) })
}

// Texts returns the text of each item. A tuple such as (2, 3) is one name.
func (v Value) Texts() ([]string, error) {
	texts := make([]string, len(v.Items))
	for k, item := range v.Items {
		if texts[k] = item.Text; item.Tuple {
			parts, err := item.Texts()
			if err != nil {
				return nil, err
			}
			texts[k] = "(" + strings.Join(parts, ", ") + ")"
		} else if item.Kind != Scalar || item.Text == "" {
			return nil, fmt.Errorf("line %d: expected a name or a number, found %s", item.Line, item)
		}
	}
	return texts, nil
}

// Leaves appends the text of every scalar within a value.
func (v Value) Leaves(texts []string) []string {
	if v.Kind == Scalar {
		return append(texts, v.Text)
	}
	for _, item := range v.Items {
		texts = item.Leaves(texts)
	}
	return texts
}
