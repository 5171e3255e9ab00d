package lists

import (
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// canonical turns 3.0, as pandas writes the numbers of a column with gaps, into 3.
func canonical(name string) string {
	if n := len(name) - 2; n > 0 && name[n] == '.' && name[n+1] == '0' && isDigits(name[:n]) {
		return name[:n]
	}
	return name
}

func isDigits(text string) bool {
	for k := range len(text) {
		if text[k]-'0' > 9 {
			return false
		}
	}
	return text != ""
}

// whole reads a count or a position.
func whole(text string) (int, bool) {
	if text = canonical(text); !isDigits(text) || len(text) > 18 {
		return 0, false
	}
	value := 0
	for k := range len(text) {
		value = 10*value + int(text[k]-'0')
	}
	return value, true
}

func isNumber(text string) bool { return isDigits(text) || !isWord(text) && source.IsNumber(text) }

// isWord is a quick test that spares most names the parsing of a number.
func isWord(text string) bool { return text == "" || text[0]|0x20-'a' < 26 }

// isAmount is source.IsAmount, but for a cell such as CAD1 or Rs2, which in a list is more likely a name.
func isAmount(text string) bool {
	return isDigits(text) || !isWord(text) && source.IsAmount(text)
}

// ascending reports whether the cells are whole numbers, each above the last.
func ascending(cells []string) bool {
	last := -1
	for _, cell := range cells {
		number, ok := whole(cell)
		if !ok || number <= last {
			return false
		}
		last = number
	}
	return true
}

// isNumbering reports whether the cells are the numbers from 0 or from 1, each once, in any order.
func isNumbering(cells []string) bool {
	seen := make([]bool, len(cells)+1)
	for _, cell := range cells {
		number, ok := whole(cell)
		if !ok || number > len(cells) || seen[number] {
			return false
		}
		seen[number] = true
	}
	return !seen[0] || !seen[len(cells)]
}

func largest(cells []string) (most int) {
	for _, cell := range cells {
		number, _ := whole(cell)
		most = max(most, number)
	}
	return most
}

func hasRepeat(cells []string) bool { return !ascending(cells) && !seq.Distinct(cells) }
