package algo_test

import (
	"context"
	"fmt"
	"log"

	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// Each node learns how many links it is from the node with id 0.
func ExampleGeneral() {
	type node = algo.View[int]
	hops := func(i node) int {
		if i.ID() == 0 {
			return 0
		}
		least := i.Order() - 1
		for j := range i.Neighbors() {
			least = min(least, j.State()+1)
		}
		return least
	}
	areDistances := func(g *graph.Graph, ids, x []int) bool {
		for v := range x {
			nearer := false
			for _, u := range g.Neighbors(v) {
				if x[u] < x[v]-1 {
					return false
				}
				nearer = nearer || x[u] < x[v]
			}
			if ids[v] == 0 && x[v] != 0 || ids[v] != 0 && !nearer {
				return false
			}
		}
		return true
	}
	a, err := algo.General[int]{
		Name:   "hops",
		Values: algo.RangeOf("0 to n−1", func(i algo.Site) (low, high int) { return 0, i.Order() - 1 }),
		Rules:  []algo.Action[int]{{Name: "Update", When: func(i node) bool { return i.State() != hops(i) }, Then: hops}},
		Goal:   algo.NewGoalWithIDs("distances from id 0", areDistances),
	}.New()
	if err != nil {
		log.Fatal(err)
	}

	path, err := family.Path.Generate(5, 0)
	if err != nil {
		log.Fatal(err)
	}
	run, err := sim.Run(context.Background(), path, a, sim.Options{IDs: sim.GivenIDs([]int{4, 0, 2, 1, 3})})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(run.Outcome, sim.Values[int](run))

	worst, err := check.Order(context.Background(), 3, a, sim.Distributed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(worst)
	// Output:
	// stable [1 0 1 2 3]
	// hops, distributed, n=3: worst case 7 moves
}
