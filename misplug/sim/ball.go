package sim

import (
	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/memory"
)

// ball is memory for finding the nodes near some others.
type ball struct {
	nodes []int32
	has   []bool // by node; all false between calls of around
}

func (b *ball) reset(n int) { b.has = memory.Cleared(b.has, n) }

// all returns the nodes below n, until the next call.
func (b *ball) all(n int) []int32 {
	b.nodes = memory.Resized(b.nodes, n)
	for v := range b.nodes {
		b.nodes[v] = int32(v)
	}
	return b.nodes
}

// around returns the centers and then the other nodes within the radius of any,
// the nearest first. The next call overwrites them.
func (b *ball) around(g *graph.Graph, poller *interrupt.Poller, radius int, centers ...move) []int32 {
	nodes, has := b.nodes[:0], b.has
	for _, center := range centers {
		if !has[center.node] {
			nodes, has[center.node] = append(nodes, int32(center.node)), true
		}
	}
	for done := 0; radius > 0; radius-- {
		for rim := len(nodes); done < rim && len(nodes) < len(has); done++ {
			neighbors := g.Neighbors(int(nodes[done]))
			poller.Work(1 + len(neighbors))
			for _, u := range neighbors {
				if !has[u] {
					nodes, has[u] = append(nodes, u), true
				}
			}
		}
	}
	for _, u := range nodes {
		has[u] = false
	}
	b.nodes = nodes
	return nodes
}
