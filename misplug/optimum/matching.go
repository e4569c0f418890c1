package optimum

// usualPhases are enough to match most graphs.
const usualPhases = 24

// matcher finds a maximum matching in phases, after Hopcroft and Karp.
type matcher struct {
	*solver
	left  []int32
	mate  []int32 // or -1
	layer []int32 // of a left node, from 1; 0 if no alternating path reaches it
	tried []int32 // how many neighbors of a left node this phase has tried
	nodes []int32 // scratch
}

// solveBipartite uses Kőnig's theorem: β₀ is the order less the size of a
// maximum matching. Any smaller matching still gives a bound, so the phases
// after the free ones end with the budget.
func (s *solver) solveBipartite(nodes []int32, freePhases int) (bound int) {
	n := s.g.Order()
	m := matcher{solver: s, mate: make([]int32, n), layer: make([]int32, n), tried: make([]int32, n)}
	for _, v := range nodes {
		m.mate[v] = -1
		if s.side[v] > 0 {
			m.left = append(m.left, v)
		}
	}
	matched := 0
	for phase := 0; m.layOut() && !s.poll(); phase++ {
		if phase >= freePhases {
			if s.exhausted() {
				break
			}
			s.spend(2 * (len(nodes) + s.g.Size()))
		}
		for _, v := range m.left {
			if m.mate[v] < 0 && m.augment(v) {
				matched++
			}
		}
	}
	for _, v := range m.left {
		s.in[v] = m.layer[v] > 0
	}
	for _, v := range nodes {
		if s.side[v] < 0 {
			s.in[v] = !anyOf(s.in, s.neighbors(v))
		}
	}
	s.complete(s.in, m.left) // only an unfinished matching leaves room
	return matched - len(nodes)
}

// layOut numbers the left nodes by their distance from an unmatched one along
// alternating paths, and reports whether any such path is augmenting.
func (m *matcher) layOut() (augmenting bool) {
	queue := m.nodes[:0]
	for _, v := range m.left {
		m.layer[v], m.tried[v] = 0, 0
		if m.mate[v] < 0 {
			m.layer[v] = 1
			queue = append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, u := range m.neighbors(queue[i]) {
			if next := m.mate[u]; next < 0 {
				augmenting = true
			} else if m.layer[next] == 0 {
				m.layer[next] = m.layer[queue[i]] + 1
				queue = append(queue, next)
			}
		}
	}
	m.nodes = queue
	return augmenting
}

// augment looks depth first through the layers for a path from start to an
// unmatched node, and flips it.
func (m *matcher) augment(start int32) bool {
	path := append(m.nodes[:0], start)
	for len(path) > 0 {
		v := path[len(path)-1]
		if int(m.tried[v]) == len(m.neighbors(v)) {
			path = path[:len(path)-1]
			continue
		}
		next := m.mate[m.neighbors(v)[m.tried[v]]]
		m.tried[v]++
		if next < 0 {
			for _, v := range path {
				u := m.neighbors(v)[m.tried[v]-1]
				m.mate[v], m.mate[u] = u, v
			}
			return true
		}
		if m.layer[next] == m.layer[v]+1 {
			path = append(path, next)
		}
	}
	return false
}
