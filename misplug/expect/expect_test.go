package expect_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"mislab/data/graphfile"
	"mislab/internal/testenv"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/expect"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

func TestMain(m *testing.M) { testgraph.SeededMain(m) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func isNear(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want)
}

func path(n int) *graph.Graph  { return must(family.Path.Generate(n, 0)) }
func cycle(n int) *graph.Graph { return must(family.Cycle.Generate(n, 0)) }

func surveyOf(a *algo.Algorithm, s sim.Scheduler) expect.Survey {
	return expect.Survey{Algorithms: []*algo.Algorithm{a}, Schedulers: []sim.Scheduler{s}, Quiet: true}
}

// The table comes from an independent program, and has ten digits.
func TestAgreesWithExpectedValues(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/expectations.tsv")))), "\n")[1:]
	if len(rows) == 0 {
		t.Fatal("there are no rows")
	}
	for _, row := range rows {
		cells := strings.Fields(row)
		survey := surveyOf(must(algo.Parse(cells[1])), must(sim.ParseScheduler(cells[2])))
		for r, err := range survey.Each(t.Context(), graphfile.Read(strings.NewReader(cells[0]+"\n"), "graph.g6")) {
			must(r, err)
			for i, got := range []float64{r.Moves, r.Steps, r.Size, r.MaxMoves.Value, r.MaxSteps.Value} {
				if !isNear(got, must(strconv.ParseFloat(cells[3+i], 64)), 5.1e-10) || r.MinStable.Value != 1 {
					t.Errorf("%s: got %v in column %d", row, got, 4+i)
				}
			}
		}
	}
}

// The values are those of the QComp benchmark set.
func TestHermansRing(t *testing.T) {
	for n, want := range map[int]float64{3: 4. / 3, 5: 16. / 5, 7: 48. / 7, 9: 12, 11: 192. / 11} {
		r := must(expect.Graph(t.Context(), cycle(n), testalgo.Herman, sim.Synchronous))
		if !isNear(r.MaxSteps.Value, want, r.RelativeError) || r.RelativeError > expect.Tolerance {
			t.Errorf("n=%d: got %v with an error of at most %v, want %v", n, r.MaxSteps.Value, r.RelativeError, want)
		}
	}
}

func TestAgreesWithTheSimulator(t *testing.T) {
	algorithms := append(algo.Rivals(), algo.C1, algo.C4i, algo.C5, algo.D1, algo.D4b, algo.D5, testalgo.Heaviest, testalgo.Pointing, testalgo.Packing)
	schedulers := []sim.Scheduler{sim.LocallyCentral, sim.Central, sim.Distributed, sim.DistributedWith(0.2), sim.Synchronous}
	starts := []sim.Start{sim.Uniform, sim.NoWait, sim.AllOut, sim.AllIn}
	rapid.Check(t, func(t *rapid.T) {
		g, a := testgraph.Random(2, 5).Draw(t, "g"), rapid.SampledFrom(algorithms).Draw(t, "a")
		o := sim.Options{Scheduler: rapid.SampledFrom(schedulers).Draw(t, "s"), Start: rapid.SampledFrom(starts).Draw(t, "start"), MaxMoves: 1000}
		survey := surveyOf(a, o.Scheduler)
		survey.Start = o.Start
		r := must(survey.Graphs(t.Context(), g))[0]
		d := must(r.Distributions(t.Context()))

		want := map[string]float64{"stable": r.Stable}
		if r.Stable == 1 {
			want["moves"], want["steps"], want["size"] = r.Moves, r.Steps, r.Size
		}
		for event, probabilities := range map[string][]float64{"size": d.Size, "steps": d.Steps[:min(len(d.Steps), 4)], "node": d.InSet} {
			for k, p := range probabilities {
				want[fmt.Sprint(event, k)] = p
			}
		}
		const trials = 2000
		samples := simulate(t, g, a, o, trials)
		for name, exact := range want {
			sample := append(samples[name], make([]float64, trials-len(samples[name]))...)
			mean, deviation := stat.MeanStdDev(sample, nil)
			if math.Abs(mean-exact) > 5*deviation/math.Sqrt(trials)+10./trials {
				t.Errorf("%s on %s: %s is %v, and %v in the simulator", r, testgraph.Describe(g), name, exact, mean)
			}
		}
		if !isNear(floats.Sum(d.Size), r.Stable, 1e-12) || !isNear(floats.Sum(d.Steps)+d.Later, r.Stable, 1e-12) {
			t.Errorf("%s has the distributions %v", r, d)
		}
	})
}

// simulate returns the values that are not zero of each measure and event.
func simulate(t *rapid.T, g *graph.Graph, a *algo.Algorithm, o sim.Options, trials uint64) map[string][]float64 {
	samples := map[string][]float64{}
	note := func(name string, value int) { samples[name] = append(samples[name], float64(value)) }
	var s sim.Simulator
	s.Load(g)
	for o.Seed = range trials {
		run := must(s.Run(t.Context(), a, o))
		if run.Outcome != sim.Stable {
			continue
		}
		note("stable", 1)
		note("moves", run.Moves)
		note("steps", run.Steps)
		note("size", run.Size)
		note(fmt.Sprint("size", run.Size), 1)
		note(fmt.Sprint("steps", run.Steps), 1)
		for _, v := range run.Set() {
			note(fmt.Sprint("node", v), 1)
		}
	}
	return samples
}

// On the path of three, all out, the middle moves first if it volunteers and comes before
// any end that does: with probability 1/7·(1 + 1/2 + 1/2 + 1/3) = 1/3.
func TestLocallyCentralByHand(t *testing.T) {
	survey := surveyOf(algo.C1, sim.LocallyCentral)
	survey.Start = sim.AllOut
	r := must(survey.Graphs(t.Context(), path(3)))[0]
	// One step is enough if the middle moves, or both ends do: 1/3 + 1/7·(1 + 2/3).
	const oneStep = 1./3 + 5./21
	if !isNear(r.Size, 5./3, 1e-14) || !isNear(r.Steps, 2-oneStep, 1e-14) {
		t.Error(r)
	}
}

func TestAnUncertainEndHasInfiniteTime(t *testing.T) {
	r := must(expect.Graph(t.Context(), path(2), algo.C1, sim.Synchronous))
	if r.Stable != 0.5 || !math.IsInf(r.Moves, 1) || !math.IsInf(r.MaxSteps.Value, 1) || r.Size != 1 || r.MinStable.Value != 0 {
		t.Errorf("got %+v", r)
	}
	survey := surveyOf(algo.C1, sim.Synchronous)
	survey.Start = sim.GivenStart(r.MinStable.Start)
	if r := must(survey.Graphs(t.Context(), path(2)))[0]; r.Stable != 0 || !math.IsNaN(r.Size) {
		t.Errorf("from the worst start: got %+v", r)
	}
	// A wrong end is no better: C1 can rest on the middle of a path, which two would replace.
	swappable := must(algo.Table{Name: "swappable", States: algo.C1.States(), Rules: algo.C1.Rules(), Goal: algo.OneMaximal}.New())
	if r := must(expect.Graph(t.Context(), path(3), swappable, sim.Central)); !isNear(r.Stable, 2./3, 1e-14) || !math.IsInf(r.Steps, 1) || r.Size != 2 {
		t.Errorf("got %+v", r)
	}
}

func TestEachWorstStartHasItsValue(t *testing.T) {
	for _, a := range []*algo.Algorithm{algo.D3b, testalgo.Pointing} {
		survey := surveyOf(a, sim.Distributed)
		from := func(e expect.Extreme) *expect.Result {
			survey.Start = sim.GivenStart(e.Start)
			return must(survey.Graphs(t.Context(), path(4)))[0]
		}
		r := must(survey.Graphs(t.Context(), path(4)))[0]
		got := []float64{from(r.MaxMoves).Moves, from(r.MaxSteps).Steps, from(r.MinSize).Size, from(r.MaxSize).Size}
		if want := []float64{r.MaxMoves.Value, r.MaxSteps.Value, r.MinSize.Value, r.MaxSize.Value}; !floats.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", a.Name(), got, want)
		}
	}
}

// On an edge with equal ends, C1 ends when just one moves, which happens in a step with
// probability 2(1−p)/(2−p).
func TestStiffChains(t *testing.T) {
	for _, p := range []float64{1e-6, 0.5, 1 - 1e-6, 1 - 1e-15} {
		r := must(expect.Graph(t.Context(), path(2), algo.C1, sim.DistributedWith(p)))
		if want := (2 - p) / (2 * (1 - p)); !isNear(r.MaxSteps.Value, want, r.RelativeError) {
			t.Errorf("p=%v: got %v steps, want %v", p, r.MaxSteps.Value, want)
		}
	}
	central, rare := must(expect.Graph(t.Context(), cycle(10), algo.C1, sim.Central)), must(expect.Graph(t.Context(), cycle(10), algo.C1, sim.DistributedWith(1e-6)))
	if !isNear(rare.Moves, central.Moves, 1e-5) {
		t.Errorf("nodes that rarely move together should act as under a central scheduler: %s; %s", rare, central)
	}
}

func TestAStiffChainIsRefused(t *testing.T) {
	testenv.Slow(t)
	if _, err := expect.Graph(t.Context(), cycle(14), algo.C1, sim.DistributedWith(1-1e-9)); err == nil || !strings.Contains(err.Error(), "cannot be held to 1e-9") {
		t.Errorf("got %v", err)
	}
}

func TestOrderIsTheWorstOfAllLabelledGraphs(t *testing.T) {
	const n = 4
	var graphs []*graph.Graph
	for edges := range 1 << (n * (n - 1) / 2) {
		b := graph.NewBuilder(n)
		for v := range n {
			for u := range v {
				if edges>>(v*(v-1)/2+u)&1 == 1 {
					b.AddEdge(u, v)
				}
			}
		}
		if g := must(b.Build()); g.Components() == 1 {
			graphs = append(graphs, g)
		}
	}
	for _, a := range []*algo.Algorithm{algo.C4b, algo.D3i, algo.Goddard, algo.ThreeState, testalgo.Pointing} {
		survey := surveyOf(a, sim.Distributed)
		survey.WorstBy = func(r *expect.Result) float64 { return r.MaxSteps.Value }
		var moves, steps float64
		for _, r := range must(survey.Graphs(t.Context(), graphs...)) {
			moves, steps = max(moves, r.Moves), max(steps, r.MaxSteps.Value)
		}
		byMoves, bySteps := must(expect.Order(t.Context(), n, a, sim.Distributed)), must(survey.Orders(t.Context(), n))[0]
		again := must(expect.Graph(t.Context(), byMoves.Graph, a, sim.Distributed))
		if !isNear(byMoves.Moves, moves, 1e-11) || !isNear(bySteps.MaxSteps.Value, steps, 1e-11) || again.Moves != byMoves.Moves {
			t.Errorf("got %s and %s, want %v moves and %v steps", byMoves, bySteps, moves, steps)
		}
	}
}

func TestWorstIsTheFirstMaximumOfEach(t *testing.T) {
	graphs := []*graph.Graph{path(3), cycle(6), path(6), cycle(6), path(6), path(2)}
	survey := expect.Survey{Algorithms: []*algo.Algorithm{algo.C4b, algo.D1, algo.TwoState}, Quiet: true}
	each, worst := must(survey.Graphs(t.Context(), graphs...)), must(survey.Worst(t.Context(), check.Graphs(graphs...)))
	for i := range survey.Algorithms {
		want := each[i]
		for _, r := range each {
			if r.Algorithm == want.Algorithm && r.Moves > want.Moves {
				want = r
			}
		}
		if got := worst[i]; got.Graph != want.Graph || got.Moves != want.Moves || got.Graphs != len(graphs) {
			t.Errorf("got %s of %d graphs, want %s", got, got.Graphs, want)
		}
	}
	if _, err := survey.Worst(t.Context(), check.Graphs()); err == nil {
		t.Error("got the worst of no graphs")
	}
}

// Moves are infinite on an edge, so the search for the fewest begins with −∞.
func TestAnyValueIsWorseThanMinusInfinity(t *testing.T) {
	survey := surveyOf(algo.C1, sim.Synchronous)
	survey.WorstBy = func(r *expect.Result) float64 { return -r.Moves }
	if r := must(survey.Worst(t.Context(), check.Graphs(path(2), path(1))))[0]; r.Moves != 0.5 {
		t.Errorf("got %s, want the single node", r)
	}
}

func TestWorkersChangeNoBit(t *testing.T) {
	survey := expect.Survey{Algorithms: []*algo.Algorithm{algo.C4b, algo.TwoState}, Quiet: true, Workers: 1}
	alone := must(survey.Graphs(t.Context(), path(14), path(3)))
	survey.Workers = 3
	if together := must(survey.Graphs(t.Context(), path(14), path(3))); !reflect.DeepEqual(alone, together) {
		t.Errorf("got %v and %v", alone, together)
	}
}

// A large graph has the moves of a general algorithm remembered.
func TestRememberedMovesAreThoseOfTheRules(t *testing.T) {
	general, table := must(expect.Graph(t.Context(), path(14), testalgo.C1, sim.Central)), must(expect.Graph(t.Context(), path(14), algo.C1, sim.Central))
	if general.Moves != table.Moves || general.Size != table.Size {
		t.Errorf("got %s, want %s", general, table)
	}
	packing := against(testalgo.Packing, sim.Central, path(14)) // which reads at distance two
	if want := must(check.Graph(t.Context(), path(14), testalgo.Packing, sim.Central)); packing.MaxMoves.Value != float64(want.Moves) {
		t.Errorf("got %s, want %s", packing, want)
	}
}

func TestRefusals(t *testing.T) {
	panics := must(algo.General[bool]{
		Name: "panics", Values: algo.OneOf(false, true), InSet: func(x bool) bool { return x },
		Rules: []algo.Action[bool]{{Name: "RBad", Then: func(algo.View[bool]) bool { panic("oops") }}},
	}.New())
	from := func(start sim.Start) expect.Survey {
		return expect.Survey{Algorithms: []*algo.Algorithm{algo.C1}, Start: start}
	}
	for _, c := range []struct {
		survey expect.Survey
		g      *graph.Graph
		want   string
	}{
		{expect.Survey{}, path(2), "no algorithms"},
		{surveyOf(nil, sim.Central), path(2), "an algorithm is nil"},
		{surveyOf(algo.C1, sim.Central), nil, "a graph is nil"},
		{surveyOf(algo.C1, sim.Central), path(26), "2^26 ≈ 6.7e+07 configurations"},
		{surveyOf(algo.C1, sim.Distributed), path(25), "transitions, over the limit"},
		{surveyOf(algo.C1, sim.DistributedWith(0)), path(2), "p=0 is outside"},
		{surveyOf(algo.C1, sim.NewScheduler("mine", func(w *sim.View) []int { return w.Eligible })), path(2), `scheduler "mine"`},
		{surveyOf(algo.C1, sim.NewScheduler("distributed", func(w *sim.View) []int { return w.Eligible })), path(2), "belongs to a built-in"},
		{from(sim.NewStart("uniform", func(*graph.Graph, []algo.State, *rand.Rand) []algo.State { return nil })), path(2), "belongs to a built-in"},
		{surveyOf(panics, sim.Central), path(2), "rule RBad at node 0: panicked: oops"},
		{from(sim.NewStart("mine", func(*graph.Graph, []algo.State, *rand.Rand) []algo.State { return nil })), path(2), `start "mine"`},
		{from(sim.GivenStart([]algo.State{algo.In})), path(2), "1 states for 2 nodes"},
	} {
		if _, err := c.survey.Graphs(t.Context(), c.g); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
	if _, err := expect.Order(t.Context(), 9, algo.D1, sim.Distributed); err == nil || !strings.Contains(err.Error(), "over the limit") {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := expect.Graph(ctx, path(20), algo.C1, sim.Central); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAVastComponentIsRefused(t *testing.T) {
	testenv.Slow(t)
	if _, err := expect.Graph(t.Context(), cycle(17), algo.C1, sim.Distributed); err == nil || !strings.Contains(err.Error(), "too many to hold") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkPath(b *testing.B) {
	for a, n := range map[*algo.Algorithm]int{algo.C1: 20, algo.D1: 13} {
		b.Run(a.Name(), func(b *testing.B) {
			for b.Loop() {
				must(surveyOf(a, sim.Central).Graphs(b.Context(), path(n)))
			}
		})
	}
}

func ExampleGraph() {
	ring, _ := family.Cycle.Generate(6, 0)
	r, _ := expect.Graph(context.Background(), ring, algo.C1, sim.Central)
	fmt.Printf("%.4f moves, and %.4f from the worst start\n", r.Moves, r.MaxMoves.Value)
	d, _ := r.Distributions(context.Background())
	fmt.Printf("%.4f\n", d.Size)
	// Output:
	// 2.1219 moves, and 4.6083 from the worst start
	// [0.0000 0.0000 0.3781 0.6219 0.0000 0.0000 0.0000]
}
