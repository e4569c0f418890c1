package figure

// DataPainter draws at places in the data of one frame.
type DataPainter interface {
	Bar(of Series, corners []XY)
	Interval(pen Pen, i Interval)
}

// Interval is an error bar, or the whiskers or the median of a box.
type Interval struct {
	Ends     [2]XY
	Cut      [2]bool // that end has no cap, as where the interval goes on beyond the axis
	Vertical bool
}

// CapReach returns how far on the sheet the caps reach to each side.
func (i Interval) CapReach() XY {
	if i.Vertical {
		return XY{X: 1.5}
	}
	return XY{Y: 1.5}
}

// Intervals returns those of a point that have a length.
func (p Point) Intervals() (all []Interval) {
	if r := p.XRange; p.Drawn() && r.Drawn() {
		all = append(all, Interval{[2]XY{{X: r.Low, Y: p.Y}, {X: r.High, Y: p.Y}}, p.xCut, false})
	}
	if r := p.YRange; p.Drawn() && r.Drawn() {
		all = append(all, Interval{[2]XY{{X: p.X, Y: r.Low}, {X: p.X, Y: r.High}}, p.yCut, true})
	}
	return all
}

// PaintDatum draws all of a point but its marker. It returns where that goes, if
// the point has one.
func (f Frame) PaintDatum(d DataPainter, layer Layer, p Point) (at XY, marked bool) {
	if !p.Drawn() || f.SeriesOf(layer).Kind == Bins {
		return at, false
	}
	series := f.SeriesAt(layer, p)
	p.Y += layer.Offset()
	if series.Kind == Bars {
		d.Bar(series, barAlong(Range{f.XScale.Clamp(0), p.X}, p.Y, layer.Thickness()/2))
	}
	for _, i := range p.Intervals() {
		d.Interval(series.IntervalPen(), i)
	}
	if series.Kind == Boxes {
		reach := 0.42 * layer.Thickness()
		median := [2]XY{{X: p.X, Y: p.Y - reach}, {X: p.X, Y: p.Y + reach}}
		d.Bar(series, barAlong(p.Quartiles, p.Y, reach))
		d.Interval(series.MedianPen(), Interval{Ends: median, Cut: [2]bool{true, true}})
	}
	return p.XY(), !p.Bare && !series.Kind.InRows()
}

// barAlong returns the corners of a bar or a box that reaches so far above and below y.
func barAlong(span Range, y, reach float64) []XY {
	return []XY{{X: span.Low, Y: y - reach}, {X: span.High, Y: y - reach}, {X: span.High, Y: y + reach}, {X: span.Low, Y: y + reach}}
}
