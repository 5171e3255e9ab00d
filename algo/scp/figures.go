package scp

// Figures describe a choice of columns.
type Figures struct {
	// Sets counts the copies chosen, and Spent is their cost.
	Sets  int
	Spent float64
	// Covered is the weight of the needs that are met, and CoveredPercent its share of all.
	Covered, CoveredPercent float64
}

// Served counts the chosen columns of each row.
func (in *Instance) Served(cover Cover) []int32 {
	served := make([]int32, in.Rows())
	for _, j := range cover {
		for _, i := range in.Column(j) {
			served[i]++
		}
	}
	return served
}

// missed is the weight of the needs that are not met, in units.
func (in *Instance) missed(served []int32) (units int64) {
	for i, count := range served {
		units += in.Weight(int32(i)) * int64(max(0, in.Need(int32(i))-count))
	}
	return units
}

// Measure describes some of the instance's columns, allowed or not.
func (in *Instance) Measure(cover Cover) Figures {
	total := in.TotalWeight()
	covered := total - in.missed(in.Served(cover))
	f := Figures{len(cover), in.costs.Value(in.costs.Sum(cover)), in.question.Weights.Value(covered), 100}
	if covered < total {
		f.CoveredPercent = 100 * float64(covered) / float64(total)
	}
	return f
}

// Objective holds the units of what is minimised: the weights under a limit that Caps, and otherwise the costs.
func (in *Instance) Objective() Costs {
	if in.question.Limit.Caps() {
		return in.question.Weights
	}
	return in.costs
}

// Units is what is minimised, in the units of Objective: the weight that a cover leaves uncovered, or else its cost.
func (in *Instance) Units(cover Cover) int64 {
	if in.question.Limit.Caps() {
		return in.missed(in.Served(cover))
	}
	return in.costs.Sum(cover)
}

// Cost is Units as the decimal that is stored and printed. Unlike Verify, it checks nothing.
func (in *Instance) Cost(cover Cover) float64 { return in.Objective().Value(in.Units(cover)) }
