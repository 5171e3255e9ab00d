package pages

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/compare"
	"scplab/internal/results/tabular"
	"scplab/internal/results/traced"
	"scplab/internal/view/figure"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/store"
)

// A page draws so many instances, and so many seeds of a variant. A download has all the seeds.
const plottedInstances, plottedSeeds = 6, 30

// outcomesSQL gives what the tests rest on. The tests themselves are not SQL.
const outcomesSQL = `-- The tests compare these costs.
SELECT instance, variant, study, seed, cost FROM results
WHERE status = 'done' AND cost IS NOT NULL AND experiment IN (SELECT value FROM json_each(:experiments))
ORDER BY pool, seed;
`

// study is the experiments of one or more studies, after any filters.
type study struct {
	reader
	at        Address
	ids       []int64
	selection func() (analysis.Selection, error)
	tests     func() ([]compare.Result, error)
}

// studyOf is the view of some experiments and races. The pools are those of the experiments.
func (r reader) studyOf(at Address, names []string, ids, races []int64, pools func() ([]store.Pool, error)) View {
	s := study{reader: r, at: at, ids: ids}
	s.selection = sync.OnceValues(func() (analysis.Selection, error) {
		found, err := pools()
		if err != nil {
			return analysis.Selection{}, err
		}
		return analysis.SelectionOf(r.ctx, r.db, found)
	})
	s.tests = sync.OnceValues(s.compare)
	running := r.runningOf(ids)
	v := View{title: "All studies", running: len(running) > 0 || r.anyRacing(races), sections: []section{r.state(nil, races), r.raceList(races)}}
	if len(names) == 1 {
		v.title = "Study " + names[0]
	} else if len(names) > 1 {
		v.title = "Studies " + fault.List(names)
	}
	if len(ids) == 0 {
		v.sections = append(v.sections, r.publishedSection(nil))
		return v
	}
	notes := r.query("notes", ids)
	notes.layout.Chosen, notes.layout.Headings = []string{"note", "experiments", "experiment"}, map[string]string{"experiment": "First"}
	experiments := r.experiments(ids)
	r.explainCosts(experiments, ids)
	findings := []section{{id: "findings", title: "Findings", words: s.findings}}
	top := []section{{id: "running", title: "Running now", table: r.runningNow(running), optional: true}}
	analyses, further := s.analyses(), s.further()
	if plan, answered := s.planSections(); plan != nil {
		v.answered = answered
		top = slices.Concat(plan, onlyIf(s.repeats, findings), top)
		analyses, further = onlyIf(s.repeats, analyses), onlyIf(s.repeats, further)
	} else {
		top = slices.Concat(findings, top, s.tradeoffSections(true), []section{r.mapSection(s.latestLocated)})
	}
	v.sections = slices.Concat([]section{r.state(ids, races)}, top, analyses, []section{
		s.literatureSection(),
		{id: "notes", title: "Notes", table: notes, optional: true},
		{id: "failures", title: "What failed", table: r.failures(ids), optional: true},
		r.raceList(races),
		{id: "experiments", title: "Experiments", table: experiments},
	}, further, []section{{id: "settings", title: "Settings", table: r.query("settings", ids)}})
	return v
}

func (s study) analyses() []section {
	return []section{
		{id: "convergence", title: "Convergence", figure: s.plot(figure.Convergence), optional: s.at.query.Get("by") == "",
			choices: s.at.choice("convergence", "by", [2]string{"", "by evaluations"}, [2]string{"work", "by work"}, [2]string{"seconds", "by seconds"})},
		{id: "summary", title: "Summary", table: s.queryOf("summary", s.ids, s.selection)},
		{id: "tests", title: "Tests", table: s.testTable(), wanted: s.rivals,
			choices: s.at.choice("tests", "paired", [2]string{"", "independent seeds"}, [2]string{"yes", "paired by seed"})},
	}
}

// anyInstance reports whether the finished variants of some instance pass a test. The findings report a selection that fails.
func (s study) anyInstance(test func([]analysis.Series) bool) bool {
	selection, err := s.selection()
	return err == nil && slices.ContainsFunc(selection.ByInstance(), test)
}

// rivals reports whether there are variants to compare, and repeats whether there are those or seeds.
func (s study) rivals() bool {
	return s.anyInstance(func(variants []analysis.Series) bool { return len(variants) > 1 })
}

func (s study) repeats() bool {
	return s.anyInstance(func(variants []analysis.Series) bool { return len(variants) > 1 || len(variants[0].Done) > 1 })
}

// onlyIf adds a condition to some sections.
func onlyIf(holds func() bool, sections []section) []section {
	for k, s := range sections {
		sections[k].wanted = func() bool { return holds() && (s.wanted == nil || s.wanted()) }
	}
	return sections
}

// further has the analyses that are slower to make, if the address asks for them.
func (s study) further() []section {
	offer := section{id: "more", title: "Further analyses", choices: s.at.choice("more", "more", [2]string{"", "hide"}, [2]string{"yes", "show"})}
	if s.at.query.Get("more") == "" {
		return []section{offer}
	}
	return []section{
		offer,
		{id: "ranks", title: "Ranks", table: s.queryOf("ranks", s.ids, s.selection), wanted: s.rivals},
		{id: "box", title: "Final costs", figure: s.plot(figure.Box), wanted: s.repeats},
		{id: "diversity", title: "Diversity", figure: s.plot(figure.Trace, traced.Diversity), optional: true},
		{id: "time-to-target", title: "Time to target", figure: s.plot(figure.TimeToTarget), optional: true},
		{id: "modes", title: "Modes", table: s.queryOf("modes", s.ids, s.selection), optional: true},
		{id: "chromosomes", title: "Chromosomes", table: s.query("chromosomes", s.ids), optional: true},
		{id: "sensitivity", title: "Sensitivity", table: s.query("sensitivity", s.ids), optional: true},
	}
}

func (s study) compare() ([]compare.Result, error) {
	selection, err := s.selection()
	if err != nil {
		return nil, err
	}
	return compare.Plan{Paired: s.at.query.Get("paired") != ""}.Run(selection)
}

func (s study) testTable() *source {
	return &source{
		about: "Two-sided rank tests of the final costs, at the 5% level. A12 is the chance that a seed of A ends dearer than one of B.",
		sql:   withBinding(outcomesSQL, "experiments", s.ids),
		layout: table.Layout{
			Title: "Tests.", Fit: printout.LayoutOf("compare").Fit,
			Chosen: []string{"instance", "a", "b", "verdict", "p_holm", "a12", "difference", "difference_low", "difference_high", "test"},
		},
		read: func() (tabular.Sheet, error) {
			results, err := s.tests()
			results = slices.SortedStableFunc(slices.Values(results), func(a, b compare.Result) int { return cmp.Compare(dullness(a), dullness(b)) })
			return compare.Sheet(results, compare.AllDigits), err
		},
	}
}

// dullness puts the tests that show a difference first, and among equals those across instances.
func dullness(r compare.Result) int {
	within := min(len(r.Instance), 1)
	if r.Verdict == compare.ABetter || r.Verdict == compare.BBetter || r.Verdict == compare.Differ {
		return within
	}
	return 2 + within
}

func (s study) plot(kind figure.Kind, measures ...string) func(bool) (figure.Figure, error) {
	return func(whole bool) (f figure.Figure, err error) {
		request := figure.Request{Kind: kind, Measures: measures}
		if by := s.at.query.Get("by"); by != "" && kind != figure.Trace {
			if request.By, err = fault.OneOf("effort", by, analysis.Evaluations, analysis.Work, analysis.Seconds); err != nil {
				return f, err
			}
		}
		selection, err := s.selection()
		if err != nil {
			return f, err
		}
		all, cut := selection.ByInstance(), ""
		shown := all[:min(len(all), plottedInstances)]
		for _, group := range shown {
			for k := range group {
				if !whole && kind != figure.Box && len(group[k].Done) > plottedSeeds {
					group[k].Done, cut = group[k].Done[:plottedSeeds], fmt.Sprintf(" Only the first %d seeds of a variant are drawn; the download has all.", plottedSeeds)
				}
			}
		}
		if len(shown) < len(all) {
			cut += fmt.Sprintf(" These are the first %d of %d instances.", len(shown), len(all))
		}
		f, err = figure.Draw(s.ctx, s.db, selection, shown, request)
		f.Caption += cut
		return f, err
	}
}
