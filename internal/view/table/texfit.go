package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// How columns share the width of a page. Lengths are in TeX's points.
const (
	// textWidth is a little less than the 160 mm that margins of 25 mm leave of A4, which an article of two columns has too.
	textWidth = 452.0
	// columnWidth is a little less than one of those two columns.
	columnWidth = 220.0
	// columnGap is the least space between two columns.
	columnGap = 8.0
	// longestHeadingWord is the most that a word of a heading may widen its column to.
	longestHeadingWord = 70.0
	// A column widens, up to the share widestLeast of the page, so that no cell need wrap to more than mostLines.
	mostLines, widestLeast = 8, 0.45
	boldFactor             = 1.15
)

// face is a size of type.
type face struct {
	size, leading int
	// em is the length of an em of ems(). Smaller sizes of Computer Modern are wider for their height.
	em float64
	// narrowest is how far a column of text may be squeezed by wrapping.
	narrowest float64
	// page is the width that the table may take.
	page float64
}

// faces are tried in order. A table that fits in none is split, in the last.
func faces(page float64) []face {
	return []face{{10, 12, 10, page, page}, {9, 11, 9.26, 100, page}, {8, 10, 8.51, 56, page}}
}

// fitted is a column with its widths: the least that it can take, that of its longest entry, and what it has been given.
type fitted struct {
	Column
	least, natural, width float64
}

func (f face) measure(c Column) fitted {
	m := fitted{Column: c}
	for _, e := range c.Entries {
		width := f.em * ems(e.Text)
		if c.Numeric && strings.HasPrefix(e.Text, "-") {
			width += f.em * (asciiWidth('+') - asciiWidth('-')) // it is set as a minus
		}
		if e.Bold {
			width *= boldFactor
		}
		m.natural = max(m.natural, width)
	}
	if m.least = m.natural; !c.Numeric {
		m.least = min(m.natural, f.narrowest)
	}
	for _, word := range texWords(c.Heading) {
		m.least = max(m.least, min(f.em*ems(word), longestHeadingWord))
	}
	m.least = max(m.least, min(max(m.natural, f.em*ems(c.Heading))/mostLines, widestLeast*f.page))
	m.least++ // widths are printed in whole points
	m.width = m.least
	return m
}

func span(columns []fitted) float64 {
	total := -columnGap
	for _, c := range columns {
		total += c.width + columnGap
	}
	return total
}

// groups splits columns into those that share a heading, and single ones.
func groups[C interface{ group() string }](columns []C) (all [][]C) {
	start := 0
	for k, c := range columns {
		if k+1 == len(columns) || c.group() == "" || columns[k+1].group() != c.group() {
			all, start = append(all, columns[start:k+1]), k+1
		}
	}
	return all
}

func (c Column) group() string { return c.Group }

// stretch widens the columns of a group evenly, in whole points, until they span a text.
func stretch(group []fitted, text float64) {
	if group[0].Group == "" {
		return
	}
	lack := max(0, text+1-span(group))
	for k := range group {
		group[k].width = math.Ceil(group[k].width + lack/float64(len(group)))
	}
}

// measureAll also makes each group as wide as the words of its heading.
func (f face) measureAll(columns []Column) (all []fitted) {
	for _, c := range columns {
		all = append(all, f.measure(c))
	}
	for _, group := range groups(all) {
		for _, word := range texWords(group[0].Group) {
			stretch(group, min(f.em*ems(word), longestHeadingWord))
		}
	}
	return all
}

// fit chooses the largest type in which the columns fit side by side, and which is short enough.
// Otherwise it takes the smallest, and splits the columns into parts that fit, if possible between groups.
func fit(columns []Column, faces []face, short func(face, []fitted) bool) (f face, parts [][]fitted) {
	var all []fitted
	page := faces[0].page
	for _, f = range faces {
		if all = f.measureAll(columns); span(all) <= page && short(f, f.widen(all)) {
			break
		}
	}
	if span(all) <= page {
		return f, [][]fitted{all}
	}
	key, rest := f.key(all)
	parts = [][]fitted{slices.Clone(key)}
	for _, group := range groups(rest) {
		together := len(group)
		if span(key)+columnGap+span(group) > page {
			together = 1
		}
		for next := range slices.Chunk(group, together) {
			if last := parts[len(parts)-1]; len(last) > len(key) && span(last)+columnGap+span(next) > page {
				parts = append(parts, slices.Clone(key))
			}
			parts[len(parts)-1] = append(parts[len(parts)-1], next...)
		}
	}
	for _, part := range parts {
		f.widen(part)
	}
	return f, parts
}

// key is what every part of a split table repeats: the first columns, if those that tell the rows apart take at most
// half the width, and otherwise a number for each row.
func (f face) key(columns []fitted) (key, rest []fitted) {
	rows := make([]string, len(columns[0].Entries))
	for k := 0; k < len(columns) && span(columns[:k+1]) <= f.page/2; k++ {
		for r, e := range columns[k].Entries {
			rows[r] += "\x00" + e.Text
		}
		if len(slices.Compact(slices.Sorted(slices.Values(rows)))) == len(rows) {
			return columns[:k+1], columns[k+1:]
		}
	}
	numbers := Column{Heading: "Row", Numeric: true}
	for r := range rows {
		numbers.Entries = append(numbers.Entries, Entry{Text: strconv.Itoa(r + 1)})
	}
	return []fitted{f.measure(numbers)}, columns
}

// widen hands out the spare width evenly: first to entries that would wrap, and then to headings.
func (f face) widen(columns []fitted) []fitted {
	const twoLines = 0.6 // of a heading's length
	for _, wanted := range []func(fitted) float64{
		func(c fitted) float64 { return c.natural },
		func(c fitted) float64 { return f.em * ems(c.Heading) * twoLines },
	} {
		for grown := true; grown; {
			grown = false
			for k, c := range columns {
				if c.width < wanted(c)+1 && span(columns)+1 <= f.page {
					columns[k].width, grown = c.width+1, true
				}
			}
		}
	}
	unwrapped := slices.Clone(columns)
	for k, c := range unwrapped {
		unwrapped[k].width = max(c.width, f.em*ems(c.Heading)+1)
	}
	for _, group := range groups(unwrapped) {
		stretch(group, f.em*ems(group[0].Group))
	}
	if span(unwrapped) <= f.page {
		copy(columns, unwrapped)
	}
	return columns
}

// widestGap is the space between columns that all parts have room for, up to LaTeX's usual 12 points.
func (f face) widestGap(parts [][]fitted) float64 {
	extra := 4.0
	for _, part := range parts {
		extra = min(extra, math.Floor((f.page-span(part))/float64(len(part))))
	}
	return columnGap + extra
}
