package expect

import (
	"errors"
	"math/bits"

	"mislab/internal/interrupt"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/space"
)

// chain is the Markov chain of a question on a graph. Its states are the
// configurations, and a step costs its moves. With an adversary it is a decision process.
//
// A step's weight is its probability before that is divided by the chance that anyone
// moves, which the solver's own division accounts for.
type chain struct {
	space.Space
	memo
	question *question
	poller   interrupt.Poller

	options     [space.MaxNodes]options
	independent map[uint32][]movers // for a locally central scheduler
	remembered  int                 // sets of movers in independent
}

// options is what an eligible node may do when it moves.
type options struct {
	changes []space.Move // to other states
	keep    float64      // the probability of drawing the state that it has
	least   float64      // the least probability of an outcome
}

// count returns the number of outcomes.
func (o *options) count() int {
	if o.keep > 0 {
		return len(o.changes) + 1
	}
	return len(o.changes)
}

var errUnderflow = errors.New("a step has a probability below 1e-200, which is too small to compute with")

// Leave implements [markov.Chain].
func (c *chain) Leave(config int32, out *markov.Outgoing) markov.State {
	if c.question.hasChoices() {
		return c.leaveByChoice(config, out)
	}
	return c.leaveByChance(config, &out.Transitions)
}

// leaveByChance is Leave under a random scheduler.
func (c *chain) leaveByChance(config int32, t *markov.Transitions) markov.State {
	eligible := c.Active(config)
	if eligible == 0 {
		verdict := c.Judge(config)
		return markov.State{IsGoal: verdict.Legitimate, Payoff: float64(verdict.Size)}
	}
	switch c.question.Freedom {
	case freedom.OneNode:
		return c.moveOne(config, eligible, t)
	case freedom.IndependentNodes:
		return c.moveIndependent(config, eligible, t)
	}
	return c.moveEach(config, eligible, c.question.P, t)
}

func (c *chain) moveOne(config int32, eligible uint32, t *markov.Transitions) markov.State {
	state := markov.State{Cost: float64(bits.OnesCount32(eligible))}
	for v := range space.Nodes(eligible) {
		state.Stay = c.move(config, v, state.Stay, t)
	}
	state.Roundings = int32(c.N)
	return state
}

// move appends where v may go alone, and returns stay plus the chance that it goes nowhere.
func (c *chain) move(config int32, v int, stay float64, t *markov.Transitions) float64 {
	for _, m := range c.Moves(v) {
		switch {
		case m.Probability < markov.MinWeight:
			interrupt.Abort(errUnderflow)
		case m.Shift == 0:
			stay += m.Probability
		default:
			t.Add(config+m.Shift, m.Probability)
		}
	}
	return stay
}

// moveEach moves each eligible node with probability p.
func (c *chain) moveEach(config int32, eligible uint32, p float64, t *markov.Transitions) markov.State {
	c.listOptions(eligible)
	count := bits.OnesCount32(eligible)
	return markov.State{
		Stay: c.spread(config, 1, eligible, p, t), Cost: float64(count) * p, Roundings: int32(5 * count),
	}
}

// moveIndependent moves the sets that a locally central scheduler does.
func (c *chain) moveIndependent(config int32, eligible uint32, t *markov.Transitions) markov.State {
	c.listOptions(eligible)
	sets := c.moversAmong(eligible)
	count := bits.OnesCount32(eligible)
	// A set's probability is a sum of 2k terms at each of k depths. Stay and Cost have a
	// term for each set.
	state := markov.State{Roundings: int32(2*count*(count+4) + len(sets))}
	for _, m := range sets {
		state.Stay += c.spread(config, m.probability, m.nodes, 1, t)
		state.Cost += float64(m.probability * float64(bits.OnesCount32(m.nodes)))
	}
	return state
}

func (c *chain) listOptions(eligible uint32) {
	for v := range space.Nodes(eligible) {
		o := &c.options[v]
		*o = options{changes: o.changes[:0], least: 1}
		for _, m := range c.Moves(v) {
			o.least = min(o.least, m.Probability)
			if m.Shift == 0 {
				o.keep = m.Probability
			} else {
				o.changes = append(o.changes, m)
			}
		}
	}
}

// spread shares a weight among the configurations that follow when each of the nodes
// moves with probability p. It appends those that differ from config, and returns the
// weight with which some node moves and nothing changes.
func (c *chain) spread(config int32, weight float64, nodes uint32, p float64, t *markov.Transitions) (stay float64) {
	first := len(t.To)
	idle := weight // that no node so far has moved
	least := weight
	for v := range space.Nodes(nodes) {
		o := &c.options[v]
		keep := float64(p * o.keep)
		unchanged := (1 - p) + keep
		end := len(t.To)
		if end+(end-first+1)*len(o.changes) > markov.MaxHeld {
			interrupt.Abort(markov.ErrTooLarge)
		}
		for _, m := range o.changes {
			chance := p * m.Probability
			if idle+stay > 0 {
				t.Add(config+m.Shift, (idle+stay)*chance)
			}
			for i := first; i < end; i++ {
				t.Add(t.To[i]+m.Shift, t.Weight[i]*chance)
			}
		}
		scale(t, first, end, unchanged)
		stay = float64(stay*unchanged) + float64(idle*keep)
		idle *= 1 - p
		least *= p * o.least
		if p < 1 {
			least *= 1 - p
		}
	}
	if least < markov.MinWeight {
		interrupt.Abort(errUnderflow)
	}
	return stay
}

// scale multiplies the weights from first to end−1, and drops them if that is by zero.
func scale(t *markov.Transitions, first, end int, factor float64) {
	if factor == 0 {
		t.To = append(t.To[:first], t.To[end:]...)
		t.Weight = append(t.Weight[:first], t.Weight[end:]...)
		return
	}
	for i := first; i < end; i++ {
		t.Weight[i] *= factor
	}
}

// countTransitions returns about how many Leave would append.
func (c *chain) countTransitions(config int32) float64 {
	eligible := c.Active(config)
	c.listOptions(eligible)
	switch {
	case c.question.hasChoices():
		return c.countChosen(eligible)
	case c.question.Freedom == freedom.IndependentNodes:
		return c.countIndependent(eligible)
	}
	sum, product := 0.0, 1.0
	for v := range space.Nodes(eligible) {
		o := &c.options[v]
		ways := float64(len(o.changes))
		sum += ways
		if c.question.P < 1 || o.keep > 0 {
			ways++
		}
		product *= ways
	}
	if c.question.Freedom == freedom.OneNode {
		return sum
	}
	return product
}
