// Package pool does jobs on several goroutines and hands them back in the order
// in which they were added, so that no result depends on the number of workers.
package pool

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"mislab/internal/interrupt"
)

const maxWorkers = 1024

// Workers returns how many workers to start for a user's wish, in which zero
// means all cores.
func Workers(wanted int) int { return min(cmp.Or(wanted, runtime.GOMAXPROCS(0)), maxWorkers) }

// Pool is a running set of workers. Its methods are for one goroutine.
type Pool[Job any] struct {
	ctx     context.Context
	cancel  context.CancelFunc
	receive func(Job) error
	workers sync.WaitGroup

	waiting chan ticket[Job] // for a worker
	inOrder chan ticket[Job] // added and not yet received
	spare   chan error       // of the last ticket received, for the next
	err     error            // once set, nothing more is received
}

// ticket is a job with the place for its outcome.
type ticket[Job any] struct {
	job  Job
	done chan error
}

// Start starts the workers. Each has a State of its own, at first the zero value,
// in which to reuse memory from job to job. At most window jobs are under way,
// which bounds memory. Finished jobs are passed to receive, in order, from within
// [Pool.Add] and [Pool.Drain]. The caller must call [Pool.Close].
func Start[State, Job any](ctx context.Context, workers, window int, do func(context.Context, *State, Job) error, receive func(Job) error) *Pool[Job] {
	p := &Pool[Job]{receive: receive, waiting: make(chan ticket[Job], window), inOrder: make(chan ticket[Job], window)}
	p.ctx, p.cancel = context.WithCancel(ctx)
	for range workers {
		p.workers.Go(func() {
			state := new(State)
			for t := range p.waiting {
				err := p.ctx.Err()
				if err == nil {
					err = do(p.ctx, state, t.job)
				}
				t.done <- err
			}
		})
	}
	return p
}

// Add queues a job, after receiving the oldest if the window is full. It returns
// the first error of the context, of a job or of receive.
func (p *Pool[Job]) Add(job Job) error {
	p.receiveUntil(cap(p.inOrder) - 1)
	if p.err != nil {
		return p.err
	}
	t := ticket[Job]{job, p.spare}
	p.spare = nil
	if t.done == nil {
		t.done = make(chan error, 1)
	}
	p.waiting <- t
	p.inOrder <- t
	return nil
}

// Drain receives all the jobs that were added, and returns what Add would.
func (p *Pool[Job]) Drain() error {
	p.receiveUntil(0)
	return p.err
}

func (p *Pool[Job]) receiveUntil(left int) {
	for len(p.inOrder) > left && p.err == nil {
		oldest := <-p.inOrder
		p.err = p.wait(oldest)
		if p.err == nil {
			p.spare = oldest.done
			p.err = p.receive(oldest.job)
		}
	}
}

// wait returns the outcome of a job. Once the context has ended it waits only
// briefly, for what the job had finished by then.
func (p *Pool[Job]) wait(t ticket[Job]) error {
	var err error
	select {
	case err = <-t.done:
	case <-p.ctx.Done():
		select {
		case err = <-t.done:
		case <-time.After(interrupt.Grace):
			err = p.ctx.Err()
		}
	}
	if err != nil {
		return cmp.Or(p.ctx.Err(), err)
	}
	return nil
}

// Close stops the workers. One that is stuck in a user's function is left behind,
// and ends when that returns.
func (p *Pool[Job]) Close() {
	p.cancel()
	close(p.waiting)
	stopped := make(chan struct{})
	go func() {
		p.workers.Wait()
		close(stopped)
	}()
	select {
	case <-stopped:
	case <-time.After(interrupt.Grace):
	}
}
