package store

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// nothingMatches is the error for a word that names nothing. It says what there is instead.
func nothingMatches(what, word, where string, present []string) error {
	hint := suggestion(word, present)
	if what == "experiment" || what == "race" {
		hint = ""
	}
	if len(present) == 0 {
		present = []string{"nothing yet"}
	}
	return inputErrorf("no %s %q %s.%s There is: %s", what, word, strings.TrimSpace(where), hint, shortList(present))
}

// suggestion returns " Did you mean X?", or nothing if no choice is near.
func suggestion(word string, choices []string) string {
	nearest, least := "", max(2, len(word)/3)+1
	for _, choice := range choices {
		if d := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(choice)); d < least {
			nearest, least = choice, d
		}
	}
	if nearest == "" {
		return ""
	}
	return fmt.Sprintf(" Did you mean %q?", nearest)
}

// shortList joins the first items of what may be many.
func shortList(items []string) string {
	const most = 20
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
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
