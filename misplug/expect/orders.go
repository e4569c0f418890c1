package expect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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

// Orders returns, for each order, the expectations on the worst of all connected graphs
// and id orders. Its nodes are numbered by their ids, so [Graph] on it gives the same.
// Of graphs that differ by no more than their errors, it is the first.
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
func (s Survey) worstOfOrders(ctx context.Context, questions []*question, orders []int) (results []*Result, err error) {
	codes := make([][]connected.Code, len(orders))
	var total float64
	for i, n := range orders {
		if n < 1 || n > connected.MaxOrder {
			return nil, fmt.Errorf("expect: order %d is outside 1 to %d: larger graphs can be read from a file", n, connected.MaxOrder)
		}
		codes[i] = connected.All(n)
		for _, q := range questions {
			work, err := q.workOfOrder(ctx, codes[i], n)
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
	for i, n := range orders {
		for _, q := range questions {
			worst, err := s.worstOf(ctx, bar, q, codes[i], n)
			if err != nil {
				return nil, err
			}
			results = append(results, worst)
		}
	}
	return results, nil
}

// workOfOrder estimates, from a sample, the transitions of all the graphs and id orders,
// or says why they are refused.
func (q *question) workOfOrder(ctx context.Context, codes []connected.Code, n int) (float64, error) {
	const sampleSize = 20
	var sum, sampled float64
	for i := 0; i < len(codes); i += 1 + len(codes)/sampleSize {
		g, err := codes[i].Graph(n)
		if err != nil {
			return 0, err
		}
		if _, err := q.Configurations(g, MaxConfigurations); err != nil {
			return 0, err
		}
		work, err := q.transitions(ctx, g)
		if err != nil {
			return 0, err
		}
		if numberings := q.Numberings(ctx, g); numberings != nil {
			work *= numberings.Estimate()
		}
		sum += work
		sampled++
	}
	total := sum / sampled * float64(len(codes))
	if total > maxWork {
		return 0, fmt.Errorf("the graphs and id orders of %d nodes have about %.1g transitions, over the limit of %.1g", n, total, maxWork)
	}
	return total, nil
}

func (s Survey) worstOf(ctx context.Context, bar *progress.Late, q *question, codes []connected.Code, n int) (*Result, error) {
	var worst *Result
	graphs := 0
	work := s.startWork(ctx, bar, func(r *Result) error {
		graphs++
		return interrupt.Call(func() error {
			if worst == nil || s.isWorse(r, worst) {
				worst = r
			}
			return nil
		})
	})
	defer work.Close()
	for _, code := range codes {
		g, err := code.Graph(n)
		if err == nil {
			err = work.addNumberings(ctx, g, q)
		}
		if err != nil {
			return nil, cmp.Or(work.Drain(), err)
		}
	}
	if err := work.Drain(); err != nil {
		return nil, err
	}
	worst.Graphs = graphs
	return worst, nil
}

// addNumberings adds g under each numbering that the algorithm can tell apart. The
// others have the same chain, but for the names of its states.
func (w work) addNumberings(ctx context.Context, g *graph.Graph, q *question) error {
	numberings := q.Numberings(ctx, g)
	if numberings == nil {
		return w.add(ctx, g, q)
	}
	for numbers := range numberings.All() {
		renumbered, err := space.Renumbered(g, numbers)
		if err != nil {
			return err
		}
		if err := w.add(ctx, renumbered, q); err != nil {
			return err
		}
	}
	return nil
}

func (s Survey) isWorse(r, than *Result) bool {
	value, other := r.Moves, than.Moves
	if s.WorstBy != nil {
		value, other = s.WorstBy(r), s.WorstBy(than)
	}
	if math.IsNaN(other) {
		return !math.IsNaN(value)
	}
	return value > other+float64(math.Abs(other)*min(r.RelativeError+than.RelativeError, Tolerance/100))
}
