package charts

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/label"
	"mislab/charts/internal/layout"
	"mislab/charts/internal/table"
	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// Limits on a graph that is drawn.
const (
	maxNodes = 20_000
	maxEdges = 100_000
)

// Graph draws graphs side by side, each at its own coordinates or else in a
// layout that depends only on its edges. It refuses a graph of more than 20,000
// nodes or 100,000 edges, and one of more than 3,000 nodes with no coordinates.
func Graph(graphs ...*graph.Graph) Figure {
	return drawings(graphs, "graph", func(g *graph.Graph) (drawing, error) {
		return drawing{graph: g, title: label.Join(": ", familyLabel(g.Name()), label.Count(g.Order(), "node")+", "+label.Count(g.Size(), "edge"))}, nil
	})
}

// Set draws the graph of each run as [Graph] does, with its nodes colored by
// the state in which they ended. Where a general algorithm has many, they are colored
// by whether they are in the set.
func Set(results ...*sim.Result) Figure {
	return drawings(results, "result", func(r *sim.Result) (drawing, error) {
		if r.Graph == nil || r.Algorithm == nil {
			return drawing{}, errors.New("there is no result to draw")
		}
		title := label.Join(" on ", keyOfAlgorithm(r.Algorithm).label(), familyLabel(r.Graph.Name())) + ": " +
			label.Join(", ", keepIf(r.Outcome != sim.Stable, label.Of(string(r.Outcome))),
				label.Int(r.Size)+" of "+label.Count(r.Graph.Order(), "node"), label.Count(r.Moves, "move"))
		d, set := drawing{graph: r.Graph, title: title, states: r.Configuration()}, r.Set()
		for v, state := range d.states {
			_, inSet := slices.BinarySearch(set, v)
			d.marks = append(d.marks, markOf(r.Algorithm, state, inSet))
		}
		simplify(r.Algorithm, d.marks)
		return d, nil
	})
}

// Subset draws a graph as [Graph] does, with any set of its nodes marked.
func Subset(g *graph.Graph, set []int) Figure {
	return drawings([]*graph.Graph{g}, "graph", func(g *graph.Graph) (drawing, error) {
		states := slices.Repeat([]algo.State{algo.Out}, g.Order())
		for _, v := range set {
			if v < 0 || v >= g.Order() {
				return drawing{}, fmt.Errorf("the set has node %d, and the graph's nodes are 0 to %d", v, g.Order()-1)
			}
			states[v] = algo.In
		}
		size := len(sortedOnce(set))
		return drawing{graph: g, title: label.Join(": ", familyLabel(g.Name()), label.Int(size)+" of "+label.Count(g.Order(), "node")), states: states, marks: lists.Map(states, plainMark)}, nil
	})
}

// NodeValues draws a graph as [Graph] does, with each node colored by its value,
// and a color bar. A node whose value is NaN is hollow. [Figure.ColorLabel] and
// [Figure.ColorRange] change the bar.
func NodeValues(g *graph.Graph, values []float64) Figure {
	return drawings([]*graph.Graph{g}, "graph", func(g *graph.Graph) (drawing, error) {
		if len(values) != g.Order() {
			return drawing{}, fmt.Errorf("there are %d values for %d nodes", len(values), g.Order())
		}
		if v := slices.IndexFunc(values, func(x float64) bool { return !isFinite(x) && !math.IsNaN(x) }); v >= 0 {
			return drawing{}, fmt.Errorf("node %s has the value %v: give numbers from -1e100 to 1e100, or NaN for none", g.Label(v), values[v])
		}
		if len(values) > 0 && len(finiteInOrder(values)) == 0 {
			return drawing{}, errors.New("there is nothing to draw: no node has a value")
		}
		return drawing{graph: g, title: familyLabel(g.Name()), values: slices.Clone(values)}, nil
	})
}

// drawing is a graph with the states or the values of its nodes, if it has any.
type drawing struct {
	graph  *graph.Graph
	title  label.Text
	states []algo.State
	marks  []mark // how the states are shown
	values []float64
}

// drawings makes a figure with a panel for each item. The layouts, which are slow,
// wait until it is drawn.
func drawings[T any](items []*T, noun string, describe func(*T) (drawing, error)) Figure {
	if len(items) == 0 || slices.Contains(items, nil) {
		return Figure{err: fmt.Errorf("there is no %s to draw", noun)}
	}
	if err := figure.CheckPanels(len(items)); err != nil {
		return Figure{err: err}
	}
	var all []drawing
	kept := make(map[*graph.Graph]*graph.Graph)
	for _, item := range items {
		d, err := describe(item)
		if err != nil {
			return Figure{err: err}
		}
		if kept[d.graph] == nil {
			kept[d.graph] = keepGraph(d.graph)
		}
		d.graph = kept[d.graph]
		all = append(all, d)
	}
	return Figure{describe: func(view) (*figure.Figure, error) { return describeDrawings(all) }}
}

// keepGraph returns a copy that stays as it is if g is generated into again.
func keepGraph(g *graph.Graph) *graph.Graph { return g.Named(g.Name()) }

func describeDrawings(all []drawing) (*figure.Figure, error) {
	marks := legendOrder(slices.Concat(lists.Map(all, func(d drawing) []mark { return d.marks })...))
	f, networks := &figure.Figure{Series: markSeries(marks)}, make(networks)
	for _, d := range all {
		network, err := networks.of(d.graph)
		if err != nil {
			return nil, err
		}
		for v, m := range d.marks {
			network.Series[v] = slices.Index(marks, m)
		}
		f.Panels, f.Summary = append(f.Panels, figure.Panel{Title: d.title, Network: network}), label.Join("; ", f.Summary, d.title)
		if d.values != nil {
			network.Values, f.Colors = d.values, colorScale("", d.values)
			f.Series[0].Style = figure.Style{Color: figure.NoteColor, Hollow: true}
			f.Summary = label.Join(" of ", "Values at the nodes", d.title)
			f.Note = keepIf(slices.ContainsFunc(d.values, math.IsNaN), label.Text("A hollow node has no value."))
		}
	}
	f.Data = func() *table.Table { return drawingData(all, f.Panels) }
	return f, nil
}

func drawingData(all []drawing, panels []figure.Panel) *table.Table {
	data := dataTable("panel", "node", "x", "y", "state", "neighbors")
	if all[0].values != nil {
		data.Columns[4].Key = "value"
	}
	for i, d := range all {
		for v, p := range panels[i].Network.Nodes {
			holds := cellAt(d.values, v)
			if d.states != nil {
				holds = textCell(string(d.states[v]))
			}
			neighbors := lists.Map(d.graph.Neighbors(v), func(u int32) string { return d.graph.Label(int(u)) })
			addRow(data, intCell(i+1), textCell(d.graph.Label(v)), dataCell(p.X), dataCell(p.Y), holds, textCell(strings.Join(neighbors, " ")))
		}
	}
	return data
}

// networks keeps the layout of each graph, which is slow to find.
type networks map[*graph.Graph][]layout.Point

// of returns a network with every node in the first series.
func (known networks) of(g *graph.Graph) (*figure.Network, error) {
	switch {
	case g.Order() == 0:
		return nil, errors.New("the graph has no nodes")
	case g.Order() > maxNodes || g.Size() > maxEdges:
		return nil, fmt.Errorf("a graph of %d nodes and %d edges is over the limit of %d and %d for a drawing", g.Order(), g.Size(), maxNodes, maxEdges)
	}
	if known[g] == nil {
		points, err := layout.Of(g)
		if err != nil {
			return nil, err
		}
		known[g] = points
	}
	n := &figure.Network{Nodes: known[g], Series: make([]int, g.Order())}
	for v := range g.Order() {
		n.Names = append(n.Names, label.Of(g.Label(v)))
	}
	for u, v := range g.Edges() {
		n.Edges = append(n.Edges, [2]int{u, v})
	}
	return n, nil
}
