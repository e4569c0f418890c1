package space_test

import (
	"math"
	"strings"
	"testing"

	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/expect"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func unnumberedC1(change func(*algo.General[int])) *algo.Algorithm {
	return generalC1(func(g *algo.General[int]) {
		g.Anonymous, g.IgnoresNumbering = true, true
		change(g)
	})
}

// pointing has each node point to a neighbor of the greatest degree, which pick chooses.
func pointing(promises bool, pick func(best []algo.Pointer, dice *algo.Dice) algo.Pointer) *algo.Algorithm {
	type node = algo.View[algo.Pointer]
	return must(algo.General[algo.Pointer]{
		Name: "mine", Values: algo.Pointers(), Anonymous: true, IgnoresNumbering: promises,
		Goal: algo.NewGoal("any", func(*graph.Graph, []algo.Pointer) bool { return true }),
		Rules: []algo.Action[algo.Pointer]{{
			Name: "RPoint",
			When: func(i node) bool {
				head, exists := i.Neighbor(i.State())
				return !exists || i.Some(func(j node) bool { return j.Degree() > head.Degree() })
			},
			Draw: func(i node, dice *algo.Dice) algo.Pointer {
				var all []algo.Pointer
				for j := range i.Neighbors() {
					all = append(all, j.Pointer())
				}
				return pick(all, dice)
			},
		}},
	}.New())
}

func TestAKeptPromiseChangesOnlyTheWork(t *testing.T) {
	evenly := func(all []algo.Pointer, dice *algo.Dice) algo.Pointer { return all[dice.Below(len(all))] }
	nobodyWaits := algo.NewGoal("any", func(*graph.Graph, []algo.State) bool { return true })
	byID := func(g *algo.General[int]) {
		g.Rules[1].When = func(i bit) bool { return isIn(i) && i.Some(func(j bit) bool { return isIn(j) && j.ID() < i.ID() }) }
	}
	for _, c := range []struct {
		make   func(promises bool) *algo.Algorithm
		orders int // on the 6 connected graphs of 4 nodes, which have 38 numberings
	}{
		{func(p bool) *algo.Algorithm {
			return unnumberedC1(func(g *algo.General[int]) { g.IgnoresNumbering = p })
		}, 6},
		{func(p bool) *algo.Algorithm { return pointing(p, evenly) }, 6},
		{func(p bool) *algo.Algorithm {
			return must(algo.Table{Name: "mine", States: algo.C4b.States(), Rules: algo.C4b.Rules(), Goal: nobodyWaits, IgnoresNumbering: p}.New())
		}, 6},
		{func(p bool) *algo.Algorithm {
			return generalC1(func(g *algo.General[int]) { byID(g); g.IgnoresNumbering = p })
		}, 38},
	} {
		with, without := c.make(true), c.make(false)
		got, want := must(check.Order(t.Context(), 4, with, sim.Central)), must(check.Order(t.Context(), 4, without, sim.Central))
		if got.Outcome != want.Outcome || got.Moves != want.Moves || got.Outcome == sim.Stable && (got.IDOrders != c.orders || want.IDOrders != 38) {
			t.Errorf("got %s of %d id orders, want %s of %d", got, got.IDOrders, want, c.orders)
		}
		mean, wantMean := must(expect.Order(t.Context(), 4, with, sim.Central)), must(expect.Order(t.Context(), 4, without, sim.Central))
		if math.Abs(mean.Moves-wantMean.Moves) > 1e-9 || mean.Graphs != c.orders {
			t.Errorf("got %s of %d graphs, want %s of %d", mean, mean.Graphs, wantMean, c.orders)
		}
	}
}

func TestABrokenPromiseIsFound(t *testing.T) {
	firstIsIn := algo.NewGoal("node 0 is in", func(_ *graph.Graph, x []algo.State) bool { return x[0] == algo.In })
	readsIDs := must(algo.Table{Name: "mine", States: algo.D1.States(), Rules: algo.D1.Rules(), Goal: firstIsIn, IgnoresNumbering: true}.New())
	for a, want := range map[*algo.Algorithm]string{
		readsIDs: "its goal gives another answer",
		unnumberedC1(func(g *algo.General[int]) {
			g.NeverSilent, g.Goal = true, algo.NewGoal("node 0 is in", func(_ *graph.Graph, x []int) bool { return x[0] == 1 })
		}): "its goal gives another answer",
		pointing(true, func(all []algo.Pointer, _ *algo.Dice) algo.Pointer { return all[0] }): "moves differently",
		unnumberedC1(func(g *algo.General[int]) {
			g.Rules[1].When = func(i bit) bool { return isIn(i) && i.Some(isIn) && i.Pointer().Node() > 0 }
		}): "moves differently",
		unnumberedC1(func(g *algo.General[int]) {
			g.Values = algo.RangeOf("by number", func(i algo.Site) (int, int) { return 0, 1 + i.Pointer().Node() })
		}): "the nodes have other values",
	} {
		errs := []error{errorOf(check.Order(t.Context(), 4, a, sim.Central)), errorOf(expect.Order(t.Context(), 4, a, sim.Central))}
		if a == readsIDs {
			errs = append(errs, errorOf(check.AllIDs(t.Context(), must(family.Cycle.Generate(5, 0)), a, sim.Central)))
		}
		for i, err := range errs {
			if err == nil || !strings.Contains(err.Error(), "mine promises IgnoresNumbering") || !strings.Contains(err.Error(), want) {
				t.Errorf("method %d: got error %v, want %q", i, err, want)
			}
		}
	}
}

// A goal may read the weights, so the two ends of an edge cannot stand for each other.
func TestAPromiseLeavesWeightsTheirIDOrders(t *testing.T) {
	goal := algo.NewGoal("any", func(*graph.Graph, []algo.State) bool { return true })
	a := must(algo.Table{Name: "mine", States: algo.D1.States(), Rules: algo.D1.Rules(), Goal: goal, IgnoresNumbering: true}.New())
	edge := must(family.Path.Generate(2, 0))
	for g, want := range map[*graph.Graph]int{edge: 1, must(edge.Weighted([]float64{1, 2})): 2} {
		if r := must(check.AllIDs(t.Context(), g, a, sim.Central)); r.IDOrders != want {
			t.Errorf("got %d id orders, want %d", r.IDOrders, want)
		}
	}
}

func BenchmarkGeneralC1OfOrder6(b *testing.B) {
	for name, promises := range map[string]bool{"with the promise": true, "without": false} {
		b.Run(name, func(b *testing.B) {
			a := unnumberedC1(func(g *algo.General[int]) { g.IgnoresNumbering = promises })
			for b.Loop() {
				must(check.Survey{Algorithms: []*algo.Algorithm{a}, Workers: 1, Quiet: true}.Orders(b.Context(), 6))
			}
		})
	}
}
