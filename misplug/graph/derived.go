package graph

import "fmt"

// Induced returns the subgraph G[nodes], in O(n+m) time. Its node i is nodes[i] of
// g, with the same position, weight and [Graph.Label]. It keeps the field, and has no name.
func (g *Graph) Induced(nodes []int) (*Graph, error) {
	const absent = -1
	number := make([]int32, g.Order()) // in the subgraph
	for v := range number {
		number[v] = absent
	}
	for i, v := range nodes {
		if err := g.checkNode(v); err != nil {
			return nil, err
		}
		if number[v] != absent {
			return nil, fmt.Errorf("graph: node %d is listed twice", v)
		}
		number[v] = int32(i)
	}

	b := NewBuilder(len(nodes))
	b.field, b.hasField = g.Field()
	for i, v := range nodes {
		b.SetLabel(i, g.Label(v))
		if len(g.positions) > 0 {
			b.SetPosition(i, g.positions[v])
		}
		if len(g.weights) > 0 {
			b.SetWeight(i, g.weights[v])
		}
		for _, u := range g.Neighbors(v) {
			if j := int(number[u]); j != absent && j < i {
				b.AddEdge(i, j)
			}
		}
	}
	return b.Build()
}

// Complement returns the graph on the same nodes that joins the pairs which g does
// not, in O(n²) time. It keeps labels, positions and weights, and has no name.
// A complement of more than [MaxSize] edges is refused at once.
func (g *Graph) Complement() (*Graph, error) {
	n := g.Order()
	size := int64(n)*int64(n-1)/2 - int64(g.Size())
	if size > MaxSize {
		return nil, fmt.Errorf("graph: the complement would have %d edges, over the limit of %d", size, MaxSize)
	}
	b := NewBuilder(n)
	b.edges = make([]edge, 0, size)
	b.labels, b.positions, b.weights = g.labels, g.positions, g.weights // Build copies them
	for v := range n {
		neighbors := g.Neighbors(v)
		for u := range v {
			if len(neighbors) > 0 && int(neighbors[0]) == u {
				neighbors = neighbors[1:]
			} else {
				b.AddEdge(u, v)
			}
		}
	}
	return b.Build()
}
