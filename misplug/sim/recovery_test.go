package sim_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"mislab/data/graphfile"
	"mislab/internal/lists"
	"mislab/internal/testcontext"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

// The means are exact, and from a separate model.
func TestSamplesMeetTheirExpectations(t *testing.T) {
	trials := 1500
	if testing.Short() {
		trials = 150
	}
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/strikes.tsv")))), "\n")
	for _, row := range rows[1:] {
		cells := strings.Split(row, "\t")
		var s sim.Simulator
		for g, err := range graphfile.Read(strings.NewReader(cells[0]), cells[0], graphfile.As("graph6")) {
			s.Load(must(g, err))
		}
		a := must(algo.Parse(cells[1]))
		o := sim.Options{Scheduler: must(sim.ParseScheduler(cells[2])), Fault: must(sim.ParseFault(cells[3])), Start: sim.AllOut}
		var values [2][]float64
		for o.Seed = range uint64(trials) {
			r := must(s.Run(t.Context(), a, o))
			values[0], values[1] = append(values[0], r.Availability), append(values[1], r.Coverage)
		}
		for i, name := range []string{"availability", "coverage"} {
			mean, sd := stat.MeanStdDev(values[i], nil)
			if margin := 4*sd/math.Sqrt(float64(trials)) + 1e-9; math.Abs(mean-must(strconv.ParseFloat(cells[4+i], 64))) > margin {
				t.Errorf("%s: the %s is %v ± %.2g", row, name, mean, margin)
			}
		}
	}
}

// mixed is a user's fault that changes now the graph, and now only states.
var mixed = sim.NewFault("mixed", func(d *sim.Damage) error {
	u, v := d.Rand.IntN(d.Graph.Order()), d.Rand.IntN(d.Graph.Order())
	d.SetState(u, algo.AnyState)
	switch d.Rand.IntN(6) {
	case 0:
		d.AddLink(d.AddNode(algo.AnyState), v)
	case 1:
		d.RemoveNode(v)
	case 2:
		d.MoveNode(v, d.Graph.Positions()[u])
	}
	return nil
})

func drawFault(t *rapid.T) (*graph.Graph, sim.Options) {
	k := rapid.IntRange(1, 2).Draw(t, "k")
	faults := []sim.Fault{
		sim.Corrupt(k), sim.Flaky(k), sim.MoveNodes(3*k, 0.2), mixed,
		sim.AddNodes(k), sim.RemoveNodes(k), sim.AddLinks(k), sim.RemoveLinks(1),
	}
	o := sim.Options{
		Seed: rapid.Uint64().Draw(t, "seed"), IDs: sim.Shuffled, Record: true, CountNodeMoves: true, MaxMoves: 2000,
		Scheduler: rapid.SampledFrom(schedulers).Draw(t, "scheduler"), Fault: rapid.SampledFrom(faults).Draw(t, "fault"),
	}
	return must(family.UnitDisk.With("r", 0.3).Generate(25, o.Seed)), o
}

func drawRecurring(t *rapid.T, f sim.Fault) (_ sim.Fault, times, every int) {
	times, every = rapid.IntRange(2, 8).Draw(t, "times"), rapid.IntRange(1, 3).Draw(t, "every")
	return f.Recurring(times, every), times, every
}

func drawAlgorithm(t *rapid.T) *algo.Algorithm {
	others := []*algo.Algorithm{withGoGuard(algo.C4b), testalgo.C1, testalgo.Pointing, testalgo.Packing}
	return rapid.SampledFrom(slices.Concat(others, algo.Improved(), algo.Rivals(), algo.All())).Draw(t, "algorithm")
}

// frame is the configuration that an event leaves.
type frame struct {
	sim.Event
	states []algo.State
}

// framesOf returns the start as a step 0, and then what each event leaves.
func framesOf(trace *sim.Trace) []frame {
	frames := []frame{{sim.Event{Graph: trace.Graph, IDs: trace.IDs}, trace.Start}}
	for e := range trace.Events() {
		last := frames[len(frames)-1]
		states := make([]algo.State, len(e.IDs))
		for v, id := range e.IDs {
			if former := slices.Index(last.IDs, id); former >= 0 {
				states[v] = last.states[former]
			}
		}
		for _, m := range e.Moves {
			states[m.Node] = m.To
		}
		frames = append(frames, frame{e, states})
	}
	return frames
}

// members returns the ids of the nodes in the set.
func (f frame) members(a *algo.Algorithm) map[int]bool {
	membership, members := must((&sim.Trace{Graph: f.Graph, IDs: f.IDs, Algorithm: a}).Membership()), map[int]bool{}
	for v, state := range f.states {
		if inSet, _ := membership(v, state); inSet {
			members[f.IDs[v]] = true
		}
	}
	return members
}

// judge has the goal decided by a run of an algorithm that never moves.
func (f frame) judge(a *algo.Algorithm) (holds bool, coverage float64) {
	members, start := f.members(a), slices.Repeat([]algo.State{"no"}, len(f.IDs))
	for v, id := range f.IDs {
		if members[id] {
			start[v] = "yes"
		}
		if members[id] || slices.ContainsFunc(f.Graph.Neighbors(v), func(u int32) bool { return members[f.IDs[u]] }) {
			coverage += 1 / float64(len(f.IDs))
		}
	}
	if a == testalgo.Packing || a == testalgo.Pointing { // whose goals hold just when they are silent
		return run(f.Graph, a, sim.Options{Start: sim.GivenStart(f.states), IDs: sim.GivenIDs(f.IDs)}).Moves == 0, coverage
	}
	return run(f.Graph, stillWith(a.Goal()), sim.Options{Start: sim.GivenStart(start)}).Outcome == sim.Stable, coverage
}

// A run with one more strike shows each sample as the configuration before a strike.
func TestSamplesAreOfTheSetsBeforeTheStrikes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawAlgorithm(t)
		g, o := drawFault(t)
		fault, times, every := drawRecurring(t, o.Fault)
		o.Fault = fault
		r := run(g, a, o)
		o.Fault = fault.Recurring(times+1, every)
		frames := framesOf(run(g, a, o).Trace)
		if r.Samples < times {
			t.Skip("the run did not stabilize")
		}
		want, before := make([]float64, 3), frames[0].members(a)
		for i, f := range frames {
			if f.Strike < 2 {
				continue
			}
			holds, coverage := frames[i-1].judge(a)
			now, turnover := frames[i-1].members(a), 0.0
			for id := range 100 {
				if now[id] != before[id] {
					turnover++
				}
			}
			floats.AddScaled(want, 1/float64(times), []float64{map[bool]float64{true: 1}[holds], coverage, turnover})
			before = now
		}
		if got := []float64{r.Availability, r.Coverage, r.Turnover}; !floats.EqualApprox(got, want, 1e-9) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// A table that never moves lets the strikes lead the set through all kinds of configuration.
func TestSamplesDecideEachBuiltinGoal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const times = 100
		g, a := testgraph.Random(1, 6).Draw(t, "graph"), rapid.SampledFrom(still).Draw(t, "algorithm")
		fault := rapid.SampledFrom([]sim.Fault{sim.Corrupt(1), rewiring}).Draw(t, "fault").Recurring(times, 1)
		o := sim.Options{Seed: rapid.Uint64().Draw(t, "seed"), Fault: fault, Record: true}
		r := run(g, a, o)
		for ; r.Samples == 0; r = run(g, a, o) { // until a random start meets the goal
			o.Seed++
		}
		available := 0.0
		for _, f := range framesOf(r.Trace)[1:] {
			if run(f.Graph, a, sim.Options{Start: sim.GivenStart(f.states)}).Outcome == sim.Stable {
				available++
			}
		}
		if r.Availability != available/times {
			t.Fatalf("%s on %s: got %v, want %v", a.Goal(), testgraph.Describe(g), r.Availability, available/times)
		}
	})
}

var rewiring = sim.NewFault("rewiring", func(d *sim.Damage) error {
	u, v := d.Rand.IntN(d.Graph.Order()), d.Rand.IntN(d.Graph.Order())
	switch {
	case u == v || d.Strike%4 > 0:
		d.SetState(v, algo.AnyState)
	case d.Graph.HasEdge(u, v):
		d.RemoveLink(u, v)
	default:
		d.AddLink(u, v)
	}
	return nil
})

func TestStrikesFallSoManyRoundsApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := rapid.SampledFrom(algo.All()).Draw(t, "algorithm")
		g, o := drawFault(t)
		fault, times, every := drawRecurring(t, o.Fault)
		o.Fault = fault
		r := run(g, a, o)
		if r.Samples < times {
			t.Skip("the run did not stabilize")
		}
		var waiting, eligible []int
		rounds, sinceStrike := 0, every
		for _, f := range framesOf(r.Trace)[1:] {
			switch {
			case f.Strike > 0 && len(eligible) > 0 && (sinceStrike != every || len(waiting) > 0):
				t.Fatalf("%v came in round %d after the last, with %v waiting", f.Event, sinceStrike, waiting)
			case f.Strike > 0 && sinceStrike > every:
				t.Fatalf("%v came %d rounds after the last", f.Event, sinceStrike)
			case f.Strike > 0:
				sinceStrike = 0
			case len(waiting) == 0:
				waiting, rounds, sinceStrike = slices.Clone(eligible), rounds+1, sinceStrike+1
			}
			eligible = (&interpreter{a.Name(), f.Graph, f.IDs, f.states}).eligible()
			waiting = slices.DeleteFunc(waiting, func(v int) bool {
				return !slices.Contains(eligible, v) || slices.ContainsFunc(f.Moves, func(m sim.Move) bool { return m.Node == v })
			})
		}
		if r.Rounds != rounds || len(r.Trace.Strikes) != times || (r.Outcome == sim.Stable) != (len(eligible) == 0) {
			t.Fatalf("got %v after %d strikes, want %d rounds, and %v are eligible", r, len(r.Trace.Strikes), rounds, eligible)
		}
	})
}

func unsampled(r *sim.Result) string {
	r = new(*r)
	r.Samples = 0
	return counts(r)
}

func TestOneStrikeIsThePlainFault(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := drawAlgorithm(t)
		g, o := drawFault(t)
		o.MaxMoves = rapid.SampledFrom([]int{2000, 30}).Draw(t, "limit")
		plain := run(g, a, o)
		o.Fault = o.Fault.Recurring(1, rapid.IntRange(1, 3).Draw(t, "every"))
		once := run(g, a, o)
		if unsampled(once) != counts(plain) || once.Reach != plain.Reach || !reflect.DeepEqual(once.Trace.Steps, plain.Trace.Steps) || plain.Samples != 0 {
			t.Fatalf("got %v, want %v", once, plain)
		}
	})
}

func TestStrikesReplayAndLeaveNothingBehind(t *testing.T) {
	var reused sim.Simulator
	rapid.Check(t, func(t *rapid.T) {
		a := drawAlgorithm(t)
		g, o := drawFault(t)
		o.Fault, _, _ = drawRecurring(t, o.Fault)
		r := run(g, a, o)
		again := must(r.Trace.Replay())
		if r.Outcome == sim.Stable && (counts(again) != unsampled(r) || again.Trace.String() != r.Trace.String()) {
			t.Fatalf("the replay is %v, want %v", again, r)
		}
		reused.Load(g)
		o.Record = false
		for range 2 {
			if got := must(reused.Run(t.Context(), a, o)); counts(got) != counts(r) || got.Turnover != r.Turnover || got.Reach != r.Reach {
				t.Fatalf("a simulator that was used before gives %v, want %v", got, r)
			}
		}
	})
}

func TestMovedAndReachAreOfAllStrikes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := rapid.SampledFrom(algo.All()).Draw(t, "algorithm")
		g, o := drawFault(t)
		o.Fault = rapid.SampledFrom([]sim.Fault{sim.Flaky(1), sim.RemoveNodes(1), sim.AddLinks(1)}).Draw(t, "kind").Recurring(6, 1)
		r := run(g, a, o)
		if r.Samples == 0 {
			t.Skip("the run did not stabilize")
		}
		// A move is measured on its graph, from all the sites until that graph is left.
		sites, movers, moves, reach := map[int]bool{}, []int{}, map[int]int{}, 0
		frames := framesOf(r.Trace)
		for i, f := range frames {
			for _, m := range f.Moves {
				if f.Strike > 0 {
					sites[f.IDs[m.Node]] = true
				} else {
					movers = append(movers, m.Node)
					moves[f.IDs[m.Node]]++
				}
			}
			if i+1 < len(frames) && frames[i+1].Graph == f.Graph {
				continue
			}
			var from []int
			for v, id := range f.IDs {
				if sites[id] {
					from = append(from, v)
				}
			}
			for _, v := range movers {
				reach = max(reach, f.Graph.Distances(from...)[v])
			}
			movers = nil
		}
		byNode := lists.Map(frames[len(frames)-1].IDs, func(id int) int { return moves[id] })
		if r.Moved != len(moves) || r.Reach != reach || !slices.Equal(r.MovesByNode, byNode) {
			t.Fatalf("%d moved, reaching %d, by %v; want %d, %d and %v", r.Moved, r.Reach, r.MovesByNode, len(moves), reach, byNode)
		}
	})
}

func TestSchedulersWithMemoryLearnOfStrikes(t *testing.T) {
	gain := func(w *sim.View, eligible []int) []int {
		return []int{slices.MaxFunc(eligible, func(u, v int) int { return 100*(w.Gain(u)-w.Gain(v)) + u - v })}
	}
	plain := sim.NewScheduler("plain", func(w *sim.View) []int { return gain(w, w.Eligible) })
	ranked := sim.NewPriorityScheduler("ranked", (*sim.Candidate).Gain)
	kept := sim.NewIncrementalScheduler("kept", func() func(*sim.View) []int {
		eligible := map[int]bool{}
		return func(w *sim.View) []int {
			for _, v := range w.Changed() {
				_, eligible[v] = w.Next(v)
			}
			maps.DeleteFunc(eligible, func(_ int, can bool) bool { return !can })
			return gain(w, slices.Sorted(maps.Keys(eligible)))
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		a := rapid.SampledFrom([]*algo.Algorithm{algo.C4b, algo.D1, testalgo.Packing}).Draw(t, "algorithm")
		g, o := drawFault(t)
		o.Fault, _, _ = drawRecurring(t, o.Fault)
		o.Scheduler = plain
		want := run(g, a, o).Trace.String()
		for _, o.Scheduler = range []sim.Scheduler{ranked, kept} {
			if got := run(g, a, o).Trace.String(); got != want {
				t.Fatalf("%s: got %s, want %s", o.Scheduler, got, want)
			}
		}
	})
}

func TestAlgorithmsMeetTheSameStrikes(t *testing.T) {
	g := must(family.UnitDisk.With("r", 0.3).Generate(30, 1))
	for _, fault := range []sim.Fault{sim.Corrupt(3), sim.MoveNodes(3, 0.1), sim.AddNodes(3), sim.RemoveNodes(2), sim.AddLinks(3), sim.RemoveLinks(3)} {
		var want string
		for i, a := range []*algo.Algorithm{algo.C1, algo.D4b, algo.ThreeState, testalgo.C1} {
			got := ""
			for _, e := range run(g, a, sim.Options{Fault: fault.Recurring(5, 1), Scheduler: schedulers[i%2], Record: true}).Trace.Strikes {
				got += fmt.Sprintln(lists.Map(e.Moves, func(m sim.Move) int { return m.Node }), e.Graph.Positions(), e.Graph.Size())
			}
			if i == 0 {
				want = got
			}
			if got != want || got == "" {
				t.Errorf("%s strikes %s otherwise than C1:\n%s\n%s", fault, a.Name(), got, want)
			}
		}
	}
}

func TestFlakyStrikesTheSameNodes(t *testing.T) {
	r := run(must(family.Cycle.Generate(50, 0)), algo.D1, sim.Options{Fault: sim.Flaky(2).Recurring(300, 9), Record: true})
	changes := map[int]int{}
	for _, e := range r.Trace.Strikes {
		for _, m := range e.Moves {
			changes[m.Node]++
		}
	}
	// A state drawn from three is another two times in three.
	if got := slices.Sorted(maps.Values(changes)); len(got) != 2 || got[0] < 170 || got[1] > 230 {
		t.Errorf("the nodes changed %v times", changes)
	}
}

func TestRunsGoOnThroughGoalsAndLivelocksBetweenStrikes(t *testing.T) {
	nothing := sim.NewFault("nothing", func(*sim.Damage) error { return nil })
	edge := must(family.Path.Generate(2, 0))
	o := sim.Options{Scheduler: sim.Synchronous, Start: sim.GivenStart([]algo.State{algo.In, algo.Out})}

	ends := 0
	restless := sim.Options{Scheduler: sim.Synchronous, Fault: nothing.Recurring(5, 3), Observer: func(m *sim.Moment) {
		if m.Ended() {
			ends++
		}
	}}
	if r := run(edge, algo.ThreeState, restless); r.Rounds != 15 || r.Outcome != sim.Stable || r.Availability != 1 || ends != 1 {
		t.Errorf("got %v, with availability %v and %d ends", r, r.Availability, ends)
	}
	restless.Fault, restless.MaxMoves = nothing.Recurring(5, 100), 50
	if r := run(edge, algo.ThreeState, restless); r.Outcome != sim.Limit || r.Samples != 0 {
		t.Errorf("cut short, it is %v with %d samples", r, r.Samples)
	}
	restless.Fault = nothing.Recurring(100, 5)
	if r := run(edge, algo.ThreeState, restless); r.Outcome != sim.Stable || r.Moves != 500 {
		t.Errorf("with the limit for each strike, it is %v", r)
	}

	o.Fault = sim.Corrupt(1).Recurring(3, 50) // the two nodes become alike, and then not, and then alike
	if r := run(edge, algo.C1, o); r.Outcome != sim.Livelock || r.Samples != 3 || r.Availability != 1./3 {
		t.Errorf("got %v, with availability %v in %d samples", r, r.Availability, r.Samples)
	}
}

func TestStrikesOfStatesCostOnlyWhatTheyChange(t *testing.T) {
	guards := 0
	table := algo.C1.Rules()
	table[0].When = algo.And(algo.Func("counted", func(algo.Node) bool { guards++; return true }), table[0].When)
	counted := must(algo.New("counted", algo.C1.States(), table...))
	// A run looks at its context in step with its work, which a pass over the graph would add to.
	added := func(a *algo.Algorithm, n int) (work int) {
		g := must(family.Cycle.Generate(n, 0))
		start := sim.GivenStart(slices.Repeat(a.States(), n/2)) // every other node is in
		for times, sign := range map[int]int{2: -1, 502: 1} {
			ctx := testcontext.After(math.MaxInt)
			guards = 0
			must(sim.Run(ctx, g, a, sim.Options{Start: start, Fault: sim.Corrupt(1).Recurring(times, 2)}))
			work += sign * (ctx.Looks() + guards)
		}
		return work
	}
	for _, a := range []*algo.Algorithm{algo.C1, counted, stillWith(algo.OneMaximal)} {
		if small, large := added(a, 100), added(a, 50_000); large > small*5/4 {
			t.Errorf("%s: the strikes add %d on a small graph, and %d on a large one", a.Name(), small, large)
		}
	}
}

func TestRecurringRunsStop(t *testing.T) {
	g := must(family.UnitDisk.Generate(50, 0))
	for _, fault := range []sim.Fault{sim.Flaky(1), sim.MoveNodes(1, 0)} {
		_, err := sim.Run(testcontext.After(1000), g, algo.C1, sim.Options{Fault: fault.Recurring(sim.MaxStrikes, 1)})
		if err != context.Canceled {
			t.Errorf("%s: got %v", fault, err)
		}
	}
}

// The fault goes round the nodes, and puts each in the state that the one before had.
func ExampleNewFaultWithMemory() {
	copycat := sim.NewFaultWithMemory("copycat", func() func(*sim.Damage) error {
		remembered := algo.In
		return func(d *sim.Damage) error {
			v := d.Strike % d.Graph.Order()
			state := d.State(v)
			d.SetState(v, remembered)
			remembered = state
			return nil
		}
	})
	path, _ := family.Path.Generate(3, 0)
	result, _ := sim.Run(context.Background(), path, algo.C4b, sim.Options{Fault: copycat.Recurring(2, 5), Record: true})
	fmt.Println(result.Trace)
	fmt.Println(result)
	// Output:
	// C4b from [in out in]
	// strike 1: node 1 new state (out → in)
	// step 1: node 1 ROut (in → out)
	// strike 2: node 2 new state (in → out)
	// step 2: node 2 RIn (out → in)
	// stable after 2 moves
	// C4b: stable with 2 of 3 nodes in the set (moves 2, steps 2, rounds 2); availability 1, coverage 1, turnover 0
}
