package lab

import (
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

// recall returns a cover in the memory that beats the experiment's best, or nil.
// There is one only if a person has edited the memory.
func (x *experiment) recall(memory algo.Memory) (best *store.Draft) {
	least := x.Cost
	for k, record := range memory {
		inRange := !slices.ContainsFunc(record.Columns, func(j int32) bool { return j < 0 || int(j) >= x.in.Columns() })
		mayBeCover := record.Columns != nil && (x.in.Plain() || record.Kind == algo.Elite) // under a limit, any short list would pass
		if !mayBeCover || inRange && least != nil && x.in.Cost(record.Columns) >= *least {
			continue
		}
		cover := restrict.Without(slices.Clone(record.Columns), x.forbidden)
		if slices.Sort(cover); x.in.Plain() {
			cover = slices.Compact(cover)
		}
		if cost, err := x.in.Verify(cover); err == nil {
			best, least = &store.Draft{Cover: cover, Cost: cost}, &cost
		} else if record.Kind == algo.Elite {
			x.lab.Say(fmt.Sprintf("warning: row %d of the memory of experiment %d is passed over, since it is no cover: %v", k+1, x.ID, err))
		}
	}
	return best
}
