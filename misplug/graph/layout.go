package graph

import (
	"slices"

	"mislab/internal/interrupt"
)

// layOut turns the builder's list of edges into g's sorted lists of neighbors,
// reusing any memory that g has.
func (b *Builder) layOut(g *Graph) {
	g.labels, g.positions = g.labels[:0], g.positions[:0]
	if len(b.labels) > 0 {
		g.labels = padded(append(g.labels, b.labels...), b.order)
	}
	if len(b.positions) > 0 {
		g.positions = padded(append(g.positions, b.positions...), b.order)
	}
	g.weights = g.weights[:0]
	if len(b.weights) > 0 {
		g.weights = paddedWithOnes(append(g.weights, b.weights...), b.order)
	}
	b.copyField(g)
	g.first = padded(g.first[:0], b.order+1)
	g.neighbors = withLength(g.neighbors, 2*len(b.edges))

	if b.locateLists(g.first) { // as most generators add them: the lists come out sorted
		b.scatter(g.first, g.neighbors)
		return
	}
	b.unsorted = withLength(b.unsorted, len(g.neighbors))
	b.scatter(g.first, b.unsorted)
	b.transpose(g)
	b.dropRepeats(g)
}

// locateLists sets where each node's list begins, and reports whether the edges
// were added in strictly increasing order.
func (b *Builder) locateLists(first []int32) (increasing bool) {
	increasing = true
	var previous edge
	for edges := range interrupt.Chunks(&b.poller, b.edges) {
		for _, e := range edges {
			u, v := e.ends()
			first[u+1]++
			first[v+1]++
			increasing = increasing && e > previous
			previous = e
		}
	}
	for v := range b.order {
		first[v+1] += first[v]
	}
	return increasing
}

// scatter lists each node's neighbors in the order in which they were added.
func (b *Builder) scatter(first, neighbors []int32) {
	b.next = append(b.next[:0], first...)
	next := b.next
	for edges := range interrupt.Chunks(&b.poller, b.edges) {
		for _, e := range edges {
			u, v := e.ends()
			neighbors[next[u]] = v
			next[u]++
			neighbors[next[v]] = u
			next[v]++
		}
	}
}

// transpose sorts every list in linear time: the adjacency matrix is its own
// transpose, and writing it out column by column visits the rows in order.
func (b *Builder) transpose(g *Graph) {
	next, neighbors := b.next, g.neighbors
	copy(next, g.first)
	for u := range b.order {
		list := b.unsorted[g.first[u]:g.first[u+1]]
		for _, v := range list {
			neighbors[next[v]] = int32(u)
			next[v]++
		}
		b.poller.Work(len(list))
	}
}

func (b *Builder) dropRepeats(g *Graph) {
	kept := 0
	for v := range g.Order() {
		list := g.Neighbors(v)
		g.first[v] = int32(kept)
		previous := int32(-1)
		for _, u := range list {
			if u != previous {
				g.neighbors[kept] = u
				previous = u
				kept++
			}
		}
		b.poller.Work(len(list))
	}
	g.first[g.Order()] = int32(kept)
	g.neighbors = g.neighbors[:kept]
}

// withLength returns n numbers of no set value, in s if they fit.
func withLength(s []int32, n int) []int32 {
	if cap(s) == 0 {
		return make([]int32, n) // unlike growing, this does not touch the memory
	}
	return slices.Grow(s[:0], n)[:n]
}
