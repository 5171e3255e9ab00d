package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// Propose proposes the forms of a line a set. Nearly any text can be read so, and none has more than convention for it.
func Propose(src *source.File) []reading.Proposal {
	given := slices.IndexFunc(Forms, func(form Form) bool { return form.Name == src.Layout })
	if given < 0 && (src.Radius != "" || src.Problem.OfGraph()) {
		return nil
	}
	p, err := pageOf(src)
	switch {
	case given >= 0:
		return []reading.Proposal{propose(Forms[given], func() (*problem.Draft, error) {
			if err != nil {
				return nil, err
			} else if p.labelled {
				return readLabelled(p.family, Forms[given], src.Options)
			}
			return readCells(p, Forms[given], src.Options)
		})}
	case err != nil:
		return refuse(err)
	case p.labelled:
		return proposeLabelled(p.family, src.Options)
	}
	fr, err := wholeFrame(p, src.Options)
	if errors.Is(err, errNoSets) {
		return nil
	}
	fr = fr.unmarked()
	proposals := proposeCounted(fr, src.Options)
	if proposals == nil {
		proposals = proposeBare(src, fr)
	}
	if err != nil && proposals != nil {
		return refuse(err)
	}
	return proposals
}

func propose(form Form, apply func() (*problem.Draft, error)) reading.Proposal {
	return reading.Of(form.Name, reading.Convention, form.advice().If, apply)
}

func (f family) proposal(form Form, options source.Options) reading.Proposal {
	return propose(form, func() (*problem.Draft, error) { return f.draft(options) })
}

func refuse(cause error) []reading.Proposal {
	return []reading.Proposal{reading.Refusal(namedSets.Name, reading.Convention, cause)}
}

// likeliest returns the sure guesses of the greatest weight, or why they are in doubt after all.
func likeliest(guesses []guess) (best []guess, doubt error) {
	guesses = slices.DeleteFunc(slices.Clone(guesses), func(g guess) bool { return !g.sure })
	if len(guesses) == 0 {
		return nil, nil
	}
	top := slices.MaxFunc(guesses, func(a, b guess) int { return cmp.Compare(a.weight, b.weight) })
	for _, g := range guesses {
		if !top.form.has("s") && g.form.has("n") == top.form.has("n") {
			if err := wrongSize(g.lists); err != nil {
				return nil, err
			}
		}
		if g.weight == top.weight {
			best = append(best, g)
		}
	}
	return best, nil
}

// proposeCounted proposes the forms under which the counts at the top of a file are right.
func proposeCounted(whole frame, options source.Options) (proposals []reading.Proposal) {
	var found []guess
	var doubt error
	for _, fr := range whole.underCounts(options) {
		if found != nil && found[0].universe.items != nil { // a universe may also pass for costs, and is the stronger sign
			break
		}
		best, err := likeliest(guessesOf(fitsOf(fr), options))
		doubt = cmp.Or(doubt, err)
		for _, g := range best {
			if !slices.ContainsFunc(found, func(other guess) bool { return other.form == g.form }) {
				found, proposals = append(found, g), append(proposals, g.proposal(g.form, options))
			} else if found[0].size != 0 { // no flag could choose between the two
				return refuse(source.ErrorAt(whole.lists[0].line, "its counts fit the lines in two ways"))
			}
		}
	}
	if proposals == nil && doubt != nil {
		return refuse(doubt)
	}
	return proposals
}

// proposeBare proposes the forms of a file without counts, and offers those that are only possible.
func proposeBare(src *source.File, whole frame) (proposals []reading.Proposal) {
	fr, options := whole.bare(), src.Options
	fits, err := bareFits(src)
	if err != nil || options.Ignore != nil || options.NeedColumn+options.WeightColumn != "" {
		fits = fitsOf(fr)
	}
	guesses := guessesOf(fits, options)
	best, doubt := likeliest(guesses)
	// A first line with a size or a numbering like the others, or with their end mark, is one of them.
	alike := best != nil && best[0].form.has("ns") && len(whole.lists[0].items) > 2 || whole.endMark != "" && strings.HasSuffix(whole.lists[0].text, whole.endMark)
	if counts, orList := mayBeCounts(whole.lists); counts && !alike {
		return refuseCounts(whole.lists, orList && slices.ContainsFunc(guesses, guess.isBare), options)
	} else if doubt != nil {
		return refuse(doubt)
	}
	if form, headed := fr.headedForm(); headed && best != nil && !best[0].form.has("cC") { // a damaged cost must not pass for a member
		return []reading.Proposal{propose(form, func() (*problem.Draft, error) { return fr.draftIn(form, options) })}
	}
	for _, g := range guesses {
		chosen := slices.ContainsFunc(best, func(other guess) bool { return other.form == g.form })
		// Among the members of a hitting set, nothing marks a first word as a name.
		rival := g.sure && g.isBare() && options.Problem == source.HittingSet && best[0].form == namedSets &&
			fr.headings == nil && seq.All(best[0].lists, hasWords) && !shareStem(best[0].lists)
		switch {
		case chosen && g.isBare() && g.universe.items == nil && startsWithUniverse(g.lists):
			g.frame = g.underUniverse()
			g.advice = []source.Advice{source.If("the first line is a set too", source.LayoutFlag.Is(bareSets.Name))}
			proposals = append(proposals, g.proposal(universeSets, options))
		case chosen || rival:
			for _, other := range guesses { // names or sizes may be members after all
				if other.sure && other.form != g.form && !other.form.has("cCs") && other.form.has("n") == (g.form.has("n") && g.form.has("s")) && fr.headings == nil {
					g.advice = append(g.advice, source.If("a line has only "+other.form.about, source.LayoutFlag.Is(other.form.Name)))
				}
			}
			proposals = append(proposals, g.proposal(g.form, options))
		case best == nil && wrongSize(g.lists) == nil && (proposals == nil || !g.isBare() || seq.All(g.members, isDigits)):
			proposals = append(proposals, reading.Offer(g.form.Name, g.form.advice()))
		}
	}
	return proposals
}

// refuseCounts refuses lines under numbers that may be counts, though no frame fits them.
func refuseCounts(lines []list, mayBeList bool, options source.Options) []reading.Proposal {
	cause := fmt.Errorf("line %d: %s seems to hold counts, but the file is in none of the layouts that scplab reads", lines[0].line, source.Quote(lines[0].text))
	switch short := len(lines[0].items) <= 2; {
	case mayBeList:
		cause = source.Advise(cause, source.If("that line is a set too", source.LayoutFlag.Is(bareSets.Name)))
	case !seq.All(lines[1:], mayBeSet) || short && options.Problem != source.HittingSet:
		return nil // it may be a damaged file of any layout
	case !short:
		cause = fmt.Errorf("%w: remove that line if each of the others is a set", cause)
	}
	return []reading.Proposal{reading.Refusal("", reading.Convention, cause)}
}
