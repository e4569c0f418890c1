package charts

import (
	"math"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug"
)

// sampled is a figure in the making, with the values behind each of its layers.
type sampled struct {
	*figure.Figure
	columns []string // of CSV, which tell the samples apart
	samples []sample
}

type sample struct {
	panel, series int
	cells         []table.Cell // under those columns
	values        []float64    // finite, and in order
}

func sampleStudy(results *misplug.Results, m misplug.Measure) func(view, figure.Kind, label.Text) (*sampled, error) {
	source, runs := snapshot(results), takeRuns(results, m)
	return func(v view, kind figure.Kind, what label.Text) (*sampled, error) {
		s, err := newStudyOfRuns(source, runs, v, m)
		if err != nil {
			return nil, err
		}
		p := newCurvePlot(s.keys, kind)
		p.setLabels(namesOf(m).axis, "")
		p.Summary = what + " of the " + namesOf(m).noun
		p.Note = s.note(what, m, p.seriesBy)
		f := &sampled{Figure: &p.Figure, columns: keyColumns}
		for _, k := range s.keys {
			f.samples = append(f.samples, sample{p.panelOf(k), p.seriesOf(k), k.cells(), finiteInOrder(runs.of(k).values[0])})
		}
		return f, nil
	}
}

func sampleOwn(samples []Sample, kind figure.Kind, what label.Text) (*sampled, error) {
	own, err := ownFigure(what, kind, lists.Map(samples, func(s Sample) string { return s.Name }))
	if err != nil {
		return nil, err
	}
	f := &sampled{Figure: own, columns: []string{"series"}}
	var missing int
	for i, s := range samples {
		f.samples = append(f.samples, sample{0, i, []table.Cell{textCell(s.Name)}, finiteInOrder(s.Values)})
		missing += len(s.Values) - len(f.samples[i].values)
	}
	f.Note = keepIf(missing > 0, "Left out, not being finite: "+label.Count(missing, "value")+".")
	return f, nil
}

func isFinite(x float64) bool { return math.Abs(x) <= 1e100 }

func finiteInOrder(values []float64) []float64 {
	values = slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !isFinite(x) })
	slices.Sort(values)
	return values
}

func (f *sampled) addLayer(s sample, yLabel label.Text, points []figure.Point) {
	panel := &f.Panels[s.panel]
	panel.Y.Label = yLabel
	findLayer(panel, figure.Layer{Series: s.series}).Points = points
}
