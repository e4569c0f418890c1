package optimum

import (
	"math/bits"
	"slices"
)

// reducer makes decisions on a copy of a problem, and remembers how to turn a
// solution of what remains into a solution of the whole.
type reducer struct {
	problem
	options    []int32 // how many open nodes are in N[v]
	duties     []int32 // how many needy nodes are in N[v]
	offset     int     // the cost of the decisions
	infeasible bool
	steps      []step

	pending []int32 // nodes near a change, for the rules to examine
	queued  []bool
	scratch [2][]int32
	marks   []int32 // for unconfined
	stamp   int32
}

// step is a decision to put v in the set unless a neighbor is. For a fold, it
// is to put twin in the set if merged is, and v otherwise.
type step struct {
	v, merged, twin int32
	fold            bool
}

func newReducer(p *problem) *reducer {
	n := len(p.nodes)
	r := &reducer{problem: *p, options: make([]int32, n), duties: make([]int32, n), queued: make([]bool, n)}
	r.nodes, r.adjacent = slices.Clone(p.nodes), slices.Clone(p.adjacent)
	for v, at := range p.nodes {
		option, duty := count(at.open), count(at.needy)
		r.options[v] += option
		r.duties[v] += duty
		for _, u := range p.adjacent[v] {
			r.options[u] += option
			r.duties[u] += duty
		}
	}
	p.spend(p.size + copyWork*n + 200)
	return r
}

func count(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// around returns the neighbors of v, past and present, and pays for the visit.
func (r *reducer) around(v int32) []int32 {
	r.spend(2 + len(r.adjacent[v]))
	return r.adjacent[v]
}

// openAround lists the open neighbors of v in the given scratch space.
func (r *reducer) openAround(v int32, scratch *[]int32) []int32 {
	open := (*scratch)[:0]
	for _, u := range r.around(v) {
		if r.nodes[u].open {
			open = append(open, u)
		}
	}
	*scratch = open
	return open
}

// touches reports whether u is in N[v]. One of them must be open.
func (r *reducer) touches(u, v int32) bool {
	if len(r.adjacent[u]) < len(r.adjacent[v]) {
		u, v = v, u
	}
	r.spend(2 + bits.Len(uint(len(r.adjacent[v]))))
	_, found := slices.BinarySearch(r.adjacent[v], u)
	return found || u == v
}

func (r *reducer) enqueue(v int32) {
	if !r.queued[v] && r.nodes[v].matters() {
		r.queued[v] = true
		r.pending = append(r.pending, v)
	}
}

// leave takes v out of the counts of its closed neighborhood.
func (r *reducer) leave(v int32, counts []int32) {
	counts[v]--
	r.enqueue(v)
	for _, u := range r.around(v) {
		counts[u]--
		r.enqueue(u)
	}
}

// drop keeps v out of the set.
func (r *reducer) drop(v int32) {
	if r.nodes[v].open {
		r.nodes[v].open = false
		r.leave(v, r.options)
	}
}

// satisfy records that v is sure to be dominated.
func (r *reducer) satisfy(v int32) {
	if r.nodes[v].needy {
		r.nodes[v].needy = false
		r.leave(v, r.duties)
	}
}

// take puts v in the set.
func (r *reducer) take(v int32) {
	if !r.nodes[v].open {
		r.infeasible = true
		return
	}
	r.postpone(v)
	r.satisfy(v)
	for _, u := range r.around(v) {
		r.drop(u)
		r.satisfy(u)
	}
}

// postpone pays for v, which joins the set in the end unless a neighbor has.
func (r *reducer) postpone(v int32) {
	r.offset += int(r.nodes[v].cost)
	r.steps = append(r.steps, step{v: v})
	r.drop(v)
}

// link adds v to the neighbors of u. Both are open.
func (r *reducer) link(u, v int32) {
	list := r.around(u)
	at, _ := slices.BinarySearch(list, v)
	r.adjacent[u] = slices.Insert(slices.Clip(list), at, v)
	r.options[u]++
	r.enqueue(u)
	r.spend(20)
}

// lift joins a set for each part with the reducer's decisions.
func (r *reducer) lift(parts []*problem, solutions []solution) []bool {
	in := make([]bool, len(r.nodes))
	for i, part := range parts {
		for _, v := range solutions[i].set {
			in[part.origin[v]] = true
		}
	}
	for _, s := range slices.Backward(r.steps) {
		switch {
		case !s.fold:
			in[s.v] = !anyOf(in, r.around(s.v))
		case in[s.merged]:
			in[s.twin] = true
		default:
			in[s.v] = true
		}
	}
	return in
}

func members[Node int | int32](in []bool) (set []Node) {
	for v, in := range in {
		if in {
			set = append(set, Node(v))
		}
	}
	return set
}
