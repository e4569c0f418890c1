// Package exitstatus ends mislab and users' cluster programs in the same way.
package exitstatus

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Report prints any error under the program's name, and returns the exit status.
func Report(program string, err error) int {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		fmt.Fprintf(os.Stderr, "%s: interrupted\n", program)
		return 130
	}
	fmt.Fprintf(os.Stderr, "%s: %v\n", program, err)
	return 1
}

// Context returns a context that Ctrl-C or SIGTERM cancels. A second such signal
// kills the program, unless another part of it has asked for signals too.
func Context() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// Wrappers such as timeout pass on one signal twice, to the child and to its group.
	const echo = 50 * time.Millisecond
	context.AfterFunc(ctx, func() { time.AfterFunc(echo, stop) })
	return ctx, stop
}

// Promptly returns what work does, or the context's error soon after it is
// cancelled, even if work is stuck in a long call. The program must then exit, so
// the work must be such that a kill loses nothing.
func Promptly(ctx context.Context, work func() error) error {
	const grace = 600 * time.Millisecond
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return ctx.Err()
	}
}
