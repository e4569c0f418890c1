package charts

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/data/published"
)

// The series of an [Agreement].
const (
	equalSeries = iota
	limitSeries
	sizeSeries
	movesSeries
	beyondSeries
)

// Agreement draws reproduced values against published ones, and beside that how
// far each is off, between the limits that it must keep. Means and % Diff. values
// have a pair of panels each.
func Agreement(comparisons []published.Comparison) Figure {
	comparisons = slices.Clone(comparisons)
	return Figure{describe: func(view) (*figure.Figure, error) {
		if len(comparisons) == 0 {
			return nil, errors.New("there are no comparisons")
		}
		f := &figure.Figure{
			Summary: "Reproduced against published values",
			Series: []figure.Series{
				equalSeries:  {Name: "Equal", Kind: figure.Guide, Style: figure.Style{Color: figure.Gray, Unmarked: true}},
				limitSeries:  {Name: "Limit", Kind: figure.Guide, Style: figure.Style{Color: figure.Ink, Dash: figure.Dashed, Unmarked: true}},
				sizeSeries:   {Name: "Size", Kind: figure.Dots, Style: figure.Style{Color: figure.Blue, Hollow: true}},
				movesSeries:  {Name: "Moves", Kind: figure.Dots, Style: figure.Style{Color: figure.Orange, Marker: figure.Triangle, Hollow: true}},
				beyondSeries: {Name: "Beyond the limit", Kind: figure.Dots, Style: figure.Style{Color: figure.Vermilion, Marker: figure.Cross}},
			},
		}
		data := dataTable("family", "n", "algorithm", "measure", "published", "reproduced", "deviation", "limit", "unit", "within", "trials")
		f.Data = func() *table.Table { return data }
		var means, pctDiffs []published.Comparison
		within, trials := 0, math.MaxInt
		for _, c := range comparisons {
			if c.Unit == "%" {
				means = append(means, c)
			} else {
				pctDiffs = append(pctDiffs, c)
			}
			within, trials = within+keepIf(c.Within, 1), min(trials, c.Trials)
			addRow(data, textCell(c.Family), intCell(c.N), textCell(c.Algorithm), textCell(c.Measure),
				numberCell(c.Published, 0), numberCell(c.Reproduced, 0), numberCell(c.Deviation, 0), numberCell(c.Limit, 0),
				textCell(c.Unit), boolCell(c.Within), intCell(c.Trials))
		}
		if within == len(comparisons) {
			f.Series = f.Series[:beyondSeries]
		}
		f.Panels = slices.Concat(agreementPanels(means, "mean", "%", true), agreementPanels(pctDiffs, "% Diff.", "points", false))
		f.Note = label.Format("%d of %d values are within their limits, with at least %s behind each.",
			within, len(comparisons), label.Count(trials, "run"))
		return f, nil
	}}
}

func agreementPanels(comparisons []published.Comparison, what, unit label.Text, log bool) []figure.Panel {
	if len(comparisons) == 0 {
		return nil
	}
	x := figure.Axis{Label: "Published " + what, Log: log}
	values := figure.Panel{X: x, Y: figure.Axis{Label: "Reproduced " + what, Log: log}}
	deviations := figure.Panel{X: x, Y: figure.Axis{Label: "Deviation (" + unit + ")"}}
	add := func(p *figure.Panel, series int, points ...figure.Point) {
		findLayer(p, figure.Layer{Series: series}).Add(points...)
	}
	low, high, limit := math.Inf(1), math.Inf(-1), 0.0
	for _, c := range comparisons {
		series := cmp.Or(keepIf(!c.Within, beyondSeries), keepIf(strings.Contains(c.Measure, "size"), sizeSeries), movesSeries)
		tip := label.Format("%s\nPublished %s, reproduced %s\nOff by %s %s", string(key{family: c.Family, n: c.N, algorithm: c.Algorithm}.label()),
			label.Number(c.Published), label.Fixed(c.Reproduced, 2), label.Fixed(c.Deviation, 2), unit)
		add(&values, series, figure.Point{X: c.Published, Y: c.Reproduced, Tip: tip})
		add(&deviations, series, figure.Point{X: c.Published, Y: c.Deviation, Tip: tip})
		low, high, limit = min(low, c.Published), max(high, c.Published), max(limit, c.Limit)
	}
	level := func(y float64) []figure.Point {
		return []figure.Point{{X: low, Y: y}, {X: high, Y: y}, figure.Gap}
	}
	add(&values, equalSeries, figure.Point{X: low, Y: low}, figure.Point{X: high, Y: high})
	add(&deviations, equalSeries, level(0)...)
	add(&deviations, limitSeries, slices.Concat(level(limit), level(-limit))...)
	return []figure.Panel{values, deviations}
}
