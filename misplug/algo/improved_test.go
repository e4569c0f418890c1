package algo_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"mislab/data/graphfile"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/expect"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/space"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

// The file comes from a separate, plain model of the rules.
func TestImprovedAlgorithmsMeetAnIndependentModel(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/counting.tsv")))), "\n")
	heads := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		var g *graph.Graph
		for read, err := range graphfile.Read(strings.NewReader(cells[0]+"\n"), "graph.g6") {
			g = must(read, err)
		}
		a, s := must(algo.Parse(cells[1])), must(sim.ParseScheduler(cells[2]))
		worst := func(m check.Measure) *check.Result {
			survey := check.Survey{Algorithms: []*algo.Algorithm{a}, Schedulers: []sim.Scheduler{s}, Measure: m}
			return must(survey.Worst(t.Context(), check.Graphs(g)))[0]
		}
		sizes, mean := worst(check.Size).Sizes, must(expect.Graph(t.Context(), g, a, s))
		for i, got := range []float64{
			float64(worst(check.Moves).Moves), float64(worst(check.Steps).Steps), float64(worst(check.Rounds).Rounds),
			float64(sizes.Min), float64(sizes.Max), mean.Moves, mean.Steps, mean.Size, mean.MaxMoves.Value, mean.MaxSteps.Value,
		} {
			if want := must(strconv.ParseFloat(cells[3+i], 64)); !(math.Abs(got-want) <= 1e-9*want) {
				t.Errorf("%v: %s is %v, want %v", cells[:3], heads[3+i], got, want)
			}
		}
	}
}

func TestWorstMovesOfImprovedAlgorithms(t *testing.T) {
	for _, c := range []struct {
		a    *algo.Algorithm
		s    sim.Scheduler
		from []int // n = 2
	}{
		{algo.Swap, sim.Central, []int{1, 4, 6, 9, 13, 17}},
		{algo.Absorb, sim.Central, []int{1, 5, 7, 9, 12, 18}},
		{algo.SwapID, sim.Distributed, []int{3, 5, 8, 14, 19}},
		{algo.AbsorbID, sim.Distributed, []int{3, 5, 8, 12, 17}},
	} {
		for i, want := range c.from {
			if r := must(check.Order(t.Context(), i+2, c.a, c.s)); r.Outcome != sim.Stable || r.Moves != want {
				t.Errorf("got %s, want %d moves", r, want)
			}
		}
	}
}

// potential is Φ of finding 9: the sum of Δ+1−deg(v) over the members v that have no
// member of at most their degree beside them.
func potential(g *graph.Graph, in []bool) (sum int) {
	for v := range in {
		threatens := func(u int32) bool { return in[u] && g.Degree(int(u)) <= g.Degree(v) }
		if in[v] && !slices.ContainsFunc(g.Neighbors(v), threatens) {
			sum += g.MaxDegree() + 1 - g.Degree(v)
		}
	}
	return sum
}

// breaksPotential reports whether, in some configuration of g, a node can enter without
// raising the potential, or leave and lower it.
func breaksPotential(a *algo.Algorithm, g *graph.Graph) bool {
	table, n := rules.Of(a), g.Order()
	config, in := &rules.Config{Graph: g, IDs: space.Numbered(n), States: make([]uint8, n)}, make([]bool, n)
	for set := range 1 << n {
		for v := range n {
			config.States[v] = uint8(set >> v & 1)
			in[v] = table.InSet(config.States[v])
		}
		before := potential(g, in)
		for v, leaves := range in {
			if table.Lookup(config.States[v], table.Answers(config, v)) == rules.None {
				continue
			}
			in[v] = !leaves
			if after := potential(g, in); after < before || after == before && !leaves {
				return true
			}
			in[v] = leaves
		}
	}
	return false
}

func TestSwapsPotentialOnEveryMoveOfSmallGraphs(t *testing.T) {
	breaksForC4b := false
	for n := 1; n <= 7; n++ {
		for g, err := range check.Connected(n) {
			if breaksPotential(algo.Swap, must(g, err)) {
				t.Errorf("it breaks on %s", testgraph.Describe(g))
			}
			breaksForC4b = breaksForC4b || breaksPotential(algo.C4b, g)
		}
	}
	if !breaksForC4b {
		t.Error("the test cannot tell C4b from Swap")
	}
}

func TestSwapOnTheLadder(t *testing.T) {
	r := must(sim.Run(t.Context(), must(family.Ladder.Generate(100, 0)), algo.Swap, sim.Options{Scheduler: check.LadderAdversary, Start: sim.AllOut}))
	if r.Outcome != sim.Stable || r.Moves != 62 {
		t.Errorf("got %s, want 62 moves", r)
	}
}
