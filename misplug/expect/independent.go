package expect

import (
	"cmp"
	"math/bits"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/internal/space"
)

// movers is a set of nodes, with the probability that just they move.
type movers struct {
	nodes       uint32
	probability float64
}

var nobody = []movers{{0, 1}}

// moversAmong returns what [sim.LocallyCentral] may choose of some eligible nodes, the
// empty set included. The choices in their components are independent.
func (c *chain) moversAmong(eligible uint32) []movers {
	if eligible == 0 {
		return nobody
	}
	component := c.Component(eligible)
	within := c.moversInComponent(component)
	if component == eligible {
		return within
	}
	others := c.moversAmong(eligible &^ component)
	sets := make([]movers, 0, len(within)*len(others))
	for _, a := range within {
		for _, b := range others {
			sets = append(sets, movers{a.nodes | b.nodes, a.probability * b.probability})
		}
	}
	return sets
}

// moversInComponent goes by which node is first in the scheduler's random order. With
// probability ½ that node moves and bars its neighbors, and otherwise it drops out.
func (c *chain) moversInComponent(nodes uint32) []movers {
	if known, found := c.independent[nodes]; found {
		return known
	}
	share := 0.5 / float64(bits.OnesCount32(nodes))
	var ways []movers
	for v := range space.Nodes(nodes) {
		rest := nodes &^ (1 << v)
		for _, m := range c.moversAmong(rest) {
			ways = append(ways, movers{m.nodes, share * m.probability})
		}
		for _, m := range c.moversAmong(rest &^ c.Adjacent[v]) {
			ways = append(ways, movers{m.nodes | 1<<v, share * m.probability})
		}
	}
	c.poller.Work(len(ways))
	sets := merged(ways)
	c.remembered += len(sets)
	if c.remembered > markov.MaxHeld {
		interrupt.Abort(errTooManySets)
	}
	c.independent[nodes] = sets
	return sets
}

// merged adds up the ways in which each set is chosen.
func merged(ways []movers) (sets []movers) {
	slices.SortStableFunc(ways, func(a, b movers) int { return cmp.Compare(a.nodes, b.nodes) })
	for _, way := range ways {
		if len(sets) > 0 && sets[len(sets)-1].nodes == way.nodes {
			sets[len(sets)-1].probability += way.probability
		} else {
			sets = append(sets, way)
		}
	}
	return sets
}

// countIndependent returns the number of independent sets of the nodes, each counted
// once for every way in which its nodes can move.
func (c *chain) countIndependent(nodes uint32) float64 {
	if nodes == 0 {
		return 1
	}
	c.poller.Work(1)
	v := bits.TrailingZeros32(nodes)
	rest := nodes &^ (1 << v)
	ways := float64(max(len(c.options[v].changes), 1))
	if c.options[v].keep > 0 {
		ways++
	}
	if rest&c.Adjacent[v] == 0 {
		return (1 + ways) * c.countIndependent(rest)
	}
	return c.countIndependent(rest) + ways*c.countIndependent(rest&^c.Adjacent[v])
}
