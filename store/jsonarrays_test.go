package store

import (
	"encoding/json"
	"math"
	"reflect"
	"testing"

	"scplab/algo/scp"
)

func TestArraysAreWrittenAsJSONDoes(t *testing.T) {
	for _, value := range []any{
		[]float64(nil), []float64{}, []float64{0, 1, 999999999999999}, []float64{1e15}, []float64{1e21}, []float64{1, 0.5}, []float64{-1},
		[]float64{math.Copysign(0, -1)}, []float64{math.NaN()}, []float64{math.Inf(1)},
		scp.Cover(nil), scp.Cover{0, 7}, (*scp.Cover)(nil), &scp.Cover{}, &scp.Cover{3},
	} {
		got, err := marshal(value)
		if want, wantErr := json.Marshal(value); string(got) != string(want) || (err == nil) != (wantErr == nil) {
			t.Errorf("%#v is written as %s (%v), not %s (%v)", value, got, err, want, wantErr)
		}
	}
}

func FuzzArraysAreReadAsJSONDoes(f *testing.F) {
	for _, text := range []string{"[1,0,20]", "[]", "[", "]", "[1,]", "[,1]", "[01]", "[00]", "[1]]", " [1, 2] ", "[-1]", "[1.5]", "[1e3]", "[9007199254740993]", "null", "{}"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, pair := range [][2]any{{new([]float64), new([]float64)}, {new(scp.Cover), new(scp.Cover)}} {
			err, wantErr := unmarshal(text, pair[0]), json.Unmarshal([]byte(text), pair[1])
			if (err == nil) != (wantErr == nil) || err == nil && !reflect.DeepEqual(pair[0], pair[1]) {
				t.Errorf("%s is read as %v (%v), not %v (%v)", text, pair[0], err, pair[1], wantErr)
			}
		}
	})
}
