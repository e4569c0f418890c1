package sim_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/data/graphfile"
	"mislab/internal/testenv"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/sim"
)

// wantMean fails unless the mean of a measure is within four standard errors of want.
func wantMean(t *testing.T, g *graph.Graph, a *algo.Algorithm, o sim.Options, measure func(*sim.Result) int, want float64) {
	t.Helper()
	const trials = 20_000
	var s sim.Simulator
	s.Load(g)
	var sum, squares float64
	for o.Seed = range trials {
		x := float64(measure(must(s.Run(t.Context(), a, o))))
		sum, squares = sum+x, squares+x*x
	}
	mean := sum / trials
	if margin := 4 * math.Sqrt((squares/trials-mean*mean)/trials); math.Abs(mean-want) > margin {
		t.Errorf("%s under %s on %s: the mean is %v ± %.2g, want %v", a.Name(), o.Scheduler, g.Name(), mean, margin, want)
	}
}

func moves(r *sim.Result) int { return r.Moves }
func steps(r *sim.Result) int { return r.Steps }
func size(r *sim.Result) int  { return r.Size }

// The expectations are exact, and from a separate model.
func TestRivalsMeetTheirExpectations(t *testing.T) {
	testenv.Slow(t)
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/rivals.tsv")))), "\n")
	for _, row := range rows[1:] {
		cells := strings.Split(row, "\t")
		for g, err := range graphfile.Read(strings.NewReader(cells[0]), cells[0], graphfile.As("graph6")) {
			o := sim.Options{Scheduler: must(sim.ParseScheduler(cells[2]))}
			for k, measure := range []func(*sim.Result) int{moves, steps, size} {
				wantMean(t, must(g, err), must(algo.Parse(cells[1])), o, measure, must(strconv.ParseFloat(cells[3+k], 64)))
			}
		}
	}
}

// The worst start has three tokens, as evenly spaced as can be.
func TestHermansRingMeetsItsPublishedSteps(t *testing.T) {
	testenv.Slow(t)
	for n, want := range map[int]float64{3: 4. / 3, 5: 16. / 5, 7: 48. / 7, 9: 12, 11: 192. / 11} {
		start, bit := make([]algo.State, n), 0
		for v := range start {
			if v != 0 && v != n/3 && v != 2*n/3 {
				bit = 1 - bit
			}
			start[v] = algo.State(strconv.Itoa(bit))
		}
		o := sim.Options{Scheduler: sim.Synchronous, Start: sim.GivenStart(start)}
		wantMean(t, must(family.Cycle.Generate(n, 0)), testalgo.Herman, o, steps, want)
	}
}

// A lone node that enters with probability p takes 1/p moves, and is no livelock.
func TestDrawsHaveTheirProbabilities(t *testing.T) {
	odds := algo.Odds{algo.In: 0.2, algo.Out: 0.7, algo.Wait: 0.1}
	table := must(algo.New("table", algo.D1.States(),
		algo.Rule{Name: "Try", From: algo.Out, To: algo.Draw(odds)}, algo.Rule{Name: "Try", From: algo.Wait, To: algo.Draw(odds)}))
	general := counter(func(g *algo.General[int]) {
		g.Rules[0].Then = nil
		g.Rules[0].Draw = func(_ algo.View[int], dice *algo.Dice) int {
			if dice.Chance(0.4) {
				return 3 * dice.Below(2)
			}
			return 1
		}
	})
	for _, a := range []*algo.Algorithm{table, withGoGuard(table), general} {
		for _, s := range []sim.Scheduler{sim.Central, sim.Synchronous} {
			wantMean(t, must(family.Path.Generate(1, 0)), a, sim.Options{Scheduler: s, Start: sim.AllOut}, moves, 5)
		}
	}
}

func TestOneAlgorithmMakesOneRunHoweverItIsWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, o := drawCase(t)
		o.Scheduler, o.Record = rapid.SampledFrom(schedulers).Draw(t, "scheduler"), rapid.Bool().Draw(t, "record")
		if g.Order() > 20 {
			o.Fault = rapid.SampledFrom([]sim.Fault{{}, sim.Corrupt(5), sim.RemoveNodes(5), sim.AddLinks(5)}).Draw(t, "fault")
		}
		summary := func(a *algo.Algorithm) string {
			r := run(g, a, o)
			return fmt.Sprint(r.Outcome, r.Set(), r.MovesByRule, r.Steps, r.Rounds, r.Moved, r.Reach)
		}
		for a, other := range map[*algo.Algorithm]*algo.Algorithm{algo.C1: testalgo.C1, algo.TwoState: withGoGuard(algo.TwoState)} {
			if summary(other) != summary(a) {
				t.Fatalf("%s gives %s, want %s", other.Name(), summary(other), summary(a))
			}
		}
	})
}

func TestReplayingDraws(t *testing.T) {
	g := must(family.Path.Generate(2, 0))
	trace := &sim.Trace{Graph: g, Algorithm: algo.TwoState, IDs: []int{0, 1}, Start: []algo.State{"in", "in"}}
	trace.Steps = [][]sim.Move{{{Node: 0, To: "in"}, {Node: 1, To: "out"}}}
	want := "TwoState from [in in]\nstep 1: node 0 RDraw (in draws in), node 1 RDraw (in draws out)\nstable after 2 moves"
	if got := must(trace.Replay()).Trace.String(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	_, err := sim.Replay(g, algo.TwoState, sim.AllIn, sim.GenerationOrder, trace.Schedule())
	wantParts(t, err, "RDraw", "outcome is not given")

	trace.Algorithm, trace.Start = algo.ThreeState, []algo.State{"in1", "in1"}
	trace.Steps[0][0].To = "in0"
	_, err = trace.Replay()
	wantParts(t, err, `step 1: rule RDraw cannot take node 1 to state "out"`)
}

func TestGainOfADrawIsThatOfItsBestOutcome(t *testing.T) {
	for _, a := range []*algo.Algorithm{algo.TwoState, withGoGuard(algo.TwoState)} {
		var gains []int
		peek := sim.NewScheduler("peek", func(w *sim.View) []int {
			if next, _ := w.Next(0); w.Step == 0 && next.To == algo.AnyState {
				gains = []int{w.Gain(0), w.Gain(2)}
			}
			return w.Eligible
		})
		run(must(family.Star.Generate(6, 0)), a, sim.Options{Scheduler: peek, Start: sim.GivenStart([]algo.State{"in", "in", "in", "out", "out", "out"})})
		if want := []int{0, 0}; !slices.Equal(gains, want) { // leaving, the hub would only trade three eligible nodes for three
			t.Errorf("got gains %v, want %v", gains, want)
		}
		run(must(family.Star.Generate(6, 0)), a, sim.Options{Scheduler: peek, Start: sim.GivenStart([]algo.State{"in", "in", "out", "out", "out", "out"})})
		if want := []int{2, 0}; !slices.Equal(gains, want) {
			t.Errorf("got gains %v, want %v", gains, want)
		}
	}
}
