package sim

import "mislab/misplug/internal/memory"

// spread finds how many nodes a fault made move, and how far from it they were. The
// moves made on one graph are measured on that graph, from all the fault's sites so far.
type spread struct {
	isSite      []bool // by node
	movesBefore []int  // by node, as the graph last changed; empty until it does
	departed    int    // removed nodes that had moved
	reach       int
	reached     nodeSet // memory for measure
}

func (s *spread) begin(n int) {
	s.isSite, s.movesBefore, s.departed, s.reach = memory.Cleared(s.isSite, n), nil, 0, 0
}

// renumber is called before the machine leaves its graph.
func (s *spread) renumber(m *machine, a *aftermath) {
	s.measure(m)
	for v, moves := range m.movesByNode {
		if moves > 0 && a.number[v] == gone {
			s.departed++
		}
	}
	for v, wasSite := range s.isSite {
		a.isSite[v] = a.isSite[v] || wasSite
	}
	s.isSite, s.movesBefore = renumbered(a, a.isSite), renumbered(a, m.movesByNode)
}

func (s *spread) end(m *machine) (moved, reach int) {
	s.measure(m)
	for _, moves := range m.movesByNode {
		moved += min(moves, 1)
	}
	return s.departed + moved, s.reach
}

// measure searches breadth first from the sites, no farther than the last node that
// has moved on this graph.
func (s *spread) measure(m *machine) {
	hasMoved := func(v int) bool {
		return m.movesByNode[v] > 0 && (len(s.movesBefore) == 0 || m.movesByNode[v] > s.movesBefore[v])
	}
	s.reached.clear()
	unfound := 0
	for v, isSite := range s.isSite {
		if isSite {
			s.reached.add(v)
		} else if hasMoved(v) {
			unfound++
		}
	}
	for distance, rim := 1, s.reached.nodes; unfound > 0 && len(rim) > 0; distance++ {
		rim = s.reached.widen(m.Graph, &m.poller)
		for _, v := range rim {
			if hasMoved(int(v)) {
				unfound--
				s.reach = max(s.reach, distance)
			}
		}
	}
}
