package graph

import (
	"context"
	"math"
	"strings"
	"testing"

	"mislab/internal/testcontext"
)

// nearlyFull makes a builder that is some way short of the limit on edges and loops.
// The memory of its edges is never touched.
func nearlyFull() *Builder {
	b := NewBuilder(2)
	b.edges = make([]edge, MaxSize-3000, MaxSize)
	b.loops = MaxSize - 3000
	return b
}

func TestSupervisionEndsAnEndlessLoopAtTheLimit(t *testing.T) {
	b := nearlyFull()
	for _, c := range []struct {
		want string
		v    int
	}{{"more than 150000000 loops", 0}, {"more than 150000000 edges", 1}} {
		b.err = nil
		calls := 0
		err := b.Supervise(t.Context(), func() error {
			for ; calls < 10_000; calls++ {
				b.AddEdge(0, c.v)
			}
			return nil
		})
		if err == nil || !strings.Contains(err.Error(), c.want) || calls != 3000 {
			t.Errorf("got %v after %d calls, want %q after 3000", err, calls, c.want)
		}
	}
}

func TestAnUnsupervisedBuilderRemembersTheLimit(t *testing.T) {
	b := nearlyFull()
	if err := b.Supervise(t.Context(), func() error { return nil }); err != nil {
		t.Fatal(err)
	}
	for range 10_000 {
		b.AddEdge(0, 0)
	}
	if b.err != nil {
		t.Errorf("loops gave %v", b.err)
	}
	for range 10_000 {
		b.AddEdge(0, 1)
	}
	if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), "more than 150000000 edges") {
		t.Errorf("got %v", err)
	}
}

func TestLongListsOfEdgesSurviveGrowing(t *testing.T) {
	const n = 2_500_000
	b := NewBuilder(n)
	for v := 1; v < n; v++ {
		b.AddEdge(v-1, v)
	}
	g, err := b.Build()
	if err != nil || g.Size() != n-1 || g.Components() != 1 {
		t.Errorf("a path came out with %d edges, %v", g.Size(), err)
	}
}

func TestBuildingStopsAtEveryStage(t *testing.T) {
	const n = 100_000
	b := NewBuilder(n)
	for v := n - 1; v > 0; v-- { // downward, so that the lists must be sorted
		b.AddEdge(v, v/2)
	}
	build := func(ctx context.Context) error {
		return b.Supervise(ctx, func() error {
			_, err := b.Build()
			return err
		})
	}
	whole := testcontext.After(math.MaxInt)
	if err := build(whole); err != nil || whole.Looks() < 4*n/(1<<14) {
		t.Fatalf("got %v after %d looks at the context", err, whole.Looks())
	}
	for looks := range whole.Looks() {
		if err := build(testcontext.After(looks)); err != context.Canceled {
			t.Errorf("ended at look %d: got %v", looks, err)
		}
	}
}
