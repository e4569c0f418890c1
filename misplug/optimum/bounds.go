package optimum

import "slices"

// cliqueCover partitions nodes into cliques and returns their number. An
// independent set has at most one node in each.
func (s *solver) cliqueCover(nodes []int32) (cliques int) {
	covered := make([]bool, s.g.Order())
	links := make([]int32, s.g.Order()) // to the clique being grown
	for _, v := range nodes {
		if covered[v] {
			continue
		}
		covered[v] = true
		cliques++
		for _, u := range s.neighbors(v) {
			links[u] = 0
		}
		members := int32(0)
		for _, u := range s.neighbors(v) {
			if !covered[u] && links[u] == members {
				covered[u] = true
				members++
				for _, w := range s.neighbors(u) {
					links[w]++
				}
			}
		}
	}
	return cliques
}

// fractionalPacking weighs the nodes so that no closed neighborhood weighs more
// than one, and returns the total. No dominating set is smaller.
func (s *solver) fractionalPacking(nodes []int32) int {
	const whole = 1 << 30
	load := make([]int32, s.g.Order())
	total := 0
	add := func(v, weight int32) {
		total += int(weight)
		load[v] += weight
		for _, u := range s.neighbors(v) {
			load[u] += weight
		}
	}
	for _, v := range nodes {
		degree := len(s.neighbors(v))
		for _, u := range s.neighbors(v) {
			degree = max(degree, len(s.neighbors(u)))
		}
		add(v, whole/int32(degree+1))
	}
	for _, v := range slices.Backward(nodes) {
		heaviest := load[v]
		for _, u := range s.neighbors(v) {
			heaviest = max(heaviest, load[u])
		}
		add(v, whole-heaviest)
	}
	return (total + whole - 1) / whole
}
