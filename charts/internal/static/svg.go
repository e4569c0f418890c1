package static

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/typeface"
	"mislab/internal/lists"
)

// SVG returns the sheet with its text as text, and the glyphs for it embedded.
func SVG(s *figure.Sheet) ([]byte, error) {
	c := &svgCanvas{used: make(map[*typeface.Font]string)}
	draw(c, s)
	var b bytes.Buffer
	fmt.Fprintf(&b, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%spt" height="%spt" viewBox="0 0 %s %s" stroke-linejoin="round" xml:space="preserve">
<title>%s</title>
<style>
text{white-space:pre;font-kerning:none}
`, short(s.Width*s.Zoom), short(s.Height*s.Zoom), short(s.Width), short(s.Height), html.EscapeString(s.Summary.String()))
	for i, font := range c.fonts {
		fmt.Fprintf(&b, "@font-face{font-family:%s;font-style:%s;src:url(data:font/ttf;base64,%s)}\n",
			font.Name, font.Style, base64.StdEncoding.EncodeToString(font.Subset(c.used[font])))
		fmt.Fprintf(&b, ".font%d{font-family:%s,%s;font-style:%s}\n", i, font.Name, s.Paper.Family.CSS, font.Style)
	}
	fmt.Fprintf(&b, "</style>\n%s</svg>\n", c.body.Bytes())
	return b.Bytes(), nil
}

type svgCanvas struct {
	body  bytes.Buffer
	path  []byte
	fonts []*typeface.Font
	used  map[*typeface.Font]string
}

func short(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

// spaced returns numbers with spaces between them.
func spaced(numbers ...float64) string { return strings.Join(lists.Map(numbers, short), " ") }

func (c *svgCanvas) add(command byte, coordinates ...float64) {
	c.path = append(append(c.path, command), spaced(coordinates...)...)
}

func (c *svgCanvas) MoveTo(x, y float64)                  { c.add('M', x, y) }
func (c *svgCanvas) LineTo(x, y float64)                  { c.add('L', x, y) }
func (c *svgCanvas) CubicTo(x1, y1, x2, y2, x, y float64) { c.add('C', x1, y1, x2, y2, x, y) }
func (c *svgCanvas) ClosePath()                           { c.add('Z') }

func (c *svgCanvas) paint(fill figure.Color, opacity float64, pen figure.Pen) {
	fmt.Fprintf(&c.body, `<path d="%s"`, c.path)
	c.path = c.path[:0]
	switch opacity {
	case 0:
		c.body.WriteString(` fill="none"`)
	case 1:
		fmt.Fprintf(&c.body, ` fill="%s"`, fill)
	default:
		fmt.Fprintf(&c.body, ` fill="%s" fill-opacity="%v"`, fill, opacity)
	}
	if pen.Width > 0 {
		fmt.Fprintf(&c.body, ` stroke="%s" stroke-width="%s"`, pen.Color, short(pen.Width))
	}
	if pen.Dash != figure.Solid {
		fmt.Fprintf(&c.body, ` stroke-dasharray="%s"`, spaced(pen.Dash.Pattern()...))
	}
	c.body.WriteString("/>\n")
}

func (c *svgCanvas) typeset(run typeface.Run, color figure.Color, x, y float64, upwards bool) {
	if !slices.Contains(c.fonts, run.Font) {
		c.fonts = append(c.fonts, run.Font)
	}
	c.used[run.Font] += run.Text
	var turn string
	if upwards {
		turn = fmt.Sprintf(` transform="rotate(-90 %s)"`, spaced(x, y))
	}
	fmt.Fprintf(&c.body, `<text x="%s" y="%s" class="font%d" font-size="%s" fill="%s"%s>%s</text>`+"\n",
		short(x), short(y), slices.Index(c.fonts, run.Font), short(run.Size), color, turn, html.EscapeString(run.Text))
}
