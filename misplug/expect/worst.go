package expect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"os"
	"slices"
	"strings"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/connected"
	"mislab/misplug/internal/progress"
	"mislab/misplug/internal/space"
)

// Worst returns, for each algorithm and scheduler, the expectations on the worst of the
// graphs. Of graphs that differ by no more than their errors, that is the first.
func (s Survey) Worst(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) ([]*Result, error) {
	questions, err := s.questions()
	if err != nil {
		return nil, err
	}
	bar := progress.StartLate(s.Quiet, 0)
	defer bar.Finish()
	return interrupt.Await(ctx, func() ([]*Result, error) { return s.worstOf(ctx, bar, graphs, questions...) })
}

// Orders is [Survey.Worst] for each order, over all connected graphs and id orders. The
// nodes of a result's graph are numbered by their ids, so [Graph] on it gives the same.
func (s Survey) Orders(ctx context.Context, orders ...int) ([]*Result, error) {
	questions, err := s.questions()
	if err != nil {
		return nil, err
	}
	if strings.HasPrefix(s.Start.String(), "given:") {
		return nil, errors.New("expect: a given start belongs to one graph, not to all of an order")
	}
	orders = slices.Clone(orders) // the work may outlive this call
	return interrupt.Await(ctx, func() ([]*Result, error) { return s.worstOfOrders(ctx, questions, orders) })
}

// worstOfOrders admits every order before it begins, so that a refusal comes at once.
func (s Survey) worstOfOrders(ctx context.Context, questions []*question, ns []int) (results []*Result, err error) {
	orders, err := connected.List(ctx, ns...)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("expect: %w", err))
	}
	var total float64
	for _, o := range orders {
		for _, q := range questions {
			work, err := q.workOfOrder(ctx, o)
			if err == nil {
				err = q.TestPromiseOn(ctx, o)
			}
			if err != nil {
				return nil, q.explain(ctx, new(graph.Graph), err)
			}
			total += work
		}
	}
	const minutesWorth = 1e10
	if total > minutesWorth && !s.Quiet {
		_, _ = fmt.Fprintf(os.Stderr, "expect: these orders have about %.1g transitions, of which a core does 3e+09 a minute at best\n", total)
	}
	bar := progress.StartLate(s.Quiet, 0)
	defer bar.Finish()
	for _, o := range orders {
		for _, q := range questions {
			worst, err := s.worstOf(ctx, bar, q.numberings(ctx, o), q)
			if err != nil {
				return nil, err
			}
			results = append(results, worst...)
		}
	}
	return results, nil
}

// workOfOrder estimates, from a sample, the transitions of all the graphs and id orders,
// or says why they are refused.
func (q *question) workOfOrder(ctx context.Context, o connected.Order) (float64, error) {
	const samples = 20
	total, err := o.Total(samples, func(g *graph.Graph) (float64, error) {
		if _, err := q.Configurations(g, MaxConfigurations); err != nil {
			return 0, err
		}
		work, err := q.transitions(ctx, g)
		return work * q.Numberings(ctx, g).Estimate(), err
	})
	if total > maxWork {
		return 0, fmt.Errorf("the graphs and id orders of %d nodes have about %.1g transitions, over the limit of %.1g", o.N, total, maxWork)
	}
	return total, err
}

// numberings yields each graph under each numbering that the algorithm can tell apart.
// The others have the same chain, but for the names of its states.
func (q *question) numberings(ctx context.Context, o connected.Order) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		for i := range o.Count() {
			g := o.Graph(i)
			all := slices.Values([][]int32{space.Numbered(o.N)})
			if numberings := q.Numberings(ctx, g); numberings != nil {
				all = numberings.All()
			}
			for numbers := range all {
				if !yield(space.Renumbered(g, numbers), nil) {
					return
				}
			}
		}
	}
}

func (s Survey) worstOf(ctx context.Context, bar *progress.Late, graphs iter.Seq2[*graph.Graph, error], questions ...*question) ([]*Result, error) {
	worst, solved := make([]*Result, len(questions)), 0
	err := s.solveEach(ctx, bar, graphs, questions, func(r *Result) error {
		i := solved % len(questions)
		solved++
		return interrupt.Call(func() error { // as WorstBy is a user's
			if worst[i] == nil || s.isWorse(r, worst[i]) {
				worst[i] = r
			}
			return nil
		})
	})
	if err != nil || solved == 0 {
		return nil, cmp.Or(err, errNoGraphs)
	}
	for _, r := range worst {
		r.Graphs = solved / len(questions)
	}
	return worst, nil
}

func (s Survey) isWorse(r, than *Result) bool {
	value, other := r.Moves, than.Moves
	if s.WorstBy != nil {
		value, other = s.WorstBy(r), s.WorstBy(than)
	}
	switch {
	case math.IsNaN(other):
		return !math.IsNaN(value)
	case math.IsInf(other, 0): // which has no margin
		return value > other
	}
	margin := r.RelativeError + than.RelativeError
	if !r.Adversary { // the errors are then of rounding, and far below their bounds
		margin = min(margin, Tolerance/100)
	}
	return value > other+float64(math.Abs(other)*margin)
}
