package stats

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

const (
	// A test of several samples goes through all arrangements if there are at most so many, and else through some shuffles.
	mostArrangements, shuffles = 100_000, 19_999
	// The chi-square approximation serves from so many informative blocks, or values for each sample.
	largeSample = 30
)

// Friedman compares two or more treatments, given a value of each in every block. It also returns their mean ranks.
func Friedman(blocks [][]float64) (test Test, meanRanks []float64) {
	n, k := float64(len(blocks)), float64(len(blocks[0]))
	meanRanks = make([]float64, len(blocks[0]))
	untied, spread := n*k*(k*k-1), 0.0
	var scores [][]int
	for _, block := range blocks {
		rank, ties := ranks(block)
		if untied -= ties; slices.Min(block) < slices.Max(block) {
			scores = append(scores, doubled(rank))
		}
		for j, r := range rank {
			meanRanks[j] += r
		}
	}
	for j, total := range meanRanks {
		spread += (total - n*(k+1)/2) * (total - n*(k+1)/2)
		meanRanks[j] /= n
	}
	if test = (Test{P: 1, LeastP: LeastFriedman(len(scores), len(meanRanks)), Informative: len(scores)}); spread == 0 {
		return test, meanRanks
	}
	test.Statistic = 12 * (k - 1) * spread / untied
	if test.P = chiSquareTail(test.Statistic, k-1); len(scores) < largeSample {
		squares := func() (total float64) {
			for j := range meanRanks {
				column := 0
				for _, block := range scores {
					column += block[j]
				}
				total += float64(column * column)
			}
			return total
		}
		observed := squares()
		for _, block := range scores { // so that the order of neither treatments nor blocks decides the shuffles
			slices.Sort(block)
		}
		slices.SortFunc(scores, slices.Compare)
		test.P = permutationP(scores[1:], squares, observed, test.P) // the first block may stay, since the treatments' names do not matter
	}
	test.P = max(test.P, test.LeastP)
	return test, meanRanks
}

// LeastFriedman is the exact p of n blocks that all rank k treatments alike.
func LeastFriedman(n, k int) float64 { return min(1, math.Exp(-float64(n-1)*logFactorial(k))) }

// KruskalWallis compares two or more independent samples. It also returns their mean ranks.
func KruskalWallis(samples [][]float64) (test Test, meanRanks []float64) {
	rank, ties := ranks(slices.Concat(samples...))
	scores, n := doubled(rank), float64(len(rank))
	var sizes []int
	var observed, spread float64
	for _, sample := range samples {
		size, total := float64(len(sample)), sum(rank[:len(sample)])
		sizes, meanRanks, rank = append(sizes, len(sample)), append(meanRanks, total/size), rank[len(sample):]
		observed += 4 * total * total / size
		spread += (total - size*(n+1)/2) * (total - size*(n+1)/2) / size
	}
	if test = (Test{P: 1, LeastP: LeastKruskalWallis(sizes)}); spread == 0 {
		return test, meanRanks
	}
	test.Statistic = 12 * (n - 1) * spread / (n*n*n - n - ties)
	test.P = chiSquareTail(test.Statistic, float64(len(samples)-1))
	if others, _ := withoutLargestTie(scores); slices.Min(sizes) >= largeSample && len(others) >= largeSample/3*len(samples) {
		return test, meanRanks
	}
	slices.Sort(scores)
	slices.Sort(sizes)
	var owners []int
	for k, size := range sizes {
		owners = append(owners, slices.Repeat([]int{k}, size)...)
	}
	moved := scores
	if logArrangements(owners) < logArrangements(scores) {
		moved = owners
	}
	totals := make([]int, len(sizes))
	test.P = permutationP([][]int{moved}, func() (squares float64) {
		clear(totals)
		for k, owner := range owners {
			totals[owner] += scores[k]
		}
		for k, total := range totals {
			squares += float64(total) * float64(total) / float64(sizes[k])
		}
		return squares
	}, observed, test.P)
	return test, meanRanks
}

// LeastKruskalWallis is the exact p of samples of some sizes that have neither ties nor any overlap.
func LeastKruskalWallis(sizes []int) float64 {
	log := logFactorial(len(sizes)) - logFactorial(sum(sizes))
	for _, size := range sizes {
		log += logFactorial(size)
	}
	return min(1, math.Exp(log))
}

// permutationP is the share of the arrangements of some sorted lists whose statistic reaches the observed one. The shuffles
// are seeded. If none of them reaches it, p is too small for them to measure, and a lower approximation stands.
func permutationP(lists [][]int, statistic func() float64, observed, approximate float64) float64 {
	var log, reached, tried float64
	try := func() {
		if tried++; statistic() >= observed*(1-1e-13) {
			reached++
		}
	}
	for _, list := range lists {
		log += logArrangements(list)
	}
	if log <= math.Log(mostArrangements) {
		for more := true; more; more = slices.ContainsFunc(lists, nextArrangement) {
			try()
		}
		return reached / tried
	}
	random := rand.NewPCG(1, 1)
	for range shuffles {
		for _, list := range lists {
			for k := len(list) - 1; k > 0; k-- {
				j := (random.Uint64() >> 32) * uint64(k+1) >> 32
				list[k], list[j] = list[j], list[k]
			}
		}
		try()
	}
	if reached == 0 {
		return min(approximate, 1/(tried+1))
	}
	return (reached + 1) / (tried + 1)
}

// nextArrangement steps on in dictionary order. After the last it goes back to the first, and reports false.
func nextArrangement(list []int) bool {
	k := len(list) - 2
	for k >= 0 && list[k] >= list[k+1] {
		k--
	}
	if slices.Reverse(list[k+1:]); k < 0 {
		return false
	}
	j := k + 1 + slices.IndexFunc(list[k+1:], func(value int) bool { return value > list[k] })
	list[k], list[j] = list[j], list[k]
	return true
}

// logArrangements is the logarithm of the number of distinct orders of a sorted list.
func logArrangements(sorted []int) float64 {
	log, equal := logFactorial(len(sorted)), 0
	for k, value := range sorted {
		if equal++; k+1 == len(sorted) || sorted[k+1] != value {
			log, equal = log-logFactorial(equal), 0
		}
	}
	return log
}

func logFactorial(n int) float64 {
	log, _ := math.Lgamma(float64(n + 1))
	return log
}

func chiSquareTail(x, freedom float64) float64 { return mathext.GammaIncRegComp(freedom/2, x/2) }
