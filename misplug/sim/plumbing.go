package sim

import (
	"context"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
)

// Simulator makes many runs without allocating, once it has grown to their
// size. The zero value is ready for [Simulator.Load]. It is not safe for
// concurrent use.
//
// Plumbing: it is what a study's worker holds. Use the function [Run].
type Simulator struct {
	released
	runner runner // not embedded, as that would export the fields of internal types
}

// Load sets the graph of the runs that follow.
func (s *Simulator) Load(g *graph.Graph) {
	s.runner.load(g)
	s.Graph, s.Config.Graph = g, g
}

// Run is like the function [Run] on the loaded graph, but the result and its
// slices are only valid until the next call.
func (s *Simulator) Run(ctx context.Context, a *algo.Algorithm, o Options) (*Result, error) {
	s.runner.Graph = s.Graph
	r, err := s.runner.simulate(ctx, a, &o)
	s.mirror(&s.runner.machine)
	return r, err
}

// Membership returns a function that tells whether a text is a state of node v, and
// whether the node is then in the set.
//
// Plumbing: package charts draws traces with it.
func (t *Trace) Membership() (func(v int, state algo.State) (inSet, isState bool), error) {
	table, n := rules.Of(t.Algorithm), t.Graph.Order()
	config := &rules.Config{Graph: t.Graph, IDs: make([]int32, n)}
	for v, id := range t.IDs[:min(len(t.IDs), n)] {
		config.IDs[v] = int32(id)
	}
	model := table.NewModel(&interrupt.Poller{})
	if err := model.Load(config); err != nil {
		return nil, err
	}
	if err := model.Reset(make([]int, n)); err != nil {
		return nil, err
	}
	return func(v int, state algo.State) (inSet, isState bool) {
		index, ok := model.Parse(v, string(state))
		ok = ok && model.Set(v, index) == nil
		return table.InSet(config.States[v]), ok
	}, nil
}
