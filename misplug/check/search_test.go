package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/internal/testenv"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

func TestSearchIsALowerBound(t *testing.T) {
	for _, s := range schedulers {
		t.Run(s.String(), rapid.MakeCheck(func(t *rapid.T) {
			g, a := testgraph.Random(1, 6).Draw(t, "g"), anyAlgorithm().Draw(t, "a")
			budget := rapid.SampledFrom([]check.Budget{1, 100, 300, 30_000}).Draw(t, "budget")
			found, exact := must(check.Search(t.Context(), g, a, s, budget, 1)), must(check.Graph(t.Context(), g, a, s))
			checkWitness(t, found)
			switch {
			case found.Exact != (found.Outcome == sim.Livelock),
				found.Outcome == sim.Livelock && exact.Outcome != sim.Livelock,
				exact.Outcome == sim.Stable && (found.Outcome == sim.Illegitimate || found.Moves > exact.Moves):
				t.Fatalf("on %s the search gives %s, but the checker %s", testgraph.Describe(g), found, exact)
			}
		}))
	}
}

func TestSearchBeatsRandomAndGreedyRunsOnALargeGraph(t *testing.T) {
	g := must(family.UnitDisk.Generate(300, 1))
	for _, a := range []*algo.Algorithm{algo.C1, algo.C4b, algo.D3b} {
		found := must(check.Search(t.Context(), g, a, sim.Central, 5_000_000, 1))
		random, greedy := must(sim.Run(t.Context(), g, a, sim.Options{})).Moves, greedyMoves(t, g, a)
		if t.Log(found, random, greedy); random >= greedy || greedy >= found.Moves {
			t.Errorf("%s, with %d moves at random and %d greedily", found, random, greedy)
		}
	}
}

func TestSearchFindsALivelockOnALargeGraph(t *testing.T) {
	r := must(check.Search(t.Context(), must(family.UnitDisk.Generate(500, 1)), algo.D4b, sim.Distributed, 0, 1))
	if checkWitness(t, r); r.Outcome != sim.Livelock {
		t.Errorf("got %s, want a livelock", r)
	}
}

// greedyMoves is the longest greedy run from all out, all in and eight random starts.
func greedyMoves(t *testing.T, g *graph.Graph, a *algo.Algorithm) (most int) {
	for seed, start := range append([]sim.Start{sim.AllOut, sim.AllIn}, make([]sim.Start, 8)...) {
		o := sim.Options{Scheduler: check.Greedy, Start: start, Seed: uint64(seed)}
		most = max(most, must(sim.Run(t.Context(), g, a, o)).Moves)
	}
	return most
}

// TestHitRates holds the table in the manual to what is measured.
func TestHitRates(t *testing.T) {
	testenv.Slow(t)
	const order, budget = 5, 500_000
	manual := string(must(os.ReadFile(filepath.Join(testenv.Root(t), "docs", "worst-case.md"))))
	for _, a := range []*algo.Algorithm{algo.C1, algo.C3b, algo.C4b, algo.C5, algo.D1, algo.D3b, algo.D4bID, algo.D5} {
		s := check.StatedBound(a).Scheduler
		if a == algo.D4bID {
			s = sim.Distributed
		}
		var graphs, greedy, short, long float64
		for g, err := range check.Connected(order) {
			exact := must(check.Graph(t.Context(), must(g, err), a, s)).Moves
			graphs++
			greedy += percentIf(greedyMoves(t, g, a) == must(check.Graph(t.Context(), g, a, sim.Central)).Moves)
			short += percentIf(must(check.Search(t.Context(), g, a, s, budget/10, 1)).Moves == exact)
			long += percentIf(must(check.Search(t.Context(), g, a, s, budget, 1)).Moves == exact)
		}
		row := fmt.Sprintf("| %s | %s | %.0f%% | %.0f%% | %.0f%% |", a.Name(), s, greedy/graphs, short/graphs, long/graphs)
		if !strings.Contains(manual, row) {
			t.Errorf("the manual lacks the row %s", row)
		}
	}
}

func percentIf(condition bool) float64 {
	if condition {
		return 100
	}
	return 0
}
