package optimum

import "slices"

// split returns the independent parts of what remains, smallest first. They
// inherit the state of the relaxation, and a first bound from it.
func (r *reducer) split() []*problem {
	partOf, parts := r.findParts()
	number := make([]int32, len(r.nodes))
	for v, p := range partOf {
		if p != nil {
			number[v] = int32(len(p.origin))
			p.origin = append(p.origin, int32(v))
		}
	}
	for _, p := range parts {
		r.fill(p, number)
	}
	r.dealCuts(partOf, number)
	for _, p := range parts {
		p.lower = p.inheritedBound()
	}
	slices.SortStableFunc(parts, func(a, b *problem) int { return a.size - b.size })
	r.spend(3*r.size + copyWork*len(r.nodes) + 300*len(parts))
	return parts
}

// interact reports whether the edge between two nodes still matters.
func interact(a, b node) bool { return a.open && (b.open || b.needy) || a.needy && b.open }

// findParts returns the part of each node, if it has one. Only their sizes and
// the room for their nodes are set.
func (r *reducer) findParts() (partOf, parts []*problem) {
	partOf = make([]*problem, len(r.nodes))
	queue := make([]int32, 0, len(r.nodes))
	for start, at := range r.nodes {
		if partOf[start] != nil || !at.matters() {
			continue
		}
		p := &problem{allowance: r.allowance}
		partOf[start], queue = p, append(queue[:0], int32(start))
		for i := 0; i < len(queue); i++ {
			for _, u := range r.adjacent[queue[i]] {
				if interact(r.nodes[queue[i]], r.nodes[u]) {
					p.size++
					if partOf[u] == nil {
						partOf[u], queue = p, append(queue, u)
					}
				}
			}
		}
		p.size += len(queue)
		p.origin = make([]int32, 0, len(queue))
		parts = append(parts, p)
	}
	return partOf, parts
}

// fill copies the nodes and edges of a part under their new numbers.
func (r *reducer) fill(p *problem, number []int32) {
	n := len(p.origin)
	p.nodes, p.adjacent, p.plain = make([]node, n), make([][]int32, n), true
	lists := make([]int32, 0, p.size-n)
	for _, v := range p.origin {
		at, start := r.nodes[v], len(lists)
		for _, u := range r.adjacent[v] {
			if interact(at, r.nodes[u]) {
				lists = append(lists, number[u])
			}
		}
		at.share *= count(at.open)
		at.price *= count(at.needy)
		p.nodes[number[v]], p.adjacent[number[v]] = at, lists[start:]
		p.plain = p.plain && at.cost == -1 && !at.needy
	}
}

// dealCuts gives each part the cuts that still bind it.
func (r *reducer) dealCuts(partOf []*problem, number []int32) {
	total := 0
	for _, c := range r.cuts {
		total += len(c.nodes)
	}
	r.spend(2*total + copyWork*len(r.cuts))
	lists := make([]int32, 0, total)
	for _, c := range r.cuts {
		var p *problem
		start := len(lists)
		for _, v := range c.nodes {
			if r.nodes[v].open {
				p, lists = partOf[v], append(lists, number[v])
			}
		}
		// Part of a clique is a clique, but part of a cycle says nothing new.
		if c.nodes = lists[start:]; p != nil && c.price > 0 && len(c.nodes) >= 2*int(c.limit)+int(count(c.limit > 1)) {
			p.cuts = append(p.cuts, c)
		}
	}
}
