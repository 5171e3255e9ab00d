package figure

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/store"
)

// Kind is what a figure shows.
type Kind string

// The kinds that show experiments. The last two have one panel for all instances, and the others one or more for each.
const (
	Convergence        Kind = "convergence"
	Genes              Kind = "genes"
	Box                Kind = "box"
	TimeToTarget       Kind = "time-to-target"
	Profile            Kind = "profile"
	CriticalDifference Kind = "critical-difference"
)

const (
	maxPanels    = 24
	maxVariants  = 28   // each has a line of its own
	leastEffort  = 1e-6 // stands for an effort of 0, which a logarithmic axis cannot show
	percentLabel = "% above the best"
	pickAdvice   = "pick some with --instance, --study, --solver or --mode"
)

// Request says what to draw. Its zero values stand for the defaults.
type Request struct {
	Kind Kind
	By   analysis.Effort
	// Target is the cost that time-to-target waits for: by default the best known, or else the best found.
	Target *float64
	// Percent shows the costs of a convergence or box plot as percent above the best.
	Percent bool
	// Runs, if not 0, is about the most runs of an instance that a plot of genes reads.
	Runs int
}

type drawer struct {
	Request
	db     *store.Store
	labels []string
	short  map[string]string
	styles map[string]style
	notes  []string // sentences for the caption
}

// Draw makes a figure of some of a selection's instances. A variant has the same style in every figure of a database.
func Draw(ctx context.Context, db *store.Store, s analysis.Selection, instances [][]analysis.Series, request Request) (f Figure, err error) {
	d := drawer{Request: request, db: db, labels: s.Labels()}
	if len(d.labels) > maxVariants {
		return f, fault.Inputf("that is %d variants, and a plot takes %d: %s", len(d.labels), maxVariants, pickAdvice)
	}
	known, err := knownVariants(ctx, db)
	if err != nil {
		return f, err
	}
	var shared string
	d.short, shared = shortLabels(s.Series)
	d.styles = styles(s.Series, known)
	if f.Panels, err = d.panels(ctx, instances); err != nil {
		return f, err
	}
	d.note(shared)
	d.note(table.OneLine(s.Note()))
	d.note(table.OneLine(d.caveat(instances)))
	f.Caption = strings.Join(d.notes, " ")
	return f, nil
}

func (d *drawer) panels(ctx context.Context, instances [][]analysis.Series) (panels []*Panel, err error) {
	ofInstance := d.convergence
	switch d.Kind {
	case Profile, CriticalDifference:
		return d.across(ctx, instances)
	case Genes:
		ofInstance = d.genes
		d.note("Mean of all slots and seeds, with the range from lowest to highest. A choice shows the share of each level.")
	case Box:
		ofInstance = d.box
		d.note("Median and quartiles; a marker is a seed.")
	case TimeToTarget:
		d.By, ofInstance = cmp.Or(d.By, analysis.Seconds), d.timeToTarget
		d.note("Seeds that never got there stay in the count.")
	default:
		d.By = cmp.Or(d.By, analysis.Evaluations)
		d.note("Mean of the seeds, with the range from best to worst.")
	}
	for _, group := range instances {
		more, err := ofInstance(ctx, group)
		if err != nil {
			return nil, err
		}
		if panels = append(panels, more...); len(panels) > maxPanels && len(instances) > 1 {
			return nil, fault.Inputf("that is more than the %d panels that a plot takes: %s", maxPanels, pickAdvice)
		}
	}
	if len(panels) == 0 {
		return nil, fault.Inputf("these experiments have no genes to plot")
	}
	return panels, nil
}

// caveat says what is unfair about the comparison that a figure invites.
func (d *drawer) caveat(instances [][]analysis.Series) string {
	switch d.Kind {
	case Genes:
		return ""
	case Box:
		return analysis.Caveat(instances...)
	case Convergence:
		return analysis.CaveatAlong(d.By, instances...)
	case Profile, CriticalDifference:
		instances = slices.DeleteFunc(slices.Clone(instances), func(group []analysis.Series) bool { return len(group) < len(d.labels) })
	default:
	}
	return analysis.CaveatOfArrivals(d.By, instances...)
}

func (d *drawer) note(sentence string) {
	if sentence != "" && !slices.Contains(d.notes, sentence) {
		d.notes = append(d.notes, sentence)
	}
}

func (d *drawer) key(label string) key { return key{d.short[label], d.styles[label]} }

// bestCost is an instance's best known cost, or else the best that these series found.
func bestCost(group []analysis.Series) float64 {
	found := math.Inf(1)
	for _, s := range group {
		found = min(found, slices.Min(s.Costs()))
	}
	return *cmp.Or(group[0].BestKnown, &found)
}

// measure names an axis of costs, which under a limit are not money.
func measure(group []analysis.Series, usual string) string {
	if group[0].Caps() {
		return "weight left uncovered"
	}
	return usual
}

// costAxis returns the title of an instance's panel, and what to plot for a cost.
func (d *drawer) costAxis(group []analysis.Series) (title string, value func(cost float64) float64, err error) {
	title, best := group[0].Instance, bestCost(group)
	switch {
	case !d.Percent:
		return title, func(cost float64) float64 { return cost }, nil
	case best == 0:
		return "", nil, fault.Inputf("the best cost of %s is 0, so there is no percent above it: leave out --percent", title)
	case group[0].BestKnown == nil:
		title += ", best found " + tabular.Float(best).String()
	default:
		title += ", best known " + tabular.Float(best).String()
	}
	return title, func(cost float64) float64 { return 100 * (cost - best) / math.Abs(best) }, nil
}

// nearBest reports whether the line of the best known cost belongs on an axis. One far below the data would
// flatten them, so the title gives it instead.
func (d *drawer) nearBest(p *Panel, known *float64, value func(float64) float64, low, high float64) bool {
	if known == nil {
		return false
	}
	near := low == high || low-value(*known) <= (high-low)/2
	if !near && !d.Percent {
		p.plot.Title.Text += ", best known " + tabular.Float(*known).String()
	}
	return near
}
