package lists_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"scplab/internal/input"
)

// member writes element i, and line a set with its name, its number from 1, and its members.
type style struct {
	member func(i int) string
	line   func(name string, number int, members []string) string
	// even holds if all the sets are as large.
	even bool
}

func asNumber(i int) string { return fmt.Sprint(i + 1) }
func asWord(i int) string   { return "town" + string(rune('a'+i)) }

// written makes a style's line from a format, whose arguments are the name, the number, the size and the members.
func written(format, separator string) func(string, int, []string) string {
	return func(name string, number int, members []string) string {
		return fmt.Sprintf(format, name, number, len(members), strings.Join(members, separator))
	}
}

var styles = map[string]style{
	"bare":        {asNumber, written("%[4]s", " "), false},
	"bare, even":  {asNumber, written("%[4]s", " "), true},
	"closed":      {asNumber, written("%[4]s 0", " "), false},
	"sized":       {asNumber, written("%[3]d %[4]s", " "), false},
	"named":       {asNumber, written("%[1]s %[4]s", " "), false},
	"named, even": {asNumber, written("%[1]s %[4]s", " "), true},
	"words":       {asWord, written("%[1]s %[4]s", " "), false},
	"cells":       {asWord, written("%[1]s,%[4]s", ","), false},
	"labelled":    {asWord, written("%[1]s: %[4]s", ", "), false},
	"numbered":    {asNumber, written("%[2]d: %[4]s", " "), false},
	"priced":      {asNumber, written("%[1]s (7) = {%[4]s}", ", "), false},
	"records":     {asNumber, written(`{"name": "%[1]s", "items": [%[4]s]}`, ", "), false},
}

const elements = 9

// randomSets have every element twice, and none has them all. The first two differ in size unless even holds.
func randomSets(rng *rand.Rand, even bool) [][]int {
	for {
		sets, uses := make([][]int, 4+rng.IntN(3)), make([]int, elements)
		for j := range sets {
			size := 5
			if !even {
				size += j % 3
			}
			sets[j] = slices.Sorted(slices.Values(rng.Perm(elements)[:size]))
			for _, i := range sets[j] {
				uses[i]++
			}
		}
		if slices.Min(uses) >= 2 {
			return sets
		}
	}
}

func TestOrderAmountAndNamesDoNotChangeAReading(t *testing.T) {
	namings := []func(j int) string{
		func(j int) string { return fmt.Sprint("S", j+1) },
		func(j int) string { return strings.Repeat("Oak", 1+j/26) + string(rune('a'+j%26)) },
		func(j int) string { return string(rune('A' + j)) },
	}
	for name, s := range styles {
		t.Run(name, func(t *testing.T) {
			rng, layout := rand.New(rand.NewPCG(1, 2)), ""
			for round := range 60 {
				sets := randomSets(rng, s.even)
				sets = slices.Repeat(sets, 1+round%3)
				lines, want := make([]string, len(sets)), make([][]int32, len(sets))
				for at, j := range rng.Perm(len(sets)) {
					var members []string
					for _, i := range sets[j] {
						members, want[at] = append(members, s.member(i)), append(want[at], int32(i))
					}
					lines[at] = s.line(namings[round/3%3](j), j+1, members)
				}
				text := strings.Join(lines, "\n")
				file, err := input.Parse("f", []byte(text), input.Options{})
				if err != nil {
					t.Fatalf("%v\n%s", err, text)
				} else if round == 0 {
					layout = file.Layout
				}
				for j := range want {
					if file.Layout != layout || file.Instance.Columns() != len(want) || !slices.Equal(file.Instance.Column(int32(j)), want[j]) {
						t.Fatalf("read as %s, not %s, or with another set %d:\n%s", file.Layout, layout, j, text)
					}
				}
			}
		})
	}
}
