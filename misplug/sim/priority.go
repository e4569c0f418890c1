package sim

import (
	"math"
	"slices"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/tournament"
)

// NewPriorityScheduler makes a central scheduler that moves the eligible node of
// the highest priority, and of several the one with the highest number.
//
// A priority must fit in an int32 and depend on the [Candidate] alone. It is asked
// for again only after a move nearby, so a step's cost does not grow with the graph.
// A repeated configuration ends the run as a [Livelock].
func NewPriorityScheduler(name string, priority func(*Candidate) int) Scheduler {
	return newCustom(&customScheduler{name: name, priority: priority, deterministic: true}, priority != nil)
}

// Candidate is an eligible node that is given a priority. It is valid during one
// call. Asking it for the state or move of a node that is neither the candidate nor
// a neighbor ends the run with an error.
type Candidate struct {
	Graph *graph.Graph
	Node  int

	machine *machine
}

// ID returns the id of any node.
func (c *Candidate) ID(v int) int { return c.machine.view.ID(v) }

// State returns the state of node v.
func (c *Candidate) State(v int) algo.State { return c.viewOf(v, 0).State(v) }

// InSet reports whether node v is in the set.
func (c *Candidate) InSet(v int) bool { return c.viewOf(v, 0).InSet(v) }

// Next is [View.Next].
func (c *Candidate) Next(v int) (Move, bool) { return c.viewOf(v, c.machine.Distance).Next(v) }

// Gain is [View.Gain] for the candidate.
func (c *Candidate) Gain() int { return c.viewOf(c.Node, 2*c.machine.Distance).Gain(c.Node) }

// viewOf notes that the priority depends on the states within a distance of v.
func (c *Candidate) viewOf(v, distance int) *View {
	r := &c.machine.ranking
	if v != r.node {
		_, isNeighbor := slices.BinarySearchFunc(c.machine.Graph.Neighbors(r.node), v, func(u int32, v int) int { return int(u) - v })
		if !isNeighbor {
			abortf("the priority of node %d looks at node %d, which is no neighbor", r.node, v)
		}
		distance++
	}
	r.sight = max(r.sight, distance)
	return &c.machine.view
}

// ranking keeps the eligible nodes of a run by their priorities.
type ranking struct {
	eligible  tournament.Tree
	sight     int // how far from its node any priority has looked
	node      int // the one being ranked
	candidate Candidate
	winner    [1]int
}

// highest ranks again the nodes that the last step can have affected, and returns
// the one to move.
func (m *machine) highest(priority func(*Candidate) int) []int {
	r := &m.ranking
	if m.steps == m.stepsAtStart {
		r.eligible.Reset(len(m.States))
		r.sight = m.Distance
	}
	for _, v := range m.nearLastStep(r.sight) {
		m.poller.Work(1)
		if m.choice(uint32(v)) == rules.None {
			r.eligible.Set(int(v), false, 0)
			continue
		}
		r.node = int(v)
		r.candidate = Candidate{m.Graph, r.node, m}
		p := priority(&r.candidate)
		if p != int(int32(p)) {
			abortf("the priority %d of node %d does not fit in an int32", p, v)
		}
		r.eligible.Set(int(v), true, uint32(p-math.MinInt32))
	}
	r.winner[0] = r.eligible.Winner()
	return r.winner[:]
}
