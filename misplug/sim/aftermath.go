package sim

import (
	"context"
	"fmt"
	"slices"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
)

// aftermath is the network that a strike leaves when it changes the graph. Its nodes
// are numbered anew.
type aftermath struct {
	graph  *graph.Graph
	states []algo.State
	ids    []int
	number []int // the new one, by the old
	sites  []int // the nodes that the fault is at
}

// gone is the new number of a node that was removed.
const gone = -1

func (d *Damage) changesGraph() bool {
	return len(d.links)+len(d.hosts)+d.removed.len()+d.places.len() > 0
}

func (d *Damage) aftermath(ctx context.Context) (a aftermath, err error) {
	if d.places.len() > 0 {
		if err := d.rejoin(ctx); err != nil {
			return a, err
		}
	}
	n := d.order()
	a = aftermath{states: make([]algo.State, 0, n), ids: make([]int, 0, n), number: make([]int, n)}
	isSite := d.sites()
	for v := range n {
		id := d.nextID
		if v < d.oldOrder() {
			id = int(d.before.IDs[v])
		}
		d.nextID = max(d.nextID, id+1)
		if d.removed.has(v) {
			a.number[v] = gone
			continue
		}
		d.poller.Work(1)
		a.number[v] = len(a.states)
		a.states = append(a.states, d.State(v))
		a.ids = append(a.ids, id)
		if isSite[v] {
			a.sites = append(a.sites, a.number[v])
		}
	}

	b := &d.builder
	b.Reset(len(a.states))
	err = b.Supervise(ctx, func() error {
		d.describeNodes(b, a.number)
		d.joinNodes(b, a.number)
		g, err := b.Build()
		if err == nil {
			a.graph = g.Named(d.before.Graph.Name())
		}
		return err
	})
	d.added += len(d.hosts)
	if err == nil && d.before.IsGeneral() {
		err = d.fitStates(&a)
	}
	return a, err
}

// renumbered moves what is known of each old node to its new number.
func renumbered[T any](a *aftermath, byOld []T) []T {
	byNew := make([]T, len(a.states))
	for v, value := range byOld {
		if a.number[v] != gone {
			byNew[a.number[v]] = value
		}
	}
	return byNew
}

// fitStates brings the states of a general algorithm into the domains that the nodes
// have in the new graph.
func (d *Damage) fitStates(a *aftermath) error {
	model := d.before.NewModel(d.poller)
	ids := lists.Map(a.ids, func(id int) int32 { return int32(id) })
	if err := model.Load(&rules.Config{Graph: a.graph, IDs: ids}); err != nil {
		return err
	}
	for old, v := range a.number {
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
	isSite := make([]bool, d.order())
	for v := range isSite {
		d.poller.Work(1)
		if v >= d.oldOrder() || d.state(v) != d.before.state(v) {
			isSite[v] = true
		}
		if v < d.oldOrder() && d.removed.has(v) {
			neighbors := d.before.Graph.Neighbors(v)
			d.poller.Work(len(neighbors))
			for _, u := range neighbors {
				isSite[u] = true
			}
		}
	}
	for l := range d.links {
		d.poller.Work(1)
		u, v := int(l[0]), int(l[1])
		if v < d.oldOrder() && !d.removed.has(u) && !d.removed.has(v) {
			isSite[u], isSite[v] = true, true
		}
	}
	return isSite
}

// describeNodes gives the nodes that are left their labels, positions and weights.
func (d *Damage) describeNodes(b *graph.Builder, number []int) {
	old := d.before.Graph
	if field, has := old.Field(); has {
		b.SetField(field)
	}
	for v, kept := range number {
		if kept == gone {
			continue
		}
		host := v
		if added := v - d.oldOrder(); added >= 0 {
			host = d.hosts[added]
			b.SetLabel(kept, fmt.Sprint("new ", d.added+added+1))
		} else {
			b.SetLabel(kept, old.Label(v))
			if old.Weights() != nil {
				b.SetWeight(kept, old.Weight(v))
			}
		}
		if old.Positions() != nil && host >= 0 {
			b.SetPosition(kept, d.place(host))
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
		neighbors, relinked := d.before.Graph.Neighbors(v), d.relinked.has(v)
		d.poller.Work(len(neighbors))
		for _, u := range neighbors {
			if int(u) > v {
				break
			}
			if !relinked || d.hasLink(int(u), v) {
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
