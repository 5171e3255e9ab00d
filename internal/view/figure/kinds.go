package figure

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/traced"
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
	Violin             Kind = "violin"
	Trace              Kind = "trace"
	TimeToTarget       Kind = "time-to-target"
	Profile            Kind = "profile"
	CriticalDifference Kind = "critical-difference"
)

const (
	maxPanels    = 24
	maxVariants  = 28   // each has a line of its own
	leastEffort  = 1e-6 // stands for an effort of 0, which a logarithmic axis cannot show
	percentLabel = "% above the best"
	pickAdvice   = "pick some with --instance, --study, --label, --solver or --mode"
)

// Request says what to draw. Its zero values stand for the defaults.
type Request struct {
	Kind Kind
	By   analysis.Effort
	// Target is the cost that time-to-target waits for: by default the best known, or else the best found.
	Target *float64
	// Percent shows the costs of a convergence, box or violin plot as percent above the best.
	Percent bool
	// Measures are the columns that a plot of traces shows.
	Measures []string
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
	// leftOut lists the variants that lack what a figure shows, by what that is.
	leftOut map[string][]string
	absent  map[[2]string]bool // the same, by instance and label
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
	d.note(d.whoIsLeftOut())
	d.note(s.At.Sentence())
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
	case Violin:
		ofInstance = d.box
		d.note("A marker is a seed, and the black stroke the median.")
	case Trace:
		if err := d.checkMeasures(ctx, instances); err != nil {
			return nil, err
		}
		if d.By, ofInstance = cmp.Or(d.By, traced.Iterations), d.oneMeasure; len(d.Measures) > 1 {
			ofInstance = d.severalMeasures
		}
		d.note("Mean of the runs, with the range from lowest to highest.")
	case TimeToTarget:
		d.By, ofInstance = cmp.Or(d.By, analysis.Seconds), d.timeToTarget
		d.note("Seeds that never got there stay in the count.")
	default:
		if d.By == "" {
			if d.By, err = d.sharedEffort(ctx, slices.Concat(instances...)); err != nil {
				return nil, err
			}
		}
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
	if len(panels) == 0 && d.leftOut != nil {
		return nil, fault.Inputf("there is nothing to plot: try another --by. %s", d.whoIsLeftOut())
	} else if len(panels) == 0 {
		return nil, fault.Inputf("these experiments have no genes to plot")
	}
	return panels, nil
}

// caveat says what is unfair about the comparison that a figure invites.
func (d *drawer) caveat(instances [][]analysis.Series) string {
	instances = slices.Clone(instances)
	for k, group := range instances {
		instances[k] = slices.DeleteFunc(slices.Clone(group), func(s analysis.Series) bool { return d.absent[[2]string{s.Instance, s.Label}] })
	}
	switch d.Kind {
	case Genes, Trace:
		return ""
	case Box, Violin:
		return analysis.Caveat(instances...)
	case Convergence:
		if d.By == traced.Iterations && len(d.labels) > 1 {
			return "An iteration may take one variant more effort than another."
		}
		return analysis.CaveatAlong(d.By, instances...)
	case Profile, CriticalDifference:
		instances = slices.DeleteFunc(instances, func(group []analysis.Series) bool { return len(group) < len(d.labels) })
	default:
	}
	return analysis.CaveatOfArrivals(d.By, instances...)
}

func (d *drawer) note(sentence string) {
	if sentence != "" && !slices.Contains(d.notes, sentence) {
		d.notes = append(d.notes, sentence)
	}
}

// leaveOut notes a series that is not drawn, for want of something.
func (d *drawer) leaveOut(s analysis.Series, want string) {
	if d.leftOut == nil {
		d.leftOut, d.absent = map[string][]string{}, map[[2]string]bool{}
	}
	if d.absent[[2]string{s.Instance, s.Label}] = true; !slices.Contains(d.leftOut[want], d.short[s.Label]) {
		d.leftOut[want] = append(d.leftOut[want], d.short[s.Label])
	}
}

func (d *drawer) whoIsLeftOut() string {
	var sentences []string
	for _, want := range slices.Sorted(maps.Keys(d.leftOut)) {
		sentences = append(sentences, "Left out for want of "+want+": "+fault.List(d.leftOut[want])+".")
	}
	return table.OneLine(strings.Join(sentences, " "))
}

func (d *drawer) key(label string) key { return key{d.short[label], d.styles[label]} }
