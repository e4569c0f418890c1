package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Gnp makes each pair an edge with probability p (0.025).
var Gnp Family = define(class{name: "gnp", params: []param{probability("p", 0.025)}, size: gnpSize, generate: gnp})

func gnpSize(n int, p Params) (float64, error) {
	return p["p"] * pairs(n), nil
}

func gnp(b *graph.Builder, n int, p Params, random rng.Source) error {
	edges := newCoins(p["p"], &random)
	for v := range n {
		edges.join(b, v, span{stride: 1, count: v}, noParent, &random)
	}
	return nil
}
