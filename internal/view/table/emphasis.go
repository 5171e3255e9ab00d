package table

import (
	"slices"

	"scplab/internal/results/tabular"
)

// Emphasis names the cells of a sheet that are set in bold. It sees the values before they are rounded.
type Emphasis func(sheet tabular.Sheet, bold func(row, column int))

// place is where a cell is.
type place struct{ row, column int }

// boldLowest marks the lowest of some numbers, if there are at least two to choose from.
func boldLowest(sheet tabular.Sheet, places []place, bold func(row, column int)) {
	var values []float64
	places = slices.DeleteFunc(places, func(p place) bool {
		value, ok := sheet.Rows[p.row][p.column].Number()
		if ok {
			values = append(values, value)
		}
		return !ok
	})
	if len(values) < 2 {
		return
	}
	lowest := slices.Min(values)
	for k, p := range places {
		if values[k] == lowest {
			bold(p.row, p.column)
		}
	}
}

// LowestOfGroup marks the lowest value of a column among the rows that agree in some others.
func LowestOfGroup(column string, within ...string) Emphasis {
	return func(sheet tabular.Sheet, bold func(row, column int)) {
		k := slices.Index(sheet.Columns, column)
		if k < 0 {
			return
		}
		groups := map[string][]place{}
		for r, row := range sheet.Rows {
			key := ""
			for j, name := range sheet.Columns {
				if slices.Contains(within, name) {
					key += row[j].String() + "\x00"
				}
			}
			groups[key] = append(groups[key], place{r, k})
		}
		for _, places := range groups {
			boldLowest(sheet, places, bold)
		}
	}
}

// LowestOfRow marks the lowest value of each row among some columns.
func LowestOfRow(columns ...string) Emphasis {
	return LowestAmong(func(column string) bool { return slices.Contains(columns, column) })
}

// LowestAmong is LowestOfRow for columns that are not known beforehand.
func LowestAmong(competes func(column string) bool) Emphasis {
	return func(sheet tabular.Sheet, bold func(row, column int)) {
		for r := range sheet.Rows {
			var places []place
			for k, name := range sheet.Columns {
				if competes(name) {
					places = append(places, place{r, k})
				}
			}
			boldLowest(sheet, places, bold)
		}
	}
}

// Where marks a column in the rows that have a text in another.
func Where(column, other, text string) Emphasis {
	return func(sheet tabular.Sheet, bold func(row, column int)) {
		k, j := slices.Index(sheet.Columns, column), slices.Index(sheet.Columns, other)
		for r, row := range sheet.Rows {
			if k >= 0 && j >= 0 && row[j].String() == text {
				bold(r, k)
			}
		}
	}
}
