package sim

import (
	"context"
	"fmt"

	"mislab/internal/interrupt"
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
	number []int  // the new one, by the old
	isSite []bool // by the old number, whether the fault is at the node
}

// gone is the new number of a node that was removed.
const gone = -1

func (d *Damage) changesGraph() bool {
	return len(d.links)+len(d.newNodes)+d.removed.len()+d.moved.len() > 0
}

// aftermath builds the network that the strike leaves.
func (d *Damage) aftermath(ctx context.Context) (a *aftermath) {
	b := &d.builder
	interrupt.AbortOn(b.Supervise(ctx, func() (err error) {
		if d.moved.len() > 0 {
			d.rejoin()
		}
		a = d.survivors()
		b.Reset(len(a.states))
		d.describeNodes(b, a.number)
		d.joinNodes(b, a.number)
		a.graph, err = b.Build()
		return err
	}))
	a.graph = a.graph.Named(d.machine.Graph.Name())
	d.added += len(d.newNodes)
	if d.machine.IsGeneral() {
		d.fitStates(a)
	}
	return a
}

// survivors numbers the nodes that are left, and returns all of the aftermath but its graph.
func (d *Damage) survivors() *aftermath {
	n := d.order()
	a := &aftermath{states: make([]algo.State, 0, n), ids: make([]int, 0, n), number: make([]int, n), isSite: d.sites()}
	for v := range n {
		id := d.nextID
		if !d.isNew(v) {
			id = int(d.machine.IDs[v])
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
	}
	return a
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
func (d *Damage) fitStates(a *aftermath) {
	model := d.machine.NewModel(d.poller)
	ids := lists.Map(a.ids, func(id int) int32 { return int32(id) })
	interrupt.AbortOn(model.Load(&rules.Config{Graph: a.graph, IDs: ids}))
	for old, v := range a.number {
		if v == gone {
			continue
		}
		d.poller.Work(1)
		if d.isNew(old) {
			a.states[v] = algo.State(model.Name(v, d.indexOf(model, v, a.states[v])))
		} else if nearest, fits := model.Parse(v, string(a.states[v])); !fits {
			a.states[v], a.isSite[old] = algo.State(model.Name(v, nearest)), true
		}
	}
}

// sites marks the nodes that the fault is at, by their old numbers.
func (d *Damage) sites() []bool {
	isSite := make([]bool, d.order())
	for _, c := range d.changes {
		isSite[c.node] = true
	}
	for v := range isSite {
		d.poller.Work(1)
		if d.isNew(v) {
			isSite[v] = true
		} else if d.removed.has(v) {
			neighbors := d.machine.Graph.Neighbors(v)
			d.poller.Work(len(neighbors))
			for _, u := range neighbors {
				isSite[u] = true
			}
		}
	}
	for l := range d.links {
		d.poller.Work(1)
		u, v := int(l[0]), int(l[1])
		if !d.isNew(v) && !d.removed.has(u) && !d.removed.has(v) {
			isSite[u], isSite[v] = true, true
		}
	}
	return isSite
}

// describeNodes gives the nodes that are left their labels, positions and weights.
func (d *Damage) describeNodes(b *graph.Builder, number []int) {
	old := d.machine.Graph
	if field, has := old.Field(); has {
		b.SetField(field)
	}
	for v, kept := range number {
		if kept == gone {
			continue
		}
		host := v
		if d.isNew(v) {
			host = d.newNode(v).host
			b.SetLabel(kept, fmt.Sprint("new ", d.added+v-d.oldOrder()+1))
		} else {
			b.SetLabel(kept, old.Label(v))
			if old.Weights() != nil {
				b.SetWeight(kept, old.Weight(v))
			}
		}
		if d.places != nil && host >= 0 {
			b.SetPosition(kept, d.places[host])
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
		neighbors, relinked := d.machine.Graph.Neighbors(v), d.relinked.has(v)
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
