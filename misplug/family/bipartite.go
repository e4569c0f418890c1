package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Bipartite puts node i on side i mod 2 and joins it to a uniformly chosen earlier
// node of the other side. Every other pair across is an edge with probability
// p (0.015). It is one of [Paper].
var Bipartite Family = define(class{name: "bipartite", params: []param{probability("p", 0.015)}, size: bipartiteSize, generate: bipartite})

func bipartiteSize(n int, p Params) (float64, error) {
	return float64(n) + p["p"]*pairs(n)/2, nil
}

func bipartite(b *graph.Builder, n int, p Params, random rng.Source) error {
	extra := newCoins(p["p"], &random)
	for i := 1; i < n; i++ {
		earlier := span{first: 1 - i%2, stride: 2, count: (i + 1) / 2}
		extra.join(b, i, earlier, random.Below(earlier.count), &random)
	}
	return nil
}
