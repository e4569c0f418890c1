// Package optimum computes the sizes of the largest and the smallest maximal
// independent set of a graph: the independence number β₀(G) and the independent
// domination number i(G).
//
// Both are NP-hard, so a search has a [Budget], and its [Result] is a pair of
// proven bounds that meet if the budget was enough. The budget counts work, not
// time, and all arithmetic is in integers: a result depends only on the graph
// and the budget. The functions are safe for concurrent use.
package optimum

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
)

// Budget limits a search, in units of work. One core does roughly 300 million
// units a second. Some passes over the graph, in O(n+m) time, are not counted,
// so that even a budget of 1 gives bounds, solves forests, and as a rule gives
// β₀ of a bipartite graph. Zero means [DefaultBudget].
type Budget int64

// DefaultBudget lasts about three seconds.
const DefaultBudget Budget = 1_000_000_000

// Result encloses an optimum: Lower ≤ optimum ≤ Upper.
type Result struct {
	Lower, Upper int

	// Set is the best maximal independent set found, in increasing order. It has
	// Lower nodes for [Beta0] and Upper nodes for [I].
	Set []int
}

// Proven reports whether the bounds meet, so that Set is optimal.
func (r Result) Proven() bool { return r.Lower == r.Upper }

// String returns the optimum if it is proven, as in "20", and otherwise the
// bounds, as in "between 20 and 23".
func (r Result) String() string {
	if r.Proven() {
		return strconv.Itoa(r.Lower)
	}
	return fmt.Sprintf("between %d and %d", r.Lower, r.Upper)
}

// Beta0 bounds β₀(G), the size of a largest independent set. Components that
// are trees take linear time, bipartite ones are solved by matching, and the
// rest by reductions and branch and bound.
//
// Running out of budget is not an error; the end of ctx is.
func Beta0(ctx context.Context, g *graph.Graph, budget Budget) (Result, error) {
	return solve(ctx, g, budget, largest)
}

// I bounds i(G), the independent domination number: the size of a smallest
// maximal independent set. Components that are trees take linear time, and the
// rest are solved by reductions and branch and bound.
//
// Running out of budget is not an error; the end of ctx is.
func I(ctx context.Context, g *graph.Graph, budget Budget) (Result, error) {
	return solve(ctx, g, budget, smallest)
}

// goal is the cost of a node in the set. Everything below minimizes cost.
type goal int

const (
	largest  goal = -1
	smallest goal = 1
)

func solve(ctx context.Context, g *graph.Graph, budget Budget, goal goal) (Result, error) {
	switch {
	case g == nil:
		return Result{}, errors.New("optimum: the graph is nil")
	case budget < 0:
		return Result{}, fmt.Errorf("optimum: budget %d is negative", budget)
	case budget == 0:
		budget = DefaultBudget
	}
	work := func() (Result, error) { return newSolver(ctx, g, budget, goal).result() }
	// The solver looks at ctx only between passes over the graph. On a huge one, a pass
	// can take over a second.
	const huge = 1 << 20
	if g.Order()+g.Size() > huge {
		return interrupt.Await(ctx, work)
	}
	return work()
}

func (s *solver) result() (Result, error) {
	bound := s.solveComponents()
	if err := s.ctx.Err(); err != nil {
		return Result{}, err
	}
	set := members[int](s.in)
	if s.goal == largest {
		return Result{Lower: len(set), Upper: -bound, Set: set}, nil
	}
	return Result{Lower: bound, Upper: len(set), Set: set}, nil
}
