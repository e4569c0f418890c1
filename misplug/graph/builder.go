package graph

import (
	"fmt"
	"math"
	"slices"

	"mislab/internal/interrupt"
)

// Builder collects the nodes and edges of a graph. The zero value is ready to
// use and has no nodes.
//
// Loops and repeated edges are dropped. The first mistake, such as a node that
// does not exist, is remembered and returned by [Builder.Build].
type Builder struct {
	order     int
	edges     []edge
	labels    []string
	positions []Point
	weights   []float64
	field     Field
	hasField  bool
	err       error

	nextCheck  int  // the number of edges at which AddEdge next calls admits
	loops      int  // that were dropped
	supervised bool // see Supervise
	poller     interrupt.Poller

	lent           *Graph   // see BuildBorrowed
	next, unsorted []int32  // scratch for layOut
	cells          cellGrid // scratch for JoinWithin
}

// edge packs the larger end above the smaller, so that edges compare as numbers.
type edge uint64

func (e edge) ends() (larger, smaller int32) { return int32(e >> 32), int32(e) }

// NewBuilder returns a builder with the nodes 0 to n-1 and no edges.
func NewBuilder(n int) *Builder {
	b := new(Builder)
	b.Reset(n)
	return b
}

// Reset starts again with n nodes and no edges, keeping the builder's memory.
func (b *Builder) Reset(n int) {
	b.poller.Poll()
	b.order, b.err = n, nil
	b.nextCheck, b.loops = 0, 0
	b.edges, b.labels, b.positions = b.edges[:0], b.labels[:0], b.positions[:0]
	b.weights, b.hasField = b.weights[:0], false
	if n < 0 || n > MaxOrder {
		b.order = 0
		b.fail("order %d is outside 0 to %d", n, MaxOrder)
	}
}

// Order returns the number of nodes so far.
func (b *Builder) Order() int { return b.order }

// AddNode adds an isolated node and returns its number.
func (b *Builder) AddNode() int {
	b.poller.Work(1)
	if b.order == MaxOrder {
		b.fail("more than %d nodes", MaxOrder)
		return b.order
	}
	b.order++
	return b.order - 1
}

// AddEdge joins u and v.
func (b *Builder) AddEdge(u, v int) {
	larger, smaller := max(u, v), min(u, v)
	routine := smaller >= 0 && larger < b.order && u != v && len(b.edges) < b.nextCheck
	if routine || b.admits(u, v) {
		b.edges = append(b.edges, edge(larger)<<32|edge(smaller))
	}
}

// admits makes the checks that are too slow for every edge.
func (b *Builder) admits(u, v int) bool {
	const edgesBetweenChecks = 1024
	switch {
	case min(u, v) < 0 || max(u, v) >= b.order:
		b.fail("edge %d–%d has an end outside the %d nodes numbered from 0", u, v, b.order)
	case len(b.edges) >= MaxSize:
		b.fail("more than %d edges", MaxSize)
	case u == v:
		b.poller.Work(1)
		b.loops++
		if b.supervised && b.loops > MaxSize {
			b.fail("more than %d loops, which count as edges", MaxSize)
		}
	default:
		b.poller.Poll()
		b.nextCheck = min(len(b.edges)+edgesBetweenChecks, MaxSize)
		b.reserve(b.nextCheck - len(b.edges))
		return true
	}
	return false
}

// reserve makes room in a long list of edges by doubling it. Append would grow it by
// a quarter, and so copy five times the limit on the way there, in single moves of
// a gigabyte that nothing can interrupt.
func (b *Builder) reserve(extra int) {
	const long = 1 << 20
	if len(b.edges) >= long && len(b.edges)+extra > cap(b.edges) {
		b.grow(extra)
	}
}

func (b *Builder) grow(extra int) {
	grown := make([]edge, 0, max(len(b.edges)+extra, min(2*len(b.edges), MaxSize)))
	for edges := range interrupt.Chunks(&b.poller, b.edges) {
		grown = append(grown, edges...)
	}
	b.edges = grown
}

// SetLabel gives v the name under which results report it.
func (b *Builder) SetLabel(v int, label string) {
	if b.has(v) {
		b.labels = padded(b.labels, b.order)
		b.labels[v] = label
	}
}

// SetPosition places v for drawing. Once one node is placed, the others are at
// the origin until they are placed too.
func (b *Builder) SetPosition(v int, p Point) {
	if sum := p.X + p.Y + p.Z; math.IsNaN(sum) || math.IsInf(sum, 0) {
		b.fail("position %v of node %d is not finite", p, v)
	} else if b.has(v) {
		b.positions = padded(b.positions, b.order)
		b.positions[v] = p
	}
}

// Build returns the graph, in O(n+m) time. The builder stays usable.
func (b *Builder) Build() (*Graph, error) {
	if b.err != nil {
		return nil, b.err
	}
	g := new(Graph)
	b.layOut(g)
	return g, nil
}

func (b *Builder) has(v int) bool {
	b.poller.Work(1)
	if v < 0 || v >= b.order {
		b.fail("node %d is outside the %d nodes numbered from 0", v, b.order)
		return false
	}
	return true
}

func (b *Builder) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf("graph: "+format, args...)
	}
	if b.supervised {
		interrupt.Abort(b.err)
	}
}

// padded extends s to length n with zero values.
func padded[T any](s []T, n int) []T {
	if old := len(s); old < n {
		s = slices.Grow(s, n-old)[:n]
		clear(s[old:])
	}
	return s
}
