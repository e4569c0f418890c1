package optimum

import "slices"

// subtree holds the least costs of the subtree below a node.
type subtree struct {
	parent int32 // or -1
	in     int32 // with the node in the set
	out    int32 // with the node out, and left for its parent to dominate
	heir   int32 // the child that dominates the node most cheaply, or -1
	extra  int32 // what having the heir in the set adds to out
}

// takesRoot reports whether the node is in the set when its parent is not.
func (t subtree) takesRoot() bool { return t.heir < 0 || t.in <= t.out+t.extra }

func (t subtree) best() int32 {
	if t.takesRoot() {
		return t.in
	}
	return t.out + t.extra
}

// solveForest finds an optimal set by dynamic programming and returns its cost.
// Parents come before their children in nodes.
func (s *solver) solveForest(nodes []int32) (cost int) {
	trees := make([]subtree, s.g.Order())
	done := make([]bool, s.g.Order())
	for _, v := range slices.Backward(nodes) {
		t := subtree{parent: -1, in: int32(s.goal), heir: -1}
		for _, u := range s.neighbors(v) {
			if !done[u] {
				t.parent = u
				continue
			}
			child := trees[u]
			t.in += child.out
			t.out += child.best()
			if extra := child.in - child.best(); t.heir < 0 || extra < t.extra {
				t.heir, t.extra = u, extra
			}
		}
		trees[v], done[v] = t, true
	}
	for _, v := range nodes {
		switch t := trees[v]; {
		case t.parent < 0:
			s.in[v] = t.takesRoot()
			cost += int(t.best())
		case !s.in[t.parent]:
			above := trees[t.parent]
			needed := above.heir == v && (above.parent < 0 || !s.in[above.parent])
			s.in[v] = needed || t.takesRoot()
		}
	}
	return cost
}
