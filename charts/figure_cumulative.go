package charts

import (
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/misplug"
)

// Cumulative draws the share of the stable runs in which a measure is at most each
// value. Series and panels are as in [Histogram].
func Cumulative(results *misplug.Results, measure misplug.Measure) Figure {
	return runsOf(results, measure).figure(0, func(s *study) (*figure.Figure, error) {
		return s.sampleRuns(measure, figure.Curve, "Cumulative distribution").cumulative("Cumulative share of runs"), nil
	})
}

// CumulativeOf is [Cumulative] for one's own numbers.
func CumulativeOf(samples ...Sample) Figure {
	samples = cloneSamples(samples)
	return numbersFigure(len(samples), 0, func(view) (*figure.Figure, error) {
		return sampleOwn(samples, figure.Curve, "Cumulative distribution").cumulative("Cumulative share"), nil
	})
}

func (f *sampled) cumulative(yLabel label.Text) *figure.Figure {
	for _, s := range f.samples {
		var points []figure.Point
		var before float64
		values, shares := cumulativeShares(s.values)
		for i, x := range values {
			points = append(points, figure.Point{X: x, Y: before, Bare: true}, figure.Point{X: x, Y: shares[i]})
			before = shares[i]
		}
		f.addLayer(s, yLabel, points)
	}
	f.Data = func() *table.Table {
		data := dataTable(slices.Concat(f.columns, []string{"value", "share"})...)
		for _, s := range f.samples {
			values, shares := cumulativeShares(s.values)
			addColumns(data, s.cells, values, shares)
		}
		return data
	}
	return f.Figure
}

// cumulativeShares returns the distinct values, and the share of all that is at
// most each.
func cumulativeShares(sorted []float64) (values, shares []float64) {
	for i, x := range sorted {
		if i+1 == len(sorted) || sorted[i+1] != x {
			values, shares = append(values, x), append(shares, float64(i+1)/float64(len(sorted)))
		}
	}
	return values, shares
}
