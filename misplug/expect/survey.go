package expect

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"golang.org/x/sync/semaphore"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/exact"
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
	// Adversary lets an adversary make the scheduler's choices. It sees the configuration,
	// but not the coming draws. Each value is then the worst that any adversary can bring
	// about: the least probability, or the greatest expected time.
	Adversary bool
	// WorstBy is what makes a graph the worst in [Survey.Worst] and [Survey.Orders]: the
	// greater its value, the worse. Nil means the expected moves.
	WorstBy func(*Result) float64

	Workers int  // zero means all cores
	Quiet   bool // show no progress
}

// Graphs returns the expectations on each of the graphs.
func (s Survey) Graphs(ctx context.Context, graphs ...*graph.Graph) ([]*Result, error) {
	return exact.Collect(s.Each(ctx, lists.InTurn(slices.Clone(graphs), nil))) // the work may outlive this call
}

// Each is like [Survey.Graphs] for a stream, such as a file's graphs. An error ends the
// sequence.
func (s Survey) Each(ctx context.Context, graphs iter.Seq2[*graph.Graph, error]) iter.Seq2[*Result, error] {
	return exact.Each(ctx, func(emit func(*Result) error) error {
		questions, err := s.questions()
		if err != nil {
			return err
		}
		bar := progress.StartLate(s.Quiet, 0)
		defer bar.Finish()
		return s.solveEach(ctx, bar, graphs, questions, emit)
	})
}

var errNoGraphs = errors.New("expect: no graphs")

// solveEach gives receive the results in order. It solves small chains side by side, and
// a large one with all the workers.
func (s Survey) solveEach(ctx context.Context, bar *progress.Late, graphs iter.Seq2[*graph.Graph, error], questions []*question, receive func(*Result) error) error {
	if graphs == nil {
		return errNoGraphs
	}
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
	work := pool.Start(ctx, workers, tasksPerWorker*workers, solve, func(t *task) error {
		t.result.quiet = s.Quiet
		return receive(t.result)
	})
	defer work.Close()
	for g, err := range graphs {
		if err == nil {
			err = addTasks(ctx, work, g, questions)
		}
		if err != nil { // what came before counts first, as it would with one worker
			return cmp.Or(work.Drain(), err)
		}
	}
	return work.Drain()
}

// task is a question about one graph.
type task struct {
	*question
	graph   *graph.Graph
	isLarge bool
	result  *Result
}

// addTasks admits all the questions about a graph before it begins any, so that a refusal
// comes at once.
func addTasks(ctx context.Context, work *pool.Pool[*task], g *graph.Graph, questions []*question) error {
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
		if err := work.Add(t); err != nil {
			return err
		}
	}
	return nil
}
