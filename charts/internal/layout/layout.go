// Package layout places the nodes of a graph in the plane.
//
// It uses only arithmetic that IEEE 754 fixes, with every product rounded so
// that none is fused, and so gives the same drawing on every platform.
package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"mislab/misplug/graph"
)

// MaxOrder is the most nodes for which a layout is computed, as time and memory
// grow with its square.
const MaxOrder = 3000

// Point is a position.
type Point struct{ X, Y float64 }

// Of returns the graph's own positions, seen from above, or else computed ones.
// They are moved and scaled to touch the axes and fit in the unit square.
func Of(g *graph.Graph) ([]Point, error) {
	points := make([]Point, g.Order())
	for v, p := range g.Positions() {
		if !(math.Abs(p.X)+math.Abs(p.Y) < math.MaxFloat64/4) {
			return nil, fmt.Errorf("node %s is at (%v, %v), which cannot be drawn", g.Label(v), p.X, p.Y)
		}
		points[v] = Point{p.X, p.Y}
	}
	if size := toOrigin(points); size == (Point{}) {
		if g.Order() > MaxOrder {
			return nil, fmt.Errorf("%d nodes are over the limit of %d for a graph with no coordinates", g.Order(), MaxOrder)
		}
		points = compute(g)
	}
	if size := toOrigin(points); size != (Point{}) {
		side := max(size.X, size.Y)
		for v, p := range points {
			points[v] = Point{math.Round(p.X/side*1e4) / 1e4, math.Round(p.Y/side*1e4) / 1e4}
		}
	}
	return points, nil
}

// toOrigin moves the points until they touch both axes, and returns their extent.
func toOrigin(points []Point) (size Point) {
	low := Point{math.Inf(1), math.Inf(1)}
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
	}
	for v, p := range points {
		points[v] = Point{p.X - low.X, p.Y - low.Y}
		size = Point{max(size.X, points[v].X), max(size.Y, points[v].Y)}
	}
	return size
}

// component is a connected part of the graph, drawn with edges of about length 1.
type component struct {
	nodes  []int
	points []Point
	size   Point
}

// compute draws each component, and packs them on shelves, the tallest first.
func compute(g *graph.Graph) []Point {
	var parts []component
	var area, widest float64
	drawn := make([]bool, g.Order())
	for root := range drawn {
		if drawn[root] {
			continue
		}
		nodes, points := drawComponent(g, newTree(g, root))
		for _, v := range nodes {
			drawn[v] = true
		}
		size := toOrigin(points)
		parts = append(parts, component{nodes, points, size})
		area, widest = area+float64((size.X+1)*(size.Y+1)), max(widest, size.X)
	}
	slices.SortStableFunc(parts, func(a, b component) int { return cmp.Compare(b.size.Y, a.size.Y) })
	width := max(widest, math.Sqrt(1.3*area))
	points := make([]Point, g.Order())
	var corner Point
	var shelf float64
	for _, part := range parts {
		if corner.X+part.size.X > width {
			corner, shelf = Point{0, corner.Y - shelf - 1}, 0
		}
		for i, v := range part.nodes {
			points[v] = Point{corner.X + part.points[i].X, corner.Y - part.points[i].Y}
		}
		corner.X, shelf = corner.X+part.size.X+1, max(shelf, part.size.Y)
	}
	return points
}

// drawComponent returns the nodes that a tree spans, in the order of their points.
func drawComponent(g *graph.Graph, spanning tree) (nodes []int, points []Point) {
	nodes = spanning.nodes
	var degrees, maxDegree int
	for _, v := range nodes {
		degrees, maxDegree = degrees+g.Degree(v), max(maxDegree, g.Degree(v))
	}
	switch isTree := degrees == 2*(len(nodes)-1); {
	case isTree && maxDegree <= 2:
		return drawPath(g, nodes[len(nodes)-1])
	case isTree && len(nodes) > 24:
		nodes, points = drawTree(g, spanning)
	default:
		points = leastStress(g, nodes)
	}
	level(points)
	return nodes, points
}

// level turns the points so that their principal axis is horizontal, with the
// first of them on the left.
func level(points []Point) {
	var mean Point
	n := float64(len(points))
	for _, p := range points {
		mean = Point{mean.X + p.X/n, mean.Y + p.Y/n}
	}
	var xx, xy, yy float64
	for _, p := range points {
		x, y := p.X-mean.X, p.Y-mean.Y
		xx, xy, yy = xx+float64(x*x), xy+float64(x*y), yy+float64(y*y)
	}
	axis := Point{xx - yy + length(xx-yy, xy+xy), xy + xy}
	norm := length(axis.X, axis.Y)
	if norm == 0 {
		axis, norm = Point{0, 1}, 1
	}
	if float64((points[0].X-mean.X)*axis.X)+float64((points[0].Y-mean.Y)*axis.Y) > 0 {
		norm = -norm
	}
	cos, sin := axis.X/norm, axis.Y/norm
	for v, p := range points {
		points[v] = Point{float64(p.X*cos) + float64(p.Y*sin), float64(p.Y*cos) - float64(p.X*sin)}
	}
}

func length(x, y float64) float64 { return math.Sqrt(float64(x*x) + float64(y*y)) }
