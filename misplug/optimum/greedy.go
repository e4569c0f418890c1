package optimum

import "slices"

// buckets keeps nodes in doubly linked lists, one for each degree.
type buckets struct {
	first           []int32 // or -1
	links           []link
	lowest, highest int32 // no degree is outside these
}

type link struct {
	previous, next int32 // or -1
	degree         int32
	listed         bool
}

func (b *buckets) insert(v, degree int32) {
	next := b.first[degree]
	if next >= 0 {
		b.links[next].previous = v
	}
	b.links[v], b.first[degree] = link{-1, next, degree, true}, v
	b.lowest, b.highest = min(b.lowest, degree), max(b.highest, degree)
}

func (b *buckets) remove(v int32) {
	at := &b.links[v]
	at.listed = false
	if at.previous >= 0 {
		b.links[at.previous].next = at.next
	} else {
		b.first[at.degree] = at.next
	}
	if at.next >= 0 {
		b.links[at.next].previous = at.previous
	}
}

// extreme returns a node of least degree for a large set, and one of greatest
// degree for a small set.
func (b *buckets) extreme(goal goal) int32 {
	degree := &b.lowest
	if goal == smallest {
		degree = &b.highest
	}
	for b.first[*degree] < 0 {
		*degree -= int32(goal)
	}
	return b.first[*degree]
}

// greedy repeatedly takes a node of extreme degree in what remains and deletes
// its neighbors, in linear time. It returns nodes in the order of deletion.
func (s *solver) greedy(nodes []int32) (deleted []int32) {
	b := buckets{first: slices.Repeat([]int32{-1}, s.g.MaxDegree()+1), links: make([]link, s.g.Order())}
	for _, v := range nodes {
		b.insert(v, int32(len(s.neighbors(v))))
	}
	deleted = make([]int32, 0, len(nodes))
	for i := range nodes {
		if i == len(deleted) {
			v := b.extreme(s.goal)
			s.in[v] = true
			b.remove(v)
			deleted = append(deleted, v)
			for _, u := range s.neighbors(v) {
				if b.links[u].listed {
					b.remove(u)
					deleted = append(deleted, u)
				}
			}
		}
		for _, u := range s.neighbors(deleted[i]) {
			if b.links[u].listed {
				b.remove(u)
				b.insert(u, b.links[u].degree-1)
			}
		}
	}
	return deleted
}

// complete makes an independent set maximal among nodes and returns its cost.
func (s *solver) complete(in []bool, nodes []int32) (cost int) {
	for _, v := range nodes {
		if in[v] || !anyOf(in, s.neighbors(v)) {
			in[v] = true
			cost += int(s.goal)
		}
	}
	return cost
}

func anyOf(in []bool, nodes []int32) bool {
	return slices.ContainsFunc(nodes, func(v int32) bool { return in[v] })
}
