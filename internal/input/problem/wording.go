package problem

import (
	"slices"
	"strings"

	"scplab/internal/input/source"
)

var (
	// joiners puts \x00 for a word that lists names, and \x01 for a sign that may also be part of one.
	joiners = strings.NewReplacer(" and ", "\x00", "&", "\x00", " or ", "\x00", " und ", "\x00", " et ", "\x00", " y ", "\x00", " plus ", "\x00",
		" to ", "\x01", " through ", "\x01", " thru ", "\x01", " till ", "\x01", " until ", "\x01", " bis ", "\x01",
		"-", "\x01", "–", "\x01", "—", "\x01", "..", "\x01", "/", "\x01", "+", "\x01", ",", "\x01", ";", "\x01", "|", "\x01")
	dayOrMonth = source.Pattern(`^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|` +
		`may|june?|july?|aug(?:ust)?|(?:sept?|nov|dec)(?:ember)?|oct(?:ober)?)$`)
	// Past the first word, capitals mark a name such as "All Saints".
	wordForMany = source.Pattern(`^(?:(?i:all|any|both|every(?:thing|where|one|body)|any(?:thing|where)|etc\.?|ditto|same as .+|(?:all )?(?:except|but) .+)|` +
		`(?i:all|any|every) \p{Ll}.*|\*)$`)
	wordsForDays = []string{"weekday", "weekdays", "weekend", "weekends", "daily", "everyday"}
)

// mostWordings is how many names one warning shows.
const mostWordings = 5

// WarnOfWording notes the names that seem to stand for several of the others, such as "Mon-Wed", "Ash & Bow" or "all".
func (p *Draft) WarnOfWording(names []string) {
	w := wording{known: make(map[string]bool, len(names)), joined: map[string]int{}}
	for _, name := range names {
		name = strings.ToLower(name)
		w.known[name] = true
		if parts, listed := partsOf(name); listed {
			for _, part := range parts {
				w.joined[part]++
			}
		}
	}
	var found []string
	for _, name := range names {
		if len(found) < mostWordings && w.standsForSeveral(name) {
			found = append(found, source.Quote(name))
		}
	}
	switch {
	case len(found) == 1:
		p.Notes.Warn("%s is read as one name; if it stands for several, write them all out, with commas between them", found[0])
	case len(found) > 1:
		p.Notes.Warn("each of %s is read as one name; if it stands for several, write them all out, with commas between them", strings.Join(found, ", "))
	}
}

// wording holds a file's names in lower case.
type wording struct {
	known  map[string]bool
	joined map[string]int // in how many names a part stands beside a word such as "and"
}

// partsOf splits a name at its joiners, and says whether one of them is a word such as "and".
func partsOf(name string) (parts []string, listed bool) {
	if len(name) > 200 || !strings.ContainsAny(name, " &-–—./+,;|") {
		return nil, false
	}
	marked := joiners.Replace(name)
	for part := range strings.FieldsFuncSeq(marked, func(r rune) bool { return r <= 1 }) {
		if part = strings.TrimSpace(part); part != "" && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return parts, strings.Contains(marked, "\x00")
}

func (w wording) standsForSeveral(name string) bool {
	if name == "" {
		return false
	}
	lower := strings.ToLower(name)
	if strings.IndexByte("abeds*", lower[0]) >= 0 && wordForMany().MatchString(name) {
		return true
	}
	if slices.Contains(wordsForDays, lower) {
		return slices.ContainsFunc([]string{"mon", "monday", "fri", "friday", "sat", "saturday", "sun", "sunday"}, func(day string) bool { return w.known[day] })
	}
	parts, listed := partsOf(lower)
	if len(parts) == 1 {
		parts = strings.Fields(parts[0])
	}
	if len(parts) < 2 || source.IsRange(name) { // the readers warn of ranges of numbers
		return false
	}
	if listed {
		return slices.ContainsFunc(parts, func(part string) bool { return w.known[part] || w.joined[part] > 1 })
	}
	return !slices.ContainsFunc(parts, func(part string) bool { return !w.known[part] && !dayOrMonth().MatchString(part) })
}

var timeSpan = source.Pattern(`(?i)^\d{1,2}([:.h]\d\d)? ?([ap]m)? ?(-|–|to) ?\d{1,2}([:.h]\d\d)? ?([ap]m)?$|^\d{1,2}:\d\d$`)

// IsTime reports whether a name is a day, a month, or a time or span such as 7:00 - 11:00.
func IsTime(name string) bool {
	return dayOrMonth().MatchString(strings.ToLower(name)) || timeSpan().MatchString(name)
}
