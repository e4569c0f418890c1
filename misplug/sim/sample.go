package sim

import (
	"slices"

	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// sampler looks at the set between the strikes of a recurring fault. A sample costs only
// what has changed since the last, unless the goal is a user's function.
type sampler struct {
	active    bool
	wasMember []bool // by node, in the last sample
	touched   []move // the nodes that have moved or been struck since, each once
	isTouched []bool

	// For the goal of a 1-maximal set, the members that two nodes could replace.
	isSwappable []bool
	swappable   int
	nearby      ball
	owned       []int32

	totals sampleTotals
}

type sampleTotals struct {
	samples, available, turnover int
	coverage                     float64
}

// begin is called in a stable configuration, where no member can be swapped.
func (s *sampler) begin(m *machine) {
	s.active = true
	s.wasMember = append(s.wasMember[:0], m.setCounts().isMember...)
	s.resize(len(m.States))
}

func (s *sampler) resize(n int) {
	s.touched, s.isTouched = s.touched[:0], memory.Cleared(s.isTouched, n)
	s.isSwappable, s.swappable = memory.Cleared(s.isSwappable, n), 0
	s.nearby.reset(n)
}

func (s *sampler) touch(v uint32) {
	if !s.isTouched[v] {
		s.isTouched[v], s.touched = true, append(s.touched, move{node: v})
	}
}

// renumber counts a member that was removed as one that has left the set.
func (s *sampler) renumber(a *aftermath) {
	if !s.active {
		return
	}
	for v, wasMember := range s.wasMember {
		s.totals.turnover += branchless.OneIf(wasMember && a.number[v] == gone)
	}
	s.wasMember = renumbered(a, s.wasMember)
	s.resize(len(a.states))
	for v := range a.states {
		s.touch(uint32(v))
	}
}

func (s *sampler) take(m *machine) {
	c, t := m.setCounts(), &s.totals
	t.samples++
	t.available += branchless.OneIf(s.meetsGoal(m, c))
	t.coverage += 1 - float64(c.uncovered)/float64(max(len(m.States), 1))
	for _, mv := range s.touched {
		v := mv.node
		t.turnover += branchless.OneIf(c.isMember[v] != s.wasMember[v])
		s.wasMember[v], s.isTouched[v] = c.isMember[v], false
	}
	s.touched = s.touched[:0]
}

// meetsGoal decides the goal of the set alone, whatever a second set is like.
func (s *sampler) meetsGoal(m *machine, c *setCensus) bool {
	switch m.Goal.Kind {
	case rules.OwnGoal:
		return m.verify().Legitimate
	case rules.Dominating:
		return c.uncovered == 0
	case rules.OneMaximal:
		// A node changes which members cover its neighbors, and so what those alone cover.
		for _, v := range s.nearby.around(m.Graph, &m.poller, 2, s.touched...) {
			now := c.isMember[v] && s.canSwap(m, c, int(v))
			s.swappable += branchless.OneIf(now) - branchless.OneIf(s.isSwappable[v])
			s.isSwappable[v] = now
		}
	}
	return c.uncovered == 0 && c.conflicts == 0 && s.swappable == 0
}

// canSwap reports whether two nodes that only member v covers are not adjacent.
func (s *sampler) canSwap(m *machine, c *setCensus, v int) bool {
	s.owned = s.owned[:0]
	for _, u := range m.Graph.Neighbors(v) {
		m.poller.Work(1 + len(s.owned))
		if c.covers[u] != 1 {
			continue
		}
		if slices.ContainsFunc(s.owned, func(w int32) bool { return !m.Graph.HasEdge(int(u), int(w)) }) {
			return true
		}
		s.owned = append(s.owned, u)
	}
	return false
}

// describe gives a result the means of the samples.
func (s *sampler) describe(r *Result) {
	t := s.totals
	if r.Samples = t.samples; t.samples > 0 {
		count := float64(t.samples)
		r.Availability, r.Coverage, r.Turnover = float64(t.available)/count, t.coverage/count, float64(t.turnover)/count
	}
}
