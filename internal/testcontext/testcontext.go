// Package testcontext lets tests end a context at an exact point of the work, and
// so test stopping without a clock.
package testcontext

import (
	"context"
	"sync/atomic"
)

// Fuse is a context that is canceled once it has been looked at often enough. Its
// Done channel never closes, so it tests only code that polls.
type Fuse struct {
	context.Context
	length int
	looks  atomic.Int64
}

// After returns a context whose Err is nil for the given number of calls.
func After(looks int) *Fuse { return &Fuse{Context: context.Background(), length: looks} }

// Err counts a look.
func (f *Fuse) Err() error {
	if f.looks.Add(1) > int64(f.length) {
		return context.Canceled
	}
	return nil
}

// Looks returns the number of calls of Err so far.
func (f *Fuse) Looks() int { return int(f.looks.Load()) }
