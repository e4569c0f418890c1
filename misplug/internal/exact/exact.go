// Package exact holds what the surveys of packages check and expect share.
package exact

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/internal/connected"
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/space"
	"mislab/misplug/sim"
)

// Question is an algorithm and a scheduler, prepared for use on many graphs.
type Question struct {
	*space.Algorithm
	Source    *algo.Algorithm
	Scheduler sim.Scheduler
	Freedom   freedom.Freedom
	P         float64 // under a distributed or synchronous scheduler, the chance that an eligible node moves
}

// Questions returns each algorithm with each scheduler, or with sim.Central if there is
// none. It also checks the number of workers that are to answer them.
func Questions(algorithms []*algo.Algorithm, schedulers []sim.Scheduler, workers int) (questions []Question, err error) {
	switch {
	case len(algorithms) == 0:
		return nil, errors.New("no algorithms")
	case workers < 0:
		return nil, fmt.Errorf("the number of workers, %d, is negative", workers)
	case len(schedulers) == 0:
		schedulers = []sim.Scheduler{sim.Central}
	}
	for _, a := range algorithms {
		if a == nil || rules.Of(a) == nil {
			return nil, errors.New("an algorithm is nil")
		}
		for _, s := range schedulers {
			if err := s.Err(); err != nil {
				return nil, err
			}
			f, p := freedom.Of(s)
			if f == freedom.Unknown {
				return nil, fmt.Errorf("the choices of the custom scheduler %q are unknown: "+
					"use central, distributed, synchronous or locally-central, or run it in a study", s)
			}
			questions = append(questions, Question{space.Prepare(a), a, s, f, p})
		}
	}
	return questions, nil
}

// CanSplitSteps reports whether, in a worst case, nodes that are not adjacent may as well
// move in turn.
//
// They cannot see each other move, so the moves are the same, in more steps. The extra
// configurations can only end a round sooner, and keep a fair schedule fair. Hence a
// locally central scheduler has the worst case of a central one, and a distributed one
// need only move nodes of one component of the graph that the eligible nodes induce.
//
// That fails if rules read at distance two, or if a goal met halfway ends the run.
func (q *Question) CanSplitSteps() bool { return q.Distance < 2 && !q.NeverSilent }

// ForAdversary returns the question with no more freedom than its worst case needs.
func (q Question) ForAdversary() Question {
	if q.Freedom == freedom.IndependentNodes && q.CanSplitSteps() {
		q.Freedom = freedom.OneNode
	}
	return q
}

// TestPromiseOn tests any promise of IgnoresNumbering on a sample of an order's graphs, whose
// configurations are within limits.
func (q *Question) TestPromiseOn(ctx context.Context, o connected.Order) error {
	if !q.IgnoresNumbering {
		return nil
	}
	samples := max(24, o.Count()/16)
	for i := range samples {
		if err := q.TestPromise(ctx, o.Graph(i*o.Count()/samples), i); err != nil {
			return err
		}
	}
	return nil
}

// ErrStopped ends work of which nothing more is wanted. No user sees it.
var ErrStopped = errors.New("stopped")

// Each yields the results that work emits, and then any error, under [interrupt.AwaitEach].
// Once the loop over them has ended, emit returns [ErrStopped], and so must work.
func Each[R any](ctx context.Context, work func(emit func(*R) error) error) iter.Seq2[*R, error] {
	return interrupt.AwaitEach(ctx, func(yield func(*R, error) bool) {
		err := work(func(r *R) error {
			if !yield(r, nil) {
				return ErrStopped
			}
			return nil
		})
		if err != nil && !errors.Is(err, ErrStopped) {
			yield(nil, err)
		}
	})
}

// Collect returns all the results, or the first error.
func Collect[R any](results iter.Seq2[R, error]) (all []R, err error) {
	for r, err := range results {
		if err != nil {
			return nil, err
		}
		all = append(all, r)
	}
	return all, nil
}
