package sim

import (
	"fmt"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
)

// begin returns the function that makes the strikes of one run. The built-in faults use
// the same methods as a user's, but draw straight from the source, as stored studies
// depend on that.
func (f Fault) begin() func(*Damage) error {
	switch f.kind {
	case flaky:
		return newFlaky(f.k)
	case moveNodes:
		return func(d *Damage) error { return moveRandomNodes(d, f.k, f.step) }
	case usersFault:
		if f.custom.begin != nil {
			return f.custom.begin()
		}
		return f.custom.strike
	}
	strike := [...]func(*Damage, int) error{
		corrupt: corruptStates, addNodes: addRandomNodes, removeNodes: removeRandomNodes,
		addLinks: addRandomLinks, removeLinks: removeRandomLinks,
	}[f.kind]
	return func(d *Damage) error { return strike(d, f.k) }
}

func tooFew(available int, what string) error {
	return fmt.Errorf("the graph has only %d %s", available, what)
}

// sample returns k of the numbers below n, in increasing order.
func (d *Damage) sample(k, n int) []int { return d.random.Sample(d.poller, k, n) }

func corruptStates(d *Damage, k int) error {
	n := d.Graph.Order()
	if k > n {
		return tooFew(n, "nodes")
	}
	for _, v := range d.sample(k, n) {
		count := d.before.model.Count(v)
		if d.state(v) >= count { // an unbounded variable has left the values that are drawn
			d.SetState(v, algo.AnyState)
			continue
		}
		other := d.state(v) + 1 + d.random.Below(count-1)
		d.states.set(v, other%count)
	}
	return nil
}

func newFlaky(k int) func(*Damage) error {
	var victims []int
	return func(d *Damage) error {
		if n := d.Graph.Order(); k > n {
			return tooFew(n, "nodes")
		} else if d.Strike == 1 {
			victims = d.sample(k, n)
		}
		for _, v := range victims {
			d.SetState(v, algo.AnyState)
		}
		return nil
	}
}

func addRandomNodes(d *Damage, k int) error {
	n := d.Graph.Order()
	places := graph.MaxOrder - n
	if n == 0 { // there is no node to land beside
		places = 0
	}
	if k > places {
		return tooFew(places, "places for nodes")
	}
	for range k {
		v := d.addNode()
		host := d.random.Below(n)
		d.AddLink(v, host)
		for _, u := range d.Graph.Neighbors(host) {
			if d.random.Below(2) == 0 {
				d.AddLink(v, int(u))
			}
		}
		d.SetState(v, algo.AnyState)
	}
	return nil
}

func removeRandomNodes(d *Damage, k int) error {
	n := d.Graph.Order()
	if k > n {
		return tooFew(n, "nodes")
	}
	for _, v := range d.sample(k, n) {
		d.RemoveNode(v)
	}
	return nil
}

func addRandomLinks(d *Damage, k int) error {
	n := d.Graph.Order()
	free := n*(n-1)/2 - d.Graph.Size()
	if k > free {
		return tooFew(free, "non-adjacent pairs")
	}
	for len(d.links) < k {
		u := d.random.Below(n)
		v := d.random.Below(n)
		if u < v {
			d.AddLink(u, v)
		}
	}
	return nil
}

func removeRandomLinks(d *Damage, k int) error {
	m := d.Graph.Size()
	if k > m {
		return tooFew(m, "links")
	}
	doomed, index := d.sample(k, m), 0
	for u, v := range d.Graph.Edges() {
		d.poller.Work(1)
		if index == doomed[0] {
			d.RemoveLink(u, v)
			doomed = doomed[1:]
		}
		if len(doomed) == 0 {
			break
		}
		index++
	}
	return nil
}
