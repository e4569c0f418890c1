package connected

import (
	"testing"

	"mislab/internal/interrupt"
	"mislab/misplug/internal/rng"
)

func TestCounts(t *testing.T) {
	for i, want := range []int{1, 1, 2, 6, 21, 112, 853, 11117, 261080} {
		if got := len(All(i + 1)); got != want {
			t.Errorf("n=%d: got %d graphs, want %d", i+1, got, want)
		}
	}
}

func TestGraphsAreConnectedAndCanonical(t *testing.T) {
	const n = 7
	random, image := rng.Source(1), []int{0, 1, 2, 3, 4, 5, 6}
	for _, code := range All(n) {
		g := code.Graph(n)
		if g.Components() != 1 {
			t.Fatalf("code %b is not a connected graph", code)
		}
		rng.Shuffle(&random, new(interrupt.Poller), image)
		var renumbered matrix
		for u, v := range g.Edges() {
			renumbered.attach(max(image[u], image[v]), 1<<min(image[u], image[v]))
		}
		if got := canonical(&renumbered, n); got != code {
			t.Errorf("code %b becomes %b under %v", code, got, image)
		}
	}
}
