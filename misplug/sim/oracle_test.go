package sim_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

// oracle is an algorithm written again on the texts of its states, with none of package algo.
type oracle struct {
	enabled func(p *interpreter, i int) (rule string, next []algo.State)
	members string                    // a part of the text of each state in the set
	goal    func(p *interpreter) bool // for one that is never silent
}

// follow is the rule of a node that must be in exactly when it is not blocked.
func follow(x, in, out algo.State, blocked bool) (string, []algo.State) {
	switch {
	case x == out && !blocked:
		return "RIn", []algo.State{in}
	case x == in && blocked:
		return "ROut", []algo.State{out}
	}
	return "", nil
}

func (p *interpreter) sees(i int, part string) bool {
	return p.exists(i, func(j int) bool { return strings.Contains(string(p.x[j]), part) })
}

// displacing is Swap, or with a sign of −1 Absorb.
func displacing(sign int, breaksTies bool) oracle {
	return oracle{members: "in", enabled: func(p *interpreter, i int) (string, []algo.State) {
		members, weaker, beaten := 0, 0, false
		for _, j := range p.holding("in") {
			if p.g.HasEdge(i, j) {
				lead := sign * (p.g.Degree(j) - p.g.Degree(i))
				members, weaker = members+1, weaker+min(max(lead, 0), 1)
				beaten = beaten || lead < 0 || lead == 0 && (!breaksTies || p.id[j] < p.id[i])
			}
		}
		enters := members == 0 || weaker == members && (sign > 0) == (members == 1)
		return follow(p.x[i], "in", "out", p.x[i] == "in" && beaten || p.x[i] == "out" && !enters)
	}}
}

var oracles = map[*algo.Algorithm]oracle{
	algo.Ikeda: {members: "in", enabled: func(p *interpreter, i int) (string, []algo.State) {
		return follow(p.x[i], "in", "out", p.exists(i, func(j int) bool { return p.x[j] == "in" && (p.x[i] == "out" || p.id[j] < p.id[i]) }))
	}},
	algo.Goddard: {members: "in", enabled: func(p *interpreter, i int) (string, []algo.State) {
		return follow(p.x[i], "in", "out", p.exists(i, func(j int) bool { return p.x[j] == "in" && p.id[j] > p.id[i] }))
	}},
	algo.TwoState: {members: "in", enabled: func(p *interpreter, i int) (string, []algo.State) {
		if (p.x[i] == "in") == p.sees(i, "in") {
			return "RDraw", []algo.State{"in", "out"}
		}
		return "", nil
	}},
	algo.ThreeState: {
		members: "in",
		enabled: func(p *interpreter, i int) (string, []algo.State) {
			switch x := p.x[i]; {
			case x == "in1", x == "in0" && !p.sees(i, "in1"), x == "out" && !p.sees(i, "in"):
				return "RDraw", []algo.State{"in1", "in0"}
			case x == "in0":
				return "ROut", []algo.State{"out"}
			}
			return "", nil
		},
		goal: func(p *interpreter) bool { return p.g.CheckMaximalIndependent(p.holding("in")) == nil },
	},
	algo.Swap:     displacing(1, false),
	algo.Absorb:   displacing(-1, false),
	algo.SwapID:   displacing(1, true),
	algo.AbsorbID: displacing(-1, true),
	testalgo.C1: {members: "true", enabled: func(p *interpreter, i int) (string, []algo.State) {
		return follow(p.x[i], "true", "false", p.sees(i, "true"))
	}},
	testalgo.Heaviest: {members: "true", enabled: func(p *interpreter, i int) (string, []algo.State) {
		rank := func(v int) float64 { return 1000*p.g.Weight(v) - float64(p.id[v]) }
		return follow(p.x[i], "true", "false", p.exists(i, func(j int) bool { return p.x[j] == "true" && rank(j) > rank(i) }))
	}},
	testalgo.Packing: {members: "true", enabled: func(p *interpreter, i int) (string, []algo.State) {
		return follow(p.x[i], "true", "false", slices.ContainsFunc(p.holding("true"), func(k int) bool {
			return k != i && p.exists(i, func(j int) bool { return j == k || p.g.HasEdge(j, k) })
		}))
	}},
	testalgo.Pointing: {members: "true", enabled: func(p *interpreter, i int) (string, []algo.State) {
		var settled []algo.State
		for _, j := range p.holding("true") {
			if p.g.HasEdge(i, j) {
				settled = append(settled, algo.State(fmt.Sprint("false/→", p.id[j])))
			}
		}
		switch {
		case settled == nil && p.x[i] != "true/nil":
			return "RIn", []algo.State{"true/nil"}
		case settled != nil && !slices.Contains(settled, p.x[i]):
			return "RPoint", settled[len(settled)-1:]
		}
		return "", nil
	}},
}

// holding returns the nodes whose state has the part.
func (p *interpreter) holding(part string) []int {
	nodes := []int{}
	for v, state := range p.x {
		if strings.Contains(string(state), part) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// check follows a recorded run move for move, and counts it again.
func (o oracle) check(r *sim.Result, options sim.Options) error {
	p := &interpreter{g: r.Graph, id: r.Trace.IDs, x: slices.Clone(r.Trace.Start)}
	eligible := func() []int {
		return slices.DeleteFunc(p.holding(""), func(i int) bool {
			rule, _ := o.enabled(p, i)
			return rule == ""
		})
	}
	ended := func() bool { return o.goal != nil && o.goal(p) || len(eligible()) == 0 }
	var awaited []int
	rounds := 0
	for k, nodes := range r.Trace.Schedule() {
		if ended() || !allows(options.Scheduler, p.g, nodes, eligible()) {
			return fmt.Errorf("step %d moves %v from %v", k, nodes, p.x)
		}
		if len(awaited) == 0 {
			awaited, rounds = eligible(), rounds+1
		}
		next := slices.Clone(p.x)
		for _, m := range r.Trace.Steps[k] {
			rule, outcomes := o.enabled(p, m.Node)
			if m.Rule != rule || m.From != p.x[m.Node] || !slices.Contains(outcomes, m.To) {
				return fmt.Errorf("step %d has %v, want %s to one of %v", k, m, rule, outcomes)
			}
			next[m.Node] = m.To
		}
		p.x = next
		still := eligible()
		awaited = slices.DeleteFunc(awaited, func(v int) bool { return slices.Contains(nodes, v) || !slices.Contains(still, v) })
	}
	set := p.holding(o.members)
	got := fmt.Sprint(r.Outcome == sim.Stable, r.Configuration(), r.Moves, r.Steps, r.Rounds, r.Size, r.Set())
	want := fmt.Sprint(ended(), p.x, r.Trace.Moves(), len(r.Trace.Steps), rounds, len(set), set)
	if got != want || !ended() && r.Outcome != sim.Livelock && r.Moves < options.MaxMoves {
		return fmt.Errorf("%s with %s, want %s", r.Outcome, got, want)
	}
	return nil
}

func weighted(g *graph.Graph, seed uint64) *graph.Graph {
	weights := make([]float64, g.Order())
	for v := range weights {
		weights[v] = float64(seed >> (v % 60) % 4)
	}
	return must(g.Weighted(weights))
}

func TestOtherAlgorithmsAgreeWithOracles(t *testing.T) {
	var reused sim.Simulator
	rapid.Check(t, func(t *rapid.T) {
		g, o := drawCase(t)
		g, o.MaxMoves = weighted(g, o.Seed), 300
		o.Scheduler = rapid.SampledFrom(schedulers).Draw(t, "scheduler")
		plain := o
		plain.Record = false
		reused.Load(g)
		for a, oracle := range oracles {
			r := run(g, a, o)
			if err := oracle.check(r, o); err != nil {
				t.Fatalf("%s on %s: %v", a.Name(), testgraph.Describe(g), err)
			}
			if other := must(reused.Run(t.Context(), a, plain)); counts(other) != counts(r) {
				t.Fatalf("unrecorded it is %s, want %s", counts(other), counts(r))
			}
			if replayed := must(r.Trace.Replay()); r.Outcome != sim.Limit && counts(replayed) != counts(r) {
				t.Fatalf("replayed it is %s, want %s", counts(replayed), counts(r))
			}
		}
	})
}
