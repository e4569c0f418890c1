package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Connected is a [Tree] in which every other pair is an edge with probability
// p (0.025). It is one of [Paper].
var Connected Family = define(class{name: "connected", params: []param{probability("p", 0.025)}, size: connectedSize, generate: connected})

func connectedSize(n int, p Params) (float64, error) {
	return float64(n) + p["p"]*pairs(n), nil
}

func connected(b *graph.Builder, n int, p Params, random rng.Source) error {
	extra := newCoins(p["p"], &random)
	for i := 1; i < n; i++ {
		extra.join(b, i, span{stride: 1, count: i}, random.Below(i), &random)
	}
	return nil
}
