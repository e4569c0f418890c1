package family

import (
	"fmt"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Regular gives every node degree d (3), by the method of Steger and Wormald
// (1999). It is uniform in the limit of large n, but not exactly.
var Regular Family = define(class{name: "regular", params: []param{count("d", 3, 0)}, size: regularSize, generate: regular})

func regularSize(n int, p Params) (float64, error) {
	d := p.int("d")
	if n > 0 && (d >= n || n*d%2 != 0) {
		return 0, fmt.Errorf("d=%d must be less than n, and n·d must be even", d)
	}
	return float64(n) * p["d"] / 2, nil
}

func regular(b *graph.Builder, n int, p Params, random rng.Source) error {
	// Pairing tends to get stuck on dense graphs, so draw their complements.
	d := p.int("d")
	dense := n > 0 && 2*d > n
	if dense {
		d = n - 1 - d
	}
	edges := make(edgeSet, n*d/2)
	for !pairStubs(b.Poller(), edges, n, d, &random) {
		clear(edges)
	}
	if !dense {
		edges.addTo(b)
		return nil
	}
	for v := range n {
		for u := range v {
			if !edges.has(u, v) {
				b.AddEdge(u, v)
			}
		}
	}
	return nil
}

// pairStubs gives each node d stubs of edges, joins random pairs of free ones, and
// reports whether it used all.
func pairStubs(poller *interrupt.Poller, edges edgeSet, n, d int, random *rng.Source) bool {
	const failuresBetweenChecks = 64
	stubs := make([]int32, 0, n*d)
	for v := range int32(n) {
		poller.Work(d)
		for range d {
			stubs = append(stubs, v)
		}
	}
	failures := 0
	for len(stubs) > 0 {
		poller.Work(1)
		i := random.Below(len(stubs))
		j := random.Below(len(stubs))
		if edges.add(int(stubs[i]), int(stubs[j])) {
			last := len(stubs) - 1
			stubs[max(i, j)] = stubs[last]
			stubs[min(i, j)] = stubs[last-1]
			stubs = stubs[:last-1]
			failures = 0
			continue
		}
		failures++
		if failures%failuresBetweenChecks == 0 && !anyFreePair(poller, edges, stubs) {
			return false
		}
	}
	return true
}

// anyFreePair reports whether some two stubs can still be joined.
func anyFreePair(poller *interrupt.Poller, edges edgeSet, stubs []int32) bool {
	for i, u := range stubs {
		poller.Work(i)
		for _, v := range stubs[:i] {
			if u != v && !edges.has(int(u), int(v)) {
				return true
			}
		}
	}
	return false
}
