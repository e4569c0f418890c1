package charts

import (
	"slices"
	"strings"
	"testing"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func struck(t *testing.T, g *graph.Graph, a *algo.Algorithm, fault sim.Fault) *sim.Result {
	return misplug.Must(sim.Run(t.Context(), g, a, sim.Options{Seed: 1, Fault: fault, IDs: sim.Shuffled, Record: true}))
}

func TestReplayOfStrikesEndsInTheFinalNetwork(t *testing.T) {
	disk := generate(family.UnitDisk.With("r", 0.3), 20)
	for _, fault := range []sim.Fault{sim.Flaky(2), sim.AddNodes(1), sim.RemoveNodes(1), sim.AddLinks(2), sim.MoveNodes(3, 0.2)} {
		for _, g := range []*graph.Graph{disk, generate(family.Tree, 20)} {
			if _, has := g.Field(); !has && strings.HasPrefix(fault.String(), "move") {
				continue
			}
			r := struck(t, g, algo.D4b, fault.Recurring(9, 1))
			d := described(t, Replay(r.Trace))
			last := d.Panels[len(d.Panels)-1].Network
			states := lists.Map(last.Series, func(i int) algo.State { return algo.State(d.Series[i].Name) })
			if !slices.Equal(states, r.Configuration()) || len(last.Edges) != r.Graph.Size() || len(d.Replay.Strikes) != 9 {
				t.Errorf("%s ends in %v with %d edges, want %v with %d", fault, states, len(last.Edges), r.Configuration(), r.Graph.Size())
			}
			if title := d.Panels[1].Title.String(); !strings.HasPrefix(title, "Strike 2") {
				t.Errorf("%s: the second still is %q", fault, title)
			}
		}
	}
}

func TestOnlyTheNodesThatMoveChangePlaceInAReplay(t *testing.T) {
	for fault, want := range map[sim.Fault]int{sim.MoveNodes(3, 0.4): 3, sim.AddLinks(5): 0} {
		g := generate(family.UnitDisk, 12)
		if want == 0 {
			g = generate(family.Tree, 12)
		}
		d := described(t, Replay(struck(t, g, algo.C1, fault.Recurring(1, 1)).Trace))
		moved := 0
		for v, p := range d.Replay.Strikes[0].Network.Nodes {
			if p != d.Panels[0].Network.Nodes[v] {
				moved++
			}
		}
		if moved != want {
			t.Errorf("%s: %d nodes are drawn elsewhere, want %d", fault, moved, want)
		}
	}
}

func TestReplayRefusesStrikesThatItCannotShow(t *testing.T) {
	long := struck(t, generate(family.UnitDisk, 300), algo.C1, sim.MoveNodes(1, 0).Recurring(200, 1)).Trace
	broken := struck(t, generate(family.Tree, 5), algo.C1, sim.Corrupt(1).Recurring(2, 1)).Trace
	broken.Strikes[1].IDs = nil
	for want, trace := range map[string]*sim.Trace{"strike fewer times": long, "strike 2 of the trace": broken} {
		if err := Replay(trace).err; err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
