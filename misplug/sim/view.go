package sim

import (
	"math"
	"math/rand/v2"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/rules"
)

// nodeReader gives a [View] and a [Moment] the methods that they have in common.
type nodeReader struct{ machine *machine }

// State returns the state of node v.
func (r *nodeReader) State(v int) algo.State { return r.machine.name(v, r.machine.state(v)) }

// InSet reports whether node v is in the set.
func (r *nodeReader) InSet(v int) bool { return r.machine.InSet(r.machine.States[v]) }

// ID returns the id of node v.
func (r *nodeReader) ID(v int) int { return int(r.machine.IDs[v]) }

// View is what a user's scheduler sees of a run. It is valid during one call.
type View struct {
	Graph    *graph.Graph
	Eligible []int      // in increasing order, and nil if the scheduler is incremental; it may change or return it
	Step     int        // the number of steps taken so far
	Rand     *rand.Rand // the run's own stream

	nodeReader
}

// Changed returns, in increasing order, the nodes that moved in the last step or were
// struck since, and those whose guards can see one. Only these can have another state or
// move than before. In a scheduler's first step it returns all nodes. The next call
// overwrites them.
func (w *View) Changed() []int {
	m := w.machine
	m.changed = sortedNodes(&m.poller, m.changed, m.nearLastStep(m.Distance))
	return m.changed
}

// Next returns the move that v would make, and whether v is eligible. If its rule
// draws, To is [algo.AnyState].
func (w *View) Next(v int) (Move, bool) {
	m := w.machine
	choice := m.choice(uint32(v))
	if choice == rules.None {
		return Move{}, false
	}
	row := m.Row(choice)
	next := Move{v, m.RuleNames[row.Rule], w.State(v), algo.AnyState}
	if !row.Draws {
		to, err := m.model.Next(v, choice, nil)
		m.fail(err)
		next.To = m.name(v, to)
	}
	return next, true
}

// Gain returns by how much the number of eligible nodes would grow if v alone
// moved, which is zero if v is not eligible. It looks one move ahead for an
// adversary, at the cost of deciding the rule of v and of each neighbor. If the rule
// draws, it is the gain of the outcome that gains most.
func (w *View) Gain(v int) int {
	m := w.machine
	mv := move{uint32(v), m.choice(uint32(v))}
	if mv.choice == rules.None {
		return 0
	}
	m.poller.Work(1 + m.Graph.Degree(v))
	if m.isGeneral {
		return m.gainGeneral(mv)
	}
	e := &m.effects[mv.choice]
	if !e.Draws {
		return m.gainPacked(mv)
	}
	gain := math.MinInt
	for k := range m.Outcomes[mv.choice-1] {
		gain = max(gain, m.gainPacked(move{mv.node, e.firstOutcome + rules.Choice(k)}))
	}
	return gain
}

func (m *machine) gainPacked(mv move) int {
	gainAt := func(v uint32, added word) int {
		after := m.choices[m.packed.key(m.words[v]+added)]
		return eligibility(after) - eligibility(m.choice(v))
	}
	e := &m.effects[mv.choice]
	gain := gainAt(mv.node, e.own)
	for _, a := range m.arcsOf(mv.node) {
		gain += gainAt(a.to(), e.neighbors[a.class()])
	}
	return gain
}

// eligibility is 1 for the choice of an eligible node, and otherwise 0.
func eligibility(c rules.Choice) int { return branchless.OneIf(c != rules.None) }
