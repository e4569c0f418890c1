package family

import (
	"errors"
	"math/bits"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Hypercube joins nodes whose numbers differ in one bit. The order must be a power
// of two. It ignores the seed.
var Hypercube Family = define(class{name: "hypercube", size: hypercubeSize, generate: hypercube})

func hypercubeSize(n int, _ Params) (float64, error) {
	if bits.OnesCount(uint(n)) != 1 {
		return 0, errors.New("n must be a power of two")
	}
	return float64(n * bits.TrailingZeros(uint(n)) / 2), nil
}

func hypercube(b *graph.Builder, n int, _ Params, _ rng.Source) error {
	for v := range n {
		for bit := n / 2; bit > 0; bit /= 2 {
			if v&bit != 0 {
				b.AddEdge(v, v^bit)
			}
		}
	}
	return nil
}
