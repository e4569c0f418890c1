package misplug_test

import (
	"context"
	"fmt"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func Example() {
	results := misplug.Must(misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{500}, Trials: 200,
		Algorithms: []*algo.Algorithm{algo.C1, algo.C4b}, Seed: 1,
	}.Run(context.Background()))
	for _, s := range results.Summaries {
		fmt.Println(s.Algorithm, s.Size)
	}
	fmt.Println(misplug.Must(results.Compare("C4b", "C1", misplug.Size))[0])
	// Output:
	// C1 267.19 ± 0.83 (sample of 200)
	// C4b 297.38 ± 0.57 (sample of 200)
	// tree, n=500, central: size of C4b − C1 = 30.19 ± 0.86 (sample of 200): they differ
}

// A study can have built-in measures beside the standard ones, and a user's own.
func ExampleNewMeasure() {
	leavesIn := misplug.NewMeasure("leaves_in", func(g *graph.Graph, _ []algo.State, r *sim.Result) float64 {
		count := 0.0
		for _, v := range r.Set() {
			if g.Degree(v) == 1 {
				count++
			}
		}
		return count
	})
	results := misplug.Must(misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{100}, Trials: 50,
		Algorithms: []*algo.Algorithm{algo.C1, algo.C4b}, Seed: 1,
		Measures: []misplug.Measurer{misplug.MaxNodeMoves, leavesIn},
	}.Run(context.Background()))
	for _, s := range results.Summaries {
		fmt.Println(s.Algorithm, s.Stats("leaves_in"), "and at most", s.Stats(misplug.MaxNodeMoves).Max, "moves a node")
	}
	// Output:
	// C1 36.16 ± 1.1 (sample of 50) and at most 2 moves a node
	// C4b 49.78 ± 0.85 (sample of 50) and at most 4 moves a node
}

func ExampleMeasurers() {
	results := misplug.Must(misplug.Study{
		Families: []family.Family{family.Star}, Orders: []int{10}, Trials: 1, Algorithms: []*algo.Algorithm{algo.C4b},
		Measures: misplug.Measurers(misplug.ComputedMeasures()...),
	}.Run(context.Background()))
	fmt.Println(results.Runs[0].Value(misplug.MaxDegree), results.Runs[0].Value(misplug.CaroWei))
	// Output: 9 4.6
}

// A curve follows a quantity through the runs: here, the nodes that can still move.
func ExampleCurve() {
	results := misplug.Must(misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{100}, Trials: 50,
		Algorithms: []*algo.Algorithm{algo.C1}, Seed: 1,
		Curves: []misplug.Quantity{misplug.Eligible},
	}.Run(context.Background()))
	curve := results.Curves[0]
	for i, round := range curve.X {
		fmt.Printf("after round %v: %.1f\n", round, curve.Y[i].Mean)
	}
	// Output:
	// after round 0: 49.7
	// after round 1: 1.8
	// after round 2: 0.0
}
