package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Tree is the random recursive tree: node i joins a uniformly chosen earlier node.
// It is one of [Paper].
var Tree Family = define(class{name: "tree", size: degree(2), generate: tree})

func tree(b *graph.Builder, n int, _ Params, random rng.Source) error {
	for i := 1; i < n; i++ {
		b.AddEdge(i, random.Below(i))
	}
	return nil
}
