package sim

import (
	"mislab/internal/interrupt"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// initialConfiguration is the states in which a run begins, and what each node
// sees of them. Consecutive runs from the same start share it, as most variants of
// a trial do.
type initialConfiguration struct {
	states []uint8
	values []int      // the states on the general path
	seen   []sighting // for each arc, what its node sees at the other end

	// What it was drawn from. The pool is empty if it cannot be used again.
	pool statePool
	seed uint64
}

func (c *initialConfiguration) forget() { c.pool = statePool{} }

// sighting is all that a guard can ask about a neighbor: the low 3 bits are its
// [rules.Class], and the next 3 its state.
type sighting uint8

func sight(state uint8, class rules.Class) sighting {
	return sighting(state<<classBits) | sighting(class)
}

// initialize sets the machine's states to the start.
func (m *machine) initialize(start *Start, seed uint64) {
	c, random := &m.initial, stream(seed, startStream)
	if m.isGeneral {
		interrupt.AbortOn(m.model.Load(&m.Config))
	}
	if m.IsGeneral() {
		c.values = memory.Resized(c.values, m.Graph.Order())
		m.drawValues(start, random)
		return
	}
	pool := start.pool(m.Table)
	reusable := pool.size > 0 && pool == c.pool && seed == c.seed
	if !reusable {
		c.forget()
		c.states = memory.Resized(c.states, m.Graph.Order())
		if pool.size > 0 {
			pool.draw(c.states, random)
		} else {
			readStart(c.states, m, start, random)
		}
		m.lookAround()
		c.pool, c.seed = pool, seed
	}
	m.States = append(m.States[:0], c.states...)
	if m.isGeneral {
		c.values = memory.Resized(c.values, len(c.states))
		for v, state := range c.states {
			c.values[v] = int(state)
		}
	}
}

// lookAround finds what each node sees of the initial states.
func (m *machine) lookAround() {
	m.initial.seen = memory.Resized(m.initial.seen, len(m.arcs))
	rest := m.initial.seen
	for arcs := range interrupt.Chunks(&m.poller, m.arcs) {
		sightAll(rest, arcs, m.initial.states)
		rest = rest[len(arcs):]
	}
}

// countPacked sets each node's word from what it sees of the initial states.
//
// A loop over each node's neighbors would end in a mispredicted branch. So one
// loop makes a running sum over the arcs of many nodes, and a node's counts are
// the difference of the sums at its two ends. The sum may wrap around, which
// leaves the differences right.
func (m *machine) countPacked() {
	const block = 64 // nodes whose sums stay in the nearest cache
	for v := 0; v < len(m.States); v += block {
		states := m.States[v:min(v+block, len(m.States))]
		first, ends := m.first[v], m.first[v+1:][:len(states)]
		seen := m.initial.seen[first:ends[len(ends)-1]]
		m.poller.Work(len(seen))
		m.sums = memory.Resized(m.sums, len(seen)+1)
		runningSums(m.sums, seen, &m.counts)

		sums, words, blank := m.sums, m.words[v:][:len(states)], &m.blank
		var before word
		for i, state := range states {
			sum := sums[ends[i]-first]
			words[i] = blank[state%rules.MaxStates] + sum - before
			before = sum
		}
	}
}
