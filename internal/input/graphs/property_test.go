package graphs_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"scplab/algo/scp"
	"scplab/internal/input"
	"scplab/internal/input/graphs"
	"scplab/internal/input/inputtest"
	"scplab/internal/input/source"
)

// sample is a graph whose vertices count from 1, and whose edges come in any order and direction.
type sample struct {
	n     int
	edges [][2]int
}

func randomSample(rng *rand.Rand) sample {
	s := sample{n: 5 + rng.IntN(5)}
	for len(s.edges) < 3 {
		s.edges = nil
		density := rng.Float64()
		for u := 1; u <= s.n; u++ {
			for v := 1; v < u; v++ {
				if rng.Float64() < density {
					s.edges = append(s.edges, [][2]int{{u, v}, {v, u}}[rng.IntN(2)])
				}
			}
		}
	}
	rng.Shuffle(len(s.edges), func(a, b int) { s.edges[a], s.edges[b] = s.edges[b], s.edges[a] })
	return s
}

func (s sample) joined(u, v int) bool {
	return slices.Contains(s.edges, [2]int{u, v}) || slices.Contains(s.edges, [2]int{v, u})
}

func (s sample) eachEdge(format string) (text string) {
	for _, e := range s.edges {
		text += fmt.Sprintf(format, e[0], e[1])
	}
	return text
}

// eachVertex writes a line for each vertex, with a word for each other one. # stands for the number of either.
func (s sample) eachVertex(start, joined, apart string) (text string) {
	for u := 1; u <= s.n; u++ {
		text += strings.ReplaceAll(start, "#", fmt.Sprint(u))
		for v := 1; v <= s.n; v++ {
			text += strings.ReplaceAll(map[bool]string{true: joined, false: apart}[s.joined(u, v)], "#", fmt.Sprint(v))
		}
		text += "\n"
	}
	return text
}

func (s sample) texts() []string {
	counts, top, lone := fmt.Sprintf("%d %d\n", s.n, len(s.edges)), "", ""
	for v := 1; v <= s.n; v++ {
		if top += fmt.Sprint(",v", v); !slices.ContainsFunc(s.edges, func(e [2]int) bool { return e[0] == v || e[1] == v }) {
			lone += fmt.Sprintf("v%d\n", v)
		}
	}
	return []string{
		"p edge " + counts + s.eachEdge("e %d %d\n"),
		"p tw " + counts + s.eachEdge("%d %d\n"),
		fmt.Sprintf("%%%%MatrixMarket matrix coordinate real general\n%d ", s.n) + counts + s.eachEdge("%d %d 0.5\n"),
		fmt.Sprintf("# Nodes: %d Edges: %d\n", s.n, len(s.edges)) + s.eachEdge("%d\t%d\n"),
		counts + s.eachEdge("%d %d\n"),
		counts + s.eachVertex("", " #", ""),
		strings.TrimSpace(counts) + " 1\n" + s.eachVertex("", "# 7 ", ""),
		s.eachEdge("v%d v%d {}\n") + lone,
		"source,target\n" + s.eachEdge("v%d,v%d\n") + s.eachEdge("v%[2]d,v%[1]d\n") + lone,
		s.eachVertex("", "1 ", "0 "),
		top + "\n" + s.eachVertex("v#", ",1", ",0"),
		top + "\n" + s.eachVertex("v#", ",x", ","),
		s.eachVertex("#:", " #", ""),
		s.eachVertex("v# ->", " v#,", ""),
	}
}

// least is the size of the smallest choice that passes a test.
func least(n int, test func(chosen func(v int) bool) bool) int {
	best := n
	for choice := range uint(1) << n {
		if size := bits.OnesCount(choice); size < best && test(func(v int) bool { return choice>>(v-1)&1 == 1 }) {
			best = size
		}
	}
	return best
}

func optimum(in *scp.Instance) int {
	return least(in.Columns(), func(chosen func(int) bool) bool {
		for i := range int32(in.Rows()) {
			if !slices.ContainsFunc(in.Row(i), func(j int32) bool { return chosen(int(j) + 1) }) {
				return false
			}
		}
		return true
	})
}

func TestEveryFormatGivesTheSameProblem(t *testing.T) {
	for seed := range uint64(60) {
		s := randomSample(rand.New(rand.NewPCG(seed, 1)))
		for problem, test := range map[source.Problem]func(func(int) bool) bool{
			source.VertexCover: func(chosen func(int) bool) bool {
				return !slices.ContainsFunc(s.edges, func(e [2]int) bool { return !chosen(e[0]) && !chosen(e[1]) })
			},
			source.DominatingSet: func(chosen func(int) bool) bool {
				for v := 1; v <= s.n; v++ {
					if !chosen(v) && !slices.ContainsFunc(s.edges, func(e [2]int) bool { return e[0] == v && chosen(e[1]) || e[1] == v && chosen(e[0]) }) {
						return false
					}
				}
				return true
			},
		} {
			texts := s.texts()
			first := inputtest.Parse(t, texts[0], input.Options{Problem: problem}).Instance
			if got, want := optimum(first), least(s.n, test); got != want {
				t.Fatalf("the least %s has %d vertices, not %d:\n%s", problem, want, got, texts[0])
			}
			for _, text := range texts[1:] {
				if file, err := input.Parse("g", []byte(text), input.Options{Problem: problem}); err != nil || file.Instance.Hash() != first.Hash() {
					t.Fatalf("seed %d: another %s (%v):\n%s", seed, problem, err, text)
				}
			}
		}
	}
}

// FuzzGraph checks that whatever is read is a graph's problem: an edge has one or two ends, and to be a neighbour is mutual.
func FuzzGraph(f *testing.F) {
	for _, text := range randomSample(rand.New(rand.NewPCG(3, 1))).texts() {
		f.Add(text, uint8(0), false)
	}
	f.Add("3\n5 1 2\n0 1 0\n1 0 1\n0 1 0\n", uint8(0), true)
	f.Add(",a,b,c,cost\na,0,1,0,5\nb,1,0,1,1\nc,0,1,0,2\n", uint8(0), true)
	f.Add("3 2\n5 1 2\n1 2\n2 3\n", uint8(0), true)
	formats := slices.Concat([]graphs.Format{{}, {}, {}, {}}, graphs.Marked, graphs.Unmarked)
	f.Fuzz(func(t *testing.T, text string, format uint8, dominating bool) {
		_, _ = input.Parse("g", []byte(text), input.Options{})
		options := map[bool]input.Options{false: cover, true: dominate}[dominating]
		options.Layout = formats[int(format)%len(formats)].Name
		file, err := input.Parse("g", []byte(text), options)
		if err != nil {
			return
		}
		in := file.Instance
		if file.ColumnNames != nil && len(file.ColumnNames) != in.Columns() || file.RowNames != nil && len(file.RowNames) != in.Rows() {
			t.Fatalf("%d and %d names for %d rows and %d columns", len(file.RowNames), len(file.ColumnNames), in.Rows(), in.Columns())
		}
		for i := range int32(in.Rows()) {
			if dominating && file.TooDear == nil && (!slices.Contains(in.Row(i), i) || !slices.Equal(in.Row(i), in.Column(i))) || !dominating && len(in.Row(i)) > 2 {
				t.Fatalf("row %d is %v", i, in.Row(i))
			}
		}
	})
}
