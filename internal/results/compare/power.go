package compare

import (
	"fmt"

	"scplab/internal/results/stats"
)

// sampling describes what a test samples, in order to say how large a sample it needs.
type sampling struct {
	// units names what is sampled.
	units string
	// leastP is the smallest p that a sample of n can give.
	leastP func(n int) float64
}

const differingInstances = "instances on which they differ"

// sampleNeeded names the smallest sample with which a family of that many tests could show a difference.
func (d sampling) sampleNeeded(tests int) string {
	n := 1
	for float64(tests)*d.leastP(n) >= stats.Level {
		n++
	}
	if tests > 1 {
		return fmt.Sprintf("it would take %d %s, given Holm's correction for %d pairs.", n, d.units, tests)
	}
	return fmt.Sprintf("it would take %d %s.", n, d.units)
}

// tooFew starts to say that a sample of some units is too small. One on which the variants tie does not count.
func tooFew(test stats.Test, size int, units string) string {
	if test.Informative < size {
		return fmt.Sprintf("they differ on only %d, too few", test.Informative)
	}
	return "there are too few " + units
}

// approximationCaveat explains a p that seems to contradict a verdict of too few.
func approximationCaveat(adjusted float64) string {
	if adjusted < stats.Level {
		return " Its p is an approximation, and too low for so few."
	}
	return ""
}
