package scp_test

import (
	"encoding/json"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"scplab/algo/scp"
	"scplab/internal/testkit"
)

func lists(items ...[]int32) (l scp.Lists) {
	for _, list := range items {
		l.Append(list...)
	}
	return l
}

func TestHashIsOfTheProblemAlone(t *testing.T) {
	byColumn, errA := scp.FromColumns(2, lists([]int32{1, 0, 1}, []int32{1}), scp.Costs{Units: []int64{150, 200}, Decimals: 2})
	byRow, errB := scp.FromRows(lists([]int32{0}, []int32{1, 0}), scp.Costs{Units: []int64{15, 20}, Decimals: 1})
	if errA != nil || errB != nil {
		t.Fatal(errA, errB)
	}
	// Databases rest on this form: 2 rows, 2 columns, 1 decimal; 15 with steps 1, 1; 20 with step 2.
	if data, _ := byRow.MarshalBinary(); string(data) != "\x02\x02\x01\x0f\x02\x01\x01\x14\x01\x02" {
		t.Errorf("the canonical form is %q", data)
	}
	if byColumn.Hash() != byRow.Hash() || byRow.Hash() == byRow.Unicost().Hash() {
		t.Errorf("by column %s, by row %s, unicost %s", byColumn.Hash(), byRow.Hash(), byRow.Unicost().Hash())
	}
}

func TestDecodeUndoesMarshalAndRefusesAnyPrefix(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Small(t)
		data, _ := in.MarshalBinary()
		if again, err := scp.Decode(data); err != nil || again.Hash() != in.Hash() {
			t.Fatalf("it came back as another instance: %v", err)
		}
		if _, err := scp.Decode(data[:rapid.IntRange(0, len(data)-1).Draw(t, "length")]); err == nil {
			t.Fatal("a part of it was accepted")
		}
	})
}

func TestVerify(t *testing.T) {
	in, err := scp.FromRows(lists([]int32{0}, []int32{1, 2}), scp.Costs{Units: []int64{1, 2, 9}, Decimals: 1})
	if err != nil {
		t.Fatal(err)
	}
	if cost, err := in.Verify(scp.Cover{0, 1}); cost != 0.3 || err != nil {
		t.Errorf("0.1 + 0.2 came to %v (%v)", cost, err)
	}
	for text, cause := range map[string]string{"[1]": "row 2", "[1,1,2]": "repeated", "[1,4]": "outside", "[0,1,2]": "outside"} {
		var cover scp.Cover
		if err := json.Unmarshal([]byte(text), &cover); err != nil {
			t.Fatal(err)
		}
		if _, err := in.Verify(cover); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestGenerateKeepsToItsRecipe(t *testing.T) {
	in := testkit.Random(t, 200, 1000, 0.02, 1)
	if in.Nonzeros() != 4000 || in.Hash() != testkit.Random(t, 200, 1000, 0.02, 1).Hash() || in.Hash() == testkit.Random(t, 200, 1000, 0.02, 2).Hash() {
		t.Errorf("%d nonzeros, or the hash does not follow the seed", in.Nonzeros())
	}
	for i := range int32(in.Rows()) {
		if len(in.Row(i)) < 2 {
			t.Errorf("row %d has no choice", i)
		}
	}
}
