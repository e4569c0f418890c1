// Package static draws a figure as SVG, PDF, PNG or TIFF.
package static

import (
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/typeface"
	"mislab/internal/lists"
)

// canvas is what a format must be able to do. It builds a path, and then paints
// and forgets it. Lengths are the sheet's, and y runs downwards.
type canvas interface {
	typeface.Tracer
	ClosePath()
	paint(fill figure.Color, opacity float64, pen figure.Pen)
}

// typesetter is a canvas that can hold text as text.
type typesetter interface {
	typeset(run typeface.Run, c figure.Color, x, y float64, upwards bool)
}

// painter is a [figure.Painter] on a canvas.
type painter struct {
	canvas
	sheet *figure.Sheet
}

func draw(c canvas, s *figure.Sheet) {
	p := painter{c, s}
	p.Fill(figure.White, 1, figure.Rect{Width: s.Width, Height: s.Height}.Corners())
	s.Paint(p)
}

func (p painter) trace(line []figure.XY) {
	p.MoveTo(line[0].X, line[0].Y)
	for _, at := range line[1:] {
		p.LineTo(at.X, at.Y)
	}
}

func (p painter) Fill(c figure.Color, opacity float64, corners []figure.XY) {
	p.trace(corners)
	p.ClosePath()
	p.paint(c, opacity, figure.Pen{})
}

func (p painter) Stroke(pen figure.Pen, lines ...[]figure.XY) {
	if pen.Width == 0 || len(lines) == 0 {
		return
	}
	for _, line := range lines {
		p.trace(line)
	}
	p.paint(0, 0, pen)
}

func (p painter) Mark(m figure.Mark, at figure.XY) {
	if m.Marker == figure.Circle {
		p.circle(at.X, at.Y, m.Radius)
	} else {
		p.trace(lists.Map(m.Marker.Outline(), func(corner figure.XY) figure.XY {
			return figure.XY{X: at.X + m.Radius*corner.X, Y: at.Y - m.Radius*corner.Y}
		}))
	}
	p.ClosePath()
	p.paint(m.Fill, m.Opacity, m.Rim)
}

// circle traces four Bézier arcs, which every canvas draws alike.
func (p painter) circle(x, y, r float64) {
	const handle = 0.5523
	p.MoveTo(x+r, y)
	dx, dy := r, 0.0
	for range 4 {
		nx, ny := -dy, dx
		p.CubicTo(x+dx+handle*nx, y+dy+handle*ny, x+nx+handle*dx, y+ny+handle*dy, x+nx, y+ny)
		dx, dy = nx, ny
	}
}

func (p painter) Write(t figure.Text) {
	setter, holdsText := p.canvas.(typesetter)
	for i, line := range t.Lines {
		runs, width := p.sheet.Paper.Family.Set(line, t.Size)
		place := func(along, below float64) (x, y float64) { return t.Place(along-t.Align*width, below+t.Baseline(i)) }
		for _, run := range runs {
			if holdsText && embeddable(run) {
				x, y := place(run.X, -run.Rise)
				setter.typeset(run, t.Color, x, y, t.Upwards)
			} else if strings.TrimSpace(run.Text) != "" {
				run.Trace(p, place)
				p.paint(t.Color, 1, figure.Pen{})
			}
		}
	}
}

func embeddable(run typeface.Run) bool {
	return run.Font.Embeddable && !run.IsAccent && !strings.ContainsFunc(run.Text, func(r rune) bool { return r > typeface.MaxEmbedded })
}
