package check_test

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"mislab/data/graphfile"
	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/testalgo"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

var timeMeasures = []check.Measure{check.Moves, check.Steps, check.Rounds}

func measuring(a *algo.Algorithm, s sim.Scheduler, m check.Measure) check.Survey {
	return check.Survey{Algorithms: []*algo.Algorithm{a}, Schedulers: []sim.Scheduler{s}, Measure: m, Quiet: true}
}

func on(t rapid.TB, survey check.Survey, g *graph.Graph) *check.Result {
	for r, err := range survey.Each(context.Background(), check.Graphs(g)) {
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	return nil
}

func fromGraph6(text string) *graph.Graph {
	for g, err := range graphfile.Read(strings.NewReader(text+"\n"), "graph.g6") {
		return must(g, err)
	}
	return nil
}

// The table comes from an independent program.
func TestAgreesWithExpectedMeasures(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile("testdata/measures.tsv")))), "\n")[1:]
	if len(rows) == 0 {
		t.Fatal("there are no rows")
	}
	if testing.Short() {
		rows = rows[:len(rows)/4]
	}
	searchHits := 0
	for _, row := range rows {
		cells := strings.Fields(row)
		g, a, s := fromGraph6(cells[0]), must(algo.Parse(cells[1])), must(sim.ParseScheduler(cells[2]))
		var got []string
		for _, m := range timeMeasures {
			exact := on(t, measuring(a, s, m), g)
			checkRun(t, exact)
			got = append(got, strconv.Itoa(exact.Worst()))

			search := measuring(a, s, m)
			search.Search = 200_000
			found := on(t, search, g)
			checkRun(t, found)
			if found.Exact || found.Worst() > exact.Worst() {
				t.Errorf("%s: a search gave %s", row, found)
			}
			if found.Worst() == exact.Worst() {
				searchHits++
			}
		}
		sizes := on(t, measuring(a, s, check.Size), g).Sizes
		got = append(got, strconv.Itoa(sizes.Min), strconv.Itoa(sizes.Max))
		if !slices.Equal(got, cells[3:]) {
			t.Errorf("%s: got %v", row, got)
		}
	}
	if searches := len(rows) * len(timeMeasures); searchHits < searches*9/10 {
		t.Errorf("only %d of %d searches found the worst case", searchHits, searches)
	}
}

// checkRun replays a result's witnesses, and holds them to it and to the scheduler.
func checkRun(t rapid.TB, r *check.Result) {
	run := must(r.Witness.Replay())
	count := map[check.Measure]int{check.Moves: run.Moves, check.Steps: run.Steps, check.Rounds: run.Rounds}[r.Measure]
	hasCount := r.Outcome == sim.Stable || r.Outcome == sim.Limit
	if r.Witness.Outcome != r.Outcome || hasCount && count != r.Worst() {
		t.Fatalf("%s has the witness %s", r, r.Witness)
	}
	if passedOver := follow(t, r, r.Witness); r.Measure == check.Rounds && r.Outcome == sim.Livelock && passedOver {
		t.Fatalf("%s has the unfair witness %s", r, r.Witness)
	}
	if r.UnfairLivelock != nil && (r.UnfairLivelock.Outcome != sim.Livelock || !follow(t, r, r.UnfairLivelock)) {
		t.Fatalf("%s has as its unfair livelock %s", r, r.UnfairLivelock)
	}
}

// follow checks that the scheduler allows each step of a trace, and reports whether some
// node is eligible all through its cycle and never moves.
func follow(t rapid.TB, r *check.Result, trace *sim.Trace) (passedOver bool) {
	d := newDefinition(trace.Graph, r.Algorithm, r.Scheduler, trace.IDs)
	states := make([]int, len(trace.Start))
	for v, name := range trace.Start {
		states[v], _ = d.model.Parse(v, string(name))
	}
	waiting := ^0
	for i, movers := range trace.Schedule() {
		eligible := d.eligible(states)
		if !allows(r.Scheduler, trace.Graph, movers, len(eligible)) {
			t.Fatalf("%s: step %d is not allowed in %s", r, i+1, trace)
		}
		if i >= trace.CycleStart {
			waiting &= setOf(eligible) &^ setOf(movers)
		}
		for _, m := range trace.Steps[i] {
			states[m.Node], _ = d.model.Parse(m.Node, string(m.To))
		}
	}
	return waiting != 0
}

func setOf(nodes []int) (set int) {
	for _, v := range nodes {
		set |= 1 << v
	}
	return set
}

// definition lists every step that the scheduler and the draws allow, with none of the
// checker's reductions.
type definition struct {
	g       *graph.Graph
	s       sim.Scheduler
	table   *rules.Table
	model   rules.Model
	config  *rules.Config
	choices []rules.Choice
}

func newDefinition(g *graph.Graph, a *algo.Algorithm, s sim.Scheduler, ids []int) *definition {
	d := &definition{g: g, s: s, table: rules.Of(a), choices: make([]rules.Choice, g.Order())}
	d.model, d.config = d.table.NewModel(new(interrupt.Poller)), &rules.Config{Graph: g, IDs: converted[int32](ids)}
	must(0, d.model.Load(d.config))
	return d
}

func (d *definition) eligible(states []int) (nodes []int) {
	must(0, d.model.Reset(states))
	for v := range states {
		must(0, d.model.Choose([]int32{int32(v)}, d.choices))
		if d.choices[v] != rules.None {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// place is a configuration, with the steps from it by their movers and where they lead.
type place struct {
	rules.Verdict
	eligible int
	isEnd    bool
	steps    [][2]int
}

func (d *definition) places() (places []place) {
	counts := make([]int, d.g.Order())
	for v := range counts {
		counts[v] = d.model.Count(v)
	}
	for _, states := range combin.Cartesian(counts) {
		eligible := d.eligible(states)
		p := place{Verdict: must(new(rules.Verifier).Verify(new(interrupt.Poller), d.table, d.config)), eligible: setOf(eligible)}
		p.isEnd = len(eligible) == 0 || d.table.NeverSilent && p.Legitimate
		for subset := 1; subset < 1<<len(states); subset++ {
			movers := slices.DeleteFunc(slices.Clone(eligible), func(v int) bool { return subset>>v&1 == 0 })
			if setOf(movers) != subset || !allows(d.s, d.g, movers, len(eligible)) {
				continue
			}
			for _, next := range d.after(states, movers) {
				p.steps = append(p.steps, [2]int{subset, combin.IdxFor(next, counts)})
			}
		}
		places = append(places, p)
	}
	return places
}

func (d *definition) after(states, movers []int) (nexts [][]int) {
	if len(movers) == 0 {
		return [][]int{slices.Clone(states)}
	}
	v := movers[0]
	for _, o := range must(d.model.Outcomes(nil, v, d.choices[v])) {
		for _, next := range d.after(states, movers[1:]) {
			next[v] = o.State
			nexts = append(nexts, next)
		}
	}
	return nexts
}

// most raises the count of every configuration and set of awaited nodes until none rises.
// A count beyond the number of configurations times n has gone round a cycle.
func most(places []place, n int, m check.Measure) (worst int, unbounded bool) {
	counts := make([]int, len(places)<<n)
	for rises := true; rises; {
		rises = false
		for i, p := range places {
			for pending := p.eligible; pending > 0 && !p.isEnd; pending = (pending - 1) & p.eligible {
				for _, step := range p.steps {
					next := places[step[1]]
					left, gain := next.eligible, 1
					if waiting := pending &^ step[0] & next.eligible; m == check.Rounds && waiting != 0 && !next.isEnd {
						left, gain = waiting, 0
					}
					if m == check.Moves {
						gain = strings.Count(strconv.FormatInt(int64(step[0]), 2), "1")
					}
					if count := gain + counts[step[1]<<n|left]; count > counts[i<<n|pending] {
						counts[i<<n|pending], rises = count, true
					}
				}
				if m != check.Rounds {
					break
				}
			}
			worst = max(worst, counts[i<<n|p.eligible])
		}
		if worst > len(places)*n {
			return 0, true
		}
	}
	return worst, false
}

func byDefinition(g *graph.Graph, a *algo.Algorithm, s sim.Scheduler, m check.Measure, allIDs bool) string {
	n := g.Order()
	orders := combin.Permutations(n, n) // the identity is first
	if !allIDs {
		orders = orders[:1]
	}
	var worst int
	var livelock, anyLivelock, wrong bool
	sizes := map[int]bool{}
	for _, ids := range orders {
		places := newDefinition(g, a, s, ids).places()
		for _, p := range places {
			if p.isEnd {
				sizes[p.Size] = true
				losesGoal := slices.ContainsFunc(p.steps, func(step [2]int) bool { return !places[step[1]].Legitimate })
				wrong = wrong || !p.Legitimate || losesGoal
			}
		}
		if m == check.Size || livelock {
			continue
		}
		count, unbounded := most(places, n, m)
		worst, livelock = max(worst, count), unbounded
		if m == check.Rounds && !anyLivelock {
			_, anyLivelock = most(places, n, check.Steps)
		}
	}
	table := rules.Of(a)
	switch ends := slices.Sorted(maps.Keys(sizes)); {
	case wrong && (!livelock || table.Random || table.NeverSilent):
		return "illegitimate"
	case livelock || len(ends) == 0:
		return "livelock"
	case m == check.Size:
		return fmt.Sprint(ends[0], " to ", ends[len(ends)-1])
	case anyLivelock:
		return fmt.Sprint(worst, " unfair")
	}
	return strconv.Itoa(worst)
}

func answer(r *check.Result) string {
	switch {
	case r.Outcome != sim.Stable:
		return string(r.Outcome)
	case r.Sizes != nil:
		return fmt.Sprint(r.Sizes.Min, " to ", r.Sizes.Max)
	case r.UnfairLivelock != nil:
		return fmt.Sprint(r.Worst(), " unfair")
	}
	return strconv.Itoa(r.Worst())
}

func variant(a *algo.Algorithm, name string, change func(*algo.Table)) *algo.Algorithm {
	table := algo.Table{Name: name, States: a.States(), Rules: a.Rules()}
	change(&table)
	return must(table.New())
}

var (
	// restless livelocks only while a lost node is passed over.
	restless = must(algo.New("restless", []algo.State{algo.Out, algo.Wait, algo.In, "lost"},
		algo.Rule{Name: "RFound", From: "lost", To: algo.Out},
		algo.Rule{Name: "RWait", From: algo.Out, When: algo.Some("lost"), To: algo.Wait},
		algo.Rule{Name: "RBack", From: algo.Wait, To: algo.Out},
		algo.Rule{Name: "RIn", From: algo.Out, When: algo.And(algo.None(algo.In), algo.None("lost")), To: algo.In},
		algo.Rule{Name: "ROut", From: algo.In, When: algo.Some(algo.In, algo.IDBelowMine), To: algo.Out}))

	// detour draws, and ends whichever way they fall.
	detour = must(algo.New("detour", []algo.State{algo.Out, algo.Wait, algo.In},
		algo.Rule{Name: "RIn", From: algo.Out, When: algo.None(algo.In), To: algo.In},
		algo.Rule{Name: "RBack", From: algo.Wait, To: algo.Out},
		algo.Rule{Name: "ROut", From: algo.In, When: algo.Some(algo.In, algo.IDBelowMine), To: algo.Draw(algo.Odds{algo.Out: 0.25, algo.Wait: 0.75})}))

	swappable = variant(algo.C1, "swappable", func(t *algo.Table) { t.Goal = algo.OneMaximal })
	// hasty ends in a dominating set, which its next step may lose.
	hasty = variant(algo.C1, "hasty", func(t *algo.Table) { t.Goal, t.NeverSilent = algo.Dominating, true })
	// early ends in a maximal independent set, though some nodes still wait.
	early = variant(algo.D1, "early", func(t *algo.Table) { t.NeverSilent = true })

	unusualAlgorithms = append(algo.Rivals(), restless, detour, swappable, hasty, early,
		testalgo.C1, testalgo.Heaviest, testalgo.Pointing, testalgo.Packing)
)

func TestEveryMeasureAgreesWithItsDefinition(t *testing.T) {
	kinds := map[string]bool{}
	for _, m := range append(timeMeasures, check.Size) {
		for _, allIDs := range []bool{false, true} {
			t.Run(fmt.Sprint(m, " allIDs=", allIDs), rapid.MakeCheck(func(t *rapid.T) {
				a := rapid.OneOf(anyAlgorithm(), rapid.SampledFrom(unusualAlgorithms), rapid.Just(restless)).Draw(t, "a")
				maxOrder := 5
				if len(a.States()) != 2 {
					maxOrder--
				}
				if allIDs || a == testalgo.Pointing {
					maxOrder--
				}
				g, s := testgraph.Random(1, maxOrder).Draw(t, "g"), rapid.SampledFrom(schedulers).Draw(t, "s")
				if a == testalgo.Heaviest {
					g = must(g.Weighted(rapid.SliceOfN(rapid.SampledFrom([]float64{1, 2}), g.Order(), g.Order()).Draw(t, "weights")))
				}
				survey := measuring(a, s, m)
				survey.AllIDs = allIDs
				r := on(t, survey, g)
				if got, want := answer(r), byDefinition(g, a, s, m, allIDs); got != want {
					t.Fatalf("%s on %s: got %s, want %s", a.Name(), testgraph.Describe(g), got, want)
				}
				checkRun(t, r)
				kinds[strings.Trim(answer(r), "0123456789 ")] = true
				if m != check.Size {
					checkSearch(t, survey, r)
				}
			}))
		}
	}
	if len(kinds) != 5 {
		t.Errorf("the cases had answers of the kinds %v, want five", kinds)
	}
}

// checkSearch holds a search to an exact result.
func checkSearch(t *rapid.T, survey check.Survey, exact *check.Result) {
	survey.Search = rapid.SampledFrom([]check.Budget{30, 20_000}).Draw(t, "budget")
	found := on(t, survey, exact.Graph)
	checkRun(t, found)
	isWorse := found.Worst() > exact.Worst() || found.Outcome == sim.Livelock || found.Outcome == sim.Illegitimate
	if exact.Outcome == sim.Stable && (isWorse || found.UnfairLivelock != nil && exact.UnfairLivelock == nil) {
		t.Fatalf("a search gave %s, where the truth is %s", found, exact)
	}
}

func TestFairAndUnfairLivelocksAreToldApart(t *testing.T) {
	path := must(family.Path.Generate(3, 0))
	for _, budget := range []check.Budget{0, 100_000} {
		rounds := func(a *algo.Algorithm, s sim.Scheduler) *check.Result {
			survey := measuring(a, s, check.Rounds)
			survey.Search = budget
			return on(t, survey, path)
		}
		if r := rounds(restless, sim.Central); r.Outcome != sim.Stable || r.Rounds == 0 || r.UnfairLivelock == nil {
			t.Errorf("budget %d: %s", budget, r)
		}
		if r := rounds(algo.C1, sim.Distributed); r.Outcome != sim.Livelock || !strings.Contains(r.String(), "weakly fair") {
			t.Errorf("budget %d: %s", budget, r)
		}
	}
	if r := on(t, measuring(restless, sim.Central, check.Steps), path); r.Outcome != sim.Livelock {
		t.Error(r)
	}
}

func TestGoalsAndDraws(t *testing.T) {
	wrongDraws := variant(algo.TwoState, "wrong", func(t *algo.Table) { t.Goal = algo.OneMaximal })
	for _, c := range []struct {
		a    *algo.Algorithm
		s    sim.Scheduler
		n    int
		want string
	}{
		{algo.TwoState, sim.Synchronous, 2, "livelock, with a cycle of 1 steps (the adversary decides the draws); to leave them to chance, see expect.Survey.Adversary"},
		{algo.ThreeState, sim.Distributed, 4, "livelock"}, // and so its goal is never lost
		{wrongDraws, sim.Central, 3, "silent but illegitimate"},
		{swappable, sim.Central, 3, "silent but illegitimate"},
		{hasty, sim.Distributed, 2, "the goal holds in [in in], and is lost in a step"},
		{testalgo.C1, sim.Central, 5, "worst case 7 moves"},
		{testalgo.Heaviest, sim.Distributed, 3, "worst case 6 moves"},
		{testalgo.Pointing, sim.Central, 4, "worst case"},
		{testalgo.Packing, sim.Central, 5, "worst case"},
		// The ends of a path of three are not adjacent, but see each other.
		{testalgo.Packing, sim.LocallyCentral, 3, "livelock"},
	} {
		r := must(check.Order(t.Context(), c.n, c.a, c.s))
		checkRun(t, r)
		if !strings.Contains(r.String(), c.want) {
			t.Errorf("got %s, want %q", r, c.want)
		}
	}
	ring := must(family.Cycle.Generate(7, 0))
	if r := on(t, measuring(testalgo.Herman, sim.Synchronous, check.Size), ring); r.Outcome != sim.Stable {
		t.Errorf("Herman's ring keeps its one token, but got %s", r)
	}
}

func TestAGeneralAlgorithmGetsEveryNumbering(t *testing.T) {
	const labelledConnectedGraphs = 38 // of four nodes
	if r := must(check.Order(t.Context(), 4, testalgo.Pointing, sim.Central)); r.IDOrders != labelledConnectedGraphs {
		t.Errorf("got %d numberings", r.IDOrders)
	}
}

func TestAnUnboundedAlgorithmCanOnlyBeSearched(t *testing.T) {
	countdown := must(algo.General[int]{
		Name: "countdown", Values: algo.Unbounded(algo.Range(0, 3)),
		Goal: algo.NewGoal("any", func(*graph.Graph, []int) bool { return true }),
		Rules: []algo.Action[int]{{
			Name: "RDown",
			When: func(i algo.View[int]) bool { return i.State() > -2 },
			Then: func(i algo.View[int]) int { return i.State() - 1 },
		}},
	}.New())
	g := must(family.Path.Generate(3, 0))
	if _, err := check.Graph(t.Context(), g, countdown, sim.Central); err == nil || !strings.Contains(err.Error(), "unbounded") {
		t.Errorf("got %v", err)
	}
	if r := must(check.Search(t.Context(), g, countdown, sim.Central, 10_000, 1)); r.Moves != 15 {
		t.Error(r)
	}
}

func TestC4bMeetsItsRatioOfHalfOneMoreThanTheDegree(t *testing.T) {
	survey := measuring(algo.C4b, sim.Central, check.Size)
	results := must(survey.Orders(t.Context(), 6))
	if len(results) != 8 { // two for each maximum degree from 2 to 5
		t.Fatalf("got %v", results)
	}
	for _, r := range results {
		if r.Sizes.Ratio(check.Beta0Ratio) > float64(r.Graph.MaxDegree()+1)/2 {
			t.Error(r)
		}
	}
	if r := results[0]; r.Sizes.WorstOf != check.Beta0Ratio || r.Graph.Size() != 6 || r.Sizes.Ratio(check.Beta0Ratio) != 1.5 {
		t.Errorf("got %s, want the 6-cycle", r)
	}
	for degree := 2; degree <= 6; degree++ {
		sizes := on(t, survey, must(family.Crown.Generate(2*degree+2, 0))).Sizes
		if sizes.Min != 2 || sizes.Beta0 != degree+1 || len(must(sizes.MaxWitness.Replay()).Set()) != degree+1 {
			t.Errorf("the crown of degree %d %s", degree, sizes)
		}
	}
}

// Goddard ends in one set for each id order, so its sizes are those over all the orders.
func TestSizesWidenOverTheIDOrders(t *testing.T) {
	survey := measuring(algo.Goddard, sim.Central, check.Size)
	results := must(survey.Orders(t.Context(), 5))
	for _, r := range results {
		if r.Sizes.Min != r.Sizes.I || r.Sizes.Max != r.Sizes.Beta0 { // some order makes greedy find any maximal set
			t.Error(r)
		}
	}
	for _, r := range results[len(results)-2:] { // of maximum degree 4, where the star is worst
		if r.Sizes.Ratio(r.Sizes.WorstOf) != 4 || r.Graph.Size() != 4 {
			t.Errorf("%s: got %s, want the star", r.Sizes.WorstOf, r)
		}
	}
}

func TestTheWorstRatiosAreTheFirstMaximaOfEachDegree(t *testing.T) {
	survey := measuring(algo.C1, sim.Central, check.Size)
	var graphs []*graph.Graph
	for g, err := range check.Connected(6) {
		graphs = append(graphs, must(g, err))
	}
	each := must(survey.Graphs(t.Context(), graphs...))
	for _, worst := range must(survey.Worst(t.Context(), check.Graphs(graphs...))) {
		rivals := slices.DeleteFunc(slices.Clone(each), func(r *check.Result) bool { return r.Graph.MaxDegree() != worst.Graph.MaxDegree() })
		ratio := worst.Sizes.WorstOf
		want := slices.MaxFunc(rivals, func(a, b *check.Result) int { return cmp.Compare(a.Sizes.Ratio(ratio), b.Sizes.Ratio(ratio)) })
		if worst.Graph != want.Graph {
			t.Errorf("%s: got %s, want %s", ratio, worst, want)
		}
	}
}

// The worst cases are those of Altisen, Corbineau and Devismes, for K = n.
func TestDijkstrasRing(t *testing.T) {
	wants := []int{3, 13, 24, 38, 55}
	if testing.Short() {
		wants = wants[:3]
	}
	for i, want := range wants {
		n := 3 + i
		r := on(t, measuring(dijkstra(n), sim.Distributed, check.Steps), must(family.Cycle.Generate(n, 0)))
		if r.Outcome != sim.Stable || r.Steps != want {
			t.Errorf("got %s, want %d steps", r, want)
		}
	}
}

// dijkstra is the token ring with k states, on a cycle whose ids go round it.
func dijkstra(k int) *algo.Algorithm {
	type node = algo.View[int]
	before := func(i node) (x int) {
		for j := range i.Neighbors() {
			if (j.ID()+1)%i.Order() == i.ID() {
				x = j.State()
			}
		}
		return x
	}
	return must(algo.General[int]{
		Name: "Dijkstra", Values: algo.Range(0, k-1), NeverSilent: true,
		Rules: []algo.Action[int]{
			{Name: "Root", When: func(i node) bool { return i.ID() == 0 && i.State() == before(i) }, Then: func(i node) int { return (i.State() + 1) % k }},
			{Name: "Copy", When: func(i node) bool { return i.ID() != 0 && i.State() != before(i) }, Then: before},
		},
		Goal: algo.NewGoal("one token", func(_ *graph.Graph, x []int) bool {
			tokens := 0
			for v := range x {
				if (x[v] == x[(v+len(x)-1)%len(x)]) == (v == 0) {
					tokens++
				}
			}
			return tokens == 1
		}),
	}.New())
}
