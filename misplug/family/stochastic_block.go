package family

import (
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// StochasticBlock, named stochastic-block, splits the nodes evenly into blocks (4)
// of consecutive nodes. A pair is an edge with probability p (0.1) within a block
// and q (0.005) between blocks.
var StochasticBlock Family = define(class{
	name: "stochastic-block", size: stochasticBlockSize, generate: stochasticBlock,
	params: []param{count("blocks", 4, 1), probability("p", 0.1), probability("q", 0.005)},
})

func stochasticBlockSize(n int, p Params) (float64, error) {
	return (p["q"] + (p["p"]-p["q"])/p["blocks"]) * pairs(n), nil
}

func stochasticBlock(b *graph.Builder, n int, p Params, random rng.Source) error {
	within, between := newCoins(p["p"], &random), newCoins(p["q"], &random)
	blocks := p.int("blocks")
	first := 0 // the first node of v's block
	for v := range n {
		if v*blocks/n != first*blocks/n {
			first = v
		}
		between.join(b, v, span{stride: 1, count: first}, noParent, &random)
		within.join(b, v, span{first: first, stride: 1, count: v - first}, noParent, &random)
	}
	return nil
}
