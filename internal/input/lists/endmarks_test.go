package lists_test

import (
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func TestANumberThatClosesEveryListIsNeverSilentlyAnElement(t *testing.T) {
	const (
		plain, kept     = "1:[0 1 2] 1:[1 3] 1:[0 2 4]", "1:[0 1 2] 1:[0 3]"
		dropped, warned = "is read as an end mark", "if it only ends a list"
	)
	for _, c := range []struct{ layout, text, want, note string }{
		{"", "1 2 3 0\n2 4 0\n5 1 3 0\n", plain, dropped},
		{"sets", "1 2 3 0\n2 4 0\n5 1 3 0\n", plain, dropped},
		{"", "0,1,2,-1\n1,3,-1,\n0,2,4,-1\n", plain, dropped},
		{"", "A: 1 2 3 0\nB: 2 4 0\nC: 5 1 3 0\n", plain, dropped},
		{"", "U: 1 2 3 4 5 0\nA: 1-3 0\nB: 2 4 0\nC: 5 1 3 0\n", plain, dropped},
		{"", "S1 1 2 3 0\nS2 2 4 0\nS3 1 3 5 0\n", plain, dropped},
		{"named-sets", "A,\"1,2,3,0\"\nB,\"2,4,0\"\nC,\"1,3,5,0\"\n", plain, dropped},
		{"sets", "\"1\",\"2\",\"3\",\"0\"\n\"2\",\"4\",\"0\"\n\"1\",\"3\",\"5\",\"0\"\n", plain, dropped},
		{"sized-sets", "3 1 2 3 0\n2 2 4 0\n3 1 3 5 0\n", plain, dropped},
		{"sets", "0\n1 2 0\n2 0\n", "1:[] 1:[0 1] 1:[1]", dropped},
		{"", "2 3 0\n1 2 3 0\n3 0\n", "1:[1 2] 1:[0 1 2] 1:[2]", dropped}, // the first line is no pair of counts
		{"counted-sets", "4 2\n2 1 0\n3 0\n", kept, warned},
		{"sized-sets", "3 2 1 0\n2 3 0\n", kept, warned},
		{"", "U = {0, 1, 2, 3}\nA = {2, 1, 0}\nB = {3, 0}\n", kept, warned},
		{"", "[[1, 2, 0], [3, 0]]", kept, warned},
		{"", "set,elements\nA,1 2 0\nB,3 0\n", kept, warned},
		{"sets", "1 2 0\n3 0\n1 3\n", kept + " 1:[1 3]", warned},
		{"named-sets", "A: x y 0\nB: z 0\n", kept, warned},
	} {
		t.Run(c.text, func(t *testing.T) {
			file := inputtest.Parse(t, c.text, input.Options{Layout: c.layout})
			if got := inputtest.Describe(file); got != c.want || !strings.Contains(strings.Join(file.Notes, "\n"), c.note) {
				t.Errorf("read as %s: %s, with the notes %q", file.Layout, got, file.Notes)
			}
		})
	}
}
