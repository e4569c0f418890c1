package sim

import (
	"math/rand/v2"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/rules"
)

// Damage is a network that a strike of a fault changes. It is valid during one call.
//
// Nodes keep their numbers until the strike is over, and new ones follow those of
// Graph. Then the removed nodes are left out, and the others keep their order,
// labels and ids.
//
// Each method says where it puts the fault, which is from where [Result.Reach] is
// measured. A call that changes nothing, such as removing what is not there, puts
// it nowhere. A node that does not exist, or an unknown state, ends the fault and
// the run with an error.
//
// A general algorithm's variable that falls out of its domain, such as a pointer along
// a removed link, gets the nearest value: a pointer to none, or the bound of a range.
type Damage struct {
	Graph     *graph.Graph // as it was before the strike
	Algorithm *algo.Algorithm
	Rand      *rand.Rand // the strike's own stream
	Strike    int        // which strike of the run this is, from 1

	machine *machine // is on Graph until the strike is over
	poller  *interrupt.Poller
	random  rng.Source // behind Rand
	ownRand rand.Rand

	// Only the changes are kept, so that a strike costs no more than they do. The nodes of
	// Graph take their new states in the machine at once.
	struck    nodeSet       // the nodes of Graph that have been given another state
	changes   []stateChange // one for each of those
	newNodes  []newNode
	removed   nodeSet
	moved     nodeSet
	places    []graph.Point // where the nodes of Graph are now
	ownPlaces []graph.Point // memory for places, which are those of Graph until a node moves

	links    map[link]bool // the pairs that differ from Graph: true if added, false if removed
	relinked nodeSet       // the ends of those, and of pairs that have differed
	size     int           // the number of links, with those of removed nodes

	// What lasts from strike to strike.
	added, nextID int   // the nodes added so far, and an id above all so far
	victims       []int // of Flaky
	builder       graph.Builder
}

// stateChange is a node with the index of the state that it had before the strike.
type stateChange struct{ node, from int }

type newNode struct {
	// Under a general algorithm the state is as the fault gave it, as what the node can
	// hold is known only once it has its links.
	state algo.State
	host  int // the old node whose position it takes, or -1
}

// link is a pair of nodes, the lower first.
type link [2]int32

func linkOf(u, v int) link { return link{int32(min(u, v)), int32(max(u, v))} }

// begin readies the damage for the machine's latest strike.
func (d *Damage) begin(m *machine, seed uint64) {
	d.Strike, d.random = m.strikes.count, stream(seed, faultStream)
	if d.Strike == 1 {
		d.added, d.nextID = 0, 0
	} else {
		// With a stream to each strike, what one draws cannot change the victims of the next.
		d.random = stream(rng.Derive(seed, laterStrikesStream), uint64(d.Strike))
	}
	d.machine, d.poller, d.ownRand = m, &m.poller, *rand.New(&d.random)
	d.Graph, d.Algorithm, d.Rand = m.Graph, m.algorithm, &d.ownRand
	d.struck.clear()
	d.removed.clear()
	d.moved.clear()
	d.relinked.clear()
	d.changes, d.newNodes = d.changes[:0], d.newNodes[:0]
	d.places, d.size = m.Graph.Positions(), m.Graph.Size()
	if d.links == nil || len(d.links) > 0 {
		d.links = make(map[link]bool)
	}
}

// end leaves in changes, in increasing order, the nodes that are not back in the state
// that they had.
func (d *Damage) end() {
	d.changes = slices.DeleteFunc(d.changes, func(c stateChange) bool { return c.from == d.machine.state(c.node) })
	slices.SortFunc(d.changes, func(a, b stateChange) int {
		d.poller.Work(1)
		return a.node - b.node
	})
}

// State returns the state of node v, with any change that the fault has made.
func (d *Damage) State(v int) algo.State {
	d.checkNode(v)
	if d.isNew(v) {
		return d.newNode(v).state
	}
	return d.machine.name(v, d.machine.state(v))
}

// Set returns the nodes that are now in the set, in increasing order. A general
// algorithm's new nodes are not among them.
func (d *Damage) Set() []int {
	var set []int
	for v := range d.order() {
		if !d.removed.has(v) && d.isMember(v) {
			set = append(set, v)
		}
	}
	return set
}

func (d *Damage) isMember(v int) bool {
	m := d.machine
	if d.isNew(v) {
		return !m.IsGeneral() && m.InSet(uint8(d.indexOf(m.model, v, d.State(v))))
	}
	return m.InSet(m.States[v])
}

// SetState puts node v in a state, or with [algo.AnyState] in a random one. The fault
// is at v.
func (d *Damage) SetState(v int, state algo.State) {
	d.checkPresent(v)
	switch m := d.machine; {
	case !d.isNew(v):
		d.setState(v, d.indexOf(m.model, v, state))
	case !m.IsGeneral():
		d.newNode(v).state = m.name(v, d.indexOf(m.model, v, state))
	default:
		d.newNode(v).state = state
		if state == algo.AnyState && m.strikes.times > 1 {
			d.random.Uint64() // as for a rule table above, so that both go on to meet the same draws
		}
	}
}

// setState is for a node of Graph.
func (d *Damage) setState(v, state int) {
	from := d.machine.state(v)
	if state == from {
		return
	}
	if !d.struck.has(v) {
		d.struck.add(v)
		d.changes = append(d.changes, stateChange{v, from})
	}
	d.machine.setState(uint32(v), state)
}

// AddNode adds an isolated node in a state, and returns its number. It has a new
// highest id, a label such as "new 1", and the position of the first node of Graph
// to which it is linked. It weighs 1. The fault is at the new node.
func (d *Damage) AddNode(state algo.State) int {
	v := d.addNode()
	d.SetState(v, state)
	return v
}

func (d *Damage) addNode() int {
	d.poller.Work(1)
	if d.order() == graph.MaxOrder {
		abortf("more than %d nodes", graph.MaxOrder)
	}
	d.newNodes = append(d.newNodes, newNode{host: -1})
	return d.order() - 1
}

// RemoveNode removes v with its links. The fault is at its former neighbors.
func (d *Damage) RemoveNode(v int) {
	d.checkNode(v)
	d.removed.add(v)
}

// AddLink joins u and v. The fault is at both, unless one is new.
func (d *Damage) AddLink(u, v int) {
	d.checkPresent(u)
	d.checkPresent(v)
	if u == v {
		abortf("node %d cannot be linked to itself", u)
	}
	if d.hasLink(u, v) {
		return
	}
	if d.size == graph.MaxSize {
		abortf("more than %d links", graph.MaxSize)
	}
	d.size++
	d.toggleLink(u, v, true)

	lower, higher := min(u, v), max(u, v)
	if d.isNew(higher) && !d.isNew(lower) && d.newNode(higher).host < 0 {
		d.newNode(higher).host = lower
	}
}

// RemoveLink parts u and v. The fault is at both.
func (d *Damage) RemoveLink(u, v int) {
	d.checkNode(u)
	d.checkNode(v)
	if d.hasLink(u, v) {
		d.size--
		d.toggleLink(u, v, false)
	}
}

func (d *Damage) oldOrder() int { return len(d.machine.States) }
func (d *Damage) order() int    { return d.oldOrder() + len(d.newNodes) }

func (d *Damage) isNew(v int) bool       { return v >= d.oldOrder() }
func (d *Damage) newNode(v int) *newNode { return &d.newNodes[v-d.oldOrder()] }

func (d *Damage) hasLink(u, v int) bool {
	if present, changed := d.links[linkOf(u, v)]; changed {
		return present
	}
	return !d.isNew(max(u, v)) && d.machine.Graph.HasEdge(u, v)
}

// toggleLink records a link that has just come or gone.
func (d *Damage) toggleLink(u, v int, present bool) {
	l := linkOf(u, v)
	if _, changed := d.links[l]; changed {
		delete(d.links, l) // it is as it was
		return
	}
	d.links[l] = present
	d.relinked.add(u)
	d.relinked.add(v)
}

// indexOf returns the index of a state of v, and draws one for [algo.AnyState].
func (d *Damage) indexOf(model rules.Model, v int, state algo.State) int {
	if state == algo.AnyState {
		return d.random.Below(model.Count(v))
	}
	index, ok := model.Parse(v, string(state))
	if !ok {
		abortf("state %q is not one of the algorithm's, which are %s", state, describeStates(d.machine.algorithm))
	}
	return index
}

func (d *Damage) checkNode(v int) {
	d.poller.Work(1)
	if v < 0 || v >= d.order() {
		abortf("node %d is outside the %d nodes numbered from 0", v, d.order())
	}
}

func (d *Damage) checkPresent(v int) {
	d.checkNode(v)
	if d.removed.has(v) {
		abortf("node %d has been removed", v)
	}
}
