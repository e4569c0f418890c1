package data

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strconv"

	"mislab/misplug/graph"
)

// storedGraph is an item of graphs.json, which has the manifest's graphs in order.
type storedGraph struct {
	Edges     [][2]int32   `json:"edges"`
	Labels    []string     `json:"labels,omitempty"`
	Positions [][3]float64 `json:"positions,omitempty"`
	Weights   []float64    `json:"weights,omitempty"`
	Field     *graph.Field `json:"field,omitempty"`
}

// writeGraphs encodes one graph at a time, as there may be very many.
func writeGraphs(w io.Writer, graphs []*graph.Graph) error {
	separator := "["
	for _, g := range graphs {
		text, err := json.Marshal(storeGraph(g))
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "%s%s", separator, text); err != nil {
			return err
		}
		separator = ","
	}
	_, err := io.WriteString(w, "]\n")
	return err
}

func storeGraph(g *graph.Graph) storedGraph {
	s := storedGraph{Edges: make([][2]int32, 0, g.Size()), Weights: g.Weights()}
	for u, v := range g.Edges() {
		s.Edges = append(s.Edges, [2]int32{int32(u), int32(v)})
	}
	hasLabels := false
	for v := range g.Order() {
		hasLabels = hasLabels || g.Label(v) != strconv.Itoa(v)
	}
	for v := 0; hasLabels && v < g.Order(); v++ {
		s.Labels = append(s.Labels, g.Label(v))
	}
	for _, p := range g.Positions() {
		s.Positions = append(s.Positions, [3]float64{p.X, p.Y, p.Z})
	}
	if field, has := g.Field(); has {
		s.Field = &field
	}
	return s
}

func (f folder) readGraphs() ([]*graph.Graph, error) {
	path, described := f.path(graphsFile), f.manifest.Study.Graphs
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var stored []storedGraph
	if err := json.NewDecoder(bufio.NewReader(file)).Decode(&stored); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(stored) != len(described) {
		return nil, fmt.Errorf("%s has %d graphs, but the study has %d", path, len(stored), len(described))
	}
	graphs := make([]*graph.Graph, len(stored))
	for i, s := range stored {
		b := graph.NewBuilder(described[i].Nodes)
		for _, e := range s.Edges {
			b.AddEdge(int(e[0]), int(e[1]))
		}
		for v, label := range s.Labels {
			b.SetLabel(v, label)
		}
		for v, p := range s.Positions {
			b.SetPosition(v, graph.Point{X: p[0], Y: p[1], Z: p[2]})
		}
		for v, weight := range s.Weights {
			b.SetWeight(v, weight)
		}
		if s.Field != nil {
			b.SetField(*s.Field)
		}
		g, err := b.Build()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		graphs[i] = g.Named(described[i].Name)
	}
	return graphs, nil
}
