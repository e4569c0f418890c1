package static

import (
	"bytes"
	"fmt"
	"image"
	"math"

	"git.sr.ht/~sbinet/gg"

	"mislab/charts/internal/figure"
	"mislab/internal/lists"
)

const maxPixels = 100e6

// rasterCanvas draws in pixels.
type rasterCanvas struct {
	context *gg.Context
	scale   float64
	lines   [][]gg.Point // the path, with its curves made of short lines
}

func rasterize(s *figure.Sheet, dpi int) (*image.RGBA, error) {
	scale := s.Zoom * float64(dpi) / 72
	width, height := math.Round(s.Width*scale), math.Round(s.Height*scale)
	if width*height > maxPixels {
		return nil, fmt.Errorf("%.0f × %.0f pixels are over the limit of 100 million: lower the resolution", width, height)
	}
	img := whiteImage(int(width), int(height))
	c := &rasterCanvas{context: gg.NewContextForRGBA(img), scale: scale}
	c.context.SetLineCapButt()
	s.Paint(painter{c, s})
	return img, nil
}

// whiteImage is many times quicker than painting every pixel.
func whiteImage(width, height int) *image.RGBA {
	return &image.RGBA{Pix: bytes.Repeat([]byte{0xFF}, 4*width*height), Stride: 4 * width, Rect: image.Rect(0, 0, width, height)}
}

func (c *rasterCanvas) MoveTo(x, y float64) {
	c.lines = append(c.lines, []gg.Point{{X: x * c.scale, Y: y * c.scale}})
}

func (c *rasterCanvas) last() *[]gg.Point { return &c.lines[len(c.lines)-1] }

func (c *rasterCanvas) LineTo(x, y float64) {
	*c.last() = append(*c.last(), gg.Point{X: x * c.scale, Y: y * c.scale})
}

func (c *rasterCanvas) CubicTo(x1, y1, x2, y2, x, y float64) {
	line, k := c.last(), c.scale
	from := (*line)[len(*line)-1]
	*line = append(*line, gg.CubicBezier(from.X, from.Y, k*x1, k*y1, k*x2, k*y2, k*x, k*y)[1:]...)
}

// ClosePath goes on to the second point, so that the first corner is joined too.
func (c *rasterCanvas) ClosePath() { *c.last() = append(*c.last(), (*c.last())[:2]...) }

func (c *rasterCanvas) trace(line []gg.Point) {
	c.context.MoveTo(line[0].X, line[0].Y)
	for _, p := range line[1:] {
		c.context.LineTo(p.X, p.Y)
	}
}

func (c *rasterCanvas) paint(fill figure.Color, opacity float64, pen figure.Pen) {
	if opacity > 0 {
		r, g, b := channels(fill)
		c.context.SetRGBA255(r, g, b, int(255*opacity))
		for _, line := range c.lines {
			c.trace(line)
		}
		c.context.Fill()
	}
	if pen.Width > 0 {
		c.stroke(pen)
	}
	c.lines = c.lines[:0]
}

func (c *rasterCanvas) stroke(pen figure.Pen) {
	c.context.SetColor(pen.Color)
	c.context.SetDash(lists.Map(pen.Dash.Pattern(), func(length float64) float64 { return length * c.scale })...)
	width := pen.Width * c.scale
	if pen == figure.GridPen || pen == figure.FramePen {
		width = max(math.Round(width), 1)
		c.snap(width)
	}
	c.context.SetLineWidth(width)
	for _, line := range c.lines {
		// A long line goes in pieces, as the time for one grows with the square of
		// its length.
		const piece = 32
		var travelled float64
		for ; len(line) > 1; line = line[min(piece, len(line)-1):] {
			part := line[:min(piece+1, len(line))]
			c.context.SetDashOffset(travelled)
			c.trace(part)
			c.context.Stroke()
			for i := range part[1:] {
				travelled += part[i].Distance(part[i+1])
			}
		}
	}
}

// snap moves the path so that lines of a width fill whole pixels. A hairline that
// lay between two would be too faint in both to be seen.
func (c *rasterCanvas) snap(width float64) {
	for _, line := range c.lines {
		for i, p := range line {
			line[i] = gg.Point{X: math.Round(p.X-width/2) + width/2, Y: math.Round(p.Y-width/2) + width/2}
		}
	}
}
