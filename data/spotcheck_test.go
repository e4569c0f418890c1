package data

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"mislab/internal/testenv"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// ownTree is a user's family: a path, or a star.
func ownTree(isStar bool) family.Family {
	return family.New("mine", func(b *graph.Builder, n int, _ family.Params, _ *rand.Rand) error {
		for v := 1; v < n; v++ {
			if isStar {
				b.AddEdge(v, 0)
			} else {
				b.AddEdge(v, v-1)
			}
		}
		return nil
	})
}

// ownGeneral is C1, in which any value above 0 is in the set.
func ownGeneral() algo.General[int] {
	isIn := func(j algo.View[int]) bool { return j.State() > 0 }
	return algo.General[int]{
		Name: "mine", Values: algo.Range(0, 2), InSet: func(x int) bool { return x > 0 },
		Rules: []algo.Action[int]{
			{Name: "RIn", When: func(i algo.View[int]) bool { return !isIn(i) && !i.Some(isIn) }, Then: func(algo.View[int]) int { return 1 }},
			{Name: "ROut", When: func(i algo.View[int]) bool { return isIn(i) && i.Some(isIn) }, Then: func(algo.View[int]) int { return 0 }},
		},
	}
}

func oneIf(holds bool) int { return map[bool]int{true: 1}[holds] }

// ownParts are ways to put a user's function in a study. Each behaves otherwise
// once it is changed, and most only on the graph of 13 nodes.
var ownParts = map[string]func(s *misplug.Study, changed bool){
	"family": func(s *misplug.Study, changed bool) { s.Families = append(s.Families, ownTree(changed)) },
	"guard": func(s *misplug.Study, changed bool) {
		rules := algo.C1.Rules()
		rules[0].When = algo.And(rules[0].When, algo.Func("ok", func(i algo.Node) bool { return !changed || i.Degree() != 12 }))
		s.Algorithms, s.Start = []*algo.Algorithm{misplug.Must(algo.New("mine", algo.C1.States(), rules...))}, sim.AllOut
		s.Graphs[8] = misplug.Must(family.Complete.Generate(13, 0))
	},
	"general rule": func(s *misplug.Study, changed bool) {
		g := ownGeneral()
		g.Rules[0].Then = func(i algo.View[int]) int { return 1 - oneIf(changed && i.Order() == 13) }
		s.MaxMoves = 1000
		s.Algorithms = []*algo.Algorithm{misplug.Must(g.New())}
	},
	"draw": func(s *misplug.Study, changed bool) {
		g := ownGeneral()
		g.Rules[0].Then = nil
		g.Rules[0].Draw = func(i algo.View[int], dice *algo.Dice) int {
			return oneIf(dice.Chance(0.9 - 0.89*float64(oneIf(changed && i.Order() == 13))))
		}
		s.Algorithms = []*algo.Algorithm{misplug.Must(g.New())}
	},
	"domain": func(s *misplug.Study, changed bool) {
		g := ownGeneral()
		g.Values = algo.RangeOf("few", func(i algo.Site) (int, int) { return 0, 2 + 9*oneIf(changed && i.Order() == 13) })
		s.Algorithms = []*algo.Algorithm{misplug.Must(g.New())}
	},
	"members": func(s *misplug.Study, changed bool) {
		g := ownGeneral()
		g.Values = algo.Range(0, 1000) // too many for the manifest to list the members
		g.InSet = func(x int) bool { return x > oneIf(changed) }
		s.Algorithms = []*algo.Algorithm{misplug.Must(g.New())}
	},
	"goal": func(s *misplug.Study, changed bool) {
		goal := algo.NewGoal("mine", func(g *graph.Graph, _ []algo.State) bool { return !changed || g.Order() != 13 })
		s.Algorithms = []*algo.Algorithm{misplug.Must(algo.Table{Name: "mine", States: algo.C1.States(), Rules: algo.C1.Rules(), Goal: goal}.New())}
	},
	"weights": func(s *misplug.Study, changed bool) {
		s.Measures = []misplug.Measurer{misplug.Weight}
		s.Families = append(s.Families, family.New("mine", func(b *graph.Builder, _ int, _ family.Params, _ *rand.Rand) error {
			b.SetWeight(0, float64(oneIf(changed)))
			return nil
		}))
	},
	"order of states": func(s *misplug.Study, changed bool) {
		states := algo.C1.States()
		if changed {
			slices.Reverse(states)
		}
		s.Algorithms = []*algo.Algorithm{misplug.Must(algo.New("C1", states, algo.C1.Rules()...))}
	},
	"scheduler": func(s *misplug.Study, changed bool) {
		s.Schedulers = []sim.Scheduler{sim.NewDeterministicScheduler("greedy", func(w *sim.View) []int {
			if changed && w.Graph.Order() == 13 {
				return w.Eligible
			}
			return w.Eligible[:1]
		})}
	},
	"measure": func(s *misplug.Study, changed bool) {
		s.Measures = []misplug.Measurer{misplug.NewMeasure(misplug.Clustering, func(g *graph.Graph, _ []algo.State, _ *sim.Result) float64 {
			return map[bool]float64{true: 1}[changed && g.Order() == 13]
		})}
	},
	"quantity": func(s *misplug.Study, changed bool) {
		s.Curves = []misplug.Quantity{misplug.NewQuantity("size", func(m *sim.Moment) float64 {
			return map[bool]float64{true: 1}[changed && m.Graph.Order() == 13]
		})}
	},
	"start": func(s *misplug.Study, changed bool) {
		s.Start = sim.NewStart("mine", func(g *graph.Graph, _ []algo.State, _ *rand.Rand) []algo.State {
			if changed && g.Order() == 13 {
				return slices.Repeat([]algo.State{algo.In}, 13)
			}
			return slices.Repeat([]algo.State{algo.Out}, g.Order())
		})
	},
	"fault": func(s *misplug.Study, changed bool) {
		s.Faults = []sim.Fault{sim.NewFault("mine", func(d *sim.Damage) error {
			if changed && d.Graph.Order() == 13 {
				d.RemoveNode(0)
			}
			return nil
		})}
	},
}

func studyWith(part string, changed bool) misplug.Study {
	s := misplug.Study{Families: []family.Family{family.Tree}, Orders: []int{10}, Trials: 20, Algorithms: []*algo.Algorithm{algo.C1}, Quiet: true}
	for n := 5; n < 19; n++ {
		s.Graphs = append(s.Graphs, misplug.Must(family.Cycle.Generate(n, 0)).Named(fmt.Sprint("cycle", n)))
	}
	ownParts[part](&s, changed)
	return s
}

func TestEveryChangedFunctionIsNoticed(t *testing.T) {
	testenv.Slow(t)
	for part := range ownParts {
		t.Run(part, func(t *testing.T) {
			finished := store(t, studyWith(part, false))
			partial := partialOf(t, finished)
			longer := studyWith(part, true)
			longer.Trials++
			for _, dir := range []string{finished, partial} {
				_, err := Run(t.Context(), studyWith(part, true), dir)
				wantError(t, err, "changed under the same name")
				_, err = Run(t.Context(), longer, dir, Extend())
				wantError(t, err, "changed under the same name")
				misplug.Must(Run(t.Context(), studyWith(part, false), dir))
			}
			_, err := Verify(t.Context(), studyWith(part, true), finished, 3)
			wantError(t, err, "mismatch")
		})
	}
}
