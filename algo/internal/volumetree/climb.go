package volumetree

import (
	"scplab/algo/internal/part"
	"scplab/algo/internal/relax"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/volume"
)

// These were chosen on OR-Library's sets B to F.
var tuning = volume.Tuning{Patience: 4, Growth: 1.1, BlendDecay: 1}

const (
	firstStep = 0.2
	// A climb aims above the limit by this share of a cost step and of a hundredth of the limit.
	overshoot = 0.05
	// Past its usual steps, a climb goes on by stages while so many more like the last would close the node, up to a multiple of the usual.
	stageSteps, hopefulStages, longestClimb = 10, 10, 5
	// A column of less value than this does not count for the first direction.
	leastValue = 0.003
)

// climber raises a node's bound with the volume algorithm. It starts from the parent's multipliers and
// values, and aims at the limit, since all that matters is how soon the bound passes it.
type climber struct {
	relax.Subgradient
	volume volume.Climb
}

// climb leaves the best multipliers in the part, and brings values up to date as estimates of the linear optimum.
func (c *climber) climb(p *part.Part, values []float64, steps int, limit float64) {
	v, goal := &c.volume, limit+overshoot*(1+(limit-p.Paid)/100)
	v.Restart(firstStep)
	c.Part, v.Direction = p, shortfalls(v.Direction, p, values)
	v.Begin(&c.Subgradient, p.U, values, 1)
	for taken, before := 0, v.Bound; v.Bound <= limit+1e-7; taken++ {
		if taken%stageSteps == 0 {
			if taken >= steps && (taken >= longestClimb*steps || hopefulStages*(v.Bound-before) < limit-v.Bound) {
				break
			}
			before = v.Bound
		}
		v.Step(goal - v.Bound)
	}
	copy(p.U, v.Multipliers)
	v.Values()
}

// shortfalls gives how much less than once some values cover each row, on the storage of old.
func shortfalls(old []float64, p *part.Part, values []float64) []float64 {
	lacks := reuse.Sized(old, p.Rows())
	for i := range lacks {
		lacks[i] = 1
	}
	for j, value := range values {
		if value > leastValue {
			for _, i := range p.Columns.At(int32(j)) {
				lacks[i] -= value
			}
		}
	}
	return lacks
}
