package family

import (
	"fmt"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// BarabasiAlbert, named barabasi-albert, starts from a star with m (3) leaves. Each
// later node joins m distinct nodes, chosen in proportion to degree.
var BarabasiAlbert Family = define(class{name: "barabasi-albert", params: []param{count("m", 3, 1)}, size: barabasiAlbertSize, generate: barabasiAlbert})

func barabasiAlbertSize(n int, p Params) (float64, error) {
	if p.int("m") >= n {
		return 0, fmt.Errorf("m=%d must be less than n", p.int("m"))
	}
	return (float64(n) - p["m"]) * p["m"], nil
}

func barabasiAlbert(b *graph.Builder, n int, p Params, random rng.Source) error {
	m := p.int("m")
	ends := make([]int32, 0, 2*m*(n-m)) // each node as often as its degree
	lastJoined := make([]int32, n)      // the latest node that chose each
	join := func(u, v int32) {
		b.AddEdge(int(u), int(v))
		ends = append(ends, u, v)
		lastJoined[u] = v
	}
	for leaf := range int32(m) {
		join(0, leaf+1)
	}
	for v := int32(m + 1); v < int32(n); v++ {
		before := len(ends)
		for len(ends) < before+2*m {
			u := ends[random.Below(before)]
			if lastJoined[u] != v {
				join(u, v)
			}
		}
	}
	return nil
}
