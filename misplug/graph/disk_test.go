package graph

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// scattered returns points in the unit square, or the unit cube, and then the others.
func scattered(n int, solid bool, others ...Point) []Point {
	random, points := rand.New(rand.NewPCG(1, 2)), make([]Point, n)
	for v := range points {
		points[v] = Point{X: random.Float64(), Y: random.Float64()}
		if solid {
			points[v].Z = random.Float64()
		}
	}
	return append(points, others...)
}

func placed(points []Point) *Builder {
	b := NewBuilder(len(points))
	for v, p := range points {
		b.SetPosition(v, p)
	}
	return b
}

var farPoints = [][]Point{
	{{X: 3.4e38, Y: 3.4e38}},
	{{X: -1e308}, {X: 1e308}},
	{{Y: 1e20}, {Y: 1e20}},
	{{X: -9999999, Y: 1e12, Z: -1e15}},
}

func TestFarPointsChangeNoOtherEdge(t *testing.T) {
	const n = 2000
	edges := func(points []Point, radius float64) []edge {
		b := placed(points)
		b.JoinWithin(radius)
		slices.Sort(b.edges)
		return slices.DeleteFunc(slices.Compact(b.edges), func(e edge) bool { return e>>32 >= n })
	}
	for _, solid := range []bool{false, true} {
		for _, radius := range []float64{0.02, 0.1} {
			want := edges(scattered(n, solid), radius)
			for _, far := range farPoints {
				if got := edges(scattered(n, solid, far...), radius); len(want) == 0 || !slices.Equal(got, want) {
					t.Errorf("radius %v with %v: got %d edges, want %d", radius, far, len(got), len(want))
				}
			}
		}
	}
}

func TestFarPointsLeaveTheSearchLinear(t *testing.T) {
	const n = 20_000
	for _, far := range farPoints {
		var c cellGrid
		points := scattered(n, false, far...)
		low, high := box(points)
		c.arrange(points, Field{low, high, 0.005})
		if c.comparesMoreThan(40 * n) {
			t.Errorf("with %v: more than 40 comparisons for each point", far)
		}
	}
}

func TestTooManyEdgesAreRefusedUnstored(t *testing.T) {
	b := placed(scattered(100_000, false))
	b.JoinWithin(2)
	if _, err := b.Build(); err == nil || !strings.Contains(err.Error(), "radius 2 gives more than") || cap(b.edges) > 0 {
		t.Errorf("got error %v and room for %d edges", err, cap(b.edges))
	}
}

func TestTheCountOfEdgesIsExact(t *testing.T) {
	b := placed(scattered(3000, true))
	b.JoinWithin(0.3)
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	if b.cells.joinsMoreThan(g.Size(), 0.3) || !b.cells.joinsMoreThan(g.Size()-1, 0.3) {
		t.Errorf("the count is not the %d edges of the graph", g.Size())
	}
}
