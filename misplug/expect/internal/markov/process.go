package markov

import (
	"errors"
	"math"

	"mislab/internal/interrupt"
)

// ProcessTolerance is the relative error beyond which a process is refused.
const ProcessTolerance = 1e-6

// maxChosenRoundings leaves room for those that [Solution.Mean] adds.
const maxChosenRoundings = 0.998 * ProcessTolerance / unit

// ErrStiffProcess is [ErrStiff] for a process.
var ErrStiffProcess = errors.New("the adversary can keep to cycles of configurations that are left so rarely that the error cannot be held to 1e-6")

// Choice is one thing that an adversary can do in a state, after which chance picks one of
// its transitions. A chain with choices is a Markov decision process. Its [Values] are the
// least Success and the greatest Cost and Steps, each under the adversary that is worst
// for it. It has no Payoff.
//
// An adversary gains nothing by remembering the past, so it repeats a choice until the
// state changes.
type Choice struct {
	Transitions int32   // how many it has
	Cost        int32   // of a step, at least 1
	Stay        float64 // the weight of a step back to the same state
}

// reward is like [State.reward].
func (c *Choice) reward(leaving float64) Values {
	return Values{Cost: float64(float64(c.Cost) * (leaving + c.Stay)), Steps: leaving + c.Stay}
}

// choicesOf yields each choice of a member with its transitions.
func (s *search) choicesOf(m *member) func(yield func(*Choice, Transitions) bool) {
	return func(yield func(*Choice, Transitions) bool) {
		first := int(m.first)
		for i := m.firstChoice; i < m.endChoice; i++ {
			c := &s.held.Choices[i]
			end := first + int(c.Transitions)
			if !yield(c, s.held.slice(first, end)) {
				return
			}
			first = end
		}
	}
}

// chooseAlone solves a state that has choices, and whose successors are all solved.
func (s *search) chooseAlone(m *member) {
	worst := Values{Success: 1}
	var behind float64
	for c, t := range s.choicesOf(m) {
		if len(t.To) == 0 { // the adversary can stay for ever
			s.publishChosen(m.state, hopeless, 0)
			return
		}
		x, leaving, roundings := s.gather(t)
		x = x.plus(1, c.reward(leaving)).over(leaving)
		worst = Values{Success: min(worst.Success, x.Success), Cost: max(worst.Cost, x.Cost), Steps: max(worst.Steps, x.Steps)}
		behind = max(behind, roundings)
	}
	s.publishChosen(m.state, worst, behind+m.choiceRoundings())
}

// choiceRoundings bounds those that weighing the successors of any one choice adds.
func (m *member) choiceRoundings() float64 {
	transitions := int(m.end - m.first)
	return m.shareRoundings(transitions) + sumRoundings(transitions) + 4
}

// publishChosen is like [Solution.publish], with the tolerance of a process.
func (s *Solution) publishChosen(state int32, values Values, roundings float64) {
	if !(roundings <= maxChosenRoundings) || values.IsCertain() && values.total() > maxValue || math.IsNaN(values.total()) {
		interrupt.Abort(ErrStiffProcess)
	}
	const roundedUp = 1 + 0x1p-23 // as such a count may be too large for a float32 to hold exactly
	s.entries[state].set(values, float32(roundings*roundedUp))
}
