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
	"mislab/misplug"
)

// Curves draws the course of a quantity that the study followed through its runs,
// such as "eligible", as means within the bands of their 95% intervals. Series and
// panels are as in [Histogram].
func Curves(results *misplug.Results, quantity string) Figure {
	curves, missing := takeCurves(results, quantity)
	return summariesOf(results).figure(0, func(s *study) (*figure.Figure, error) {
		if err := cmp.Or(missing, s.requireRuns(misplug.Size)); err != nil {
			return nil, err
		}
		shown := slices.DeleteFunc(slices.Clone(curves), func(c misplug.Curve) bool { return !slices.Contains(s.keys, s.keyOfCurve(c)) })
		names := quantityNames(s.Design, quantity)
		f := newCurvePlot(s.keys, figure.Curve)
		f.Panels = nil
		for _, against := range []misplug.Measure{misplug.Rounds, misplug.Moves} {
			f.Panels = append(f.Panels, s.curvePanels(shown, against, names)...)
		}
		f.Summary = names.mean() + " in the course of a run"
		f.Note = s.meansNote(misplug.Size, f.seriesBy) + " A run that has ended keeps its last value."
		f.Data = func() *table.Table { return s.curveData(shown) }
		return &f.Figure, keepIf(f.Panels == nil, errors.New("the results have no curve of the algorithms that are shown"))
	})
}

// takeCurves copies those of a quantity.
func takeCurves(r *misplug.Results, quantity string) (curves []misplug.Curve, err error) {
	if r == nil || len(r.Curves) == 0 {
		return nil, errors.New("the results have no curves: set Study.Curves")
	}
	var known []string
	for _, c := range r.Curves {
		if !slices.Contains(known, c.Quantity) {
			known = append(known, c.Quantity)
		}
		if c.Quantity != quantity {
			continue
		}
		if len(c.X) != len(c.Y) {
			return nil, fmt.Errorf("a curve of %s has %d values of X and %d of Y", c.Algorithm, len(c.X), len(c.Y))
		}
		c.X, c.Y = slices.Clone(c.X), slices.Clone(c.Y)
		curves = append(curves, c)
	}
	if curves == nil {
		return nil, fmt.Errorf("the results have no curve of %q: choose from %s", quantity, quoted(known))
	}
	return curves, nil
}

func (s *study) keyOfCurve(c misplug.Curve) key {
	return key{c.Family, c.N, c.Algorithm, c.Scheduler, c.Fault, s.own[c.Algorithm], s.inFull[c.Family]}
}

func quantityNames(d misplug.Design, quantity string) measureNames {
	noun, known := map[string]label.Text{"eligible": "eligible nodes", "size": "set size", "conflicts": "conflicts"}[quantity]
	if !known || slices.ContainsFunc(d.Curves, func(c misplug.CurveDesign) bool { return c.Own && c.Quantity == quantity }) {
		return plainNames(quantity)
	}
	return namesFrom(noun)
}

// curvePanels returns the panels of the curves against a measure, if there are any.
func (s *study) curvePanels(curves []misplug.Curve, against misplug.Measure, names measureNames) []figure.Panel {
	f := newCurvePlot(s.keys, figure.Curve)
	for _, c := range curves {
		if c.Against != against {
			continue
		}
		points := make([]figure.Point, len(c.X))
		for i, y := range c.Y {
			points[i] = figure.Point{X: c.X[i], Y: y.Mean, YRange: intervalOf(y)}
		}
		f.layer(s.keyOfCurve(c)).Points = points
	}
	f.setLabels(namesOf(against).head, names.mean())
	return slices.DeleteFunc(f.Panels, func(p figure.Panel) bool { return p.Layers == nil })
}

func (s *study) curveData(curves []misplug.Curve) *table.Table {
	data := dataTable(slices.Concat(keyColumns, []string{"quantity", "against", "x", "count", "mean", "low", "high"})...)
	for _, c := range curves {
		cells := append(s.keyOfCurve(c).cells(), textCell(c.Quantity), textCell(string(c.Against)))
		for i, y := range c.Y {
			addRow(data, slices.Concat(cells, lists.Map([]float64{c.X[i], float64(y.Count), y.Mean, y.Low, y.High}, dataCell))...)
		}
	}
	return data
}
