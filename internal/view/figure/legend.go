package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	sampleWidth = 28
	// snug is the share of its room that text may fill, since a viewer of SVG may put a wider font in.
	snug = 0.88
)

// key is an entry of the legend.
type key struct {
	label string
	style style
}

// legend lies beneath the panels in as many columns as fit, so that it never hides a line.
type legend struct {
	entries []entry
	caption []string // its lines
	height  vg.Length
}

type entry struct {
	style     style
	lines     []string
	left, top vg.Length // top counts down from the top of the legend
}

func newLegend(keys []key, caption string, width vg.Length) legend {
	l := legend{caption: wrap(caption, snug*width), height: margin}
	columnWidth := vg.Length(1)
	for _, k := range keys {
		columnWidth = max(columnWidth, sampleWidth+widthOf(k.label, smallSize)+gap)
	}
	columns := max(1, int((width+gap)/columnWidth))
	rows := (len(keys) + columns - 1) / columns
	if rows > 0 {
		columnWidth = min(columnWidth/snug, (width+gap)/vg.Length((len(keys)+rows-1)/rows))
	}
	var top vg.Length
	for n, k := range keys { // down each column, which keeps a solver's variants together
		if n%rows == 0 {
			top = margin + 1
		}
		e := entry{k.style, wrap(k.label, snug*(width-sampleWidth)), margin + vg.Length(n/rows)*columnWidth, top}
		top += vg.Length(max(1, len(e.lines)) * lineHeight)
		l.entries, l.height = append(l.entries, e), max(l.height, top+margin)
	}
	if len(l.caption) > 0 {
		l.height += vg.Length(len(l.caption)*lineHeight + margin)
	}
	return l
}

func (l legend) draw(page draw.Canvas) {
	letters := textStyle(smallSize)
	for _, e := range l.entries {
		y := l.height - e.top - lineHeight/2.0
		if e.style.sample != nil {
			e.style.sample(page, vg.Point{X: e.left + sampleWidth - 8, Y: y})
		} else {
			page.StrokeLine2(e.style.line, e.left, y, e.left+sampleWidth-4, y)
			e.style.mark(page, vg.Point{X: e.left + (sampleWidth-4)/2, Y: y})
		}
		for n, line := range e.lines {
			page.FillText(letters, vg.Point{X: e.left + sampleWidth, Y: y + 1 - vg.Length(n*lineHeight)}, line)
		}
	}
	letters.Color = color.Gray{0x44}
	for n, line := range l.caption {
		page.FillText(letters, vg.Point{X: margin, Y: margin + vg.Length(len(l.caption)-n)*lineHeight - lineHeight/2.0}, line)
	}
}
