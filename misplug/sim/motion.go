package sim

import (
	"errors"
	"math"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

var errNoField = errors.New("nodes can move only in a graph with positions and a radius: " +
	"a unit disk graph, a warehouse, or a file of coordinates read with a radius")

// MoveNode puts a node of Graph, which must have a [graph.Field], in another place.
// When the strike is over, it is linked to just those nodes of Graph that are within
// the radius. The fault is at the ends of the links that come and go.
func (d *Damage) MoveNode(v int, to graph.Point) {
	d.checkPresent(v)
	if _, has := d.machine.Graph.Field(); !has {
		abortf("%w", errNoField)
	}
	if d.isNew(v) {
		abortf("node %d is new, and cannot move before the next strike", v)
	}
	if d.moved.len() == 0 {
		d.ownPlaces = append(d.ownPlaces[:0], d.places...)
		d.places = d.ownPlaces
	}
	d.moved.add(v)
	d.places[v] = to
}

// rejoin gives the nodes that have moved their new links.
func (d *Damage) rejoin() {
	old, b := d.machine.Graph, &d.builder
	field, _ := old.Field()
	b.Reset(d.oldOrder())
	for v, place := range d.places {
		b.SetPosition(v, place)
	}
	b.JoinWithin(field.Radius)
	near, err := b.BuildBorrowed()
	interrupt.AbortOn(err)

	// Each link is decided by the two places alone, so the map's order does not matter.
	for l := range d.links {
		if u, v := int(l[0]), int(l[1]); (d.moved.has(u) || d.moved.has(v)) && !d.isNew(v) {
			d.setLink(u, v, near.HasEdge(u, v))
		}
	}
	for _, node := range d.moved.nodes {
		v := int(node)
		if slices.Equal(old.Neighbors(v), near.Neighbors(v)) {
			continue
		}
		for _, u := range slices.Concat(old.Neighbors(v), near.Neighbors(v)) {
			d.setLink(v, int(u), near.HasEdge(v, int(u)))
		}
	}
}

func (d *Damage) setLink(u, v int, present bool) {
	switch {
	case d.removed.has(u) || d.removed.has(v):
	case present:
		d.AddLink(u, v)
	default:
		d.RemoveLink(u, v)
	}
}

func moveRandomNodes(d *Damage, f Fault) {
	field, _ := d.Graph.Field()
	low, high := field.Low, field.High
	for _, v := range d.sampleNodes(f.k) {
		from, towards := d.places[v], direction(&d.random, field)
		// The conversions forbid fused multiply-add, which rounds differently.
		d.MoveNode(v, graph.Point{
			X: bounce(from.X+float64(f.step*towards.X), low.X, high.X),
			Y: bounce(from.Y+float64(f.step*towards.Y), low.Y, high.Y),
			Z: bounce(from.Z+float64(f.step*towards.Z), low.Z, high.Z),
		})
	}
}

// direction returns a uniformly random unit vector along the axes on which the field has
// room. It draws from a cube until it hits the ball, as sines differ between platforms.
func direction(random *rng.Source, f graph.Field) graph.Point {
	along := func(low, high float64) float64 {
		if low == high {
			return 0
		}
		return float64(2*random.Float64()) - 1
	}
	for f.Low != f.High {
		x, y, z := along(f.Low.X, f.High.X), along(f.Low.Y, f.High.Y), along(f.Low.Z, f.High.Z)
		if length := math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z)); length > 0 && length <= 1 {
			return graph.Point{X: x / length, Y: y / length, Z: z / length}
		}
	}
	return graph.Point{}
}

// bounce reflects x at the two ends until it is between them. Unlike stopping at an end,
// that keeps uniform points uniform.
func bounce(x, low, high float64) float64 {
	width := high - low
	if x >= low && x <= high || width == 0 {
		return x
	}
	x = math.Mod(math.Abs(x-low), 2*width)
	return min(low+min(x, float64(2*width)-x), high)
}
