package points

import "math"

// vector is a point in space. The globe is a sphere of radius 1, so the date line and the poles are places like any other.
type vector [3]float64

func (v vector) squaredTo(w vector) float64 {
	x, y, z := v[0]-w[0], v[1]-w[1], v[2]-w[2]
	return x*x + y*y + z*z
}

// earthRadius is the mean one, in metres.
const earthRadius = 6_371_008.8

func (r ruler) vector(p [2]float64) vector {
	if !r.globe {
		return vector{p[0], p[1]}
	}
	sinLon, cosLon := math.Sincos(p[0] * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p[1] * math.Pi / 180)
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// chord is how far through space a radius reaches from a centre. A radius includes its edge, so it adds what floats may have lost.
func (r ruler) chord(centre vector, radius float64) float64 {
	if r.globe {
		return 2*math.Sin(min(radius/earthRadius, math.Pi)/2) + 1e-14
	}
	return radius*(1+1e-14) + 1e-15*(math.Abs(centre[0])+math.Abs(centre[1]))
}

// distance is the length along the surface that belongs to a chord.
func (r ruler) distance(chord float64) float64 {
	if r.globe {
		return 2 * earthRadius * math.Asin(min(chord/2, 1))
	}
	return chord
}

// index is a k-d tree. Each node has a range of the entries, and the box that holds them.
// The trees of orb and gonum keep a node and an interface for each point, and grow into a chain where points coincide.
type index struct {
	entries []entry
	nodes   []node
}

type entry struct {
	vector
	id int32
}

type node struct {
	low, high vector
	from, to  int32
	// The first child is the next node. A leaf has 0 for its second.
	second int32
}

const leafSize = 24

func newIndex(r ruler, positions [][2]float64) *index {
	x := &index{entries: make([]entry, len(positions))}
	for k, p := range positions {
		x.entries[k] = entry{r.vector(p), int32(k)}
	}
	x.build(0, int32(len(positions)))
	return x
}

// build halves a box across its longest side.
func (x *index) build(from, to int32) {
	entries := x.entries[from:to]
	n := node{low: entries[0].vector, high: entries[0].vector, from: from, to: to}
	axis := 0
	for k := range entries {
		for a, value := range &entries[k].vector {
			if value < n.low[a] {
				n.low[a] = value
			} else if value > n.high[a] {
				n.high[a] = value
			}
		}
	}
	for a := range n.low {
		if n.high[a]-n.low[a] > n.high[axis]-n.low[axis] {
			axis = a
		}
	}
	at := len(x.nodes)
	if x.nodes = append(x.nodes, n); len(entries) <= leafSize {
		return
	}
	middle, below := (n.low[axis]+n.high[axis])/2, int32(0)
	for k := range entries {
		if entries[k].vector[axis] < middle {
			entries[k], entries[below] = entries[below], entries[k]
			below++
		}
	}
	if below > 0 { // else the points coincide, or all but do
		x.build(from, from+below)
		x.nodes[at].second = int32(len(x.nodes))
		x.build(from+below, to)
	}
}

// squaredTo is the squared distance from a point to the nearest of the box.
func (n *node) squaredTo(v vector) float64 {
	nearest := v
	for a := range v {
		if v[a] < n.low[a] {
			nearest[a] = n.low[a]
		} else if v[a] > n.high[a] {
			nearest[a] = n.high[a]
		}
	}
	return nearest.squaredTo(v)
}

// within appends the points under a node whose squared distance from a centre is at most some limit, in no order.
func (x *index) within(found []int32, at int32, centre vector, limit float64) []int32 {
	n := &x.nodes[at]
	switch {
	case n.squaredTo(centre) > limit:
	case n.second > 0:
		found = x.within(x.within(found, at+1, centre, limit), n.second, centre, limit)
	default:
		for _, e := range x.entries[n.from:n.to] {
			if e.squaredTo(centre) <= limit {
				found = append(found, e.id)
			}
		}
	}
	return found
}

// nearest is the squared distance from a point to the nearest one under a node, or best if that is less.
func (x *index) nearest(at int32, v vector, best float64) float64 {
	n := &x.nodes[at]
	switch {
	case n.squaredTo(v) >= best:
	case n.second == 0:
		for _, e := range x.entries[n.from:n.to] {
			best = min(best, e.squaredTo(v))
		}
	case x.nodes[at+1].squaredTo(v) <= x.nodes[n.second].squaredTo(v):
		best = x.nearest(n.second, v, x.nearest(at+1, v, best))
	default:
		best = x.nearest(at+1, v, x.nearest(n.second, v, best))
	}
	return best
}
