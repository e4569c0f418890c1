package figure

import (
	"fmt"
	"image/color"
	"math"
)

// Color is 0xRRGGBB.
type Color uint32

// The palette of Okabe and Ito, which is safe for color blindness, and neutrals.
const (
	Blue       Color = 0x0072B2
	Orange     Color = 0xE69F00
	Green      Color = 0x009E73
	Vermilion  Color = 0xD55E00
	Sky        Color = 0x56B4E9
	Purple     Color = 0xCC79A7
	Ink        Color = 0x222222
	Gray       Color = 0x888888
	White      Color = 0xFFFFFF
	GridColor  Color = 0xE4E4E4
	EdgeColor  Color = 0xA8A8A8
	NoteColor  Color = 0x555555
	FrameColor Color = 0x666666
)

// RGBA implements [color.Color].
func (c Color) RGBA() (r, g, b, a uint32) {
	return color.RGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 0xFF}.RGBA()
}

// String returns the color for CSS.
func (c Color) String() string { return fmt.Sprintf("#%06x", uint32(c)) }

// Gray returns the gray that is as light as c.
func (c Color) Gray() Color { return Color(color.GrayModel.Convert(c).(color.Gray).Y) * 0x010101 }

// Contrast returns the color of text that can be read on c.
func (c Color) Contrast() Color {
	if c.Gray() < 0x878787 {
		return White
	}
	return Ink
}

// Mix returns c with a share of another color.
func (c Color) Mix(other Color, share float64) (mixed Color) {
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xFF), float64(other>>shift&0xFF)
		mixed |= Color(math.Round(from+float64(share*(to-from)))) << shift
	}
	return mixed
}

// Style tells series apart, in color and in gray.
type Style struct {
	Color    Color
	Marker   Marker
	Dash     Dash
	Pale     float64 // the share of white in a bar or box
	Hollow   bool
	Halo     bool // a large, unfilled marker, which surrounds another at its place
	Unmarked bool // a line has markers only at points that stand alone
}

// Dash is the pattern of a line.
type Dash int

// The patterns.
const (
	Solid Dash = iota
	Dashed
	Dotted
	DashDot
	Dashes = iota // their number
)

// Pattern returns the lengths that are drawn and skipped in turn.
func (d Dash) Pattern() []float64 {
	return [...][]float64{Dashed: {3, 2}, Dotted: {1, 1.4}, DashDot: {4.5, 1.5, 1, 1.5}}[d]
}

// Pen is how a line is drawn. One of no width draws nothing.
type Pen struct {
	Color Color
	Width float64
	Dash  Dash
}

// The pens that belong to no series.
var (
	FramePen = Pen{Color: FrameColor, Width: 0.5}
	GridPen  = Pen{Color: GridColor, Width: 0.4}
	RulePen  = Pen{Color: NoteColor, Width: 0.6, Dash: Dashed}
)

// AreaOpacity is that of bands and bins, which must show those behind them.
const AreaOpacity = 0.22

// Mark is a marker ready to draw.
type Mark struct {
	Marker  Marker
	Radius  float64
	Fill    Color
	Opacity float64 // of the fill
	Rim     Pen
}

// Mark returns the style's marker at the usual size.
func (s Style) Mark() Mark {
	m := Mark{Marker: s.Marker, Radius: 2.1, Fill: s.Color, Opacity: 1, Rim: Pen{Color: s.Color, Width: 0.7}}
	if s.Hollow {
		m.Fill = White
	}
	if s.Halo {
		m.Radius, m.Opacity = 3.9, 0
	}
	return m
}

// Mark returns the marker of the series' points.
func (s Series) Mark() Mark {
	m := s.Style.Mark()
	switch {
	case s.Kind == Curve:
		m.Radius = 1.7
	case s.Kind == Cloud && s.Hollow:
		m.Radius, m.Opacity, m.Rim.Width = 1.3, 0, 0.4
	case s.Kind == Cloud:
		m.Radius, m.Opacity, m.Rim.Width = 1.4, 0.55, 0
	}
	return m
}

// Pen returns that of the series' line.
func (s Series) Pen() Pen {
	pen := Pen{Color: s.Color, Width: 1, Dash: s.Dash}
	if s.Kind == Guide || s.Kind == Bins {
		pen.Width = 0.7
	}
	return pen
}

// BarFill returns the color inside a bar or a box.
func (s Series) BarFill() Color { return s.Color.Mix(White, s.Pale) }

// BarPen returns the outline of a bar or a box.
func (s Series) BarPen() Pen {
	switch {
	case s.Kind == Boxes:
		return Pen{Color: Ink, Width: 0.4}
	case s.Pale > 0:
		return Pen{Color: s.Color, Width: 0.5}
	}
	return Pen{}
}

// IntervalPen returns that of error bars and whiskers.
func (s Series) IntervalPen() Pen {
	if s.Kind.InRows() {
		return Pen{Color: Ink, Width: 0.5}
	}
	return Pen{Color: s.Color, Width: 0.5}
}

// MedianPen returns that of the line across a box.
func (s Series) MedianPen() Pen {
	if s.BarFill().Gray() < 0x505050 {
		return Pen{Color: White, Width: 0.6}
	}
	return Pen{Color: Ink, Width: 1}
}

// Marker is a shape.
type Marker int

// The markers.
const (
	Circle Marker = iota
	Square
	Triangle
	Diamond
	Wedge
	Plus
	Cross
	Star
	Markers = iota // their number
)

// Outline returns the corners of a marker as heavy as the unit circle, with y
// upwards. A circle has none. The slice is shared.
func (m Marker) Outline() []XY { return outlines[m] }

var outlines = [Markers][]XY{
	Square: polygon(4, 45, 1.25), Triangle: polygon(3, 90, 1.35), Diamond: polygon(4, 0, 1.25), Wedge: polygon(3, 270, 1.35),
	Plus: polygon(12, 15, 1.3, 0.5, 1.3), Cross: polygon(12, 60, 1.3, 0.5, 1.3), Star: polygon(10, 90, 1.45, 0.62),
}

// polygon returns corners at equal angles from a first one, in degrees, whose
// distances from the center go round the radii.
func polygon(corners int, first float64, radii ...float64) []XY {
	points := make([]XY, corners)
	for i := range points {
		sin, cos := math.Sincos((first/360 + float64(i)/float64(corners)) * 2 * math.Pi)
		r := radii[i%len(radii)]
		points[i] = XY{X: math.Round(r*cos*100) / 100, Y: math.Round(r*sin*100) / 100}
	}
	return points
}
