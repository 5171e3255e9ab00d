package reading

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// Column says which of a table's columns is meant. The columns of each family's tables embed it.
type Column struct {
	Heading string // empty if it has none
	Number  int    // from 1
}

// column is any type that embeds a Column.
type column interface{ base() Column }

func (c Column) base() Column { return c }

// String is how a message names the column after the word "column".
func (c Column) String() string {
	if c.Heading == "" {
		return strconv.Itoa(c.Number)
	}
	return source.Quote(c.Heading)
}

// Term is how a message names the column without that word, as in `costs from "rent"`.
func (c Column) Term() string {
	if c.Heading == "" {
		return "column " + c.String()
	}
	return c.String()
}

// Flag is the value by which a flag names the column.
func (c Column) Flag() string { return cmp.Or(c.Heading, strconv.Itoa(c.Number)) }

// List names some columns in a message.
func List[C column](columns []C) string {
	names := make([]string, len(columns))
	for k, c := range columns {
		names[k] = c.base().String()
	}
	return strings.Join(names, ", ")
}

// Find returns the column that a flag names by its heading or its number, or nil if the flag is not given.
func Find[C column](columns []C, flag source.Flag) (none C, err error) {
	if flag.Value == "" {
		return none, nil
	}
	for _, matches := range []func(C) bool{
		func(c C) bool { return c.base().Heading == flag.Value },
		func(c C) bool { return words.Same(c.base().Heading, flag.Value) },
		func(c C) bool { return strconv.Itoa(c.base().Number) == flag.Value },
	} {
		if found := seq.Where(columns, matches); len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return none, fmt.Errorf("%s: columns %d and %d both have that heading: give the number of one", flag, found[0].base().Number, found[1].base().Number)
		}
	}
	if seq.All(columns, func(c C) bool { return c.base().Heading == "" }) {
		return none, fmt.Errorf("%s: the table has no headings: give the number of a column (%s)", flag, List(columns))
	}
	return none, fmt.Errorf("%s: no column has that heading; the headings are %s", flag, List(columns))
}

// AnyOf asks which of some columns holds something, such as "costs".
func AnyOf[C column](columns []C, what string, flag source.FlagName) error {
	var advice []source.Advice
	for _, c := range columns {
		advice = append(advice, source.If("they are in "+c.base().String(), flag.Is(c.base().Flag())))
	}
	return source.Advise(fmt.Errorf("the %s may be in any of the columns %s, and --%s says which", what, List(columns), flag), advice...)
}
