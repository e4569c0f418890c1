package sim

import (
	"errors"
	"fmt"
	"slices"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/rules"
)

// Replay runs a given schedule, in which each step lists the nodes that move
// together. The outcome is [Livelock] if the schedule ends in a configuration
// that it has already passed, and otherwise [Limit] if nodes are still eligible.
//
// An algorithm that is never silent may go on past its goal. It is then [Stable] if
// the goal holds at the end, and [Illegitimate] if it was lost again. A schedule does
// not say how draws fall, so a rule that draws needs [Trace.Replay].
func Replay(g *graph.Graph, a *algo.Algorithm, start Start, ids IDs, schedule [][]int) (*Result, error) {
	steps := make([][]Move, len(schedule))
	for i, nodes := range schedule {
		for _, v := range nodes {
			steps[i] = append(steps[i], Move{Node: v})
		}
	}
	return replay(g, a, start, ids, steps)
}

// Replay makes the trace's moves again, and fails at one that the algorithm cannot
// make. Of each move it needs the Node, and To if the rule draws. The outcome is as
// for the function [Replay], where a [Livelock] is one that such draws can keep up.
func (t *Trace) Replay() (*Result, error) {
	return replay(t.Graph, t.Algorithm, GivenStart(t.Start), GivenIDs(t.IDs), t.Steps)
}

func replay(g *graph.Graph, a *algo.Algorithm, start Start, ids IDs, steps [][]Move) (*Result, error) {
	var s runner
	s.load(g)
	s.script = make(map[int]algo.State)
	if err := s.prepare(a, &Options{Start: start, IDs: ids, Record: true}); err != nil {
		return nil, err
	}
	for i, step := range steps {
		s.lostGoal = s.lostGoal || s.atGoal // unless the last step ends at it
		s.atGoal = false
		s.rounds = max(s.rounds, 1) // a start at the goal has begun none
		s.running()                 // begins a round if one is due
		if s.err != nil {
			return nil, s.err
		}
		if err := s.replayStep(step); err != nil {
			return nil, fmt.Errorf("sim: step %d: %w", i+1, err)
		}
	}
	s.cycleLength = s.trace.stepsSinceLastVisit(s.configuration())
	return s.report(a, 0)
}

func (m *machine) replayStep(step []Move) error {
	nodes := make([]int, len(step))
	for k, mv := range step {
		nodes[k], m.script[mv.Node] = mv.Node, mv.To
	}
	movers, err := m.movesOf(nodes)
	if err != nil {
		return err
	}
	m.step(movers)
	return m.err
}

// followScript sets the movers' next states to those of the trace being replayed.
func (m *machine) followScript(movers []move) {
	for _, mv := range movers {
		next, err := m.scripted(mv)
		m.general.to[mv.node] = next
		m.fail(err)
	}
}

func (m *machine) scripted(mv move) (int, error) {
	v, row := int(mv.node), m.Row(mv.choice)
	wanted, rule := m.script[v], m.RuleNames[row.Rule]
	switch {
	case wanted == "" && row.Draws:
		return 0, fmt.Errorf("rule %s of node %d draws, and its outcome is not given: replay a Trace", rule, v)
	case wanted == "":
		return m.model.Next(v, mv.choice, nil)
	}
	state, isState := m.model.Parse(v, string(wanted))
	outcomes, err := m.outcomesOf(mv)
	isPossible := slices.ContainsFunc(outcomes, func(o rules.Outcome) bool { return o.State == state })
	if errors.Is(err, rules.ErrManyOutcomes) {
		isPossible, err = true, nil // as far as can be told
	}
	if err == nil && (!isState || !isPossible) {
		err = fmt.Errorf("rule %s cannot take node %d to state %q", rule, v, wanted)
	}
	return state, err
}

// stepsSinceLastVisit returns how many steps before its end the trace was last in
// its final configuration, or zero if it never was. It undoes the steps one by one,
// counting the nodes that then differ from that configuration.
func (t *Trace) stepsSinceLastVisit(final []algo.State) int {
	differing := 0
	for i, step := range slices.Backward(t.Steps) {
		for _, m := range step {
			differing += branchless.OneIf(m.To == final[m.Node]) - branchless.OneIf(m.From == final[m.Node])
		}
		if differing == 0 {
			return len(t.Steps) - i
		}
	}
	return 0
}
