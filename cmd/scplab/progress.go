package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"scplab/internal/lab"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

const barSteps = 1000

// progress is one bar for all of a command's experiments. A nil *progress shows nothing.
type progress struct {
	display           *mpb.Progress
	bar               *mpb.Bar
	total, titleWidth int
	began             time.Time
	stopped           sync.Once

	mu       sync.Mutex
	shares   map[int64]float64
	done     float64 // the sum of the shares
	gained   float64 // the part of it that this command did
	finished int
	latest   lab.Progress
}

// startProgress follows a lab if there is a terminal to show it on.
func startProgress(out *console, l *lab.Lab, total int) *progress {
	if out.quiet || total == 0 || !term.IsTerminal(int(os.Stderr.Fd())) {
		return nil
	}
	p := &progress{total: total, began: time.Now(), shares: map[int64]float64{}}
	// The line stays short of the margin, where an echoed ^C would wrap it.
	width, _, _ := term.GetSize(int(os.Stderr.Fd()))
	p.titleWidth = min(max(width-72, 0), 32)
	p.display = mpb.New(mpb.WithOutput(os.Stderr), mpb.WithWidth(12))
	p.bar = p.display.AddBar(barSteps+1, // never reached, so that stop alone ends it
		mpb.PrependDecorators(decor.Any(func(decor.Statistics) string { return p.leftText() })),
		mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return p.rightText() })))
	l.Watch, out.notes = p.update, p
	return p
}

// Write puts a note above the bar, or on the plain terminal once the bar has gone.
func (p *progress) Write(note []byte) (int, error) {
	if n, err := p.display.Write(note); err == nil {
		return n, nil
	}
	return os.Stderr.Write(note)
}

func (p *progress) update(now lab.Progress) {
	p.mu.Lock()
	before, seen := p.shares[now.ID]
	p.shares[now.ID] = now.Done
	if p.done += now.Done - before; seen {
		p.gained += now.Done - before
	}
	if now.Done == 1 && before < 1 {
		p.finished++
	}
	// Staying with one experiment until it ends keeps the line readable.
	if seen && (now.ID == p.latest.ID || p.latest.ID == 0 || p.latest.Done == 1) {
		p.latest = now
	}
	steps := int64(barSteps * p.done / float64(p.total))
	p.mu.Unlock()
	p.bar.SetCurrent(steps)
}

func (p *progress) leftText() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return fmt.Sprintf("%d/%d %.*s", p.finished, p.total, p.titleWidth, wording.Printable(p.latest.Title))
}

func (p *progress) rightText() (line string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if e := p.latest; e.Cost != nil {
		if line = "best " + tabular.Float(*e.Cost).String(); e.Caps {
			line += " uncovered"
		}
		if e.BestKnown != nil && *e.BestKnown > 0 {
			line += fmt.Sprintf("  gap %.2f%% to best known", 100*(*e.Cost / *e.BestKnown - 1))
		}
		if e.LowerBound != nil && *e.Cost > 0 {
			line += fmt.Sprintf("  gap %.2f%% to bound", 100*(1 - *e.LowerBound / *e.Cost))
		}
	}
	if p.gained > 0 {
		left := float64(time.Since(p.began)) * (float64(p.total) - p.done) / p.gained
		line += fmt.Sprintf("  %v left", time.Duration(min(left, 1e18)).Round(time.Second))
	}
	return line
}

func (p *progress) stop() {
	if p != nil {
		p.stopped.Do(func() {
			p.bar.Abort(true)
			p.display.Wait()
		})
	}
}
