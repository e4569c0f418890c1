package family

import (
	"fmt"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// WattsStrogatz, named watts-strogatz, joins each node of a ring to its k (4)
// nearest, then moves the far end of each edge with probability p (0.1).
var WattsStrogatz Family = define(class{
	name: "watts-strogatz", size: wattsStrogatzSize, generate: wattsStrogatz,
	params: []param{count("k", 4, 0), probability("p", 0.1)},
})

func wattsStrogatzSize(n int, p Params) (float64, error) {
	k := p.int("k")
	if k >= n || k%2 != 0 {
		return 0, fmt.Errorf("k=%d must be even and less than n", k)
	}
	if k > max(n/2, 100) { // finding a free pair would take long
		return 0, fmt.Errorf("k=%d must be at most 100, or at most n/2", k)
	}
	return float64(n) * p["k"] / 2, nil
}

func wattsStrogatz(b *graph.Builder, n int, p Params, random rng.Source) error {
	k, rewiring := p.int("k"), p["p"]
	edges := make(edgeSet, n*k/2)
	degrees := make([]int, n)
	for v := range n {
		b.Poller().Work(k)
		degrees[v] = k
		for step := 1; step <= k/2; step++ {
			edges.add(v, (v+step)%n)
		}
	}
	for step := 1; step <= k/2; step++ {
		for v := range n {
			b.Poller().Work(1)
			if random.Float64() >= rewiring || degrees[v] == n-1 {
				continue
			}
			u := random.Below(n)
			for !edges.add(v, u) {
				u = random.Below(n)
			}
			far := (v + step) % n
			delete(edges, ends(v, far))
			degrees[far]--
			degrees[u]++
		}
	}
	edges.addTo(b)
	return nil
}
