package relax

import (
	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
)

// volume improves a part's multipliers with the volume algorithm of Barahona and
// Anbil (2000): a subgradient method that steps from the best multipliers so
// far, along an average of the past subgradients. The same average of the
// relaxed solutions estimates the linear optimum.
type volume struct {
	Subgradient
	// share estimates each column's value in the linear optimum.
	share       []float64
	direction   []float64
	ceiling     []float64
	trial       []float64
	step, blend float64
}

// The weight of the latest subgradient in the direction falls between these as steps fail.
const firstBlend, lastBlend = 0.1, 0.015

// A step grows while it gains in the direction of the last ones. It shrinks, and the blend with it, after so many failures in a row.
const (
	stepGrowth, longestStep = 1.2, 2
	stepDecay, blendDecay   = 0.67, 0.85
	patience                = 10
)

// restart forgets the direction, as is needed for other rows.
func (v *volume) restart(step float64) {
	v.direction, v.step, v.blend = v.direction[:0], step, firstBlend
}

// climb takes some steps, or fewer if the bound passes enough, and leaves the
// best multipliers in the part. Goal is a cost somewhat above the optimum.
func (v *volume) climb(p *part.Part, steps int, goal, enough float64) (best float64) {
	m := p.Rows()
	v.trial = reuse.Sized(v.trial, m)
	v.share = reuse.Zeroed(v.share, len(p.Cost))
	best = v.Evaluate(p, p.U)
	if len(v.direction) != m {
		v.direction = append(v.direction[:0], v.Slope...)
	}
	// Shares are kept divided by fade, so that a step touches only the chosen columns.
	fade, total, failures := 1.0, 0.0, 0
	for ; steps > 0 && best <= enough && !v.Meter.Late(); steps-- {
		v.aim(p.U, max(goal-best, 1e-4*(best-p.Paid), 1e-3))
		bound := v.Evaluate(p, v.trial)
		weight, agreement := v.blend, v.average()
		fade *= 1 - weight
		total += weight / fade
		for _, j := range v.Taken {
			v.share[j] += weight / fade
		}
		if bound > best {
			best, failures = bound, 0
			p.U, v.trial = v.trial, p.U
			if agreement >= 0 {
				v.step = min(longestStep, v.step*stepGrowth)
			}
		} else if failures++; failures == patience {
			v.step, failures = v.step*stepDecay, 0
			v.blend = max(lastBlend, v.blend*blendDecay)
		}
	}
	for j := range v.share {
		v.share[j] /= max(total, 1e-300)
	}
	return best
}

// confine lets no multiplier rise by more than a share of itself and of their
// mean. On a core, the columns left out would punish a longer move.
func (v *volume) confine(u []float64, reach float64) {
	mean := 0.0
	for _, value := range u {
		mean += value / float64(len(u))
	}
	v.ceiling = v.ceiling[:0]
	for _, value := range u {
		v.ceiling = append(v.ceiling, value+reach*(value+mean))
	}
}

// aim puts into trial the point that would close a gap if the bound were linear.
func (v *volume) aim(u []float64, gap float64) {
	direction, trial, ceiling, norm := v.direction[:len(u)], v.trial[:len(u)], v.ceiling[:len(u)], 0.0
	for i, d := range direction {
		if (u[i] > 0 || d > 0) && (u[i] < ceiling[i] || d < 0) {
			norm += d * d
		}
	}
	length := v.step * gap / max(norm, 1e-3)
	for i, d := range direction {
		trial[i] = min(max(u[i]+length*d, 0), ceiling[i])
	}
}

// average blends the last slope into the direction, and returns their product before it.
func (v *volume) average() (agreement float64) {
	direction, slope := v.direction, v.Slope[:len(v.direction)]
	for i, d := range direction {
		agreement += d * slope[i]
		direction[i] = d + v.blend*(slope[i]-d)
	}
	return agreement
}
