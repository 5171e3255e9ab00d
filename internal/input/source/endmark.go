package source

import (
	"scplab/internal/input/seq"
)

// EndMarks are the numbers with which programs close a list, as DIMACS files do with 0.
var EndMarks = []string{"0", "-1"}

// WarnOfEndMark points out a 0 or -1 that is read as a name, though it stands last in most lists and so may only close them.
func WarnOfEndMark(lists [][]string, notes *Notes) {
	for _, mark := range EndMarks {
		closed := 0
		for _, list := range lists {
			if len(list) > 1 && list[len(list)-1] == mark {
				closed++
			}
		}
		// A list of one says nothing about order.
		several := seq.Count(lists, func(list []string) bool { return len(list) > 1 })
		if 2*closed > several {
			notes.Warn("the %s that stands last in %d of the %d lists is read as one of their entries; if it only ends a list, remove it", mark, closed, len(lists))
		}
	}
}
