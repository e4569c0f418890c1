package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/connected"
	"mislab/misplug/internal/progress"
	"mislab/misplug/sim"
)

// Survey checks every algorithm under every scheduler on many graphs. Its
// results are in order of (order or graph,) algorithm and scheduler.
//
// Work estimated at minutes is announced on standard error, and an algorithm and
// scheduler estimated at over a week of one core are refused.
//
// Its methods return within a second of the end of their context. A user's guard or
// stream of graphs that is then in a long call is left to finish it.
type Survey struct {
	Algorithms []*algo.Algorithm
	Schedulers []sim.Scheduler // none means sim.Central
	Measure    Measure         // none means Moves
	// AllIDs takes the worst over all orders of the ids 0 to n−1. Otherwise each
	// node's id is its number. Symmetric orders are tried once, so a guard written
	// in Go must not depend on the order in which it is given the neighbors.
	// That is not assumed of a general algorithm, of a user's goal, or of weights.
	AllIDs bool

	// Search, if not zero, gives up exactness: each graph gets a [Search] with
	// this budget and Seed.
	Search Budget
	Seed   uint64

	// MovesOnly leaves out the witness where the outcome is stable. On graphs of a
	// few nodes, replaying it takes about a third of the time.
	MovesOnly bool

	Workers int  // zero means all cores
	Quiet   bool // show no progress
}

// Each yields the worst cases of each graph. An error ends the sequence.
func (s Survey) Each(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) iter.Seq2[*Result, error] {
	return interrupt.AwaitEach(ctx, func(yield func(*Result, error) bool) {
		questions, err := s.questions()
		if err != nil {
			yield(nil, err)
			return
		}
		emit := func(r *Result) bool { return yield(r, nil) }
		p := pass{Survey: s, questions: questions, progress: progress.StartLate(s.Quiet, 0), emit: emit}
		if err := p.run(ctx, graphs); err != nil {
			yield(nil, err)
		}
	})
}

// Worst returns the worst cases over all of the graphs. It stops reading them if
// every algorithm has met a livelock under every scheduler.
//
// For [Size], an algorithm and scheduler have two results for each maximum degree: on
// the graph with the worst [Beta0Ratio], and on that with the worst [IRatio].
func (s Survey) Worst(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) ([]*Result, error) {
	questions, err := s.questions()
	if err != nil {
		return nil, err
	}
	p := pass{Survey: s, questions: questions, progress: progress.StartLate(s.Quiet, 0)}
	return interrupt.Await(ctx, func() ([]*Result, error) { return p.worstOf(ctx, graphs) })
}

// Orders returns, for each order, the worst cases over all connected graphs and,
// whatever AllIDs says, all id orders. Those of [Size] are as in [Survey.Worst].
//
// A general algorithm, or one with a user's goal, can tell how nodes are numbered. It
// gets every numbering of every graph, with ids as numbered.
func (s Survey) Orders(ctx context.Context, orders ...int) ([]*Result, error) {
	s.AllIDs = true
	questions, err := s.questions()
	if err != nil {
		return nil, err
	}
	orders = slices.Clone(orders) // the work may outlive this call
	return interrupt.Await(ctx, func() ([]*Result, error) { return s.worstOfOrders(ctx, questions, orders) })
}

// order is all the connected graphs of n nodes, with the cost of checking them.
type order struct {
	n     int
	codes []connected.Code
	cost  cost
}

// worstOfOrders admits every order before it begins, so that a refusal comes at once.
func (s Survey) worstOfOrders(ctx context.Context, questions []*question, orders []int) ([]*Result, error) {
	var admitted []order
	for _, n := range orders {
		o, err := s.admitOrder(ctx, questions, n)
		if err != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
		admitted = append(admitted, o)
	}
	var results []*Result
	for _, o := range admitted {
		s.announce(fmt.Sprintf("order %d", o.n), o.cost)
		total := 0 // unknown, so that a bar appears only if the estimate was wrong
		if o.cost > second {
			total = len(o.codes)
		}
		p := pass{Survey: s, questions: questions, isOrder: true, progress: progress.StartLate(s.Quiet, total)}
		worst, err := p.worstOf(ctx, decoded(o.codes, o.n))
		if err != nil {
			return nil, err
		}
		results = append(results, worst...)
	}
	return results, nil
}

// admitOrder lists the graphs of an order, or says why it is refused.
func (s Survey) admitOrder(ctx context.Context, questions []*question, n int) (order, error) {
	if err := cmp.Or(checkOrder(n), ctx.Err()); err != nil {
		return order{}, err
	}
	o := order{n: n, codes: connected.All(n)}
	if s.Search > 0 {
		o.cost = s.Search.cost() * cost(len(o.codes)*len(questions))
		return o, nil
	}
	for _, q := range questions {
		c, err := q.costOfOrder(ctx, o.codes, n)
		if err != nil {
			return order{}, fmt.Errorf("check: %w", err)
		}
		o.cost += c
	}
	return o, nil
}

// questions returns each algorithm with each scheduler.
func (s Survey) questions() ([]*question, error) {
	switch {
	case len(s.Algorithms) == 0:
		return nil, errors.New("check: no algorithms")
	case s.Workers < 0:
		return nil, fmt.Errorf("check: the number of workers, %d, is negative", s.Workers)
	case s.Search < 0:
		return nil, fmt.Errorf("check: budget %d is negative", s.Search)
	case s.Search > 0 && s.Measure == Size:
		return nil, errors.New("check: a search is for moves, steps or rounds: sizes are only found exactly")
	case s.Measure != "" && !slices.Contains(measures, s.Measure):
		return nil, unknownMeasure(string(s.Measure))
	}
	if len(s.Schedulers) == 0 {
		s.Schedulers = []sim.Scheduler{sim.Central}
	}
	var questions []*question
	for _, a := range s.Algorithms {
		for _, scheduler := range s.Schedulers {
			q, err := s.newQuestion(a, scheduler)
			if err != nil {
				return nil, err
			}
			questions = append(questions, q)
		}
	}
	return questions, nil
}
