package sim

import (
	"cmp"
	"math/rand/v2"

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

	before *machine
	poller *interrupt.Poller
	random rng.Source // behind Rand

	// Only the changes are kept, by node, so that a strike costs no more than they do.
	states   overlay
	removed  overlay
	relinked overlay // is an end of one of the links below, or was
	places   overlay // each moved node's index in points
	points   []graph.Point

	// The states of a general algorithm's new nodes. What such a node can hold is known
	// only once it has its links.
	newStates map[int]algo.State

	links map[link]bool // the pairs that differ from Graph: true if added, false if removed
	size  int           // the number of links, with those of removed nodes
	hosts []int         // for each new node, the old one whose position it takes, or -1

	// What lasts from strike to strike.
	added, nextID int // the nodes added so far, and an id above all so far
	builder       graph.Builder
	ownRand       *rand.Rand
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
	if d.ownRand == nil {
		d.ownRand = rand.New(&d.random)
	}
	d.Graph, d.Algorithm, d.Rand, d.before, d.poller = m.Graph, m.algorithm, d.ownRand, m, &m.poller
	d.states.reset()
	d.removed.reset()
	d.relinked.reset()
	d.places.reset()
	d.points, d.newStates = d.points[:0], nil
	d.size, d.hosts = m.Graph.Size(), d.hosts[:0]
	if d.links == nil || len(d.links) > 0 {
		d.links = make(map[link]bool)
	}
}

// state returns the index of the state of v.
func (d *Damage) state(v int) int {
	if v >= d.oldOrder() {
		return d.states.get(v, 0)
	}
	return d.states.get(v, d.before.state(v))
}

// State returns the state of node v, with any change that the fault has made.
func (d *Damage) State(v int) algo.State {
	d.checkNode(v)
	if state, isNew := d.newStates[v]; isNew {
		return state
	}
	return d.before.name(v, d.state(v))
}

// Set returns the nodes that are now in the set, in increasing order. A general
// algorithm's new nodes are not among them.
func (d *Damage) Set() []int {
	var set []int
	for v := range d.order() {
		if _, isNew := d.newStates[v]; !isNew && !d.removed.has(v) && d.isMember(v) {
			set = append(set, v)
		}
	}
	return set
}

func (d *Damage) isMember(v int) bool {
	m := d.before
	if !m.IsGeneral() {
		return m.InSet(uint8(d.state(v)))
	}
	// Only a model can tell, so it is shown the state and then given back its own.
	was := m.state(v)
	err := m.model.Set(v, d.state(v))
	member := m.InSet(m.States[v])
	if err := cmp.Or(err, m.model.Set(v, was)); err != nil {
		abortf("%w", err)
	}
	return member
}

// SetState puts node v in a state, or with [algo.AnyState] in a random one. The fault
// is at v.
func (d *Damage) SetState(v int, state algo.State) {
	d.checkPresent(v)
	switch {
	case v >= d.oldOrder() && d.before.IsGeneral():
		if d.newStates == nil {
			d.newStates = make(map[int]algo.State)
		}
		d.newStates[v] = state
		if state == algo.AnyState && d.before.strikes.times > 1 {
			d.random.Uint64() // as for a rule table below, so that both go on to meet the same draws
		}
	case state == algo.AnyState:
		d.states.set(v, d.random.Below(d.before.model.Count(v)))
	default:
		d.states.set(v, d.indexOf(d.before.model, v, state))
	}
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
	d.hosts = append(d.hosts, -1)
	return d.order() - 1
}

// RemoveNode removes v with its links. The fault is at its former neighbors.
func (d *Damage) RemoveNode(v int) {
	d.checkNode(v)
	d.removed.set(v, 1)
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
	if added := higher - d.oldOrder(); added >= 0 && lower < d.oldOrder() && d.hosts[added] < 0 {
		d.hosts[added] = lower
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

func (d *Damage) oldOrder() int { return len(d.before.States) }
func (d *Damage) order() int    { return d.oldOrder() + len(d.hosts) }

func (d *Damage) hasLink(u, v int) bool {
	if present, changed := d.links[linkOf(u, v)]; changed {
		return present
	}
	return max(u, v) < d.oldOrder() && d.before.Graph.HasEdge(u, v)
}

// toggleLink records a link that has just come or gone.
func (d *Damage) toggleLink(u, v int, present bool) {
	l := linkOf(u, v)
	if _, changed := d.links[l]; changed {
		delete(d.links, l) // it is as it was
		return
	}
	d.links[l] = present
	d.relinked.set(u, 1)
	d.relinked.set(v, 1)
}

func (d *Damage) indexOf(model rules.Model, v int, state algo.State) int {
	index, ok := model.Parse(v, string(state))
	if !ok {
		abortf("state %q is not one of the algorithm's, which are %s", state, describeStates(d.Algorithm))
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
