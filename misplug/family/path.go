package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Path joins each node to the next. It ignores the seed.
var Path Family = define(class{name: "path", size: degree(2), generate: path})

func path(b *graph.Builder, n int, _ Params, _ rng.Source) error {
	for v := 1; v < n; v++ {
		b.AddEdge(v-1, v)
	}
	return nil
}
