// Ring prints the worst expected moves of the ring of Beauquier, Gradinariu and Johnen,
// for beside_storm.py.
package main

import (
	"context"
	"flag"
	"fmt"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/expect"
	"mislab/misplug/family"
	"mislab/misplug/internal/testalgo"
)

func main() {
	n := flag.Int("n", 9, "the order of the ring")
	flag.Parse()
	survey := expect.Survey{Algorithms: []*algo.Algorithm{testalgo.Beauquier}, Adversary: true, Quiet: true}
	r := misplug.Must(survey.Graphs(context.Background(), misplug.Must(family.Cycle.Generate(*n, 0))))[0]
	fmt.Printf("expected_moves,max_expected_moves\n%v,%v\n", r.Moves, r.MaxMoves.Value)
}
