package sim_test

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/sim"
)

// drawAnyKind draws a run of a table, of Go guards, or of an algorithm that draws,
// has variables or looks two edges away. Its graph is sparse half the time, as
// only then is most of it out of a move's reach.
func drawAnyKind(t *rapid.T) (*graph.Graph, *algo.Algorithm, sim.Options) {
	g, o := drawCase(t)
	if rapid.Bool().Draw(t, "sparse") {
		g, o = must(family.Tree.Generate(rapid.IntRange(1, 60).Draw(t, "n"), o.Seed)), sim.Options{Seed: o.Seed}
	}
	o.Start, o.Record, o.MaxMoves = sim.Uniform, true, 500
	others := []*algo.Algorithm{withGoGuard(algo.C4b), testalgo.C1, testalgo.Pointing, testalgo.Packing}
	return g, rapid.SampledFrom(slices.Concat(algo.All(), algo.Rivals(), others, others)).Draw(t, "algorithm"), o
}

// reader is what a View and a Candidate have in common.
type reader interface {
	InSet(int) bool
	Next(int) (sim.Move, bool)
}

var priorities = map[string]func(r reader, g *graph.Graph, v int, gain func() int) int{
	"degree": func(_ reader, g *graph.Graph, v int, _ func() int) int { return -g.Degree(v) },
	"gain":   func(_ reader, _ *graph.Graph, _ int, gain func() int) int { return gain() },
	"members beside it": func(r reader, g *graph.Graph, v int, _ func() int) (count int) {
		for _, u := range g.Neighbors(v) {
			if r.InSet(int(u)) {
				count++
			}
		}
		return count
	},
	"members' rivals": func(r reader, g *graph.Graph, v int, _ func() int) (count int) {
		for _, u := range g.Neighbors(v) {
			if r.InSet(v) {
				if _, eligible := r.Next(int(u)); eligible {
					count++
				}
			}
		}
		return count
	},
}

func TestPrioritiesChooseAsAPassOverAllNodesWould(t *testing.T) {
	for _, name := range slices.Sorted(maps.Keys(priorities)) {
		priority := priorities[name]
		pass := sim.NewDeterministicScheduler(name, func(w *sim.View) []int {
			of := func(v int) int { return priority(w, w.Graph, v, func() int { return w.Gain(v) }) }
			return []int{slices.MaxFunc(w.Eligible, func(u, v int) int { return cmp.Or(of(u)-of(v), u-v) })}
		})
		ranked := sim.NewPriorityScheduler(name, func(c *sim.Candidate) int { return priority(c, c.Graph, c.Node, c.Gain) })
		rapid.Check(t, func(t *rapid.T) {
			g, a, o := drawAnyKind(t)
			o.Scheduler = pass
			want := run(g, a, o)
			o.Scheduler = ranked
			got := run(g, a, o)
			if !reflect.DeepEqual(got.Trace.Steps, want.Trace.Steps) || got.Rounds != want.Rounds || got.Outcome != want.Outcome {
				t.Fatalf("%s: got %v by %v, want %v by %v", name, got, got.Trace.Steps, want, want.Trace.Steps)
			}
		})
	}
}

func TestChangedNodesAreEnoughToKnowTheEligible(t *testing.T) {
	half := func(w *sim.View, eligible []int) []int { return eligible[w.Rand.IntN(len(eligible)):] }
	listed := sim.NewScheduler("half", func(w *sim.View) []int { return half(w, w.Eligible) })
	kept := sim.NewIncrementalScheduler("half", func() func(*sim.View) []int {
		eligible := map[int]bool{}
		return func(w *sim.View) []int {
			for _, v := range w.Changed() {
				delete(eligible, v)
				if _, can := w.Next(v); can {
					eligible[v] = true
				}
			}
			return half(w, slices.Sorted(maps.Keys(eligible)))
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		g, a, o := drawAnyKind(t)
		o.Scheduler = listed
		want := run(g, a, o)
		o.Scheduler = kept
		if got := run(g, a, o); !reflect.DeepEqual(got.Trace.Steps, want.Trace.Steps) || got.Rounds != want.Rounds {
			t.Fatalf("got %v by %v, want %v by %v", got, got.Trace.Steps, want, want.Trace.Steps)
		}
	})
}

func TestAStepCostsOnlyWhatChanged(t *testing.T) {
	const n = 2000
	g, asked := must(family.Path.Generate(n, 0)), 0
	for _, s := range []sim.Scheduler{
		sim.NewPriorityScheduler("greedy", func(c *sim.Candidate) int { asked++; return c.Gain() }),
		sim.NewIncrementalScheduler("even", func() func(*sim.View) []int {
			return func(w *sim.View) []int {
				changed := w.Changed()
				asked += len(changed) + len(w.Eligible)
				if !slices.IsSorted(changed) {
					t.Errorf("the changed nodes are %v", changed)
				}
				return []int{2 * w.Step}
			}
		}),
	} {
		asked = 0
		if r := run(g, algo.C1, sim.Options{Scheduler: s, Start: sim.AllOut}); asked < n || asked > n+5*r.Moves {
			t.Errorf("%v: %d nodes were looked at for %d moves", s, asked, r.Moves)
		}
	}
}

// The nodes move in the order in which something near them changed.
func ExampleNewIncrementalScheduler() {
	inTurn := sim.NewIncrementalScheduler("in turn", func() func(*sim.View) []int {
		var queue []int
		return func(w *sim.View) []int {
			queue = append(queue, w.Changed()...)
			for {
				v := queue[0]
				queue = queue[1:]
				if _, eligible := w.Next(v); eligible {
					return []int{v}
				}
			}
		}
	})
	path, _ := family.Path.Generate(5, 0)
	result, _ := sim.Run(context.Background(), path, algo.C1, sim.Options{Scheduler: inTurn, Start: sim.AllOut, Record: true})
	fmt.Println(result.Trace.Schedule())
	// Output: [[0] [2] [4]]
}
