package markov

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"mislab/internal/testenv"
)

type chainFunc func(state int32, t *Outgoing) State

func (f chainFunc) Leave(state int32, t *Outgoing) State { return f(state, t) }

func problem(states int32, workers int, leave chainFunc) Problem {
	return Problem{States: states, Workers: workers, NewChain: func(context.Context) Chain { return leave }, Progress: func(int) {}}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func everyState(int32) bool { return true }

func isNear(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*want
}

// tangle has the goals 0 and 1. Every other state leads to the one before it, and to
// three more within a distance, which decides how large the components are.
func tangle(states, distance int32) chainFunc {
	return func(state int32, t *Outgoing) State {
		if state < 2 {
			return State{IsGoal: true, Payoff: float64(state)}
		}
		random := rand.New(rand.NewPCG(uint64(state), 1))
		t.Add(state-1, random.Float64())
		t.Add(state%2, 0.1)
		for range 3 {
			to := min(state/distance*distance+random.Int32N(distance), states-1)
			if to != state {
				t.Add(to, random.Float64())
			}
		}
		return State{Stay: random.Float64(), Cost: 3}
	}
}

func TestAgreesWithDenseLinearAlgebra(t *testing.T) {
	const states = 400
	for _, distance := range []int32{1, 20, states} { // alone, by elimination, by the series
		leave := tangle(states, distance)
		system, known := mat.NewDense(states, states, nil), mat.NewDense(states, 3, nil)
		for i := range states {
			var out Outgoing
			s := leave(int32(i), &out)
			leaving := sumOf(out.Weight)
			system.Set(i, i, leaving)
			known.SetRow(i, []float64{s.Payoff, s.Cost, leaving + s.Stay})
			for k, to := range out.To {
				system.Set(i, int(to), system.At(i, int(to))-out.Weight[k])
			}
			if s.IsGoal {
				system.Set(i, i, 1)
			}
		}
		var want mat.Dense
		if err := want.Solve(system, known); err != nil {
			t.Fatal(err)
		}
		p := problem(states, 1, leave)
		solution := must(Solve(t.Context(), p))
		for i := 2; i < states; i++ {
			got := solution.At(int32(i))
			if !isNear(got.Payoff, want.At(i, 0), 1e-12) || !isNear(got.Cost, want.At(i, 1), 1e-12) || !isNear(got.Steps, want.At(i, 2), 1e-12) {
				t.Fatalf("distance %d, state %d: got %v, want %v", distance, i, got, want.RawRowView(i))
			}
		}

		mean, _ := solution.Mean(everyState)
		flow := NewFlow(t.Context(), p, everyState)
		ends := flow.Events(2, func(goal int32, happen func(int)) { happen(int(goal)) })
		exactly, _ := flow.Steps()
		var steps float64
		for count, probability := range exactly {
			steps += float64(count) * probability
		}
		if !isNear(ends[1], mean.Payoff, 1e-12) || !isNear(ends[0], 1-mean.Payoff, 1e-12) || !isNear(steps, mean.Steps, 1e-9) {
			t.Errorf("distance %d: forwards gives the ends %v and %v steps, and backwards %v", distance, ends, steps, mean)
		}
	}
}

func TestWorkersChangeNoBit(t *testing.T) {
	testenv.Slow(t)
	const states = 20_000
	for _, distance := range []int32{1, 8, 3000, states} {
		alone := must(Solve(t.Context(), problem(states, 1, tangle(states, distance))))
		together := must(Solve(t.Context(), problem(states, 4, tangle(states, distance))))
		for state := range int32(states) {
			if alone.At(state) != together.At(state) {
				t.Fatalf("distance %d, state %d: %v and %v", distance, state, alone.At(state), together.At(state))
			}
		}
	}
}

// ring goes round all states but the goal 0, to which each leads with a tiny weight.
// A run takes 1 + 1/leak steps.
func ring(length int32, leak float64) Problem {
	return problem(length+1, 2, func(state int32, t *Outgoing) State {
		if state == 0 {
			return State{IsGoal: true}
		}
		t.Add(state%length+1, 1)
		t.Add(0, leak)
		return State{}
	})
}

func TestAStiffChainIsWithinItsBoundOrRefused(t *testing.T) {
	for _, c := range []struct {
		length  int32
		leak    float64
		refused bool
	}{{2, 1e-30, false}, {500, 1e-15, false}, {5000, 1e-2, false}, {5000, 1e-9, true}, {2, 1e-150, true}} {
		solution, err := Solve(t.Context(), ring(c.length, c.leak))
		if errors.Is(err, ErrStiff) != c.refused {
			t.Fatalf("%+v: got %v", c, err)
		}
		if c.refused {
			continue
		}
		mean, bound := solution.Mean(func(state int32) bool { return state > 0 })
		if bound > Tolerance || !isNear(mean.Steps, 1+1/c.leak, bound) {
			t.Errorf("%+v: got %v steps, with an error of at most %v", c, mean.Steps, bound)
		}
	}
}

// Each level is a component that leads to the level below, and so inherits its error.
func TestErrorsAddUpAcrossComponents(t *testing.T) {
	for _, size := range []int32{1, 2} {
		boundOf := func(levels int32) float64 {
			_, bound := must(Solve(t.Context(), problem(levels*size+1, 1, func(state int32, t *Outgoing) State {
				if state == 0 {
					return State{IsGoal: true}
				}
				below := (state - 1) / size * size
				t.Add(below, 0.3)
				if size > 1 {
					t.Add(below+1+state%size, 0.7)
				}
				return State{}
			}))).Mean(everyState)
			return bound
		}
		if one, many := boundOf(1), boundOf(1000); many < 500*one {
			t.Errorf("components of %d states: the bound is %v for one, and only %v for a thousand in a row", size, one, many)
		}
	}
}

func TestTheSlightestChanceOfFailureMakesTimeInfinite(t *testing.T) {
	solution := must(Solve(t.Context(), problem(5, 1, func(state int32, t *Outgoing) State {
		switch state {
		case 0:
			return State{IsGoal: true}
		case 1, 2: // a trap
			t.Add(3-state, 1)
		case 3, 4:
			t.Add(7-state, 1)
			t.Add(0, 1)
			t.Add(1, 1e-40)
		}
		return State{}
	})))
	if got := solution.At(3); got.Success >= 1 || got.Success < 1-1e-15 || !math.IsInf(got.Steps, 1) || solution.At(1) != hopeless {
		t.Errorf("got %v, and %v in the trap", got, solution.At(1))
	}
}

func TestStopsWhenAsked(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, ring(100_000, 0.1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
