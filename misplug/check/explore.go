package check

import (
	"context"
	"fmt"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/progress"
	"mislab/misplug/internal/space"
	"mislab/misplug/sim"
)

// explorer answers a question exactly, on one graph with one id order. It can be reused.
//
// Configurations and steps form a digraph, in which it looks for a cycle or else the
// longest path. explore_longest.go does so for a plain question, without listing the
// steps, and explore_digraph.go for any other.
type explorer struct {
	space.Space
	question *question

	// heights holds, for each vertex, one more than the most that can follow it. It is
	// zero if the vertex is unseen, and negative while it is on the stack.
	heights []int32
	stack   []frame
	digraph
	illegitimate int32 // the first end without the goal, or −1

	// The graph whose optima are in optima, as its id orders come one after another.
	optimaOf *graph.Graph
	optima   Sizes

	poller   interrupt.Poller
	progress *progress.Late
	visited  int // configurations that the bar has not heard of
	effort   int // since the last poll
}

const (
	unseen = 0

	maxDepth = 1 << 22 // a stack of 640 MB

	// Effort is counted in nodes and steps looked at.
	effortBetweenPolls = 1 << 18
)

// explore returns the worst run on g with the ids.
func (e *explorer) explore(ctx context.Context, q *question, g *graph.Graph, ids []int32) finding {
	e.question, e.poller, e.illegitimate = q, interrupt.NewPoller(ctx), -1
	e.Load(&e.poller, q.Algorithm, g, ids, MaxConfigurations)
	switch {
	case q.measure == Size:
		return e.findSizes(ctx)
	case q.isPlain():
		return e.findLongest()
	}
	return e.searchDigraph()
}

// visit counts a configuration, and the effort of looking at it.
func (e *explorer) visit(effort int) {
	e.visited++
	e.effort += effort
	if e.effort > effortBetweenPolls {
		e.poll()
	}
}

func (e *explorer) poll() {
	e.progress.AddConfigurations(e.visited)
	e.visited, e.effort = 0, 0
	if max(len(e.stack), len(e.path)) > maxDepth {
		e.fail("has a run of over %d steps, which is too long to explore", maxDepth)
	}
	e.poller.Poll()
}

// fail gives up, with a reason that follows the algorithm's name.
func (e *explorer) fail(format string, args ...any) {
	interrupt.Abort(fmt.Errorf("check: %s %s", e.question.Name, fmt.Sprintf(format, args...)))
}

const impure = "has a guard that depends on more than its argument"

// runFrom begins a finding.
func (e *explorer) runFrom(config int32, outcome sim.Outcome, count int) finding {
	gravest := outcome == sim.Illegitimate && e.question.gravest == outcome
	return finding{score: score{outcome, count, gravest}, graph: e.Config.Graph, ids: e.Config.IDs, start: e.Names(config)}
}

// extend adds a step to a finding.
func (e *explorer) extend(f *finding, s step) {
	nodes := slices.Collect(space.Nodes(s.movers))
	f.schedule = append(f.schedule, nodes)
	if e.Random {
		f.drawn = append(f.drawn, lists.Map(nodes, func(v int) algo.State { return e.Name(s.next, v) }))
	}
}
