package catalog

import (
	"testing"

	"scplab/internal/testkit"
)

func TestEveryEntryHasACostAndAnIdentity(t *testing.T) {
	for _, e := range entries() {
		if e.BestKnown == nil || (len(e.Hash) == 64) == (e.size != "") {
			t.Errorf("%+v", e)
		}
	}
}

func TestALargeRailFileIsKnownByBothItsSides(t *testing.T) {
	in := testkit.Random(t, 2536, 50, 0.1, 1)
	if e, _ := ByName("rail2536"); e.Is(in) || *e.BestKnown != 691 || !(Entry{size: "2536x50"}).Is(in) {
		t.Errorf("%+v", e)
	}
}
