package tuner

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// The kernel is fitted to about so many trials, in so many steps.
	fitTrials, fitSteps = 240, 24
	// A trial counts for less once it is more than so many standard deviations off.
	outlying = 2
)

// surprise is how much a miss of the model counts against a trial. One that is better than expected may be the first of a new valley, so it is doubted less.
func surprise(miss float64) float64 { return max(miss, -miss/3) }

// kernel says how alike the scores of two points are: a Matérn 5/2 covariance with a length for each gene.
type kernel struct {
	Space
	// weights are the inverse squares of the lengths. That of a gene which does not matter is near 0.
	weights       []float64
	signal, noise float64 // variances
}

func (k *kernel) distance(a, b point) (squared float64) {
	for g, weight := range k.weights {
		squared += weight * k.apart(g, a[g], b[g])
	}
	return squared
}

// matern returns the correlation at a squared distance, and its derivative by that.
func matern(squared float64) (value, slope float64) {
	r := math.Sqrt(5 * squared)
	decay := math.Exp(-r)
	return (1 + r + r*r/3) * decay, -5.0 / 6 * (1 + r) * decay
}

func (k *kernel) correlation(a, b point) float64 {
	value, _ := matern(k.distance(a, b))
	return value
}

// fitting seeks the kernel under which some trials are likeliest.
type fitting struct {
	kernel
	points   []point
	scores   []float64
	blockOf  []int
	variance float64   // of the scores
	doubt    []float64 // the factor on each trial's noise
}

// fitKernel climbs the marginal likelihood by resilient backpropagation, which needs only the signs of its gradient.
func (s Space) fitKernel(blocks []block) kernel {
	f := &fitting{kernel: kernel{Space: s, weights: make([]float64, len(s.Genes))}, variance: 1e-18}
	blocks = spaced(blocks, max(2, fitTrials/len(blocks[0].trials)))
	s.place(blocks)
	for k, b := range blocks {
		n := min(len(b.points), fitTrials/2)
		f.points, f.scores, f.blockOf = append(f.points, b.points[:n]...), append(f.scores, b.scores[:n]...), append(f.blockOf, slices.Repeat([]int{k}, n)...)
	}
	f.variance += floats.Dot(f.scores, f.scores) / float64(len(f.scores))
	f.doubt = slices.Repeat([]float64{1}, len(f.scores))
	// The logarithms of the weights, and then of the two variances as shares of the scores'.
	guess := append(slices.Repeat([]float64{math.Log(8 / float64(len(s.Genes)+2))}, len(s.Genes)), 0.7, -2)
	logs, strides, last := slices.Clone(guess), slices.Repeat([]float64{0.4}, len(guess)), make([]float64, len(guess))
	for range fitSteps {
		f.set(logs)
		for k, slope := range f.gradient() {
			if slope -= (logs[k] - guess[k]) / 6; slope*last[k] < 0 { // a weak prior around the guess
				strides[k], last[k] = strides[k]/2, 0
				continue
			}
			logs[k] = min(max(logs[k]+math.Copysign(strides[k], slope), -9), 5)
			strides[k], last[k] = min(1.2*strides[k], 1), slope
		}
	}
	f.set(logs)
	return f.kernel
}

func (f *fitting) set(logs []float64) {
	for g := range f.weights {
		f.weights[g] = math.Exp(logs[g])
	}
	f.signal, f.noise = f.variance*math.Exp(logs[len(logs)-2]), f.variance*math.Exp(logs[len(logs)-1])
}

// gradient is that of the log likelihood, by the logarithms that set takes. It also renews the doubt in each trial, by how badly the others predict it.
func (f *fitting) gradient() []float64 {
	const offsets = 30 // the variance of a block's constant, against that of the scores
	n := len(f.points)
	covariance, slopes := mat.NewSymDense(n, nil), make([]float64, n*n)
	for i, a := range f.points {
		for j := i; j < n; j++ {
			value, slope := matern(f.distance(a, f.points[j]))
			slopes[i*n+j], slopes[j*n+i] = slope, value // the values go below the diagonal, and on it
			if value *= f.signal; f.blockOf[i] == f.blockOf[j] {
				value += offsets * f.variance
			}
			covariance.SetSym(i, j, value)
		}
		covariance.SetSym(i, i, covariance.At(i, i)+f.noise*f.doubt[i])
	}
	var factor mat.Cholesky
	var inverse mat.SymDense
	var alpha mat.VecDense
	if !factor.Factorize(covariance) || factor.InverseTo(&inverse) != nil {
		return append(make([]float64, len(f.weights)+1), 1e9) // more noise makes it regular
	}
	alpha.MulVec(&inverse, mat.NewVecDense(n, f.scores))
	gradient, signal, noise := make([]float64, len(f.weights)), 0.0, 0.0
	for i, a := range f.points {
		own := (alpha.AtVec(i)*alpha.AtVec(i) - inverse.At(i, i)) / 2
		signal, noise = signal+own*f.signal, noise+own*f.noise*f.doubt[i]
		for j := i + 1; j < n; j++ {
			pair := (alpha.AtVec(i)*alpha.AtVec(j) - inverse.At(i, j)) * f.signal
			signal += pair * slopes[j*n+i]
			for g, weight := range f.weights {
				gradient[g] += pair * slopes[i*n+j] * weight * f.apart(g, a[g], f.points[j][g])
			}
		}
		miss, expected := surprise(alpha.AtVec(i)/inverse.At(i, i)), max(1/inverse.At(i, i)-f.noise*(f.doubt[i]-1), f.noise)
		f.doubt[i] = 1 + max(0, miss*miss/(outlying*outlying)-expected)/f.noise
	}
	return append(gradient, signal, noise)
}
