package figure

import (
	"errors"
	"slices"

	"mislab/charts/internal/label"
	"mislab/charts/internal/typeface"
)

// Sizes of type and of the parts of a figure, in the units of a sheet.
const (
	TitleSize  = 9.5
	TextSize   = 8.0
	TickSize   = 7.5
	NoteSize   = 7.0
	RemarkSize = 6.0
	Leading    = 1.25 // the height of a line over the size of its type
	TickLength = 2.5
	TickGap    = TickLength + 2 // from an axis to its tick labels
	KeyWidth   = 16.0           // of a sample in the legend
	Margin     = 3.0
)

// Paper is what a figure is arranged on.
type Paper struct {
	Width, Height float64 // in points; a height of 0 is chosen to suit
	Family        *typeface.Family
	TypeSize      float64 // in points; lines and markers grow with it
	NoGrid        bool
	RingColor     Color
}

// Sheet is a figure with everything in its place. Lengths are from the top left
// corner, in units of Zoom points.
type Sheet struct {
	*Figure
	Paper         Paper
	Zoom          float64
	Width, Height float64
	Frames        []Frame
	Headings      []Text
	Legends       []Legend
	ColorBars     []ColorBar
	SmallPrint    Text
}

// boundsOf returns the rectangle around some frames.
func boundsOf(frames []Frame) Rect {
	xs, ys := emptyRange, emptyRange
	for _, f := range frames {
		xs, ys = xs.with(f.Left).with(f.Right()), ys.with(f.Top).with(f.Bottom())
	}
	return Rect{xs.Low, ys.Low, xs.High - xs.Low, ys.High - ys.Low}
}

// Rect is a rectangle.
type Rect struct{ Left, Top, Width, Height float64 }

// Right returns the right edge.
func (r Rect) Right() float64 { return r.Left + r.Width }

// Bottom returns the lower edge.
func (r Rect) Bottom() float64 { return r.Top + r.Height }

// Center returns the point halfway across.
func (r Rect) Center() float64 { return r.Left + r.Width/2 }

// Corners returns the corners in order.
func (r Rect) Corners() []XY {
	return []XY{{X: r.Left, Y: r.Top}, {X: r.Right(), Y: r.Top}, {X: r.Right(), Y: r.Bottom()}, {X: r.Left, Y: r.Bottom()}}
}

// less returns an area without some of its sides. A height of 0, which is still
// to be chosen, stays so.
func (r Rect) less(sides insets) Rect {
	r.Left += sides.left
	r.Width -= sides.left
	r.Top += sides.top
	if r.Height > 0 {
		r.Height = max(r.Height-sides.top-sides.bottom, 1)
	}
	return r
}

// Text is lines of type.
type Text struct {
	Lines  []label.Text
	Size   float64
	Color  Color
	X, Top float64
	Align  float64 // the share of each line that lies left of X
	// Upwards turns the text about (X, Top), so that its top is on the left.
	Upwards bool
}

// Alignments.
const (
	FlushLeft  = 0
	Centered   = 0.5
	FlushRight = 1
)

// Height returns that of all the lines.
func (t Text) Height() float64 { return textHeight(t.Lines, t.Size) }

// Baseline returns how far below the top the i-th line stands.
func (t Text) Baseline(i int) float64 { return (float64(i)+0.5)*t.Size*Leading + 0.35*t.Size }

// Place returns the point of the sheet that is along and below the text's anchor.
func (t Text) Place(along, below float64) (x, y float64) {
	if t.Upwards {
		return t.X + below, t.Top - along
	}
	return t.X + along, t.Top + below
}

func textHeight(lines []label.Text, size float64) float64 {
	return float64(len(lines)) * size * Leading
}

// textAround returns text with its middle at y.
func textAround(lines []label.Text, size, x, y, align float64) Text {
	return Text{Lines: lines, Size: size, Color: Ink, X: x, Top: y - textHeight(lines, size)/2, Align: align}
}

// Arrange lays out a prepared figure.
func (f *Figure) Arrange(p Paper) (*Sheet, error) {
	zoom := p.TypeSize / TextSize
	s := &Sheet{Figure: f, Paper: p, Zoom: zoom, Width: p.Width / zoom}
	note := Text{Lines: s.wrap(f.Note, NoteSize, s.Width-2*Margin), Size: NoteSize, Color: NoteColor, X: Margin}
	below := spaced(note.Height(), 4) + Margin
	area := Rect{Width: s.Width - Margin, Height: p.Height / zoom}.less(insets{Margin, Margin, below})
	bottom := s.arrange(f, area, insets{})
	overflows := p.Height > 0 && bottom > area.Bottom()+1
	if overflows || slices.ContainsFunc(s.Frames, Frame.cramped) {
		return nil, errors.New("the figure does not fit in that size: make it larger, or its type smaller, or draw a part of the data")
	}
	note.Top = bottom + 4
	s.SmallPrint, s.Height = note, bottom+below
	return s, nil
}

func (s *Sheet) wrap(t label.Text, size, width float64) []label.Text {
	return s.Paper.Family.Wrap(t, size, width)
}

func (s *Sheet) width(size float64, lines ...label.Text) float64 {
	return s.Paper.Family.Width(size, lines...)
}

// spaced adds a gap to a length that is not zero.
func spaced(length, gap float64) float64 {
	if length == 0 {
		return 0
	}
	return length + gap
}

// arrange adds a figure or a part in an area, with padding around its panels. It
// returns the lower edge of what it has added.
func (s *Sheet) arrange(f *Figure, area Rect, padding insets) (bottom float64) {
	heading := s.heading(f, area)
	if heading.Lines != nil {
		s.Headings = append(s.Headings, heading)
	}
	area = area.less(insets{top: spaced(heading.Height(), 3)})
	legend := s.newLegend(f, area.Width)
	inner := legend.leave(area).less(padding)
	hasBar := f.Colors != nil && (f == s.Figure || s.Colors == nil) // a bar of the whole serves its parts
	var bar ColorBar
	if hasBar {
		bar = s.newColorBar(f.Colors, inner.Height)
		inner.Width -= bar.room()
	}
	first := len(s.Frames)
	for i, p := range f.Panels {
		s.Frames = append(s.Frames, Frame{Panel: &f.Panels[i], Colors: f.Colors, XScale: p.xScale, YScale: p.yScale})
	}
	switch {
	case f.Parts != nil:
		bottom = s.arrangeParts(f, inner)
	case f.Panels[0].Network != nil:
		bottom = s.arrangeNetworks(s.Frames[first:], inner)
	default:
		bottom = s.arrangePlots(s.Frames[first:], inner)
	}
	if hasBar {
		bottom = s.placeColorBar(bar, inner.Right(), s.Frames[first:], bottom)
	}
	return s.placeLegend(legend, area, s.Frames[first:], bottom+padding.bottom)
}

// heading returns the title of a figure, or the letter and title of a part.
func (s *Sheet) heading(f *Figure, area Rect) Text {
	t := Text{Size: TitleSize, Color: Ink, X: area.Center(), Top: area.Top, Align: Centered}
	title := f.Title
	if f.Letter != "" {
		t.Size, t.X, t.Align = TextSize, area.Left, FlushLeft
		title = label.Join(" ", "("+f.Letter+")", title)
	}
	t.Lines = s.wrap(title, t.Size, area.Width)
	return t
}
