package pages

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/url"
	"slices"

	"scplab/internal/fault"
	"scplab/store"
)

// WriteReport saves the views of what some criteria have picked as one file: its study, the overview, its races,
// and the experiments that hold the best covers of the first few instances.
func (s Site) WriteReport(ctx context.Context, w io.Writer, db *store.Store, picked store.Selection, criteria []Criterion) error {
	r, err := s.reader(ctx, db)
	if err != nil {
		return err
	}
	if len(picked.Experiments)+len(picked.Races) == 0 {
		if published, err := db.Published(ctx); err != nil || len(published) == 0 {
			return cmp.Or(err, fault.Inputf("%s has no experiments yet: start some with `scplab run`", s.Database))
		}
	}
	f := file{anchors: map[string]string{}}
	if err := r.addStudy(&f, picked, criteria); err != nil {
		return err
	}
	best, err := r.query("instances", picked.Experiments).read()
	if err != nil {
		return err
	}
	for _, row := range best.Rows[:min(len(best.Rows), plottedInstances)] {
		id, answered := whole(best.Cell(row, "experiment")), f.views[0].answered
		told := answered != nil && answered.Instance == best.Cell(row, "instance").String()
		if told { // of equally good covers, the report keeps to one
			id = answered.ID
		}
		v, err := r.experiment(id)
		if told {
			v.drop("question", "answer", "map", "cover", "uncovered") // the study has them
		}
		if f.add(v, "experiment", fmt.Sprint(id)); err != nil {
			return err
		}
	}
	for _, id := range picked.Races {
		v, err := r.race(id)
		if f.add(v, "race", fmt.Sprint(id)); err != nil {
			return err
		}
	}
	articles := make([]article, len(f.views))
	for k, v := range f.views {
		if articles[k], err = v.read(true); err != nil {
			return err
		}
	}
	return s.write(w, true, articles...)
}

// drop takes sections out of a view.
func (v *View) drop(ids ...string) {
	v.sections = slices.DeleteFunc(v.sections, func(s section) bool { return slices.Contains(ids, s.id) })
}

// file is the views of a report.
type file struct {
	views   []View
	anchors map[string]string
}

// add appends a view. In the report's tables, a cell with one of the values in that column then links to it.
func (f *file) add(v View, column string, values ...string) {
	v.prefix, v.anchors = fmt.Sprint("v", len(f.views)+1, "-"), f.anchors
	for _, value := range values {
		f.anchors[target(column, value)] = "#" + v.prefix + "top"
	}
	f.views = append(f.views, v)
}

// addStudy adds the page of the studies and the overview.
func (r reader) addStudy(f *file, picked store.Selection, criteria []Criterion) error {
	ids := picked.Experiments
	studies, err := r.query("studies", ids).read()
	if err != nil {
		return err
	}
	choices, err := r.query("choices", nil).read()
	if err != nil {
		return err
	}
	names := slices.Sorted(slices.Values(studies.Distinct("study")))
	for _, race := range r.races {
		if slices.Contains(picked.Races, race.ID) && !slices.Contains(names, race.Study) {
			names = append(names, race.Study)
		}
	}
	everything := Address{studyPath, url.Values{"more": {"yes"}}}
	study := r.studyOf(everything, names, ids, picked.Races, func() ([]store.Pool, error) { return r.db.Pools(r.ctx, ids) })
	// Its title names the studies already.
	study.narrow(slices.DeleteFunc(slices.Clone(criteria), func(c Criterion) bool { return c.Name == "study" }), len(ids), experimentsIn(ofStudies(choices, names)))
	f.add(study, "study", names...)
	if len(ids) > 0 {
		overview := r.overviewOf(ids, nil)
		overview.drop("state", "running", "failures") // the study has them
		overview.narrow(criteria, len(ids), experimentsIn(choices))
		f.add(overview, "")
	}
	return nil
}
