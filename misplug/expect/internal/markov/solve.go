package markov

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"mislab/internal/interrupt"
)

// Problem is a chain to solve.
type Problem struct {
	States int32
	// NewChain is called once for each worker.
	NewChain func(context.Context) Chain
	// Workers does not change a bit of the solution.
	Workers int
	// Progress is told, from any worker, of states that were solved. It also hears of each
	// pass over a component, as a large one can take minutes.
	Progress func(states int)
}

// Solution holds the values of every state.
type Solution struct {
	problem    Problem
	entries    []entry
	taken      atomic.Int64 // the states that were handed out as roots
	deepSearch sync.Mutex
}

type entry struct {
	Values
	roundings float32 // behind the values
	status    atomic.Int32
}

// The statuses of a state. Only the worker that claimed it writes its entry, and the
// others read that only once it is solved.
const (
	unsolved = iota
	claimed
	solved
)

func (e *entry) isSolved() bool { return e.status.Load() == solved }

// Solve finds the values of all states.
func Solve(ctx context.Context, p Problem) (*Solution, error) {
	s := &Solution{problem: p, entries: make([]entry, p.States)}
	clear(s.entries) // a fresh page that is read before it is written costs two faults
	work := func(ctx context.Context) (err error) {
		defer interrupt.Catch(&err)
		s.newSearch(ctx).fromRoots()
		return nil
	}
	if p.Workers <= 1 {
		return s, work(ctx)
	}
	workers, ctx := errgroup.WithContext(ctx)
	for range p.Workers {
		workers.Go(func() error { return work(ctx) })
	}
	return s, workers.Wait()
}

// At returns the values of a state.
func (s *Solution) At(state int32) Values { return s.entries[state].Values }

// Mean returns the values of a run that starts in any of the states with the same
// probability, and a bound on the relative error of those and of every state's.
func (s *Solution) Mean(starts func(state int32) bool) (mean Values, relativeError float64) {
	var success, payoff, cost, steps sum
	var count float64
	var roundings float32
	certain := true
	for state := range s.problem.States {
		e := &s.entries[state]
		roundings = max(roundings, e.roundings)
		if !starts(state) {
			continue
		}
		count++
		certain = certain && e.IsCertain()
		success.add(e.Success)
		payoff.add(e.Payoff)
		cost.add(e.Cost)
		steps.add(e.Steps)
	}
	mean = Values{success.value(), payoff.value(), cost.value(), steps.value()}.over(count)
	if !certain {
		mean.Cost, mean.Steps = hopeless.Cost, hopeless.Steps
	}
	return mean.settled(), bound(float64(roundings) + 4)
}

// solveAlone solves a state whose successors are all solved.
func (s *Solution) solveAlone(m *member, t Transitions) {
	switch {
	case m.IsGoal:
		s.publish(m.state, Values{Success: 1, Payoff: m.Payoff}, 0)
	case len(t.To) == 0:
		s.publish(m.state, hopeless, 0)
	default:
		values, leaving, behind := s.gather(t)
		values = values.plus(1, m.reward(leaving))
		s.publish(m.state, values.over(leaving), behind+m.shareRoundings(len(t.To))+sumRoundings(len(t.To)))
	}
}

// reward returns what a step adds, times the weight of all steps. Dividing by the
// weight of those that leave accounts for the steps that stay.
func (s *State) reward(leaving float64) Values {
	return Values{Cost: s.Cost, Steps: leaving + s.Stay}
}

// gather returns the weighted sum of solved successors, the sum of their weights, and
// the most roundings behind any.
func (s *Solution) gather(t Transitions) (values Values, weight, roundings float64) {
	var most float32
	for first := 0; first < len(t.To); first += block {
		var part Values
		var partWeight float64
		for i := first; i < min(first+block, len(t.To)); i++ {
			e := &s.entries[t.To[i]]
			part = part.plus(t.Weight[i], e.Values)
			partWeight += t.Weight[i]
			if e.roundings > most {
				most = e.roundings
			}
		}
		values = values.plus(1, part)
		weight += partWeight
	}
	return values, weight, float64(most)
}

func (s *Solution) publish(state int32, values Values, roundings float64) {
	if roundings > maxRoundings || math.IsNaN(values.total()) {
		interrupt.Abort(ErrStiff)
	}
	s.entries[state].set(values, float32(roundings+2)) // which stays above the count when it is rounded
}

func (e *entry) set(values Values, roundings float32) {
	e.Values, e.roundings = values.settled(), roundings
	e.status.Store(solved)
}

// solveTogether solves a component whose other successors are all solved.
func (s *Solution) solveTogether(c *component) {
	known := make([]Values, len(c.members)) // the part of each value that comes from outside
	certain := true
	var behind float64
	for i, m := range c.members {
		values, _, roundings := s.gather(c.exits.row(i))
		certain = certain && values.IsCertain()
		behind = max(behind, roundings)
		known[i] = values.plus(1, m.reward(c.leaving[i])).over(c.leaving[i])
	}
	if !certain { // then it is so for no member, as each leads to every other
		for i := range known {
			known[i].Cost, known[i].Steps = 0, 0
		}
	}
	isClosed := len(c.exits.To) == 0
	values, roundings := known, 0.0
	if !isClosed {
		values, roundings = c.solve(known, backwards)
	}
	for i, m := range c.members {
		if isClosed || !certain {
			values[i].Cost, values[i].Steps = hopeless.Cost, hopeless.Steps
		}
		s.publish(m.state, values[i], behind+roundings)
	}
}
