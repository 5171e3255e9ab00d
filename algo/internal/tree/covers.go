package tree

import "scplab/algo/internal/part"

// Covers is the incumbent of a tree on a covering problem.
type Covers struct {
	Part *part.Part
	Best part.Incumbent
	// Complete makes a cover of the part from some columns, guided by multipliers, and returns it with its cost.
	Complete func(p *part.Part, u []float64, start []int32) (cover []int32, cost float64)
	ones     []int32
}

// Limit implements Incumbent.
func (c *Covers) Limit() float64 { return c.Best.Limit() }

// Round implements Incumbent. It completes the columns that the values mostly take.
func (c *Covers) Round(x, y []float64) {
	c.ones = c.ones[:0]
	for j, value := range x {
		if value > 0.5 {
			c.ones = append(c.ones, int32(j))
		}
	}
	cover, cost := c.Complete(c.Part, y, c.ones)
	c.Best.Offer(c.Part, cover, cost)
}
