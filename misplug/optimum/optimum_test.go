package optimum

import (
	"context"
	"errors"
	"flag"
	"math/bits"
	"reflect"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"mislab/internal/testcontext"
	"mislab/internal/testenv"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testgraph"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.checks", "600"); err != nil {
		panic(err)
	}
	testgraph.SeededMain(m)
}

var goals = map[goal]string{largest: "β₀", smallest: "i"}

// enumerate lists every maximal independent set of a graph of up to 64 nodes,
// and returns the extreme sizes.
func enumerate(g *graph.Graph) map[goal]int {
	closed := make([]uint64, g.Order())
	for v := range closed {
		closed[v] = 1 << v
		for _, u := range g.Neighbors(v) {
			closed[v] |= 1 << u
		}
	}
	most, least := 0, g.Order()
	var extend func(size int, undominated, allowed uint64)
	extend = func(size int, undominated, allowed uint64) {
		if undominated == 0 {
			most, least = max(most, size), min(least, size)
			return
		}
		for options := closed[bits.TrailingZeros64(undominated)] & allowed; options != 0; options &= options - 1 {
			v := bits.TrailingZeros64(options)
			extend(size+1, undominated&^closed[v], allowed&^closed[v])
			allowed &^= 1 << v
		}
	}
	all := uint64(1)<<g.Order() - 1
	extend(0, all, all)
	return map[goal]int{largest: most, smallest: least}
}

func drawGraph(t *rapid.T) *graph.Graph {
	random := seeded(rapid.Uint64().Draw(t, "seed"))
	shape := shapes[rapid.IntRange(0, len(shapes)-1).Draw(t, "shape")]
	return shape(random, 40-rapid.IntRange(0, 40).Draw(t, "missing nodes"), random.IntN(12))
}

// solveChecked fails unless the result's set is maximal and attains its bound.
func solveChecked(t rapid.TB, g *graph.Graph, budget Budget, goal goal) Result {
	t.Helper()
	r, err := solve(context.Background(), g, budget, goal)
	if err == nil {
		err = g.CheckMaximalIndependent(r.Set)
	}
	if err != nil {
		t.Fatalf("%s: %v", goals[goal], err)
	}
	if r.Lower > r.Upper || goal == largest && len(r.Set) != r.Lower || goal == smallest && len(r.Set) != r.Upper {
		t.Fatalf("%s is %v with a set of %d", goals[goal], r, len(r.Set))
	}
	return r
}

func TestAgreesWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		small := Budget(1 + seeded(rapid.Uint64().Draw(t, "budget")).IntN(1<<rapid.IntRange(10, 18).Draw(t, "bits")))
		for goal, want := range enumerate(g) {
			if r := solveChecked(t, g, 0, goal); r.Lower != want || r.Upper != want {
				t.Fatalf("%s is %v, want %d", goals[goal], r, want)
			}
			if r := solveChecked(t, g, small, goal); r.Lower > want || r.Upper < want {
				t.Fatalf("with budget %d, %s is %v, which excludes %d", small, goals[goal], r, want)
			}
		}
	})
}

func TestForestsNeedNoBudget(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := seeded(rapid.Uint64().Draw(t, "seed"))
		g := union(treeWithChords(random, random.IntN(24), 0), treeWithChords(random, random.IntN(12), 0))
		for goal, want := range enumerate(g) {
			if r := solveChecked(t, g, 1, goal); r.Lower != want || r.Upper != want {
				t.Fatalf("%s of %s is %v, want %d", goals[goal], testgraph.Describe(g), r, want)
			}
		}
	})
}

func TestUnfinishedMatchingGivesBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := bipartiteGraph(seeded(rapid.Uint64().Draw(t, "seed")), 30, rapid.IntRange(1, 6).Draw(t, "degree"))
		s := newSolver(t.Context(), g, 1, largest)
		for _, v := range allNodes(g) {
			s.side[v] = int8(2*count(v%3 == 0) - 1)
		}
		upper, set := -s.solveBipartite(allNodes(g), 0), members[int](s.in)
		if err, want := g.CheckMaximalIndependent(set), enumerate(g)[largest]; err != nil || upper < want {
			t.Fatalf("got bound %d for %d, and set %v: %v", upper, want, set, err)
		}
	})
}

func TestKnownValues(t *testing.T) {
	for _, c := range []struct {
		name   string
		g      *graph.Graph
		goal   goal
		budget Budget
		want   int
	}{
		{"no nodes", new(graph.Graph), smallest, 1, 0},
		{"long path", path(1_000_000), largest, 1, 500_000},
		{"long path", path(1_000_000), smallest, 1, 333_334},
		{"large grid", grid(301), largest, 1, (301*301 + 1) / 2},
		{"small grid", grid(8), smallest, 0, 16},
	} {
		if r := solveChecked(t, c.g, c.budget, c.goal); r.Lower != c.want || r.Upper != c.want {
			t.Errorf("%s: %s is %v, want %d", c.name, goals[c.goal], r, c.want)
		}
	}
}

// hardMixture has a component for each method, and is beyond a small budget.
func hardMixture() *graph.Graph {
	random := seeded(1)
	return union(path(1100), bipartiteGraph(random, 1100, 4), randomGraph(random, 1100, 7), randomGraph(random, 90, 20))
}

// Studies store bounds, so a change to these values changes their files.
func TestBoundsAreTheSameEverywhere(t *testing.T) {
	g := hardMixture()
	for goal, want := range map[goal]string{largest: "between 1720 and 1810", smallest: "between 837 and 890"} {
		var results [3]Result
		var searches sync.WaitGroup
		for i := range results {
			searches.Go(func() { results[i], _ = solve(t.Context(), g, 1e7, goal) })
		}
		searches.Wait()
		for _, r := range results {
			if r.String() != want || r.Proven() || !reflect.DeepEqual(r, results[0]) {
				t.Errorf("%s is %v, want %s and one set each time", goals[goal], r, want)
			}
		}
	}
}

func TestWorkStaysWithinBudget(t *testing.T) {
	for _, g := range []*graph.Graph{hardMixture(), randomGraph(seeded(1), 400, 200), diskGraph(seeded(1), 3000, 30)} {
		for goal, name := range goals {
			for budget := Budget(1); budget <= 1e7; budget *= 10 {
				s := newSolver(t.Context(), g, budget, goal)
				s.solveComponents()
				if over := s.spent - int64(budget); over > int64(40*(g.Order()+g.Size())) {
					t.Errorf("%s of %d nodes overran a budget of %d by %d", name, g.Order(), budget, over)
				}
			}
		}
	}
}

func TestCancelAtAnyMoment(t *testing.T) {
	testenv.Slow(t)
	g := hardMixture()
	for goal, name := range goals {
		for polls := 0; polls < 150; polls += 1 + polls/50 {
			// Only cancellation can end so large a budget.
			r, err := solve(testcontext.After(polls), g, 1<<62, goal)
			if !errors.Is(err, context.Canceled) || r.Set != nil {
				t.Fatalf("%s after %d polls is %v with error %v", name, polls, r, err)
			}
		}
	}
}

func TestBadArguments(t *testing.T) {
	if _, err := Beta0(t.Context(), nil, 0); err == nil || !strings.Contains(err.Error(), "nil") {
		t.Errorf("nil graph: got %v", err)
	}
	if _, err := I(t.Context(), path(3), -5); err == nil || !strings.Contains(err.Error(), "-5") {
		t.Errorf("negative budget: got %v", err)
	}
}
