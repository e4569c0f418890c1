package sim

import (
	"fmt"
	"iter"
	"slices"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
)

// Event is a step of a trace, or a strike of its fault.
type Event struct {
	Step   int // the steps so far, this one included
	Strike int // the strike's number, from 1, or zero for a step

	// The network that it leaves. A node keeps its id when a strike changes its number.
	Graph *graph.Graph
	IDs   []int

	// Moves has, for a strike, each node that it changed. In place of a rule it has the
	// first that holds of [NewNode], [NewPlace], [NewState] and [NewLinks].
	Moves []Move
}

// What a strike can give a node.
const (
	NewNode  = "new node"
	NewPlace = "new place"
	NewState = "new state"
	NewLinks = "new links"
)

// String returns a name such as "step 7" or "strike 2".
func (e Event) String() string {
	if e.Strike > 0 {
		return fmt.Sprint("strike ", e.Strike)
	}
	return fmt.Sprint("step ", e.Step)
}

// Events yields the steps and the strikes in the order in which they happened.
func (t *Trace) Events() iter.Seq[Event] {
	return func(yield func(Event) bool) {
		e, strikes := Event{Graph: t.Graph, IDs: t.IDs}, t.Strikes
		for step := 0; step < len(t.Steps) || len(strikes) > 0; {
			if len(strikes) > 0 && (strikes[0].Step <= step || step == len(t.Steps)) {
				e, strikes = strikes[0], strikes[1:]
			} else {
				e.Step, e.Strike, e.Moves = step+1, 0, t.Steps[step]
				step++
			}
			if !yield(e) {
				return
			}
		}
	}
}

// snapshot is what a strike may change, as it was before.
type snapshot struct {
	graph *graph.Graph
	ids   []int32
	nodes map[int32]formerNode // by id
}

type formerNode struct {
	number int
	state  algo.State
}

// snapshot has all nodes if the graph will change, and otherwise those that are struck.
func (m *machine) snapshot(d *Damage) snapshot {
	s := snapshot{graph: m.Graph, nodes: make(map[int32]formerNode)}
	note := func(v int) {
		m.poller.Work(1)
		s.nodes[m.IDs[v]] = formerNode{v, m.name(v, m.state(v))}
	}
	if d.changesGraph() {
		s.ids = slices.Clone(m.IDs)
		for v := range m.States {
			note(v)
		}
		return s
	}
	for _, v := range d.states.nodes {
		note(v)
	}
	return s
}

// recordStrike adds to the trace how the network differs from a snapshot.
func (s *runner) recordStrike(before snapshot) {
	t := s.trace
	e := Event{Step: s.steps, Strike: s.strikes.count, Graph: s.Graph, IDs: t.IDs}
	if len(t.Strikes) > 0 {
		e.IDs = t.Strikes[len(t.Strikes)-1].IDs
	}
	nodes := s.struckNodes
	if s.Graph != before.graph {
		e.IDs, nodes = s.newTrace().IDs, make([]uint32, len(s.States))
		for v := range nodes {
			nodes[v] = uint32(v)
		}
	}
	for _, v := range nodes {
		if change := s.changeAt(int(v), before); change.Rule != "" {
			e.Moves = append(e.Moves, change)
		}
	}
	t.Strikes = append(t.Strikes, e)
}

// changeAt has no rule if nothing has changed.
func (m *machine) changeAt(v int, before snapshot) Move {
	m.poller.Work(1 + m.Graph.Degree(v))
	former, existed := before.nodes[m.IDs[v]]
	change := Move{Node: v, From: former.state, To: m.name(v, m.state(v))}
	isSameNode := func(u, formerU int32) bool { return m.IDs[u] == before.ids[formerU] }
	switch places := before.graph.Positions(); {
	case !existed:
		change.Rule = NewNode
	case places != nil && places[former.number] != m.Graph.Positions()[v]:
		change.Rule = NewPlace
	case change.From != change.To:
		change.Rule = NewState
	case !slices.EqualFunc(m.Graph.Neighbors(v), before.graph.Neighbors(former.number), isSameNode):
		change.Rule = NewLinks
	}
	return change
}
