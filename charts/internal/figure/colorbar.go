package figure

import (
	"cmp"
	"math"

	"mislab/charts/internal/label"
)

// ColorScale turns values into colors.
type ColorScale struct {
	Label label.Text
	Range Range // values beyond it take the color of its end
	Gray  bool
}

// Shades is the number of colors in a scale.
const Shades = 48

// viridis is evenly spaced colors of that map, whose lightness rises evenly and
// is safe for color blindness.
var viridis = []Color{0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725}

// Shade returns the i-th color, from the low end.
func (c *ColorScale) Shade(i int) Color {
	ramp := viridis
	if c.Gray {
		ramp = []Color{0xF0F0F0, 0x101010}
	}
	at := float64(i) / (Shades - 1) * float64(len(ramp)-1)
	k := min(int(at), len(ramp)-2)
	return ramp[k].Mix(ramp[k+1], at-float64(k))
}

// Of returns the color of a value, which is white for NaN.
func (c *ColorScale) Of(value float64) Color {
	if math.IsNaN(value) {
		return White
	}
	share := (value - c.Range.Low) / (c.Range.High - c.Range.Low)
	return c.Shade(int(min(max(share*Shades, 0), Shades-1)))
}

// ColorBar is a color scale in its place, with the low end at the bottom.
type ColorBar struct {
	Rect
	*ColorScale
	Texts []Text
	Ticks []float64 // from the top of the sheet

	scale      Scale
	labelWidth float64 // of the ticks
	labelLines []label.Text
}

const (
	colorBarGap   = 8
	colorBarWidth = 7
	// A bar's room is reserved before its length is known, as if it were this long.
	usualBarLength = 110
)

// newColorBar takes the height of the area, or 0 if that is still to be chosen.
func (s *Sheet) newColorBar(c *ColorScale, height float64) ColorBar {
	bar := ColorBar{ColorScale: c, scale: newScale(Axis{Limits: c.Range}, nil, 0, 0)}
	bar.scale.Whole = bar.scale.Whole && c.Range.High-c.Range.Low > 2
	bar.scale.chooseTicks(s.Paper.Family, usualBarLength, false)
	bar.labelWidth = bar.scale.labelWidth(s.Paper.Family, TickSize)
	bar.labelLines = s.wrap(c.Label, TextSize, min(cmp.Or(height, usualBarLength), usualBarLength))
	return bar
}

// room returns the width that the bar takes with its labels.
func (bar ColorBar) room() float64 {
	return colorBarGap + colorBarWidth + TickGap + bar.labelWidth + spaced(textHeight(bar.labelLines, TextSize), 2)
}

// placeColorBar adds a bar beside the frames of a figure that ends at bottom, and
// returns where the figure then ends.
func (s *Sheet) placeColorBar(bar ColorBar, left float64, frames []Frame, bottom float64) float64 {
	beside := boundsOf(frames)
	length := min(beside.Height-4, 180)
	bar.Rect = Rect{left + colorBarGap, beside.Top + (beside.Height-length)/2, colorBarWidth, length}
	if length < usualBarLength {
		bar.scale.chooseTicks(s.Paper.Family, length, false)
	}
	for _, t := range bar.scale.Ticks {
		y := bar.Bottom() - bar.scale.Fraction(t.At)*length
		bar.Ticks = append(bar.Ticks, y)
		bar.Texts = append(bar.Texts, textAround(t.Lines, TickSize, bar.Right()+TickGap, y, FlushLeft))
	}
	if bar.labelLines != nil {
		half := s.width(TextSize, bar.labelLines...) / 2
		middle := max(bar.Top+length/2, min(frames[0].Heading().Top, beside.Top)+half)
		bottom = max(bottom, middle+half)
		bar.Texts = append(bar.Texts, Text{
			Lines: bar.labelLines, Size: TextSize, Color: Ink, X: bar.Right() + TickGap + bar.labelWidth + 2, Top: middle, Align: Centered, Upwards: true,
		})
	}
	s.ColorBars = append(s.ColorBars, bar)
	return bottom
}
