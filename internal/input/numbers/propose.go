package numbers

import (
	"errors"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// grammar is a layout of this package.
type grammar struct {
	name, about string
	read        func(*source.File) (*problem.Draft, error)
	// test looks for the layout's mark or, if it has none, says whether a file that fits may do so by chance.
	test func(*source.File) bool
}

// ProposeMarked proposes the layouts that begin with a mark of their own.
func ProposeMarked(src *source.File) []reading.Proposal {
	for _, g := range []grammar{{"pace", "", readPace, isPace}, {"linhas", "", readLinhas, isLinhas}} {
		if g.test(src) || src.Layout == g.name {
			return []reading.Proposal{reading.Of(g.name, reading.Signature, "", func() (*problem.Draft, error) { return g.read(src) })}
		}
	}
	return nil
}

// Propose tries each layout of bare numbers. The evidence is that its sizes account for every number, so proposing it is reading it.
func Propose(src *source.File) (proposals []reading.Proposal) {
	if src.Radius != "" && src.Layout == "" {
		return nil // to split a large matrix of distances would be in vain
	}
	for _, g := range []grammar{
		{"orlib", "the costs come first, and then each element's sets", readOrlib, doubtOrlib},
		{"rail", "each set has its cost, its size and its elements from 1", readRail, doubtRail},
		{"coursera", "each line has a set's cost and its elements from 0", readCoursera, doubtCoursera},
		{"cvrp", "each line has a cost, an unused number and elements from 0, and the last is a cover", readCVRP, doubtCVRP},
		{"steiner", "each line has the three sets that cover an element", readSteiner, doubtSteiner},
	} {
		if !src.Allows(g.name) {
			continue
		}
		draft, err := g.read(src)
		evidence := reading.Structure
		if _, misfit := errors.AsType[*source.LineError](err); misfit || err == nil && g.test(src) {
			evidence = reading.Convention
		}
		proposals = append(proposals, reading.Of(g.name, evidence, g.about, func() (*problem.Draft, error) { return draft, err }))
	}
	// All layouts that fit get the best evidence among them, so that the user is asked if they give different problems.
	for _, p := range proposals {
		for k := range proposals {
			if _, err := proposals[k].Apply(); err == nil {
				proposals[k].Shape = max(proposals[k].Shape, p.Shape)
			}
		}
	}
	return proposals
}
