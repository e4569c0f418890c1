package sim

import (
	"math/rand/v2"

	"mislab/internal/interrupt"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rng"
)

// chooser is what the schedulers work with.
type chooser struct {
	random  rng.Source
	taken   []uint32 // the nodes just drawn from the list
	movers  []move
	blocked []bool // by node, for locally-central; all false between steps

	// For a user's scheduler.
	view      View
	viewRand  *rand.Rand
	offered   []int // memory for View.Eligible
	changed   []int // memory for View.Changed
	affected  nodeSet
	ranking   ranking
	ownChoice func(*View) []int // what an incremental scheduler began this run with

	// For prefetch.
	prefetched int  // draws left of those that it foresaw
	sink       word // keeps the compiler from dropping what it loads
}

// choose returns the movers of the next step. It returns none if it drew only
// nodes that are no longer eligible, and is then simply called again.
func (m *machine) choose(s *Scheduler) []move {
	if s.kind == custom {
		return m.chooseCustom(s.custom)
	}
	m.taken = memory.Resized(m.taken, len(m.States)+1)
	var taken []uint32
	switch {
	case s.kind == central:
		taken = append(m.taken[:0], m.take(m.anyIndex()))
	case s.movesAll():
		taken = m.list[:m.length]
		m.length = 0
	case s.kind == locallyCentral || s.p == 0.5:
		taken = m.takeHalf()
	default:
		taken = m.takeBySkipping(s.skip)
	}
	movers := m.eligible(taken)
	m.poller.Work(len(taken))
	if s.kind == locallyCentral {
		return m.independent(movers)
	}
	return movers
}

// take removes the node at an index of the list.
func (m *machine) take(i int) uint32 {
	m.length--
	v := m.list[i]
	m.list[i] = m.list[m.length]
	return v
}

// takeHalf takes each listed node with probability ½, for one random bit each. It
// writes each node to both lists, and the bit decides which of them grows.
func (m *machine) takeHalf() []uint32 {
	list, taken := m.list, m.taken
	var kept, count int
	for first := 0; first < m.length; first += 64 {
		coins := m.random.Uint64()
		for _, v := range list[first:min(first+64, m.length)] {
			list[kept], taken[count] = v, v
			count += int(coins & 1)
			kept += int(^coins & 1)
			coins >>= 1
		}
	}
	m.length = kept
	return taken[:count]
}

// takeBySkipping takes each listed node with the same probability, at a cost only
// for those taken: it goes down the list, and draws how many nodes to pass over.
// The first skip wraps around the list, which is the same as drawing again until
// at least one node is taken.
func (m *machine) takeBySkipping(skip rng.Geometric) []uint32 {
	taken := m.taken[:0]
	i := m.length - 1 - skip.Draw(&m.random)%m.length
	for i >= 0 {
		m.poller.Work(1)
		taken = append(taken, m.take(i))
		i -= 1 + skip.Draw(&m.random)
	}
	return taken
}

// eligible returns the moves of those taken nodes that have one.
func (m *machine) eligible(taken []uint32) []move {
	m.movers = memory.Resized(m.movers, len(m.States))
	movers, count := m.movers, 0
	for _, v := range taken {
		m.words[v] &^= listed
		choice := m.choice(v)
		movers[count] = move{v, choice}
		count += eligibility(choice)
	}
	return movers[:count]
}

// independent goes through the volunteers in random order, and sends back to
// the list each one that has a neighbor already chosen.
func (m *machine) independent(volunteers []move) []move {
	rng.Shuffle(&m.random, &m.poller, volunteers)
	movers := volunteers[:0]
	for _, mv := range volunteers {
		m.poller.Work(1)
		if m.blocked[mv.node] {
			m.refresh(mv.node)
			continue
		}
		movers = append(movers, mv)
		m.blockNeighbors(mv.node, true)
	}
	for part := range interrupt.Chunks(&m.poller, movers) {
		for _, mv := range part {
			m.blockNeighbors(mv.node, false)
		}
	}
	return movers
}

func (m *machine) blockNeighbors(v uint32, blocked bool) {
	for _, a := range m.arcsOf(v) {
		m.blocked[a.to()] = blocked
	}
}
