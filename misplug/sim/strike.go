package sim

import (
	"mislab/misplug/algo"
	"mislab/misplug/graph"
)

// begin returns the function that makes the strikes of one run.
func (f Fault) begin() func(*Damage) error {
	switch {
	case f.kind != usersFault:
		return func(d *Damage) error {
			builtinStrikes[f.kind](d, f)
			return nil
		}
	case f.custom.begin != nil:
		return f.custom.begin()
	}
	return f.custom.strike
}

// builtinStrikes use the same methods as a user's fault, but draw straight from the source,
// as stored studies depend on that.
var builtinStrikes = [...]func(*Damage, Fault){
	corrupt: corruptStates, flaky: redrawVictims, moveNodes: moveRandomNodes,
	addNodes: addRandomNodes, removeNodes: removeRandomNodes,
	addLinks: addRandomLinks, removeLinks: removeRandomLinks,
}

// need ends the run unless the graph has k of what a fault strikes.
func need(k, available int, what string) {
	if k > available {
		abortf("the graph has only %d %s", available, what)
	}
}

// sampleNodes returns k random nodes, in increasing order.
func (d *Damage) sampleNodes(k int) []int {
	need(k, d.Graph.Order(), "nodes")
	return d.random.Sample(d.poller, k, d.Graph.Order())
}

func corruptStates(d *Damage, f Fault) {
	for _, v := range d.sampleNodes(f.k) {
		state, count := d.machine.state(v), d.machine.model.Count(v)
		if state >= count { // an unbounded variable has left the values that are drawn
			d.SetState(v, algo.AnyState)
			continue
		}
		other := state + 1 + d.random.Below(count-1)
		d.setState(v, other%count)
	}
}

func redrawVictims(d *Damage, f Fault) {
	if d.Strike == 1 {
		d.victims = d.sampleNodes(f.k)
	}
	for _, v := range d.victims {
		d.SetState(v, algo.AnyState)
	}
}

func addRandomNodes(d *Damage, f Fault) {
	n := d.Graph.Order()
	places := graph.MaxOrder - n
	if n == 0 { // there is no node to land beside
		places = 0
	}
	need(f.k, places, "places for nodes")
	for range f.k {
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
}

func removeRandomNodes(d *Damage, f Fault) {
	for _, v := range d.sampleNodes(f.k) {
		d.RemoveNode(v)
	}
}

func addRandomLinks(d *Damage, f Fault) {
	n := d.Graph.Order()
	free := n*(n-1)/2 - d.Graph.Size()
	need(f.k, free, "non-adjacent pairs")
	for len(d.links) < f.k {
		u := d.random.Below(n)
		v := d.random.Below(n)
		if u < v {
			d.AddLink(u, v)
		}
	}
}

func removeRandomLinks(d *Damage, f Fault) {
	need(f.k, d.Graph.Size(), "links")
	doomed, index := d.random.Sample(d.poller, f.k, d.Graph.Size()), 0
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
}
