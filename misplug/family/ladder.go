package family

import (
	"fmt"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Ladder is a graph on which C4b and D4b can make exponentially many moves, and
// with reversed=1 one on which C4i and D4i can. It ignores the seed.
//
// It chains ⌊(n−2)/7⌋ stages, at least one. A stage with input a has the nodes v,
// b, u and out, and the edges a–v, a–b, a–u, b–u, v–out and u–out. Its out is the
// next stage's input. The remaining nodes are a pool, whose edges pad the degrees
// so that a < b = v < u < out in every stage, or the reverse.
//
// The pool is numbered first, then the first input, and then the stages. The
// schedule that doubles the moves, check.LadderAdversary, relies on that.
var Ladder Family = define(class{name: "ladder", params: []param{{"reversed", 0, 0, 1, true}}, size: ladderSize, generate: ladder})

// ladderShape divides the nodes. Each stage has four, and as degrees grow by
// three a stage, it needs three more in the pool.
func ladderShape(n int) (stages, pool int) {
	stages = (n - 2) / 7
	return stages, n - 1 - 4*stages
}

func ladderSize(n int, _ Params) (float64, error) {
	stages, pool := ladderShape(n)
	if stages < 1 {
		return 0, fmt.Errorf("one stage needs %d nodes", 2+7)
	}
	return 2 * float64(stages) * float64(pool+3), nil
}

// rung is a node of the ladder outside the pool.
type rung struct {
	label    string
	position graph.Point
	rank     int // its degree is this much above, or below, the first input's
	edges    int // within the ladder
}

func ladder(b *graph.Builder, n int, p Params, _ rng.Source) error {
	stages, pool := ladderShape(n)
	rungs := []rung{{label: "a", edges: 3}}
	for stage := range stages {
		a := pool + 4*stage
		v, middle, u, out := a+1, a+2, a+3, a+4
		for _, edge := range [][2]int{{a, v}, {a, middle}, {a, u}, {middle, u}, {v, out}, {u, out}} {
			b.AddEdge(edge[0], edge[1])
		}
		x, rank := 3*float64(stage), 3*stage
		rungs = append(rungs,
			rung{fmt.Sprint("v", stage+1), graph.Point{X: x + 1.5, Y: -1}, rank + 1, 2},
			rung{fmt.Sprint("b", stage+1), graph.Point{X: x + 1, Y: 2}, rank + 1, 2},
			rung{fmt.Sprint("u", stage+1), graph.Point{X: x + 2, Y: 1}, rank + 2, 3},
			rung{fmt.Sprint("out", stage+1), graph.Point{X: x + 3}, rank + 3, 5},
		)
	}
	rungs[len(rungs)-1].edges = 2
	for i, r := range rungs {
		// The nodes that need the most padding get the whole pool.
		degree := pool + 2 - 3*stages + r.rank
		if p.int("reversed") == 1 {
			degree = pool + 3 - r.rank
		}
		for padding := range degree - r.edges {
			b.AddEdge(pool+i, padding)
		}
		b.SetLabel(pool+i, r.label)
		b.SetPosition(pool+i, r.position)
	}
	for v := range pool {
		b.SetLabel(v, fmt.Sprint("pool", v+1))
		b.SetPosition(v, graph.Point{X: float64(3*stages*v) / float64(pool-1), Y: -4})
	}
	return nil
}
