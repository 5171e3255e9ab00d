package ranked

// Entry is a column with its key when it was last looked at.
type Entry struct {
	Key    float64
	Column int32
}

// Queue is a heap with the least key on top, for a greedy search whose keys only rise.
type Queue []Entry

// Arrange makes a heap of entries in any order.
func (q Queue) Arrange() {
	for at := len(q)/2 - 1; at >= 0; at-- {
		q.Sink(at)
	}
}

// Sink moves an entry down to its place.
func (q Queue) Sink(at int) {
	for child := 2*at + 1; child < len(q); at, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].Key < q[child].Key {
			child++
		}
		if q[at].Key <= q[child].Key {
			return
		}
		q[at], q[child] = q[child], q[at]
	}
}
