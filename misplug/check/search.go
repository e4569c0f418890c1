package check

import (
	"cmp"
	"context"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
	"mislab/misplug/sim"
)

// Budget limits a search, in units of work: a node or an edge looked at. A
// result therefore depends on the budget and not on the machine.
type Budget int64

// DefaultBudget lasts about a second.
const DefaultBudget Budget = 100_000_000

func (b Budget) cost() cost { return cost(b) / cost(DefaultBudget) }

// Search looks for a long run on a graph of any size, where each node's id is
// its number. Its moves are a lower bound on the worst case, and a livelock or an
// illegitimate configuration that it meets is real. A budget of zero means
// [DefaultBudget]. Runs are cut short at two million moves, or ten for each node
// if that is more, and at the end of the budget.
//
// It climbs, by small random changes, among starts and priorities of the
// nodes' moves. They decide any draws too. [Survey] can have it change the ids,
// or look for many steps or rounds.
func Search(ctx context.Context, g *graph.Graph, a *algo.Algorithm, s sim.Scheduler, budget Budget, seed uint64) (*Result, error) {
	survey := surveyOf(a, s)
	survey.Search = cmp.Or(budget, DefaultBudget)
	survey.Seed = seed
	return lists.Only(survey.Worst(ctx, Graphs(g)))
}

// search runs on a worker.
func (s Survey) search(ctx context.Context, q *question, g *graph.Graph) finding {
	c := climber{
		walker:     newWalker(ctx, q, g, s.Search),
		random:     rng.Source(rng.DeriveNamed(s.Seed, "search")),
		changesIDs: s.AllIDs && q.UsesIDs(),
	}
	c.climb()
	for c.goesOn() {
		c.climb()
	}
	found := c.record(&c.best, c.bestScore, c.bestEnd)
	if c.stalledAt.steps > 0 {
		unfair := c.record(&c.stalled, score{outcome: sim.Livelock}, c.stalledAt)
		found.unfair = &unfair
	}
	return found
}
