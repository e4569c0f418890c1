package expect

import (
	"math/bits"

	"mislab/internal/interrupt"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/space"
)

// leaveByChoice is Leave where an adversary chooses who moves, and chance how their draws
// fall.
func (c *chain) leaveByChoice(config int32, out *markov.Outgoing) markov.State {
	eligible := c.Active(config)
	if eligible == 0 {
		return markov.State{IsGoal: c.Judge(config).Legitimate}
	}
	if c.question.Freedom == freedom.OneNode {
		for v := range space.Nodes(eligible) {
			first := len(out.To)
			stay := c.move(config, v, 0, &out.Transitions)
			out.Choices = append(out.Choices, markov.Choice{Transitions: int32(len(out.To) - first), Cost: 1, Stay: stay})
		}
		return markov.State{}
	}
	c.listOptions(eligible)
	c.eachChoice(0, eligible, eligible, func(movers uint32) {
		first := len(out.To)
		stay := c.spread(config, 1, movers, 1, &out.Transitions)
		out.Choices = append(out.Choices, markov.Choice{Transitions: int32(len(out.To) - first), Cost: int32(bits.OnesCount32(movers)), Stay: stay})
	})
	return markov.State{Roundings: int32(5 * bits.OnesCount32(eligible))}
}

// eachChoice visits, once each, the sets of movers that an adversary needs. They are made
// by adding one of the candidates to the movers, and then any more of the allowed nodes.
//
// Where steps can be split, a distributed adversary needs only connected sets. It can move
// the parts of any other one after another, and even sees the draws of the first.
func (c *chain) eachChoice(movers, candidates, allowed uint32, visit func(movers uint32)) {
	q := c.question
	for v := range space.Nodes(candidates) {
		c.poller.Work(c.N)
		visit(movers | 1<<v)
		candidates &^= 1 << v
		allowed &^= 1 << v
		switch {
		case q.Freedom == freedom.IndependentNodes:
			c.eachChoice(movers|1<<v, candidates&^c.Adjacent[v], allowed, visit)
		case q.Freedom == freedom.OneNode:
		case !q.CanSplitSteps():
			c.eachChoice(movers|1<<v, candidates, allowed, visit)
		case movers == 0:
			c.eachChoice(1<<v, allowed&c.Adjacent[v], allowed, visit)
		default:
			c.eachChoice(movers|1<<v, candidates|allowed&c.Adjacent[v], allowed, visit)
		}
	}
}

// countChosen returns the transitions of all choices among the eligible nodes, whose
// options are listed, and gives up once they are too many to hold.
func (c *chain) countChosen(eligible uint32) (count float64) {
	c.eachChoice(0, eligible, eligible, func(movers uint32) {
		product := 1
		for v := range space.Nodes(movers) {
			product *= c.options[v].count()
		}
		if count += float64(product); count > markov.MaxHeld {
			interrupt.Abort(errTooManySets)
		}
	})
	return count
}
