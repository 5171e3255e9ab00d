package compare

import (
	"fmt"
	"math"

	"scplab/internal/results/stats"
)

// sampling describes what a test samples, in order to say how large a sample it needs.
type sampling struct {
	// drawn is what a user can add, such as "instances", and units is what the test counts: "instances on which they differ".
	units, drawn string
	// leastP is the smallest p that a sample of n can give.
	leastP func(n int) float64
}

const differingInstances = "instances on which they differ"

// least is the smallest sample with which a family of that many tests could show a difference.
func (d sampling) least(tests int) int {
	n := 1
	for float64(tests)*d.leastP(n) >= stats.Level {
		n++
	}
	return n
}

func (d sampling) sampleNeeded(tests int) string {
	n := d.least(tests)
	if tests > 1 {
		return fmt.Sprintf("it would take %d %s, given Holm's correction for %d pairs.", n, d.units, tests)
	}
	return fmt.Sprintf("it would take %d %s.", n, d.units)
}

// tooFew is the clause that says that a sample is too small. Seeds or instances on which the variants tie do not count.
func tooFew(test stats.Test, size int, units string) string {
	if test.Informative < size {
		return fmt.Sprintf("they differ on only %d, too few", test.Informative)
	}
	return "there are too few " + units
}

// mostForecast is the largest sample that is worth naming.
const mostForecast = 1000

// toSettle estimates the sample that would settle an unclear pair, one of so many that are still open.
func (d sampling) toSettle(p pair, open int) (needed int, advice string) {
	size, has := math.Ceil(p.size*p.test.Growth(stats.Level/float64(open))), min(p.SizeA, p.SizeB)
	if p.sampling != nil { // only one of the two has a sample
		has = max(p.SizeA, p.SizeB)
	}
	switch {
	case p.test.Z == 0:
		return 0, "Neither leads, and if that stays so, no larger sample will part them."
	case p.test.P <= p.test.LeastP*(1+1e-9) && p.size == float64(has) && (p.test.Informative == 0 || p.test.Informative == has):
		size = 0 // the lead could not be clearer, so the least sample will do
	case size > float64(max(mostForecast, 10*has)):
		return 0, fmt.Sprintf("If it stays as small, even %d %s are unlikely to settle it.", max(mostForecast, 10*has), d.drawn)
	}
	needed = max(int(size), has+1, d.least(open))
	if step := int(math.Pow10(len(fmt.Sprint(needed))-1)) / 2; needed > 20 { // more digits would feign precision
		needed = (needed + step - 1) / step * step
	}
	return needed, fmt.Sprintf("If it stays as it is, about %d %s (%d more) would probably settle it.", needed, d.drawn, needed-has)
}
