package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// inRange says of each distinct cell of the distances whether it is within the radius, the edge included.
func (t *pairTable) inRange() ([]bool, error) {
	within, err := newReach(t.options.Radius)
	if err != nil {
		return nil, err
	}
	texts, unexpected := slices.Clone(t.distance.values.List), ","
	if t.decimalComma {
		unexpected = "."
	}
	if err := source.PlainAmounts(texts, t.decimalComma, &t.notes); err != nil {
		return nil, err
	}
	near, gaps := make([]bool, len(texts)), false
	for v, text := range texts {
		near[v], err = within.compare(text)
		switch {
		case source.IsMissing(text):
			gaps = true
		case isNoDistance(text):
		case err != nil:
			return nil, t.errorAt(slices.Index(t.distance.cells, int32(v)), "the distance %s %w", source.Quote(text), err)
		case strings.Contains(text, unexpected) && source.MayBeThousands(text):
			return nil, t.errorAt(slices.Index(t.distance.cells, int32(v)), "the distance %s may have decimals or a thousands separator: "+
				"remove the separators, or give one distance a fourth decimal", source.Quote(text))
		}
	}
	t.notes.Add("a set covers the elements whose %s is at most %s", t.distance, t.options.Radius)
	if gaps {
		t.notes.Warn("a pair without a distance is read as out of range")
	}
	if t.set.sharesNames(t.element) && !t.set.isNumeric() && !t.hasOwnPair() {
		t.notes.Warn("no line gives a place's distance to itself, and each line counts one way only; add the lines that are meant")
	}
	return near, nil
}

var distanceWithUnit = source.Pattern(`^([\d.,]+) ?(km|m|mi|miles|h|min|mins|minutes)$`)

// dropUnits takes the unit off a column such as "5 km", if all its distances have the same one.
func (t *pairTable) dropUnits() error {
	if t.options.Radius == "" {
		return nil
	}
	for _, f := range t.fields {
		units := map[string]bool{}
		for _, text := range f.values.List {
			if parts := distanceWithUnit().FindStringSubmatch(text); parts != nil {
				units[parts[2]] = true
			} else if !isNoDistance(text) && text != "0" {
				units = nil
				break
			}
		}
		if len(units) > 1 {
			return fmt.Errorf("the column %s has several units: write all its distances in one", f)
		}
		for unit := range units {
			t.replace(f, f.changed(func(line int) string { return strings.TrimSpace(strings.TrimSuffix(f.at(line), unit)) }))
			t.notes.Add("the column %s is in %s, and the radius is taken to be so too", f, unit)
		}
	}
	return nil
}

func (t *pairTable) hasOwnPair() bool {
	for line := range t.lines {
		if t.set.at(line) == t.element.at(line) {
			return true
		}
	}
	return false
}
