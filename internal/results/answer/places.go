package answer

import (
	"context"
	"errors"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/results/scan"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// Located is an answer that has its instance, and the coordinates that this was made from.
type Located struct {
	Answer
	*store.Places
}

// ErrNoCoordinates refuses a map.
var ErrNoCoordinates = fault.Inputf("no answer here has coordinates: they come from a file of points, with latitude and longitude or x and y, that is read with --radius")

// WithPlaces returns, for each instance that some experiments read from coordinates, the one with the best cover. They are in order of id.
func WithPlaces(ctx context.Context, db *store.Store, ids []int64) ([]store.Experiment, error) {
	best, err := scan.Column[int64](ctx, db, `
		SELECT experiment FROM (
			SELECT experiment, row_number() OVER (PARTITION BY e.instance_id ORDER BY b.cost, experiment) AS place
			FROM sources s
			CROSS JOIN experiments e ON e.instance_id = s.instance_id AND e.source_id = s.id
			CROSS JOIN best_covers b ON experiment = e.id
			WHERE places_hash IS NOT NULL AND experiment IN (SELECT value FROM json_each(:experiments))
		) WHERE place = 1 ORDER BY experiment`, store.ExperimentsParameter(ids))
	if err != nil || len(best) == 0 {
		return nil, err
	}
	return db.Experiments(ctx, best)
}

// Locate adds what the database holds of those to an answer that has its source.
func Locate(ctx context.Context, db *store.Store, a Answer) (Located, error) {
	places, err := db.Places(ctx, a.Source)
	if err == nil && places == nil {
		return Located{}, ErrNoCoordinates
	} else if err == nil && a.Instance == nil {
		a.Instance, err = db.Instance(ctx, a.Experiment.InstanceHash)
	}
	if errors.Is(err, store.ErrNoMatrix) {
		err = fault.Inputf("this database was copied without matrices, and so lacks the coordinates of %s: repeat the command that first read it", a.Experiment.Instance)
	}
	return Located{a, places}, err
}

// Features has a row for each element and then for each set, which begins with its position.
// A cell that is only for the other role is empty.
func (l Located) Features() tabular.Table {
	columns := []string{
		"x", "y", "role", "name", "covered", "covered_by", "need", "short", "weight",
		"chosen", "copies", "cost", "radius", "covers", "required", "forbidden",
	}
	if l.Globe {
		columns[0], columns[1], columns[slices.Index(columns, "radius")] = "longitude", "latitude", "radius_m"
	}
	ofSets := slices.Index(columns, "chosen")
	return tabular.Table{Columns: columns, Rows: func(yield func([]tabular.Cell, error) bool) {
		row := make([]tabular.Cell, len(columns))
		// Names are text even where they are numbers, since a GIS gives a property one type.
		emit := func(at [2]float64, role, name string, from int, cells ...tabular.Cell) bool {
			clear(row)
			row[0], row[1], row[2], row[3] = tabular.Float(at[0]), tabular.Float(at[1]), tabular.Text(role), tabular.Text(name)
			copy(row[from:], cells)
			return yield(row, nil)
		}
		s, serving, served := l.Source, l.serving(), l.Instance.Served(l.Cover)
		for i := range l.elements() {
			var names []tabular.Cell
			for _, j := range serving.At(i) {
				names = append(names, tabular.Text(l.Set(j).String()))
			}
			need := l.Instance.Need(i)
			if !emit(l.Elements[i], "element", wording.Name(s.RowNames, s.FirstNumber, i), 4, tabular.Bool(served[i] >= need), tabular.List(names),
				tabular.Int(need), tabular.Int(max(0, need-served[i])), tabular.Float(l.Weight(i))) {
				return
			}
		}
		for k, at := range l.LeftOut {
			if !emit(at, "element", s.LeftOut[k], 4, tabular.Bool(false), tabular.List(nil)) {
				return
			}
		}
		copies := make([]int, len(l.Sets))
		for _, j := range l.Cover {
			copies[j]++
		}
		for j := range int32(len(l.Sets)) {
			has := func(sets []int32) bool { _, found := slices.BinarySearch(sets, j); return found }
			var cost, covers tabular.Cell
			if !has(s.TooDear) && !has(s.Forbidden) { // the instance has lost theirs
				count, _ := slices.BinarySearch(l.Instance.Column(j), l.elements())
				cost, covers = l.SetCost(j), tabular.Int(count)
			}
			if !emit(l.Sets[j], "site", l.Set(j).String(), ofSets, tabular.Bool(copies[j] > 0), tabular.Int(copies[j]), cost, tabular.Float(l.Radius(j)), covers,
				tabular.Bool(has(s.Required)), tabular.Bool(has(s.Forbidden))) {
				return
			}
		}
	}}
}

// Weight is what a unit of an element's need is worth.
func (l Located) Weight(i int32) float64 { return l.weights().Value(l.Instance.Weight(i)) }
