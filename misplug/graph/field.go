package graph

// Field says how the nodes of a geometric graph can move: they stay in the box from
// Low to High, and are joined while they are at most Radius apart.
type Field struct {
	Low, High Point
	Radius    float64
}

// Field returns the graph's field, and whether it has one. [Builder.JoinWithin] gives
// it one whose box just holds the nodes.
func (g *Graph) Field() (Field, bool) {
	if g.field == nil || len(g.positions) == 0 {
		return Field{}, false
	}
	return *g.field, true
}

// SetField gives the graph a field, or replaces the one from an earlier
// [Builder.JoinWithin]. It joins no nodes.
func (b *Builder) SetField(f Field) {
	if !(f.Low.X <= f.High.X && f.Low.Y <= f.High.Y && f.Low.Z <= f.High.Z && f.Radius >= 0) {
		b.fail("field %+v needs Low ≤ High on each axis, and a radius of at least 0", f)
		return
	}
	b.field, b.hasField = f, true
}

// copyField reuses the memory of g's last field.
func (b *Builder) copyField(g *Graph) {
	switch {
	case !b.hasField:
		g.field = nil
	case g.field == nil:
		g.field = new(b.field)
	default:
		*g.field = b.field
	}
}
