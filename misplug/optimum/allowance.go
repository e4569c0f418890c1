package optimum

import (
	"context"
	"math/bits"
)

// allowance counts work against a budget and watches for cancellation. A unit is
// about one visit to an entry of an adjacency list.
type allowance struct {
	ctx          context.Context
	spent, limit int64
	nextPoll     int64
	canceled     bool
}

const pollInterval = 1 << 16

// newAllowance grants less work on a large graph, where a visit misses the cache.
func newAllowance(ctx context.Context, budget Budget, order int) *allowance {
	slowdown := max(1, bits.Len(uint(order))-15)
	return &allowance{ctx: ctx, limit: min(int64(budget), 1<<56) / int64(slowdown)}
}

func (a *allowance) spend(work int) { a.spent += int64(work) }

func (a *allowance) left() int64 { return max(a.limit-a.spent, 0) }

// exhausted reports whether work must stop.
func (a *allowance) exhausted() bool {
	if a.spent >= a.nextPoll {
		a.nextPoll = a.spent + pollInterval
		a.poll()
	}
	return a.canceled || a.spent >= a.limit
}

func (a *allowance) poll() bool {
	a.canceled = a.canceled || a.ctx.Err() != nil
	return a.canceled
}

// within runs step with no more than the given work.
func (a *allowance) within(work int64, step func()) {
	limit := a.limit
	a.limit = min(limit, a.spent+work)
	step()
	a.limit = limit
}
