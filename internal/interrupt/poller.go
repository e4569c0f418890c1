// Package interrupt stops long work when its context ends.
//
// Deep loops count their work on a [Poller], which unwinds the stack to the
// nearest [Catch] or [Call]. That spares the hot paths an error result, and gets
// out of a user's function that calls back into the library. What cannot poll,
// such as a user's function in a long call, is left behind by [Await].
package interrupt

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
)

// Poller looks at a context now and then. The zero value never stops anything.
type Poller struct {
	ctx  context.Context
	work int // since the last look
}

// workBetweenPolls lasts a few milliseconds at most.
const workBetweenPolls = 1 << 14

// NewPoller returns a poller of ctx.
func NewPoller(ctx context.Context) Poller { return Poller{ctx: ctx} }

// Work counts nodes or edges visited, and polls once there are enough.
func (p *Poller) Work(units int) {
	p.work += units
	if p.work > workBetweenPolls {
		p.Poll()
	}
}

// Poll calls [Abort] if the context has ended.
func (p *Poller) Poll() {
	p.work = 0
	if p.ctx == nil {
		return
	}
	if err := p.ctx.Err(); err != nil {
		Abort(err)
	}
}

// Chunks yields the items in parts with a poll between them, for a loop that is
// too tight to count its work.
func Chunks[T any](p *Poller, items []T) iter.Seq[[]T] {
	const size = 4096
	return func(yield func([]T) bool) {
		for rest := items; yield(rest[:min(size, len(rest))]) && len(rest) > size; rest = rest[size:] {
			p.Poll()
		}
	}
}

// Sort is [slices.Sort] with polls.
func Sort[T cmp.Ordered](p *Poller, items []T) {
	const sortedInABlink = 1 << 20
	if len(items) <= sortedInABlink {
		slices.Sort(items)
		return
	}
	slices.SortFunc(items, func(a, b T) int {
		p.Work(1)
		return cmp.Compare(a, b)
	})
}

// abort is the value with which Abort panics.
type abort struct{ error }

// Abort unwinds the stack to the nearest [Catch] or [Call], which gives err.
func Abort(err error) { panic(abort{err}) }

// AbortOn calls [Abort] unless err is nil.
func AbortOn(err error) {
	if err != nil {
		Abort(err)
	}
}

// Resume goes on unwinding if what was recovered is an [Abort].
func Resume(cause any) {
	if _, is := cause.(abort); is {
		panic(cause)
	}
}

// Catch, when deferred, stores the error of an [Abort]. Other panics go on.
func Catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case abort:
		*err = cause.error
	default:
		panic(cause)
	}
}

// Call calls a user's function, and returns its error, that of an [Abort], or
// one that describes its panic.
func Call(function func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case abort:
			err = cause.error
		default:
			err = fmt.Errorf("panicked: %v", cause)
		}
	}()
	return function()
}
