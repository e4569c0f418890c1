package algo_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/expect"
	"mislab/misplug/family"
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

func ExampleAtLeast() {
	crowded := algo.AtLeast(2, algo.In, algo.DegreeBelowMine)
	fmt.Println(crowded)
	fmt.Println(algo.Not(algo.Exactly(1, algo.In)))
	fmt.Println(algo.Or(algo.AtMost(3, algo.AnyState), algo.AtMost(0, algo.In), algo.AtLeast(1, algo.Out)))
	// Output:
	// |{j ∈ N(i) : x(j) = in ∧ deg(i) > deg(j)}| ≥ 2
	// ¬(|{j ∈ N(i) : x(j) = in}| = 1)
	// |{j ∈ N(i) : true}| ≤ 3 ∨ (∄j ∈ N(i))(x(j) = in) ∨ (∃j ∈ N(i))(x(j) = out)
}

func entering(when algo.Guard) (*algo.Algorithm, error) {
	return algo.New("mine", algo.C1.States(), algo.Rule{Name: "RIn", From: out, When: when, To: in})
}

func TestCountsReverse(t *testing.T) {
	for _, count := range counters {
		a := must(entering(count(3, in, algo.DegreeAtMostMine, algo.IDBelowMine)))
		want := must(entering(count(3, in, algo.DegreeAtLeastMine, algo.IDBelowMine)))
		if got := must(a.Reversed("mine")); got.String() != want.String() {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCountsHaveLimits(t *testing.T) {
	for _, count := range counters {
		for _, k := range []int{-1, 1_000_001, 1 << 30} {
			_, err := entering(count(k, in))
			wantRefusal(t, err, fmt.Sprintf("rule 1 (RIn): a guard counts to %d, want 0 to 1000000", k))
		}
		_, err := entering(count(0, "asleep"))
		wantRefusal(t, err, "unknown state")
		must(entering(count(1_000_000, in)))
	}
}

// isAmbiguous reports whether a rule with the guard clashes with one that always holds.
func isAmbiguous(guards ...algo.Guard) bool {
	_, err := algo.New("mine", algo.D1.States(),
		algo.Rule{Name: "RIn", From: out, When: algo.And(guards...), To: in}, algo.Rule{Name: "RWait", From: out, To: algo.Wait})
	if err != nil && !strings.Contains(err.Error(), "ambiguous") {
		panic(err)
	}
	return err != nil
}

func TestAmbiguityOfLargeCounts(t *testing.T) {
	const lower, others = algo.DegreeBelowMine, algo.DegreeAtLeastMine
	for _, k := range []int{1, 2, 7, 1000, 333_333} {
		for total, want := range map[int]bool{2 * k: true, 2*k + 1: false} {
			if isAmbiguous(algo.AtLeast(total, in), algo.AtMost(k, in, lower), algo.AtMost(k, in, others)) != want {
				t.Errorf("two parts of at most %d make %d: want %v", k, total, want)
			}
		}
		// These count each of three kinds of neighbor twice, so 3k must be even. Halves
		// of neighbors would do for any k.
		const anyState = algo.AnyState
		inPairs := isAmbiguous(
			algo.Exactly(k, in), algo.Exactly(k, anyState, lower), algo.Exactly(k, anyState, algo.IDBelowMine),
			algo.None(in, lower, algo.IDBelowMine), algo.None(in, others, algo.IDAboveMine), algo.None(algo.Wait),
			algo.None(out, others), algo.None(out, algo.IDAboveMine))
		if inPairs != (k%2 == 0) {
			t.Errorf("three pairs of %d: got %v", k, inPairs)
		}
	}
}

var (
	counters = []func(int, algo.State, ...algo.Relation) algo.Guard{algo.AtLeast, algo.AtMost, algo.Exactly}
	degrees  = []algo.Relation{algo.DegreeBelowMine, algo.DegreeAtMostMine, algo.DegreeEqualToMine, algo.DegreeAtLeastMine, algo.DegreeAboveMine}
)

// neighbor has the signs of its degree and id, less those of the node.
type neighbor struct {
	state      algo.State
	degree, id int
}

func (j neighbor) isIn(r algo.Relation) bool {
	switch r {
	case algo.DegreeBelowMine:
		return j.degree < 0
	case algo.DegreeAtMostMine:
		return j.degree <= 0
	case algo.DegreeEqualToMine:
		return j.degree == 0
	case algo.DegreeAtLeastMine:
		return j.degree >= 0
	case algo.DegreeAboveMine:
		return j.degree > 0
	}
	return j.id < 0 == (r == algo.IDBelowMine)
}

// count is a guard with its meaning, written again.
type count struct {
	guard algo.Guard
	holds func([]neighbor) bool
}

func drawCount(t *rapid.T, maxK int, states ...algo.State) count {
	kind, k, state := rapid.IntRange(0, 2).Draw(t, "kind"), rapid.IntRange(0, maxK).Draw(t, "k"), rapid.SampledFrom(states).Draw(t, "state")
	var relations []algo.Relation
	for _, choices := range [][]algo.Relation{degrees, {algo.IDBelowMine, algo.IDAboveMine}} {
		if rapid.Bool().Draw(t, "restricted") {
			relations = append(relations, rapid.SampledFrom(choices).Draw(t, "relation"))
		}
	}
	return count{counters[kind](k, state, relations...), func(neighbors []neighbor) bool {
		found := 0
		for _, j := range neighbors {
			if (state == algo.AnyState || j.state == state) && !slices.ContainsFunc(relations, func(r algo.Relation) bool { return !j.isIn(r) }) {
				found++
			}
		}
		return []bool{found >= k, found <= k, found == k}[kind]
	}}
}

func TestAmbiguityAgreesWithEveryNeighborhood(t *testing.T) {
	const maxK = 2 // so more neighbors of one kind than that change nothing in a solution
	neighborhoods := [][]neighbor{nil}
	for kind := range 6 {
		for _, fewer := range neighborhoods {
			for more := 1; more <= maxK; more++ {
				neighborhoods = append(neighborhoods, slices.Concat(fewer, slices.Repeat([]neighbor{{in, kind/2 - 1, kind%2*2 - 1}}, more)))
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		var guards []algo.Guard
		left := slices.Clone(neighborhoods)
		for len(guards) < 5 && len(left) > 0 {
			c := drawCount(t, maxK, in)
			guards, left = append(guards, c.guard), slices.DeleteFunc(left, func(n []neighbor) bool { return !c.holds(n) })
			if isAmbiguous(guards...) != (len(left) > 0) {
				t.Fatalf("%s holds in %d neighborhoods", algo.And(guards...), len(left))
			}
		}
	})
}

// drawTwins returns a table that counts, and the same with guards written in Go.
func drawTwins(t *rapid.T) (counting, inGo *algo.Algorithm) {
	tables := [2][]algo.Rule{algo.C1.Rules(), algo.C1.Rules()}
	for rule, join := range []func(...algo.Guard) algo.Guard{algo.Or, algo.And} {
		for range rapid.IntRange(1-rule, 2).Draw(t, "counts") {
			c := drawCount(t, 3, in, out, algo.AnyState)
			written := algo.Func(c.guard.String(), func(i algo.Node) bool {
				var neighbors []neighbor
				for j := range i.Neighbors() {
					neighbors = append(neighbors, neighbor{j.State(), j.Degree() - i.Degree(), j.ID() - i.ID()})
				}
				return c.holds(neighbors)
			})
			if rule == 0 { // as in C4, which keeps many of the tables free of livelock
				c.guard, written = algo.And(c.guard, algo.None(in, algo.DegreeAtMostMine)), algo.And(written, algo.None(in, algo.DegreeAtMostMine))
			}
			tables[0][rule].When, tables[1][rule].When = join(tables[0][rule].When, c.guard), join(tables[1][rule].When, written)
		}
	}
	for _, table := range tables {
		table[1].When = algo.And(table[1].When, algo.Some(in, algo.DegreeAtMostMine))
	}
	return must(algo.New("mine", algo.C1.States(), tables[0]...)), must(algo.New("mine", algo.C1.States(), tables[1]...))
}

var schedulers = []sim.Scheduler{sim.Central, sim.Distributed, sim.Synchronous, sim.LocallyCentral}

func TestCountsRunAsGoGuardsDo(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		counting, inGo := drawTwins(rt)
		g := testgraph.Random(0, 12).Draw(rt, "graph")
		for _, s := range schedulers {
			o := sim.Options{Scheduler: s, IDs: sim.Shuffled, Seed: rapid.Uint64().Draw(rt, "seed"), MaxMoves: 100}
			got, want := must(sim.Run(t.Context(), g, counting, o)), must(sim.Run(t.Context(), g, inGo, o))
			if fmt.Sprint(got, got.Set()) != fmt.Sprint(want, want.Set()) {
				rt.Fatalf("%s\ngot %s, want %s", counting, got, want)
			}
		}
	})
}

// The Go guards read ids, so they get all n! orders, and none of the tables by key.
func TestReductionsHoldForCounts(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		counting, inGo := drawTwins(rt)
		g, s := testgraph.Random(3, 4).Draw(rt, "graph"), rapid.SampledFrom(schedulers).Draw(rt, "scheduler")
		describe := func(a *algo.Algorithm) string {
			worst, mean := must(check.AllIDs(t.Context(), g, a, s)), must(expect.Graph(t.Context(), g, a, s))
			return fmt.Sprint(worst.Outcome, worst.Moves, mean, fmt.Sprintf("%.9g", must(expect.Order(t.Context(), 3, a, s)).Moves))
		}
		if got, want := describe(counting), describe(inGo); got != want {
			rt.Fatalf("%s\ngot %s, want %s", counting, got, want)
		}
	})
}

// The guard in Go is reached only where a count says "one, and not two".
func TestACountCannotHideThatAGuardReadsIDs(t *testing.T) {
	table := algo.C1.Rules()
	isLast := algo.Func("id(i) = 2", func(i algo.Node) bool { return i.ID() == 2 })
	table[1].When = algo.Or(algo.AtLeast(2, in), algo.And(algo.Exactly(1, in), algo.Not(isLast)))
	r := must(check.AllIDs(t.Context(), must(family.Path.Generate(3, 0)), must(algo.New("mine", algo.C1.States(), table...)), sim.Central))
	if r.IDOrders != 3 {
		t.Errorf("got %d id orders, want one for each id of the middle node", r.IDOrders)
	}
}

// Five counters hold 1,024 each. The hub of a star enters if it counts k leaves.
func TestCountsAtAndPastACountersCapacity(t *testing.T) {
	padding := algo.And(algo.None(in), algo.None(in, algo.IDBelowMine), algo.None(in, algo.IDAboveMine), algo.AtLeast(2, out))
	for _, k := range []int{3, 1023, 1024, 1025, 1026, 1_000_000} {
		a := must(entering(algo.And(algo.AtLeast(k, out), padding)))
		for leaves := 1022; leaves <= 1027; leaves++ {
			r := must(sim.Run(t.Context(), must(family.Star.Generate(leaves+1, 0)), a, sim.Options{Start: sim.AllOut}))
			if (r.Size == 1) != (leaves >= k) {
				t.Errorf("at least %d of %d leaves: got %s", k, leaves, r)
			}
		}
	}
}
