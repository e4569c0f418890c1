package charts

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug"
)

// Bars draws the means of a measure with their 95% intervals. Algorithms are
// listed down the side, each family and order has a panel, and schedulers and
// faults are grouped. A study of a few algorithms on many families lists the
// families instead. A mean that is not over all runs has its count beside it.
func Bars(results *misplug.Results, measure misplug.Measure) Figure {
	return summariesOf(results, measure).figure(withPublished, func(s *study) (*figure.Figure, error) {
		f := s.inRows(figure.Bars, measure, func(x *misplug.Summary) figure.Point {
			stats := x.Stats(measure)
			if stats.Min >= 0 {
				stats.Low = max(stats.Low, 0)
			}
			return figure.Point{X: stats.Mean, XRange: intervalOf(stats), Tip: s.tip(x)}
		})
		f.setLabels(namesOf(measure).mean(), "")
		f.Summary = "Bars of the mean " + namesOf(measure).noun
		f.Note, f.Data = s.meansNote(measure, byAlgorithm)+s.remarksNote(measure), s.data(nil)
		return &f.Figure, nil
	})
}

// Distribution draws a box for the runs behind each mean, arranged as in [Bars].
// It marks the least value, the quartiles and the greatest. It needs the runs,
// and not only their summaries.
func Distribution(results *misplug.Results, measure misplug.Measure) Figure {
	return runsOf(results, measure).figure(0, func(s *study) (*figure.Figure, error) {
		quartiles := make(map[*misplug.Summary][]float64)
		f := s.inRows(figure.Boxes, measure, func(x *misplug.Summary) figure.Point {
			q := fiveNumbers(finiteInOrder(s.runs.of(s.keyOf(x)).values[0]))
			quartiles[x] = q
			return figure.Point{
				X: q[2], Quartiles: figure.Range{Low: q[1], High: q[3]}, XRange: figure.Range{Low: q[0], High: q[4]},
				Tip: s.tip(x) + "\nLeast, quartiles, greatest: " + label.Join("; ", lists.Map(q, label.Number)...),
			}
		})
		f.setLabels(namesOf(measure).head, "")
		f.Summary = "Distribution of the " + namesOf(measure).noun
		f.Note = s.note("Range, quartiles and median", measure, byAlgorithm) + s.remarksNote(measure)
		f.Data = s.data(func(r *row, x *misplug.Summary) {
			for i, name := range []string{"min", "lower_quartile", "median", "upper_quartile", "max"} {
				r.putData(name, quartiles[x][i])
			}
		})
		return &f.Figure, nil
	})
}

// fiveNumbers returns the least value, the quartiles and the greatest.
func fiveNumbers(sorted []float64) []float64 {
	if len(sorted) == 0 {
		sorted = []float64{math.NaN()}
	}
	return lists.Map([]float64{0, 0.25, 0.5, 0.75, 1}, func(p float64) float64 { return stat.Quantile(p, stat.Empirical, sorted, nil) })
}

// rowSeries makes each series that of one row, which names it in place of the legend.
func rowSeries(series []figure.Series) []figure.Series {
	for i := range series {
		series[i].IsRow = true
	}
	return series
}

// inRows gives each summary a slot in a row of a panel.
func (s *study) inRows(kind figure.Kind, m misplug.Measure, point func(*misplug.Summary) figure.Point) *plot {
	graphs, conditions := s.varying&(byFamily|byOrder), s.varying&(byScheduler|byFault)
	panels, rows, series := graphs, byAlgorithm, conditions
	if variants := len(distinct(s.keys, byAlgorithm|conditions)); variants <= 4 && len(distinct(s.keys, graphs)) > variants {
		panels, rows, series = 0, graphs, byAlgorithm|conditions
	}
	f := newPlot(s.keys, kind, panels, series)
	categories, slots := distinct(s.keys, rows), len(f.Series)
	for i := range f.Panels {
		f.Panels[i].Y.Categories = lists.Map(categories, key.label)
	}
	if slots == 1 && rows == byAlgorithm {
		f.Series = rowSeries(lists.Map(categories, func(k key) figure.Series { return k.series(kind) }))
	}
	for i, k := range s.keys {
		p := point(s.summaries[i])
		p.Y, p.Remark = float64(slices.Index(categories, k.only(rows))), shortfall(s.summaries[i], m)
		layer := f.layer(k)
		layer.Points, layer.Slot, layer.Slots = append(layer.Points, p), layer.Series, slots
		layer.ByRow = f.Series[0].IsRow
		if value := s.publishedValue(s.summaries[i], meanOf(m)); !math.IsNaN(value) {
			f.addPublished(k, figure.Point{X: value, Y: p.Y}, value, figure.Style{Color: figure.Ink, Marker: figure.Diamond, Hollow: true})
		}
	}
	return f
}
