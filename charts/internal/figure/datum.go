package figure

// DataPainter draws at places in the data of one frame.
type DataPainter interface {
	Bar(of Series, corners []XY)
	Median(pen Pen, ends []XY)
	Interval(pen Pen, i Interval)
}

// Interval is an error bar, or the whiskers of a box.
type Interval struct {
	Ends     [2]XY
	Cut      [2]bool // the interval goes on beyond the axis at that end, which has no cap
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
		d.Bar(series, f.bar(layer, p))
	}
	for _, i := range p.Intervals() {
		d.Interval(series.IntervalPen(), i)
	}
	if series.Kind == Boxes {
		d.Bar(series, f.bar(layer, p))
		d.Median(series.MedianPen(), Segment(p.X, p.Y-layer.BoxReach(), p.X, p.Y+layer.BoxReach()))
	}
	return p.XY(), !p.Bare && !series.Kind.InRows()
}

// bar returns the corners in the data of a point's bar or box, whose Y has had the
// layer's offset added.
func (f Frame) bar(layer Layer, p Point) []XY {
	span, reach := Range{f.XScale.Clamp(0), p.X}, layer.Thickness()/2
	if f.SeriesOf(layer).Kind == Boxes {
		span, reach = p.Quartiles, layer.BoxReach()
	}
	return []XY{{X: span.Low, Y: p.Y - reach}, {X: span.High, Y: p.Y - reach}, {X: span.High, Y: p.Y + reach}, {X: span.Low, Y: p.Y + reach}}
}
