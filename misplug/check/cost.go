package check

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"

	"mislab/misplug/graph"
	"mislab/misplug/internal/connected"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/idorder"
)

// cost is an estimate in seconds of one core, good to a factor of about five.
// It is a formula and no measurement, so every machine refuses the same work.
type cost float64

const (
	second cost = 1
	minute      = 60 * second
	hour        = 60 * minute
	day         = 24 * hour

	hopeless = 7 * day
)

func (c cost) String() string {
	switch {
	case c < 2*hour:
		return fmt.Sprintf("%.0f minutes", c/minute)
	case c < 2*day:
		return fmt.Sprintf("%.0f hours", c/hour)
	case c < 730*day:
		return fmt.Sprintf("%.0f days", c/day)
	}
	return fmt.Sprintf("%.2g years", c/(365*day))
}

// memory returns about how many units of four bytes it takes to explore g.
func (q *question) memory(g *graph.Graph, configurations int32) int64 {
	each := 1.0
	switch {
	case q.followsRounds():
		each = 2 + subsetsOfEligible(g)
	case !q.isPlain():
		each = 2
	}
	return int64(min(each*float64(configurations), MaxConfigurations))
}

// subsetsOfEligible is their number on average, if half of the nodes are eligible.
func subsetsOfEligible(g *graph.Graph) float64 { return math.Pow(1.5, float64(g.Order())) }

// costOnce is the cost of exploring the configurations of g with one id order.
func (q *question) costOnce(g *graph.Graph, configurations int32) cost {
	n := float64(g.Order())
	nanoseconds := 6 * n // for each configuration
	if q.HasGoGuards() {
		nanoseconds = 100 * n
	}
	if q.measure != Size && (q.Freedom == freedom.AnyNodes || q.Freedom == freedom.IndependentNodes) {
		// On a sparse graph the eligible nodes fall into components, which have far
		// fewer subsets.
		density := min(float64(g.Size())/max(3*n, 1), 1)
		nanoseconds += 3 * subsetsOfEligible(g) * density
	}
	if q.followsRounds() {
		nanoseconds *= subsetsOfEligible(g)
	}
	return cost(1e-9 * nanoseconds * float64(configurations))
}

// approach is how a question is to be answered on a graph.
type approach struct {
	orders *idorder.Orders // nil if the ids are as numbered, or are left to a search
	// renumbers says that an order is of the nodes' numbers, which their ids follow.
	renumbers bool
	each      cost // of one order
	memory    int64
}

// plan returns the approach to an exact answer, or why g is refused.
func (p *pass) plan(ctx context.Context, q *question, g *graph.Graph) (approach, error) {
	configurations, err := q.Configurations(g, MaxConfigurations)
	if err != nil {
		if q.measure != Size {
			err = fmt.Errorf("%w: a search can give a lower bound", err)
		}
		return approach{}, err
	}
	a := approach{each: q.costOnce(g, configurations), memory: q.memory(g, configurations)}
	switch {
	case p.isOrder: // g stands for all graphs that are isomorphic to it
		a.orders, a.renumbers = q.Numberings(ctx, g), q.SeesNumbers()
	case p.AllIDs:
		a.orders = q.IDOrders(ctx, g)
		if a.orders != nil && g.Weights() == nil { // symmetric orders are tried once
			const samples = 8
			for seed := 0; seed < samples && err == nil; seed++ {
				err = q.TestPromise(ctx, g, seed)
			}
		}
	}
	return a, err
}

func (a approach) cost() cost { return a.each * cost(a.orders.Estimate()) }

// costOfOrder estimates, from a sample, the cost of all the graphs and id orders,
// or says why they are refused.
func (p *pass) costOfOrder(ctx context.Context, o connected.Order) (total cost, err error) {
	if p.Search > 0 {
		return p.Search.cost() * cost(o.Count()*len(p.questions)), nil
	}
	const samples = 100
	for _, q := range p.questions {
		c, err := o.Total(samples, func(g *graph.Graph) (float64, error) {
			a, err := p.plan(ctx, q, g)
			return float64(a.cost()), err
		})
		if err := cmp.Or(err, q.affords(cost(c), o.N)); err != nil {
			return 0, err
		}
		if err := q.TestPromiseOn(ctx, o); err != nil {
			return 0, err
		}
		total += cost(c)
	}
	return total, nil
}

// affords refuses hopeless work on n nodes.
func (q *question) affords(c cost, n int) error {
	if c < hopeless {
		return nil
	}
	return fmt.Errorf("%s, %s, on %d nodes with all id orders would take roughly %v of one core, over the limit of %v: "+
		"check one id order, or search for a lower bound", q.Name, q.Scheduler, n, c, hopeless)
}

// announce says in advance that work will be long.
func (s Survey) announce(work string, c cost) {
	if !s.Quiet && c >= 2*minute {
		_, _ = fmt.Fprintf(os.Stderr, "check: %s will take roughly %v of one core, unless a livelock ends it\n", work, c)
	}
}
