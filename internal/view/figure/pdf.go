package figure

import (
	"image"
	"image/color"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas mends what vgpdf does to tints, to pictures and to text beyond ASCII.
type pdfCanvas struct{ *vgpdf.Canvas }

// SetColor keeps tints light: vgpdf reads a colour as if it were not multiplied by its opacity.
func (p pdfCanvas) SetColor(c color.Color) {
	if straight, ok := c.(color.NRGBA); ok {
		c = color.RGBA(straight)
	}
	p.Canvas.SetColor(c)
}

// DrawImage hands vgpdf the picture upside down, because it draws it so.
func (p pdfCanvas) DrawImage(at vg.Rectangle, picture image.Image) {
	b := picture.Bounds()
	flipped := image.NewRGBA(b)
	for y := b.Min.Y; y < b.Max.Y; y++ {
		for x := b.Min.X; x < b.Max.X; x++ {
			flipped.Set(x, b.Min.Y+b.Max.Y-1-y, picture.At(x, y))
		}
	}
	p.Canvas.DrawImage(at, flipped)
}

// FillString writes in Windows-1252, the encoding of the font that vgpdf embeds. Other text is drawn as outlines.
func (p pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	if encoded, err := charmap.Windows1252.NewEncoder().String(text); err == nil {
		p.Canvas.FillString(face, at, encoded)
		return
	}
	for _, letter := range text {
		if path := outline(face, at, letter); len(path) > 0 {
			p.Fill(path)
		}
		at.X += face.Width(string(letter))
	}
}

func outline(face font.Face, at vg.Point, letter rune) (path vg.Path) {
	const em = 1024
	glyph, _ := face.Face.GlyphIndex(nil, letter) // on an error it is the box that stands for a missing letter
	segments, _ := face.Face.LoadGlyph(nil, glyph, fixed.I(em), nil)
	point := func(p fixed.Point26_6) vg.Point {
		return at.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / (64 * em)))
	}
	for _, s := range segments {
		switch first := point(s.Args[0]); s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(first)
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			from, to := path[len(path)-1].Pos, point(s.Args[1])
			path.CubeTo(between(from, first, 2.0/3), between(to, first, 2.0/3), to)
		default: // a TrueType font has no cubic ones
			path.Line(first)
		}
	}
	return path
}

func between(a, b vg.Point, share vg.Length) vg.Point { return a.Add(b.Sub(a).Scale(share)) }
