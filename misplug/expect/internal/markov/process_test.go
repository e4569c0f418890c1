package markov

import (
	"context"
	"errors"
	"math"
	"testing"
)

// option is a choice: its cost, and the weight of each successor, which may be the state itself.
type option struct {
	cost int32
	to   []int32
	p    []float64
}

// scripted is a process with the goal 0. Any other state with no options is a dead end.
type scripted struct {
	options func(state int32) []option
}

func (s *scripted) Leave(state int32, t *Outgoing) State {
	if state == 0 {
		return State{IsGoal: true}
	}
	for _, o := range s.options(state) {
		c := Choice{Cost: o.cost}
		for k, to := range o.to {
			if to == state {
				c.Stay += o.p[k]
			} else {
				c.Transitions++
				t.Add(to, o.p[k])
			}
		}
		t.Choices = append(t.Choices, c)
	}
	return State{Roundings: 1}
}

func script(states int32, workers int, options func(state int32) []option) Problem {
	return Problem{States: states, Workers: workers, NewChain: func(context.Context) Chain { return &scripted{options: options} }, Progress: func(int) {}}
}

// leakyRing goes round the states from 2 on, and 1 is a dead end. The adversary chooses
// between a cheap step and one that costs three times as much, but leaks twice as fast.
// A share of the cheap step's leak is lost to the dead end.
func leakyRing(length int32, leak, lost float64) Problem {
	return script(length+2, 2, func(state int32) []option {
		if state == 1 {
			return nil
		}
		next := (state-1)%length + 2
		cheap := option{1, []int32{next, 0}, []float64{1 - leak, leak * (1 - lost)}}
		if lost > 0 {
			cheap.to, cheap.p = append(cheap.to, 1), append(cheap.p, leak*lost)
		}
		return []option{{3, []int32{next, 0}, []float64{1 - 2*leak, 2 * leak}}, cheap}
	})
}

// With a small leak, two iterates are close long before they are right.
func TestAProcessIsWithinItsBound(t *testing.T) {
	for _, c := range []struct {
		length int32
		leak   float64
	}{{1, 1e-12}, {2, 0.25}, {2, 1e-4}, {50, 1e-3}, {2000, 0.1}} {
		for _, lost := range []float64{0, 0.5, 1 - 0x1p-40} {
			solution := must(Solve(t.Context(), leakyRing(c.length, c.leak, lost)))
			got, bound := solution.Mean(func(state int32) bool { return state > 1 })
			want := Values{Success: 1, Cost: 1.5 / c.leak, Steps: 1 / c.leak}
			if lost > 0 {
				want = Values{Success: 1 - lost, Cost: math.Inf(1), Steps: math.Inf(1)}
			}
			if bound > ProcessTolerance || !isNear(got.Success, want.Success, bound) || !isNear(got.Cost, want.Cost, bound) || !isNear(got.Steps, want.Steps, bound) {
				t.Errorf("%+v, losing %v: got %v with an error of at most %v, want %v", c, lost, got, bound, want)
			}
		}
	}
}

func TestAStiffProcessIsRefused(t *testing.T) {
	for _, lost := range []float64{0, 0.5} {
		if _, err := Solve(t.Context(), leakyRing(20, 1e-13, lost)); !errors.Is(err, ErrStiffProcess) {
			t.Errorf("losing %v: got %v", lost, err)
		}
	}
}

// In 1 and 2 the adversary may leave, but need not. State 3 is in their component, and falls
// in with the slightest chance. State 4 can stay where it is.
func TestATrapFollowsFromTheTransitions(t *testing.T) {
	solution := must(Solve(t.Context(), script(5, 1, func(state int32) []option {
		leave := option{1, []int32{0}, []float64{1}}
		return [][]option{
			1: {leave, {1, []int32{2}, []float64{1}}},
			2: {{1, []int32{3}, []float64{1}}, {1, []int32{1}, []float64{1}}},
			3: {{1, []int32{0, 1}, []float64{1, 1e-40}}},
			4: {leave, {1, []int32{4}, []float64{1}}},
		}[state]
	})))
	got := solution.At(3)
	if got.Success >= 1 || got.Success < 1-1e-12 || got.IsCertain() || solution.At(1) != hopeless || solution.At(2) != hopeless || solution.At(4) != hopeless {
		t.Errorf("got %v, and %v, %v and %v in the traps", got, solution.At(1), solution.At(2), solution.At(4))
	}
}

func TestTheWorstChoiceMayDifferForEachValue(t *testing.T) {
	solution := must(Solve(t.Context(), script(4, 1, func(state int32) []option {
		return [][]option{
			1: nil,
			2: {{1, []int32{0, 1}, []float64{0.5, 0.5}}, {1, []int32{0, 1}, []float64{0.25, 0.75}}, {1, []int32{0}, []float64{1}}},
			3: {{5, []int32{0}, []float64{1}}, {1, []int32{0, 3}, []float64{0.25, 0.75}}, {1, []int32{0}, []float64{1}}},
		}[state]
	})))
	if solution.At(2).Success != 0.25 || solution.At(3) != (Values{Success: 1, Cost: 5, Steps: 4}) {
		t.Errorf("got %v and %v", solution.At(2), solution.At(3))
	}
}

// Each level is a component that leads to the level below, and perhaps to a dead end.
func TestErrorsOfAProcessAddUp(t *testing.T) {
	for _, c := range []struct {
		size    int32
		mayFail bool
	}{{1, false}, {2, false}, {2, true}} {
		boundOf := func(levels int32) float64 {
			deadEnd := levels*c.size + 1
			_, bound := must(Solve(t.Context(), script(deadEnd+1, 1, func(state int32) []option {
				if state == deadEnd {
					return nil
				}
				below := (state - 1) / c.size * c.size
				o := option{1, []int32{below, below + 1 + state%c.size}, []float64{1, 1e-20}}
				if c.mayFail {
					o.to, o.p = append(o.to, deadEnd), append(o.p, 1e-3)
				}
				return []option{o}
			}))).Mean(everyState)
			return bound
		}
		if one, many := boundOf(1), boundOf(1000); many < 300*one {
			t.Errorf("%+v: the bound is %v for one level, and only %v for a thousand", c, one, many)
		}
	}
}

func TestAProcessStopsWhenAsked(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, leakyRing(2, 1e-7, 0)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestALongIterationShowsProgress(t *testing.T) {
	for name, p := range map[string]Problem{"chain": ring(2000, 0.1), "process": leakyRing(2000, 0.1, 0.5)} {
		reports := 0
		p.Workers, p.Progress = 1, func(int) { reports++ }
		if must(Solve(t.Context(), p)); reports <= 2 { // the solved component, and the end
			t.Errorf("%s: %d reports", name, reports)
		}
	}
}

// With so many transitions in a state, rounding alone is above the error that is aimed at.
func TestIterationEndsWhereRoundingAllowsNoMore(t *testing.T) {
	const states, ways = 1 << 10, 1 << 16
	for _, exit := range []int32{0, 1} { // the goal, and a dead end
		p := script(states+2, 1, func(state int32) []option {
			if state == 1 {
				return nil
			}
			o := option{1, []int32{(state-1)%states + 2, 0, exit}, []float64{0.5, 0.25, 0.25}}
			for i := 0; state == 2 && i < ways; i++ {
				o.to, o.p = append(o.to, 3), append(o.p, 1.0/ways)
			}
			return []option{o}
		})
		passes := 0
		p.Progress = func(count int) { passes += count / states }
		if must(Solve(t.Context(), p)); passes > 200 {
			t.Errorf("exit %d: %d passes", exit, passes)
		}
	}
}
