package tables_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"scplab/internal/input"
	"scplab/internal/testkit"
)

// shapes write the lines of a table, given each set's name, cost and elements, under headings that say only as much as people's do.
var shapes = map[string]func(names []string, costs []int, covers [][]bool) (heading string, lines []string){
	"pairs": func(names []string, costs []int, covers [][]bool) (_ string, lines []string) {
		for j, name := range names {
			for i, yes := range covers[j] {
				if yes {
					lines = append(lines, fmt.Sprintf("t%d,%s,%d", i, name, costs[j]))
				}
			}
		}
		return "Town,Depot,Rent", lines
	},
	"lists": func(names []string, costs []int, covers [][]bool) (_ string, lines []string) {
		for j, name := range names {
			var towns []string
			for i, yes := range covers[j] {
				if yes {
					towns = append(towns, fmt.Sprint("t", i))
				}
			}
			lines = append(lines, fmt.Sprintf("%s,%d,%q", name, costs[j], strings.Join(towns, ", ")))
		}
		return "shift,cost,covers", lines
	},
	"marks":     matrixShape("1", "0"),
	"distances": matrixShape("2.5", "40"),
}

func matrixShape(yes, no string) func([]string, []int, [][]bool) (string, []string) {
	return func(names []string, costs []int, covers [][]bool) (heading string, lines []string) {
		for i := range covers[0] {
			heading += fmt.Sprint(",t", i)
		}
		for j, line := range names {
			for _, covered := range covers[j] {
				line += "," + map[bool]string{true: yes, false: no}[covered]
			}
			lines = append(lines, fmt.Sprintf("%s,%d", line, costs[j]))
		}
		return "Site" + heading + ",cost", lines
	}
}

// However many lines a table has, in whatever order and under whatever names, each set has the cost and the elements that it was given.
func TestSizeOrderAndNamesDoNotChangeAReading(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		sets, elements := rapid.IntRange(2, 45).Draw(t, "sets"), rapid.IntRange(2, 8).Draw(t, "elements")
		pattern := rapid.SampledFrom([]string{"S%d", "North %d", "depot_%d", "%d00", "Ålesund-%d"}).Draw(t, "names")
		names, costs, covers, want := make([]string, sets), make([]int, sets), make([][]bool, sets), map[string]string{}
		for j := range sets {
			names[j], costs[j], covers[j] = fmt.Sprintf(pattern, j+1), rapid.IntRange(2, 99).Draw(t, "cost"), make([]bool, elements)
			var rows []int
			for i := range elements {
				if covers[j][i] = j == 0 || i == j%elements || rapid.Bool().Draw(t, "covers"); covers[j][i] {
					rows = append(rows, i)
				}
			}
			want[names[j]] = fmt.Sprint(costs[j], ":", rows)
		}
		for _, name := range slices.Sorted(maps.Keys(shapes)) {
			heading, lines := shapes[name](names, costs, covers)
			text := heading + "\n" + strings.Join(rapid.Permutation(lines).Draw(t, "order"), "\n")
			file, err := input.Parse("f", []byte(text), input.Options{Radius: map[string]string{"distances": "5"}[name]})
			if err != nil || len(file.ColumnNames) != sets {
				t.Fatalf("%v:\n%s", err, text)
			}
			for j, set := range file.ColumnNames {
				if got := fmt.Sprint(file.Instance.Costs().Units[j], ":", file.Instance.Column(int32(j))); got != want[set] {
					t.Fatalf("%s is %s, not %s:\n%s", set, got, want[set], text)
				}
			}
		}
	})
}
