package sim

import (
	"mislab/internal/interrupt"
	"mislab/misplug/graph"
)

// nodeSet is a set that is read as fast as a slice, and emptied at the cost of only what
// it holds. It can widen, as in a breadth-first search. The zero value is empty.
type nodeSet struct {
	nodes []int32 // in the order in which they joined
	isIn  []bool  // by node, and as long as need be
	inner int     // so many of the first nodes have had their neighbors added
}

func (s *nodeSet) len() int { return len(s.nodes) }

func (s *nodeSet) has(v int) bool { return v < len(s.isIn) && s.isIn[v] }

func (s *nodeSet) add(v int) {
	if !s.has(v) {
		s.reserve(v + 1)
		s.nodes, s.isIn[v] = append(s.nodes, int32(v)), true
	}
}

func (s *nodeSet) reserve(n int) {
	if n > len(s.isIn) {
		s.isIn = append(s.isIn, make([]bool, n-len(s.isIn))...)
	}
}

func (s *nodeSet) clear() {
	for _, v := range s.nodes {
		s.isIn[v] = false
	}
	s.nodes, s.inner = s.nodes[:0], 0
}

// widen adds the nodes that are beside the set, and returns them.
func (s *nodeSet) widen(g *graph.Graph, poller *interrupt.Poller) []int32 {
	s.reserve(g.Order())
	before, isIn := s.len(), s.isIn
	for ; s.inner < before && s.len() < g.Order(); s.inner++ {
		neighbors := g.Neighbors(int(s.nodes[s.inner]))
		poller.Work(1 + len(neighbors))
		for _, u := range neighbors {
			if !isIn[u] {
				s.nodes, isIn[u] = append(s.nodes, u), true
			}
		}
	}
	return s.nodes[before:]
}

// around makes the set the centers and then the other nodes within the radius of any, the
// nearest first, and returns them.
func (s *nodeSet) around(g *graph.Graph, poller *interrupt.Poller, radius int, centers ...move) []int32 {
	s.clear()
	for _, center := range centers {
		s.add(int(center.node))
	}
	for range radius {
		s.widen(g, poller)
	}
	return s.nodes
}
