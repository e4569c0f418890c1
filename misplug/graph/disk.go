package graph

import (
	"cmp"
	"math/bits"
	"slices"

	"mislab/misplug/internal/branchless"
)

// JoinWithin joins every two nodes whose positions are at most radius apart, and
// gives the graph a [Field].
// It compares only nodes in adjacent cells of a grid, so it takes time linear
// in the nodes and the edges found, plus a sort if a few points lie far from
// the rest. More than [MaxSize] edges are refused before any is stored.
func (b *Builder) JoinWithin(radius float64) {
	if !(radius >= 0 && radius <= 1e150) {
		b.fail("radius %v is outside 0 to 1e150", radius)
	}
	if b.err != nil || b.order == 0 {
		return
	}
	b.positions = padded(b.positions, b.order)
	c := &b.cells
	low, high := box(b.positions)
	b.SetField(Field{low, high, radius})
	c.arrange(b.positions, b.field)
	if c.joinsMoreThan(MaxSize-len(b.edges), radius) {
		b.fail("radius %v gives more than %d edges", radius, MaxSize)
		return
	}
	for i, s := range c.sites {
		b.joinNear(s, c.after(i), radius)
		for _, step := range c.forwardRows {
			b.joinNear(s, c.beside(i, step), radius)
		}
	}
}

func (b *Builder) joinNear(s site, others []site, radius float64) {
	b.poller.Work(len(others))
	b.reserve(len(others))
	count := len(b.edges)
	edges := slices.Grow(b.edges, len(others))[:count+len(others)]
	for i := range others {
		t := &others[i]
		edges[count] = edge(max(s.node, t.node))<<32 | edge(min(s.node, t.node))
		count += branchless.OneIf(s.isNear(t, radius)) & branchless.OneIf(s.node != t.node)
	}
	b.edges = edges[:count]
}

func (s *site) isNear(t *site, radius float64) bool {
	dx, dy, dz := s.X-t.X, s.Y-t.Y, s.Z-t.Z
	// The conversions forbid fused multiply-add, which rounds differently.
	return float64(dx*dx)+float64(dy*dy)+float64(dz*dz) <= radius*radius
}

// cellGrid sorts points into cells at least a radius wide. Rows wrap around a
// table of O(n) cells, so empty space costs nothing; points that share a cell
// by wrapping are only compared in vain.
type cellGrid struct {
	sites, unsorted []site
	first           []int32 // cell c holds sites[first[c]:first[c+1]]
	fullest         int32   // the most sites in one cell
	mask            uint32
	forwardRows     []uint32 // what to add to a row to reach half of those adjacent
}

type site struct {
	Point
	node        int32
	row, column uint32
}

func (c *cellGrid) cell(row, column uint32) uint32 { return row&c.mask + column + 1 }

// after returns the sites that follow site i in its own cell and in the next.
// Looking only forward, here and in beside, finds each pair once.
func (c *cellGrid) after(i int) []site {
	s := &c.sites[i]
	return c.sites[i+1 : c.first[c.cell(s.row, s.column)+2]]
}

// beside returns the sites in the three cells that touch site i's in a later row.
func (c *cellGrid) beside(i int, step uint32) []site {
	s := &c.sites[i]
	cell := c.cell(s.row+step, s.column)
	return c.sites[c.first[cell-1]:c.first[cell+2]]
}

// comparesMoreThan reports, in linear time, whether a search would look at
// more than limit pairs.
func (c *cellGrid) comparesMoreThan(limit int) bool {
	cellsInReach := 2 + 3*len(c.forwardRows)
	if int64(len(c.sites))*int64(c.fullest)*int64(cellsInReach) <= int64(limit) {
		return false
	}
	for i := 0; i < len(c.sites) && limit >= 0; i++ {
		limit -= len(c.after(i))
		for _, step := range c.forwardRows {
			limit -= len(c.beside(i, step))
		}
	}
	return limit < 0
}

// joinsMoreThan counts the near pairs, but only if there could be too many.
func (c *cellGrid) joinsMoreThan(limit int, radius float64) bool {
	if !c.comparesMoreThan(limit) {
		return false
	}
	for i := 0; i < len(c.sites) && limit >= 0; i++ {
		limit -= countNear(c.sites[i], c.after(i), radius)
		for _, step := range c.forwardRows {
			limit -= countNear(c.sites[i], c.beside(i, step), radius)
		}
	}
	return limit < 0
}

func countNear(s site, others []site, radius float64) int {
	count := 0
	for i := range others {
		count += branchless.OneIf(s.isNear(&others[i], radius))
	}
	return count
}

// arrange fills the grid. Far points stretch its cells until the other points
// crowd into a few, and then it is filled again with the empty space left out.
func (c *cellGrid) arrange(points []Point, f Field) {
	const crowded = 32 // comparisons for each point, which cost as much as sorting
	stretched := c.fill(points, f)
	if !stretched || !c.comparesMoreThan(crowded*len(points)) {
		return
	}
	strips := squeezed(points, f.Radius)
	low, high := box(strips)
	c.fill(strips, Field{low, high, 1})
	for i := range c.sites {
		c.sites[i].Point = points[c.sites[i].node]
	}
}

// squeezed cuts each axis into strips a radius wide, and replaces each
// coordinate by the number of its strip among those that hold points. Points
// that were within the radius are then at most 1 apart on each axis.
func squeezed(points []Point, radius float64) []Point {
	points = slices.Clone(points)
	coordinates := make([]*float64, len(points))
	for axis := range 3 {
		for v := range points {
			p := &points[v]
			coordinates[v] = [...]*float64{&p.X, &p.Y, &p.Z}[axis]
		}
		slices.SortFunc(coordinates, func(a, b *float64) int { return cmp.Compare(*a, *b) })
		strip, start := 0.0, *coordinates[0]
		for _, x := range coordinates {
			if *x-start > 2*halfCell(radius) {
				strip, start = strip+1, *x
			}
			*x = strip
		}
	}
	return points
}

// box returns the corners of the least box that holds the points.
func box(points []Point) (low, high Point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y), min(low.Z, p.Z)}
		high = Point{max(high.X, p.X), max(high.Y, p.Y), max(high.Z, p.Z)}
	}
	return low, high
}

// fill reports whether it had to make the cells wider than the radius.
func (c *cellGrid) fill(points []Point, f Field) (stretched bool) {
	low, high, radius := f.Low, f.High, f.Radius
	x := newAxis(low.X, high.X, radius, len(points))
	y := newAxis(low.Y, high.Y, radius, 1<<30)
	z := newAxis(low.Z, high.Z, radius, 1<<30)
	yStride := (x.index(high.X) + 3) | 1 // odd strides visit the whole table
	zStride := yStride * ((y.index(high.Y) + 3) | 1)
	c.forwardRows = append(c.forwardRows[:0], yStride)
	if high.Z > low.Z {
		c.forwardRows = append(c.forwardRows, zStride-yStride, zStride, zStride+yStride)
	}
	c.mask = 1<<bits.Len(uint(len(points))) - 1

	// A counting sort, with the counts two places up so that placing the sites
	// leaves each cell's start behind.
	c.first = padded(c.first[:0], int(c.mask+yStride)+4)
	c.unsorted = slices.Grow(c.unsorted[:0], len(points))
	for v, p := range points {
		s := site{p, int32(v), y.index(p.Y)*yStride + z.index(p.Z)*zStride, x.index(p.X)}
		c.unsorted = append(c.unsorted, s)
		c.first[c.cell(s.row, s.column)+2]++
	}
	var total, fullest int32
	for i, count := range c.first {
		total, fullest = total+count, max(fullest, count)
		c.first[i] = total
	}
	c.fullest = fullest
	c.sites = padded(c.sites[:0], len(points))
	for _, s := range c.unsorted {
		next := &c.first[c.cell(s.row, s.column)+1]
		c.sites[*next] = s
		*next++
	}
	return max(x.width, y.width, z.width) > halfCell(radius)
}

// axis works in halved coordinates, whose differences cannot overflow.
type axis struct{ origin, width float64 }

func newAxis(low, high, radius float64, maxCells int) axis {
	return axis{low / 2, max(halfCell(radius), (high/2-low/2)/float64(maxCells))}
}

// halfCell returns half the least width of a cell.
func halfCell(radius float64) float64 {
	const slack = 1.00001 // keeps rounding from parting near points by two cells
	return max(radius/2*slack, 1e-150)
}

func (a axis) index(x float64) uint32 { return uint32((float64(x/2) - a.origin) / a.width) }
