package sim

import (
	"fmt"
	"iter"
	"slices"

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

// recordStrike adds the strike to the trace, before the machine leaves its graph. The
// aftermath is nil if only states change.
func (d *Damage) recordStrike(a *aftermath) {
	m, t := d.machine, d.machine.trace
	e := Event{Step: m.steps, Strike: m.strikes.count, Graph: m.Graph, IDs: t.IDs}
	if len(t.Strikes) > 0 {
		e.IDs = t.Strikes[len(t.Strikes)-1].IDs
	}
	for _, c := range d.changes {
		e.Moves = append(e.Moves, Move{c.node, NewState, m.name(c.node, c.from), d.State(c.node)})
	}
	if a != nil {
		e.Graph, e.IDs, e.Moves = a.graph, a.ids, d.differences(a, e.Moves)
	}
	t.Strikes = append(t.Strikes, e)
}

// differences lists the nodes of an aftermath that are not as they were. It is given the
// changes of state, by the old numbers.
func (d *Damage) differences(a *aftermath, changes []Move) (moves []Move) {
	g, from := d.machine.Graph, d.machine.configuration()
	for _, c := range changes {
		from[c.Node] = c.From
	}
	isSameNode := func(u, oldU int32) bool { return int(u) == a.number[oldU] }
	for old, v := range a.number {
		if v == gone {
			continue
		}
		d.poller.Work(1 + a.graph.Degree(v))
		switch to := a.states[v]; {
		case d.isNew(old):
			moves = append(moves, Move{v, NewNode, "", to})
		case d.places != nil && d.places[old] != g.Positions()[old]:
			moves = append(moves, Move{v, NewPlace, from[old], to})
		case from[old] != to:
			moves = append(moves, Move{v, NewState, from[old], to})
		case !slices.EqualFunc(a.graph.Neighbors(v), g.Neighbors(old), isSameNode):
			moves = append(moves, Move{v, NewLinks, from[old], to})
		}
	}
	return moves
}
