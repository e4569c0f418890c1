package charts

import (
	"errors"
	"math"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug"
)

// WithFit adds to [Scatter] or [Points] the least-squares line of each series, from
// all its points, and gives the correlation r in the legend. In CSV, a row for each
// line follows the points.
func (f Figure) WithFit() Figure {
	f.chosen |= withFit
	return f
}

// fitted is the line of a series in a panel.
type fitted struct {
	misplug.Fit
	layerID
}

// addFits draws the line of each layer of markers that has one.
func addFits(f *figure.Figure) error {
	var fits []fitted
	correlations := make(map[layerID]label.Text)
	for i := range f.Panels {
		p := &f.Panels[i]
		for _, layer := range slices.Clone(p.Layers) {
			points := slices.DeleteFunc(slices.Clone(layer.Points), func(q figure.Point) bool { return !isFinite(q.X) || !isFinite(q.Y) })
			xs := lists.Map(points, func(q figure.Point) float64 { return q.X })
			fit, err := misplug.FitLine(xs, lists.Map(points, func(q figure.Point) float64 { return q.Y }))
			if err == nil && f.Series[layer.Series].Kind != figure.Guide {
				id := layerID{i, layer.Series}
				fits = append(fits, fitted{fit, id})
				correlations[id] = label.Fixed(fit.Correlation, 2)
				p.Layers = append(p.Layers, figure.Layer{Series: layer.Series, Fit: true, Points: fitPoints(fit, slices.Min(xs), slices.Max(xs))})
			}
		}
	}
	if fits == nil {
		return errors.New("there is no line to fit: that needs a series with two different values of x")
	}
	setDetails(f, label.In(label.Slanted, "r")+"\u00a0=\u00a0", correlations)
	f.Note = label.Join(" ", f.Note, fitNote(fits, len(f.Panels)))
	extendData(f, func() *table.Table { return fitData(f, fits) })
	return nil
}

// fitPoints returns enough points for the line to bend smoothly on a log axis.
func fitPoints(fit misplug.Fit, low, high float64) []figure.Point {
	const pieces = 20
	tip := label.Format("Least squares: slope %s, intercept %s", label.Number(fit.Slope), label.Number(fit.Intercept))
	points := make([]figure.Point, pieces+1)
	for i := range points {
		x := low + float64((high-low)*float64(i)/pieces)
		if low > 0 {
			x = label.Round(low*math.Pow(high/low, float64(i)/pieces), 12)
		}
		points[i] = figure.Point{X: x, Y: fit.At(x), Tip: keepIf(i%5 == 0, tip)}
	}
	return points
}

func fitNote(fits []fitted, panels int) label.Text {
	if len(fits) > 1 {
		return "Lines are fitted by least squares" + keepIf(panels > 1, ", with an "+label.In(label.Slanted, "r")+" for each panel") + "."
	}
	short := func(x float64) label.Text { return label.Number(label.Round(x, 3)) }
	fit := fits[0]
	interval := keepIf(fit.SlopeLow < fit.SlopeHigh, "95% interval "+short(fit.SlopeLow)+" to "+short(fit.SlopeHigh))
	return "The least-squares line has slope " + short(fit.Slope) + aside(interval) + "."
}

func fitData(f *figure.Figure, fits []fitted) *table.Table {
	data := dataTable("fit_panel", "fit_series", "fit_count", "slope", "slope_low", "slope_high", "intercept", "correlation")
	for _, fit := range fits {
		cells := []table.Cell{intCell(fit.panel + 1), textCell(keyOfSeries(f.Series[fit.series])), intCell(fit.Count)}
		numbers := []float64{fit.Slope, fit.SlopeLow, fit.SlopeHigh, fit.Intercept, fit.Correlation}
		addRow(data, append(cells, lists.Map(numbers, dataCell)...)...)
	}
	return data
}
