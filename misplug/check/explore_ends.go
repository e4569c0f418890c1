package check

import (
	"context"
	"math"

	"mislab/misplug/sim"
)

// judgeEnd returns the size of the set in a configuration where a run ends, and any run
// that shows the goal to fail there, or to be lost in a step.
func (e *explorer) judgeEnd(config int32) (size int, wrong finding) {
	verdict := e.Judge(config)
	switch {
	case !verdict.Legitimate:
		wrong = e.runFrom(config, sim.Illegitimate, 0)
	case e.NeverSilent:
		wrong = e.findLossOfGoal(config)
	}
	return verdict.Size, wrong
}

// findLossOfGoal returns a step from a configuration with the goal to one without it,
// or no run.
func (e *explorer) findLossOfGoal(config int32) (f finding) {
	e.steps = e.appendSteps(e.steps[:0], config)
	for _, s := range e.steps {
		if !e.Judge(s.next).Legitimate {
			f = e.runFrom(config, sim.Illegitimate, 0)
			e.extend(&f, s)
			break
		}
	}
	return f
}

// findSizes answers a question about the size of the set.
func (e *explorer) findSizes(ctx context.Context) finding {
	var least, greatest int32 // the first ends with those sizes
	leastSize, greatestSize := math.MaxInt, -1
	for config := range e.Size {
		e.visit(e.N)
		if e.Active(config) != 0 {
			continue
		}
		size, wrong := e.judgeEnd(config)
		if wrong.outcome != "" {
			return wrong
		}
		if size < leastSize {
			least, leastSize = config, size
		}
		if size > greatestSize {
			greatest, greatestSize = config, size
		}
	}
	if greatestSize < 0 {
		return e.searchDigraph() // for a livelock, as no run ends
	}
	g := e.Config.Graph
	if g != e.optimaOf {
		e.optima = findOptima(ctx, g)
		e.optimaOf = g
	}
	s := sizes{Sizes: e.optima}
	s.Min, s.least = leastSize, e.runFrom(least, sim.Stable, leastSize)
	s.Max, s.greatest = greatestSize, e.runFrom(greatest, sim.Stable, greatestSize)
	return finding{score: score{outcome: sim.Stable}, graph: g, sizes: &s}
}
