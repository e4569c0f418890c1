package check

import (
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/space"
)

// step is a choice of the scheduler, and of how the movers' draws fall.
type step struct {
	movers uint32
	next   int32 // the configuration to which it leads
}

// maxListed is the most steps that are held at once.
const maxListed = 1 << 26

// appendSteps appends all the steps from a configuration.
func (e *explorer) appendSteps(steps []step, config int32) []step {
	q := e.question
	for rest := e.Eligible(config); rest != 0; {
		group := rest
		switch {
		case q.Freedom == freedom.OneNode:
			group = rest & -rest
		case q.Freedom == freedom.AnyNodes && q.CanSplitSteps():
			group = e.Component(rest)
		}
		steps = e.appendGroup(steps, config, group)
		rest &^= group
	}
	return steps
}

// appendGroup appends the steps in which only nodes of a group move. It takes in one node
// after another, which moves alone or joins any of the steps so far.
func (e *explorer) appendGroup(steps []step, config int32, group uint32) []step {
	allowed, first := e.question.Freedom, len(steps)
	for v := range space.Nodes(group) {
		end := len(steps)
		var barred uint32
		if allowed == freedom.IndependentNodes {
			barred = e.Adjacent[v]
		}
		for _, m := range e.Moves(v) {
			if allowed != freedom.AllNodes || end == first {
				steps = append(steps, step{1 << v, config + m.Shift})
			}
			for _, s := range steps[first:end] {
				if s.movers&barred == 0 {
					steps = append(steps, step{s.movers | 1<<v, s.next + m.Shift})
				}
			}
			if len(steps) > maxListed {
				e.fail("has over 2^26 steps to hold at once on %d nodes: a search can give a lower bound", e.N)
			}
		}
		if allowed == freedom.AllNodes { // the steps without v are none
			steps = append(steps[:first], steps[end:]...)
		}
	}
	return steps
}
