package input

import (
	"slices"
	"strings"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

const ifLists = "if each line lists a set's elements, give --input-format sets"

var (
	coordinates = look{"coordinates, which do not say what covers what", "compute the distances from sites to places, as a matrix or a line for each pair, and give that file with --radius"}
	graph       = look{"a graph, with a line for each edge", `to choose vertices next to all others, list the edges under a line "p ds VERTICES EDGES"; ` +
		"if each line is a set and an element, put the headings set,element above them; " + ifLists}
	otherNumbers = look{"a table of numbers other than 0 and 1", "if they are distances, give --radius; " + ifLists}
	numberLines  = look{"lines of numbers that can be read in several ways", ifLists + "; if it starts with the set's number, cost or size, give named-sets, cost-sets or sized-sets"}
	oneList      = look{"a single list of numbers", "if they are costs, name the file of the sets, and give this one with --costs"}
	otherTable   = look{"a table, but not one of sets and their elements", `if it has a line for each pair, head one column "set" and one "element", or give --set-column and --element-column; ` + ifLists + " or named-sets"}
	unknownText  = look{"none of the layouts that scplab reads", ifLists + " or named-sets; otherwise name its layout to see where it departs from that, or " + simplestLayout}

	coordinateHeadings = source.Pattern(`(?i)\b(lat(itude?)?\b.*\b(lon(g|gitude?)?|lng)|(lon(g|gitude?)?|lng)\b.*\blat(itude?)?|x(_?coord)?\W+y(_?coord)?)\b`)
)

// shape sums up the first lines of a file as cells.
type shape struct {
	lines int
	// sized holds if the first line of numbers is two whole ones, as the sizes of an instance are.
	sized bool
	// width is the number of cells on nearly every line, or 0 if it varies.
	width int
	// Of the cells below the first line: all, the numbers, those of them that are whole, and those that are 0 or 1.
	cells, numbers, wholes, bits int
}

func shapeOf(src *source.File, lines []string) shape {
	s, widths, delimiter, seenNumbers := shape{lines: len(lines)}, map[int]int{}, sheet.Delimiter(src), false
	for k, line := range lines {
		cells := strings.Fields(line)
		if delimiter != ' ' && strings.ContainsRune(line, delimiter) {
			cells = strings.Split(strings.TrimRight(line, string(delimiter)), string(delimiter))
		}
		var own shape
		for _, cell := range cells {
			own.count(strings.Trim(cell, ` "`))
		}
		if !seenNumbers && own.numbers == own.cells && k < source.HeadLines {
			s.sized, seenNumbers = own.wholes >= 2 && (own.cells == 2 || len(lines) == 1) && own.bits < own.cells && (k == 0 || s.numbers <= 2*k), true
		}
		if k > 0 || len(lines) == 1 {
			s.cells, s.numbers, s.wholes, s.bits = s.cells+own.cells, s.numbers+own.numbers, s.wholes+own.wholes, s.bits+own.bits
			if widths[own.cells]++; widths[own.cells]*10 >= (len(lines)-1)*9 {
				s.width = own.cells
			}
		}
	}
	return s
}

func (s *shape) count(cell string) {
	if s.cells++; !source.IsNumber(cell) {
		return
	}
	s.numbers++
	if value, ok := source.ParseWhole(cell); ok && value >= 0 {
		if s.wholes++; value <= 1 {
			s.bits++
		}
	}
}

func (s shape) numeric() bool { return s.numbers*10 >= s.cells*6 }

func (s shape) matrix() bool { return s.bits*2 >= s.cells && s.bits*10 >= s.numbers*6 && s.bits > 0 }

// look describes a file that no layout came near to reading.
func (s shape) look(lines []string) look {
	switch narrow := slices.Contains([]int{2, 3}, s.width); {
	case s.numbers > 0 && s.width <= 20 && coordinateHeadings().MatchString(lines[0]):
		return coordinates
	case s.width == 0 && s.numeric():
		return numberLines
	case s.width == 0:
		return unknownText
	case s.width > 1 && s.lines > 1 && (!s.numeric() || s.width <= 4 && s.numbers < s.cells && s.wholes > 0):
		return otherTable
	case !s.numeric():
		return unknownText
	case s.width == 1 || s.lines == 1:
		return oneList
	case narrow && s.wholes == s.cells:
		return look{graph.what + ", or whole coordinates", graph.advice}
	case narrow && (s.numbers-s.wholes)*2 > s.cells:
		return coordinates
	}
	return otherNumbers
}
