package family

import (
	"fmt"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Gnm draws each graph with m (1000) edges with equal probability.
var Gnm Family = define(class{name: "gnm", params: []param{count("m", 1000, 0)}, size: gnmSize, generate: gnm})

func gnmSize(n int, p Params) (float64, error) {
	if p["m"] > pairs(n) {
		return 0, fmt.Errorf("m=%d is more than the %d pairs of nodes", p.int("m"), n*(n-1)/2)
	}
	return p["m"], nil
}

// gnm samples the numbers of the pairs, which run 0–1, 0–2, 1–2, 0–3, and so on.
func gnm(b *graph.Builder, n int, p Params, random rng.Source) error {
	v, earlierPairs := 0, 0
	for _, pair := range random.Sample(b.Poller(), p.int("m"), n*(n-1)/2) {
		for ; pair >= earlierPairs+v; v++ {
			earlierPairs += v
		}
		b.AddEdge(v, pair-earlierPairs)
	}
	return nil
}
