package sim_test

import (
	"math"
	"testing"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func distance(p, q graph.Point) float64 { return math.Hypot(math.Hypot(p.X-q.X, p.Y-q.Y), p.Z-q.Z) }

func TestNodesMoveWithinTheirFieldAndAreJoinedAnew(t *testing.T) {
	line, space := graph.NewBuilder(20), graph.NewBuilder(20)
	for v := range 20 {
		line.SetPosition(v, graph.Point{X: 7, Y: float64(v)})
		space.SetPosition(v, graph.Point{X: float64(v % 3), Y: float64(v % 4), Z: float64(v % 5)})
	}
	line.JoinWithin(1.5)
	space.JoinWithin(1.5)
	for g, step := range map[*graph.Graph]float64{
		must(family.UnitDisk.With("r", 0.3).Generate(20, 1)): 0.1, must(family.Warehouse.Generate(40, 1)): 100,
		must(line.Build()): 0.5, must(space.Build()): 0.25,
	} {
		field, _ := g.Field()
		r, farthest := run(g, algo.C1, sim.Options{Fault: sim.MoveNodes(5, step).Recurring(40, 1), Record: true}), 0.0
		before := g.Positions()
		for _, e := range r.Trace.Strikes {
			moved := 0
			for v, p := range e.Graph.Positions() {
				if p != before[v] {
					moved++
				}
				farthest = max(farthest, distance(p, before[v]))
				if low, high := field.Low, field.High; p.X < low.X || p.X > high.X || p.Y < low.Y || p.Y > high.Y || p.Z < low.Z || p.Z > high.Z {
					t.Fatalf("%v: node %d is at %v, outside %v", e, v, p, field)
				}
				for u, q := range e.Graph.Positions()[:v] {
					if d := distance(p, q); math.Abs(d-field.Radius) > 1e-9 && e.Graph.HasEdge(u, v) != (d < field.Radius) {
						t.Fatalf("%v: nodes %d and %d are %v apart, and the radius is %v", e, u, v, d, field.Radius)
					}
				}
			}
			if before = e.Graph.Positions(); moved != 5 {
				t.Fatalf("%v moved %d nodes", e, moved)
			}
		}
		if farthest > step*1.000001 || step < 1 && farthest < step*0.999999 {
			t.Errorf("the farthest move is %v, for a step of %v", farthest, step)
		}
	}
}

// Two uniform points of the unit square are within ½ with probability π/4 − 1/3 + 1/32.
func TestMovingKeepsAUnitDiskGraphOne(t *testing.T) {
	const trials, want = 2000, math.Pi/4 - 1./3 + 1./32
	links := 0.0
	for seed := range uint64(trials) {
		g := must(family.UnitDisk.With("r", 0.5).Generate(2, seed))
		links += float64(run(g, algo.C1, sim.Options{Seed: seed, Fault: sim.MoveNodes(2, 0.4).Recurring(5, 1)}).Graph.Size())
	}
	if got := links / trials; math.Abs(got-want) > 4*0.5/math.Sqrt(trials) {
		t.Errorf("the two are linked with probability %v, want %v", got, want)
	}
}

func TestOnlyTheLinksOfMovedNodesFollowTheRadius(t *testing.T) {
	b := graph.NewBuilder(4)
	for v := range 4 {
		b.SetPosition(v, graph.Point{X: float64(v)})
	}
	b.JoinWithin(1)
	b.AddEdge(0, 2)
	r := run(must(b.Build()), algo.C1, sim.Options{Fault: sim.NewFault("jump", func(d *sim.Damage) error {
		d.AddLink(3, 1)
		d.MoveNode(3, graph.Point{X: -1})
		return nil
	})})
	if g := r.Graph; !g.HasEdge(0, 2) || !g.HasEdge(0, 3) || g.Size() != 4 {
		t.Errorf("the neighbors of 0 are %v, and of 3 %v", g.Neighbors(0), g.Neighbors(3))
	}
}

func TestMovingNeedsAField(t *testing.T) {
	own := sim.NewFault("mine", func(d *sim.Damage) error {
		d.MoveNode(0, graph.Point{})
		return nil
	})
	for _, f := range []family.Family{family.Tree, family.Grid} {
		for _, fault := range []sim.Fault{sim.MoveNodes(1, 1), own} {
			_, err := sim.Run(t.Context(), must(f.Generate(9, 0)), algo.C1, sim.Options{Fault: fault})
			wantParts(t, err, fault.String(), "positions and a radius")
		}
	}
}
