package input_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"scplab/algo/scp"
	"scplab/internal/input"
	"scplab/internal/input/inputtest"
	"scplab/internal/testkit"
)

// byHand writes the layouts that scplab only reads.
func byHand(layout string, in *scp.Instance) []byte {
	cost := func(j int32) float64 { return in.Costs().Value(in.Costs().Units[j]) }
	text := fmt.Appendf(nil, map[string]string{
		"coursera": "%d %d\n", "linhas": "Linhas %d\nColunas %d\nDados\n", "pairs": "%d by %d\nset,element,cost\n",
	}[layout], in.Rows(), in.Columns())
	for j := range int32(in.Columns()) {
		start, each, first := map[string]string{"coursera": "%[2]v", "linhas": "%d %v", "pairs": "s%d,,%v"}[layout], " %d", int32(1)
		switch layout {
		case "coursera":
			first = 0
		case "pairs":
			each = fmt.Sprintf("\ns%d,e%%d,", j+1)
		}
		text = fmt.Appendf(text, start, j+1, cost(j))
		for _, i := range in.Column(j) {
			text = fmt.Appendf(text, each, i+first)
		}
		text = append(text, '\n')
	}
	return text
}

func TestRoundTripKeepsTheHash(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Small(t)
		for layout, write := range map[string]func(string, *scp.Instance) []byte{
			"orlib": inputtest.Written, "rail": inputtest.Written, "lp": inputtest.Written, "coursera": byHand, "linhas": byHand, "pairs": byHand,
		} {
			text := write(layout, in)
			file, err := input.Parse("f", slices.Clone(text), input.Options{})
			if err != nil && strings.Contains(err.Error(), "give --input-format "+layout) {
				file, err = input.Parse("f", slices.Clone(text), input.Options{Layout: layout})
			}
			if err != nil || file.Instance.Hash() != in.Hash() {
				t.Fatalf("%s came back as another problem (%v):\n%s", layout, err, text)
			}
		}
	})
}

// BenchmarkParse includes detection. Each instance has 5,000 rows and 10 nonzeros a column.
func BenchmarkParse(b *testing.B) {
	for _, columns := range []int{10_000, 100_000, 1_000_000} {
		in := testkit.Random(b, 5000, columns, 0.002, 1)
		for _, layout := range []string{"orlib", "rail"} {
			text := inputtest.Written(layout, in)
			b.Run(fmt.Sprint(layout, "/", columns), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := input.Parse("f", text, input.Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
