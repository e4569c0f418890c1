package space_test

import (
	"context"
	"math/rand/v2"
	"regexp"
	"slices"
	"sync"
	"testing"

	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/expect"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type bit = algo.View[int]

func isIn(j bit) bool { return j.State() == 1 }

// generalC1 is C1 with a change.
func generalC1(change func(*algo.General[int])) *algo.Algorithm {
	g := algo.General[int]{
		Name: "mine", Values: algo.Range(0, 1), InSet: func(x int) bool { return x == 1 },
		Rules: []algo.Action[int]{
			{Name: "RIn", When: func(i bit) bool { return !isIn(i) && !i.Some(isIn) }, Then: func(bit) int { return 1 }},
			{Name: "ROut", When: func(i bit) bool { return isIn(i) && i.Some(isIn) }, Then: func(bit) int { return 0 }},
		},
	}
	change(&g)
	return must(g.New())
}

// newCoin returns a seeded coin that shows 1 once in so many tosses.
func newCoin(oneIn int) func() int {
	var mutex sync.Mutex
	random := rand.New(rand.NewPCG(1, 2))
	return func() int {
		mutex.Lock()
		defer mutex.Unlock()
		return random.IntN(oneIn) / (oneIn - 1)
	}
}

// tossing returns, by the error that each should get, an algorithm for each place where a
// coin can hide.
func tossing(coin func() int) map[string]*algo.Algorithm {
	table := algo.C1.Rules()
	table[1].When = algo.And(table[1].When, algo.Func("tails", func(algo.Node) bool { return coin() == 0 }))
	drawing := func(draw func(bit, *algo.Dice) int) *algo.Algorithm {
		return generalC1(func(g *algo.General[int]) { g.Rules[0].Then, g.Rules[0].Draw = nil, draw })
	}
	return map[string]*algo.Algorithm{
		`ROut at node \d+: the guard`: must(algo.New("mine", algo.C1.States(), table...)),
		`RIn at node \d+: the guard`: generalC1(func(g *algo.General[int]) {
			g.Rules[0].When = func(i bit) bool { return !isIn(i) && !i.Some(isIn) && coin() == 0 }
		}),
		`ROut at node \d+: the next state`: generalC1(func(g *algo.General[int]) {
			g.Rules[1].Then = func(bit) int { return coin() }
		}),
		`RIn at node \d+: the next state`: drawing(func(bit, *algo.Dice) int { return 1 - coin() }),
		`RIn .* only by its dice`: drawing(func(_ bit, dice *algo.Dice) int {
			if dice.Chance(0.5 + 0.1*float64(coin())) {
				return 1
			}
			return 0
		}),
		`the goal gave`: generalC1(func(g *algo.General[int]) {
			g.Goal = algo.NewGoal("luck", func(*graph.Graph, []int) bool { return coin() == 0 })
		}),
		`InSet`: generalC1(func(g *algo.General[int]) { g.InSet = func(x int) bool { return x-coin() == 1 } }),
		`Values`: generalC1(func(g *algo.General[int]) {
			g.Values = algo.RangeOf("a few", func(algo.Site) (int, int) { return 0, 1 + coin() })
		}),
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestExactMethodsDiagnoseImpureFunctions(t *testing.T) {
	for name, method := range map[string]func(context.Context, *graph.Graph, *algo.Algorithm) error{
		"check.Graph": func(ctx context.Context, g *graph.Graph, a *algo.Algorithm) error {
			return errorOf(check.Graph(ctx, g, a, sim.Central))
		},
		"check.Order": func(ctx context.Context, g *graph.Graph, a *algo.Algorithm) error {
			return errorOf(check.Order(ctx, min(g.Order(), 4), a, sim.Central))
		},
		"check.Search": func(ctx context.Context, g *graph.Graph, a *algo.Algorithm) error {
			return errorOf(check.Search(ctx, g, a, sim.Central, 100_000, 1))
		},
		"expect.Graph": func(ctx context.Context, g *graph.Graph, a *algo.Algorithm) error {
			return errorOf(expect.Graph(ctx, g, a, sim.Distributed))
		},
		"expect.Order": func(ctx context.Context, g *graph.Graph, a *algo.Algorithm) error {
			return errorOf(expect.Order(ctx, min(g.Order(), 4), a, sim.Central))
		},
	} {
		for _, n := range []int{2, 3, 8} {
			for _, oneIn := range []int{2, 10} {
				for want, a := range tossing(newCoin(oneIn)) {
					err := method(t.Context(), must(family.Path.Generate(n, 0)), a)
					if err == nil || !regexp.MustCompile("mine: .*"+want).MatchString(err.Error()) {
						t.Errorf("%s, n=%d, one toss in %d: got error %v, want %s", name, n, oneIn, err, want)
					}
				}
			}
		}
	}
}

// The coin is tossed only late in the list of configurations, when a sample is repeated.
func TestALateCoinIsDiagnosed(t *testing.T) {
	const n = 13
	coin := newCoin(2)
	a := generalC1(func(g *algo.General[int]) {
		g.Rules[1].When = func(i bit) bool { return isIn(i) && i.Some(isIn) && (i.ID() < n-1 || coin() == 0) }
	})
	_, err := check.Graph(t.Context(), must(family.Path.Generate(n, 0)), a, sim.Central)
	if err == nil || !regexp.MustCompile("ROut at node 12: the guard").MatchString(err.Error()) {
		t.Errorf("got error %v", err)
	}
}

func withGoal(rules []algo.Rule, goal algo.Goal) *algo.Algorithm {
	return must(algo.Table{Name: "mine", States: algo.C1.States(), Rules: rules, Goal: goal}.New())
}

func TestAGoalReadsIDs(t *testing.T) {
	highestIsIn := algo.NewGoalWithIDs("the highest id is in", func(_ *graph.Graph, ids []int, x []algo.State) bool {
		defer clear(ids) // which must not reach the run
		return x[slices.Index(ids, slices.Max(ids))] == algo.In
	})
	a, g := withGoal(algo.Goddard.Rules(), highestIsIn), must(family.Cycle.Generate(5, 0))
	for seed := range uint64(20) {
		for _, fault := range []sim.Fault{{}, must(sim.ParseFault("remove-nodes")), must(sim.ParseFault("add-nodes"))} {
			if r := must(sim.Run(t.Context(), g, a, sim.Options{IDs: sim.Shuffled, Fault: fault, Seed: seed})); r.Outcome != sim.Stable {
				t.Errorf("seed %d, fault %s: got %s", seed, fault, r)
			}
		}
	}
	if r := must(check.AllIDs(t.Context(), g, a, sim.Distributed)); r.Outcome != sim.Stable {
		t.Errorf("got %s", r)
	}
	if r := must(expect.Order(t.Context(), 4, a, sim.Central)); r.Stable != 1 {
		t.Errorf("got %s", r)
	}
}

// The rules read no ids, and the goal fails for one labelled graph: the path 2, 0, 3, 1.
func TestEveryIDOrderIsShownToAGoal(t *testing.T) {
	avoids := func(g *graph.Graph, ids []int) bool {
		joins := func(a, b int) bool { return g.HasEdge(slices.Index(ids, a), slices.Index(ids, b)) }
		return g.Size() != 3 || !joins(2, 0) || !joins(0, 3) || !joins(3, 1)
	}
	path := must(family.Path.Generate(4, 0))
	for _, a := range []*algo.Algorithm{
		withGoal(algo.C1.Rules(), algo.NewGoalWithIDs("avoids", func(g *graph.Graph, ids []int, _ []algo.State) bool { return avoids(g, ids) })),
		generalC1(func(g *algo.General[int]) {
			g.Anonymous = true
			g.Goal = algo.NewGoalWithIDs("avoids", func(g *graph.Graph, ids, _ []int) bool { return avoids(g, ids) })
		}),
	} {
		if r := must(check.Graph(t.Context(), path, a, sim.Central)); r.Outcome != sim.Stable {
			t.Errorf("as numbered: got %s", r)
		}
		search := check.Survey{Algorithms: []*algo.Algorithm{a}, AllIDs: true, Search: 100_000}
		for i, r := range []*check.Result{
			must(check.AllIDs(t.Context(), path, a, sim.Central)),
			must(check.Order(t.Context(), 4, a, sim.Central)),
			must(search.Worst(t.Context(), check.Graphs(path)))[0],
		} {
			if r.Outcome != sim.Illegitimate || avoids(r.Witness.Graph, r.Witness.IDs) {
				t.Errorf("method %d: got %s with ids %v", i, r, r.Witness.IDs)
			}
		}
		if r := must(expect.Order(t.Context(), 4, a, sim.Central)); r.Stable != 0 {
			t.Errorf("got %s", r)
		}
	}
}
