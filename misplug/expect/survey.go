package expect

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"golang.org/x/sync/semaphore"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/pool"
	"mislab/misplug/internal/progress"
	"mislab/misplug/sim"
)

// Survey computes the expectations of every algorithm under every scheduler on many
// graphs. Its results are in order of (order or graph,) algorithm and scheduler.
//
// A scheduler or a start made of a user's function is refused, as its probabilities
// are unknown. The methods return within a second of the end of their context.
type Survey struct {
	Algorithms []*algo.Algorithm
	Schedulers []sim.Scheduler // none means sim.Central
	Start      sim.Start
	// WorstBy is what makes a graph the worst in [Survey.Orders]: that with the greatest
	// value is. Nil means the expected moves.
	WorstBy func(*Result) float64

	Workers int  // zero means all cores
	Quiet   bool // show no progress
}

// Graphs returns the expectations on each of the graphs.
func (s Survey) Graphs(ctx context.Context, graphs ...*graph.Graph) (results []*Result, err error) {
	graphs = slices.Clone(graphs) // the work may outlive this call
	stream := func(yield func(*graph.Graph, error) bool) {
		for _, g := range graphs {
			if !yield(g, nil) {
				return
			}
		}
	}
	for r, err := range s.Each(ctx, stream) {
		if err != nil {
			return nil, err
		}
		results = append(results, r)
	}
	return results, nil
}

// Each is like [Survey.Graphs] for a stream, such as a file's graphs. An error ends the
// sequence.
func (s Survey) Each(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) iter.Seq2[*Result, error] {
	return interrupt.AwaitEach(ctx, func(yield func(*Result, error) bool) {
		err := s.each(ctx, graphs, func(r *Result) error {
			if !yield(r, nil) {
				return errStopped
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(nil, err)
		}
	})
}

var errStopped = errors.New("expect: stopped") // ends the work; no user sees it

func (s Survey) each(ctx context.Context, graphs iter.Seq2[*graph.Graph, error], receive func(*Result) error) error {
	questions, err := s.questions()
	if err != nil {
		return err
	}
	if graphs == nil {
		return errors.New("expect: no graphs")
	}
	bar := progress.StartLate(s.Quiet, 0)
	defer bar.Finish()
	work := s.startWork(ctx, bar, receive)
	defer work.Close()
	for g, err := range graphs {
		if err == nil {
			err = work.add(ctx, g, questions...)
		}
		if err != nil { // what came before counts first, as it would with one worker
			return cmp.Or(work.Drain(), err)
		}
	}
	return work.Drain()
}

// questions returns each algorithm with each scheduler.
func (s Survey) questions() (questions []*question, err error) {
	switch {
	case len(s.Algorithms) == 0:
		return nil, errors.New("expect: no algorithms")
	case s.Workers < 0:
		return nil, fmt.Errorf("expect: the number of workers, %d, is negative", s.Workers)
	case len(s.Schedulers) == 0:
		s.Schedulers = []sim.Scheduler{sim.Central}
	}
	for _, a := range s.Algorithms {
		for _, scheduler := range s.Schedulers {
			q, err := newQuestion(a, scheduler, s.Start)
			if err != nil {
				return nil, fmt.Errorf("expect: %w", err)
			}
			questions = append(questions, q)
		}
	}
	return questions, nil
}

// task is a question about one graph.
type task struct {
	*question
	graph   *graph.Graph
	isLarge bool
	result  *Result
}

// work solves small chains side by side, and a large one with all the workers.
type work struct{ *pool.Pool[*task] }

func (s Survey) startWork(ctx context.Context, bar *progress.Late, receive func(*Result) error) work {
	workers := pool.Workers(s.Workers)
	cores := semaphore.NewWeighted(int64(workers))
	solve := func(ctx context.Context, _ *struct{}, t *task) (err error) {
		needed := 1
		if t.isLarge {
			needed = workers
		}
		if err := cores.Acquire(ctx, int64(needed)); err != nil {
			return err
		}
		defer cores.Release(int64(needed))
		t.result, err = t.solve(ctx, t.graph, min(needed, maxSharing), bar.AddConfigurations)
		return t.explain(ctx, t.graph, err)
	}
	const tasksPerWorker = 32
	return work{pool.Start(ctx, workers, tasksPerWorker*workers, solve, func(t *task) error {
		t.result.quiet = s.Quiet
		return receive(t.result)
	})}
}

// add admits all the questions about a graph before it begins any, so that a refusal
// comes at once.
func (w work) add(ctx context.Context, g *graph.Graph, questions ...*question) error {
	if g == nil {
		return errors.New("expect: a graph is nil")
	}
	var tasks []*task
	for _, q := range questions {
		configurations, err := q.admit(ctx, g)
		if err != nil {
			return q.explain(ctx, g, err)
		}
		tasks = append(tasks, &task{question: q, graph: g, isLarge: configurations >= large})
	}
	for _, t := range tasks {
		if err := w.Add(t); err != nil {
			return err
		}
	}
	return nil
}
