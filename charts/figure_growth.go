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
	"mislab/misplug"
)

// Growth draws the mean of a measure against the order n, with 95% intervals: the
// paper's first plot. Each family has a panel. The legend gives the exponent of
// the power of n that fits each line, by least squares on the logarithms.
func Growth(results *misplug.Results, measure misplug.Measure) Figure {
	return summariesOf(results, measure).figure(withPublished, func(s *study) (*figure.Figure, error) {
		f := s.inCurves(s.orderAxis(), s.meanCurve(measure))
		exponents, powers := make(map[layerID]float64), make(map[layerID]label.Text)
		for _, k := range distinct(s.keys, f.panelBy|f.seriesBy) {
			e := exponent(f.layer(k).Points)
			exponents[f.idOf(k)] = e
			if !math.IsNaN(e) {
				powers[f.idOf(k)] = orderLabel + label.In(label.Raised, string(label.Fixed(e, 2)))
			}
		}
		setDetails(&f.Figure, "", powers)
		f.setLabels("Order "+orderLabel, namesOf(measure).mean())
		f.Summary = namesOf(measure).mean() + " against the order"
		fitted := " Powers of " + orderLabel + " are fitted" + keepIf(len(f.Panels) > 1, label.Text(", one for each panel")) + "."
		f.Note = s.meansNote(measure, f.seriesBy|byOrder) + keepIf(len(powers) > 0, fitted)
		f.Data = s.data(func(r *row, x *misplug.Summary) { r.putData("exponent", exponents[f.idOf(s.keyOf(x))]) })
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
		f := s.inCurves(s.orderAxis(), curve{value, func(x *misplug.Summary) figure.Point {
			caveat := keepIf(partial(x), label.Text(", over different runs"))
			return figure.Point{Tip: s.tip(x) + "\n% Diff.: " + label.Fixed(value(x), 2) + caveat}
		}, partial})
		for i, k := range f.seriesKeys {
			f.Series[i].Name += keepIf(k.algorithm != "" && (!k.own || s.baseline(k.algorithm) != k.algorithm), " vs "+algorithmLabel(s.baseline(k.algorithm)))
		}
		f.setLabels("Order "+orderLabel, "% Diff. in "+namesOf(measure).noun)
		f.Summary = "% Diff. in " + namesOf(measure).noun + " against the order"
		f.Note = s.note("From means", measure, f.seriesBy|byOrder) + keepIf(s.hasPartial(measure), " A point in a square "+partialReason)
		f.Data = s.data(func(r *row, x *misplug.Summary) {
			r.putData("pct_diff", value(x))
			if s.paper != nil {
				r.putData("published_pct_diff", s.publishedValue(x, value))
			}
			r.put(table.Column{Key: "pct_diff_partial"}, boolCell(partial(x)))
		})
		return &f.Figure, nil
	}).WithoutBaselines()
}

// orderAxis splits the order off a key: the family too if each has an order of its
// own, as given graphs may.
func (s *study) orderAxis() func(key) (float64, key) {
	orders := len(distinct(s.keys, byOrder))
	ownOrders := orders > 1 && orders == len(distinct(s.keys, byFamily)) && orders == len(distinct(s.keys, byFamily|byOrder))
	along := byOrder | keepIf(ownOrders, byFamily)
	return func(k key) (float64, key) { return float64(k.n), k.only(byAll &^ along) }
}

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
// split takes from a key its x, and leaves the rest.
func (s *study) inCurves(split func(key) (float64, key), c curve) *plot {
	xs, rest := make([]float64, len(s.keys)), make([]key, len(s.keys))
	for i, k := range s.keys {
		xs[i], rest[i] = split(k)
	}
	f := newCurvePlot(rest, figure.Line)
	for i, x := range s.summaries {
		p := c.point(x)
		p.X, p.Y = xs[i], c.value(x)
		layer := f.layer(rest[i])
		at, _ := slices.BinarySearchFunc(layer.Points, p, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
		layer.Points = slices.Insert(layer.Points, at, p)
		if c.doubtful != nil && c.doubtful(x) {
			ring := figure.Style{Color: figure.Ink, Marker: figure.Square, Halo: true}
			f.extraLayer(rest[i], figure.Series{Name: "Different runs", Kind: figure.Dots, Style: ring}).Add(p)
		}
		if value := s.publishedValue(x, c.value); !math.IsNaN(value) {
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
