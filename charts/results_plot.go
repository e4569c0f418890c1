package charts

import (
	"cmp"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug"
)

// plot is a figure in the making, whose panels and series each stand for the
// summaries that agree in some factors.
type plot struct {
	figure.Figure
	panelBy, seriesBy     factors
	panelKeys, seriesKeys []key
}

func newPlot(keys []key, kind figure.Kind, panels, series factors) *plot {
	f := &plot{panelBy: panels, seriesBy: series, panelKeys: distinct(keys, panels), seriesKeys: distinct(keys, series)}
	for _, k := range f.panelKeys {
		f.Panels = append(f.Panels, figure.Panel{Title: k.label()})
	}
	f.Series = lists.Map(f.seriesKeys, func(k key) figure.Series { return k.series(kind) })
	return f
}

// newCurvePlot gives the graphs panels and the rest series, unless that would make
// one series or too many.
func newCurvePlot(keys []key, kind figure.Kind) *plot {
	differing := varying(keys)
	panels, series := differing&(byFamily|byOrder), differing&(byScheduler|byFault)|byAlgorithm
	switch {
	case differing&(byAlgorithm|byScheduler|byFault) == 0 && panels != 0:
		panels, series = 0, panels
	case len(distinct(keys, series)) > 8:
		panels, series = differing&^byAlgorithm, byAlgorithm
	}
	return newPlot(keys, kind, panels, series)
}

func (f *plot) setLabels(x, y label.Text) {
	for i := range f.Panels {
		f.Panels[i].X.Label, f.Panels[i].Y.Label = x, y
	}
}

// layerID is the place of a layer: the numbers of its panel and of its series.
type layerID struct{ panel, series int }

// idOf returns the place of the layer that a summary belongs to.
func (f *plot) idOf(k key) layerID {
	return layerID{f.panelOf(k), slices.Index(f.seriesKeys, k.only(f.seriesBy))}
}

func (f *plot) panelOf(k key) int { return slices.Index(f.panelKeys, k.only(f.panelBy)) }

func (f *plot) layer(k key) *figure.Layer {
	id := f.idOf(k)
	return findLayer(&f.Panels[id.panel], figure.Layer{Series: id.series})
}

// extraLayer returns the layer of one more series, in the panel and the slot of a
// summary that is already drawn.
func (f *plot) extraLayer(k key, series figure.Series) *figure.Layer {
	i := slices.IndexFunc(f.Series, func(s figure.Series) bool { return s.Name == series.Name && s.Owner == series.Owner })
	if i < 0 {
		i, f.Series = len(f.Series), append(f.Series, series)
	}
	ours := f.layer(k)
	return findLayer(&f.Panels[f.panelOf(k)], figure.Layer{Series: i, Slot: ours.Slot, Slots: ours.Slots})
}

// findLayer returns the panel's layer like the one given, adding it if need be.
// Layers are in order of series.
func findLayer(p *figure.Panel, like figure.Layer) *figure.Layer {
	i := slices.IndexFunc(p.Layers, func(l figure.Layer) bool {
		return l.Series > like.Series || l.Series == like.Series && (like.Slots == 0 || l.Slot == like.Slot)
	})
	if i < 0 {
		i = len(p.Layers)
	}
	if i == len(p.Layers) || p.Layers[i].Series != like.Series {
		p.Layers = slices.Insert(p.Layers, i, like)
	}
	return &p.Layers[i]
}

// addPublished marks the paper's value for a summary that is already drawn.
func (f *plot) addPublished(k key, p figure.Point, value float64, style figure.Style) {
	p.Tip = k.only(byFamily|byOrder|byAlgorithm).label() + "\nPublished: " + label.Number(value)
	f.extraLayer(k, figure.Series{Name: "Published", Kind: figure.Dots, Style: style}).Add(p)
}

// setDetails lists after a series' name what was found of it in each panel, such as
// "r = 0.93, –, 0.85". A series of which nothing was found has no list.
func setDetails(f *figure.Figure, prefix label.Text, found map[layerID]label.Text) {
	for id := range found {
		var list label.Text
		for panel := range f.Panels {
			list = label.Join(", ", list, cmp.Or(found[layerID{panel, id.series}], label.Missing))
		}
		f.Series[id.series].Detail = prefix + list
	}
}

func intervalOf(s misplug.Stats) figure.Range { return figure.Range{Low: s.Low, High: s.High} }
