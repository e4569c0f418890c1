package expect_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/data/graphfile"
	"mislab/internal/interrupt"
	"mislab/internal/testenv"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/expect"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/space"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

var everyScheduler = []sim.Scheduler{sim.Central, sim.LocallyCentral, sim.Distributed, sim.Synchronous}

func adversaryOf(a *algo.Algorithm, s sim.Scheduler) expect.Survey {
	survey := surveyOf(a, s)
	survey.Adversary = true
	return survey
}

func against(a *algo.Algorithm, s sim.Scheduler, g *graph.Graph) *expect.Result {
	return must(adversaryOf(a, s).Graphs(context.Background(), g))[0]
}

// The table comes from an independent program, and has ten digits.
func TestAdversaryAgreesWithExpectedValues(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/adversary.tsv")))), "\n")[1:]
	if len(rows) == 0 {
		t.Fatal("there are no rows")
	}
	for _, row := range rows {
		cells := strings.Fields(row)
		for g, err := range graphfile.Read(strings.NewReader(cells[0]+"\n"), "graph.g6") {
			r := against(must(algo.Parse(cells[1])), must(sim.ParseScheduler(cells[2])), must(g, err))
			for i, got := range []float64{r.Moves, r.Steps, r.MaxMoves.Value, r.MaxSteps.Value} {
				if !isNear(got, must(strconv.ParseFloat(cells[3+i], 64)), 5.1e-10+r.RelativeError) {
					t.Errorf("%s: got %v in column %d", row, got, 4+i)
				}
			}
			if r.MinStable.Value != 1 || r.RelativeError > expect.AdversaryTolerance || !math.IsNaN(r.Size) || r.MaxSize.Start != nil {
				t.Errorf("%s: got %+v", row, r)
			}
		}
	}
}

// PRISM's case study has three digits. Storm's values are within its default of 1e-6,
// and were rounded to five decimals.
func TestAdversaryAgreesWithModelCheckers(t *testing.T) {
	for _, c := range []struct {
		n     int
		prism string
		storm float64
	}{{3, "2", 2}, {5, "11.9", 11.91667}, {7, "37.8", 37.79923}, {9, "84.4", 84.44596}} {
		t.Run(fmt.Sprint("ring of ", c.n), func(t *testing.T) {
			if c.n == 9 {
				testenv.Slow(t)
			}
			got := against(testalgo.Beauquier, sim.Central, cycle(c.n)).MaxSteps.Value
			if fmt.Sprintf("%.3g", got) != c.prism || !isNear(got, c.storm, 1e-6) {
				t.Errorf("got %v, want %v", got, c.storm)
			}
		})
	}
	for n, want := range map[int][2]float64{18: {16.53741, 50}, 20: {18.44426, 56}} {
		t.Run(fmt.Sprint("path of ", n), func(t *testing.T) {
			testenv.Slow(t)
			if r := against(algo.TwoState, sim.Central, path(n)); !isNear(r.Moves, want[0], 1e-6) || !isNear(r.MaxMoves.Value, want[1], r.RelativeError) {
				t.Errorf("got %s, want %v", r, want)
			}
		})
	}
}

func TestWithoutDrawsTheAdversaryIsTheChecker(t *testing.T) {
	algorithms := append(algo.All(), algo.Ikeda, algo.Goddard, testalgo.Pointing, testalgo.Packing)
	rapid.Check(t, func(t *rapid.T) {
		g, a := testgraph.Random(1, 5).Draw(t, "g"), rapid.SampledFrom(algorithms).Draw(t, "a")
		s := rapid.SampledFrom(everyScheduler).Draw(t, "s")
		r := against(a, s, g)
		for measure, got := range map[check.Measure]float64{check.Moves: r.MaxMoves.Value, check.Steps: r.MaxSteps.Value} {
			survey := check.Survey{Algorithms: []*algo.Algorithm{a}, Schedulers: []sim.Scheduler{s}, Measure: measure, Quiet: true}
			worst := must(survey.Graphs(t.Context(), g))[0]
			want, stable := float64(worst.Worst()), 1.0
			if worst.Outcome != sim.Stable {
				want, stable = math.Inf(1), 0
			}
			if got != want || r.MinStable.Value != stable {
				t.Fatalf("on %s: got %s, but %s", testgraph.Describe(g), r, worst)
			}
		}
	})
}

// gambler draws an algorithm of three states in which a node goes by its own state and by
// whether it sees a neighbor in each state. Most are wrong, and fail in all kinds of ways.
func gambler(t *rapid.T) *algo.Algorithm {
	const ways = 3
	type node = algo.View[int]
	situation := func(i node) (index int) {
		for j := range i.Neighbors() {
			index |= 1 << j.State()
		}
		return index*3 + i.State()
	}
	rests := rapid.SliceOfN(rapid.IntRange(0, 2), 24, 24).Draw(t, "rests")
	next := rapid.SliceOfN(rapid.IntRange(0, 2), 24*ways, 24*ways).Draw(t, "next")
	modulus := rapid.IntRange(2, 9).Draw(t, "modulus")
	return must(algo.General[int]{
		Name: "gambler", Values: algo.Range(0, 2), NeverSilent: rapid.Bool().Draw(t, "never silent"),
		Rules: []algo.Action[int]{{
			Name: "RBet",
			When: func(i node) bool { return rests[situation(i)] < 2 },
			Draw: func(i node, dice *algo.Dice) int {
				way := dice.Below(ways)
				return (i.State() + way + next[situation(i)*ways+way]) % 3
			},
		}},
		Goal: algo.NewGoal("lucky", func(_ *graph.Graph, x []int) bool { return (x[0]+2*x[len(x)-1]+1)%modulus != 0 == (modulus > 4) }),
	}.New())
}

// iterated is the definition: what the worst adversary achieves within many steps, with
// every set of movers that the scheduler allows. It returns means over all starts.
func iterated(a *algo.Algorithm, s sim.Scheduler, g *graph.Graph) (stable, moves, steps float64) {
	type choice struct {
		movers float64
		next   map[int32]float64
	}
	var sp space.Space
	sp.Load(new(interrupt.Poller), space.Prepare(a), g, space.Numbered(g.Order()), expect.MaxConfigurations)
	choices, values := make([][]choice, sp.Size), make([][3]float64, sp.Size)
	for config := range sp.Size {
		active := sp.Active(config)
		for set := active; set != 0; set = (set - 1) & active {
			c, isIndependent := choice{next: map[int32]float64{config: 1}}, true
			for v := range space.Nodes(set) {
				after := map[int32]float64{}
				for _, m := range sp.Moves(v) {
					for to, p := range c.next {
						after[to+m.Shift] += p * m.Probability
					}
				}
				c, isIndependent = choice{c.movers + 1, after}, isIndependent && sp.Adjacent[v]&set == 0
			}
			if s == sim.Distributed || s == sim.Central && c.movers == 1 || s == sim.LocallyCentral && isIndependent || s == sim.Synchronous && set == active {
				choices[config] = append(choices[config], c)
			}
		}
		if active == 0 && sp.Judge(config).Legitimate {
			values[config][0] = 1
		}
	}
	for change, sweeps := 1.0, 0; change > 1e-12 && sweeps < 100_000; sweeps++ {
		change, stable, moves, steps = 0, 0, 0, 0
		isCertain := true
		for config, all := range choices {
			worst := values[config]
			for k, c := range all {
				x := [3]float64{0, c.movers, 1}
				for to, p := range c.next {
					x = [3]float64{x[0] + p*values[to][0], x[1] + p*values[to][1], x[2] + p*values[to][2]}
				}
				if k == 0 {
					worst = x
				}
				worst = [3]float64{min(worst[0], x[0]), max(worst[1], x[1]), max(worst[2], x[2])}
			}
			change = max(change, worst[0]-values[config][0])
			isCertain = isCertain && worst[0] > 0.999
			values[config] = worst
			stable, moves, steps = stable+worst[0], moves+worst[1], steps+worst[2]
		}
		if !isCertain && change <= 1e-12 {
			moves, steps = math.Inf(1), math.Inf(1)
		}
	}
	size := float64(sp.Size)
	return stable / size, moves / size, steps / size
}

func TestAdversaryAgreesWithItsDefinition(t *testing.T) {
	var certain, doubtful int
	rapid.Check(t, func(t *rapid.T) {
		g, s := testgraph.Random(2, 4).Draw(t, "g"), rapid.SampledFrom(everyScheduler).Draw(t, "s")
		a := rapid.OneOf(rapid.Custom(gambler), rapid.Custom(gambler), rapid.SampledFrom([]*algo.Algorithm{algo.TwoState, algo.ThreeState})).Draw(t, "a")
		r := against(a, s, g)
		stable, moves, steps := iterated(a, s, g)
		if !isNear(r.Stable, stable, 1e-7) || r.Stable == 1 && !(isNear(r.Moves, moves, 1e-7) && isNear(r.Steps, steps, 1e-7)) || r.Stable < 1 && stable > 1-1e-7 {
			t.Fatalf("on %s: got %s, want %v, %v moves and %v steps", testgraph.Describe(g), r, stable, moves, steps)
		}
		if random := must(surveyOf(a, s).Graphs(t.Context(), g))[0]; random.Moves > r.Moves*(1+1e-9) || random.Stable < r.Stable*(1-1e-9) {
			t.Fatalf("a random scheduler is worse than the worst: %s; %s", random, r)
		}
		if r.Stable == 1 {
			certain++
		} else if r.Stable > 0 {
			doubtful++
		}
	})
	if certain == 0 || doubtful == 0 {
		t.Errorf("stabilizing was certain in %d cases, and in doubt in %d", certain, doubtful)
	}
}

func TestAdversaryOfAnOrderAndAStart(t *testing.T) {
	survey := adversaryOf(algo.TwoState, sim.Distributed)
	survey.WorstBy = func(r *expect.Result) float64 { return r.MaxMoves.Value }
	worst := must(survey.Orders(t.Context(), 4))[0]
	for g, err := range check.Connected(4) {
		if r := against(algo.TwoState, sim.Distributed, must(g, err)); r.MaxMoves.Value > worst.MaxMoves.Value {
			t.Errorf("%s is worse than %s", r, worst)
		}
	}
	survey.Start = sim.GivenStart(worst.MaxMoves.Start)
	if r := must(survey.Graphs(t.Context(), worst.Graph))[0]; r.Moves != worst.MaxMoves.Value {
		t.Errorf("from the worst start: got %s, want %s", r, worst)
	}
}

func TestWorkersChangeNoBitOfAnAdversary(t *testing.T) {
	survey := adversaryOf(testalgo.Beauquier, sim.Central)
	var texts []string
	for _, survey.Workers = range []int{1, 3} {
		r := must(survey.Graphs(t.Context(), cycle(7)))[0]
		texts = append(texts, fmt.Sprint(r.Moves, r.MaxSteps, r.RelativeError))
	}
	if texts[0] != texts[1] {
		t.Errorf("got %v", texts)
	}
}

func TestAdversaryRefusals(t *testing.T) {
	testenv.Slow(t)
	errOf := func(_ any, err error) error { return err }
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for want, err := range map[string]error{
		"2^26 ≈ 6.7e+07 configurations": errOf(adversaryOf(algo.TwoState, sim.Central).Graphs(t.Context(), path(26))),
		"transitions, over the limit":   errOf(adversaryOf(algo.TwoState, sim.Distributed).Graphs(t.Context(), must(family.Complete.Generate(18, 0)))),
		"too many to hold":              errOf(adversaryOf(algo.TwoState, sim.Distributed).Graphs(t.Context(), cycle(20))),
		`scheduler "greedy"`:            errOf(adversaryOf(algo.TwoState, check.Greedy).Graphs(t.Context(), path(2))),
		"no distributions":              errOf(against(algo.TwoState, sim.Central, path(2)).Distributions(t.Context())),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := adversaryOf(algo.TwoState, sim.Central).Graphs(ctx, path(20)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkAdversary(b *testing.B) {
	for a, g := range map[*algo.Algorithm]*graph.Graph{algo.TwoState: path(20), testalgo.Beauquier: cycle(9)} {
		b.Run(a.Name(), func(b *testing.B) {
			for b.Loop() {
				against(a, sim.Central, g)
			}
		})
	}
}

func ExampleSurvey_adversary() {
	survey := expect.Survey{Algorithms: []*algo.Algorithm{algo.TwoState}}
	for _, survey.Adversary = range []bool{false, true} {
		results, _ := survey.Graphs(context.Background(), path(6))
		fmt.Printf("adversary %v: %.4f moves from the worst start\n", survey.Adversary, results[0].MaxMoves.Value)
	}
	// Output:
	// adversary false: 8.4358 moves from the worst start
	// adversary true: 14.0000 moves from the worst start
}
