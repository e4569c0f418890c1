package sim

import (
	"context"
	"fmt"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
)

// runWithFault stabilizes the network, strikes, and runs the recovery. A run that
// does not stabilize in the first place is returned as it is.
func (s *runner) runWithFault(ctx context.Context, a *algo.Algorithm, o *Options) (*Result, error) {
	unobserved := *o
	unobserved.Observer = nil
	before, err := s.run(ctx, a, &unobserved, scheduleStream, drawStream)
	if err != nil || before.Outcome != Stable {
		return before, err
	}

	d := newDamage(&s.machine, a, stream(o.Seed, faultStream))
	var after aftermath
	err = interrupt.Call(func() error { return o.Fault.strike(d) })
	if err == nil {
		after, err = d.aftermath(ctx)
	}
	s.poller.Poll()
	if err != nil {
		return nil, fmt.Errorf("sim: fault %s: %w", o.Fault, err)
	}

	if s.recovery == nil {
		s.recovery = new(runner)
	}
	s.recovery.load(after.graph)
	recovering := *o
	recovering.Start = Start{kind: givenStart, given: after.states}
	recovering.IDs = IDs{given: &after.ids}
	recovering.CountNodeMoves = true
	r, err := s.recovery.run(ctx, a, &recovering, recoveryStream, recoveryDrawStream)
	if err != nil {
		return nil, err
	}
	r.Moved, r.Reach = after.spread(&s.poller, r.MovesByNode)
	if !o.CountNodeMoves {
		r.MovesByNode = nil
	}
	return r, nil
}

// aftermath is the network that a fault leaves, with its nodes numbered anew.
type aftermath struct {
	graph  *graph.Graph
	states []algo.State
	ids    []int
	sites  []int // the nodes that the fault is at
}

// gone is the new number of a node that was removed.
const gone = -1

func (d *Damage) aftermath(ctx context.Context) (aftermath, error) {
	n := len(d.states)
	a := aftermath{graph: d.before.Graph, states: make([]algo.State, 0, n), ids: make([]int, 0, n)}
	number := make([]int, n) // the new one, by the old
	nextID := 0              // above all ids so far, for a new node
	isSite := d.sites()
	for v := range d.states {
		id := nextID
		if v < d.oldOrder() {
			id = int(d.before.IDs[v])
		}
		nextID = max(nextID, id+1)
		if d.removed[v] {
			number[v] = gone
			continue
		}
		d.poller.Work(1)
		number[v] = len(a.states)
		a.states = append(a.states, d.State(v))
		a.ids = append(a.ids, id)
		if isSite[v] {
			a.sites = append(a.sites, number[v])
		}
	}
	if len(d.links) == 0 && len(d.hosts) == 0 && len(a.states) == n {
		return a, nil // only states have changed
	}

	b := graph.NewBuilder(len(a.states))
	err := b.Supervise(ctx, func() error {
		d.describeNodes(b, number)
		d.joinNodes(b, number)
		g, err := b.Build()
		if err == nil {
			a.graph = g.Named(a.graph.Name())
		}
		return err
	})
	if err == nil && d.before.IsGeneral() {
		err = interrupt.Call(func() error { return d.fitStates(&a, number) })
	}
	return a, err
}

// fitStates brings the states of a general algorithm into the domains that the nodes
// have in the new graph.
func (d *Damage) fitStates(a *aftermath, number []int) error {
	model := d.before.NewModel(d.poller)
	ids := lists.Map(a.ids, func(id int) int32 { return int32(id) })
	if err := model.Load(&rules.Config{Graph: a.graph, IDs: ids}); err != nil {
		return err
	}
	for old, v := range number {
		if v == gone {
			continue
		}
		d.poller.Work(1)
		state, fits := model.Parse(v, string(a.states[v]))
		switch {
		case fits:
			continue
		case old < d.oldOrder():
			a.sites = append(a.sites, v)
		case a.states[v] == algo.AnyState:
			state = d.random.Below(model.Count(v))
		default:
			state = d.indexOf(model, v, a.states[v])
		}
		a.states[v] = algo.State(model.Name(v, state))
	}
	slices.Sort(a.sites)
	a.sites = slices.Compact(a.sites)
	return nil
}

// sites marks the nodes that the fault is at, by their old numbers.
func (d *Damage) sites() []bool {
	isSite := make([]bool, len(d.states))
	for v, state := range d.states {
		d.poller.Work(1)
		if v >= d.oldOrder() || state != d.before.state(v) {
			isSite[v] = true
		}
		if v < d.oldOrder() && d.removed[v] {
			neighbors := d.before.Graph.Neighbors(v)
			d.poller.Work(len(neighbors))
			for _, u := range neighbors {
				isSite[u] = true
			}
		}
	}
	for l := range d.links {
		d.poller.Work(1)
		u, v := l[0], l[1]
		if int(v) < d.oldOrder() && !d.removed[u] && !d.removed[v] {
			isSite[u], isSite[v] = true, true
		}
	}
	return isSite
}

// describeNodes gives the nodes that are left their labels, positions and weights.
func (d *Damage) describeNodes(b *graph.Builder, number []int) {
	old := d.before.Graph
	positions := old.Positions()
	for v, kept := range number {
		if kept == gone {
			continue
		}
		host := v
		if added := v - d.oldOrder(); added >= 0 {
			host = d.hosts[added]
			b.SetLabel(kept, fmt.Sprint("new ", added+1))
		} else {
			b.SetLabel(kept, old.Label(v))
			if old.Weights() != nil {
				b.SetWeight(kept, old.Weight(v))
			}
		}
		if positions != nil && host >= 0 {
			b.SetPosition(kept, positions[host])
		}
	}
}

// joinNodes adds the links that are left. The builder's sorting erases the order
// of the map.
func (d *Damage) joinNodes(b *graph.Builder, number []int) {
	join := func(u, v int) {
		if number[u] != gone && number[v] != gone {
			b.AddEdge(number[u], number[v])
		}
	}
	for v := range d.oldOrder() {
		neighbors := d.before.Graph.Neighbors(v)
		d.poller.Work(len(neighbors))
		for _, u := range neighbors {
			if int(u) > v {
				break
			}
			if !d.relinked[v] || d.hasLink(int(u), v) {
				join(int(u), v)
			}
		}
	}
	for l, added := range d.links {
		if added {
			join(int(l[0]), int(l[1]))
		}
	}
}

// spread returns how many nodes moved, and the greatest distance from the fault to
// one of them. It searches breadth first, no farther than the last of them.
func (a *aftermath) spread(poller *interrupt.Poller, movesByNode []int) (moved, reach int) {
	for _, moves := range movesByNode {
		if moves > 0 {
			moved++
		}
	}
	reached := make([]bool, a.graph.Order())
	for _, v := range a.sites {
		reached[v] = true
	}
	found := 0
	layer := a.sites
	for distance := 0; found < moved && len(layer) > 0; distance++ {
		var next []int
		for _, v := range layer {
			if movesByNode[v] > 0 {
				found++
				reach = distance
			}
			poller.Work(a.graph.Degree(v))
			for _, u := range a.graph.Neighbors(v) {
				if !reached[u] {
					reached[u] = true
					next = append(next, int(u))
				}
			}
		}
		layer = next
	}
	return moved, reach
}
