package figure

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"mislab/charts/internal/label"
)

// Limits past which a figure cannot be read.
const (
	maxPanels     = 24
	maxSeries     = 64
	maxCategories = 100
	maxPoints     = 1_000_000
	maxMagnitude  = 1e100
)

// Prepare checks the figure against the limits, settles its axes, and fits its
// data to them, with at most about so many points. The note says what was left out.
func (f *Figure) Prepare(budget int) error {
	if err := cmp.Or(CheckPanels(len(f.AllPanels())), CheckPoints(f.data())); err != nil {
		return err
	}
	for _, leaf := range f.Leaves() {
		if err := leaf.admit(); err != nil {
			return leaf.Blame(err)
		}
	}
	whole := f.data()
	f.thin(budget)
	kept := f.data()
	for _, p := range f.AllPanels() {
		p.shapeLayers()
	}
	f.joinParts()
	if kept < whole && (f.Note != "" || !f.OwnNote) {
		f.Note = label.Join(" ", f.Note, "Thinned to "+label.Int(kept)+" of "+label.Count(whole, "point")+", keeping the extremes.")
	}
	return nil
}

// CheckPanels refuses more panels than a figure can hold.
func CheckPanels(count int) error { return checkLimit(count, "panels", maxPanels) }

// CheckPoints refuses more points than a figure can hold.
func CheckPoints(count int) error { return checkLimit(count, "points", maxPoints) }

func checkLimit(count int, what string, limit int) error {
	if count > limit {
		return fmt.Errorf("%d %s are over the limit of %d in a figure: draw a part of the data", count, what, limit)
	}
	return nil
}

// census counts what becomes of a figure's points.
type census struct{ drawn, offAxis, beyondLimits, cutIntervals, blurred int }

// admit turns each point that has no place on its axes into a gap, and settles
// the scales.
func (f *Figure) admit() error {
	for i := range f.Panels {
		f.Panels[i].Series = f.Series
	}
	if f.Panels[0].Network != nil {
		return nil
	}
	var count census
	for i := range f.Panels {
		p := &f.Panels[i]
		if err := p.check(); err != nil {
			return err
		}
		for k := range p.Layers {
			layer := &p.Layers[k]
			layer.Points = slices.Clone(layer.Points)
			for j := range layer.Points {
				count.admit(&layer.Points[j], *layer, p)
			}
		}
		count.drawn += len(p.Cells)
		p.setScales()
		count.blurred += p.xScale.blurred + p.yScale.blurred
	}
	listed := slices.DeleteFunc(slices.Clone(f.Series), func(s Series) bool { return s.IsRow }) // rows have a limit of their own
	if err := checkLimit(len(listed), "series", maxSeries); err != nil {
		return err
	}
	if count.drawn == 0 && count.offAxis > 0 {
		return errors.New("there is nothing to draw: no point is finite and, on a log axis, positive")
	}
	if count.drawn == 0 {
		return errors.New("there is nothing to draw: no point has a value")
	}
	if err := f.applyLimits(&count); err != nil {
		return err
	}
	noun := label.Text("point")
	if len(f.Series) > 0 && f.Series[0].Kind == Bins {
		noun = "bin"
	}
	f.remark("Left out, having no place on the axes", count.offAxis, noun)
	f.remark("Beyond the limits of the axes", count.beyondLimits, noun)
	f.remark("Cut at the end of an axis", count.cutIntervals, "interval")
	f.remark("Too close together for an axis to show apart", count.blurred, "value")
	return nil
}

func (f *Figure) remark(what label.Text, count int, noun label.Text) {
	if count > 0 && !f.OwnNote {
		f.Note = label.Join(" ", f.Note, what+": "+label.Count(count, noun)+".")
	}
}

func (c *census) admit(point *Point, layer Layer, p *Panel) {
	switch {
	case !point.Drawn():
	case p.X.holds(point.X) && p.Y.holds(point.Y):
		c.drawn++
		point.XRange, point.YRange = point.XRange.or(point.X), point.YRange.or(point.Y)
		point.Quartiles = point.Quartiles.or(point.X)
	default:
		if layer.isDatum(*point) {
			c.offAxis++
		}
		point.X = math.NaN() // a remark still needs its row
	}
}

func (a Axis) holds(v float64) bool {
	return math.Abs(v) <= maxMagnitude && (!a.Log || v >= 1/maxMagnitude)
}

// or returns the interval, or else one of no length at v.
func (r Range) or(v float64) Range {
	if !r.Drawn() {
		return Range{v, v}
	}
	return r
}

// places returns where the user has put ticks, reference lines and text.
func (p *Panel) places() (xs, ys []float64) {
	xs, ys = slices.Clone(p.X.Ticks), slices.Clone(p.Y.Ticks)
	for _, r := range p.Rules {
		if r.Vertical {
			xs = append(xs, r.At)
		} else {
			ys = append(ys, r.At)
		}
	}
	for _, l := range p.Labels {
		xs, ys = append(xs, l.X), append(ys, l.Y)
	}
	return xs, ys
}

func (p *Panel) check() error {
	xs, ys := p.places()
	return cmp.Or(
		checkLimit(len(p.Y.Categories), "rows", maxCategories), checkLimit(len(p.X.Categories), "columns", maxCategories),
		p.X.checkPlaces("x", xs), p.Y.checkPlaces("y", ys))
}

func (a Axis) checkPlaces(name string, places []float64) error {
	wanted := "numbers from -1e100 to 1e100"
	if a.Log {
		wanted = "positive numbers, as it is logarithmic"
	}
	limits := a.Limits
	if limits.Drawn() && !(a.holds(limits.Low) && a.holds(limits.High)) {
		return fmt.Errorf("the %s axis cannot run from %v to %v: give %s", name, limits.Low, limits.High, wanted)
	}
	if a.Categories != nil {
		limits = Range{-0.5, float64(len(a.Categories)) - 0.5}
	}
	for _, v := range places {
		if !a.holds(v) {
			return fmt.Errorf("the %s axis has no place for a tick, line or text at %v: give %s", name, v, wanted)
		}
		if limits.Drawn() && (v < limits.Low || v > limits.High) {
			return fmt.Errorf("the %s axis has no place for a tick, line or text at %v: give numbers from %v to %v", name, v, limits.Low, limits.High)
		}
	}
	return nil
}

// setScales finds ranges that hold all of a panel.
func (p *Panel) setScales() {
	xs, ys := p.places()
	left, right, below := 0.05, 0.05, 0.07

	for _, layer := range p.Layers {
		switch kind := p.Series[layer.Series].Kind; {
		case kind == Bars && p.X.Log:
			left = 0.3
		case kind == Bars:
			xs = append(xs, 0)
			left = 0
		case kind == Bins && !p.Y.Log:
			ys = append(ys, 0)
			below = 0
		}
		for _, point := range layer.Points {
			if point.Drawn() {
				xs, ys = p.X.appendExtent(xs, point.X, point.XRange), p.Y.appendExtent(ys, point.Y, point.YRange)
			}
			if point.Remark != "" {
				right = 0.4
			}
		}
	}
	if left == 0 && slices.Min(xs) < 0 {
		left = 0.05
	}
	p.xScale, p.yScale = newScale(p.X, xs, left, right), newScale(p.Y, ys, below, 0.07)
	p.xScale.marksData = len(p.Layers) > 0 && p.Series[p.Layers[0].Series].Kind == Line && !p.X.Limits.Drawn()
	if p.HasRows() {
		p.yScale.Min, p.yScale.Max = p.yScale.Max, p.yScale.Min
	}
}

// appendExtent passes over an end that has no place on the axis, as 0 has none on a
// logarithmic one. Such an interval is cut where the axis ends.
func (a Axis) appendExtent(values []float64, v float64, around Range) []float64 {
	values = append(values, v)
	for _, end := range [...]float64{around.Low, around.High} {
		if around.Drawn() && a.holds(end) {
			values = append(values, end)
		}
	}
	return values
}
