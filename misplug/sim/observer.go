package sim

import (
	"slices"

	"mislab/misplug/graph"
	"mislab/misplug/internal/memory"
)

// Observer watches a run. It is called once at the start, and then after each
// step. The run makes the same moves as it would unobserved, and a panic in the
// observer becomes its error.
//
// With a fault, its start is just after the strike, so it sees nothing of a run that
// does not stabilize in the first place. If there are several strikes, it is also called
// after each, and once more if the run ends at the last sample. Those moments have no movers.
type Observer func(*Moment)

// Moment is what an [Observer] sees of a run. It is valid during one call.
//
// The counts [Moment.Eligible], [Moment.Size] and [Moment.Conflicts] take a pass
// over the graph when one is first asked for. From then on they are kept up to
// date, at the cost of the degrees of the nodes that move.
type Moment struct {
	Graph        *graph.Graph
	Steps, Moves int  // so far, and zero at the start
	Rounds       int  // that are complete
	Strikes      int  // of the fault, so far
	EndsRound    bool // the step just taken completed a round, or reached the goal of a run that ends there

	nodeReader
}

// Movers returns the moves of the step just taken, in increasing order of nodes,
// or none at the start and at a strike. The next call overwrites them.
func (o *Moment) Movers() []Move {
	m := o.machine
	m.described = memory.Resized(m.described, len(m.lastStep))
	m.describe(m.described, m.lastStep)
	return slices.Clip(m.described)
}

// Eligible returns the number of nodes that have an enabled rule.
func (o *Moment) Eligible() int { return o.machine.eligibleCount() }

// Size returns the number of nodes in the set.
func (o *Moment) Size() int { return o.machine.setCounts().size }

// Conflicts returns the number of edges with both ends in the set.
func (o *Moment) Conflicts() int { return o.machine.setCounts().conflicts }

// Ended reports whether the algorithm has finished: it is silent, or it is never silent
// and has reached its goal. It has not while a recurring fault goes on.
func (o *Moment) Ended() bool {
	return !o.machine.strikes.restless && (o.machine.atGoal || o.isSilent())
}

func (o *Moment) isSilent() bool { return o.machine.pending == 0 && o.Eligible() == 0 }

// Clock is Rounds, with the rounds that a silent network spends waiting for the next of
// several strikes. So each strike falls at the same time in all runs, as curves need.
func (o *Moment) Clock() int {
	s := &o.machine.strikes
	if s.times <= 1 {
		return o.Rounds
	}
	since := o.Rounds - s.roundsBefore
	if since < s.every && o.isSilent() {
		since = s.every
	}
	return (s.count-1)*s.every + since
}

// audience is all that watches a run. Traces and the counts of each node's moves
// are made by observers, as a user would make them.
type audience struct {
	observers []Observer
	moment    Moment
	lastStep  []move
	described []Move // memory for Moment.Movers

	trace       *Trace
	movesByNode []int
}

// enlist sets up the observers that the options ask for, and that a recovery needs.
func (m *machine) enlist(o *Options) {
	m.observers = m.observers[:0]
	m.trace = nil
	if o.Record {
		m.trace = m.newTrace()
		m.observers = append(m.observers, recordStep)
	}
	if o.CountNodeMoves || m.strikes.times > 0 {
		m.movesByNode = memory.Cleared(m.movesByNode, len(m.States))
		m.observers = append(m.observers, countNodeMoves)
	}
	if o.Observer != nil {
		m.observers = append(m.observers, o.Observer)
	}
}

func (m *machine) isObserved() bool { return len(m.observers) > 0 }

func countNodeMoves(o *Moment) {
	for _, mv := range o.machine.lastStep {
		o.machine.movesByNode[mv.node]++
	}
}

// notify shows the observers the configuration that the movers have left.
func (m *machine) notify(movers []move) {
	if !m.isObserved() {
		return
	}
	m.lastStep = movers
	m.moment = Moment{Graph: m.Graph, Steps: m.steps, Moves: m.moves, Rounds: m.rounds, Strikes: m.strikes.count, nodeReader: nodeReader{m}}
	if m.pending > 0 && !m.atGoal {
		m.moment.Rounds-- // the machine counts a round when it begins
	} else {
		m.moment.EndsRound = len(movers) > 0
	}
	err := m.call(func() error {
		for _, observe := range m.observers {
			observe(&m.moment)
		}
		return nil
	})
	if err != nil {
		abortf("sim: observer, step %d: %w", m.steps, err)
	}
}
