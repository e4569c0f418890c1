// Package sim runs one algorithm on one graph under one scheduler.
//
// A run depends only on its graph, algorithm and [Options]. It takes time linear
// in the size of the graph and in the degrees of the nodes that move, and every
// stable result is verified against the graph.
//
// A user's own functions can choose the nodes that move ([NewScheduler],
// [NewPriorityScheduler], [NewIncrementalScheduler]), the start ([NewStart])
// and a fault ([NewFault], [NewFaultWithMemory]), and can watch a run ([Observer]).
package sim

import (
	"cmp"
	"context"
	"fmt"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Options are the conditions of a run. The zero value is the set-up that
// reproduces the paper: [Central], [Uniform] and [GenerationOrder].
type Options struct {
	Scheduler Scheduler
	Start     Start
	IDs       IDs
	// Fault, if set, strikes once the run is stable. The result then describes
	// only what follows, over all the strikes.
	Fault Fault
	// Seed decides the start, the ids, the schedule, the rules' draws and the fault.
	// Algorithms that list the same states in the same order get the same start.
	Seed uint64
	// MaxMoves ends the run, as [Limit], after the step that reaches it.
	// Zero means a million plus 100 for each node. Each strike of a fault starts the count anew.
	MaxMoves int

	// The fields below do not change any move.

	// Record keeps every move in [Result.Trace].
	Record bool
	// CountNodeMoves fills [Result.MovesByNode].
	CountNodeMoves bool
	// Observer, if set, watches the run.
	Observer Observer
}

func (o *Options) check() error {
	if o.MaxMoves < 0 {
		return fmt.Errorf("sim: move limit %d is negative", o.MaxMoves)
	}
	return cmp.Or(o.Scheduler.Err(), o.Start.Err(), o.Fault.Err())
}

// Run runs the algorithm until it is silent, in a livelock or at the move limit. One
// that is never silent runs until its goal holds. If ctx ends first, the error is that of ctx.
func Run(ctx context.Context, g *graph.Graph, a *algo.Algorithm, o Options) (*Result, error) {
	var s runner
	s.load(g)
	return s.simulate(ctx, a, &o)
}

// Each use of randomness has a stream of its own, so that changing the scheduler,
// say, leaves the start as it was.
const (
	startStream = iota
	idStream
	scheduleStream
	faultStream
	recoveryStream
	drawStream
	recoveryDrawStream
	laterStrikesStream
)

func stream(seed, purpose uint64) rng.Source { return rng.Source(rng.Derive(seed, purpose)) }
