package input_test

import (
	"strings"
	"testing"

	"scplab/internal/input"
)

func TestADamagedTableIsNotReadAsLists(t *testing.T) {
	for text, want := range map[string]string{
		"Depot,Town,Rent\nA,x,10\nA,y,10\nB,y,5\nC,z,3,oops\nC,x,3\n": "line 5 has 4 cells",
		"Depot;Town;Rent\nA;x;10\nA;y;10\nB;y;5\n\nB;z\nC;z;3\n":      "line 6 has 2 cells",
		"Town,A,B,C\nx,1,0,1\ny,1,1\nz,0,1,1\n":                       "line 3: expected 4 cells",
	} {
		if _, err := input.Parse("t.csv", []byte(text), input.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
