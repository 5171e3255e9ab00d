package lists

import (
	"slices"
	"strings"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

var oneWord = source.Pattern(`^[^,;\t:]+: *([^\s,;]+)\s*$`)

// IsOneWordEach reports whether the first lines are all like "A: x". That is no matrix, though x may be a mark.
func IsOneWordEach(src *source.File) bool {
	seen, bitsOnly := 0, true
	for _, text := range src.Lines() {
		if len(text) > 1000 || !oneWord().MatchString(text) {
			return false
		}
		word := oneWord().FindStringSubmatch(text)[1]
		bitsOnly = bitsOnly && strings.Trim(word, "01") == ""
		if seen++; seen == source.HeadLines {
			break
		}
	}
	return !bitsOnly
}

// findUniverse takes "X = {…}" above S1, S2 and so on for the universe, if it has every element.
func (f *labelledFile) findUniverse() {
	if f.universe != nil || f.costLine != nil || !startsWithUniverse(f.sets) || f.sets[0].cost != "" || !isOddName(f.sets, 0) {
		return
	}
	f.notes.Add("line %d, %s, is read as the universe; if it is a set, give --input-format named-sets", f.sets[0].line, source.Quote(f.sets[0].name))
	f.universe, f.sets = f.sets[0].elements, f.sets[1:]
}

// isOddName reports whether the other sets are named in one way, such as S1, S2, S3, but set j is not.
func isOddName(sets []set, j int) bool {
	return len(sets) > 2 && !shareStem(sets) && shareStem(slices.Delete(slices.Clone(sets), j, j+1))
}

// looksLikeSettings reports whether nothing but the colons suggests sets: no brackets, numbering or shared element.
func (f *labelledFile) looksLikeSettings(lines []line) bool {
	return f.universe == nil && f.sets[0].cost == "" && distinct(f.sets) == entries(f.sets) && !shareStem(f.sets) &&
		!all(lines, func(l line) bool { return strings.ContainsAny(l.text, "{[,") })
}

// warnOfStrays points out a first or last list that may be no set, and an element that may be several.
func (f *family) warnOfStrays(notes *source.Notes) {
	count := uses(f.sets)
	for _, j := range []int{0, len(f.sets) - 1} {
		s := f.sets[j]
		if len(s.elements) == 1 && isOddName(f.sets, j) {
			notes.Warn("%s on line %d is read as a set; if it is a heading or a setting, remove it", source.Quote(s.name), s.line)
		} else if len(f.sets) > 2 && s.name != "" && s.cost == "" && f.universe == nil && len(s.elements) == len(count) {
			notes.Warn("%s on line %d has every element, and is read as a set; if it is the universe, call it so", source.Quote(s.name), s.line)
		}
	}
	for _, s := range f.sets {
		for _, e := range s.elements {
			if source.IsRange(e) || strings.Contains(e, " ") && slices.ContainsFunc(strings.Fields(e), func(word string) bool { return count[word] > 0 }) {
				notes.Warn("%s on line %d is read as one element; if it is several, list each as the others are", source.Quote(e), s.line)
				return
			}
		}
	}
}

// mayBeNoName recognises a missing value, and the words and signs with which people join a list.
func mayBeNoName(element string) bool {
	first, _, _ := strings.Cut(element, " ")
	return source.IsMissing(element) || sheet.IsError(element) || slices.Contains([]string{"...", "…", "and", "&", "etc", "etc."}, first)
}
