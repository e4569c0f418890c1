package check_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/testgraph"
	"mislab/misplug/sim"
)

func describe(r *check.Result) string {
	return fmt.Sprintln(r, testgraph.Describe(r.Graph), r.Graphs, r.IDOrders, r.Witness.IDs, r.Witness)
}

func surveyOf(algorithms ...*algo.Algorithm) check.Survey {
	return check.Survey{Algorithms: algorithms, Quiet: true}
}

func TestResultsDoNotDependOnWorkers(t *testing.T) {
	for _, budget := range []check.Budget{0, 5000} {
		var want []string
		for _, workers := range []int{1, 2, 7} {
			s := surveyOf(algo.C4b, algo.D3i, algo.D4b)
			s.Schedulers, s.AllIDs, s.Search, s.Workers = schedulers, true, budget, workers
			var got []string
			for r, err := range s.Each(t.Context(), check.Connected(5)) {
				got = append(got, describe(must(r, err)))
			}
			for _, r := range must(s.Orders(t.Context(), 4, 5)) {
				got = append(got, describe(r))
			}
			if want == nil {
				want = got
			}
			if len(got) != (21+2)*3*4 || !slices.Equal(got, want) {
				t.Errorf("budget %d: the %d results of %d workers differ from those of one", budget, len(got), workers)
			}
		}
	}
}

func TestWorstIsTheFirstMaximumOfEach(t *testing.T) {
	s := surveyOf(algo.C4i)
	var want *check.Result
	for r, err := range s.Each(t.Context(), check.Connected(7)) {
		if must(r, err); want == nil || r.Moves > want.Moves {
			want = r
		}
	}
	want.Graphs, want.IDOrders = 853, 853
	if got := must(s.Worst(t.Context(), check.Connected(7)))[0]; describe(got) != describe(want) {
		t.Errorf("got %s, want %s", describe(got), describe(want))
	}
}

func TestMovesOnlyKeepsTheWitnessOfALivelock(t *testing.T) {
	s := surveyOf(algo.D4b)
	s.Schedulers, s.MovesOnly = []sim.Scheduler{sim.Central, sim.Distributed}, true
	if r := must(s.Orders(t.Context(), 2)); r[0].Moves != 4 || r[0].Witness != nil || r[1].Witness == nil {
		t.Errorf("got %v, with the witnesses %v and %v", r, r[0].Witness, r[1].Witness)
	}
}

// These are the numbers of connected acyclic digraphs up to isomorphism.
func TestOrderTriesEachOrientationOnce(t *testing.T) {
	byID := usersAlgorithms[0]
	for i, want := range []int{1, 1, 4, 24, 267, 5647} {
		if r := must(check.Order(t.Context(), i+1, byID, sim.Central)); r.IDOrders != want {
			t.Errorf("n=%d: got %d id orders, want %d", i+1, r.IDOrders, want)
		}
	}
}

func TestGoGuardsGetAllIDOrdersOnlyIfTheyReadIDs(t *testing.T) {
	const graphs, labeledGraphs = 21, 728 // connected, of 5 nodes
	for a, want := range map[*algo.Algorithm]int{usersAlgorithms[1]: graphs, usersAlgorithms[5]: labeledGraphs} {
		if r := must(check.Order(t.Context(), 5, a, sim.Central)); r.IDOrders != want {
			t.Errorf("%s: got %d id orders, want %d", r, r.IDOrders, want)
		}
	}
}

func TestOnlyAProbabilityOfOneMatters(t *testing.T) {
	for s, like := range map[sim.Scheduler]sim.Scheduler{sim.DistributedWith(0.01): sim.Distributed, sim.DistributedWith(1): sim.Synchronous} {
		if got, want := must(check.Order(t.Context(), 4, algo.D5, s)), must(check.Order(t.Context(), 4, algo.D5, like)); got.Moves != want.Moves {
			t.Errorf("got %s, want as %s", got, want)
		}
	}
}

func TestGraphWithNoNodes(t *testing.T) {
	for _, budget := range []check.Budget{0, 100} {
		s := surveyOf(algo.D1)
		s.AllIDs, s.Search = true, budget
		if r := must(s.Worst(t.Context(), check.Graphs(new(graph.Graph))))[0]; worstMoves(r) != "0" {
			t.Errorf("budget %d: got %s", budget, r)
		}
	}
}

// The table of this size is not kept between tasks, and C1 takes 2n−3 moves.
func TestLargeStateSpace(t *testing.T) {
	if r := must(surveyOf(algo.C1).Worst(t.Context(), check.Graphs(must(family.Star.Generate(21, 0)))))[0]; r.Moves != 39 {
		t.Errorf("got %s, want 39 moves", r)
	}
}

func TestRefusals(t *testing.T) {
	ctx := t.Context()
	path := func(n int) *graph.Graph { return must(family.Path.Generate(n, 0)) }
	errOf := func(_ any, err error) error { return err }
	panics := twoRules("bad", algo.Func("panics", func(algo.Node) bool { panic("oops") }), algo.Some(algo.In))
	for _, c := range []struct {
		want string
		err  error
	}{
		{"path: C1 on 29 nodes has 2^29 ≈ 5.4e+08 configurations", errOf(check.Graph(ctx, path(29), algo.C1, sim.Central))},
		{"has 4^5000 configurations", errOf(check.Graph(ctx, path(5000), algo.D5, sim.Central))},
		{"with all id orders would take", errOf(check.AllIDs(ctx, must(family.Gnp.With("p", 0.5).Generate(15, 1)), algo.D1, sim.Central))},
		{"D1, central, on 9 nodes with all id orders would take", errOf(check.Order(ctx, 9, algo.D1, sim.Central))},
		{"order 10 is outside 1 to 9", errOf(check.Order(ctx, 10, algo.C1, sim.Central))},
		{"order 0 is outside", errOf(surveyOf(algo.C1).Worst(ctx, check.Connected(0)))},
		{`custom scheduler "greedy"`, errOf(check.Graph(ctx, path(3), algo.C1, check.Greedy))},
		{`"central" belongs to a built-in`, errOf(check.Graph(ctx, path(3), algo.C1, sim.NewScheduler("central", func(w *sim.View) []int { return w.Eligible })))},
		{"p=2 is outside", errOf(check.Graph(ctx, path(3), algo.C1, sim.DistributedWith(2)))},
		{"a guard panicked: oops", errOf(check.AllIDs(ctx, path(3), panics, sim.Central))},
		{"a guard panicked: oops", errOf(check.Search(ctx, path(3), panics, sim.Central, 0, 1))},
		{"budget -1", errOf(check.Search(ctx, path(3), algo.C1, sim.Central, -1, 1))},
		{"graph 1 is nil", errOf(check.Graph(ctx, nil, algo.C1, sim.Central))},
		{"algorithm is nil", errOf(check.Graph(ctx, path(3), nil, sim.Central))},
		{"no algorithms", errOf(surveyOf().Orders(ctx, 3))},
		{"no graphs", errOf(surveyOf(algo.C1).Worst(ctx, check.Graphs()))},
		{"no graphs", errOf(surveyOf(algo.C1).Worst(ctx, nil))},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", c.err, c.want)
		}
	}
}

func endless(g *graph.Graph) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		for yield(g, nil) {
		}
	}
}

func TestEndlessStreamEndsAtALivelockOrABreak(t *testing.T) {
	s, edges := surveyOf(algo.C1, algo.D4b), endless(must(family.Path.Generate(2, 0)))
	s.Schedulers = []sim.Scheduler{sim.Distributed}
	for _, r := range must(s.Worst(t.Context(), edges)) {
		if r.Outcome != sim.Livelock || r.Graphs != 1 {
			t.Errorf("got %s after %d graphs, want a livelock on the first", r, r.Graphs)
		}
	}
	for r, err := range s.Each(t.Context(), edges) {
		if must(r, err).Algorithm == algo.D4b {
			break
		}
	}
}

func TestEachYieldsWhatCameBeforeAnError(t *testing.T) {
	broken := errors.New("line 7 is broken")
	graphs := func(yield func(*graph.Graph, error) bool) {
		check.Connected(4)(yield)
		yield(nil, broken)
	}
	var got []error
	for _, err := range surveyOf(algo.C1).Each(t.Context(), graphs) {
		got = append(got, err)
	}
	if want := append(make([]error, 6), broken); !slices.Equal(got, want) {
		t.Errorf("got the errors %v, want %v", got, want)
	}
}

func TestCancellationInterruptsOneGraph(t *testing.T) {
	for _, budget := range []check.Budget{0, 1 << 60} {
		ctx, cancel := context.WithCancel(t.Context())
		var calls atomic.Int64
		s := surveyOf(twoRules("canceling", algo.And(algo.Func("cancels", func(algo.Node) bool {
			if calls.Add(1) == 1000 {
				cancel()
			}
			return true
		}), algo.None(algo.In)), algo.Some(algo.In)))
		s.Search = budget
		_, err := s.Worst(ctx, check.Graphs(must(family.Cycle.Generate(20, 0))))
		if cancel(); !errors.Is(err, context.Canceled) || calls.Load() > 1e6 {
			t.Errorf("budget %d: got %v after %d calls of the guard", budget, err, calls.Load())
		}
	}
}

func TestStuckFunctionsAreLeftBehind(t *testing.T) {
	path := must(family.Path.Generate(3, 0))
	for name, work := range map[string]func(ctx context.Context, stick func()) error{
		"a guard on a worker": func(ctx context.Context, stick func()) error {
			_, err := check.Graph(ctx, path, sticking(stick), sim.Central)
			return err
		},
		"a guard while the work is estimated": func(ctx context.Context, stick func()) error {
			_, err := check.Order(ctx, 3, sticking(stick), sim.Central)
			return err
		},
		"a stream of graphs": func(ctx context.Context, stick func()) (err error) {
			for _, err = range surveyOf(algo.C1).Each(ctx, func(func(*graph.Graph, error) bool) { stick() }) {
			}
			return err
		},
	} {
		synctest.Test(t, func(t *testing.T) { // on a simulated clock
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			began := time.Now()
			err := work(ctx, func() { <-t.Context().Done() })
			if late := time.Since(began) - time.Minute; err != context.DeadlineExceeded || late > time.Second/2 {
				t.Errorf("%s: got %v, %v after the end", name, err, late)
			}
		})
	}
}

func sticking(stick func()) *algo.Algorithm {
	return twoRules("sticking", algo.Func("sticks", func(algo.Node) bool {
		stick()
		return false
	}), algo.Some(algo.In))
}

// A graph that took long must be reported when it is done, and not with the next.
func TestEachYieldsWhatWasDoneBeforeAnInterrupt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		s := surveyOf(twoRules("sticks at a hub", algo.And(algo.Func("sticks", func(i algo.Node) bool {
			if i.Degree() > 2 {
				<-t.Context().Done()
			}
			return true
		}), algo.None(algo.In)), algo.Some(algo.In)))
		var got []error
		for _, err := range s.Each(ctx, check.Graphs(must(family.Path.Generate(12, 0)), must(family.Star.Generate(12, 0)))) {
			got = append(got, err)
		}
		if !slices.Equal(got, []error{nil, context.DeadlineExceeded}) {
			t.Errorf("got the errors %v", got)
		}
	})
}

// With C1's rules and a state Second that no rule enters, R comes out right and B
// does not.
func TestTheSecondSetIsChecked(t *testing.T) {
	edge := must(family.Path.Generate(2, 0))
	enter := algo.Rule{Name: "RIn", From: algo.Second, When: algo.None(algo.In), To: algo.In}
	a := must(algo.New("no B", algo.C5.States(), append(algo.C1.Rules(), enter)...))
	for _, budget := range []check.Budget{0, 10_000} {
		s := surveyOf(a, algo.C5)
		s.Search = budget
		r := must(s.Worst(t.Context(), check.Graphs(edge)))
		if r[0].Outcome != sim.Illegitimate || !slices.Contains(r[0].Witness.Start, algo.In) || r[1].Outcome != sim.Stable {
			t.Errorf("budget %d: got %v", budget, r)
		}
	}
}

func TestAUsersNameIsNotTakenForTheBuiltIn(t *testing.T) {
	path := must(family.Path.Generate(5, 0))
	ownC1 := must(algo.New("C1", algo.C4b.States(), algo.C4b.Rules()...))
	if bound := check.StatedBound(ownC1); bound.Formula != "" {
		t.Errorf("a user's C1 has the bound %s", bound.Formula)
	}
	r := must(surveyOf(algo.C1, ownC1, algo.C4b).Worst(t.Context(), check.Graphs(path)))
	if r[1].Moves == r[0].Moves || r[1].Moves != r[2].Moves {
		t.Errorf("got %v, want the user's C1 to be as C4b", r)
	}

	ownGreedy := sim.NewDeterministicScheduler("greedy", func(v *sim.View) []int { return v.Eligible[:1] })
	o := sim.Options{Scheduler: ownGreedy, Start: sim.AllOut, Record: true}
	steps := must(sim.Run(t.Context(), path, algo.C1, o)).Trace.Schedule()
	if ownGreedy == must(check.ParseScheduler(" Greedy ")) || fmt.Sprint(steps) != "[[0] [2] [4]]" {
		t.Errorf("a user's greedy moved %v", steps)
	}
}

func TestWitnessesShareNothing(t *testing.T) {
	var results []*check.Result
	var want []string
	for r, err := range surveyOf(algo.C4b, algo.D1).Each(t.Context(), check.Connected(5)) {
		results = append(results, must(r, err))
		want = append(want, describe(r))
	}
	for i, r := range results {
		for _, step := range r.Witness.Steps {
			_ = append(step, sim.Move{})
		}
		if describe(r) != want[i] {
			t.Errorf("%s became %s", want[i], describe(r))
		}
		clear(r.Witness.IDs)
		clear(r.Witness.Start)
	}
}
