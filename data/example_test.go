package data_test

import (
	"context"
	"fmt"
	"os"

	"mislab/data"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func Example() {
	dir := misplug.Must(os.MkdirTemp("", "study"))
	defer func() { misplug.Check(os.RemoveAll(dir)) }()

	study := misplug.Study{Families: family.Paper(), Orders: []int{50}, Trials: 10, Algorithms: algo.Paper(), Seed: 1}
	misplug.Must(data.Run(context.Background(), study, dir))

	results := misplug.Must(data.Load(dir))
	fmt.Println(len(results.Runs), "runs in", len(results.Summaries), "summaries")

	study.Seed = 2
	_, err := data.Run(context.Background(), study, dir)
	fmt.Println("another study is refused:", err != nil)
	// Output:
	// 640 runs in 64 summaries
	// another study is refused: true
}

func ExampleCached() {
	// Studies are kept below the working folder, which here is a temporary one.
	dir, before := misplug.Must(os.MkdirTemp("", "lab")), misplug.Must(os.Getwd())
	misplug.Check(os.Chdir(dir))
	defer func() { _, _ = os.Chdir(before), os.RemoveAll(dir) }()

	share := misplug.NewMeasure("share", func(g *graph.Graph, _ []algo.State, r *sim.Result) float64 {
		return float64(r.Size) / float64(g.Order())
	})
	study := misplug.Study{
		Families: []family.Family{family.Tree}, Orders: []int{50}, Trials: 100,
		Algorithms: []*algo.Algorithm{algo.C1}, Measures: []misplug.Measurer{share}, Seed: 1,
	}
	// The second call only loads, as would one in a later cell or program.
	for range 2 {
		results := misplug.Must(data.Cached(context.Background(), study))
		fmt.Printf("%.2f of the nodes are in the set\n", results.Summaries[0].Stats("share").Mean)
	}
	fmt.Println("folders:", len(misplug.Must(os.ReadDir("studies"))))
	// Output:
	// 0.53 of the nodes are in the set
	// 0.53 of the nodes are in the set
	// folders: 1
}
