package charts

import (
	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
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

// cumulative draws a step at each distinct value, up to the share of all that is at most it.
func (f *sampled) cumulative(yLabel label.Text) *figure.Figure {
	return f.draw(yLabel, []string{"value", "share"}, func(s sample) (points []figure.Point, _ [][]float64) {
		var values, shares []float64
		var before float64
		for i, x := range s.values {
			if i+1 == len(s.values) || s.values[i+1] != x {
				share := float64(i+1) / float64(len(s.values))
				points = append(points, figure.Point{X: x, Y: before, Bare: true}, figure.Point{X: x, Y: share})
				values, shares, before = append(values, x), append(shares, share), share
			}
		}
		return points, [][]float64{values, shares}
	})
}
