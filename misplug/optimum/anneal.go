package optimum

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Energies are in fixed point, like prices.
const (
	hot, cold = one / 5, one / 15

	// penalty is the energy of an undominated node: a little more than it costs
	// to put the node itself in the set.
	penalty = one + one/64
)

// annealer walks among the independent sets of a problem, toward those of low
// cost that leave few needy nodes undominated.
type annealer struct {
	*problem
	sites  []site
	random rand.PCG
	now    score

	best    score
	changed []int32 // since the best set was saved
	evicted []int32 // by the move under way
}

type site struct {
	needy               bool
	in, inBest, changed bool
	dominators          int32 // how many nodes of N[v] are in the set
	dominator           int32 // their exclusive or: the node itself if there is one
	blockingCost        int32 // their total cost
	dependents          int32 // how many needy nodes only v dominates
}

// score rates an independent set, which is a solution if none is undominated.
type score struct{ cost, undominated int }

func (s score) energy() int { return s.cost*one + s.undominated*penalty }

// anneal spends the work that is left on improving best, starting from it or
// from the rounded relaxation. A set that is nearly a solution may win by a
// margin, since it can be completed in the whole graph.
func (p *problem) anneal(best *solution) {
	a := newAnnealer(p, best.set)
	if rounded := newAnnealer(p, nil); rounded.best.energy() < a.best.energy() {
		a = rounded
	}
	const stages = 256
	total := p.left()
	// A short run has no time to recover from much heat.
	heat := (hot - cold) * int(min(total/int64(p.size), stages)) / stages
	for a.best != (score{cost: p.lower}) && !p.exhausted() {
		stage := int(p.left() / (total/stages + 1))
		a.sweep(cold + heat*stage/stages)
	}
	if a.best.cost+2*a.best.undominated >= best.cost {
		return
	}
	*best = solution{cost: infinity}
	if a.best.undominated == 0 {
		best.cost = a.best.cost
	}
	for v, s := range a.sites {
		if s.inBest {
			best.set = append(best.set, int32(v))
		}
	}
}

// newAnnealer starts from a set, and fills it up greedily with the nodes that
// have the largest shares in the relaxation.
func newAnnealer(p *problem, set []int32) *annealer {
	a := &annealer{problem: p, sites: make([]site, len(p.nodes)), best: score{cost: infinity}}
	a.random.Seed(uint64(p.spent), 0)
	for v, at := range p.nodes {
		a.sites[v].needy = at.needy
		a.now.undominated += int(count(at.needy))
	}
	for _, v := range set {
		a.flip(v)
	}
	a.record()
	for _, least := range []int32{one * 3 / 4, one / 2, one / 4, one / 8, 0} {
		for v, at := range p.nodes {
			if at.open && at.share >= least && a.sites[v].dominators == 0 && (at.needy || at.cost < 0 || least > 0) {
				a.flip(int32(v))
			}
		}
		p.spend(len(p.nodes))
	}
	a.record()
	return a
}

// sweep tries a move at most nodes: to take the node out, or to put it in and
// evict its neighbors.
func (a *annealer) sweep(temperature int) {
	for v := range a.order() {
		if a.exhausted() {
			return
		}
		a.spend(3)
		if at := a.nodes[v]; !at.open || a.sites[v].dominators > 2+max(-at.cost-1, 0) {
			continue
		}
		u := a.random.Uint64()
		if u&(3<<8) == 0 {
			continue // a sweep passes over one node in four
		}
		// Metropolis: the second factor is near enough -256·log₂ of a uniform number.
		allowed := temperature * (bits.LeadingZeros64(u)<<8 + int(u&255)) >> 8
		if a.estimate(v) <= allowed {
			a.move(v, allowed)
		}
	}
}

// estimate returns a lower bound on the energy that the move at v adds.
func (a *annealer) estimate(v int32) int {
	s := &a.sites[v]
	if s.in {
		return score{-int(a.nodes[v].cost), int(s.dependents)}.energy()
	}
	change := score{cost: int(a.nodes[v].cost - s.blockingCost)}
	if a.plain {
		return change.energy()
	}
	a.evict(v)
	for _, u := range a.evicted {
		change.undominated += int(a.sites[u].dependents)
	}
	relieve := func(t *site) {
		if t.needy && (t.dominators == 0 || t.dominators == 1 && slices.Contains(a.evicted, t.dominator)) {
			change.undominated--
		}
	}
	relieve(s)
	for _, u := range a.adjacent[v] {
		relieve(&a.sites[u])
	}
	a.spend(4 + 2*len(a.adjacent[v]))
	return change.energy()
}

// evict lists the neighbors of v that are in the set.
func (a *annealer) evict(v int32) {
	a.evicted = a.evicted[:0]
	switch s := &a.sites[v]; {
	case s.in || s.dominators == 0:
	case s.dominators == 1:
		a.evicted = append(a.evicted, s.dominator)
	default:
		for _, u := range a.adjacent[v] {
			if a.sites[u].in {
				a.evicted = append(a.evicted, u)
			}
		}
		a.spend(len(a.adjacent[v]) * len(a.evicted) / 2)
	}
}

// move makes the move at v, and takes it back if it adds too much energy.
func (a *annealer) move(v int32, allowed int) {
	a.evict(v)
	before := a.now.energy()
	for _, u := range a.evicted {
		a.flip(u)
	}
	a.flip(v)
	if a.now.energy()-before <= allowed {
		a.record()
		return
	}
	a.flip(v)
	for _, u := range a.evicted {
		a.flip(u)
	}
}

// flip puts v in the set or takes it out.
func (a *annealer) flip(v int32) {
	s := &a.sites[v]
	s.in = !s.in
	if !s.changed {
		s.changed, a.changed = true, append(a.changed, v)
	}
	sign := 2*count(s.in) - 1
	cost := sign * a.nodes[v].cost
	a.now.cost += int(cost)
	update := func(t *site) {
		a.account(t, -1)
		t.dominators += sign
		t.dominator ^= v
		t.blockingCost += cost
		a.account(t, 1)
	}
	update(s)
	for _, u := range a.adjacent[v] {
		update(&a.sites[u])
	}
	a.spend(6 + len(a.adjacent[v])*int(2-count(a.plain)))
}

// account adds a node's part to the totals, or with sign -1 removes it.
func (a *annealer) account(t *site, sign int32) {
	switch {
	case !t.needy:
	case t.dominators == 0:
		a.now.undominated += int(sign)
	case t.dominators == 1:
		a.sites[t.dominator].dependents += sign
	}
}

// record saves the set if it is the best so far.
func (a *annealer) record() {
	if a.now.energy() >= a.best.energy() {
		return
	}
	a.best = a.now
	for _, v := range a.changed {
		s := &a.sites[v]
		s.inBest, s.changed = s.in, false
	}
	a.changed = a.changed[:0]
}
