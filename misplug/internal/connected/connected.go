// Package connected lists the connected graphs of an order up to isomorphism.
package connected

import (
	"math/bits"

	"mislab/misplug/graph"
)

// MaxOrder is the largest order that is listed, which takes about a second.
const MaxOrder = 9

// Code is the upper triangle of an adjacency matrix, column after column from
// the most significant bit.
type Code uint64

// matrix holds each node's neighbors as a bit set.
type matrix [MaxOrder]uint32

// All returns one code for each connected graph of order 1 ≤ n ≤ MaxOrder.
//
// Every connected graph is a smaller one with a node added, and that node can
// be taken to have the least degree among those that are not cut nodes.
func All(n int) []Code {
	if n == 1 {
		return []Code{0}
	}
	var codes []Code
	seen := make(map[Code]bool)
	for _, parent := range All(n - 1) {
		smaller := parent.matrix(n - 1)
		for neighbors := uint32(1); neighbors < 1<<(n-1); neighbors++ {
			m := smaller
			m.attach(n-1, neighbors)
			if !m.endsWithLeastRemovable(n) {
				continue
			}
			code := canonical(&m, n)
			if !seen[code] {
				seen[code] = true
				codes = append(codes, code)
			}
		}
	}
	return codes
}

// Graph returns the graph of order n that has the code.
func (c Code) Graph(n int) *graph.Graph {
	b := graph.NewBuilder(n)
	m := c.matrix(n)
	for v := range n {
		for u := range v {
			if m[v]>>u&1 != 0 {
				b.AddEdge(u, v)
			}
		}
	}
	g, _ := b.Build() // which fails only for a node that does not exist
	return g
}

func (c Code) matrix(n int) (m matrix) {
	for v := n - 1; v > 0; v-- {
		m.attach(v, uint32(c)&(1<<v-1))
		c >>= v
	}
	return m
}

// attach joins v to a set of lower nodes.
func (m *matrix) attach(v int, neighbors uint32) {
	m[v] |= neighbors
	for u := range v {
		adjacent := neighbors >> u & 1
		m[u] |= adjacent << v
	}
}

// endsWithLeastRemovable reports whether no node of lower degree than the last one
// can be removed and leave the graph connected.
func (m *matrix) endsWithLeastRemovable(n int) bool {
	all := uint32(1)<<n - 1
	degree := bits.OnesCount32(m[n-1])
	for v := range n - 1 {
		rest := all &^ (1 << v)
		if bits.OnesCount32(m[v]) < degree && Reach(m[:], rest&-rest, rest) == rest {
			return false
		}
	}
	return true
}

// Reach returns those of a set of nodes to which a path within the set leads from some
// of them. Sets are bit sets, and adjacent holds each node's set of neighbors.
func Reach(adjacent []uint32, from, within uint32) (reached uint32) {
	for frontier := from; frontier != 0; {
		v := bits.TrailingZeros32(frontier)
		reached |= 1 << v
		frontier = (frontier | adjacent[v]&within) &^ reached
	}
	return reached
}
