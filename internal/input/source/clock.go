package source

import (
	"slices"
	"strconv"
)

var clock = Pattern(`^(\d{1,9}):([0-5]\d)(?::([0-5]\d))?$`)

// Minutes reads a time such as 0:50 or 1:02:30, which begins with its hours.
func Minutes(text string) (minutes string, ok bool) {
	if len(text) < 4 || text[len(text)-3] != ':' {
		return "", false
	}
	parts := clock().FindStringSubmatch(text)
	if parts == nil {
		return "", false
	}
	seconds := 0
	for _, part := range parts[1:] {
		n, _ := strconv.Atoi(part) // no seconds are 0
		seconds = 60*seconds + n
	}
	return strconv.FormatFloat(float64(seconds)/60, 'f', -1, 64), true
}

// AreTimes reports whether some cells are times, and the others 0 or missing.
func AreTimes(texts []string) bool {
	isTime := func(text string) bool { _, ok := Minutes(text); return ok }
	return !slices.ContainsFunc(texts, func(text string) bool { return !isTime(text) && text != "0" && !IsMissing(text) }) && slices.ContainsFunc(texts, isTime)
}

// NoteTimes says how a time was read.
func NoteTimes(texts []string, notes *Notes) {
	for _, text := range texts {
		if minutes, ok := Minutes(text); ok && minutes != "0" {
			notes.Add("a time such as %s is read as h:mm, and counts in minutes (%s), as does any --radius", text, minutes)
			return
		}
	}
}
