// Package wording holds the words that several layers must say alike.
package wording

import (
	"fmt"
	"strconv"
	"strings"
)

// Count puts a number before a noun whose plural ends in s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// Name is what a user's file calls the set or element at a position from 0: its name, or else its number.
func Name(names []string, firstNumber int, position int32) string {
	if int(position) < len(names) {
		return names[position]
	}
	return strconv.Itoa(int(position) + firstNumber)
}

// Names is Name for each of some positions.
func Names(names []string, firstNumber int, positions []int32) []string {
	list := make([]string, len(positions))
	for k, position := range positions {
		list[k] = Name(names, firstNumber, position)
	}
	return list
}

// LeftOut says, after the subject of a sentence, which elements a cover does not reach.
func LeftOut(names []string) string {
	return fmt.Sprintf("leaves out %s that no allowed set covers (%s)", Count(len(names), "element"), Few(names, strconv.Quote))
}

// FewShown is how many items Few lists.
const FewShown = 5

// Few is First with the usual number of items.
func Few[T any](items []T, show func(T) string) string { return First(FewShown, items, show) }

// First lists at most so many items, each as show writes it, and counts the rest.
func First[T any](most int, items []T, show func(T) string) string {
	var shown []string
	for _, item := range items[:min(len(items), most)] {
		shown = append(shown, show(item))
	}
	if len(items) > most {
		shown = append(shown, "and "+Grouped(len(items)-most)+" more")
	}
	return strings.Join(shown, ", ")
}

// Suffix tells in an instance's name which sets or elements were meant, or how many if their names are too long.
func Suffix(word string, names []string, noun string) string {
	const longest = 24
	if len(names) == 0 {
		return ""
	}
	if joined := strings.Join(names, "+"); len(joined) <= longest && !strings.ContainsAny(joined, `,*?[/\`) {
		return word + joined
	}
	return word + strconv.Itoa(len(names)) + "-" + noun + "s"
}

// Grouped writes 2994 as 2,994.
func Grouped(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Number writes a value in full, as an experiment's options have it and a flag takes it.
func Number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
