package output

// WriteDIMACS numbers the nodes from 1, and keeps labels and the set in comments.
func WriteDIMACS(out *File) {
	g := out.Graph
	if !out.labeledFrom(1) {
		for v := range g.Order() {
			out.printf("c node %d is %q\n", v+1, g.Label(v))
		}
		if !out.labeledFrom(0) {
			out.warnf("DIMACS numbers the nodes from 1; their labels are only in comments")
		}
	}
	for _, v := range out.Members() {
		out.printf("c in set: %d\n", v+1)
	}
	out.printf("p edge %d %d\n", g.Order(), g.Size())
	for v := range g.Weights() {
		out.printf("n %d %s\n", v+1, exactly(g.Weight(v)))
	}
	for u, v := range g.Edges() {
		out.printf("e %d %d\n", u+1, v+1)
	}
}
