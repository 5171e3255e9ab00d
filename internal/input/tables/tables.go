// Package tables reads the layouts that people keep in CSV files and workbooks: pairs or lists
// under headings, matrices of marks or of distances, and a separate file of costs.
package tables

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func allDistinct(texts []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }
func hasDigit(text string) bool  { return strings.ContainsAny(text, source.Digits) }

func countsUp(texts []string) bool {
	_, numbered := problem.CountsFrom(texts)
	return numbered
}

// distinctWholes returns the values of texts that could be the numbers of sites, or else nil.
func distinctWholes(texts []string) []int64 {
	values := make([]int64, len(texts))
	for k, text := range texts {
		var whole bool
		if values[k], whole = source.ParseWhole(text); !whole || strings.Trim(text, source.Digits) != "" {
			return nil
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(values)))) < len(values) {
		return nil
	}
	return values
}

// isIndexLabel recognises what pandas, R and people put above the lines' own numbers.
func isIndexLabel(heading string) bool {
	return heading == "" || heading == "#" || heading == "...1" || words.Is(heading, words.Index)
}

// settled makes an error final, where the layout is no longer in doubt.
func settled(err error) error {
	if stop, ok := errors.AsType[*source.LineError](err); ok {
		return source.Advise(errors.New(stop.Error()), source.AdviceOf(err)...)
	}
	return err
}

// valuesOf is how a question names the things under a heading.
func valuesOf(heading string) string {
	if !hasLetter(heading) {
		return ""
	}
	return "values of " + source.Quote(heading)
}
