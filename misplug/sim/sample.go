package sim

import (
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// sampler looks at the set between the strikes of a recurring fault. A sample costs only
// what has changed since the last, unless the goal is a user's function.
type sampler struct {
	active    bool
	wasMember []bool  // by node, in the last sample
	touched   nodeSet // the nodes that have moved or been struck since

	// For the goal of a 1-maximal set, the members that two nodes could replace.
	isSwappable []bool
	swappable   int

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
	s.touched.clear()
	s.isSwappable, s.swappable = memory.Cleared(s.isSwappable, n), 0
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
		s.touched.add(v)
	}
}

func (s *sampler) take(m *machine) {
	c, t := m.setCounts(), &s.totals
	t.samples++
	t.coverage += 1 - float64(c.uncovered)/float64(max(len(m.States), 1))
	for _, v := range s.touched.nodes {
		t.turnover += branchless.OneIf(c.isMember[v] != s.wasMember[v])
		s.wasMember[v] = c.isMember[v]
	}
	t.available += branchless.OneIf(s.meetsGoal(m, c))
	s.touched.clear()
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
		s.touched.widen(m.Graph, &m.poller)
		s.touched.widen(m.Graph, &m.poller)
		for _, v := range s.touched.nodes {
			now := c.isMember[v] && m.verifier.CanSwap(&m.poller, m.Graph, c.covers, v)
			s.swappable += branchless.OneIf(now) - branchless.OneIf(s.isSwappable[v])
			s.isSwappable[v] = now
		}
	}
	return c.uncovered == 0 && c.conflicts == 0 && s.swappable == 0
}

// describe gives a result the means of the samples.
func (s *sampler) describe(r *Result) {
	t := s.totals
	if r.Samples = t.samples; t.samples > 0 {
		count := float64(t.samples)
		r.Availability, r.Coverage, r.Turnover = float64(t.available)/count, t.coverage/count, float64(t.turnover)/count
	}
}
