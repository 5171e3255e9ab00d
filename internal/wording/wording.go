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

// LeftOut says, after the subject of a sentence, which elements a cover does not reach.
func LeftOut(names []string) string {
	const most = 5
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, strconv.Quote(name))
	}
	if len(names) > most {
		shown = append(shown, fmt.Sprintf("and %d more", len(names)-most))
	}
	return fmt.Sprintf("leaves out %s that no allowed set covers (%s)", Count(len(names), "element"), strings.Join(shown, ", "))
}
