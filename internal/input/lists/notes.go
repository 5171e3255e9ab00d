package lists

import (
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// noteReading says how the file was read, what else its lists could mean, and what was left out.
func (f *family) noteReading(p *problem.Draft, options source.Options) {
	each, costs := "a set", ", every cost 1 unless --costs is given"
	if options.Problem == source.HittingSet {
		each = "to be hit by one of its members"
	} else if p.ByRow {
		each = "an element"
	}
	if f.hasCosts() {
		costs = ""
	}
	note := p.Notes.Add("read as lists, each %s (%s): %d sets, %d elements%s", each, strings.Join(f.about, "; "), p.Columns, p.Rows, costs)
	note.Advice = slices.Clone(f.advice)
	switch {
	case p.ByRow || options.Problem != "" || slices.ContainsFunc(f.lists, list.hasCost):
	case p.ColumnNames == nil:
		note.If("you want a hitting set, which chooses members so that every list has one", source.ProblemFlag.Is(string(source.HittingSet)))
	default:
		note.If("each is an element with the sets that cover it, or must be hit by a member", source.ProblemFlag.Is(string(source.HittingSet)))
	}
	p.Notes = append(p.Notes, f.notes...)
	var left []string
	mayMatter := false // under an unknown word, numbers may be costs or needs, and false may rule a set out
	for _, e := range f.extras {
		if !reading.Apart(e.Heading, options) && !e.Answered(options) && len(left) < 10 {
			left, mayMatter = append(left, e.String()), mayMatter || !e.Plain() && (slices.ContainsFunc(e.Cells, isAmount) || slices.Contains(e.Cells, "false"))
		}
	}
	if left != nil {
		p.Notes.Add("not read: %s", strings.Join(left, ", ")).Warning = mayMatter
	}
	if f.endMark != "" {
		p.Notes.Add("the %s that closes every list is read as an end mark, and left out; if it is an entry, put it first in some list", f.endMark)
	} else {
		source.WarnOfEndMark(itemsOf(f.lists), &p.Notes)
	}
}

// warnOfStrays points out a first or last list that may be no set, and a member that may be several or none.
func (f *family) warnOfStrays(notes *source.Notes, members *problem.Names) {
	for _, j := range []int{0, len(f.lists) - 1} {
		if l := f.lists[j]; len(l.items) == 1 && isOddName(f.lists, j) {
			notes.Warn("%s on line %d is read as a set; if it is a heading or a setting, remove it", source.Quote(l.name), l.line)
		} else if len(f.lists) > 2 && l.name != "" && !f.hasCosts() && f.universe.items == nil && len(l.items) == len(members.List) {
			notes.Warn("%s on line %d has every element, and is read as a set; if it is the universe, call it so", source.Quote(l.name), l.line)
		}
	}
	warn := func(format string, test func(string) bool) {
		if k := slices.IndexFunc(members.List, test); k >= 0 {
			name := members.List[k]
			j := slices.IndexFunc(f.lists, func(l list) bool { return slices.Contains(l.items, name) })
			if j >= 0 {
				notes.Warn(format, source.Quote(name), f.lists[j].line)
			}
		}
	}
	warn("%s on line %d is read as a name; if it is not one, remove it", mayBeNoName)
	warn("%s on line %d is read as one element; if it is several, list each as the others are", func(name string) bool {
		return source.IsRange(name) || strings.Contains(name, " ") &&
			slices.ContainsFunc(strings.Fields(name), func(word string) bool { _, known := members.Position(word); return known })
	})
}

// mayBeNoName recognises a missing value, and the words and signs with which people join a list.
func mayBeNoName(member string) bool {
	first, _, _ := strings.Cut(member, " ")
	return source.IsMissing(member) || sheet.IsError(member) || slices.Contains([]string{"...", "…", "and", "&", "etc", "etc."}, first)
}
