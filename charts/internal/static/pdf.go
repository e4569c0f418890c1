package static

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/typeface"
)

// PDF returns the sheet as one page with its fonts embedded.
func PDF(s *figure.Sheet) (pdf []byte, err error) {
	if s.Paper.Family.Own != nil {
		defer func() {
			if failure := recover(); failure != nil { // fpdf trusts the offsets in a font
				err = fmt.Errorf("the font file is damaged: %v", failure)
			}
		}()
	}
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: s.Width * s.Zoom, Ht: s.Height * s.Zoom}})
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	doc.TransformBegin()
	doc.TransformScaleXY(100*s.Zoom, 0, 0)
	draw(&pdfCanvas{Fpdf: doc, loaded: make(map[*typeface.Font]bool)}, s)
	doc.TransformEnd()
	var b bytes.Buffer
	err = doc.Output(&b)
	return b.Bytes(), err
}

// pdfCanvas holds a path back until it is painted, as PDF wants the colors first.
type pdfCanvas struct {
	*fpdf.Fpdf
	path   []func()
	loaded map[*typeface.Font]bool
}

func (c *pdfCanvas) MoveTo(x, y float64) { c.path = append(c.path, func() { c.Fpdf.MoveTo(x, y) }) }
func (c *pdfCanvas) LineTo(x, y float64) { c.path = append(c.path, func() { c.Fpdf.LineTo(x, y) }) }
func (c *pdfCanvas) ClosePath()          { c.path = append(c.path, c.Fpdf.ClosePath) }

func (c *pdfCanvas) CubicTo(x1, y1, x2, y2, x, y float64) {
	c.path = append(c.path, func() { c.CurveBezierCubicTo(x1, y1, x2, y2, x, y) })
}

func channels(c figure.Color) (r, g, b int) { return int(c >> 16), int(c >> 8 & 0xFF), int(c & 0xFF) }

// setOpacity leaves a figure that is all opaque free of transparency, which some
// publishers refuse.
func (c *pdfCanvas) setOpacity(opacity float64) {
	if current, _ := c.GetAlpha(); opacity != current {
		c.SetAlpha(opacity, "Normal")
	}
}

func (c *pdfCanvas) paint(fill figure.Color, opacity float64, pen figure.Pen) {
	var style string
	if opacity > 0 {
		style = "F"
		c.SetFillColor(channels(fill))
	}
	c.setOpacity(cmp.Or(opacity, 1))
	if pen.Width > 0 {
		style += "D"
		c.SetDrawColor(channels(pen.Color))
		c.SetLineWidth(pen.Width)
		c.SetDashPattern(pen.Dash.Pattern(), 0)
	}
	for _, step := range c.path {
		step()
	}
	if len(c.path) > 0 {
		c.DrawPath(style)
	}
	c.path = c.path[:0]
}

func (c *pdfCanvas) typeset(run typeface.Run, color figure.Color, x, y float64, upwards bool) {
	if !c.loaded[run.Font] {
		c.AddUTF8FontFromBytes(run.Font.Name, "", run.Font.TTF())
		c.loaded[run.Font] = true
	}
	c.setOpacity(1)
	c.SetFont(run.Font.Name, "", run.Size)
	c.SetFillColor(channels(color))
	c.SetTextColor(channels(color))
	if upwards {
		c.TransformBegin()
		defer c.TransformEnd()
		c.TransformRotate(90, x, y)
	}
	c.Text(x, y, run.Text)
}
