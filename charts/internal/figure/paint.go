package figure

import (
	"slices"
	"strings"

	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// Painter is an output format that draws shapes at places on a sheet.
type Painter interface {
	Fill(c Color, opacity float64, corners []XY)
	Stroke(pen Pen, lines ...[]XY)
	Mark(m Mark, at XY)
	Write(t Text)
	// Plot draws the axes of a frame, with its layers and cells.
	Plot(f Frame)
}

// Paint draws the whole sheet.
func (s *Sheet) Paint(p Painter) {
	for _, f := range s.Frames {
		if f.Network != nil {
			s.paintNetwork(p, f)
		} else {
			p.Plot(f)
			paintNotes(p, f)
		}
		p.Write(f.Heading())
	}
	for _, l := range s.Legends {
		paintLegend(p, l)
	}
	for _, bar := range s.ColorBars {
		paintColorBar(p, bar)
	}
	for _, heading := range s.Headings {
		p.Write(heading)
	}
	p.Write(s.SmallPrint)
}

// Text returns all the text that is drawn, run together.
func (s *Sheet) Text() label.Text {
	var r textReader
	s.Paint(&r)
	return label.Text(r.text.String())
}

// textReader is a painter that keeps only the text.
type textReader struct{ text strings.Builder }

func (*textReader) Fill(Color, float64, []XY) {}
func (*textReader) Stroke(Pen, ...[]XY)       {}
func (*textReader) Mark(Mark, XY)             {}

func (r *textReader) Write(t Text) { r.text.WriteString(string(label.Join(" ", t.Lines...))) }

func (r *textReader) Plot(f Frame) {
	for _, t := range f.TickLabels() {
		r.Write(t)
	}
}

// Segment returns the line between two places.
func Segment(x0, y0, x1, y1 float64) []XY { return []XY{{X: x0, Y: y0}, {X: x1, Y: y1}} }

// Closed returns the line around an outline.
func Closed(corners []XY) []XY { return append(slices.Clip(corners), corners[0]) }

// paintNotes draws the text and the reference lines of a frame with axes.
func paintNotes(p Painter, f Frame) {
	for _, r := range f.Rules {
		if r.Vertical {
			x, _ := f.Place(r.At, f.YScale.Min)
			p.Stroke(RulePen, Segment(x, f.Top, x, f.Bottom()))
		} else {
			_, y := f.Place(f.XScale.Min, r.At)
			p.Stroke(RulePen, Segment(f.Left, y, f.Right(), y))
		}
	}
	for _, note := range f.Notes {
		p.Write(note.Text)
	}
	for _, layer := range f.Layers {
		for _, point := range layer.Points {
			if point.Remark != "" {
				_, y := f.Place(f.XScale.Max, point.Y+layer.Offset())
				p.Write(textAround([]label.Text{point.Remark}, RemarkSize, f.Right(), y, FlushRight))
			}
		}
	}
	for _, cell := range f.Cells {
		if f.CellsHaveText {
			x, y := f.Place(float64(cell.Column), float64(cell.Row))
			text := textAround([]label.Text{cell.Text}, RemarkSize, x, y, Centered)
			text.Color = f.Colors.Of(cell.Value).Contrast()
			p.Write(text)
		}
	}
	p.Write(Text{Lines: f.XLabels, Size: TextSize, Color: Ink, X: f.Center(), Top: f.Bottom() + XLabelGap, Align: Centered})
	left := f.Left - f.YLabelGap - textHeight(f.YLabels, TextSize)
	p.Write(Text{Lines: f.YLabels, Size: TextSize, Color: Ink, X: left, Top: f.Top + f.Height/2, Align: Centered, Upwards: true})
}

// TickLabels returns the text at the ticks of both axes.
func (f Frame) TickLabels() (texts []Text) {
	for _, t := range f.XScale.Ticks {
		x, _ := f.Place(t.At, f.YScale.Min)
		texts = append(texts, Text{Lines: t.Lines, Size: TickSize, Color: Ink, X: x, Top: f.Bottom() + TickGap - 1, Align: Centered})
	}
	for _, t := range f.YScale.Ticks {
		_, y := f.Place(f.XScale.Min, t.At)
		texts = append(texts, textAround(t.Lines, f.YTickSize(), f.Left-TickGap, y, FlushRight))
	}
	return texts
}

func (s *Sheet) paintNetwork(p Painter, f Frame) {
	n := f.Network
	places := f.PlaceAll(n.Nodes)
	p.Stroke(Pen{Color: EdgeColor, Width: f.EdgeWidth}, lists.Map(n.Edges, func(e [2]int) []XY { return []XY{places[e[0]], places[e[1]]} })...)
	for _, v := range n.Order() {
		mark := f.NodeMark(v)
		p.Mark(mark, places[v])
		if f.NameSize > 0 {
			name := textAround(n.Names[v:v+1], f.NameSize, places[v].X, places[v].Y, Centered)
			name.Color = mark.Fill.Contrast()
			p.Write(name)
		}
	}
	for _, v := range n.Ringed {
		p.Mark(s.RingMark(f), places[v])
	}
}

func paintLegend(p Painter, l Legend) {
	if l.Place.Inside() {
		box := Rect{l.Left - LegendPadding, l.Top - LegendPadding, l.Width + 2*LegendPadding, l.Height + 2*LegendPadding - 1.5}
		p.Fill(White, 0.9, box.Corners())
		p.Stroke(Pen{Color: EdgeColor, Width: 0.4}, Closed(box.Corners()))
	}
	for _, e := range l.Entries {
		left, y := l.Left+e.Left, l.Top+e.Top+TextSize*Leading/2
		swatch := Rect{left + 3, y - 3, KeyWidth - 3, 6}.Corners()
		switch {
		case e.Kind.InRows():
			p.Fill(e.BarFill(), 1, swatch)
			p.Stroke(e.BarPen(), Closed(swatch))
		case e.Kind == Bins:
			p.Fill(e.Color, AreaOpacity, swatch)
			p.Stroke(e.Pen(), Closed(swatch))
		case e.Kind.Joined():
			p.Stroke(e.Pen(), Segment(left, y, left+KeyWidth, y))
			if !e.Unmarked {
				p.Mark(e.Mark(), XY{X: left + KeyWidth/2, Y: y})
			}
		default:
			mark := e.Style.Mark()
			mark.Radius = max(mark.Radius, 2.6)
			p.Mark(mark, XY{X: left + KeyWidth - 4, Y: y})
		}
		p.Write(Text{Lines: e.Lines, Size: TextSize, Color: Ink, X: left + KeyWidth + keyGap, Top: l.Top + e.Top})
	}
}

func paintColorBar(p Painter, bar ColorBar) {
	// Each shade covers the end of the one before, so that no seam shows.
	for i := range Shades {
		strip := bar.Rect
		strip.Height *= 1 - float64(i)/Shades
		p.Fill(bar.Shade(i), 1, strip.Corners())
	}
	p.Stroke(FramePen, Closed(bar.Corners()))
	for _, y := range bar.Ticks {
		p.Stroke(FramePen, Segment(bar.Right(), y, bar.Right()+TickLength, y))
	}
	for _, t := range bar.Texts {
		p.Write(t)
	}
}
