package input

import (
	"errors"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// candidate is a proposal in its layout, and what came of applying it.
type candidate struct {
	reading.Proposal
	in    layout
	file  *File
	notes source.Notes
	err   error
}

// choice is the one place that decides how a file is read. It goes down the ranking of evidence, and stops
// at the first rank in which a reading fits, or in which a layout fits and the file's content is at fault.
type choice struct {
	src *source.File
	// all has what has been proposed so far.
	all []*candidate
}

// choose returns the accepted reading, or an error. Neither one's advice has been tried yet.
func choose(src *source.File) (*candidate, error) {
	c := &choice{src: src}
	for rank := reading.Signature; rank > reading.Possible; rank-- {
		c.gather(rank)
		var fits, faults []*candidate
		for _, each := range c.strongest(rank) {
			c.apply(each)
			if _, misfit := errors.AsType[*source.LineError](each.err); each.err == nil {
				fits = append(fits, each)
			} else if !misfit || rank >= reading.Heading {
				faults = append(faults, each)
			}
		}
		if fits != nil {
			return c.agreed(fits)
		} else if faults != nil {
			return nil, c.blame(faults[0])
		}
	}
	return nil, c.unknown()
}

// gather adds the proposals of the families whose strongest evidence is of a rank, so that a weak family is not asked
// about a file that a strong one reads. Under --input-format, the named layout counts as a flag, and only a signature overrules it.
func (c *choice) gather(rank reading.Evidence) {
	src := ownOptions(c.src)
	for _, f := range families {
		strongest := f.strongest
		if src.Layout != "" && strongest < reading.Signature {
			if strongest = reading.Flag; f.layout(src.Layout).name == "" {
				continue
			}
		}
		// Of a file that the user calls a graph, the other families can only guess wrongly.
		if strongest != rank || src.Problem.OfGraph() && rank < reading.Heading && f.layouts != nil && !f.layouts[0].ofGraph() {
			continue
		}
		for _, p := range f.propose(src) {
			each := &candidate{Proposal: p, in: f.layout(p.Layout)}
			switch each.err = each.in.refuses(src.Options); {
			case p.Layout == src.Layout && src.Layout != "":
				each.Shape = max(p.Shape, reading.Flag)
			case src.Layout != "" && p.Shape < reading.Signature:
				continue
			case each.err != nil && p.Shape < reading.Heading && !src.Problem.OfGraph(): // a flag that a layout does not know is evidence against it
				each.Shape = reading.Possible
			}
			c.all = append(c.all, each)
		}
	}
}

// strongest returns the proposals of a rank, less those for which a rival has better evidence of its roles.
func (c *choice) strongest(rank reading.Evidence) (top []*candidate) {
	for _, each := range c.all {
		if each.Shape == rank && !slices.ContainsFunc(c.rivals(each), func(other *candidate) bool { return other.Roles > each.Roles }) {
			top = append(top, each)
		}
	}
	return top
}

// rivals are the proposals that give the same layout other roles.
func (c *choice) rivals(of *candidate) []*candidate {
	return slices.DeleteFunc(slices.Clone(c.all), func(other *candidate) bool {
		return other == of || other.Layout != of.Layout || other.Shape != of.Shape
	})
}

var errOpenRoles = errors.New("it does not say which are the sets to choose from, and which the elements to cover")

// apply reads the file as a candidate proposes, and keeps the instance or the error in it.
// A candidate whose roles are no better supported than a rival's is not read at all.
func (c *choice) apply(each *candidate) {
	if each.err != nil {
		return
	}
	tied := slices.ContainsFunc(c.rivals(each), func(other *candidate) bool { return other.Roles == each.Roles })
	if each.Roles == reading.Possible || tied && each.Roles < reading.Flag { // trying both would not help: the right one may have no cover
		each.err = source.Advise(errOpenRoles, each.Advice)
		return
	}
	draft, err := each.Apply()
	if each.err = err; err == nil {
		each.file, each.err = draft.Build(each.Layout, problem.SideFiles{Costs: costFile(c.src, draft), Elements: elementFile(c.src.Options)}, c.src.Options)
		each.notes = draft.Notes
	}
}

// agreed accepts the readings of one rank if they give the same problem, and otherwise asks.
func (c *choice) agreed(fits []*candidate) (*candidate, error) {
	// --skip-uncoverable and --only must not put in doubt a file that is read without them.
	if slices.ContainsFunc(fits, func(each *candidate) bool { return !each.file.Gaps }) {
		fits = slices.DeleteFunc(fits, func(each *candidate) bool { return each.file.Gaps })
	}
	chosen := fits[0]
	if slices.ContainsFunc(fits[1:], func(other *candidate) bool { return !sameProblem(other.file, chosen.file) }) {
		return nil, source.Advise(errors.New("it can be read in several ways, which give different problems"), adviceOf(fits)...)
	}
	if len(chosen.notes) > 0 {
		chosen.notes[0].Advice = append(chosen.notes[0].Advice, adviceOf(c.rivals(chosen))...)
	}
	if offers := adviceOf(append(c.offersOfGraph(), c.offersOfPoints()...)); offers != nil {
		if len(chosen.notes) == 0 {
			chosen.notes.Add("read as %s", chosen.in.what)
		}
		chosen.notes[0].Advice = append(offers, chosen.notes[0].Advice...)
	}
	return chosen, nil
}

// offersOfGraph say that a file which nobody has called a graph may be one.
func (c *choice) offersOfGraph() []*candidate {
	return seq.Where(c.all, func(each *candidate) bool { return c.src.Problem == "" && each.isOffer() && each.in.ofGraph() })
}

// offersOfPoints say that what passes for distances may be coordinates.
func (c *choice) offersOfPoints() []*candidate {
	return seq.Where(c.all, func(each *candidate) bool { return c.src.Radius != "" && each.isOffer() && each.in.ofPoints() })
}

// isOffer reports whether a reading has no evidence and no known fault, and so serves only as advice.
func (each *candidate) isOffer() bool { return each.Shape == reading.Possible && each.err == nil }

func adviceOf(candidates []*candidate) (advice []source.Advice) {
	for _, each := range candidates {
		if each.Advice.If != "" {
			advice = append(advice, each.Advice)
		}
	}
	return advice
}
