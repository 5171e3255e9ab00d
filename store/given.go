package store

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
)

// given is all that imports have said of a run. Its cover and trace are digests.
type given struct {
	Seed        *int64   `json:"seed,omitempty"`
	Cost        float64  `json:"cost"`
	Evaluations *float64 `json:"evaluations,omitempty"`
	Seconds     *float64 `json:"seconds,omitempty"`
	Cover       string   `json:"cover,omitempty"`
	Trace       string   `json:"trace,omitempty"`
}

func givenOf(r ImportedRun) given {
	g := given{Cost: r.Cost, Evaluations: r.Evaluations, Seconds: r.Seconds}
	if r.SeedKnown {
		g.Seed = &r.Seed
	}
	if r.Cover != nil {
		text, _ := r.Cover.MarshalJSON() // it cannot fail
		g.Cover = digest(text)
	}
	if len(r.Trace.Lines) > 0 {
		data := fmt.Appendf(nil, "%q", r.Trace.Measures)
		for _, line := range r.Trace.Lines {
			for _, value := range append([]float64{float64(line.Iteration), line.Evaluations, line.Seconds, line.Cost}, line.Values...) {
				data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
			}
		}
		g.Trace = digest(data)
	}
	return g
}

// contradiction names the first thing that both know and that differs. It is empty if there is none.
func (g given) contradiction(stored given) string {
	figure := func(verb string, a, b *float64) string {
		if a == nil || b == nil || *a == *b {
			return ""
		}
		return fmt.Sprintf("its %s %s here and %s there", verb, strconv.FormatFloat(*a, 'f', -1, 64), strconv.FormatFloat(*b, 'f', -1, 64))
	}
	content := func(noun, a, b string) string {
		if a == "" || b == "" || a == b {
			return ""
		}
		return "its " + noun + " differs"
	}
	return cmp.Or(figure("cost is", &g.Cost, &stored.Cost), figure("evaluations are", g.Evaluations, stored.Evaluations),
		figure("seconds are", g.Seconds, stored.Seconds), content("cover", g.Cover, stored.Cover), content("trace", g.Trace, stored.Trace))
}

// with fills in from another what g lacks.
func (g given) with(other given) given {
	return given{
		Seed: cmp.Or(g.Seed, other.Seed), Cost: g.Cost, Evaluations: cmp.Or(g.Evaluations, other.Evaluations),
		Seconds: cmp.Or(g.Seconds, other.Seconds), Cover: cmp.Or(g.Cover, other.Cover), Trace: cmp.Or(g.Trace, other.Trace),
	}
}

// addsTo reports whether g knows something that the other does not.
func (g given) addsTo(other given) bool { return other.with(g) != other }

// isFuller reports whether the part's copy of an imported run knows more than the target's. It fails unless one holds all of the other.
func (m *merger) isFuller(theirs, ours copyState) bool {
	a, b := theirs.Given.V, ours.Given.V
	problem := a.contradiction(*b)
	if (a.Seed == nil) != (b.Seed == nil) {
		problem = "only one has a seed"
	} else if problem == "" && a.addsTo(*b) && b.addsTo(*a) {
		problem = "each has a figure, cover or trace that the other lacks"
	}
	if problem != "" {
		m.fail(inputErrorf("the imported experiment %d of %s is also in %s, but %s. Nothing was merged. Delete one of them, or import both files into one database",
			theirs.ID, m.part.name, m.target.name, problem))
	}
	return a.addsTo(*b)
}
