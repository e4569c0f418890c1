package charts

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
)

// Series is a named line through the points (X[i], Y[i]). A NaN leaves a gap.
type Series struct {
	Name string // that of a built-in algorithm brings its spelling, color and marker
	X, Y []float64
	// Guide draws a dashed line with no markers, as suits a bound.
	Guide bool
}

// Band is a line with an interval from Low[i] to High[i] around each point.
type Band struct {
	Name            string
	X, Y, Low, High []float64
}

// Sample is a named list of numbers. A NaN is a missing one.
type Sample struct {
	Name   string
	Values []float64
	// Low and High, if they are given, are the ends of error bars in [BarsOf].
	Low, High []float64
}

// Lines draws one's own numbers as lines with markers. A long line has only a few
// markers.
func Lines(series ...Series) Figure {
	series = cloneSeries(series)
	return numbersFigure(len(series), 0, func(view) (*figure.Figure, error) { return describeSeries("Lines", figure.Line, series) })
}

// Points draws one's own numbers as markers alone, apart from any series that is a
// guide. [Figure.WithFit] adds the line that fits each.
func Points(series ...Series) Figure {
	series = cloneSeries(series)
	return numbersFigure(len(series), withFit, func(view) (*figure.Figure, error) {
		var count int
		for _, s := range series {
			count += keepIf(!s.Guide, len(s.X))
		}
		return describeSeries("Points", markersFor(count), series)
	})
}

// Bands draws one's own numbers as lines within shaded bands.
func Bands(bands ...Band) Figure {
	bands = lists.Map(bands, func(b Band) Band {
		return Band{b.Name, slices.Clone(b.X), slices.Clone(b.Y), slices.Clone(b.Low), slices.Clone(b.High)}
	})
	return numbersFigure(len(bands), 0, func(view) (*figure.Figure, error) {
		f, err := describeSeries("Bands", figure.Curve, lists.Map(bands, func(b Band) Series { return Series{Name: b.Name, X: b.X, Y: b.Y} }))
		if err != nil {
			return nil, err
		}
		for i, b := range bands {
			intervals, err := intervalsOf(b.Name, len(b.X), b.Low, b.High)
			if err != nil {
				return nil, err
			}
			for j, interval := range intervals {
				f.Panels[0].Layers[i].Points[j].YRange = interval
			}
		}
		f.Data = func() *table.Table {
			data := dataTable("series", "x", "y", "low", "high")
			for _, b := range bands {
				addColumns(data, []table.Cell{textCell(b.Name)}, b.X, b.Y, b.Low, b.High)
			}
			return data
		}
		return f, nil
	})
}

// BarsOf draws one's own numbers as bars, in a row for each category. Each sample
// has a value for each category.
func BarsOf(categories []string, samples ...Sample) Figure {
	categories, samples = slices.Clone(categories), cloneSamples(samples)
	return numbersFigure(len(samples), 0, func(view) (*figure.Figure, error) {
		f := panelOfSamples("Bars", figure.Bars, samples)
		panel := &f.Panels[0]
		rows := lists.Map(categories, func(name string) figure.Series { return namedSeries(name, 0, figure.Bars) })
		panel.Y.Categories = lists.Map(rows, func(row figure.Series) label.Text { return row.Name })
		for i, s := range samples {
			if len(s.Values) != len(categories) {
				return nil, fmt.Errorf("sample %q has %d values for %d categories", s.Name, len(s.Values), len(categories))
			}
			intervals, err := intervalsOf(s.Name, len(s.Values), s.Low, s.High)
			if err != nil {
				return nil, err
			}
			layer := figure.Layer{Series: i, Slot: i, Slots: len(samples)}
			for row, x := range s.Values {
				tip := label.Join(", ", rows[row].Name, f.Series[i].Name) + "\n" + label.Number(x)
				layer.Add(figure.Point{X: x, Y: float64(row), XRange: intervals[row], Tip: tip})
			}
			panel.Layers = append(panel.Layers, layer)
		}
		allAlgorithms := lists.All(rows, func(row figure.Series) bool { return row.Owner.Builtin })
		if len(samples) == 1 && samples[0].Name == "" && len(rows) > 0 && allAlgorithms {
			f.Series, panel.Layers[0].ByRow = rowSeries(rows), true
		}
		f.Data = func() *table.Table { return barData(categories, samples) }
		return f, nil
	})
}

func barData(categories []string, samples []Sample) *table.Table {
	data := dataTable("series", "category", "value", "low", "high")
	for _, s := range samples {
		for row, category := range categories {
			addRow(data, textCell(s.Name), textCell(category), cellAt(s.Values, row), cellAt(s.Low, row), cellAt(s.High, row))
		}
	}
	return data
}

// WithLines adds lines of one's own, such as a bound, to each panel.
func (f Figure) WithLines(series ...Series) Figure {
	f.lines = slices.Concat(f.lines, cloneSeries(series))
	return f
}

func addLines(d *figure.Figure, lines []Series) error {
	if lines == nil {
		return nil
	}
	err := errors.New("lines can be added only to a figure with two axes of numbers")
	for _, leaf := range d.Leaves() {
		if len(plots(leaf)) == 0 || leaf.Panels[0].HasRows() {
			continue
		}
		err = addSeries(leaf, figure.Line, lines)
		if err != nil {
			return err
		}
		extendData(leaf, func() *table.Table { return seriesData(lines) })
	}
	return err
}

func cloneSeries(series []Series) []Series {
	return lists.Map(series, func(s Series) Series { return Series{s.Name, slices.Clone(s.X), slices.Clone(s.Y), s.Guide} })
}

func cloneSamples(samples []Sample) []Sample {
	return lists.Map(samples, func(s Sample) Sample {
		return Sample{s.Name, slices.Clone(s.Values), slices.Clone(s.Low), slices.Clone(s.High)}
	})
}

// namedSeries returns the i-th series of a figure, under a name that a user gave.
func namedSeries(name string, i int, kind figure.Kind) figure.Series {
	_, builtin := builtinStyle(name)
	s := figure.Series{Name: algorithmLabel(name), Kind: kind}
	s.Terms = keepIf(name != "", []figure.Term{{Key: name, Text: s.Name}})
	s.Owner = figure.Owner{Name: cmp.Or(name, fmt.Sprint("series ", i+1)), Algorithm: builtin, Builtin: builtin}
	return s
}

// numbersFigure is a figure of so many series of a user's numbers.
func numbersFigure(count int, takes choices, describe func(view) (*figure.Figure, error)) Figure {
	return Figure{takes: takes, describe: describe, err: keepIf(count == 0, errors.New("there is no series to draw"))}
}

// panelOfSamples returns a figure of one empty panel, with a series for each sample.
func panelOfSamples(what label.Text, kind figure.Kind, samples []Sample) *figure.Figure {
	f := &figure.Figure{Panels: make([]figure.Panel, 1), Summary: summaryOfNames(what, lists.Map(samples, func(s Sample) string { return s.Name }))}
	for i, s := range samples {
		f.Series = append(f.Series, namedSeries(s.Name, i, kind))
	}
	return f
}

func summaryOfNames(what label.Text, names []string) label.Text {
	return label.Join(": ", what, label.Join(", ", lists.Map(names, algorithmLabel)...))
}

func describeSeries(what label.Text, kind figure.Kind, series []Series) (*figure.Figure, error) {
	f := &figure.Figure{Panels: make([]figure.Panel, 1), Data: func() *table.Table { return seriesData(series) }}
	f.Summary = summaryOfNames(what, lists.Map(series, func(s Series) string { return s.Name }))
	return f, addSeries(f, kind, series)
}

// addSeries adds a layer for each series to every panel.
func addSeries(f *figure.Figure, kind figure.Kind, series []Series) error {
	var count int
	for _, s := range series {
		if len(s.X) != len(s.Y) {
			return fmt.Errorf("series %q has %d values of X and %d of Y", s.Name, len(s.X), len(s.Y))
		}
		count += len(s.X)
		if err := figure.CheckPoints(count); err != nil {
			return err
		}
		entry := namedSeries(s.Name, len(f.Series), kind)
		if s.Guide {
			entry.Kind, entry.Dash, entry.Unmarked = figure.Guide, figure.Dashed, true
		}
		layer := figure.Layer{Series: len(f.Series), Points: make([]figure.Point, len(s.X))}
		for j, x := range s.X {
			layer.Points[j] = figure.Point{X: x, Y: s.Y[j]}
		}
		f.Series = append(f.Series, entry)
		for i := range f.Panels {
			f.Panels[i].Layers = append(f.Panels[i].Layers, layer)
		}
	}
	return nil
}

func seriesData(series []Series) *table.Table {
	data := dataTable("series", "x", "y")
	for _, s := range series {
		addColumns(data, []table.Cell{textCell(s.Name)}, s.X, s.Y)
	}
	return data
}

// intervalsOf pairs the ends of so many intervals, which are all missing if none is given.
func intervalsOf(name string, count int, low, high []float64) ([]figure.Range, error) {
	intervals := make([]figure.Range, count)
	if len(low) == 0 && len(high) == 0 {
		return intervals, nil
	}
	if len(low) != count || len(high) != count {
		return nil, fmt.Errorf("series %q has %d values, %d of Low and %d of High", name, count, len(low), len(high))
	}
	for i := range intervals {
		if low[i] > high[i] {
			return nil, fmt.Errorf("series %q has Low[%d] = %v above High[%[2]d] = %[4]v", name, i, low[i], high[i])
		}
		intervals[i] = figure.Range{Low: low[i], High: high[i]}
	}
	return intervals, nil
}
