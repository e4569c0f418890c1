package sim

import (
	"sync"

	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/cycle"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// generalPath is what the machine keeps when it asks a [rules.Model] for the moves:
// for a general algorithm, for Go guards, and for a table whose counters do not fit
// in a word. A run makes the same moves on either path.
type generalPath struct {
	choices        []rules.Choice // by node, as of its last refresh
	initialChoices []rules.Choice // kept for checkGuardsArePure
	from, to       []int          // by node, the states of its last move
	cycles         cycle.Detector[int]

	nearby   nodeSet // memory for around
	readers  []int32 // memory for readersOf
	outcomes []rules.Outcome
}

// On the general path, a word holds only the flags and this bit.
const isEligible word = 1 << keyShift

// generalKeys reads such words, so that the list and the rounds are kept by the same
// code as with packed counters.
var generalKeys = sync.OnceValue(func() *keyTable {
	t := &keyTable{mask: listed | pending | isEligible, gather: 1}
	for k := range key(keyCount) {
		t.set(k, k.bits()&isEligible != 0)
	}
	return t
})

// startGeneral gives the model the initial states.
func (m *machine) startGeneral() {
	g, n := &m.general, len(m.States)
	g.choices = memory.Cleared(g.choices, n)
	g.from, g.to = memory.Resized(g.from, n), memory.Resized(g.to, n)
	g.readers = memory.Resized(g.readers, n)
	for v := range n {
		m.words[v] = pending
	}
	m.fail(m.model.Reset(m.initial.values))
}

// around returns the other nodes whose guards can see v. The next call may overwrite them.
func (m *machine) around(v uint32) []int32 {
	if m.Distance == 1 {
		return m.Graph.Neighbors(int(v))
	}
	return m.general.nearby.around(m.Graph, &m.poller, m.Distance, move{node: v})[1:]
}

// guardWork is what deciding a node is taken to cost. It is generous, as a Go
// function may be slow.
const guardWork = 256

// ask sets the choices of the nodes to their enabled rules.
func (m *machine) ask(nodes []int32, choices []rules.Choice) {
	const betweenPolls = 32
	for len(nodes) > 0 {
		part := nodes[:min(len(nodes), betweenPolls)]
		m.poller.Work(guardWork * len(part))
		m.fail(m.model.Choose(part, choices))
		nodes = nodes[len(part):]
	}
}

// decide records the enabled rule of each node, and in its word whether it has one.
func (m *machine) decide(nodes []int32) {
	choices, words := m.general.choices, m.words
	m.ask(nodes, choices)
	for _, v := range nodes {
		words[v] = words[v]&^isEligible | isEligible*word(eligibility(choices[v]))
	}
}

// readersOf returns a node that has moved, and then those whose guards have read it.
// The next call overwrites them.
func (m *machine) readersOf(mover uint32) []int32 {
	g, around := &m.general, m.around(mover)
	g.readers[0] = int32(mover)
	if !m.IsGeneral() {
		return append(g.readers[:1], around...)
	}
	readers, furthest, count := g.readers, m.Furthest, 1
	for _, v := range around {
		readers[count] = v
		count += branchless.OneIf(furthest[v] >= int32(mover))
	}
	return readers[:count]
}

// centralRoundGeneral is centralRound on the general path. With one mover, a node that
// has not read it needs no refreshing.
func (m *machine) centralRoundGeneral(until int) {
	model, choices, words, keys := m.model, m.general.choices, m.words, m.keys
	for m.pending > 0 && m.moves < until {
		v := m.take(m.anyIndex())
		words[v] &^= listed
		choice := choices[v]
		if choice == rules.None {
			continue
		}
		m.moves++
		m.steps++
		m.movesByChoice[choice]++
		m.pending -= branchless.OneIf(words[v]&pending != 0)
		words[v] &^= pending
		m.fail(model.Move(int(v), choice, &m.draws))

		readers := m.readersOf(v)
		m.ask(readers, choices)
		list, counts := m.list, listCounts(m.length)
		for _, u := range readers {
			w := words[u]&^isEligible | isEligible*word(eligibility(choices[u]))
			k := key(w >> keyShift)
			words[u], list[counts.length()] = w^keys.flips[k], uint32(u)
			counts += keys.increments[k]
		}
		m.adopt(counts)
	}
}

// applyGeneral is applyPacked on the general path. All movers find their next state before
// any takes it.
func (m *machine) applyGeneral(movers []move) (followed int) {
	g, states := &m.general, m.model.States()
	for _, mv := range movers {
		v := int(mv.node)
		m.poller.Work(guardWork)
		next, err := m.next(mv)
		m.fail(err)
		g.from[v], g.to[v] = states[v], next
	}
	if m.detectsCycles {
		g.cycles.Step(states)
		for _, mv := range movers {
			g.cycles.Move(int(mv.node), g.from[mv.node], g.to[mv.node])
		}
		m.cycleLength = g.cycles.Length()
	}
	for _, mv := range movers {
		degree := len(m.arcsOf(mv.node))
		m.poller.Work(1 + degree)
		m.movesByChoice[mv.choice]++
		m.pending -= branchless.OneIf(m.words[mv.node]&pending != 0)
		m.words[mv.node] &^= pending
		m.fail(m.model.Set(int(mv.node), g.to[mv.node]))
		followed += degree
	}
	return followed
}

// next returns the state to which a move leads. In a replay, the script says how draws fall.
func (m *machine) next(mv move) (int, error) {
	if m.script != nil {
		return m.scripted(mv)
	}
	return m.model.Next(int(mv.node), mv.choice, &m.draws)
}

// outcomesOf returns the states that a move can lead to, until the next call.
func (m *machine) outcomesOf(mv move) (_ []rules.Outcome, err error) {
	g := &m.general
	g.outcomes, err = m.model.Outcomes(g.outcomes[:0], int(mv.node), mv.choice)
	return g.outcomes, err
}

// gainGeneral makes the move in the model, and then takes it back.
func (m *machine) gainGeneral(mv move) int {
	outcomes, err := m.outcomesOf(mv)
	m.fail(err)
	v, choices := int(mv.node), m.general.choices
	own, around := m.allNodes()[v:][:1], m.around(mv.node)
	eligibleWith := func(state int) int {
		m.fail(m.model.Set(v, state))
		m.ask(own, choices)
		m.ask(around, choices)
		count := eligibility(choices[v])
		for _, u := range around {
			count += eligibility(choices[u])
		}
		return count
	}
	present, most := m.model.States()[v], 0
	for _, o := range outcomes {
		most = max(most, eligibleWith(o.State))
	}
	return most - eligibleWith(present)
}
