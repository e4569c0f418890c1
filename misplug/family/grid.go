package family

import (
	"math"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Grid lays the nodes in rows of the given width, and the last row may be short.
// The default of 0 means ⌈√n⌉. It ignores the seed.
var Grid Family = define(class{name: "grid", params: []param{count("width", 0, 0)}, size: degree(4), generate: grid})

func grid(b *graph.Builder, n int, p Params, _ rng.Source) error {
	width := p.int("width")
	if width == 0 {
		width = int(math.Ceil(math.Sqrt(float64(n))))
	}
	for v := range n {
		b.SetPosition(v, graph.Point{X: float64(v % width), Y: float64(v / width)})
	}
	joinRows(b, n, width)
	return nil
}

func joinRows(b *graph.Builder, n, width int) {
	for v := range n {
		if v >= width {
			b.AddEdge(v, v-width)
		}
		if v%width > 0 {
			b.AddEdge(v, v-1)
		}
	}
}
