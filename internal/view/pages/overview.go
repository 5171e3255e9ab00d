package pages

import (
	"scplab/store"
)

// overview is the first page: all studies.
func (r reader) overview() (View, error) {
	ids, err := r.db.Select(r.ctx, store.Filter{})
	races := r.raceIDs(func(store.RaceState) bool { return true })
	return r.overviewOf(ids, races), err
}

func (r reader) overviewOf(ids, races []int64) View {
	running := r.runningOf(ids)
	studies := r.query("studies", ids)
	studies.layout.Chosen = []string{"study", "progress", "experiments", "done", "running", "interrupted", "planned", "failed", "failed_runs", "instances", "races"}
	studies.arguments["raced"] = jsonOf(races)
	best := r.query("instances", ids)
	best.layout.Chosen = []string{"instance", "cost", "best_known", "percent_above", "lower_bound", "gap_percent", "experiment", "study", "verification"}
	r.explainCosts(best, ids)
	return View{title: "Studies", running: len(running) > 0 || r.anyRacing(races), sections: []section{
		r.state(ids, races),
		{id: "studies", title: "Progress", table: studies, optional: true},
		{id: "running", title: "Running now", table: r.runningNow(running), optional: true},
		{id: "failures", title: "What failed", table: r.failures(ids), optional: true},
		{id: "instances", title: "Best covers", table: best, optional: true},
		r.publishedSection(ids),
		r.raceList(races),
	}}
}

// runningNow has fixed columns, since it is read while it changes.
func (r reader) runningNow(running []int64) *source {
	s := r.query("experiments", running)
	s.about = "The experiments that a process is working on."
	s.layout.Chosen = []string{"experiment", "progress", "instance", "variant", "seed", "cost", "lower_bound", "gap_percent", "seconds", "study"}
	return s
}

func (r reader) failures(ids []int64) *source {
	s := r.query("failures", ids)
	s.layout.Chosen = []string{"cause", "failed_runs", "failed", "experiment", "study"}
	s.layout.Headings = map[string]string{"failed": "Failed experiments", "experiment": "First in"}
	return s
}
