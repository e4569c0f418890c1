package charts

import (
	"fmt"
	"slices"

	"mislab/charts/internal/figure"
	"mislab/charts/internal/layout"
	"mislab/internal/lists"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// maxStruckParts limits the nodes and edges of the graphs that strikes leave, all of
// which a live replay carries. A strike that changes only states counts those.
const maxStruckParts = 300_000

func checkStrikes(t *sim.Trace) error {
	g, parts := t.Graph, 0
	for i, e := range t.Strikes {
		if e.Graph == nil || e.Strike < 1 || len(e.IDs) != e.Graph.Order() || len(t.IDs) != t.Graph.Order() {
			return fmt.Errorf("strike %d of the trace needs its number, a graph, and an id for each node", i+1)
		}
		if parts += 1 + len(e.Moves); e.Graph != g {
			g = e.Graph
			parts += g.Order() + g.Size()
		}
	}
	if parts > maxStruckParts {
		return fmt.Errorf("the strikes leave %d nodes and edges in all, over the limit of %d for a replay: strike fewer times", parts, maxStruckParts)
	}
	return nil
}

// scenesOf draws the start, and then each graph that a strike leaves in place of another.
// They are laid out as one graph, so that a node keeps its place.
func scenesOf(t *sim.Trace) (scenes []*figure.Network, err error) {
	stages := append([]sim.Event{{Graph: t.Graph, IDs: t.IDs}}, t.Strikes...)
	stages = slices.CompactFunc(stages, func(a, b sim.Event) bool { return a.Graph == b.Graph })
	known := make(networks)
	var room figure.XY
	if len(stages) > 1 {
		if room, err = known.layOutTogether(stages); err != nil {
			return nil, err
		}
	}
	for _, stage := range stages {
		scene, err := known.of(stage.Graph)
		if err != nil {
			return nil, err
		}
		scene.Room, scenes = room, append(scenes, scene)
	}
	return scenes, nil
}

// layOutTogether lays out the union of the graphs, in which a node of one id is there
// once for each position that it has had. It returns the corner that all nodes stay within.
func (known networks) layOutTogether(stages []sim.Event) (room figure.XY, err error) {
	type stay struct {
		id int
		at graph.Point
	}
	var union graph.Builder
	numbers, inUnion := make(map[stay]int), make(map[*graph.Graph][]int)
	for _, stage := range stages {
		g, nodes := stage.Graph, make([]int, len(stage.IDs))
		for v, id := range stage.IDs {
			s := stay{id: id}
			if g.Positions() != nil {
				s.at = g.Positions()[v]
			}
			if _, met := numbers[s]; !met {
				numbers[s] = union.AddNode()
				union.SetPosition(numbers[s], s.at)
			}
			nodes[v] = numbers[s]
		}
		for u, v := range g.Edges() {
			union.AddEdge(nodes[u], nodes[v])
		}
		inUnion[g] = nodes
	}
	g, err := union.Build()
	if err != nil {
		return room, err
	}
	points, err := layout.Of(g)
	if err != nil {
		return room, err
	}
	for g, nodes := range inUnion {
		known[g] = lists.Map(nodes, func(v int) layout.Point { return points[v] })
	}
	for _, p := range points {
		room = figure.XY{X: max(room.X, p.X), Y: max(room.Y, p.Y)}
	}
	return room, nil
}

// carriedOver returns the series of each node of the graph that a strike leaves: the one
// that it had under its id, or for a new node that of its move.
func carriedOver(series, ids []int, strike sim.Event, ofMoves []int) []int {
	byID := make(map[int]int)
	for i, m := range strike.Moves {
		byID[strike.IDs[m.Node]] = ofMoves[i]
	}
	for v, id := range ids {
		byID[id] = series[v]
	}
	return lists.Map(strike.IDs, func(id int) int { return byID[id] })
}
