package lists

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

// canonical turns 3.0, as pandas writes the numbers of a column with gaps, into 3.
func canonical(name string) string {
	if digits, ok := strings.CutSuffix(name, ".0"); ok && isDigits(digits) {
		return digits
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
	value, err := strconv.Atoi(text)
	return value, err == nil
}

func isNumber(text string) bool { return isDigits(text) || source.IsNumber(text) }

// isAmount reports whether text is a number, perhaps with a currency sign.
func isAmount(text string) bool { return isNumber(strings.Trim(text, "$€£¥ ")) }

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}
