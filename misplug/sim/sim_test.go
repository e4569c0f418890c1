package sim_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/internal/testenv"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

func TestMain(m *testing.M) { testgraph.SeededMain(m) }

var schedulers = []sim.Scheduler{sim.Central, sim.Distributed, sim.DistributedWith(0.03), sim.DistributedWith(0.7), sim.Synchronous, sim.LocallyCentral}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func run(g *graph.Graph, a *algo.Algorithm, o sim.Options) *sim.Result {
	return must(sim.Run(context.Background(), g, a, o))
}

func drawCase(t *rapid.T) (*graph.Graph, sim.Options) {
	o := sim.Options{
		Seed: rapid.Uint64().Draw(t, "seed"), MaxMoves: 3000, Record: true,
		Start: rapid.SampledFrom([]sim.Start{sim.Uniform, sim.Uniform, sim.NoWait, sim.AllIn, sim.AllOut}).Draw(t, "start"),
		IDs:   rapid.SampledFrom([]sim.IDs{sim.GenerationOrder, sim.Shuffled}).Draw(t, "ids"),
	}
	if rapid.IntRange(0, 9).Draw(t, "kind") == 9 { // sparse enough that a step refreshes only what it touched
		return must(family.Bipartite.Generate(60, o.Seed)), o
	}
	return testgraph.Random(0, 12).Draw(t, "graph"), o
}

func TestAgreesWithInterpreter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, o := drawCase(t)
		for _, a := range algo.All() {
			for _, o.Scheduler = range schedulers {
				if err := interpret(run(g, a, o), o); err != nil {
					t.Fatalf("%s under %s on %s: %v", a.Name(), o.Scheduler, testgraph.Describe(g), err)
				}
			}
		}
	})
}

// interpret follows a recorded run move for move, and counts it again.
func interpret(r *sim.Result, o sim.Options) error {
	trace := r.Trace
	p := interpreter{r.Algorithm.Name(), r.Graph, trace.IDs, slices.Clone(trace.Start)}
	var awaited []int
	var atCycleStart []algo.State
	rounds, byRule, eligible := 0, make([]int, len(r.MovesByRule)), p.eligible()
	for k, nodes := range trace.Schedule() {
		if k == trace.CycleStart {
			atCycleStart = slices.Clone(p.x)
		}
		if len(awaited) == 0 {
			awaited, rounds = slices.Clone(eligible), rounds+1
		}
		if !allows(o.Scheduler, r.Graph, nodes, eligible) {
			return fmt.Errorf("step %d moves %v of the eligible %v", k, nodes, eligible)
		}
		next := slices.Clone(p.x)
		for _, m := range trace.Steps[k] {
			rule, to := p.enabled(m.Node)
			if want := (sim.Move{Node: m.Node, Rule: rule, From: p.x[m.Node], To: to}); m != want {
				return fmt.Errorf("step %d has %v, want %v", k, m, want)
			}
			next[m.Node] = to
			byRule[slices.Index(r.Algorithm.RuleNames(), rule)]++
		}
		p.x = next
		eligible = p.eligible()
		awaited = slices.DeleteFunc(awaited, func(v int) bool { return slices.Contains(nodes, v) || !slices.Contains(eligible, v) })
	}
	want := sim.Limit
	if len(eligible) == 0 {
		want = sim.Stable
	} else if o.Scheduler == sim.Synchronous && slices.Equal(atCycleStart, p.x) {
		want = sim.Livelock
	} else if r.Moves < o.MaxMoves {
		return errors.New("stopped early")
	}
	got := []any{r.Outcome, r.Configuration(), r.Moves, r.Steps, r.Rounds, r.MovesByRule, r.Size, r.SecondSize}
	wanted := []any{want, p.x, trace.Moves(), len(trace.Steps), rounds, byRule, len(r.Set()), len(r.Nodes(algo.Second))}
	if !reflect.DeepEqual(got, wanted) {
		return fmt.Errorf("got %v, want %v", got, wanted)
	}
	if want == sim.Stable {
		return r.Graph.CheckMaximalIndependent(r.Set())
	}
	return nil
}

func allows(s sim.Scheduler, g *graph.Graph, nodes, eligible []int) bool {
	adjacent := func(u int) bool { return slices.ContainsFunc(nodes, func(v int) bool { return g.HasEdge(u, v) }) }
	switch s {
	case sim.Central:
		return len(nodes) == 1
	case sim.Synchronous:
		return slices.Equal(nodes, eligible)
	case sim.LocallyCentral:
		return len(nodes) > 0 && !slices.ContainsFunc(nodes, adjacent)
	}
	return len(nodes) > 0
}

func counts(r *sim.Result) string { return fmt.Sprint(r, r.MovesByRule, r.Configuration()) }

// withGoGuard is the same algorithm, forced onto the general path.
func withGoGuard(a *algo.Algorithm) *algo.Algorithm {
	table := a.Rules()
	table[0].When = algo.And(table[0].When, algo.Func("true", func(algo.Node) bool { return true }))
	return must(algo.New(a.Name(), a.States(), table...))
}

func TestEveryPathMakesTheSameRun(t *testing.T) {
	var reused sim.Simulator
	wide := map[*algo.Algorithm]*algo.Algorithm{}
	for _, a := range algo.All() {
		wide[a] = withGoGuard(a)
	}
	rapid.Check(t, func(t *rapid.T) {
		g, recorded := drawCase(t)
		recorded.Scheduler = rapid.SampledFrom(schedulers).Draw(t, "scheduler")
		plain := recorded
		plain.Record = false
		reused.Load(g)
		for _, a := range algo.All() {
			r := run(g, a, recorded)
			for path, other := range map[string]*sim.Result{
				"unrecorded": must(reused.Run(context.Background(), a, plain)),
				"wide":       run(g, wide[a], plain),
			} {
				if counts(other) != counts(r) {
					t.Fatalf("%s gives %s, want %s", path, counts(other), counts(r))
				}
			}
			replayed := must(sim.Replay(g, a, sim.GivenStart(r.Trace.Start), sim.GivenIDs(r.Trace.IDs), r.Trace.Schedule()))
			if r.Outcome != sim.Limit && counts(replayed) != counts(r) {
				t.Fatalf("replay gives %s, want %s", counts(replayed), counts(r))
			}
		}
	})
}

// D3's four counters hold 8,192 each. On a star, all of them fill at the hub.
func TestCountersAtAndPastTheirCapacity(t *testing.T) {
	for _, n := range []int{8192, 8193, 8194, 8195} {
		g := must(family.Star.Generate(n, 0))
		for _, a := range []*algo.Algorithm{algo.D3b, algo.D3i} {
			o := sim.Options{Start: sim.AllIn, Scheduler: sim.Distributed}
			if got, want := run(g, a, o), run(g, withGoGuard(a), o); got.Outcome != sim.Stable || counts(got) != counts(want) {
				t.Errorf("n=%d: got %v, want %v", n, got, want)
			}
		}
	}
}

// Isolated nodes enter once each, in the order of the draws, which are made
// another way while the list is long.
func TestLongListsAreDrawnUniformly(t *testing.T) {
	const n, early = 100_000, 30_000
	r := run(must(graph.NewBuilder(n).Build()), algo.C1, sim.Options{Start: sim.AllOut, MaxMoves: early})
	var tenths [10]float64
	for _, v := range r.Set() {
		tenths[v*10/n]++
	}
	if math.Abs(slices.Min(tenths[:])-early/10) > 200 || math.Abs(slices.Max(tenths[:])-early/10) > 200 {
		t.Errorf("the first moves fell in the tenths of the graph as %v", tenths)
	}
	g := must(family.Tree.Generate(n, 1))
	if got, want := run(g, algo.D1, sim.Options{}), run(g, withGoGuard(algo.D1), sim.Options{}); counts(got) != counts(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTablesOfManyQuestions(t *testing.T) {
	// Each asks what C1 asks, split into ever more questions.
	for _, parts := range [][][]algo.Relation{
		{{algo.DegreeBelowMine}, {algo.DegreeEqualToMine}, {algo.DegreeAboveMine}, {algo.IDBelowMine}, {algo.IDAboveMine}},
		{{algo.DegreeBelowMine}, {algo.DegreeEqualToMine}, {algo.DegreeAboveMine}, {algo.IDBelowMine}, {algo.IDAboveMine}, {}, {algo.DegreeAtMostMine}},
	} {
		var questions []algo.Guard
		for _, relations := range parts {
			questions = append(questions, algo.Some(algo.In, relations...))
		}
		a := must(algo.New("C1", algo.C1.States(),
			algo.Rule{Name: "RIn", From: algo.Out, When: algo.Not(algo.Or(questions...)), To: algo.In},
			algo.Rule{Name: "ROut", From: algo.In, When: algo.Or(questions...), To: algo.Out}))
		rapid.Check(t, func(t *rapid.T) {
			g, o := drawCase(t)
			if got, want := counts(run(g, a, o)), counts(run(g, algo.C1, o)); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		})
	}
}

// After node 0 of this graph leaves, node 1 is listed but no longer eligible, and
// the three isolated nodes are the choice.
func TestSchedulersDrawFairly(t *testing.T) {
	testenv.Slow(t)
	b := graph.NewBuilder(5)
	b.AddEdge(0, 1)
	g, start := must(b.Build()), sim.GivenStart([]algo.State{one, one, zero, zero, zero})
	for s, p := range map[sim.Scheduler]float64{
		sim.Central: 1e-9, sim.Distributed: 0.5, sim.LocallyCentral: 0.5,
		sim.DistributedWith(0.2): 0.2, sim.DistributedWith(1e-6): 1e-6,
	} {
		seen, total := map[string]float64{}, 0.0
		for seed := range uint64(30000) {
			steps := run(g, algo.C1, sim.Options{Scheduler: s, Start: start, Seed: seed, Record: true}).Trace.Schedule()
			if slices.Equal(steps[0], []int{0}) {
				seen[fmt.Sprint(steps[1])]++
				total++
			}
		}
		for _, nodes := range [][]int{{2}, {3}, {4}, {2, 3}, {2, 4}, {3, 4}, {2, 3, 4}} {
			k := float64(len(nodes))
			want := total * math.Pow(p, k) * math.Pow(1-p, 3-k) / (1 - (1-p)*(1-p)*(1-p))
			if got := seen[fmt.Sprint(nodes)]; total < 500 || math.Abs(got-want) > 4*math.Sqrt(want)+0.5 {
				t.Errorf("%s moved %v %v times of %v, want about %.0f", s, nodes, got, total, want)
			}
		}
	}
}

func TestWrongSetsAreIllegitimate(t *testing.T) {
	g := must(family.Path.Generate(4, 0))
	for name, c := range map[string]struct {
		a     *algo.Algorithm
		start sim.Start
	}{
		"not independent": {must(algo.New("a", algo.C1.States(), algo.C1.Rules()[0])), sim.AllIn},
		"not maximal":     {must(algo.New("b", algo.C1.States(), algo.C1.Rules()[1])), sim.AllOut},
		"B not maximal":   {must(algo.New("c", algo.C5.States(), algo.C1.Rules()...)), sim.AllOut},
	} {
		if r := run(g, c.a, sim.Options{Start: c.start}); r.Outcome != sim.Illegitimate {
			t.Errorf("%s: %v", name, r)
		}
	}
}

func TestEndlessRuns(t *testing.T) {
	g := must(family.Path.Generate(2, 0))
	restless := must(algo.New("restless", algo.C1.States(),
		algo.Rule{Name: "up", From: zero, To: one}, algo.Rule{Name: "down", From: one, To: zero}))
	if r := run(g, restless, sim.Options{MaxMoves: 5000}); r.Outcome != sim.Limit || r.Moves != 5000 {
		t.Errorf("at the limit: %v", r)
	}
	first := sim.NewDeterministicScheduler("first", func(v *sim.View) []int { return v.Eligible[:1] })
	if r := run(g, restless, sim.Options{Scheduler: first}); r.Outcome != sim.Livelock {
		t.Errorf("under a deterministic scheduler: %v", r)
	}
	ctx, cancel := context.WithCancel(context.Background())
	cancelling := sim.NewScheduler("cancelling", func(v *sim.View) []int { cancel(); return v.Eligible })
	if _, err := sim.Run(ctx, g, restless, sim.Options{Scheduler: cancelling, MaxMoves: math.MaxInt}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestViewMatchesInterpreter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, o := drawCase(t)
		a := rapid.SampledFrom(algo.All()).Draw(t, "algorithm")
		if rapid.Bool().Draw(t, "wide") {
			a = withGoGuard(a)
		}
		o.Scheduler = sim.NewScheduler("checking", func(view *sim.View) []int {
			p := interpreter{name: a.Name(), g: g}
			for v := range g.Order() {
				p.id, p.x = append(p.id, view.ID(v)), append(p.x, view.State(v))
			}
			v, before := view.Eligible[view.Rand.IntN(len(view.Eligible))], p.eligible()
			move, _ := view.Next(v)
			p.x[v] = move.To
			if gain := len(p.eligible()) - len(before); !slices.Equal(view.Eligible, before) || view.Gain(v) != gain {
				t.Errorf("eligible %v with gain %d, want %v with %d", view.Eligible, view.Gain(v), before, gain)
			}
			return []int{v}
		})
		if err := interpret(run(g, a, o), o); err != nil {
			t.Fatal(err)
		}
	})
}

func TestMistakesAreNamed(t *testing.T) {
	g := must(family.Path.Generate(2, 0))
	choosing := func(nodes ...int) sim.Scheduler {
		return sim.NewScheduler("mine", func(*sim.View) []int { return nodes })
	}
	starting := func(name string, states ...algo.State) sim.Start {
		return sim.NewStart(name, func(*graph.Graph, []algo.State, *rand.Rand) []algo.State {
			if states == nil {
				panic("oops")
			}
			return states
		})
	}
	for want, o := range map[string]sim.Options{
		"start mine: panicked":                   {Start: starting("mine")},
		`start mine: node 1 starts in state "x"`: {Start: starting("mine", one, "x")},
		"start mine: the start gives 1 states":   {Start: starting("mine", one)},
		"built-in start":                         {Start: starting("All-In")},
		"start mine has a nil":                   {Start: sim.NewStart("mine", nil)},
		"built-in fault":                         {Fault: sim.NewFault("corrupt:k=2", nil)},
		"fault mine has a nil":                   {Fault: sim.NewFault("mine", nil)},
		`fault name ""`:                          {Fault: sim.NewFault("", nil)},
		"observer, step 1: panicked":             {Start: sim.AllIn, Observer: func(m *sim.Moment) { m.State(9 * m.Steps) }},
		"1 states for 2 nodes":                   {Start: sim.GivenStart([]algo.State{one})},
		`state "wait"`:                           {Start: sim.GivenStart([]algo.State{one, w})},
		"have the id 4":                          {IDs: sim.GivenIDs([]int{4, 4})},
		"id -1":                                  {IDs: sim.GivenIDs([]int{-1, 4})},
		"p=NaN":                                  {Scheduler: sim.DistributedWith(math.NaN())},
		"no node was chosen":                     {Start: sim.AllIn, Scheduler: choosing()},
		"node 9 is not eligible":                 {Start: sim.AllIn, Scheduler: choosing(9)},
		"built-in":                               {Scheduler: sim.NewScheduler("Central", nil)},
		"chosen twice":                           {Start: sim.AllIn, Scheduler: choosing(1, 1)},
		"panicked":                               {Start: sim.AllIn, Scheduler: sim.NewScheduler("mine", func(v *sim.View) []int { return []int{v.Eligible[7]} })},
		"scheduler ranks has a nil":              {Scheduler: sim.NewPriorityScheduler("ranks", nil)},
		"scheduler keeps has a nil":              {Scheduler: sim.NewIncrementalScheduler("keeps", nil)},
		"keeps, step 1: panicked":                {Start: sim.AllIn, Scheduler: sim.NewIncrementalScheduler("keeps", func() func(*sim.View) []int { return nil })},
		"node 0 looks at node 2":                 {Start: sim.AllIn, Scheduler: sim.NewPriorityScheduler("ranks", func(c *sim.Candidate) int { return len(c.State(2)) })},
		"does not fit in an int32":               {Start: sim.AllIn, Scheduler: sim.NewPriorityScheduler("ranks", func(*sim.Candidate) int { return math.MaxInt })},
		"only 2 nodes":                           {Fault: sim.Corrupt(3)},
		"only 0 non-adjacent":                    {Fault: sim.AddLinks(1)},
		"corrupt:k=0":                            {Fault: sim.Corrupt(0)},
	} {
		if _, err := sim.Run(context.Background(), g, algo.C1, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func checkNames[T fmt.Stringer](t *testing.T, parse func(string) (T, error), good, bad []string) {
	t.Helper()
	for _, text := range good {
		if value, err := parse(text); err != nil || value.String() != text {
			t.Errorf("%q parsed as %v, %v", text, value, err)
		}
	}
	for _, text := range bad {
		if value, err := parse(text); err == nil {
			t.Errorf("%q parsed as %v", text, value)
		}
	}
}

func TestNames(t *testing.T) {
	checkNames(t, sim.ParseScheduler, []string{"central", "distributed", "distributed:p=0.3", "synchronous", "locally-central"},
		[]string{"", "fair", "central:p=1", "distributed:p=0", "distributed:p=2", "distributed:q=0.1", "distributed:p=nan"})
	checkNames(t, sim.ParseStart, []string{"uniform", "no-wait", "all-in", "all-out", "given:in,out"}, []string{"", "given", "random"})
	checkNames(t, sim.ParseIDs, []string{"generation", "shuffled", "given:2,0,1"}, []string{"", "given:a"})
	checkNames(t, sim.ParseFault, []string{"none", "corrupt:k=3", "remove-links:k=1"}, []string{"", "corrupt:k=1.5", "corrupt:k=0", "corrupt:n=1", "flood"})
}

func respell[T fmt.Stringer](parse func(string) (T, error), text string) string {
	value, err := parse(text)
	if err != nil {
		return err.Error()
	}
	return value.String()
}

func TestNamesAsPeopleTypeThem(t *testing.T) {
	for _, c := range [][2]string{
		{respell(sim.ParseScheduler, " Distributed : p = 1e-2 "), "distributed:p=0.01"},
		{respell(sim.ParseScheduler, " central "), "central"},
		{respell(sim.ParseFault, "corrupt: k=1e3"), "corrupt:k=1000"},
		{respell(sim.ParseFault, " None "), "none"},
		{respell(sim.ParseStart, " all-in "), "all-in"},
		{respell(sim.ParseStart, " Given : in , out, "), "given:in,out"},
		{respell(sim.ParseIDs, " shuffled "), "shuffled"},
		{respell(sim.ParseIDs, "given: 1e3, 2 ,0"), "given:1000,2,0"},
		{respell(sim.ParseIDs, "given:1.5"), `sim: id of node 0: "1.5" is not a whole number, such as 1000 or 1e3`},
		{respell(sim.ParseFault, "corrupt:k=1,000"), `sim: fault "corrupt:k=1,000": want name=number after each colon or comma, not "000"`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func Example() {
	edge, _ := family.Path.Generate(2, 0)
	result, _ := sim.Run(context.Background(), edge, algo.D1, sim.Options{
		Scheduler: sim.Synchronous, Start: sim.AllIn, Record: true,
	})
	fmt.Println(result.Trace)
	fmt.Println("set:", result.Set())
	// Output:
	// D1 from [in in]
	// step 1: node 0 ROut (in → out), node 1 ROut (in → out)
	// step 2: node 0 RWait (out → wait), node 1 RWait (out → wait)
	// step 3: node 0 RIn (wait → in)
	// step 4: node 1 RBack (wait → out)
	// stable after 6 moves
	// set: [0]
}
