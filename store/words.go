package store

import (
	"strings"

	"scplab/internal/fault"
)

// nothingMatches is the error for a word that names nothing. It says what there is instead.
func nothingMatches(what, word, where string, present []string) error {
	hint := fault.Suggest(word, present)
	if what == "experiment" || what == "race" {
		hint = ""
	}
	if len(present) == 0 {
		present = []string{"nothing yet"}
	}
	return inputErrorf("no %s %q %s.%s There is: %s", what, word, strings.TrimSpace(where), hint, fault.List(present))
}

// orderedSet remembers the order in which its words came.
type orderedSet struct {
	list []string
	has  map[string]bool
}

func setOf(words []string) orderedSet {
	return distinct(words, func(word string) string { return word })
}

func distinct[T any](items []T, value func(T) string) orderedSet {
	set := orderedSet{has: map[string]bool{}}
	for _, item := range items {
		if word := value(item); !set.has[word] {
			set.list, set.has[word] = append(set.list, word), true
		}
	}
	return set
}
