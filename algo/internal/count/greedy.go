package count

import (
	"cmp"
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/ranked"
	"scplab/algo/internal/work"
)

// Greedy completes a choice, or nil for none, to one that meets every need, and drops needless copies, the dearest first.
// It returns nil if it finds none, which can only be where rows have a Most or the needs cannot be met.
func Greedy(p *ask.Problem, start []int32, g Guide, meter *work.Meter) (choice []int32) {
	if d := newDraft(p, start, meter); d.complete(g.Y) {
		return d.choice
	}
	return nil
}

// draft is a choice that gives no row more than its Most.
type draft struct {
	p              *ask.Problem
	meter          *work.Meter
	choice, served []int32
	short          int // the rows that lack something
}

// newDraft takes as much of a choice as fits.
func newDraft(p *ask.Problem, start []int32, meter *work.Meter) *draft {
	d := &draft{p: p, meter: meter, choice: make([]int32, len(p.Cost)), served: make([]int32, p.Rows())}
	for _, need := range p.Need {
		d.short += int(min(need, 1))
	}
	for j, copies := range start {
		if copies > 0 {
			d.take(int32(j), min(copies, d.room(int32(j))))
		}
	}
	meter.CountScan(len(p.Cost) + p.Rows())
	return d
}

// room is how many more copies of a column fit.
func (d *draft) room(j int32) int32 {
	room := d.p.Copies[j] - d.choice[j]
	for _, i := range d.p.Columns.At(j) {
		room = min(room, d.p.Most[i]-d.served[i])
	}
	return room
}

// take adds copies of a column, or drops as many as no row needs.
func (d *draft) take(j, copies int32) {
	d.choice[j] += copies
	rows := d.p.Columns.At(j)
	for _, i := range rows {
		if lack := d.p.Need[i] - d.served[i]; lack > 0 && lack <= copies {
			d.short--
		}
		d.served[i] += copies
	}
	d.meter.CountLook(2 * len(rows))
}

// trust shrinks the multipliers of rows that may be overcovered, or all the relaxation's columns would tie at 0.
const trust = 0.9

// complete adds the columns of best score until every need is met, prunes, and reports whether it got so far.
// Scores rise as rows are met, so only the column on top of the heap needs a fresh one.
func (d *draft) complete(y []float64) bool {
	heap := d.offers(y)
	for d.short > 0 && len(heap) > 0 {
		j := heap[0].Column
		switch score, copies := d.score(j, y); {
		case copies == 0:
			heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
		case score > heap[0].Key:
			heap[0].Key = score
		default:
			d.take(j, copies)
			continue
		}
		heap.Sink(0)
		d.meter.CountSink()
	}
	if d.short == 0 {
		d.prune()
	}
	return d.short == 0
}

// offers returns the columns that can help as a heap.
func (d *draft) offers(y []float64) (heap ranked.Queue) {
	seen := make([]bool, len(d.choice))
	for i, need := range d.p.Need {
		if d.served[i] < need {
			columns := d.p.ByRow.At(int32(i))
			for _, j := range columns {
				seen[j] = true
			}
			d.meter.CountScan(len(columns))
		}
	}
	for j, helps := range seen {
		if helps {
			if score, copies := d.score(int32(j), y); copies > 0 {
				heap = append(heap, ranked.Entry{Key: score, Column: int32(j)})
			}
		}
	}
	heap.Arrange()
	return heap
}

// score rates a column by its reduced cost over the rows that lack something, as Caprara, Fischetti
// and Toth do. It also returns how many copies fit and would all earn that score.
func (d *draft) score(j int32, y []float64) (score float64, copies int32) {
	p, rows := d.p, d.p.Columns.At(j)
	reduced, helped, copies := p.Cost[j], 0.0, p.Copies[j]-d.choice[j]
	for _, i := range rows {
		copies = min(copies, p.Most[i]-d.served[i])
		if lack := p.Need[i] - d.served[i]; lack > 0 {
			helped, copies = helped+1, min(copies, lack)
			if y != nil && p.Most[i] > p.Need[i] {
				reduced -= trust * y[i]
			} else if y != nil {
				reduced -= y[i]
			}
		}
	}
	d.meter.CountLook(len(rows))
	if helped == 0 {
		return 0, 0
	} else if reduced < 0 {
		return reduced * helped, copies
	}
	return reduced / helped, copies
}

// prune drops needless copies, the dearest first.
func (d *draft) prune() {
	var needless []int32
	for j, copies := range d.choice {
		if copies > 0 && d.spare(int32(j)) > 0 {
			needless = append(needless, int32(j))
		}
	}
	slices.SortFunc(needless, func(a, b int32) int { return cmp.Or(cmp.Compare(d.p.Cost[b], d.p.Cost[a]), cmp.Compare(a, b)) })
	for _, j := range needless {
		d.take(j, -d.spare(j))
	}
	d.meter.CountScan(len(d.choice))
	d.meter.DropRedundant(len(needless))
}

// spare is how many copies of a column no row needs.
func (d *draft) spare(j int32) int32 {
	spare, rows := d.choice[j], d.p.Columns.At(j)
	for _, i := range rows {
		spare = min(spare, d.served[i]-d.p.Need[i])
	}
	d.meter.CountLook(len(rows))
	return spare
}
