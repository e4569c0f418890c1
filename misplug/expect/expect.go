// Package expect computes exactly what an algorithm does on average under a random
// scheduler, from the Markov chain of its configurations.
//
// [Graph] gives the probability of stabilizing and the expected moves, steps and size,
// from a uniform start and from the worst one. [Order] finds the worst connected graph,
// a [Survey] takes other starts and many algorithms or graphs, and
// [Result.Distributions] goes beyond the means. [Survey.Adversary] puts the worst scheduler
// in the place of the random one, and leaves the rules' draws to chance.
//
// Schedulers, starts and the end of a run mean what they do in package sim. Every
// value is within a relative [Tolerance] of the truth, or [AdversaryTolerance], by a bound
// that counts rounding too. A chain on which that cannot be shown is refused. No result
// depends on the number of workers.
package expect

import (
	"context"
	"fmt"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/expect/internal/markov"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

const (
	// Tolerance bounds the relative error of every value above 10⁻¹⁰⁰.
	Tolerance = markov.Tolerance
	// AdversaryTolerance does the same where an adversary chooses.
	AdversaryTolerance = markov.ProcessTolerance
	// MaxConfigurations is the most that one graph may have: those of 25 nodes with
	// two states, 15 with three or 12 with four. Each takes about 50 bytes.
	MaxConfigurations = 1 << 25
)

// Result is what an algorithm does on average on a graph, where each node's id is its
// number.
type Result struct {
	Graph     *graph.Graph
	Algorithm *algo.Algorithm
	Scheduler sim.Scheduler
	Start     sim.Start
	// Adversary says that the scheduler chose as badly as it could, and not at random. The
	// sizes are then NaN.
	Adversary bool

	// Stable is the probability that a run ends with its goal met. It is 1 only if that
	// is certain.
	Stable float64
	// Moves and Steps are the expected numbers until then, and +Inf unless Stable is 1.
	Moves, Steps float64
	// Size is the expected size of the set among the runs that stabilize, and NaN if
	// none does.
	Size float64

	// The same from the worst of all configurations, whatever Start is.
	MinStable, MaxMoves, MaxSteps, MinSize, MaxSize Extreme

	// RelativeError bounds that of all these values. It is at most [Tolerance], or with an
	// adversary [AdversaryTolerance].
	RelativeError float64
	// Graphs counts the graphs of which this is the worst, each numbering apart.
	Graphs int

	quiet bool // Distributions shows no progress
}

// Extreme is the least or the greatest value over all starts.
type Extreme struct {
	Value float64
	// Start has that value, as [sim.GivenStart] takes it. It is nil if Value is NaN.
	Start []algo.State
}

// String gives the result in a line.
func (r *Result) String() string {
	subject := fmt.Sprintf("%s, %s, n=%d", r.Algorithm.Name(), r.Scheduler, r.Graph.Order())
	switch {
	case r.Adversary && r.Stable < 1:
		return fmt.Sprintf("%s: an adversary can lower the probability of stabilizing to %v, so the expected time is infinite", subject, r.Stable)
	case r.Adversary:
		return fmt.Sprintf("%s: under any adversary, expects at most %.6g moves and %.6g steps; from the worst start %.6g moves",
			subject, r.Moves, r.Steps, r.MaxMoves.Value)
	case r.Stable < 1:
		return fmt.Sprintf("%s: stabilizes with probability %v, so the expected time is infinite", subject, r.Stable)
	}
	return fmt.Sprintf("%s: expects %.6g moves, %.6g steps and a set of %.6g; from the worst start %.6g moves",
		subject, r.Moves, r.Steps, r.Size, r.MaxMoves.Value)
}

// Graph returns the expectations on g from a uniform start.
func Graph(ctx context.Context, g *graph.Graph, a *algo.Algorithm, s sim.Scheduler) (*Result, error) {
	return lists.Only(surveyOf(a, s).Graphs(ctx, g))
}

// Order returns those on the connected graph of n nodes, and the order of its ids, with
// the most expected moves from a uniform start.
func Order(ctx context.Context, n int, a *algo.Algorithm, s sim.Scheduler) (*Result, error) {
	return lists.Only(surveyOf(a, s).Orders(ctx, n))
}

func surveyOf(a *algo.Algorithm, s sim.Scheduler) Survey {
	return Survey{Algorithms: []*algo.Algorithm{a}, Schedulers: []sim.Scheduler{s}}
}
