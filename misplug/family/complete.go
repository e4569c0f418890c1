package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Complete joins all pairs. It ignores the seed.
var Complete Family = define(class{name: "complete", size: completeSize, generate: complete})

func completeSize(n int, _ Params) (float64, error) { return pairs(n), nil }

func complete(b *graph.Builder, n int, _ Params, _ rng.Source) error {
	for v := range n {
		for u := range v {
			b.AddEdge(u, v)
		}
	}
	return nil
}
