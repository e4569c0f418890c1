package sim

import (
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// setCensus holds counts about the set. The machine keeps them only once an observer
// has asked, for samples, or to notice the goal of an algorithm that is never silent.
type setCensus struct {
	taken           bool
	size, conflicts int
	uncovered       int     // nodes that are neither members nor beside one
	isMember        []bool  // by node, as last counted
	covers          []int32 // by node, the members among it and its neighbors
}

func (m *machine) setCounts() *setCensus {
	c, n := &m.set, len(m.States)
	if c.taken {
		return c
	}
	*c = setCensus{uncovered: n, isMember: memory.Cleared(c.isMember, n), covers: memory.Cleared(c.covers, n)}
	for v := range uint32(n) {
		m.recountMember(v)
	}
	c.taken = true
	return c
}

// recountMember takes nodes into the set and out of it one at a time, so an edge
// between two nodes that moved together is counted once.
func (m *machine) recountMember(v uint32) {
	c := &m.set
	member := m.InSet(m.States[v])
	if member == c.isMember[v] {
		return
	}
	c.isMember[v] = member
	change, neighborsIn := int32(1), c.covers[v]
	if !member {
		change, neighborsIn = -1, neighborsIn-1
	}
	c.size += int(change)
	c.conflicts += int(change * neighborsIn)
	cover := func(u uint32) {
		before := c.covers[u]
		c.covers[u] = before + change
		c.uncovered += branchless.OneIf(before+change == 0) - branchless.OneIf(before == 0)
	}
	cover(v)
	arcs := m.arcsOf(v)
	m.poller.Work(1 + len(arcs))
	for _, a := range arcs {
		cover(a.to())
	}
}

// eligibleCensus counts the eligible nodes, once an observer has asked.
type eligibleCensus struct {
	taken      bool
	count      int
	isEligible []bool // by node, as last counted
}

func (m *machine) eligibleCount() int {
	c := &m.eligibles
	if !c.taken {
		*c = eligibleCensus{taken: true, isEligible: memory.Cleared(c.isEligible, len(m.States))}
		for v := range m.States {
			m.recountEligible(uint32(v))
		}
	}
	return c.count
}

func (m *machine) recountEligible(v uint32) {
	c := &m.eligibles
	m.poller.Work(1)
	eligible := m.choice(v) != rules.None
	c.count += branchless.OneIf(eligible) - branchless.OneIf(c.isEligible[v])
	c.isEligible[v] = eligible
}

// updateCensuses counts again all that a step can have changed.
func (m *machine) updateCensuses(movers []move) {
	for _, mv := range movers {
		if m.set.taken {
			m.recountMember(mv.node)
		}
		if m.samples.active {
			m.samples.touched.add(int(mv.node))
		}
		if m.eligibles.taken {
			m.recountEligible(mv.node)
			for _, u := range m.around(mv.node) {
				m.recountEligible(uint32(u))
			}
		}
	}
}

// meetsGoal decides the goal in the middle of a run. The counts rule out most
// configurations at no cost, and the verifier has the last word.
func (m *machine) meetsGoal() bool {
	if kind := m.Goal.Kind; kind != rules.OwnGoal {
		c := m.setCounts()
		if c.uncovered > 0 || c.conflicts > 0 && kind != rules.Dominating {
			return false
		}
	}
	return m.verify().Legitimate
}

func (m *machine) verify() rules.Verdict {
	verdict, err := m.verifier.Verify(&m.poller, m.Table, &m.Config)
	m.fail(err)
	return verdict
}
