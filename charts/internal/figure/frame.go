package figure

import (
	"slices"

	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// Frame is a panel in its place. The rectangle is the part that holds data.
type Frame struct {
	*Panel
	Rect
	Colors           *ColorScale
	XScale, YScale   Scale
	XLabels, YLabels []label.Text
	YLabelGap        float64 // from the axis to its label
	Notes            []Note
	CellsHaveText    bool

	NodeRadius, EdgeWidth float64
	NameSize              float64 // of the names in nodes, or 0 if they have none

	titleLines []label.Text
	overfull   bool // a legend inside it is larger
}

// Note is the user's text in a frame, with the place in the data that it goes with.
type Note struct {
	Text
	At XY
}

// XLabelGap is the distance from the x axis to its label.
const XLabelGap = TickGap + TickSize*Leading + 1.5

// Place returns where a point of the data lies on the sheet.
func (f Frame) Place(x, y float64) (left, top float64) {
	return f.Left + f.XScale.Fraction(x)*f.Width, f.Bottom() - f.YScale.Fraction(y)*f.Height
}

// PlaceAll is Place for many points.
func (f Frame) PlaceAll(points []XY) []XY {
	return lists.Map(points, func(p XY) XY {
		p.X, p.Y = f.Place(p.X, p.Y)
		return p
	})
}

// SeriesAt returns the series of a layer's point.
func (f Frame) SeriesAt(layer Layer, p Point) Series {
	if layer.ByRow {
		layer.Series += int(p.Y)
	}
	return f.SeriesOf(layer)
}

// HasGrid reports whether lines cross a frame at its ticks.
func (s *Sheet) HasGrid(f Frame) bool { return !s.Paper.NoGrid && f.Cells == nil }

// YTickSize returns the size of the type down the side.
func (f Frame) YTickSize() float64 {
	if f.HasRows() {
		return TextSize
	}
	return TickSize
}

func (f Frame) cramped() bool {
	least := 12.0
	if f.HasRows() {
		least = max(least, float64(len(f.Y.Categories))*TickSize)
	}
	return f.overfull || f.Width < 24 || f.Network == nil && f.Height < least
}

// grid returns the shape that holds the panels with at most so many across.
func grid(panels, across int) (rows, columns int) {
	across = max(across, 1)
	rows = (panels + across - 1) / across
	return rows, (panels + rows - 1) / rows
}

// arrangePlots puts frames in a grid that fills the area's width, and its
// height if it has one.
func (s *Sheet) arrangePlots(frames []Frame, area Rect) (bottom float64) {
	for i, f := range frames {
		if f.HasRows() {
			for row, name := range f.Y.Categories {
				frames[i].YScale.Ticks = append(frames[i].YScale.Ticks, Tick{float64(row), s.wrap(name, TextSize, min(0.4*area.Width, 150))})
			}
		}
	}
	across := int(area.Width / 150)
	switch {
	case frames[0].HasRows():
		across = int((area.Width - frames[0].YScale.labelWidth(s.Paper.Family, TextSize)) / 88)
	case len(frames) > 6:
		across = max(int(area.Width/120), 2)
	case len(frames) > 2:
		across = max(across, 2)
	}
	rows, columns := grid(len(frames), across)
	for i := range frames {
		frames[i].Width, frames[i].Height = area.Width/float64(columns), 150
	}
	// Margins depend on labels, which depend on sizes: a few rounds settle both.
	for range 3 {
		s.labelFrames(frames, columns)
		s.spreadAcross(frames, columns, area)
		bottom = spreadDown(frames, rows, columns, area)
	}
	for i := range frames {
		s.placeNotes(&frames[i])
	}
	return bottom
}

// labelFrames chooses ticks and wraps labels, leaving out those that repeat a
// neighbor's.
func (s *Sheet) labelFrames(frames []Frame, columns int) {
	family := s.Paper.Family
	for i := range frames {
		f := &frames[i]
		switch {
		case f.Cells != nil:
			f.XScale.nameCells(f.X.Categories, family, f.Width, true)
			f.YScale.nameCells(f.Y.Categories, family, f.Height, false)
		case f.HasRows():
			f.XScale.chooseTicks(family, f.Width, true)
			if i%columns > 0 {
				f.YScale.Ticks = nil
			}
		default:
			f.XScale.chooseTicks(family, f.Width, true)
			f.YScale.chooseTicks(family, f.Height, false)
		}
		f.YLabelGap = TickGap + f.YScale.labelWidth(family, f.YTickSize()) + 3
		f.titleLines = s.wrap(f.Title, TextSize, f.Width)
		if i+columns >= len(frames) || frames[i+columns].X.Label != f.X.Label {
			f.XLabels = s.wrap(f.X.Label, TextSize, f.Width)
		}
		if i%columns == 0 || frames[i-1].Y.Label != f.Y.Label {
			f.YLabels = s.wrap(f.Y.Label, TextSize, max(f.Height, 40))
		}
	}
}

// Heading returns the panel's title in its place.
func (f Frame) Heading() Text {
	return Text{Lines: f.titleLines, Size: TextSize, Color: Ink, X: f.Center(), Top: f.Top - 2 - textHeight(f.titleLines, TextSize), Align: Centered}
}

// placeNotes sets the user's text beside its place, on the side that has room,
// and sees whether the cells have room for theirs.
func (s *Sheet) placeNotes(f *Frame) {
	add := func(text label.Text, at XY, rise float64) {
		const gap = 3
		x, y := f.Place(at.X, at.Y)
		room, align := f.Right()-x-gap, float64(FlushLeft)
		if s.width(NoteSize, text) > room && x > f.Center() {
			room, align = x-gap-f.Left, FlushRight
		}
		t := textAround(s.wrap(text, NoteSize, room), NoteSize, x+gap*(1-2*align), y, align)
		t.Top -= rise * (t.Height()/2 + 0.5)
		if rise > 0 && t.Top < f.Top-2 {
			t.Top = y + 1
		}
		t.Top = max(min(t.Top, f.Bottom()-t.Height()), f.Top-2)
		if t.Lines != nil {
			f.Notes = append(f.Notes, Note{t, at})
		}
	}
	for _, r := range f.Rules {
		if r.Vertical {
			add(r.Text, XY{X: r.At, Y: f.YScale.Max}, -1)
		} else {
			add(r.Text, XY{X: f.XScale.Max, Y: r.At}, 1)
		}
	}
	for _, l := range f.Labels {
		add(l.Text, XY{X: l.X, Y: l.Y}, 0)
	}
	if f.Cells != nil {
		widest := s.width(RemarkSize, lists.Map(f.Cells, func(c Cell) label.Text { return c.Text })...)
		f.CellsHaveText = widest+2 < f.Width/float64(len(f.X.Categories)) && RemarkSize+2 < f.Height/float64(len(f.Y.Categories))
	}
}

func (s *Sheet) spreadAcross(frames []Frame, columns int, area Rect) {
	margins, right := make([]float64, columns), 3.0
	for i, f := range frames {
		margin := f.YLabelGap - 3 + spaced(textHeight(f.YLabels, TextSize), 3)
		for _, t := range f.XScale.Ticks { // a label near an end of the axis overhangs it
			half, at := s.width(TickSize, t.Lines...)/2, f.XScale.Fraction(t.At)*f.Width
			margin, right = max(margin, half-at), max(right, half+at-f.Width)
		}
		if i%columns > 0 {
			margin += 8
		}
		margins[i%columns] = max(margins[i%columns], margin, 6)
	}
	width := area.Width - right
	for _, margin := range margins {
		width -= margin
	}
	width /= float64(columns)
	for row := range slices.Chunk(frames, columns) {
		left := area.Left
		for c := range row {
			row[c].Left, row[c].Width = left+margins[c], width
			left = row[c].Right()
		}
	}
}

func spreadDown(frames []Frame, rows, columns int, area Rect) (bottom float64) {
	above, below, spare := make([]float64, rows), make([]float64, rows), area.Height
	for i, f := range frames {
		r := i / columns
		above[r] = max(above[r], spaced(textHeight(f.titleLines, TextSize), 2)+2)
		below[r] = max(below[r], XLabelGap+textHeight(f.XLabels, TextSize))
	}
	for r := range rows {
		if r > 0 {
			above[r] += 4
		}
		spare -= above[r] + below[r]
	}
	height := spare / float64(rows)
	if area.Height == 0 {
		height = naturalHeight(frames)
	}
	bottom = area.Top
	for i := range frames {
		r := i / columns
		if i%columns == 0 {
			bottom += above[r] + height + below[r]
		}
		frames[i].Top, frames[i].Height = bottom-below[r]-height, height
	}
	return bottom
}

func naturalHeight(frames []Frame) float64 {
	first := frames[0]
	if !first.HasRows() {
		return min(max(0.64*first.Width, min(0.8*first.Width, 105), 80), 220)
	}
	row := 11.5
	for _, t := range first.YScale.Ticks {
		row = max(row, textHeight(t.Lines, TextSize)+2)
	}
	for _, f := range frames {
		for _, layer := range f.Layers {
			slot := 4.8
			if slices.ContainsFunc(layer.Points, func(p Point) bool { return p.Remark != "" }) {
				slot = RemarkSize + 0.5
			}
			row = max(row, slot/layer.Thickness())
		}
	}
	rows := float64(len(first.Y.Categories))
	return rows * max(row, min(90/rows, 2*row))
}
