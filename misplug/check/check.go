// Package check finds the worst that an unfair scheduler can do to an algorithm.
//
// [Graph], [AllIDs] and [Order] explore every start and every schedule. They
// return the exact worst-case number of moves, or a livelock, or a counterexample to
// the algorithm's goal. A [Survey] does the same for many algorithms or a stream of
// graphs, and for another [Measure]: steps, rounds or the size of the set. Each answer
// has a witness that the simulator has replayed, and none depends on the number of
// workers.
//
// An algorithm with k states has kⁿ configurations on n nodes, and the limit is
// [MaxConfigurations]. Beyond it, [Search] and the scheduler [Greedy] give lower
// bounds.
//
// A scheduler stands for all the choices that it could make, so the probability
// of a distributed one matters only if it is 1. A user's own is refused. There is
// no start or fault to give, as every configuration is tried. Likewise the adversary
// decides how a rule's draws fall. Package expect leaves them to chance, under a random
// scheduler or the worst.
package check

// A survey (survey.go, pass.go, queue.go) hands each graph to one of two methods, which
// share only the question and the form of a finding. The files named explore are the
// exact one, and those named search the heuristic one.

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/connected"
	"mislab/misplug/internal/rules"
	"mislab/misplug/sim"
)

const (
	// MaxConfigurations is the most that can be explored on one graph: those of 28
	// nodes with two states, 17 with three or 14 with four. Each takes four bytes.
	MaxConfigurations = 1 << 28
	// MaxOrder is the largest order whose connected graphs can be listed.
	MaxOrder = connected.MaxOrder
)

// Result is the worst case of an algorithm under a scheduler.
type Result struct {
	Graph     *graph.Graph // of several, the first on which the worst case occurs
	Algorithm *algo.Algorithm
	Scheduler sim.Scheduler
	Measure   Measure

	// Outcome is [sim.Livelock] if some schedule never ends, where for [Rounds] it must
	// be weakly fair. Otherwise it is [sim.Illegitimate] if some run ends without its
	// goal, or loses a goal that it had met, and otherwise [sim.Stable]. A search gives
	// [sim.Limit] if it cut its longest run short.
	//
	// An algorithm that draws can nearly always be kept from ending. So for that, for one
	// that is never silent, and for [Size], an exact check puts Illegitimate first.
	Outcome sim.Outcome
	// Moves, Steps or Rounds, whichever is the measure, is the most that a run takes.
	// The others are zero, and so are all if the outcome is Livelock or Illegitimate.
	Moves, Steps, Rounds int
	// Sizes is nil unless the measure is [Size] and the outcome is Stable.
	Sizes *Sizes
	// Exact is false if a search may have missed something worse. The number is then
	// only a lower bound.
	Exact bool
	// Witness is a run with that outcome and that number, or for Size the least set. That
	// of a livelock ends with its cycle. That of a wrong end has no steps, and that of a
	// lost goal has the one step that loses it.
	Witness *sim.Trace
	// UnfairLivelock is, for [Rounds] that have a number, a cycle that passes over some
	// eligible node for ever, and so completes no round. It is nil if none was found. Of
	// several graphs, it is on the first that has one.
	UnfairLivelock *sim.Trace

	// Graphs counts the graphs examined, and IDOrders their id orders that the
	// algorithm can tell apart. Both stop at the outcome that comes first.
	Graphs, IDOrders int
}

// Worst returns the one of Moves, Steps and Rounds that was measured.
func (r *Result) Worst() int { return max(r.Moves, r.Steps, r.Rounds) }

// AdversaryDraws reports whether the algorithm has draws, which the adversary decided.
// A livelock may then have probability zero, which expect.Survey with Adversary can tell.
func (r *Result) AdversaryDraws() bool { return rules.Of(r.Algorithm).Random }

// String gives the result in a line.
func (r *Result) String() string {
	text := fmt.Sprintf("%s, %s, n=%d: %s", r.Algorithm.Name(), r.Scheduler, r.Graph.Order(), r.verdict())
	if r.UnfairLivelock != nil {
		text += ", and an unfair livelock"
	}
	if r.AdversaryDraws() {
		text += " (the adversary decides the draws)"
	}
	if r.AdversaryDraws() && r.Outcome == sim.Livelock {
		text += "; to leave them to chance, see expect.Survey.Adversary"
	}
	return text
}

func (r *Result) verdict() string {
	measure := cmp.Or(r.Measure, Moves)
	switch {
	case r.Outcome == sim.Livelock && measure == Rounds:
		return fmt.Sprintf("weakly fair livelock, with a cycle of %d steps", len(r.Witness.Steps)-r.Witness.CycleStart)
	case r.Outcome == sim.Livelock:
		return fmt.Sprintf("livelock, with a cycle of %d steps", len(r.Witness.Steps)-r.Witness.CycleStart)
	case r.Outcome == sim.Illegitimate && len(r.Witness.Steps) > 0:
		return fmt.Sprintf("the goal holds in %v, and is lost in a step", r.Witness.Start)
	case r.Outcome == sim.Illegitimate:
		return fmt.Sprintf("silent but illegitimate in %v", r.Witness.Start)
	case r.Sizes != nil:
		return r.Sizes.String()
	case !r.Exact:
		return fmt.Sprintf("worst case at least %d %s", r.Worst(), measure)
	}
	return fmt.Sprintf("worst case %d %s", r.Worst(), measure)
}

// Graph returns the worst case on g, where each node's id is its number.
func Graph(ctx context.Context, g *graph.Graph, a *algo.Algorithm, s sim.Scheduler) (*Result, error) {
	return lists.Only(surveyOf(a, s).Worst(ctx, Graphs(g)))
}

// AllIDs returns the worst case on g over all orders of the ids.
func AllIDs(ctx context.Context, g *graph.Graph, a *algo.Algorithm, s sim.Scheduler) (*Result, error) {
	survey := surveyOf(a, s)
	survey.AllIDs = true
	return lists.Only(survey.Worst(ctx, Graphs(g)))
}

// Order returns the worst case over all connected graphs of n nodes and all
// orders of their ids.
func Order(ctx context.Context, n int, a *algo.Algorithm, s sim.Scheduler) (*Result, error) {
	return lists.Only(surveyOf(a, s).Orders(ctx, n))
}

func surveyOf(a *algo.Algorithm, s sim.Scheduler) Survey {
	return Survey{Algorithms: []*algo.Algorithm{a}, Schedulers: []sim.Scheduler{s}}
}

// Graphs yields the given graphs, as a [Survey] takes them.
func Graphs(graphs ...*graph.Graph) iter.Seq2[*graph.Graph, error] { return lists.InTurn(graphs, nil) }

// Connected yields the connected graphs of n nodes, one of each isomorphism
// class, in a fixed order. It yields an error unless n is from 1 to [MaxOrder].
func Connected(n int) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		order, err := lists.Only(connected.List(context.Background(), n))
		if err != nil {
			yield(nil, fmt.Errorf("check: %w", err))
			return
		}
		order.Graphs()(yield)
	}
}
