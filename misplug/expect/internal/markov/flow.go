package markov

import (
	"context"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
)

// Flow follows the probability of a run forwards from its start. Like a [Chain], it gives
// up by interrupt.Abort.
type Flow struct {
	search *search
	starts func(state int32) bool
	// The states, each component after all that it leads to, and where each begins.
	order, firsts []int32
}

// NewFlow is for a run that starts in any of the states with the same probability.
// It searches with one worker, as the order of the components decides that of the sums.
func NewFlow(ctx context.Context, p Problem, starts func(state int32) bool) *Flow {
	solution := &Solution{problem: p, entries: make([]entry, p.States)}
	f := &Flow{search: solution.newSearch(ctx), starts: starts, order: make([]int32, 0, p.States)}
	f.search.onSolved = func(members []member) {
		f.firsts = append(f.firsts, int32(len(f.order)))
		for _, m := range members {
			f.order = append(f.order, m.state)
		}
	}
	f.search.fromRoots()
	return f
}

func (f *Flow) startingMass() []sum {
	mass := make([]sum, len(f.order))
	var count float64
	for state := range mass {
		if f.starts(int32(state)) {
			mass[state].rounded = 1
			count++
		}
	}
	for state := range mass {
		mass[state].rounded /= count
	}
	return mass
}

// Events returns the probability of each of count events, which happen when a run ends
// in certain goals. The function calls happen with those of a goal.
func (f *Flow) Events(count int, of func(goal int32, happen func(event int))) []float64 {
	s := f.search
	mass := f.startingMass()
	behind := make([]float32, len(mass)) // the roundings in each state's mass
	events := make([]sum, count)
	end := int32(len(f.order))
	for _, first := range slices.Backward(f.firsts) {
		states := f.order[first:end]
		end = first
		s.problem.Progress(len(states))
		isReached := slices.ContainsFunc(states, func(state int32) bool { return mass[state].rounded > 0 })
		if !isReached || s.At(states[0]).Success == 0 {
			continue
		}
		s.stack = s.stack[:0]
		s.held.truncate(0)
		for _, state := range states {
			s.stack = append(s.stack, s.load(state))
		}
		if s.stack[0].IsGoal {
			of(states[0], func(event int) { events[event].add(mass[states[0]].value()) })
		} else {
			f.passOn(s.stack, mass, behind)
		}
	}
	return lists.Map(events, sum.value)
}

// passOn moves the mass that has reached a component to its exits.
func (f *Flow) passOn(members []member, mass []sum, behind []float32) {
	c := f.search.newComponent(members)
	visits := make([]Values, len(members)) // of which one field is enough
	var roundings float64
	for i, m := range members {
		visits[i].Success = mass[m.state].value()
		roundings = max(roundings, float64(behind[m.state]))
	}
	if len(members) > 1 {
		var added float64
		visits, added = c.solve(visits, forwards)
		roundings += added
	}
	roundings += c.roundings + 8
	if roundings > maxRoundings {
		interrupt.Abort(ErrStiff)
	}
	for i := range members {
		exits := c.exits.row(i)
		for k, to := range exits.To {
			mass[to].add(float64(visits[i].Success * (exits.Weight[k] / c.leaving[i])))
			behind[to] = max(behind[to], float32(roundings))
		}
	}
}

// Steps returns the probability of reaching a goal in exactly 0, 1, 2, … steps, and
// that of reaching one later. The list ends when the latter is below 10⁻¹² of the
// whole, or else at 10,000 steps, or at the limit of work or of rounding.
func (f *Flow) Steps() (exactly []float64, later float64) {
	const (
		negligible = 1e-12
		maxSteps   = 10_000
	)
	mass, next := f.startingMass(), make([]sum, len(f.order))
	var reached, work, roundings float64
	for {
		step := f.step(mass, next)
		exactly = append(exactly, step.arrived.value())
		later = step.underWay.value()
		reached += step.arrived.value()
		work += step.work
		roundings += step.roundings
		if later <= negligible*reached || len(exactly) > maxSteps || work > maxWork/10 || roundings > maxRoundings/2 {
			return exactly, later
		}
		mass, next = next, mass
		clear(next)
	}
}

// tally is what one step of the whole distribution met.
type tally struct {
	arrived, underWay sum // the mass in goals, and the mass that will reach one
	work, roundings   float64
}

func (f *Flow) step(mass, next []sum) (t tally) {
	s := f.search
	for i, here := range mass {
		state := int32(i)
		if here.rounded == 0 || s.At(state).Success == 0 {
			continue
		}
		s.held.truncate(0)
		m := s.load(state)
		if m.IsGoal {
			t.arrived.add(here.value())
			continue
		}
		t.underWay.add(float64(here.value() * s.At(state).Success))
		t.work += float64(len(s.held.To))
		t.roundings = max(t.roundings, m.shareRoundings(0)+8)
		share := here.value() / (sumOf(s.held.Weight) + m.Stay)
		next[state].add(float64(share * m.Stay))
		for k, to := range s.held.To {
			next[to].add(float64(share * s.held.Weight[k]))
		}
	}
	s.problem.Progress(len(mass))
	return t
}
