package points

import (
	"fmt"
	"math"

	"github.com/KimMachineGun/automemlimit/memlimit"

	"scplab/algo/scp"
)

// bytesPerPair is about what a pair of a site and an element takes while it is being solved.
const bytesPerPair = 80

// mostPairs is how many fit in the memory of the machine, or of the container or the job.
func mostPairs() int {
	most := uint64(scp.MaxNonzeros)
	for _, memory := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if bytes, err := memory(); err == nil && bytes > 0 {
			most = min(most, bytes/bytesPerPair)
		}
	}
	return int(most)
}

// pairs lists the elements within reach of each site. A sample of the sites shows beforehand whether there would be too many.
func (r *reach) pairs(sites, elements [][2]float64, most int) (lists scp.Lists, err error) {
	x := newIndex(r.ruler, elements)
	within := func(found []int32, j int) []int32 {
		centre := r.vector(sites[j])
		chord := r.chord(centre, r.radii[min(j, len(r.radii)-1)])
		return x.within(found, 0, centre, chord*chord)
	}
	samples, sampled := min(len(sites), 200), 0
	for k := range samples {
		lists.Items = within(lists.Items[:0], k*len(sites)/samples)
		sampled += len(lists.Items)
	}
	expected := float64(sampled) / float64(samples) * float64(len(sites))
	if expected > 1.2*float64(most) {
		return lists, tooMany(fmt.Sprintf("about %.0f", expected/1e6), most)
	}
	lists = scp.Lists{Ends: make([]int32, 0, len(sites)), Items: make([]int32, 0, int(1.05*expected))}
	for j := range sites {
		if lists.Items = within(lists.Items, j); len(lists.Items) > most {
			return lists, tooMany(fmt.Sprintf("over %d", most/1e6), most)
		}
		lists.Append()
	}
	return lists, nil
}

func tooMany(millions string, most int) error {
	return fmt.Errorf("%s million pairs of a site and an element lie within the radius, and the memory here holds about %d million: "+
		"give a smaller radius, fewer candidates with --sites, or one weighted point for each group of neighbours", millions, most/1e6)
}

// farthest is the greatest distance from one of some elements to its nearest site.
func (r *reach) farthest(sites, elements [][2]float64) float64 {
	x, worst := newIndex(r.ruler, sites), 0.0
	for _, p := range elements {
		worst = max(worst, x.nearest(0, r.vector(p), math.Inf(1)))
	}
	return r.distance(math.Sqrt(worst))
}

// remedy says what would bring some elements within reach.
func (r *reach) remedy(sites, elements [][2]float64) string {
	enough := r.atLeast(r.farthest(sites, elements))
	if r.ownRadii != nil {
		return fmt.Sprintf("the farthest is %s from a site", enough)
	}
	return fmt.Sprintf("the smallest radius that leaves nobody out is %s", enough.flag().Value)
}
