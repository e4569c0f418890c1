package optimum

import (
	"math"

	"mislab/misplug/graph"
)

// problem asks for an independent set of open nodes, of least cost, that
// dominates the needy nodes. For β₀ every node costs -1 and none is needy; for
// i every node costs 1 and all are needy. Reductions lead to the cases between.
type problem struct {
	*allowance
	adjacent [][]int32 // in increasing order; lists are shared, so never modified
	nodes    []node
	cuts     []cut
	origin   []int32 // each node's number in the problem that this is a part of
	size     int     // nodes plus entries of adjacent: the work of one pass
	plain    bool    // every node costs -1 and none is needy
	lower    int     // no solution costs less
}

type node struct {
	open, needy bool
	cost        int32
	share       int32 // how much of the node the relaxation takes
	price       int32 // the relaxation's multiplier for dominating the node
}

// matters reports whether the node is still a part of the problem.
func (n node) matters() bool { return n.open || n.needy }

// solution is an independent set. It costs infinity unless it is known to
// dominate the needy nodes.
type solution struct {
	set  []int32
	cost int
}

const (
	infinity = math.MaxInt32

	// copyWork is the work of copying a node or an edge to a new problem.
	copyWork = 8
)

// newProblem poses the goal for some components of g.
func newProblem(a *allowance, g *graph.Graph, nodes []int32, goal goal) *problem {
	p := &problem{
		allowance: a,
		adjacent:  make([][]int32, g.Order()),
		nodes:     make([]node, g.Order()),
		size:      g.Order(),
		plain:     goal == largest,
	}
	for _, v := range nodes {
		p.adjacent[v] = g.Neighbors(int(v))
		p.nodes[v] = node{open: true, needy: goal == smallest, cost: int32(goal)}
		p.size += len(p.adjacent[v])
	}
	a.spend(p.size)
	return p
}

func (p *problem) order() int32 { return int32(len(p.nodes)) }
