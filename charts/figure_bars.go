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
	results = snapshot(results)
	return Figure{takes: withPublished, describe: func(v view) (*figure.Figure, error) {
		s, err := newStudy(results, v, measure)
		if err != nil {
			return nil, err
		}
		f := s.inRows(figure.Bars, measure, func(x *misplug.Summary) figure.Point {
			stats := x.Stats(measure)
			if stats.Min >= 0 {
				stats.Low = max(stats.Low, 0)
			}
			return figure.Point{X: stats.Mean, XRange: intervalOf(stats), Tip: s.tip(x, measure)}
		})
		f.setLabels(namesOf(measure).mean(), "")
		f.Summary = "Bars of the mean " + namesOf(measure).noun
		f.Note, f.Data = s.meansNote(measure, byAlgorithm)+s.remarksNote(measure), s.data([]misplug.Measure{measure})
		return &f.Figure, s.requireRuns(measure)
	}}
}

// Distribution draws a box for the runs behind each mean, arranged as in [Bars].
// It marks the least value, the quartiles and the greatest. It needs the runs,
// and not only their summaries.
func Distribution(results *misplug.Results, measure misplug.Measure) Figure {
	source, runs := snapshot(results), takeRuns(results, measure)
	return Figure{describe: func(v view) (*figure.Figure, error) {
		s, err := newStudyOfRuns(source, runs, v, measure)
		if err != nil {
			return nil, err
		}
		quantile := s.quantiles(runs)
		f := s.inRows(figure.Boxes, measure, func(x *misplug.Summary) figure.Point {
			q := lists.Map([]float64{0, 0.25, 0.5, 0.75, 1}, func(p float64) float64 { return quantile(x, p) })
			return figure.Point{
				X: q[2], Quartiles: figure.Range{Low: q[1], High: q[3]}, XRange: figure.Range{Low: q[0], High: q[4]},
				Tip: s.tip(x, measure) + "\nLeast, quartiles, greatest: " + label.Join("; ", lists.Map(q, label.Number)...),
			}
		})
		f.setLabels(namesOf(measure).head, "")
		f.Summary = "Distribution of the " + namesOf(measure).noun
		f.Note = s.note("Range, quartiles and median", measure, byAlgorithm) + s.remarksNote(measure)
		var columns []summaryField
		for i, name := range []string{"min", "lower_quartile", "median", "upper_quartile", "max"} {
			columns = append(columns, dataField(name, func(x *misplug.Summary) float64 { return quantile(x, float64(i)/4) }))
		}
		f.Data = s.data([]misplug.Measure{measure}, columns...)
		return &f.Figure, nil
	}}
}

// quantiles returns a function for the quantiles of the runs behind a summary.
func (s *study) quantiles(runs runValues) func(*misplug.Summary, float64) float64 {
	samples := make(map[key][]float64)
	for _, k := range s.keys {
		samples[k] = finiteInOrder(runs.of(k).values[0])
	}
	return func(x *misplug.Summary, p float64) float64 {
		if sample := samples[s.keyOf(x)]; len(sample) > 0 {
			return stat.Quantile(p, stat.Empirical, sample, nil)
		}
		return math.NaN()
	}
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
		if value := s.publishedValue(k, meanOf(m)); !math.IsNaN(value) {
			f.addPublished(k, figure.Point{X: value, Y: p.Y}, value, figure.Style{Color: figure.Ink, Marker: figure.Diamond, Hollow: true})
		}
	}
	return f
}
