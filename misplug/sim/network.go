package sim

import (
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// network is a graph with its ids, laid out for the machine. All runs on a
// graph share it.
type network struct {
	rules.Config
	first     []uint32 // the arcs of v are arcs[first[v]:first[v+1]]
	arcs      []arc
	maxDegree int
	numbers   []int32 // memory for allNodes

	connected bool // the arcs are those of Graph with the ids below
	idOrder   IDs
	idSeed    uint64
}

// arc is an edge as one of its ends sees it. The high 29 bits are the neighbor,
// and the low 3 are its [rules.Class]: how its degree and id compare with the node's.
type arc uint32

const classBits = 3

func (a arc) to() uint32         { return uint32(a >> classBits) }
func (a arc) class() rules.Class { return rules.Class(a % (1 << classBits)) }

func (w *network) arcsOf(v uint32) []arc { return w.arcs[w.first[v]:w.first[v+1]] }

// allNodes returns 0 to n−1, which the caller must not change.
func (w *network) allNodes() []int32 {
	n := w.Graph.Order()
	w.numbers = slices.Grow(w.numbers, max(n-len(w.numbers), 0))
	for v := len(w.numbers); v < n; v++ {
		w.numbers = append(w.numbers, int32(v))
	}
	return w.numbers[:n]
}

// isConnected reports whether an earlier run laid out the graph with these ids.
func (w *network) isConnected(order IDs, seed uint64) bool {
	return w.connected && order == w.idOrder && (seed == w.idSeed || !order.shuffled)
}

// connect gives the nodes their ids, and lays out the arcs.
func (w *network) connect(poller *interrupt.Poller, order IDs, seed uint64) {
	g := w.Graph
	w.connected = false
	w.IDs = memory.Resized(w.IDs, g.Order())
	interrupt.AbortOn(order.fill(poller, w.IDs, stream(seed, idStream)))

	poller.Work(g.Order())
	w.first = memory.Resized(w.first, g.Order()+1)
	w.first[0] = 0
	w.maxDegree = 0
	for v := range g.Order() {
		degree := g.Degree(v)
		w.first[v+1] = w.first[v] + uint32(degree)
		w.maxDegree = max(w.maxDegree, degree)
	}

	w.arcs = memory.Resized(w.arcs, 2*g.Size())
	for v, id := range w.IDs {
		arcs := w.arcsOf(uint32(v))
		classify(arcs, g.Neighbors(v), id, w.IDs, w.first)
		poller.Work(1 + len(arcs))
	}
	w.connected, w.idOrder, w.idSeed = true, order, seed
}

// classify sets the arcs of one node.
func classify(arcs []arc, neighbors []int32, ownID int32, ids []int32, first []uint32) {
	ownDegree := int32(len(arcs))
	for i, u := range neighbors[:len(arcs)] {
		degree := int32(first[u+1] - first[u])
		arcs[i] = arc(u)<<classBits | arc(rules.Classify(degree, ownDegree, ids[u], ownID))
	}
}
