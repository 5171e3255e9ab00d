package source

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
