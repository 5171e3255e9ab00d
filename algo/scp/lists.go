package scp

import "slices"

// Lists packs many lists of positions into two arrays: list k is
// Items[Ends[k-1]:Ends[k]]. It holds one side of a sparse 0/1 matrix. The zero
// value has no lists.
type Lists struct {
	Ends  []int32
	Items []int32
}

// Len is the number of lists.
func (l *Lists) Len() int { return len(l.Ends) }

// At returns list k, which shares its storage with l.
func (l *Lists) At(k int32) []int32 {
	var start int32
	if k > 0 {
		start = l.Ends[k-1]
	}
	return l.Items[start:l.Ends[k]]
}

// Append adds the items to the list being built, and ends that list.
func (l *Lists) Append(items ...int32) {
	l.Items = append(l.Items, items...)
	l.Ends = append(l.Ends, int32(len(l.Items)))
}

// sortEach puts each list in ascending order.
func (l *Lists) sortEach() {
	for k := range int32(l.Len()) {
		slices.Sort(l.At(k))
	}
}

// dropRepeats removes repeated items from ascending lists.
func (l *Lists) dropRepeats() {
	var start, kept int32
	for k, end := range l.Ends {
		last := int32(-1)
		for _, i := range l.Items[start:end] {
			if i != last {
				l.Items[kept], last = i, i
				kept++
			}
		}
		start, l.Ends[k] = end, kept
	}
	l.Items = l.Items[:kept]
}

// ascending reports whether every list is in strictly ascending order.
func (l *Lists) ascending() bool {
	var start int32
	for _, end := range l.Ends {
		last := int32(-1)
		for _, i := range l.Items[start:end] {
			if i <= last {
				return false
			}
			last = i
		}
		start = end
	}
	return true
}

// within reports whether l is well formed and every item lies in [0, n).
func (l *Lists) within(n int) bool {
	var start int32
	for _, end := range l.Ends {
		if end < start {
			return false
		}
		start = end
	}
	return int(start) == len(l.Items) && !slices.ContainsFunc(l.Items, func(i int32) bool { return uint(i) >= uint(n) })
}
