package interrupt

import (
	"context"
	"iter"
	"runtime"
	"time"
)

// Grace is how long work gets to notice that its context has ended, before it is
// left behind on its goroutine.
const Grace = 150 * time.Millisecond

// Await returns what work returns, or the error of ctx if that ends and work does
// not follow soon. As work may then outlive the call, it must not write to
// anything that the caller goes on to use.
func Await[T any](ctx context.Context, work func() (T, error)) (result T, err error) {
	once := func(yield func(T, error) bool) { yield(work()) }
	for result, err = range AwaitEach(ctx, once) {
		break
	}
	return result, err
}

// AwaitEach is [Await] for a sequence. The sequence and the loop over it take
// turns, as they would on one goroutine, and a panic reaches the loop.
func AwaitEach[T any](ctx context.Context, sequence iter.Seq2[T, error]) iter.Seq2[T, error] {
	if ctx.Done() == nil {
		return sequence
	}
	return func(yield func(T, error) bool) {
		p := &producer[T]{turns: make(chan turn[T], 1), resume: make(chan struct{}), stop: make(chan struct{})}
		go p.run(sequence)
		p.consume(ctx, yield)
	}
}

// producer runs a sequence on a goroutine of its own.
type producer[T any] struct {
	turns  chan turn[T]  // closed when the sequence is over
	resume chan struct{} // the loop wants the next item
	stop   chan struct{} // closed when the loop is over

	// How the sequence ended, to be read once turns is closed.
	returned bool
	panicked any
}

type turn[T any] struct {
	item T
	err  error
}

func (p *producer[T]) run(sequence iter.Seq2[T, error]) {
	defer close(p.turns)
	defer func() { p.panicked = recover() }()
	for item, err := range sequence {
		p.turns <- turn[T]{item, err}
		if !p.isResumed() {
			break
		}
	}
	p.returned = true
}

func (p *producer[T]) isResumed() bool {
	select {
	case <-p.resume:
		return true
	case <-p.stop:
		return false
	}
}

func (p *producer[T]) consume(ctx context.Context, yield func(T, error) bool) {
	stuck := false
	defer func() {
		close(p.stop)
		if !stuck {
			p.next(ctx) // lets the sequence clean up
		}
	}()
	for {
		var t *turn[T]
		t, stuck = p.next(ctx)
		if stuck {
			var none T
			yield(none, ctx.Err())
		}
		if t == nil || !yield(t.item, t.err) {
			return
		}
		p.resume <- struct{}{}
	}
}

// next waits for the next item. It returns nil if the sequence is over, or is
// stuck although ctx has ended.
func (p *producer[T]) next(ctx context.Context) (_ *turn[T], stuck bool) {
	var t turn[T]
	var open bool
	select {
	case t, open = <-p.turns:
	case <-ctx.Done():
		select {
		case t, open = <-p.turns:
		case <-time.After(3 * Grace): // a pool within the work may take two
			return nil, true
		}
	}
	if open {
		return &t, false
	}
	p.repeatEnd()
	return nil, false
}

// repeatEnd ends the loop's goroutine as the sequence's ended, if not by returning.
func (p *producer[T]) repeatEnd() {
	if p.returned {
		return
	}
	p.returned = true
	if p.panicked != nil {
		panic(p.panicked)
	}
	runtime.Goexit()
}
