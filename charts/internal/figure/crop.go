package figure

import (
	"fmt"
	"math"
	"slices"

	"mislab/charts/internal/label"
	"mislab/internal/lists"
)

// No renderer clips: data are cut to the limits of their axes here, once.

// applyLimits counts the points beyond the limits that the user has set, and
// drops those that stand alone. It fails if there is no other.
func (f *Figure) applyLimits(count *census) error {
	xs, ys := emptyRange, emptyRange
	var crossed bool
	for i := range f.Panels {
		p := &f.Panels[i]
		for _, layer := range p.Layers {
			kind := f.Series[layer.Series].Kind
			for j := range layer.Points {
				point := &layer.Points[j]
				if !point.Drawn() || layer.Fit {
					continue
				}
				xs, ys = xs.with(point.X), ys.with(point.Y)
				if kind != Bins && (kind.InRows() || p.holds(point.X, point.Y)) {
					count.cutIntervals += p.markCuts(point)
				}
				if p.holds(point.X, point.Y) {
					crossed = true
					continue
				}
				crossed = crossed || p.reaches(kind, layer.Points, j)
				if layer.isDatum(*point) {
					count.beyondLimits++
				}
				if kind == Dots || kind == Cloud {
					point.X = math.NaN()
				}
			}
		}
	}
	if crossed || count.beyondLimits == 0 {
		return nil
	}
	extent := label.Format("x from %s to %s", label.Number(xs.Low), label.Number(xs.High))
	if !f.Panels[0].HasRows() {
		extent += label.Format(" and y from %s to %s", label.Number(ys.Low), label.Number(ys.High))
	}
	return fmt.Errorf("no point is within the limits of the axes: the data have %s", extent)
}

// markCuts notes the ends of a point's intervals that are beyond the axes. It returns
// the number of intervals of which only a part shows.
func (p *Panel) markCuts(point *Point) (count int) {
	cuts := func(r Range, s Scale) (ends [2]bool) {
		if shown := s.clampRange(r); shown.Drawn() && shown != r {
			count++
			return [2]bool{shown.Low != r.Low, shown.High != r.High}
		}
		return ends
	}
	point.xCut, point.yCut = cuts(point.XRange, p.xScale), cuts(point.YRange, p.yScale)
	return count
}

func (p *Panel) holds(x, y float64) bool { return p.xScale.Clamp(x) == x && p.yScale.Clamp(y) == y }

// reaches reports whether the line to the i-th point, or its bin, enters the panel.
func (p *Panel) reaches(kind Kind, points []Point, i int) bool {
	point := points[i]
	if kind == Bins {
		return p.xScale.clampRange(point.XRange).Drawn() && point.Y > p.yScale.Min
	}
	if !kind.Joined() || i == 0 || !points[i-1].Drawn() {
		return false
	}
	return p.visibleShare(points[i-1], point).Drawn()
}

// shapeLayers makes the outlines of bands and bins, cuts all to the axes, and
// chooses the points that get markers.
func (p *Panel) shapeLayers() {
	for k := range p.Layers {
		layer := &p.Layers[k]
		series := p.SeriesOf(*layer)
		switch series.Kind {
		case Curve:
			layer.Areas = p.cropAreas(p.bands(layer.Points))
		case Bins:
			layer.Areas = p.cropAreas(skylines(layer.Points, p.yScale.Clamp(0)))
			layer.Points = slices.DeleteFunc(layer.Points, func(q Point) bool { return !q.Drawn() || !p.holds(q.X, q.Y) })
		}
		if series.Kind.Joined() {
			crowded := layer.count(Point.Drawn) > mostMarked(series.Kind)
			layer.Points = p.cropLine(layer.Points)
			p.chooseMarked(layer, series, crowded)
		}
		for j := range layer.Points {
			p.clampPoint(&layer.Points[j], series.Kind)
		}
	}
}

func (p *Panel) clampPoint(point *Point, kind Kind) {
	if !point.Drawn() {
		return
	}
	if kind == Curve || kind == Bins {
		point.XRange, point.YRange = Range{}, Range{}
		return
	}
	point.X = p.xScale.Clamp(point.X)
	point.XRange, point.Quartiles = p.xScale.clampRange(point.XRange), p.xScale.clampRange(point.Quartiles)
	point.YRange = p.yScale.clampRange(point.YRange)
}

// stretches returns the runs of points between gaps.
func stretches(points []Point) (all [][]Point) {
	start := 0
	for i := range len(points) + 1 {
		if i < len(points) && points[i].Drawn() {
			continue
		}
		if i > start {
			all = append(all, points[start:i])
		}
		start = i + 1
	}
	return all
}

// Lines returns what the pen of the layer's series draws: the line through its
// points, split at their gaps, or the outline of its bins.
func (l Layer) Lines(kind Kind) (lines [][]XY) {
	if kind == Bins {
		return l.Areas
	}
	if !kind.Joined() {
		return nil
	}
	for _, stretch := range stretches(l.Points) {
		lines = append(lines, lists.Map(stretch, Point.XY))
	}
	return lines
}

// bands returns outlines that go along the upper ends of the intervals, and back
// along the lower.
func (p *Panel) bands(points []Point) (outlines [][]XY) {
	// An end that has no place on the axis goes to its edge, or to the line if that is beyond.
	corner := func(q Point, end float64) XY {
		if !p.Y.holds(end) {
			end = min(max(end, min(p.yScale.Min, q.Y)), max(p.yScale.Max, q.Y))
		}
		return XY{X: q.X, Y: end}
	}
	for _, stretch := range stretches(points) {
		if len(stretch) < 2 || !slices.ContainsFunc(stretch, func(q Point) bool { return q.YRange.Drawn() }) {
			continue
		}
		outline := lists.Map(stretch, func(q Point) XY { return corner(q, q.YRange.High) })
		for _, q := range slices.Backward(stretch) {
			outline = append(outline, corner(q, q.YRange.Low))
		}
		outlines = append(outlines, outline)
	}
	return outlines
}

// skylines returns an outline for each run of bins, which stand on a base.
func skylines(bins []Point, base float64) (outlines [][]XY) {
	for _, stretch := range stretches(bins) {
		outline := []XY{{X: stretch[0].XRange.Low, Y: base}}
		for _, bin := range stretch {
			top := max(bin.Y, base)
			outline = append(outline, XY{X: bin.XRange.Low, Y: top}, XY{X: bin.XRange.High, Y: top})
		}
		outlines = append(outlines, append(outline, XY{X: stretch[len(stretch)-1].XRange.High, Y: base}))
	}
	return outlines
}

// cropAreas cuts outlines along each side of the panel in turn, as Sutherland and
// Hodgman do.
func (p *Panel) cropAreas(outlines [][]XY) (cropped [][]XY) {
	sides := []func(XY) float64{
		func(q XY) float64 { return p.xScale.Fraction(q.X) }, func(q XY) float64 { return 1 - p.xScale.Fraction(q.X) },
		func(q XY) float64 { return p.yScale.Fraction(q.Y) }, func(q XY) float64 { return 1 - p.yScale.Fraction(q.Y) },
	}
	for _, outline := range outlines {
		for _, depth := range sides {
			var inside []XY
			for i, to := range outline {
				from := outline[(i+len(outline)-1)%len(outline)]
				a, b := depth(from), depth(to)
				if (a < 0) != (b < 0) {
					inside = append(inside, p.between(from, to, a/(a-b)))
				}
				if b >= 0 {
					inside = append(inside, to)
				}
			}
			outline = inside
		}
		if len(outline) > 2 {
			cropped = append(cropped, outline)
		}
	}
	return cropped
}

// between returns the place that is a share of the way along a straight line, as
// the panel shows it.
func (p *Panel) between(from, to XY, share float64) XY {
	return XY{X: p.xScale.between(from.X, to.X, share), Y: p.yScale.between(from.Y, to.Y, share)}
}

// visibleShare returns the part of the way from one point to another that is in
// the panel.
func (p *Panel) visibleShare(from, to Point) Range {
	visible := Range{0, 1}
	narrow := func(a, b float64) {
		if a == b {
			if a < 0 || a > 1 {
				visible = Range{}
			}
			return
		}
		enter, leave := -a/(b-a), (1-a)/(b-a)
		visible = Range{max(visible.Low, min(enter, leave)), min(visible.High, max(enter, leave))}
	}
	narrow(p.xScale.Fraction(from.X), p.xScale.Fraction(to.X))
	narrow(p.yScale.Fraction(from.Y), p.yScale.Fraction(to.Y))
	return visible
}

// cropLine ends a line where it leaves the panel, and starts it where it enters.
func (p *Panel) cropLine(points []Point) (cropped []Point) {
	cut := func(from, to Point, share float64) Point {
		at := p.between(from.XY(), to.XY(), share)
		return Point{X: p.xScale.Clamp(at.X), Y: p.yScale.Clamp(at.Y), Bare: true, Tip: "The line goes on beyond the axis"}
	}
	breakLine := func() {
		if len(cropped) > 0 && cropped[len(cropped)-1].Drawn() {
			cropped = append(cropped, Gap)
		}
	}
	for _, stretch := range stretches(points) {
		breakLine()
		for i, to := range stretch {
			from := stretch[max(i-1, 0)]
			visible := p.visibleShare(from, to)
			if visible.Drawn() && !p.holds(from.X, from.Y) {
				cropped = append(cropped, cut(from, to, visible.Low))
			}
			if p.holds(to.X, to.Y) {
				cropped = append(cropped, to)
				continue
			}
			if visible.Drawn() {
				cropped = append(cropped, cut(from, to, visible.High))
			}
			breakLine()
		}
	}
	return cropped
}

// mostMarked returns the number of points up to which each has a marker.
func mostMarked(kind Kind) int {
	if kind == Curve {
		return 16
	}
	return 60
}

// chooseMarked leaves a crowded line a few markers, at places that differ from one
// series to the next. A point that stands alone keeps its own, having no line.
func (p *Panel) chooseMarked(layer *Layer, series Series, crowded bool) {
	const spacing, most = 0.17, 14 // as a share of the panel, and on a jagged line
	_, phase := math.Modf(0.5 + 0.382*float64(layer.Series))
	var last XY
	stride := len(layer.Points) / most
	wanted, skipped := spacing*phase, stride // since the last marker
	for _, stretch := range stretches(layer.Points) {
		for i := range stretch {
			point := &stretch[i]
			at := XY{X: p.xScale.Fraction(point.X), Y: p.yScale.Fraction(point.Y)}
			if point == &layer.Points[0] {
				last = at
			}
			skipped++
			if len(stretch) == 1 || point.Bare {
				continue
			}
			tooNear := skipped < stride || math.Hypot(at.X-last.X, at.Y-last.Y) < wanted
			point.Bare = series.Unmarked || crowded && tooNear
			if !point.Bare {
				last, wanted, skipped = at, spacing, 0
			}
		}
	}
}
