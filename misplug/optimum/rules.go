package optimum

import "slices"

// reduce applies the rules near every change until none fits or work must stop.
// Each rule keeps at least one optimal solution.
func (r *reducer) reduce() {
	var batch []int32
	for len(r.pending) > 0 {
		batch, r.pending = r.pending, batch[:0]
		for _, v := range batch {
			if r.infeasible || r.exhausted() {
				return
			}
			r.queued[v] = false
			r.spend(4)
			if r.nodes[v].needy {
				r.examineNeedy(v)
			}
			if r.nodes[v].open {
				r.examineOpen(v)
			}
		}
	}
}

// reduceAll examines every node, again and again while that helps, since a
// change can make a rule fit far away.
func (r *reducer) reduceAll() {
	for changed := true; changed && !r.exhausted(); {
		before := slices.Clone(r.nodes)
		for v := range r.order() {
			r.enqueue(v)
		}
		r.spend(len(before))
		r.reduce()
		changed = !slices.Equal(before, r.nodes)
	}
}

// examineNeedy draws conclusions from the fact that one of the open nodes in
// N[v] is in the set.
func (r *reducer) examineNeedy(v int32) {
	options := r.openAround(v, &r.scratch[0])
	if r.nodes[v].open {
		options = append(options, v)
	}
	switch len(options) {
	case 0:
		r.infeasible = true
		return
	case 1:
		r.take(options[0])
		return
	}
	// A node that touches every option is dominated whichever is taken.
	narrowest := slices.MinFunc(options, func(a, b int32) int { return len(r.adjacent[a]) - len(r.adjacent[b]) })
	r.scratch[1] = append(append(r.scratch[1][:0], r.around(narrowest)...), narrowest)
	for _, u := range r.scratch[1] {
		at := r.nodes[u]
		if u == v || !at.matters() || r.options[u] < r.options[v] || !r.touchesAll(u, options) {
			continue
		}
		r.satisfy(u)
		if at.open && !r.touches(u, v) {
			r.drop(u)
		}
	}
	if len(options) <= 4 {
		for _, a := range options {
			for _, b := range options {
				if a != b && r.nodes[b].cost >= 0 && r.replaces(a, b) {
					r.drop(b)
				}
			}
		}
	}
}

func (r *reducer) examineOpen(v int32) {
	if r.useless(v) {
		r.drop(v)
		return
	}
	neighbors := r.openAround(v, &r.scratch[0])
	switch {
	case r.outweighs(v, neighbors):
		r.take(v)
	case r.transfer(v, neighbors), len(neighbors) == 2 && r.fold(v, neighbors[0], neighbors[1]):
	case r.plain:
		if r.unconfined(v) {
			r.drop(v)
		}
	default:
		for _, u := range neighbors {
			if r.replaces(v, u) {
				r.drop(u)
			} else if r.replaces(u, v) {
				r.drop(v)
			}
		}
	}
}

func (r *reducer) useless(v int32) bool { return r.duties[v] == 0 && r.nodes[v].cost >= 0 }

func (r *reducer) touchesAll(v int32, nodes []int32) bool {
	return !slices.ContainsFunc(nodes, func(u int32) bool { return !r.touches(u, v) })
}

// doesDutiesOf reports whether v dominates every needy node that u does.
func (r *reducer) doesDutiesOf(v, u int32) bool {
	if r.duties[u] == 0 {
		return true
	}
	missed := func(w int32) bool { return r.nodes[w].needy && !r.touches(w, v) }
	return r.duties[v] >= r.duties[u] && !missed(u) && !slices.ContainsFunc(r.around(u), missed)
}

// replaces reports whether v can stand in for u in any solution, at no more cost.
func (r *reducer) replaces(v, u int32) bool {
	r.spend(2)
	if !r.nodes[v].open || !r.nodes[u].open || r.nodes[v].cost > r.nodes[u].cost || r.options[v] > r.options[u] {
		return false
	}
	return r.doesDutiesOf(v, u) &&
		!slices.ContainsFunc(r.around(v), func(w int32) bool { return r.nodes[w].open && !r.touches(w, u) })
}

// outweighs reports whether v can stand in for all its neighbors at once.
func (r *reducer) outweighs(v int32, neighbors []int32) bool {
	var least int32
	for _, u := range neighbors {
		least += min(r.nodes[u].cost, 0)
	}
	return r.nodes[v].cost <= least &&
		!slices.ContainsFunc(neighbors, func(u int32) bool { return !r.doesDutiesOf(v, u) })
}

// transfer removes v if N[v] is a clique of which exactly one node is to be
// taken. Then v is the default, and its neighbors cost the difference.
func (r *reducer) transfer(v int32, neighbors []int32) bool {
	if r.duties[v] > 1 {
		return false
	}
	duty := v
	if r.duties[v] == 1 {
		if !r.nodes[v].needy {
			duty = r.around(v)[slices.IndexFunc(r.adjacent[v], func(u int32) bool { return r.nodes[u].needy })]
		}
		if r.options[duty] != r.options[v] || !r.touchesAll(duty, neighbors) {
			return false
		}
	}
	for i, u := range neighbors {
		if r.options[u] < r.options[v] || !r.touchesAll(u, neighbors[:i]) {
			return false
		}
	}
	r.satisfy(duty)
	r.postpone(v)
	for _, u := range neighbors {
		r.nodes[u].cost -= r.nodes[v].cost
		if r.useless(u) {
			r.drop(u)
		}
	}
	return true
}

// fold merges v and its only neighbors into one node, a, if the choice is
// between v and both of the others.
func (r *reducer) fold(v, a, b int32) bool {
	if r.duties[v]+r.duties[a]+r.duties[b] > 0 ||
		r.nodes[v].cost > min(r.nodes[a].cost, r.nodes[b].cost) || r.touches(a, b) {
		return false
	}
	if r.options[a] < r.options[b] {
		a, b = b, a
	}
	r.offset += int(r.nodes[v].cost)
	r.nodes[a].cost += r.nodes[b].cost - r.nodes[v].cost
	r.steps = append(r.steps, step{v: v, merged: a, twin: b, fold: true})
	r.drop(v)
	r.drop(b)
	gained := slices.DeleteFunc(r.openAround(b, &r.scratch[1]), func(u int32) bool { return r.touches(u, a) })
	for _, u := range gained {
		r.link(u, a)
	}
	r.adjacent[a] = slices.Concat(r.openAround(a, &r.scratch[0]), gained)
	slices.Sort(r.adjacent[a])
	r.options[a] += int32(len(gained))
	r.spend(copyWork * len(r.adjacent[a]))
	return true
}

// unconfined reports whether some largest independent set avoids v, by the test
// of Xiao and Nagamochi. It grows a set S that every such set would otherwise
// contain, until a neighbor could be swapped for one of its nodes.
func (r *reducer) unconfined(v int32) bool {
	if r.marks == nil || r.stamp > infinity-4 {
		r.marks, r.stamp = make([]int32, len(r.nodes)), 0
	}
	r.stamp += 2
	once, settled := r.stamp, r.stamp+1 // has one neighbor in S; has more, or is in S
	fringe := r.scratch[1][:0]
	for v >= 0 && !r.exhausted() {
		r.marks[v] = settled
		for _, u := range r.openAround(v, &r.scratch[0]) {
			if r.marks[u] < once {
				r.marks[u] = once
				fringe = append(fringe, u)
			} else {
				r.marks[u] = settled
			}
		}
		r.scratch[1], v = fringe, -1
		for _, u := range fringe {
			if r.marks[u] != once {
				continue
			}
			switch exit, exits := r.exits(u); exits {
			case 0:
				return true
			case 1:
				v = exit
			}
		}
		r.spend(len(fringe))
	}
	return false
}

// exits counts, up to two, the open neighbors of u outside N[S].
func (r *reducer) exits(u int32) (exit int32, exits int) {
	for _, w := range r.adjacent[u] {
		r.spend(2)
		if r.marks[w] < r.stamp && r.nodes[w].open {
			if exit, exits = w, exits+1; exits == 2 {
				break
			}
		}
	}
	return exit, exits
}
