package lists

import (
	"cmp"
	"errors"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

func (fr frame) draftIn(form Form, options source.Options) (*problem.Draft, error) {
	fr, err := fr.read(form)
	if err != nil {
		return nil, err
	} else if fr.endMark != "" && fr.size == len(membersOf(fr.lists))+1 {
		return nil, errors.New("the count of the elements includes the number that closes every list")
	}
	return fr.draft(options)
}

// readCells reads a page in the form that the user gave, in the first frame that fits. The file's sizes may include an end mark.
func readCells(p *page, form Form, options source.Options) (*problem.Draft, error) {
	whole, err := wholeFrame(p, options)
	if err != nil {
		return nil, err
	}
	unmarked := whole.unmarked()
	frames := unmarked.framesFor(form, options)
	if unmarked.endMark != "" {
		frames = append(frames, whole.framesFor(form, options)...)
	}
	for _, fr := range frames {
		draft, fault := fr.draftIn(form, options)
		if fault == nil {
			return draft, nil
		}
		err = cmp.Or(err, fault)
	}
	return nil, cmp.Or(err, errors.New("expected the numbers of elements and of sets, and then as many lines as there are sets"))
}

// framesFor returns the frames that a form allows, and warns where the first line may have another meaning.
func (fr frame) framesFor(form Form, options source.Options) []frame {
	counted := fr.underCounts(options)
	fr.notes = slices.Clip(fr.notes)
	switch mayCount, _ := mayBeCounts(fr.lists); {
	case form.top == universeTop && len(fr.lists) > 1:
		return []frame{fr.underUniverse()}
	case form.top == countsTop || form.top == anyTop && counted != nil:
		return counted
	case form.top == noTop && (counted != nil || mayCount):
		fr.notes.Warn("the first line is read as a set, though it may hold counts").If("it does", source.LayoutFlag.Is(countedSets.Name))
	case form.top == noTop && startsWithUniverse(fr.lists):
		fr.notes.Warn("the first line has every element, and is read as a set").If("it is the universe", source.LayoutFlag.Is(universeSets.Name))
	}
	fr = fr.bare()
	if headed, ok := fr.headedForm(); ok && !form.has("cC") {
		fr.notes.Warn("the column that is headed as the costs is read as elements").If("it holds the costs", source.LayoutFlag.Is(headed.Name))
	}
	return []frame{fr}
}
