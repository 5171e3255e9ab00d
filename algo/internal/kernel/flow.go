package kernel

import (
	"slices"

	"scplab/algo/scp"
)

// network sends the cost of each column whose rows all have two columns to its partners in those rows, each of which takes up to its own cost.
// Nodes 0 to n-1 are the senders, and n+j is column j as a receiver.
type network struct {
	n int32
	// arcs lists the arcs at each node. One may carry any amount from its sender to its receiver.
	arcs             scp.Lists
	sender, receiver []int32
	flow             []float64
	left             []float64 // what a node has yet to send, or can still take
	level, next      []int32
	queue            []int32
	steps            int
}

// takeCrown takes the columns that the linear relaxation of the rows of two shows some best cover to have (Nemhauser and Trotter, 1975).
// That relaxation is a maximum flow. The senders that can pass on no more cost more, together and in every part, than their partners, who replace them.
func (m *matrix) takeCrown() (taken bool) {
	w := m.network()
	if w == nil {
		return false
	}
	for w.levels() {
		for j := range w.n {
			if w.left[j] > 0 {
				w.left[j] -= w.push(j, w.left[j])
			}
		}
		m.meter.KernelScan(w.steps)
		if w.steps = 0; !m.going() {
			return false
		}
	}
	for j := range w.n {
		if w.level[w.n+j] > 0 {
			m.take(j)
			taken = true
		}
	}
	return taken
}

// network returns nil if there is no sender.
func (m *matrix) network() *network {
	w := &network{n: int32(len(m.cost))}
	var ends scp.Lists
	for j := range w.n {
		rows := m.column(j)
		if slices.ContainsFunc(rows, func(i int32) bool { return m.rows.degree[i] != 2 }) {
			continue
		}
		for _, i := range rows {
			pair := m.row(i)
			partner := w.n + (pair[0] ^ pair[1] ^ j)
			w.sender, w.receiver = append(w.sender, j), append(w.receiver, partner)
			ends.Append(j, partner)
		}
	}
	if m.meter.KernelScan(len(m.cost) + 4*len(w.sender)); w.sender == nil {
		return nil
	}
	ends.Transpose(&w.arcs, int(2*w.n))
	w.flow, w.left = make([]float64, len(w.sender)), slices.Concat(m.cost, m.cost)
	w.level, w.next = make([]int32, 2*w.n), make([]int32, 2*w.n)
	return w
}

// across returns the other end of an arc, and how much more can go there, up to some amount.
func (w *network) across(node, arc int32, amount float64) (other int32, room float64) {
	if node < w.n {
		return w.receiver[arc], amount
	}
	return w.sender[arc], min(amount, w.flow[arc])
}

// levels numbers the nodes from 1 by their distance from a sender with something left, as in Dinitz's method. It reports whether any of them can take more.
func (w *network) levels() (open bool) {
	clear(w.level)
	clear(w.next)
	w.queue = w.queue[:0]
	for j := range w.n {
		if w.left[j] > 0 && len(w.arcs.At(j)) > 0 {
			w.level[j], w.queue = 1, append(w.queue, j)
		}
	}
	for k := 0; k < len(w.queue); k++ {
		node := w.queue[k]
		open = open || node >= w.n && w.left[node] > 0
		for _, arc := range w.arcs.At(node) {
			if other, room := w.across(node, arc, 1); room > 0 && w.level[other] == 0 {
				w.level[other], w.queue = w.level[node]+1, append(w.queue, other)
			}
		}
		w.steps += len(w.arcs.At(node))
	}
	w.steps += int(w.n) / 2
	return open
}

// push sends up to an amount from a node along rising levels, and returns how much was taken.
func (w *network) push(node int32, amount float64) (sent float64) {
	if node >= w.n {
		sent = min(amount, w.left[node])
		w.left[node] -= sent
	}
	for arcs := w.arcs.At(node); sent < amount && int(w.next[node]) < len(arcs); w.steps++ {
		arc := arcs[w.next[node]]
		if other, room := w.across(node, arc, amount-sent); room > 0 && w.level[other] == w.level[node]+1 {
			moved := w.push(other, room)
			if sent += moved; node < w.n {
				w.flow[arc] += moved
			} else {
				w.flow[arc] -= moved
			}
		}
		if sent < amount {
			w.next[node]++
		}
	}
	return sent
}
