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
	count, err := q.transitions(ctx, g)
	if err == nil && count > markov.MaxHeld && (q.Freedom == freedom.AnyNodes || q.Freedom == freedom.AllNodes) {
		err = q.probe(ctx, g)
	}
	return configurations, err
}

// probe looks briefly for proof that a component is too large, which the solver would
// find only with its memory full. Where nodes that move together can all move back, a
// vast one lies a step from the first configuration, in which all nodes are alike.
func (q *question) probe(ctx context.Context, g *graph.Graph) (err error) {
	defer interrupt.Catch(&err)
	c := q.newChain(ctx, g)
	steps := c.asSolved()
	var around, onward markov.Transitions
	steps.Leave(0, &around)
	var held, work int
	seen := make([]bool, c.Size) // as several choices may lead to one configuration
	for _, config := range around.To {
		if seen[config] {
			continue
		}
		seen[config] = true
		onward = markov.Transitions{To: onward.To[:0], Weight: onward.Weight[:0]}
		steps.Leave(config, &onward)
		c.poller.Work(len(onward.To))
		work += c.N + len(onward.To)
		if slices.Contains(onward.To, 0) {
			held += len(onward.To)
		}
		if held > markov.MaxHeld {
			return markov.ErrTooLarge
		}
		if work > 8*markov.MaxHeld {
			break
		}
	}
	return nil
}

// transitions estimates those of g, whose configurations are within their limit, or
// says why they are refused.
func (q *question) transitions(ctx context.Context, g *graph.Graph) (count float64, err error) {
	defer interrupt.Catch(&err)
	c := q.newChain(ctx, g)
	count = float64(c.Size) + c.Total(c.countTransitions)
	if count > maxTransitions {
		return 0, fmt.Errorf("%d nodes have about %.1g transitions, over the limit of %.1g: a study can estimate the means", g.Order(), count, maxTransitions)
	}
	return count, nil
}
