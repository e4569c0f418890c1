package family

import (
	"errors"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Cycle is a path of at least 3 nodes with its ends joined. It ignores the seed.
var Cycle Family = define(class{name: "cycle", size: cycleSize, generate: cycle})

func cycleSize(n int, _ Params) (float64, error) {
	if n < 3 {
		return 0, errors.New("n must be at least 3")
	}
	return float64(n), nil
}

func cycle(b *graph.Builder, n int, _ Params, _ rng.Source) error {
	for v := range n {
		b.AddEdge(v, (v+1)%n)
	}
	return nil
}
