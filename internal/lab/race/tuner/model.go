package tuner

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"scplab/algo"
)

const (
	// The model rests on so many anchors, and on about so many trials at most: the latest, and some from all along.
	mostAnchors, mostTrials = 160, 2000
	// The weights of the trials are renewed so many times.
	reweighings = 3
)

// model is a Gaussian process over the scores, made cheap by resting on a few trials, the anchors (Snelson
// and Ghahramani, 2006). A score is then linear in a point's features, with a constant for each block.
type model struct {
	kernel
	anchors []point
	// lower holds the anchors' own features: the rows of a Cholesky factor of their covariance.
	lower [][]float64
	// mean and precision describe what is known of the coefficients.
	mean      []float64
	precision mat.Cholesky
	// seen holds each distinct chromosome that was run, best first.
	seen []*member
}

// member is a chromosome as the model knows it.
type member struct {
	chromosome algo.Chromosome
	point      point
	features   []float64
	// rest is the variance that the features leave out.
	rest, mean     float64
	runs, failures int
}

func key(c algo.Chromosome) string { return fmt.Sprint([]float64(c)) }

// fit makes the model of some blocks.
func (k kernel) fit(blocks []block) *model {
	if most := max(4, mostTrials/len(blocks[0].trials)); len(blocks) > most {
		recent := len(blocks) - most*2/3
		blocks = slices.Concat(spaced(blocks[:recent], max(2, most/3)), blocks[recent:])
	}
	k.place(blocks)
	m, byKey := &model{kernel: k}, map[string]*member{}
	var priority []float64
	members := make([][]*member, len(blocks))
	for b, block := range blocks {
		for t, trial := range block.trials {
			one := byKey[key(trial.Chromosome)]
			if one == nil {
				one = &member{chromosome: trial.Chromosome, point: block.points[t], rest: k.signal}
				byKey[key(trial.Chromosome)], m.seen = one, append(m.seen, one)
				// Anchors are wanted most among the good, where small differences decide.
				if priority = append(priority, 1); block.scores[t] < 0 {
					priority[len(priority)-1] *= 4
				}
			}
			if one.runs++; math.IsInf(trial.Fitness, 1) {
				one.failures++
			}
			members[b] = append(members[b], one)
		}
	}
	m.chooseAnchors(priority)
	m.regress(blocks, members)
	slices.SortStableFunc(m.seen, func(a, b *member) int { return cmp.Compare(a.mean, b.mean) })
	return m
}

// chooseAnchors takes, again and again, the member that the anchors so far explain least. That also gives every member its features.
func (m *model) chooseAnchors(priority []float64) {
	for len(m.anchors) < mostAnchors {
		next := 0
		for k, one := range m.seen {
			if one.rest*priority[k] > m.seen[next].rest*priority[next] {
				next = k
			}
		}
		anchor := m.seen[next]
		if anchor.rest < 1e-7*m.signal {
			return
		}
		m.anchors, m.lower = append(m.anchors, anchor.point), append(m.lower, append(slices.Clone(anchor.features), math.Sqrt(anchor.rest)))
		for _, one := range m.seen {
			m.addFeature(one)
		}
	}
}

func (m *model) addFeature(one *member) {
	k := len(one.features)
	feature := (m.signal*m.correlation(one.point, m.anchors[k]) - floats.Dot(one.features, m.lower[k][:k])) / m.lower[k][k]
	one.features, one.rest = append(one.features, feature), max(0, one.rest-feature*feature)
}

// regress finds the coefficients. Scores and features are taken against their block's mean, which removes the block's
// constant, and a trial that the model misses by far counts for less in the next round.
func (m *model) regress(blocks []block, members [][]*member) {
	n, doubts := 0, make([][]float64, len(blocks))
	for b := range blocks {
		n, doubts[b] = n+len(members[b]), make([]float64, len(members[b]))
	}
	size := len(m.anchors)
	x, y, centre := mat.NewDense(n, size, nil), mat.NewVecDense(n, nil), make([]float64, size)
	variance := func(b, t int) float64 { return m.noise + members[b][t].rest + doubts[b][t] }
	centreOf := func(b int, value func(t int) float64) float64 {
		sum, total := 0.0, 0.0
		for t := range members[b] {
			sum, total = sum+value(t)/variance(b, t), total+1/variance(b, t)
		}
		return sum / total
	}
	for range reweighings {
		row := 0
		for b, block := range blocks {
			for f := range centre {
				centre[f] = centreOf(b, func(t int) float64 { return members[b][t].features[f] })
			}
			level := centreOf(b, func(t int) float64 { return block.scores[t] })
			for t, one := range members[b] {
				weight := 1 / math.Sqrt(variance(b, t))
				floats.Scale(weight, floats.SubTo(x.RawRowView(row), one.features, centre))
				y.SetVec(row, weight*(block.scores[t]-level))
				row++
			}
		}
		m.solve(x, y)
		for b, block := range blocks {
			level := centreOf(b, func(t int) float64 { return block.scores[t] - members[b][t].mean })
			for t, one := range members[b] {
				miss := surprise(block.scores[t] - level - one.mean)
				doubts[b][t] = 2 * max(0, miss*miss/(outlying*outlying)-m.noise-one.rest)
			}
		}
	}
}

// solve sets the coefficients, whose prior is the standard normal, and the mean of each member.
func (m *model) solve(x *mat.Dense, y *mat.VecDense) {
	var precision mat.SymDense
	var right, mean mat.VecDense
	precision.SymOuterK(1, x.T())
	for ridge := 1.0; ; ridge *= 10 { // more than 1 only if rounding has made it singular
		for k := range m.anchors {
			precision.SetSym(k, k, precision.At(k, k)+ridge)
		}
		if m.precision.Factorize(&precision) || ridge > 1e30 {
			break
		}
	}
	right.MulVec(x.T(), y)
	_ = m.precision.SolveVecTo(&mean, &right) // it only warns of a large condition number
	m.mean = mean.RawVector().Data
	for _, one := range m.seen {
		one.mean = floats.Dot(one.features, m.mean)
	}
}

// predict makes a member of a chromosome that has not been run.
func (m *model) predict(c algo.Chromosome) *member {
	one := &member{chromosome: c, point: m.point(c), features: make([]float64, 0, len(m.anchors)), rest: m.signal}
	for range m.anchors {
		m.addFeature(one)
	}
	one.mean = floats.Dot(one.features, m.mean)
	return one
}

// sample draws coefficients that the trials leave plausible.
func (m *model) sample(rng *rand.Rand) []float64 {
	drawn := make([]float64, len(m.mean))
	for k := range drawn {
		drawn[k] = rng.NormFloat64()
	}
	// With the precision UᵀU, the solution of Ux = z has its inverse for a covariance.
	upper := m.precision.RawU()
	for k := len(drawn) - 1; k >= 0; k-- {
		for l := k + 1; l < len(drawn); l++ {
			drawn[k] -= upper.At(k, l) * drawn[l]
		}
		drawn[k] /= upper.At(k, k)
	}
	floats.Add(drawn, m.mean)
	return drawn
}
