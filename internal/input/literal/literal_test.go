package literal_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"scplab/internal/input/literal"
)

func TestFieldsKeepQuotesAndBracketsWhole(t *testing.T) {
	for text, want := range map[string][]string{
		`a, ,b`:                {"a", "", "b"},
		`"a ""x"", y", 'b, c'`: {`a "x", y`, "b, c"},
		`(1, 2), f(a, b)`:      {"(1, 2)", "f(a, b)"},
		`O'Neil, d'Arc, :(`:    {"O'Neil", "d'Arc", ":("},
	} {
		if got := literal.Fields(text, ","); !slices.Equal(got, want) {
			t.Errorf("%s: %q", text, got)
		}
	}
}

// FuzzParse checks that no text stops the parsers, and that a list of strings is read as encoding/json reads it.
func FuzzParse(f *testing.F) {
	for _, text := range []string{`["a", "b\n\u00e9"]`, `{"a": [1, null], 'b': {2, (3, 4)}}`, "U = set(range(1, 4)) # all\nS = [[1]]", "[1 0; 0 1]", `c("a", 'b')`} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		inside, _ := literal.Unwrap(text)
		if slices.Contains(literal.Items(inside, ", "), "") {
			t.Error("an item is empty")
		}
		rows, _ := literal.Rows(text, 1)
		if slices.ContainsFunc(rows, func(r literal.Row) bool { return len(r.Cells) == 0 }) {
			t.Error("a row is empty")
		}
		v, err := literal.Parse(text)
		var want []string
		if json.Unmarshal([]byte(text), &want) != nil || strings.Contains(text, "null") || strings.Contains(text, "\r") || strings.ToValidUTF8(text, "") != text {
			return
		}
		if got := v.Leaves(nil); err != nil || !slices.Equal(got, want) {
			t.Errorf("read as %q (%v), not %q", got, err, want)
		}
	})
}
