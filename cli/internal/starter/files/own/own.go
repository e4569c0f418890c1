// Package own holds this project's algorithms, graph families and measures.
package own

import (
	"math/rand/v2"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// Parts lists what the command knows by name, as in "go run . check --algo example --n 5".
// It also has fields for schedulers, starts, faults and the quantities of curves.
var Parts = misplug.Parts{
	Algorithms: []*algo.Algorithm{Example},
	Families:   []family.Family{Caterpillar},
	Measures:   []misplug.Measurer{LeavesInSet},
}

// Example has the rules of the paper's C4b, as something to edit: a node is to be in
// the set unless a neighbor of no higher degree is.
var Example = misplug.Must(algo.New("example", []algo.State{algo.Out, algo.In},
	algo.Rule{Name: "RIn", From: algo.Out, When: algo.None(algo.In, algo.DegreeAtMostMine), To: algo.In},
	algo.Rule{Name: "ROut", From: algo.In, When: algo.Some(algo.In, algo.DegreeAtMostMine), To: algo.Out},
))

// Caterpillar is a path, the spine, with each further node joined to a random node of it.
var Caterpillar = family.New("caterpillar:spine=40", func(b *graph.Builder, n int, p family.Params, random *rand.Rand) error {
	spine := int(p["spine"])
	for v := 1; v < n; v++ {
		if v < spine {
			b.AddEdge(v, v-1)
		} else {
			b.AddEdge(v, random.IntN(spine))
		}
	}
	return nil
})

// LeavesInSet counts the members of the final set that have one neighbor.
var LeavesInSet = misplug.NewMeasure("leaves_in_set", func(g *graph.Graph, _ []algo.State, r *sim.Result) float64 {
	leaves := 0.0
	for _, v := range r.Set() {
		if g.Degree(v) == 1 {
			leaves++
		}
	}
	return leaves
})
