package charts

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug"
)

// HeatMap colors a grid of two parameters by the mean of a measure. Each is a
// parameter as in [Sweep], or "n". All else that varies makes panels, which share
// a color bar. The values of a parameter are evenly spaced, whatever they are.
func HeatMap(results *misplug.Results, x, y string, measure misplug.Measure) Figure {
	if x == y {
		return Figure{err: fmt.Errorf("a heat map needs two parameters, and both are %q", x)}
	}
	return summariesOf(results, measure).figure(0, func(s *study) (*figure.Figure, error) {
		leftOut, err := s.keepSwept(x, y)
		if err != nil {
			return nil, err
		}
		across, up := s.swept[0], s.swept[1]
		rest := lists.Map(s.keys, func(k key) key { return up.without(across.without(k)) })
		f := newPlot(rest, figure.Dots, varying(rest)|byAlgorithm, 0)
		f.Series = nil
		columns, rows := across.values(s.keys), up.values(s.keys)
		for i := range f.Panels {
			f.Panels[i].X.Categories, f.Panels[i].Y.Categories = lists.Map(columns, label.Number), lists.Map(rows, label.Number)
		}
		digits := decimals(measure, s.largest(measure))
		var means []float64
		for i, k := range s.keys {
			summary, panel := s.summaries[i], &f.Panels[f.panelOf(rest[i])]
			mean := summary.Stats(measure).Mean
			means = append(means, mean)
			panel.Cells = append(panel.Cells, figure.Cell{
				Column: slices.Index(columns, across.of(k)), Row: slices.Index(rows, up.of(k)), Value: mean,
				Text: label.Fixed(mean, digits) + keepIf(shortfall(summary, measure) != "", label.Text("†")), Tip: s.tip(summary),
			})
		}
		f.Colors = colorScale(namesOf(measure).mean(), means)
		f.setLabels(across.label(), up.label())
		f.Summary = namesOf(measure).mean() + " over " + label.Of(x) + " and " + label.Of(y)
		partial := keepIf(s.hasShortfall(measure), label.Text("† marks a mean that is not over all runs, where a cell has room."))
		f.Note = label.Join(" ", s.note("Means", measure, byAlgorithm), partial, leftOut)
		f.Data = s.data(nil)
		return &f.Figure, nil
	})
}

// colorScale returns a scale from the least to the greatest of the finite values,
// with a range around them if they are all the same.
func colorScale(name label.Text, values []float64) *figure.ColorScale {
	values = finiteInOrder(values)
	if len(values) == 0 {
		values = []float64{0, 1}
	}
	low, high := values[0], values[len(values)-1]
	if checkRange(low, high) != nil {
		margin := cmp.Or(keepIf(math.Abs(high) > 1e-90, math.Abs(high)/10), 1)
		low, high = low-margin, high+margin
	}
	return &figure.ColorScale{Label: name, Range: figure.Range{Low: low, High: high}}
}
