package expect

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/graph"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/space"
)

// Work is counted in transitions, of which one core does some 50 million a second.
const (
	// maxTransitions is for one graph, and maxWork for all the graphs of an order.
	maxTransitions = 2e10
	maxWork        = 1e13

	// A chain with this many configurations is large: its transitions are estimated
	// before it is solved, and the workers share it.
	large = 1 << 14
	// maxSharing workers can share a chain. Each adds to its memory.
	maxSharing = 4
)

var errTooManySets = errors.New("the scheduler has over 2^25 sets of nodes to choose from, which is too many to hold")

// admit returns the number of configurations of g, or why it is refused.
func (q *question) admit(ctx context.Context, g *graph.Graph) (configurations int32, err error) {
	configurations, err = q.Configurations(g, MaxConfigurations)
	if err != nil {
		return 0, fmt.Errorf("%w: a study can estimate the means", err)
	}
	if configurations < large {
		return configurations, nil
	}
	_, err = q.transitions(ctx, g)
	if err == nil && (q.Freedom == freedom.AnyNodes || q.Freedom == freedom.AllNodes) {
		err = q.probe(ctx, g)
	}
	return configurations, err
}

// probe looks for proof that a component is too large, which the solver would find only
// after all that the component leads to. Where nodes that move together can all move back,
// a vast one lies a step from the first configuration, in which all nodes are alike.
//
// It takes that step as a random scheduler does. An adversary can get to the same
// configurations, though perhaps in several steps.
func (q *question) probe(ctx context.Context, g *graph.Graph) (err error) {
	defer interrupt.Catch(&err)
	c := q.newChain(ctx, g)
	var around markov.Transitions
	var onward markov.Outgoing
	held := 0
	c.leaveByChance(0, &around)
	for _, config := range around.To {
		if !c.leadsToFirst(config) {
			continue
		}
		onward.To, onward.Weight, onward.Choices = onward.To[:0], onward.Weight[:0], onward.Choices[:0]
		c.Leave(config, &onward)
		c.poller.Work(len(onward.To))
		if held += len(onward.To); held > markov.MaxHeld {
			return markov.ErrTooLarge
		}
	}
	return nil
}

// leadsToFirst reports whether one step can leave every node in its first state.
func (c *chain) leadsToFirst(config int32) bool {
	eligible := c.Active(config)
	for v := range c.N {
		isEligible := eligible>>v&1 == 1
		if c.State(config, v) == 0 && (!isEligible || c.question.Freedom == freedom.AnyNodes) {
			continue // it is there, and need not move
		}
		arrives := func(m space.Move) bool { return c.State(config+m.Shift, v) == 0 }
		if !isEligible || !slices.ContainsFunc(c.Moves(v), arrives) {
			return false
		}
	}
	return true
}

// transitions estimates those of g, whose configurations are within their limit, or
// says why they are refused.
//
// Its sample is the same on every machine. Transitions grow exponentially with the eligible
// nodes, so the few configurations that matter most may be missed: it tends to be low.
func (q *question) transitions(ctx context.Context, g *graph.Graph) (count float64, err error) {
	defer interrupt.Catch(&err)
	const sampleSize = 1 << 10
	c, random := q.newChain(ctx, g), rng.Source(0)
	var sum float64
	for range sampleSize {
		sum += c.countTransitions(int32(random.Below(int(c.Size))))
	}
	count = float64(c.Size) + sum/sampleSize*float64(c.Size)
	if count > maxTransitions {
		return 0, fmt.Errorf("%d nodes have about %.1g transitions, over the limit of %.1g: a study can estimate the means", g.Order(), count, maxTransitions)
	}
	return count, nil
}
