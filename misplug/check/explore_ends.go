package check

import (
	"context"

	"mislab/misplug/sim"
)

// ends is what the configurations in which a run ends are like.
type ends struct {
	least, greatest         int32 // the first with the least and the greatest set
	leastSize, greatestSize int   // −1 if there is no end
	wrong                   finding
}

// findEnds goes through all configurations, up to the first end that fails the goal if
// nothing could be worse. It tells note the nodes that can move in each.
func (e *explorer) findEnds(note func(config int32, active uint32)) ends {
	found := ends{leastSize: -1, greatestSize: -1}
	for config := range e.Size {
		e.visit(e.N)
		active := e.Active(config)
		note(config, active)
		if active != 0 || found.wrong.outcome != "" {
			continue
		}
		verdict := e.Judge(config)
		switch {
		case !verdict.Legitimate:
			found.wrong = e.runFrom(config, sim.Illegitimate, 0)
		case e.NeverSilent:
			found.wrong = e.findLossOfGoal(config)
		}
		if found.wrong.gravest {
			break
		}
		if found.leastSize < 0 || verdict.Size < found.leastSize {
			found.least, found.leastSize = config, verdict.Size
		}
		if verdict.Size > found.greatestSize {
			found.greatest, found.greatestSize = config, verdict.Size
		}
	}
	return found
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
func (e *explorer) findSizes(ctx context.Context) (finding, error) {
	found := e.findEnds(func(int32, uint32) {})
	switch {
	case found.wrong.outcome != "":
		return found.wrong, nil
	case found.leastSize < 0:
		return e.searchDigraph(), nil // for a livelock, as no run ends
	}
	g := e.Config.Graph
	if g != e.optimaOf {
		if err := e.optima.findOptima(ctx, g); err != nil {
			return finding{}, err
		}
		e.optimaOf = g
	}
	s := e.optima
	s.least = e.runFrom(found.least, sim.Stable, found.leastSize)
	s.greatest = e.runFrom(found.greatest, sim.Stable, found.greatestSize)
	return finding{score: score{outcome: sim.Stable}, graph: g, sizes: &s}, nil
}
