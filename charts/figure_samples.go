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
	layerID
	cells  []table.Cell // under those columns
	values []float64    // finite, and in order
}

// sampleRuns has a sample for each summary.
func (s *study) sampleRuns(m misplug.Measure, kind figure.Kind, what label.Text) *sampled {
	p := newCurvePlot(s.keys, kind)
	p.setLabels(namesOf(m).axis, "")
	p.Summary, p.Note = what+" of the "+namesOf(m).noun, s.note(what, m, p.seriesBy)
	return &sampled{&p.Figure, keyColumns, lists.Map(s.keys, func(k key) sample {
		return sample{p.idOf(k), k.cells(), finiteInOrder(s.runs.of(k).values[0])}
	})}
}

func sampleOwn(samples []Sample, kind figure.Kind, what label.Text) *sampled {
	f := &sampled{Figure: panelOfSamples(what, kind, samples), columns: []string{"series"}}
	var missing int
	for i, s := range samples {
		f.samples = append(f.samples, sample{layerID{0, i}, []table.Cell{textCell(s.Name)}, finiteInOrder(s.Values)})
		missing += len(s.Values) - len(f.samples[i].values)
	}
	f.Note = keepIf(missing > 0, "Left out, not being finite: "+label.Count(missing, "value")+".")
	return f
}

func isFinite(x float64) bool { return math.Abs(x) <= 1e100 }

func finiteInOrder(values []float64) []float64 {
	values = slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !isFinite(x) })
	slices.Sort(values)
	return values
}

// draw gives each sample a layer, and rows of CSV under some names. The function
// describe returns its points, and a column of numbers for each name.
func (f *sampled) draw(yLabel label.Text, names []string, describe func(sample) ([]figure.Point, [][]float64)) *figure.Figure {
	columns := make([][][]float64, len(f.samples))
	for i, s := range f.samples {
		panel := &f.Panels[s.panel]
		panel.Y.Label = yLabel
		findLayer(panel, figure.Layer{Series: s.series}).Points, columns[i] = describe(s)
	}
	f.Data = func() *table.Table {
		data := dataTable(slices.Concat(f.columns, names)...)
		for i, s := range f.samples {
			addColumns(data, s.cells, columns[i]...)
		}
		return data
	}
	return f.Figure
}
