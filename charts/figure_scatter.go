package charts

import (
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug"
)

// Scatter draws a point for each stable run, at two of its measures. Any numeric
// column, such as "edges", is a measure. Each algorithm is a series, and each
// class of graphs, scheduler and fault has a panel, which holds all its orders
// and parameters. If only the classes differ, they are the series of one panel.
// It needs the runs, and not only their summaries.
func Scatter(results *misplug.Results, x, y misplug.Measure) Figure {
	return runsOf(results, x, y).figure(withFit, func(s *study) (*figure.Figure, error) {
		var count int
		for _, k := range s.keys {
			count += len(s.runs.of(k).trials)
		}
		if err := figure.CheckPoints(count); err != nil {
			return nil, err
		}
		pooled := s.pooledKeys()
		panels, series := varying(pooled)&^byAlgorithm, byAlgorithm
		if varying(pooled) == byFamily {
			panels, series = 0, byFamily
		}
		f := newPlot(pooled, markersFor(count), panels, series)
		for i, k := range s.keys {
			group, layer := s.runs.of(k), f.layer(pooled[i])
			where := k.only(s.varying & (byOrder | keepIf(pooled[i].family != k.family, byFamily))).label()
			for j, trial := range group.trials {
				tip := label.Join(", ", where, "trial "+label.Int(trial))
				layer.Add(figure.Point{X: group.values[0][j], Y: group.values[1][j], Tip: tip})
			}
		}
		f.setLabels(namesOf(x).axis, namesOf(y).axis)
		f.Summary = namesOf(y).axis + " against " + namesOf(x).noun
		together := keepIf(len(distinct(s.keys, byAll)) > len(distinct(pooled, byAll)), label.Text(" Graphs of one class are drawn together."))
		f.Note = label.Join(" ", "A point for each of "+label.Count(count, "stable run")+aside(s.setting(series))+"."+together, s.unstable())
		f.Data = func() *table.Table {
			data := dataTable(slices.Concat(keyColumns, []string{"trial", "x_" + string(x), "y_" + string(y)})...)
			for _, k := range s.keys {
				group := s.runs.of(k)
				addColumns(data, k.cells(), lists.Map(group.trials, func(t int) float64 { return float64(t) }), group.values[0], group.values[1])
			}
			return data
		}
		return &f.Figure, nil
	})
}

// markersFor returns the kind of marker that suits so many points.
func markersFor(count int) figure.Kind {
	if count > 150 {
		return figure.Cloud
	}
	return figure.Dots
}

// pooledKeys returns the keys without their orders, and with one name for the
// families of a class, and one for the given graphs.
func (s *study) pooledKeys() []key {
	given := make(map[string]bool)
	for _, g := range s.Design.Graphs {
		given[g.Name] = true
	}
	poolOf := func(family string) string {
		if given[family] {
			return "Given graphs"
		}
		return classOf(family)
	}
	members := make(map[string]int)
	for _, k := range distinct(s.keys, byFamily) {
		members[poolOf(k.family)]++
	}
	return lists.Map(s.keys, func(k key) key {
		if pool := poolOf(k.family); members[pool] > 1 {
			k.family, k.familyInFull = pool, ""
		}
		return k.only(byAll &^ byOrder)
	})
}

// SizeAgainstMoves draws each algorithm at its mean moves and mean size, with
// 95% intervals, to show what a larger or smaller set costs. Each family, order,
// scheduler and fault has a panel.
func SizeAgainstMoves(results *misplug.Results) Figure {
	return summariesOf(results, misplug.Size, misplug.Moves).figure(0, func(s *study) (*figure.Figure, error) {
		f := newPlot(s.keys, figure.Dots, s.varying&^byAlgorithm, byAlgorithm)
		for i, x := range s.summaries {
			f.layer(s.keys[i]).Add(figure.Point{
				X: x.Moves.Mean, XRange: intervalOf(x.Moves), Y: x.Size.Mean, YRange: intervalOf(x.Size), Tip: s.tip(x),
			})
		}
		f.setLabels(namesOf(misplug.Moves).mean(), namesOf(misplug.Size).mean())
		f.Summary = "Mean set size against mean number of moves"
		f.Note, f.Data = s.meansNote(misplug.Size, byAlgorithm), s.data(nil)
		return &f.Figure, nil
	})
}
