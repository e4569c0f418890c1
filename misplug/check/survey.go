package check

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/connected"
	"mislab/misplug/internal/exact"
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
	// That is not assumed of weights, nor of a general algorithm or a user's goal without
	// the promise IgnoresNumbering.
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

// Graphs returns the worst cases of each of the graphs.
func (s Survey) Graphs(ctx context.Context, graphs ...*graph.Graph) ([]*Result, error) {
	return exact.Collect(s.Each(ctx, Graphs(slices.Clone(graphs)...))) // the work may outlive this call
}

// Each is like [Survey.Graphs] for a stream, such as a file's graphs. An error ends the
// sequence.
func (s Survey) Each(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) iter.Seq2[*Result, error] {
	return exact.Each(ctx, func(emit func(*Result) error) error {
		questions, err := s.questions()
		if err != nil {
			return err
		}
		p := pass{Survey: s, questions: questions, progress: progress.StartLate(s.Quiet, 0), emit: emit}
		return p.run(ctx, graphs)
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
// A general algorithm, or one with a user's goal, can tell how nodes are numbered. Unless
// it promises IgnoresNumbering, it gets every numbering of every graph, with ids as numbered.
func (s Survey) Orders(ctx context.Context, orders ...int) ([]*Result, error) {
	s.AllIDs = true
	questions, err := s.questions()
	if err != nil {
		return nil, err
	}
	orders = slices.Clone(orders) // the work may outlive this call
	return interrupt.Await(ctx, func() ([]*Result, error) { return s.worstOfOrders(ctx, questions, orders) })
}

// worstOfOrders admits every order before it begins, so that a refusal comes at once.
func (s Survey) worstOfOrders(ctx context.Context, questions []*question, ns []int) (results []*Result, err error) {
	orders, err := connected.List(ctx, ns...)
	unstarted := pass{Survey: s, questions: questions, isOrder: true}
	costs := make([]cost, len(orders))
	for i := 0; i < len(orders) && err == nil; i++ {
		costs[i], err = unstarted.costOfOrder(ctx, orders[i])
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("check: %w", err))
	}
	for i, o := range orders {
		s.announce(fmt.Sprintf("order %d", o.N), costs[i])
		total := 0 // unknown, so that a bar appears only if the estimate was wrong
		if costs[i] > second {
			total = o.Count()
		}
		p := unstarted
		p.progress = progress.StartLate(s.Quiet, total)
		worst, err := p.worstOf(ctx, o.Graphs())
		if err != nil {
			return nil, err
		}
		results = append(results, worst...)
	}
	return results, nil
}
