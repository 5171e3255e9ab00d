// Package fault marks the errors that the user's input caused, and helps to word them.
package fault

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// Input marks an error as the input's fault. It leaves nil alone.
func Input(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// Inputf is fmt.Errorf for an error in the input.
func Inputf(format string, args ...any) error { return Input(fmt.Errorf(format, args...)) }

// IsInput reports whether an error is the input's fault.
func IsInput(err error) bool { return errors.As(err, new(inputError)) }

// Unknown says that a word is none of the choices, and suggests the nearest.
func Unknown(what, word string, choices []string) error {
	return Inputf("unknown %s %q.%s The choices are: %s", what, word, Suggest(word, choices), List(choices))
}

// Suggest returns " Did you mean X?", or nothing if no choice is near.
func Suggest(word string, choices []string) string {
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

// List joins the first items of what may be many.
func List(items []string) string {
	const most = 20
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// OneOf returns the word as one of the choices.
func OneOf[T ~string](what, word string, choices ...T) (T, error) {
	if slices.Contains(choices, T(word)) {
		return T(word), nil
	}
	names := make([]string, len(choices))
	for k, choice := range choices {
		names[k] = string(choice)
	}
	return "", Unknown(what, word, names)
}
