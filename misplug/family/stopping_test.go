package family_test

import (
	"context"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"mislab/internal/testcontext"
	"mislab/misplug"
	"mislab/misplug/family"
	"mislab/misplug/graph"
)

func TestEveryFamilyStopsWhenAsked(t *testing.T) {
	var b graph.Builder
	for _, f := range family.All() {
		n := 1 << 16
		for f.Check(n) != nil || !isSmall(f, n) {
			n /= 2
		}
		whole := testcontext.After(math.MaxInt)
		misplug.Must(f.GenerateBorrowed(whole, &b, n, 1))
		for _, looks := range []int{0, 1, 3, whole.Looks() / 2} {
			ctx := testcontext.After(looks)
			g, err := f.GenerateBorrowed(ctx, &b, n, 1)
			if g != nil || err != context.Canceled || ctx.Looks() > looks+3 {
				t.Errorf("%s, ended at look %d of %d: got %v after %d", f, looks, whole.Looks(), err, ctx.Looks())
			}
		}
	}
}

// isSmall keeps the dense families to a few thousand nodes.
func isSmall(f family.Family, n int) bool {
	return n <= 1024 || misplug.Must(f.Generate(1024, 1)).Size() < 4096
}

// These families work long before they add their first edge. The number of looks at
// the context falls in the last loop that each has before then.
func TestSlowStartersStopBeforeTheirFirstEdge(t *testing.T) {
	for text, looks := range map[string]int{"regular:d=10": 80, "watts-strogatz:k=10": 80, "gnm:m=1e5": 5, "uniform-tree": 5} {
		var b graph.Builder
		_, err := misplug.Must(family.Parse(text)).GenerateBorrowed(testcontext.After(looks), &b, 100_000, 1)
		if size := misplug.Must(b.Build()).Size(); err == nil || size > 0 {
			t.Errorf("%s: got %v after %d edges", text, err, size)
		}
	}
}

func endless(turn func(*graph.Builder)) family.Family {
	return family.New("endless", func(b *graph.Builder, _ int, _ family.Params, _ *rand.Rand) error {
		for {
			turn(b)
		}
	})
}

func TestEndlessFamiliesCanBeInterrupted(t *testing.T) {
	for name, turn := range map[string]func(*graph.Builder){
		"edges":  func(b *graph.Builder) { b.AddEdge(0, 1) },
		"loops":  func(b *graph.Builder) { b.AddEdge(0, 0) },
		"nodes":  func(b *graph.Builder) { b.AddNode() },
		"labels": func(b *graph.Builder) { b.SetLabel(0, "x") },
		"resets": func(b *graph.Builder) { b.Reset(2) },
	} {
		_, err := endless(turn).GenerateBorrowed(testcontext.After(10), new(graph.Builder), 2, 1)
		if err != context.Canceled {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// Package graph tests the limit on edges, as it can begin close to it.
func TestEndlessFamiliesHitALimit(t *testing.T) {
	for want, turn := range map[string]func(*graph.Builder){
		"more than 30000000 nodes": func(b *graph.Builder) { b.AddNode() },
		"edge 0–2 has an end":      func(b *graph.Builder) { b.AddEdge(0, 2) },
	} {
		_, err := endless(turn).Generate(2, 1)
		if err == nil || !strings.Contains(err.Error(), "endless with n=2: graph: "+want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestAStuckFamilyIsLeftBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stuck := family.New("stuck", func(*graph.Builder, int, family.Params, *rand.Rand) error {
		cancel()
		<-t.Context().Done()
		return nil
	})
	if _, err := stuck.GenerateContext(ctx, 2, 1); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}
