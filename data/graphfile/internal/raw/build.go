package raw

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"mislab/data/graphfile/internal/words"
	"mislab/misplug/graph"
)

// Finish builds the graph, counts its repeated edges and hands it on.
func (d *Graph) Finish() {
	g := d.Build()
	if !d.BothWays || len(d.Edges) != 2*g.Size() {
		d.in.Repeats += len(d.Edges) - g.Size()
	}
	d.in.Emit(g)
}

// Build is called once, last. With a radius, it joins the nodes that lie within it.
func (d *Graph) Build() *graph.Graph {
	d.in.CheckCells(0) // unless the reader has
	d.in.Admit(d.Order)
	if len(d.undeclared) > 0 {
		v := slices.Min(slices.Collect(maps.Keys(d.undeclared)))
		d.in.FailAt(d.undeclared[v], "an edge ends at node %s, which is not declared", words.Quote(d.ids.list[v]))
	}
	b := graph.NewBuilder(d.Order)
	rank := func(v int) int { return v }
	if d.ids != nil {
		ranks := d.ids.ranks()
		rank = func(v int) int { return int(ranks[v]) }
		for i, e := range d.Edges { // in a loop of its own, the cache misses overlap
			d.Edges[i] = [2]int32{ranks[e[0]], ranks[e[1]]}
		}
	}
	label, placed := d.labeler(), d.isPlaced()
	for v := range d.Order {
		// A node's own number needs no storing: Graph.Label falls back on it.
		if text := label(v); !words.Spells(text, rank(v)) {
			b.SetLabel(rank(v), text)
		}
		if placed {
			b.SetPosition(rank(v), d.Positions[v])
		}
		if len(d.weights) > 0 {
			b.SetWeight(rank(v), d.weightOf(v, label(v)))
		}
	}
	for _, e := range d.Edges {
		b.AddEdge(int(e[0]), int(e[1]))
	}
	if d.in.Radius != nil {
		d.in.Check(b.Supervise(d.in.Context, func() error {
			b.JoinWithin(*d.in.Radius)
			return nil
		}))
	}
	g, err := b.Build()
	d.in.Check(err)
	return g
}

// labeler prefers names to ids, but only if the set could be told from them.
func (d *Graph) labeler() func(v int) string {
	id := func(v int) string { return strconv.Itoa(v + 1) }
	if d.ids != nil {
		id = func(v int) string { return d.ids.list[v] }
	}
	if len(d.Names) == 0 {
		return id
	}
	name := func(v int) string { return cmp.Or(d.Names[v], id(v)) }
	if repeated, found := words.FirstRepeat(d.Order, name); found {
		d.in.Notef(0, "several nodes have the label %s, so all go by their ids", words.Quote(repeated))
		return id
	}
	return name
}

// isPlaced reports whether every node has a position, and not just the origin
// that some programs write for want of one.
func (d *Graph) isPlaced() bool {
	for v := 0; v < d.Order && len(d.Positions) == d.Order; v++ {
		if d.Positions[v] != (graph.Point{}) || d.in.Radius != nil {
			return true
		}
	}
	return false
}

func (d *Graph) weightOf(v int, label string) float64 {
	given, found := d.weights[v]
	if !found {
		d.in.FailAt(0, "node %s has no %s, though others have", words.Quote(label), words.Quote(d.in.WeightName))
	}
	x, ok := words.Decimal(given.Text)
	if !ok || words.DoubtfulComma.MatchString(given.Text) {
		d.in.FailIn(given.Line, given.Column, "the weight of node %s is %s, which is not a plain number such as 1234.5", words.Quote(label), words.Quote(given.Text))
	}
	return x
}
