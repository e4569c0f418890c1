package family

import (
	"fmt"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// CompleteBipartite, named complete-bipartite, joins each of the first a nodes to
// all the rest. The default of 0 means ⌊n/2⌋. It ignores the seed.
var CompleteBipartite Family = define(class{
	name: "complete-bipartite", params: []param{count("a", 0, 0)},
	size: completeBipartiteSize, generate: completeBipartite,
})

func firstSide(n int, p Params) int {
	if a := p.int("a"); a > 0 {
		return a
	}
	return n / 2
}

func completeBipartiteSize(n int, p Params) (float64, error) {
	a := firstSide(n, p)
	if a > n {
		return 0, fmt.Errorf("a=%d must be at most n", a)
	}
	return float64(a * (n - a)), nil
}

func completeBipartite(b *graph.Builder, n int, p Params, _ rng.Source) error {
	a := firstSide(n, p)
	for v := a; v < n; v++ {
		for u := range a {
			b.AddEdge(u, v)
		}
	}
	return nil
}
