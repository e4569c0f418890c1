package family

import (
	"errors"
	"fmt"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Crown is the complete bipartite graph with sides of n/2 nodes, less a perfect
// matching: node u of the first half is joined to all of the second but n/2+u. Those
// two are a maximal independent set, and so is either half. The parameter unmatched
// takes away that many matchings, to n/2+u, n/2+u+1 and so on around the second half.
// The order must be even. It ignores the seed.
var Crown Family = define(class{
	name: "crown", params: []param{count("unmatched", 1, 0)},
	size: crownSize, generate: crown,
})

func crownSize(n int, p Params) (float64, error) {
	half, unmatched := n/2, p.int("unmatched")
	switch {
	case n%2 != 0:
		return 0, errors.New("n must be even")
	case n > 0 && unmatched > half:
		return 0, fmt.Errorf("unmatched=%d must be at most n/2", unmatched)
	}
	return float64(half) * float64(half-unmatched), nil
}

func crown(b *graph.Builder, n int, p Params, _ rng.Source) error {
	half, unmatched := n/2, p.int("unmatched")
	for u := range half {
		for offset := unmatched; offset < half; offset++ {
			b.AddEdge(u, half+(u+offset)%half)
		}
	}
	return nil
}
