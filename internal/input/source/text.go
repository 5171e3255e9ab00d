package source

import (
	"strings"
	"unicode"
)

// HasLetter reports whether a text has a letter of any script.
func HasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// HasDigit reports whether a text has one of the Digits.
func HasDigit(text string) bool { return strings.ContainsAny(text, Digits) }

// IsNull recognises an empty cell, and how databases write a missing value.
func IsNull(cell string) bool { return cell == "" || cell == "NULL" || cell == `\N` }

// IsMissing also recognises how R, pandas and people write that there is no value. Those words may also be names.
func IsMissing(cell string) bool {
	switch cell {
	case "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "None", "none", "null", "-", "–", "—":
		return true
	}
	return IsNull(cell)
}
