package markov

import (
	"slices"

	"mislab/misplug/internal/memory"
)

// game is a component of a process. Its values solve x = B(x), where B takes, for each
// member, the worst over its choices of known + inner·x. It can be reused.
type game struct {
	firstChoice []int32 // by member, and then the end of the last
	inner       matrix  // a row for each choice, with weights that are divided by all that leaves
	// By choice, the known part of each value: that of its own step and of its exits.
	success, cost, steps []float64
	mayFail              bool    // after some exit
	slack                float64 // the relative error of computing B once

	worst  []int32 // by member, the choice that the last sweep took
	policy policy
	meter  *meter
}

// chooseTogether solves a component of a process whose other successors are all solved.
func (s *search) chooseTogether(members []member) {
	g := &s.game
	behind := s.loadGame(members)
	trapped := g.trapped()
	// Every member can be led to every other, so success is certain for all or for none.
	if g.mayFail || slices.Contains(trapped, true) {
		success, relativeError := g.leastSuccess(trapped)
		for i, m := range members {
			s.publishChosen(m.state, Values{Success: success[i], Cost: hopeless.Cost, Steps: hopeless.Steps}, behind+relativeError/unit)
		}
		return
	}
	cost, costError := g.greatestSum(g.cost)
	steps, stepsError := cost, costError
	if !slices.Equal(g.steps, g.cost) {
		steps, stepsError = g.greatestSum(g.steps)
	}
	for i, m := range members {
		s.publishChosen(m.state, Values{Cost: cost[i], Steps: steps[i]}, behind+max(costError, stepsError)/unit)
	}
}

// loadGame overwrites the places of the members. It returns the most roundings behind an exit.
func (s *search) loadGame(members []member) (behind float64) {
	var transitions, choices int
	for i, m := range members {
		s.places[m.state] = int32(i + 1)
		transitions += int(m.end - m.first)
		choices += int(m.endChoice - m.firstChoice)
	}
	g := &s.game
	*g = game{
		firstChoice: append(room(g.firstChoice, len(members)+1), 0),
		inner:       matrix{Transitions{room(g.inner.To, transitions), room(g.inner.Weight, transitions)}, append(room(g.inner.first, choices+1), 0)},
		success:     room(g.success, choices), cost: room(g.cost, choices), steps: room(g.steps, choices),
		worst: memory.Resized(g.worst, len(members)), policy: g.policy, meter: &s.meter,
	}
	var exits Transitions
	for i := range members {
		m := &members[i]
		for c, t := range s.choicesOf(m) {
			leaving := sumOf(t.Weight)
			exits.truncate(0)
			s.divide(t, leaving, &g.inner.Transitions, &exits)
			g.inner.endRow()
			known, _, roundings := s.gather(exits)
			if leaving > 0 { // otherwise it stays for ever, and is a trap
				known = known.plus(1, c.reward(leaving)).over(leaving)
			}
			g.success, g.cost, g.steps = append(g.success, known.Success), append(g.cost, known.Cost), append(g.steps, known.Steps)
			g.mayFail = g.mayFail || !known.IsCertain()
			behind = max(behind, roundings)
		}
		g.firstChoice = append(g.firstChoice, int32(len(g.cost)))
		// A sweep adds up the transitions in one run, and not in blocks.
		g.slack = max(g.slack, bound(m.choiceRoundings()+float64(m.end-m.first)+4))
	}
	return behind
}

// room returns an empty slice with room for n items, in s if they fit.
func room[T any](s []T, n int) []T { return memory.Resized(s, n)[:0] }

// trapped returns, by member, whether the adversary can make failure certain: it has a
// choice that leads only to such members and to exits without hope. That depends on which
// transitions exist, and not on their weights. No adversary can stay among the other
// members for ever, so on them B has one fixed point, to which iteration converges.
func (g *game) trapped() []bool {
	trapped := slices.Repeat([]bool{true}, len(g.worst))
	isFree := func(member int32) bool { return !trapped[member] }
	canStay := func(member int) bool {
		for c := g.firstChoice[member]; c < g.firstChoice[member+1]; c++ {
			if g.success[c] == 0 && !slices.ContainsFunc(g.inner.row(int(c)).To, isFree) {
				return true
			}
		}
		return false
	}
	for changed := true; changed; {
		changed = false
		g.meter.Work(len(g.success))
		for i := range trapped {
			if trapped[i] && !canStay(i) {
				trapped[i], changed = false, true
			}
		}
	}
	return trapped
}
