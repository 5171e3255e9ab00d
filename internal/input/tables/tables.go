// Package tables reads the layouts that people keep in CSV files and workbooks: pairs or lists
// under headings, matrices of marks or of distances, and a separate file of costs.
package tables

import (
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// distinctWholes returns the values of texts that could be the numbers of sites, or else nil.
func distinctWholes(texts []string) []int64 {
	values := make([]int64, len(texts))
	for k, text := range texts {
		var whole bool
		if values[k], whole = source.ParseWhole(text); !whole || strings.Trim(text, source.Digits) != "" {
			return nil
		}
	}
	if !seq.Distinct(values) {
		return nil
	}
	return values
}

// isIndexLabel recognises what pandas, R and people put above the lines' own numbers.
func isIndexLabel(heading string) bool {
	return heading == "" || heading == "#" || heading == "...1" || words.Is(heading, words.Index)
}

// oneIf is 1 if a condition holds, and otherwise 0.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
