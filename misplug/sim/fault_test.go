package sim_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// labelled is a network's states and neighborhoods by label, which faults keep.
type labelled struct {
	states    map[string]algo.State
	neighbors map[string][]string
}

func label(g *graph.Graph, states []algo.State) labelled {
	l := labelled{map[string]algo.State{}, map[string][]string{}}
	for v, s := range states {
		l.states[g.Label(v)] = s
		for _, u := range g.Neighbors(v) {
			l.neighbors[g.Label(v)] = append(l.neighbors[g.Label(v)], g.Label(int(u)))
		}
	}
	return l
}

func TestRecoveryFromFaults(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, a := rapid.IntRange(1, 5).Draw(t, "k"), rapid.SampledFrom(algo.All()).Draw(t, "algorithm")
		o := sim.Options{Seed: rapid.Uint64().Draw(t, "seed"), Scheduler: sim.Distributed, IDs: sim.Shuffled, Record: true}
		g := must(family.Connected.Generate(30, o.Seed))
		before := label(g, run(g, a, o).Configuration())
		for fault, want := range map[sim.Fault]struct{ nodes, edges, states int }{
			sim.Corrupt(k): {0, 0, k}, sim.AddNodes(k): {k, 0, k}, sim.RemoveNodes(k): {-k, 0, 0},
			sim.AddLinks(k): {0, k, 0}, sim.RemoveLinks(k): {0, -k, 0},
		} {
			o.Fault = fault
			r := run(g, a, o)
			if err := interpret(r, o); err != nil {
				t.Fatalf("%s: %v", fault, err)
			}
			after := label(r.Graph, r.Trace.Start)
			var changed, rewired []int
			for v := range r.Graph.Order() {
				name := r.Graph.Label(v)
				if after.states[name] != before.states[name] {
					changed = append(changed, v)
				} else if !slices.Equal(after.neighbors[name], before.neighbors[name]) {
					rewired = append(rewired, v)
				}
			}
			if r.Graph.Order()-g.Order() != want.nodes || len(changed) != want.states || want.nodes == 0 && r.Graph.Size()-g.Size() != want.edges {
				t.Fatalf("%s left %d nodes, %d edges and %d changed states", fault, r.Graph.Order(), r.Graph.Size(), len(changed))
			}
			sites := changed
			if want.states == 0 {
				sites = rewired
			}
			checkSpread(t, r, sites)
		}
	})
}

// checkSpread works out Moved and Reach from the trace and the fault's sites.
func checkSpread(t *rapid.T, r *sim.Result, sites []int) {
	moved := slices.Compact(slices.Sorted(slices.Values(slices.Concat(r.Trace.Schedule()...))))
	reach, distances := 0, r.Graph.Distances(sites...)
	for _, v := range moved {
		reach = max(reach, distances[v])
	}
	if r.Moved != len(moved) || r.Reach != reach {
		t.Fatalf("%d moved, reaching %d; want %d and %d", r.Moved, r.Reach, len(moved), reach)
	}
}

func TestFaultsAreReadAndNamed(t *testing.T) {
	for text, want := range map[string]sim.Fault{
		"flaky:k=1":                                     sim.Flaky(1),
		"corrupt:k=2:times=20:every=3":                  sim.Corrupt(2).Recurring(20, 3),
		"corrupt:k=1:times=1:every=4":                   sim.Corrupt(1).With("Every", 4),
		"move-nodes:k=5:step=0.5:times=1000000:every=1": sim.MoveNodes(5, 0.5).Sweep("times", 1e6)[0],
	} {
		if got := must(sim.ParseFault(text)); got != want || got.String() != text {
			t.Errorf("%s is read as %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"corrupt:times=0": "times must be", "corrupt:times=1000001": "from 1 to 1000000", "corrupt:times=1e30": "times must be",
		"corrupt:every=0": "every must be", "corrupt:every=1.5": "every must be", "corrupt:times=1.000": "as 1000",
		"corrupt:step=1": "only k, times, every", "move-nodes:step=-1": "step must be", "flaky:k=0": "k must be",
	} {
		_, err := sim.ParseFault(text)
		wantParts(t, err, want)
	}
	wantParts(t, sim.Fault{}.Recurring(2, 1).Err(), "only a fault")
	wantParts(t, mixed.With("k", 1).Err(), "only times, every")

	_, err := sim.Run(t.Context(), must(family.Path.Generate(3, 0)), algo.C1, sim.Options{Fault: sim.RemoveNodes(1).Recurring(9, 1)})
	wantParts(t, err, "strike 4: the graph has only 0 nodes")
}

func TestAUsersFaultKeepsANameThatWasFree(t *testing.T) {
	nothing := func(*sim.Damage) error { return nil }
	for name, isFree := range map[string]bool{
		"flaky": true, "flaky:k=2": true, "move-nodes": true, "corrupt:k=1:times=2:every=1": true, "corrupt:k=2": false, "none": false,
	} {
		if err := sim.NewFault(name, nothing).Err(); (err == nil) != isFree {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
