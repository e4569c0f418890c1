package sim

import (
	"errors"
	"fmt"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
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
	return replay(&Trace{Graph: g, Algorithm: a, Steps: steps}, start, ids)
}

// Replay makes the trace's moves again, and fails at one that the algorithm cannot
// make. Of each move it needs the Node, and To if the rule draws. The outcome is as
// for the function [Replay], where a [Livelock] is one that such draws can keep up.
// It makes any strikes again too, but takes no samples.
func (t *Trace) Replay() (*Result, error) {
	return replay(t, GivenStart(t.Start), GivenIDs(t.IDs))
}

func replay(t *Trace, start Start, ids IDs) (_ *Result, err error) {
	defer interrupt.Catch(&err)
	var s runner
	s.load(t.Graph)
	s.script = make(map[int]algo.State)
	o := &Options{Start: start, IDs: ids, Record: true}
	s.prepare(t.Algorithm, o)
	lastStrike := 0 // the steps before it
	for e := range t.Events() {
		if e.Strike > 0 {
			lastStrike, s.lostGoal = s.steps, false
			err = s.call(func() error { return s.replayStrike(e) })
		} else {
			s.lostGoal = s.lostGoal || s.atGoal // unless the last step ends at it
			if s.atGoal && s.steps == s.stepsAtStart {
				s.rounds++ // a start at the goal has begun none
			}
			s.atGoal = false
			s.running() // begins a round if one is due
			err = s.replayStep(e.Moves)
		}
		if err != nil {
			return nil, fmt.Errorf("sim: %s: %w", e, err)
		}
	}
	s.cycleLength = stepsSinceLastVisit(s.trace.Steps[lastStrike:], s.configuration())
	return s.report(o), nil
}

func (s *runner) replayStrike(e Event) error {
	if e.Graph == nil {
		return errors.New("it has no graph")
	}
	byID := make(map[int]algo.State)
	for v, state := range s.configuration() {
		byID[int(s.IDs[v])] = state
	}
	states := lists.Map(e.IDs, func(id int) algo.State { return byID[id] })
	for _, m := range e.Moves {
		if m.Node < 0 || m.Node >= len(states) {
			return fmt.Errorf("there is no node %d", m.Node)
		}
		states[m.Node] = m.To
	}
	s.trace.Strikes = append(s.trace.Strikes, e)
	s.moveTo(e.Graph, states, e.IDs, Central)
	return nil
}

func (m *machine) replayStep(step []Move) (err error) {
	defer interrupt.Catch(&err)
	nodes := make([]int, len(step))
	for k, mv := range step {
		nodes[k], m.script[mv.Node] = mv.Node, mv.To
	}
	movers, err := m.movesOf(nodes)
	if err != nil {
		return err
	}
	m.step(movers)
	return nil
}

// scripted returns the next state that the trace being replayed gives a mover.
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

// stepsSinceLastVisit returns how many steps before its end a run was last in
// its final configuration, or zero if it never was. It undoes the steps one by one,
// counting the nodes that then differ from that configuration.
func stepsSinceLastVisit(steps [][]Move, final []algo.State) int {
	differing := 0
	for i, step := range slices.Backward(steps) {
		for _, m := range step {
			differing += branchless.OneIf(m.To == final[m.Node]) - branchless.OneIf(m.From == final[m.Node])
		}
		if differing == 0 {
			return len(steps) - i
		}
	}
	return 0
}
