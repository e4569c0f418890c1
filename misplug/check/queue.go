package check

import (
	"context"
	"runtime"

	"golang.org/x/sync/semaphore"

	"mislab/misplug/internal/pool"
)

// task is a question about one graph with one id order.
type task struct {
	finding              // its graph and ids are given, and the rest is the answer
	worst    *worstSoFar // where it is folded; a worker reads only the question from it
	position int         // of the graph in its stream, from 1
	memory   int64       // in units of four bytes
	confirms bool        // the worker replays the witness, as it is sure to be wanted
	isEnd    bool        // not work, but a mark after the question's last task on a graph
	// err is kept here, and not given to the pool, as it does not count if an
	// earlier task turns out to have made this one needless.
	err error
}

const (
	// A batch is handed to a worker once it has this cost or this many tasks.
	batchCost  = cost(0.002)
	batchTasks = 256

	batchesPerWorker = 8

	// A worker keeps its table from task to task up to this size. A larger one is
	// allocated for one task, within a limit that all workers share.
	keptConfigurations = 1 << 20
)

// queue solves tasks on several goroutines, and folds them in the order in which
// they were added, on the goroutine that adds them.
type queue struct {
	solve   func(context.Context, *explorer, *task) error
	workers *pool.Pool[[]task]
	memory  *semaphore.Weighted

	batch     []task // not yet handed over
	batchCost cost
}

func newQueue(ctx context.Context, workers int, solve func(context.Context, *explorer, *task) error, fold func(*task) error) *queue {
	foldAll := func(batch []task) error {
		for i := range batch {
			if err := fold(&batch[i]); err != nil {
				return err
			}
		}
		return nil
	}
	q := &queue{solve: solve, memory: semaphore.NewWeighted(MaxConfigurations)}
	workers = pool.Workers(workers)
	q.workers = pool.Start(ctx, workers, batchesPerWorker*workers, q.solveAll, foldAll)
	return q
}

// add queues a task, and returns any error of folding earlier ones.
//
// A batch is never cut between a task and the end mark after it, or a finished
// graph would wait for the next, which may take hours.
func (q *queue) add(t task, c cost) error {
	if q.isFull() && !t.isEnd {
		if err := q.handOver(); err != nil {
			return err
		}
	}
	q.batch = append(q.batch, t)
	q.batchCost += c
	if q.isFull() && t.isEnd {
		return q.handOver()
	}
	return nil
}

func (q *queue) isFull() bool { return q.batchCost >= batchCost || len(q.batch) >= batchTasks }

func (q *queue) handOver() error {
	full := q.batch
	q.batch, q.batchCost = make([]task, 0, len(full)), 0
	return q.workers.Add(full)
}

// drain folds all that was added.
func (q *queue) drain() error {
	if err := q.handOver(); err != nil {
		return err
	}
	return q.workers.Drain()
}

// solveAll runs on a worker, with that worker's explorer.
func (q *queue) solveAll(ctx context.Context, e *explorer, batch []task) error {
	for i := range batch {
		t := &batch[i]
		if !t.isEnd {
			t.err = q.solveWithinMemory(ctx, e, t)
		}
	}
	return nil
}

func (q *queue) solveWithinMemory(ctx context.Context, e *explorer, t *task) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if t.memory <= keptConfigurations {
		return q.solve(ctx, e, t)
	}
	if err := q.memory.Acquire(ctx, t.memory); err != nil {
		return err
	}
	defer q.memory.Release(t.memory)
	defer runtime.GC() // or the next table would be allocated beside this one
	return q.solve(ctx, new(explorer), t)
}
