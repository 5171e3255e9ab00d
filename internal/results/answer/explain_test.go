package answer

import "testing"

func TestATieIsNotCalledNoChangeUntilItIsProven(t *testing.T) {
	for bound, want := range map[int64]string{7: "changes nothing", 5: "no worse than this plan"} {
		tie := Finding{Cost: 7, Bound: bound}
		if got := (Explanation{Best: tie}).extra(tie); got != want {
			t.Errorf("at a bound of %d: got %q, want %q", bound, got, want)
		}
	}
}
