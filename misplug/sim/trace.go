package sim

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
)

// Move is one node executing a rule. One that draws may leave the state as it was.
type Move struct {
	Node     int
	Rule     string
	From, To algo.State
}

// Trace is a run, move by move.
type Trace struct {
	Graph     *graph.Graph
	Algorithm *algo.Algorithm
	IDs       []int
	Start     []algo.State
	Steps     [][]Move // each in increasing order of nodes
	Outcome   Outcome
	// CycleStart is, for a livelock, the index of the first step of the cycle:
	// Steps[CycleStart:] can repeat for ever.
	CycleStart int

	// Strikes are those of a recurring fault, whose trace starts in the stable configuration.
	// A strike can change the graph and the nodes' numbers, which [Trace.Events] keeps track of.
	Strikes []Event
}

// Moves returns the number of moves.
func (t *Trace) Moves() int {
	moves := 0
	for _, step := range t.Steps {
		moves += len(step)
	}
	return moves
}

// Schedule returns the nodes of each step, as [Replay] takes them.
func (t *Trace) Schedule() [][]int {
	schedule := make([][]int, len(t.Steps))
	for i, step := range t.Steps {
		for _, m := range step {
			schedule[i] = append(schedule[i], m.Node)
		}
	}
	return schedule
}

// String lists the start, the steps, any strikes and the outcome, under the nodes' labels.
func (t *Trace) String() string {
	text := fmt.Appendf(nil, "%s from %v\n", t.Algorithm.Name(), t.Start)
	for e := range t.Events() {
		moves := make([]string, len(e.Moves))
		for k, m := range e.Moves {
			arrow := "→"
			if e.Strike == 0 && t.Algorithm.Draws(m.Rule) {
				arrow = "draws"
			}
			moves[k] = fmt.Sprintf("node %s %s", e.Graph.Label(m.Node), m.Rule)
			if e.Strike == 0 || m.From != m.To {
				moves[k] += fmt.Sprintf(" (%s %s %s)", cmp.Or(m.From, "nothing"), arrow, m.To)
			}
		}
		text = fmt.Appendf(text, "%s: %s\n", e, cmp.Or(strings.Join(moves, ", "), "no node changes"))
	}
	if t.Outcome == Livelock {
		return fmt.Sprintf("%slivelock: steps %d to %d repeat", text, t.CycleStart+1, len(t.Steps))
	}
	return fmt.Sprintf("%s%s after %d moves", text, t.Outcome, t.Moves())
}

func (t *Trace) end(outcome Outcome, cycleLength int) {
	t.Outcome = outcome
	if outcome == Livelock {
		t.CycleStart = len(t.Steps) - cycleLength
	}
}

func (m *machine) newTrace() *Trace {
	ids := lists.Map(m.IDs, func(id int32) int { return int(id) })
	return &Trace{Graph: m.Graph, Algorithm: m.algorithm, Start: m.configuration(), IDs: ids}
}

// recordStep is the observer that writes the trace.
func recordStep(o *Moment) {
	m := o.machine
	if len(m.lastStep) > 0 {
		step := make([]Move, len(m.lastStep))
		m.describe(step, m.lastStep)
		m.trace.Steps = append(m.trace.Steps, step)
	}
}

// describe fills step with the movers, in increasing order of nodes.
func (m *machine) describe(step []Move, movers []move) {
	for i, mv := range movers {
		m.poller.Work(1)
		step[i] = m.describeMove(mv)
	}
	slices.SortFunc(step, func(a, b Move) int {
		m.poller.Work(1)
		return a.Node - b.Node
	})
}

// describeMove describes a move of the last step.
func (m *machine) describeMove(mv move) Move {
	v, row := int(mv.node), m.effects[mv.choice].Row
	from, to := int(row.From), int(row.To)
	if m.isGeneral {
		from, to = m.general.from[v], m.general.to[v]
	}
	return Move{v, m.RuleNames[row.Rule], m.name(v, from), m.name(v, to)}
}
