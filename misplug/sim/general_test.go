package sim_test

import (
	"context"
	"errors"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

type number = algo.View[int]

// counter counts up to 3, which is in the set, unless it is changed.
func counter(change func(*algo.General[int])) *algo.Algorithm {
	g := algo.General[int]{
		Name: "counter", Values: algo.Range(0, 3), InSet: func(x int) bool { return x == 3 }, Goal: algo.Dominating,
		Rules: []algo.Action[int]{{
			Name: "Up", When: func(i number) bool { return i.State() < 3 }, Then: func(i number) int { return i.State() + 1 },
		}},
	}
	change(&g)
	return must(g.New())
}

func wantParts(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want %q in it", err, part)
		}
	}
}

func TestMistakesInGoNameTheirPlace(t *testing.T) {
	type general = algo.General[int]
	calls := 0
	for want, change := range map[string]func(*general){
		"rule Up at node 2: panicked: oops": func(g *general) {
			g.Rules[0].When = func(i number) bool {
				if i.ID() == 2 {
					panic("oops")
				}
				return false
			}
		},
		"rule Up at node 3: the state 4 is outside the domain, which has 0…3": func(g *general) {
			g.Rules[0].Then = func(i number) int { return 3 + i.ID()/3 }
		},
		"rule Up at node 0: panicked: it reads further": func(g *general) {
			g.Rules[0].When = func(i number) bool {
				return i.Some(func(j number) bool { return j.Some(func(number) bool { return true }) })
			}
		},
		"Anonymous cannot read an id": func(g *general) {
			g.Anonymous, g.Rules[0].Then = true, func(i number) int { return i.ID() }
		},
		"the probability 1.5 is not": func(g *general) {
			g.Rules[0].Then, g.Rules[0].Draw = nil, func(_ number, d *algo.Dice) int { d.Chance(1.5); return 3 }
		},
		"InSet at node 0: panicked": func(g *general) { g.InSet = func(int) bool { panic("oops") } },
		"values at node 1: the range from 2 to 1 is empty": func(g *general) {
			g.Values = algo.RangeOf("odd", func(i algo.Site) (int, int) { return i.Degree(), 1 })
		},
		`goal "mine": panicked`: func(g *general) { g.Goal = algo.NewGoal("mine", func(*graph.Graph, []int) bool { panic("oops") }) },
		"two answers": func(g *general) {
			g.Rules[0].When = func(i number) bool { calls++; return i.State() < 1 || calls%7 == 0 && i.State() < 2 }
		},
		"start all-out: counter has no such value": func(g *general) { g.InSet = func(int) bool { return true } },
	} {
		for _, s := range schedulers {
			_, err := sim.Run(t.Context(), must(family.Path.Generate(4, 0)), counter(change), sim.Options{Scheduler: s, Start: sim.AllOut})
			wantParts(t, err, want)
		}
	}
}

// The scheduler would go wrong too if it were shown a next state, and hide the cause.
func TestAFailingRuleIsNotBlamedOnTheSchedulerThatLooksAhead(t *testing.T) {
	a := counter(func(g *algo.General[int]) { g.Rules[0].Then = func(number) int { panic("oops") } })
	toTheTop := sim.NewScheduler("to the top", func(w *sim.View) []int {
		return slices.DeleteFunc(w.Eligible, func(v int) bool {
			next, _ := w.Next(v)
			return next.To != "3"
		})
	})
	_, err := sim.Run(t.Context(), must(family.Path.Generate(2, 0)), a, sim.Options{Scheduler: toTheTop, Start: sim.AllOut})
	if want := "algo: counter: rule Up at node 0: panicked: oops"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestUnboundedValues(t *testing.T) {
	a := counter(func(g *algo.General[int]) {
		g.Values, g.InSet = algo.Unbounded(algo.Range(0, 3)), func(x int) bool { return x > 1e12 }
		g.Rules[0].When = func(i number) bool { return i.State() <= 1e12 }
		g.Rules[0].Then = func(i number) int { return 1000*i.State() + 7 }
	})
	g := must(family.Path.Generate(2, 0))
	r := run(g, a, sim.Options{Start: sim.GivenStart([]algo.State{"0", "5000"}), Record: true})
	if want := []int{7007007007007, 5000007007007}; !slices.Equal(sim.Values[int](r), want) || counts(must(r.Trace.Replay())) != counts(r) {
		t.Errorf("got %v, want %v and the same in a replay", sim.Values[int](r), want)
	}
	r = run(g, a, sim.Options{Fault: sim.Corrupt(1)})
	if r.Outcome != sim.Stable || r.Moved != 1 {
		t.Errorf("after a fault: %v, with %d nodes moved", r, r.Moved)
	}
}

func TestStartsCoverTheDomainEvenly(t *testing.T) {
	g := must(family.Star.Generate(6, 0)) // the hub has 12 values and a leaf 4
	for v, state := range map[int]algo.State{0: "true/→4", 1: "false/nil"} {
		startsIn := func(r *sim.Result) int { return map[bool]int{true: 1}[r.Start()[v] == state] }
		wantMean(t, g, testalgo.Pointing, sim.Options{}, startsIn, 0.5/float64(1+g.Degree(v)))
	}
}

// Pointers follow their nodes when those are numbered anew, and dangling ones are cleared.
func TestPointersSurviveFaults(t *testing.T) {
	cut := sim.NewFault("cut", func(d *sim.Damage) error {
		d.RemoveNode(d.Set()[0])
		d.AddLink(d.AddNode("false/→4"), 4)
		return nil
	})
	start := sim.GivenStart([]algo.State{"false/→1", "true/nil", "false/→1", "false/→4", "true/nil"})
	r := run(must(family.Path.Generate(5, 0)), testalgo.Pointing, sim.Options{Start: start, Fault: cut})
	if want := []algo.State{"false/nil", "false/nil", "false/→4", "true/nil", "false/→4"}; !slices.Equal(r.Start(), want) || r.Moved != 2 {
		t.Errorf("%d nodes moved from %v, want 2 from %v", r.Moved, r.Start(), want)
	}

	g := must(family.UnitDisk.With("r", 0.2).With("weights", 9).Generate(80, 1))
	for _, fault := range []sim.Fault{sim.Corrupt(9), sim.AddNodes(9), sim.RemoveNodes(9), sim.AddLinks(30), sim.RemoveLinks(30)} {
		for a, oracle := range oracles {
			o := sim.Options{Fault: fault, IDs: sim.Shuffled, Record: true}
			r := run(g, a, o)
			if err := oracle.check(r, o); err != nil || r.Outcome != sim.Stable || r.Graph.Weights() == nil {
				t.Errorf("%s: %v, with weights %v: %v", fault, r, r.Graph.Weights(), err)
			}
		}
	}
}

// The goals are set beside their definitions, by a table that never moves.
func TestBuiltinGoals(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := testgraph.Random(1, 7).Draw(t, "graph")
		around := make([]uint, g.Order())
		for u, v := range g.Edges() {
			around[u] |= 1 << v
			around[v] |= 1 << u
		}
		covered := func(set uint) (nodes uint) {
			for v := range around {
				nodes |= around[v] * (set >> v & 1)
			}
			return nodes
		}
		all := uint(1)<<g.Order() - 1
		for set := range all + 1 {
			dominating, swappable := set|covered(set) == all, false
			for other := range all + 1 {
				swappable = swappable || other&covered(other) == 0 && bits.OnesCount(set&^other) == 1 && bits.OnesCount(other&^set) == 2
			}
			maximal := dominating && set&covered(set) == 0
			start := make([]algo.State, g.Order())
			for v := range start {
				start[v] = []algo.State{"no", "yes"}[set>>v&1]
			}
			for k, want := range []bool{maximal, maximal && !swappable, dominating} {
				if r := run(g, still[k], sim.Options{Start: sim.GivenStart(start)}); (r.Outcome == sim.Stable) != want {
					t.Fatalf("%s with set %b on %s: %s", still[k].Goal(), set, testgraph.Describe(g), r.Outcome)
				}
			}
		}
	})
}

var still = []*algo.Algorithm{stillWith(algo.MaximalIndependent), stillWith(algo.OneMaximal), stillWith(algo.Dominating)}

func stillWith(goal algo.Goal) *algo.Algorithm {
	return must(algo.Table{
		Name: "still", States: []algo.State{"yes", "no"}, Set: []algo.State{"yes"}, Goal: goal,
		Rules: []algo.Rule{{Name: "never", From: "no", When: algo.Or(), To: "yes"}},
	}.New())
}

func TestAGoalThatIsLostAgain(t *testing.T) {
	a := counter(func(g *algo.General[int]) {
		g.NeverSilent = true
		g.Rules[0] = algo.Action[int]{Name: "Round", Then: func(i number) int { return (i.State() + 1) % 4 }}
	})
	g := must(family.Path.Generate(1, 0))
	if r := run(g, a, sim.Options{Start: sim.AllOut}); r.Outcome != sim.Stable || r.Moves != 3 {
		t.Errorf("got %v, want an end at the goal", r)
	}
	for steps, want := range map[int]sim.Outcome{2: sim.Limit, 3: sim.Stable, 4: sim.Illegitimate} {
		if r := must(sim.Replay(g, a, sim.AllOut, sim.GenerationOrder, slices.Repeat([][]int{{0}}, steps))); r.Outcome != want {
			t.Errorf("after %d steps: %v, want %s", steps, r, want)
		}
	}
}

func TestMomentsOfOtherKinds(t *testing.T) {
	g := must(family.UnitDisk.With("r", 0.15).Generate(60, 1))
	for a, oracle := range oracles {
		ends := 0
		r := run(g, a, sim.Options{Scheduler: sim.DistributedWith(0.1), Observer: func(m *sim.Moment) {
			p, eligible := &interpreter{g: g}, 0
			for v := range g.Order() {
				p.x, p.id = append(p.x, m.State(v)), append(p.id, m.ID(v))
			}
			for v := range g.Order() {
				rule, _ := oracle.enabled(p, v)
				eligible += min(len(rule), 1)
			}
			set := must(g.Induced(p.holding(oracle.members)))
			if m.Eligible() != eligible || m.Size() != set.Order() || m.Conflicts() != set.Size() {
				t.Fatalf("%s: got %d, %d, %d, want %d, %d, %d", a.Name(), m.Eligible(), m.Size(), m.Conflicts(), eligible, set.Order(), set.Size())
			}
			if m.Ended() {
				ends += m.Rounds
			}
		}})
		if ends != r.Rounds {
			t.Errorf("%v: the moments that ended it had %d rounds", r, ends)
		}
	}
}

func TestOtherKindsDoNotAllocate(t *testing.T) {
	var s sim.Simulator
	s.Load(must(family.UnitDisk.Generate(300, 1)))
	for a := range oracles {
		for _, scheduler := range []sim.Scheduler{sim.Central, sim.LocallyCentral} {
			allocations := testing.AllocsPerRun(3, func() { must(s.Run(t.Context(), a, sim.Options{Scheduler: scheduler})) })
			if allocations > 0 {
				t.Errorf("%s under %s: %v allocations for a run", a.Name(), scheduler, allocations)
			}
		}
	}
}

func TestGeneralRunsStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	a := counter(func(g *algo.General[int]) {
		g.Rules[0].When = func(number) bool { calls++; cancel(); return true }
	})
	_, err := sim.Run(ctx, must(family.Path.Generate(10_000, 0)), a, sim.Options{})
	if !errors.Is(err, context.Canceled) || calls > 200 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}
