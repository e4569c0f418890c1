package space

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// TestPromise looks for a breach of IgnoresNumbering, if the algorithm has promised it.
// It follows random runs on g beside a renumbered copy, in which each node keeps its id.
// The seed picks the copy and the runs. The graph's configurations must be within limits.
func (a *Algorithm) TestPromise(ctx context.Context, g *graph.Graph, seed int) (err error) {
	if !a.IgnoresNumbering || !a.isGivenNumbers() {
		return nil
	}
	defer interrupt.Catch(&err)
	poller, random, n := interrupt.NewPoller(ctx), rng.Source(seed), g.Order()
	t := twins{numbers: Numbered(n)}
	ids, copiedIDs := Numbered(n), make([]int32, n)
	rng.Shuffle(&random, &poller, t.numbers)
	rng.Shuffle(&random, &poller, ids)
	for v, number := range t.numbers {
		copiedIDs[number] = ids[v]
	}
	const anySize = 1 << 30
	t.original.Load(&poller, a, g, ids, anySize)
	t.copied.Load(&poller, a, Renumbered(g, t.numbers), copiedIDs, anySize)

	const samples = 16
	var next []int32
	for range samples {
		config := int32(random.Below(int(t.original.Size)))
		if len(next) > 0 { // runs find the ends, which a goal is about
			config = next[random.Below(len(next))]
		}
		var breach string
		if next, breach = t.compare(config, next[:0]); breach != "" {
			return fmt.Errorf("%s promises IgnoresNumbering, but %s once the nodes are renumbered %v: the edges are %s, the ids %v and the states %v",
				a.Name, breach, t.numbers, listEdges(g), ids, t.original.Names(config))
		}
	}
	return nil
}

// twins are the spaces of a graph and of a copy, in which node v has the number numbers[v].
type twins struct {
	original, copied Space
	numbers          []int32
}

// compare says how the twins differ in a configuration of the original, and appends those
// that a move leads to.
func (t *twins) compare(config int32, next []int32) (_ []int32, breach string) {
	a, b := &t.original, &t.copied
	names := make([]algo.State, a.N) // which mean the same in both, as a pointer's holds an id
	for v, number := range t.numbers {
		names[number] = a.Name(config, v)
	}
	twin := b.Number(names)
	if !slices.Equal(b.Names(twin), names) {
		return nil, "the nodes have other values"
	}
	active, twinActive := a.Active(config), b.Active(twin)
	if (active == 0 || twinActive == 0) && a.Judge(config) != b.Judge(twin) {
		return nil, "its goal gives another answer"
	}
	for v, number := range t.numbers {
		outcomes := a.namedMoves(config, active, v)
		if !slices.EqualFunc(outcomes, b.namedMoves(twin, twinActive, int(number)), namedMove.isLike) {
			return nil, fmt.Sprintf("node %d moves differently", v)
		}
		for _, m := range outcomes {
			next = append(next, config+m.Shift)
		}
	}
	return next, ""
}

// namedMove is a move with the state to which it leads.
type namedMove struct {
	Move
	to algo.State
}

// namedMoves returns those of v, in the order of their names.
func (s *Space) namedMoves(config int32, active uint32, v int) []namedMove {
	if active>>v&1 == 0 {
		return nil
	}
	moves := lists.Map(s.Moves(v), func(m Move) namedMove { return namedMove{m, s.Name(config+m.Shift, v)} })
	slices.SortFunc(moves, func(a, b namedMove) int { return cmp.Compare(a.to, b.to) })
	return moves
}

func (m namedMove) isLike(other namedMove) bool {
	const rounding = 1e-9 // as a probability may be a sum in another order
	return m.to == other.to && math.Abs(m.Probability-other.Probability) <= rounding*m.Probability
}

func listEdges(g *graph.Graph) (edges []string) {
	for u, v := range g.Edges() {
		edges = append(edges, fmt.Sprintf("%d–%d", u, v))
	}
	return edges
}
