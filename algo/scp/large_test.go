package scp

import (
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// The ways that large instances take must give what the plain ones do.

func TestTransposeInBlocksIsThePlainOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{1, 255, 256, 257, 5000, 1<<16 + 1, 1<<24 + 1} {
		var l Lists
		for range 2000 {
			for range rng.IntN(6) {
				l.Items = append(l.Items, int32(min(rng.IntN(n+n/8), n-1)))
			}
			l.Append()
		}
		blank := func() *Lists { return &Lists{Ends: make([]int32, n), Items: make([]int32, len(l.Items))} }
		got, want := blank(), blank()
		l.transposeInBlocks(got)
		if l.transposeDirectly(want); !slices.Equal(got.Ends, want.Ends) || !slices.Equal(got.Items, want.Items) {
			t.Errorf("they differ for %d lists", n)
		}
	}
}

func FuzzPlainArrayReadsAsJSONDoes(f *testing.F) {
	for _, text := range []string{"[1,20,300]", "[]", "[1,]", "[,1]", "[01]", "[0]", "[1]]", "[1, 2]", "[-1]", "[1.5]", "[999999999]", "[4294967297]", "null"} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var want []int32
		if got, ok := plainArray(text); ok && (json.Unmarshal(text, &want) != nil || !reflect.DeepEqual(got, want)) {
			t.Errorf("%s is read as %v, not %v", text, got, want)
		}
	})
}
