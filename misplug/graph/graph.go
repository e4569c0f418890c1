// Package graph holds the simple undirected graphs that the algorithms run on.
//
// Nodes are numbered 0 to Order()-1 and neighbors are kept in increasing order,
// so a result never depends on the order in which edges were added. A [Graph]
// is made with a [Builder] or converted from gonum's, and is safe for
// concurrent use.
package graph

import (
	"iter"
	"slices"
	"strconv"
)

// Limits on the number of nodes and edges in a graph.
const (
	MaxOrder = 30_000_000
	MaxSize  = 150_000_000
)

// Point is the position of a node. Z is zero in the plane.
type Point struct{ X, Y, Z float64 }

// Graph is a simple undirected graph. The zero value has no nodes.
type Graph struct {
	name      string
	first     []int32 // the neighbors of v are neighbors[first[v]:first[v+1]]
	neighbors []int32
	labels    []string  // empty, or one for each node
	positions []Point   // empty, or one for each node
	weights   []float64 // empty, or one for each node
	field     *Field    // or nil
	borrowed  bool      // a builder will overwrite the slices
}

// Name returns the name given to the graph, which may be empty.
func (g *Graph) Name() string { return g.name }

// Named returns the same graph under another name.
func (g *Graph) Named(name string) *Graph {
	named := *g
	named.name = name
	if g.borrowed {
		named.first, named.neighbors = slices.Clone(g.first), slices.Clone(g.neighbors)
		named.labels, named.positions = slices.Clone(g.labels), slices.Clone(g.positions)
		named.weights = slices.Clone(g.weights)
		if g.field != nil {
			named.field = new(*g.field)
		}
		named.borrowed = false
	}
	return &named
}

// Order returns the number of nodes, n.
func (g *Graph) Order() int { return max(len(g.first)-1, 0) }

// Size returns the number of edges, m.
func (g *Graph) Size() int { return len(g.neighbors) / 2 }

// Degree returns the number of neighbors of v.
func (g *Graph) Degree(v int) int { return int(g.first[v+1] - g.first[v]) }

// MaxDegree returns Δ(G), in O(n) time.
func (g *Graph) MaxDegree() int {
	largest := 0
	for v := range g.Order() {
		largest = max(largest, g.Degree(v))
	}
	return largest
}

// Neighbors returns N(v) in increasing order, in O(1) time. The elements are the
// graph's own, so the caller must not change or reorder them. Appending is safe,
// and makes a copy.
func (g *Graph) Neighbors(v int) []int32 {
	end := g.first[v+1]
	return g.neighbors[g.first[v]:end:end]
}

// HasEdge reports whether u and v are adjacent, in O(log deg(u)) time.
func (g *Graph) HasEdge(u, v int) bool {
	_, found := slices.BinarySearch(g.Neighbors(u), int32(v))
	return found
}

// Edges yields each edge once, as u < v, in increasing order.
func (g *Graph) Edges() iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for u := range g.Order() {
			for _, v := range g.Neighbors(u) {
				if u < int(v) && !yield(u, int(v)) {
					return
				}
			}
		}
	}
}

// Label returns the user's name for v, or else its number.
func (g *Graph) Label(v int) string {
	if len(g.labels) == 0 || g.labels[v] == "" {
		return strconv.Itoa(v)
	}
	return g.labels[v]
}

// Positions returns the position of each node, or nil if the graph has none.
// As with [Graph.Neighbors], the caller may append but not change an element.
func (g *Graph) Positions() []Point {
	if len(g.positions) == 0 {
		return nil
	}
	return slices.Clip(g.positions)
}
