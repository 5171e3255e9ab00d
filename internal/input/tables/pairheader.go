package tables

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

const (
	// maxFields is the width of the widest table of pairs.
	maxFields = 100
	// sampleBytes is how much of a file decides whether it is a table of pairs, and where that starts.
	sampleBytes = 1 << 16
)

// tableTop says where a table starts.
type tableTop struct {
	line     int      // of the headings, or else of the first pair
	headings []string // all empty if the table has none
	headed   bool
	known    bool // the headings name the sets and the elements, or are those that the flags give
	doubtful bool // the headings might be a pair
	titled   bool // other lines stand above
	listFrom int  // if not 0, the columns from this one on hold one list
}

// sampleOf is a file's first whole lines: at least HeadLines of them, however long they are.
func sampleOf(src *source.File) *source.File {
	head := *src
	lines, end := 0, 0
	for line := range strings.Lines(src.Text) {
		if lines++; lines > source.HeadLines && end+len(line) > sampleBytes {
			break
		}
		end += len(line)
	}
	head.Text = src.Text[:end]
	return &head
}

// findTop finds a table's headings, or its first line if it has none.
func findTop(src *source.File) (top tableTop, ok bool) {
	var records [][]string
	var lines, widths []int
	for r, err := range sheet.Records(sampleOf(src)) {
		if err != nil {
			break
		}
		cells := slices.Clone(r.Cells[:r.Used()])
		if len(records) < source.HeadLines && namesColumns(cells, src.Options) {
			return tableTop{line: r.Line, headings: cells, headed: true, known: true}, true
		}
		cells = rejoinBrackets(cells, 0, ",")
		records, lines, widths = append(records, cells), append(lines, r.Line), append(widths, len(cells))
	}
	if len(records) == 0 {
		return top, false
	}
	if from := listStart(records); from > 0 && src.Radius == "" && !src.Transpose {
		return tableTop{line: lines[0], headings: records[0], headed: true, listFrom: from}, true
	}
	width := slices.Sorted(slices.Values(widths))[len(widths)/2]
	first := slices.IndexFunc(records, func(cells []string) bool {
		return len(cells) >= max(2, width) || len(cells) >= 2 && endsInList(cells)
	})
	if first < 0 || first >= source.HeadLines || widths[first] > maxFields {
		return top, false
	}
	top = tableTop{line: lines[first], headings: records[first], titled: first > 0}
	if top.headed, top.doubtful = areHeadings(records[first], records[first+1:]); top.doubtful && byNumber(src.SetColumn) && byNumber(src.ElementColumn) {
		top.headed, top.doubtful = false, false
	}
	if !top.headed {
		top.headings = make([]string, len(top.headings))
	}
	return top, true
}

func byNumber(flag string) bool {
	_, err := strconv.Atoi(flag)
	return err == nil
}

// namesColumns reports whether a line has the headings of both the sets and the elements, or one that a flag gives.
func namesColumns(cells []string, options source.Options) bool {
	if len(cells) < 2 || len(cells) > maxFields {
		return false
	}
	var set, element bool
	for _, cell := range cells {
		for _, flag := range []string{options.SetColumn, options.ElementColumn} {
			if flag != "" && !byNumber(flag) && sameHeading(cell, flag) {
				return true
			}
		}
		if cell != "" && cell[0] > '9' || strings.HasPrefix(cell, "#") {
			r := roleOf(cell)
			set, element = set || r == setRole, element || r == elementRole
		}
	}
	return set && element
}

// endsInList reports whether the last heading may stand over all the remaining cells of a line.
func endsInList(headings []string) bool {
	last := headings[len(headings)-1]
	return isPlural(last) && leaning(last) != 0
}

// areHeadings reports whether a line differs from those below as headings do. With nothing but names
// below, the only sign is that none of its cells comes again, which leaves a doubt.
func areHeadings(cells []string, below [][]string) (headed, doubtful bool) {
	hasDigit := func(text string) bool { return strings.ContainsAny(text, source.Digits) }
	for k, cell := range cells {
		if cell == "" {
			continue
		}
		if !strings.ContainsFunc(cell, unicode.IsLetter) && cell != "#" || source.IsAmount(cell) {
			return false, false
		}
		unlike, kin := 0, 0
		for _, line := range below {
			switch {
			case k >= len(line):
			case line[k] == cell && !slices.Equal(line, cells):
				return false, false
			case hasDigit(cell) && strings.TrimRight(cell, source.Digits) == strings.TrimRight(line[k], source.Digits):
				kin++
			case source.IsAmount(line[k]) || isBracketed(line[k]) && !isBracketed(cell) || hasDigit(line[k]) && !hasDigit(cell):
				unlike++
			}
		}
		if 2*kin > len(below) || isBracketed(cell) {
			return false, false
		}
		headed = headed || 2*unlike > len(below) || !hasDigit(cell) && (leaning(cell) != 0 || hints(cell, costRole))
	}
	return true, !headed
}

// IsPairs reports whether a file is a table with a line for each pair, or with a column of lists.
func IsPairs(src *source.File) bool {
	if src.SetColumn != "" && src.ElementColumn != "" || src.DistanceColumn != "" {
		return true
	}
	if !strings.ContainsFunc(src.Text[:min(len(src.Text), 1<<14)], unicode.IsLetter) {
		return false
	}
	top, ok := findTop(src)
	if !ok || top.listFrom > 0 || top.known && src.SetColumn == "" && src.ElementColumn == "" {
		return ok
	}
	if start := strings.TrimSpace(src.Text)[0]; start == '{' || start == '[' || src.Transpose {
		return false
	}
	t, err := readFields(sampleOf(src), top)
	return err == nil && t.looksLikePairs(sheet.Delimiter(src) == ' ')
}

// looksLikePairs tells a table with unknown headings, or none, from a matrix and from a list of sets,
// both of which name each line differently.
func (t *fieldTable) looksLikePairs(spaced bool) bool {
	names := fieldsWhere(t.fields, func(f *field) bool {
		return !f.isMarks() || leaning(f.heading) != 0 && len(t.fields) <= 3 && t.fields[0].repeats()
	})
	if len(names) > 2 && t.headed && names[0].isIndex() && !t.namedByIndex() {
		names = names[1:]
	}
	if len(names) < 2 || len(t.lines) < 2 || t.titled && !t.headed {
		return false
	}
	texts := fieldsWhere(names, func(f *field) bool { return !f.isNumeric() })
	hinted := slices.ContainsFunc(names, func(f *field) bool { return leaning(f.heading) != 0 })
	switch a, b := names[0], names[1]; {
	case spaced && !hinted && (len(texts) == 0 || !a.repeats()):
		return false
	case !a.repeats() && slices.ContainsFunc(names[1:], (*field).holdsLists):
		return t.headed || len(t.fields) <= 3 && !strings.ContainsAny(a.at(0), ":=")
	case !t.headed || t.doubtful:
		return len(texts) > 0 && len(texts) <= 2 && len(t.fields) <= 3 && a.repeats() && !a.sharesNames(b) && t.fields[0] == a && t.fields[1] == b &&
			(len(t.fields) == 2 || t.fields[2].isNumeric())
	case len(texts) >= 2:
		return len(fieldsWhere(texts, (*field).repeats)) >= 2 && len(names)+2 >= len(t.fields) && (a.repeats() || hinted && !texts[len(texts)-1].sharesNames(texts[len(texts)-2])) ||
			a.repeats() || len(texts) == 2 && leaning(texts[0].heading)*leaning(texts[1].heading) < 0
	case len(texts) == 1:
		return texts[0].repeats() && len(t.fields) <= 6
	default:
		distances := slices.ContainsFunc(names, func(f *field) bool { return hints(f.heading, distanceRole) }) ||
			t.options.Radius != "" && tripEnd().MatchString(a.heading) && tripEnd().MatchString(b.heading)
		return a.repeats() && len(t.fields) <= len(names)+1 && (len(names) <= 3 && t.options.Radius == "" || distances || leaning(a.heading)*leaning(b.heading) < 0)
	}
}

// namedByIndex reports whether the lines have lists, and nothing but their numbers to name them.
func (t *fieldTable) namedByIndex() bool {
	others := fieldsWhere(t.fields[1:], func(f *field) bool { return !f.isNumeric() || leaning(f.heading) != 0 })
	return len(others) == 1 && others[0].holdsLists()
}
