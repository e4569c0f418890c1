package optimum

import (
	"context"

	"mislab/misplug/graph"
)

// solver sends each component of a graph to the method that suits it.
type solver struct {
	*allowance
	g    *graph.Graph
	goal goal
	in   []bool // the set so far
	side []int8 // ±1 by the parity of a node's depth, or 0 before it is reached
}

func newSolver(ctx context.Context, g *graph.Graph, budget Budget, goal goal) *solver {
	n := g.Order()
	return &solver{allowance: newAllowance(ctx, budget, n), g: g, goal: goal, in: make([]bool, n), side: make([]int8, n)}
}

func (s *solver) neighbors(v int32) []int32 { return s.g.Neighbors(int(v)) }

// solveComponents fills s.in and returns a lower bound on the optimal cost.
func (s *solver) solveComponents() (bound int) {
	var trees, bipartite, rest []int32
	queue := make([]int32, 0, s.g.Order())
	for v := range int32(s.g.Order()) {
		if s.side[v] != 0 {
			continue
		}
		switch nodes, edges, oddCycle := s.explore(append(queue, v)); {
		case edges < len(nodes):
			trees = append(trees, nodes...)
		case !oddCycle && s.goal == largest:
			bipartite = append(bipartite, nodes...)
		default:
			rest = append(rest, nodes...)
		}
	}
	if len(trees) > 0 && !s.poll() {
		bound += s.solveForest(trees)
	}
	if len(bipartite) > 0 && !s.poll() {
		bound += s.solveBipartite(bipartite, usualPhases)
	}
	if len(rest) > 0 && !s.poll() {
		bound += s.solveGeneral(rest)
	}
	return bound
}

// explore extends a queue of one node to its component, breadth first.
func (s *solver) explore(queue []int32) (nodes []int32, edges int, oddCycle bool) {
	s.side[queue[0]] = 1
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		edges += len(s.neighbors(v))
		for _, u := range s.neighbors(v) {
			if s.side[u] == 0 {
				s.side[u] = -s.side[v]
				queue = append(queue, u)
			}
			oddCycle = oddCycle || s.side[u] == s.side[v]
		}
	}
	return queue, edges / 2, oddCycle
}

// solveGeneral starts from a greedy set and bound, which cost no budget, and
// keeps whatever the search improves.
func (s *solver) solveGeneral(nodes []int32) (bound int) {
	nodes = s.greedy(nodes)
	cost := s.complete(s.in, nodes)
	if s.goal == largest {
		bound = -s.cliqueCover(nodes)
	} else {
		bound = s.fractionalPacking(nodes)
	}
	if bound == cost || s.poll() || s.left() < int64(copyWork*(s.g.Order()+s.g.Size())) {
		return bound
	}
	in, searched := newProblem(s.allowance, s.g, nodes, s.goal).minimize(s.in)
	if s.complete(in, nodes) < cost {
		for _, v := range nodes {
			s.in[v] = in[v]
		}
	}
	return max(bound, searched)
}
