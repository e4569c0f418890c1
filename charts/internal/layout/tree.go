package layout

import (
	"math"
	"slices"

	"mislab/misplug/graph"
)

// tree spans a component. Its nodes are numbered in breadth-first
// order from the root, so that each comes after its parent.
type tree struct {
	nodes  []int // of the graph
	parent []int
	size   []int // of each subtree
}

func newTree(g *graph.Graph, root int) tree {
	t := tree{nodes: []int{root}, parent: []int{0}}
	seen := map[int32]bool{int32(root): true}
	for i := 0; i < len(t.nodes); i++ {
		for _, v := range g.Neighbors(t.nodes[i]) {
			if !seen[v] {
				seen[v] = true
				t.nodes, t.parent = append(t.nodes, int(v)), append(t.parent, i)
			}
		}
	}
	t.size = slices.Repeat([]int{1}, len(t.nodes))
	for i := len(t.nodes) - 1; i > 0; i-- {
		t.size[t.parent[i]] += t.size[i]
	}
	return t
}

// drawPath lays a path out from one of its ends, folded into rows if it is long.
func drawPath(g *graph.Graph, end int) (nodes []int, points []Point) {
	nodes = newTree(g, end).nodes
	if nodes[0] > nodes[len(nodes)-1] {
		slices.Reverse(nodes)
	}
	width := max(int(math.Sqrt(float64(2*len(nodes)))), 8)
	for i := range nodes {
		row, column := i/width, i%width
		if row%2 == 1 {
			column = width - 1 - column
		}
		points = append(points, Point{float64(column), float64(row)})
	}
	return nodes, points
}

// drawTree starts from a drawing with no crossings, and lets it relax gently
// enough to make few. Least stress would fold large trees onto themselves.
func drawTree(g *graph.Graph, t tree) (nodes []int, points []Point) {
	centroid := 0
	for i, size := range t.size {
		if 2*size > len(t.nodes) {
			centroid = i
		}
	}
	t = newTree(g, t.nodes[centroid])
	points = t.inWedges()
	t.relax(points)
	return t.nodes, points
}

// inWedges gives each subtree a share of the full turn in proportion to its size.
func (t tree) inWedges() []Point {
	n := len(t.nodes)
	points, free := make([]Point, n), make([]float64, n) // where each wedge's unused part begins
	wedge := make([]float64, n)
	wedge[0] = 1
	for i := 1; i < n; i++ {
		p := t.parent[i]
		wedge[i] = wedge[p] * float64(t.size[i]) / float64(t.size[p]-1)
		free[i], free[p] = free[p], free[p]+wedge[i]
		toward, reach := direction(free[i]+wedge[i]/2), 0.6+math.Sqrt(float64(t.size[p]))/4
		points[i] = Point{points[p].X + float64(reach*toward.X), points[p].Y + float64(reach*toward.Y)}
	}
	return points
}

// direction returns the unit vector at about a share of the full turn, without
// the sine and cosine, which differ between platforms.
func direction(turn float64) Point {
	quarter, share := math.Modf(4 * turn)
	norm := length(1-share, share)
	p := Point{(1 - share) / norm, share / norm}
	for range int(quarter) {
		p = Point{-p.Y, p.X}
	}
	return p
}

// relax pushes close nodes apart and pulls edges short.
func (t tree) relax(points []Point) {
	const rounds = 300
	force := make([]Point, len(points))
	var near [][2]int
	for round := range rounds {
		if round%10 == 0 {
			near = closePairs(points, near[:0])
		}
		clear(force)
		push := func(u, v int, strength func(squared float64) float64) {
			dx, dy := points[u].X-points[v].X, points[u].Y-points[v].Y
			s := strength(float64(dx*dx) + float64(dy*dy) + 1e-9)
			dx, dy = float64(s*dx), float64(s*dy)
			force[u], force[v] = Point{force[u].X + dx, force[u].Y + dy}, Point{force[v].X - dx, force[v].Y - dy}
		}
		for _, pair := range near {
			push(pair[0], pair[1], func(squared float64) float64 { return 1 / (squared * math.Sqrt(squared)) })
		}
		for v := 1; v < len(points); v++ {
			push(v, t.parent[v], func(float64) float64 { return -1 / math.Sqrt(math.Sqrt(float64(t.size[v]))) })
		}
		limit := 0.1 * float64(rounds-round) / rounds
		for v, f := range force {
			step := min(0.08, limit/(length(f.X, f.Y)+1e-9))
			points[v] = Point{points[v].X + float64(step*f.X), points[v].Y + float64(step*f.Y)}
		}
	}
}

// closePairs appends the pairs that are near enough to feel each other.
func closePairs(points []Point, pairs [][2]int) [][2]int {
	const reach = 5
	for u, p := range points {
		for v, q := range points[:u] {
			if dx, dy := p.X-q.X, p.Y-q.Y; float64(dx*dx)+float64(dy*dy) < reach*reach {
				pairs = append(pairs, [2]int{u, v})
			}
		}
	}
	return pairs
}
