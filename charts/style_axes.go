package charts

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
)

// XLabel replaces the label of the horizontal axis.
func (f Figure) XLabel(text string) Figure {
	return f.withPanels(func(p *figure.Panel) { p.X.Label = label.Of(text) })
}

// YLabel replaces the label of the vertical axis.
func (f Figure) YLabel(text string) Figure {
	return f.withPanels(func(p *figure.Panel) { p.Y.Label = label.Of(text) })
}

// LogX makes the horizontal axis logarithmic. Points that are not positive are
// left out, and an error bar that reaches 0 runs to the edge with no cap. The note
// counts both.
func (f Figure) LogX() Figure {
	f.logX = true
	return f.withLog(horizontal)
}

// LogY makes the vertical axis logarithmic. On [Bars] and [Distribution], whose
// values run across, it is the same as LogX.
func (f Figure) LogY() Figure { return f.withLog(vertical) }

// XRange sets the limits of the horizontal axis. Lines and bars are cut there,
// and the note counts the points beyond.
func (f Figure) XRange(low, high float64) Figure { return f.withRange(horizontal, low, high) }

// YRange is XRange for the vertical axis, or for the values of [Bars] and
// [Distribution].
func (f Figure) YRange(low, high float64) Figure { return f.withRange(vertical, low, high) }

// XTicks puts the ticks of the horizontal axis at up to 100 values, or with none
// removes them.
func (f Figure) XTicks(values ...float64) Figure { return f.withTicks(horizontal, values) }

// YTicks is XTicks for the vertical axis, or for the values of [Bars] and
// [Distribution].
func (f Figure) YTicks(values ...float64) Figure { return f.withTicks(vertical, values) }

// HLine draws a reference line across each panel at a height, with text that can
// be empty. Rows of bars are at 0, 1 and so on from the top.
func (f Figure) HLine(y float64, text string) Figure {
	return f.withPlots(func(p *figure.Panel) { p.Rules = append(p.Rules, figure.Rule{At: y, Text: label.Of(text)}) })
}

// VLine is HLine for a vertical line.
func (f Figure) VLine(x float64, text string) Figure {
	return f.withPlots(func(p *figure.Panel) {
		p.Rules = append(p.Rules, figure.Rule{Vertical: true, At: x, Text: label.Of(text)})
	})
}

// Text writes beside a point of each panel: on its right if there is room.
func (f Figure) Text(x, y float64, text string) Figure {
	return f.withPlots(func(p *figure.Panel) { p.Labels = append(p.Labels, figure.Label{X: x, Y: y, Text: label.Of(text)}) })
}

// ColorRange sets the values at the ends of the color bar of [NodeValues] or
// [HeatMap]. A value beyond an end has the color of that end.
func (f Figure) ColorRange(low, high float64) Figure {
	return f.failed(checkRange(low, high)).withColorBars(func(c *figure.ColorScale) { c.Range = figure.Range{Low: low, High: high} })
}

// ColorLabel replaces the label of the color bar.
func (f Figure) ColorLabel(text string) Figure {
	return f.withColorBars(func(c *figure.ColorScale) { c.Label = label.Of(text) })
}

// direction picks the axis of a panel that a setting is for.
type direction func(*figure.Panel) *figure.Axis

func horizontal(p *figure.Panel) *figure.Axis { return &p.X }

func vertical(p *figure.Panel) *figure.Axis {
	if p.HasRows() {
		return &p.X
	}
	return &p.Y
}

// plots returns the panels that have an axis of numbers.
func plots(d *figure.Figure) []*figure.Panel {
	return slices.DeleteFunc(d.AllPanels(), func(p *figure.Panel) bool { return p.Network != nil || p.Cells != nil })
}

var errNoAxes = errors.New("a drawing of a graph or a heat map has no axis of numbers: ColorRange sets the ends of a color bar")

func (f Figure) withPanels(change func(*figure.Panel)) Figure {
	return f.withChange(func(d *figure.Figure) {
		for _, p := range d.AllPanels() {
			change(p)
		}
	})
}

func (f Figure) withPlots(change func(*figure.Panel)) Figure {
	return f.with(func(d *figure.Figure) error {
		for _, p := range plots(d) {
			change(p)
		}
		return keepIf(len(plots(d)) == 0, errNoAxes)
	})
}

// withLog passes over drawings of graphs, so that one call can serve any figure
// of a study.
func (f Figure) withLog(axis direction) Figure {
	return f.with(func(d *figure.Figure) error {
		for _, p := range plots(d) {
			axis(p).Log = true
		}
		return keepIf(len(plots(d)) == 0 && d.AllPanels()[0].Cells != nil, errNoAxes)
	})
}

func (f Figure) withRange(axis direction, low, high float64) Figure {
	return f.failed(checkRange(low, high)).withPlots(func(p *figure.Panel) { axis(p).Limits = figure.Range{Low: low, High: high} })
}

func checkRange(low, high float64) error {
	size := max(math.Abs(low), math.Abs(high))
	if !(size <= 1e100 && high-low > max(1e-9*size, 1e-100)) {
		return fmt.Errorf("%v to %v is not a range: give two finite numbers, the lower first, that differ within nine digits", low, high)
	}
	return nil
}

func (f Figure) withTicks(axis direction, values []float64) Figure {
	const most = 100
	ticks := append([]float64{}, sortedOnce(values)...)
	if len(ticks) > most {
		return f.failed(fmt.Errorf("%d ticks are over the limit of %d on an axis", len(ticks), most))
	}
	return f.withPlots(func(p *figure.Panel) { axis(p).Ticks = ticks })
}

func (f Figure) withColorBars(change func(*figure.ColorScale)) Figure {
	return f.with(func(d *figure.Figure) error {
		err := errors.New("there is no color bar: NodeValues and HeatMap have one, and Color sets the color of a series")
		for _, leaf := range d.Leaves() {
			if leaf.Colors != nil {
				change(leaf.Colors)
				err = nil
			}
		}
		return err
	})
}
