package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Star joins node 0 to all the others. It ignores the seed.
var Star Family = define(class{name: "star", size: degree(2), generate: star})

func star(b *graph.Builder, n int, _ Params, _ rng.Source) error {
	for v := 1; v < n; v++ {
		b.AddEdge(0, v)
	}
	return nil
}
