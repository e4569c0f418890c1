package sim

import "mislab/misplug/internal/memory"

// spread finds how many nodes a fault made move, and how far from it they were. The
// moves made on one graph are measured on that graph, from all the fault's sites so far.
type spread struct {
	isSite      []bool // by node
	movesBefore []int  // by node, as the graph last changed; empty until it does
	departed    int    // removed nodes that had moved
	reach       int

	// Memory for the search.
	reached []bool
	queue   []int32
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
	s.isSite, s.movesBefore = renumbered(a, s.isSite), renumbered(a, m.movesByNode)
	for _, v := range a.sites {
		s.isSite[v] = true
	}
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
	queue, unfound := s.queue[:0], 0
	for v, isSite := range s.isSite {
		if isSite {
			queue = append(queue, int32(v))
		} else if hasMoved(v) {
			unfound++
		}
	}
	reached := append(s.reached[:0], s.isSite...)
	for done, distance := 0, 1; unfound > 0 && done < len(queue); distance++ {
		for rim := len(queue); unfound > 0 && done < rim; done++ {
			neighbors := m.Graph.Neighbors(int(queue[done]))
			m.poller.Work(1 + len(neighbors))
			for _, u := range neighbors {
				if reached[u] {
					continue
				}
				reached[u], queue = true, append(queue, u)
				if hasMoved(int(u)) {
					unfound--
					s.reach = max(s.reach, distance)
				}
			}
		}
	}
	s.reached, s.queue = reached, queue
}
