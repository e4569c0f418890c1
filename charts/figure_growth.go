package charts

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug"
)

// Growth draws the mean of a measure against the order n, with 95% intervals: the
// paper's first plot. Each family has a panel. The legend gives the exponent of
// the power of n that fits each line, by least squares on the logarithms.
func Growth(results *misplug.Results, measure misplug.Measure) Figure {
	return summariesOf(results, measure).figure(withPublished, func(s *study) (*figure.Figure, error) {
		f := s.inCurves(s.orderAxis(), orderOf, s.meanCurve(measure))
		exponents := make(map[key]float64)
		for _, k := range distinct(s.keys, f.panelBy|f.seriesBy) {
			exponents[k] = exponent(f.layer(k).Points)
		}
		f.nameExponents(exponents)
		f.setLabels("Order "+orderLabel, namesOf(measure).mean())
		f.Summary = namesOf(measure).mean() + " against the order"
		f.Note = label.Join(" ", s.meansNote(measure, f.seriesBy|byOrder), f.Note)
		f.Data = s.data(dataField("exponent", func(x *misplug.Summary) float64 {
			return exponents[s.keyOf(x).only(f.panelBy|f.seriesBy)]
		}))
		return &f.Figure, nil
	})
}

// GrowthPctDiff draws each algorithm's % Diff. from its baseline against the order
// n: the paper's second plot. The measure is size or moves, and the study must
// have the baselines, C1 and D1.
func GrowthPctDiff(results *misplug.Results, measure misplug.Measure) Figure {
	if measure != misplug.Size && measure != misplug.Moves {
		return Figure{err: fmt.Errorf("there is a %% Diff. for size and moves, but not for %q", measure)}
	}
	return summariesOf(results, measure).figure(withPublished, func(s *study) (*figure.Figure, error) {
		if !s.hasPctDiff(measure) {
			return nil, errors.New("the results have no % Diff.: the study needs stable runs of the baseline, C1 or D1")
		}
		value := pctDiffOf(measure)
		partial := func(x *misplug.Summary) bool { return isPartial(x, measure) }
		f := s.inCurves(s.orderAxis(), orderOf, curve{value, func(x *misplug.Summary) figure.Point {
			caveat := keepIf(partial(x), label.Text(", over different runs"))
			return figure.Point{Tip: s.tip(x) + "\n% Diff.: " + label.Fixed(value(x), 2) + caveat}
		}, partial})
		for i, k := range f.seriesKeys {
			f.Series[i].Name += keepIf(k.algorithm != "" && (!k.own || s.baseline(k.algorithm) != k.algorithm), " vs "+algorithmLabel(s.baseline(k.algorithm)))
		}
		f.setLabels("Order "+orderLabel, "% Diff. in "+namesOf(measure).noun)
		f.Summary = "% Diff. in " + namesOf(measure).noun + " against the order"
		f.Note = s.note("From means", measure, f.seriesBy|byOrder) + keepIf(s.hasPartial(measure), " A point in a square "+partialReason)
		columns := []summaryField{dataField("pct_diff", value)}
		if s.paper != nil {
			columns = append(columns, dataField("published_pct_diff", func(x *misplug.Summary) float64 { return s.publishedValue(s.keyOf(x), value) }))
		}
		columns = append(columns, summaryField{table.Column{Key: "pct_diff_partial"}, func(x *misplug.Summary) table.Cell { return boolCell(partial(x)) }})
		f.Data = s.data(columns...)
		return &f.Figure, nil
	}).WithoutBaselines()
}

// orderAxis returns the factors that change along the order: the family too if
// each has an order of its own, as given graphs may.
func (s *study) orderAxis() factors {
	orders := len(distinct(s.keys, byOrder))
	ownOrders := orders > 1 && orders == len(distinct(s.keys, byFamily)) && orders == len(distinct(s.keys, byFamily|byOrder))
	return byOrder | keepIf(ownOrders, byFamily)
}

func orderOf(k key) (float64, key) { return float64(k.n), k }

// curve is what to draw of each summary: a value, and the rest of its point.
type curve struct {
	value    func(*misplug.Summary) float64
	point    func(*misplug.Summary) figure.Point
	doubtful func(*misplug.Summary) bool // picks the points to mark, if it is not nil
}

func (s *study) meanCurve(m misplug.Measure) curve {
	return curve{value: meanOf(m), point: func(x *misplug.Summary) figure.Point {
		return figure.Point{YRange: intervalOf(x.Stats(m)), Tip: s.tip(x)}
	}}
}

// inCurves joins the summaries that differ only along the x axis. The function
// split takes from a key its x, and leaves the rest, in which the factors along
// are ignored.
func (s *study) inCurves(along factors, split func(key) (float64, key), c curve) *plot {
	rest := lists.Map(s.keys, func(k key) key {
		_, k = split(k)
		return k.only(byAll &^ along)
	})
	f := newCurvePlot(rest, figure.Line)
	for i, k := range s.keys {
		p := c.point(s.summaries[i])
		p.X, _ = split(k)
		p.Y = c.value(s.summaries[i])
		layer := f.layer(rest[i])
		at, _ := slices.BinarySearchFunc(layer.Points, p, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
		layer.Points = slices.Insert(layer.Points, at, p)
		if c.doubtful != nil && c.doubtful(s.summaries[i]) {
			ring := figure.Style{Color: figure.Ink, Marker: figure.Square, Halo: true}
			f.extraLayer(rest[i], figure.Series{Name: "Different runs", Kind: figure.Dots, Style: ring}).Add(p)
		}
		if value := s.publishedValue(k, c.value); !math.IsNaN(value) {
			f.addPublished(rest[i], figure.Point{X: p.X, Y: value}, value, figure.Style{Color: figure.Ink, Halo: true})
		}
	}
	return f
}

// exponent returns the slope that fits the points on logarithmic axes, or NaN.
func exponent(points []figure.Point) float64 {
	var xs, ys []float64
	for _, p := range points {
		if p.X > 0 && p.Y > 0 {
			xs, ys = append(xs, math.Log(p.X)), append(ys, math.Log(p.Y))
		}
	}
	if len(xs) < 2 {
		return math.NaN()
	}
	_, slope := stat.LinearRegression(xs, ys, nil, false)
	return math.Round(slope*1e6) / 1e6 // platforms differ in the last digits
}

// nameExponents adds to each series' name its exponent in each panel.
func (f *plot) nameExponents(exponents map[key]float64) {
	for i, series := range f.seriesKeys {
		var powers []label.Text
		var fitted bool
		for _, panel := range f.panelKeys {
			power := label.Missing
			if e, found := exponents[series.with(panel)]; found && !math.IsNaN(e) {
				power, fitted = orderLabel+label.In(label.Raised, string(label.Fixed(e, 2))), true
			}
			powers = append(powers, power)
		}
		if fitted {
			f.Series[i].Detail = label.Join(", ", powers...)
			f.Note = "Powers of " + orderLabel + " are fitted" + keepIf(len(powers) > 1, label.Text(", one for each panel")) + "."
		}
	}
}
