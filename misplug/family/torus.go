package family

import (
	"errors"
	"math"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Torus is a full grid of at least 3×3 whose rows and columns wrap around. The
// default width of 0 means as square as n allows. It ignores the seed.
var Torus Family = define(class{name: "torus", params: []param{count("width", 0, 0)}, size: torusSize, generate: torus})

func torusWidth(n int, p Params) int {
	if p.int("width") > 0 {
		return p.int("width")
	}
	width := max(int(math.Sqrt(float64(n))), 1)
	for n%width != 0 {
		width--
	}
	return width
}

func torusSize(n int, p Params) (float64, error) {
	width := torusWidth(n, p)
	if n%width != 0 || min(width, n/width) < 3 {
		return 0, errors.New("n must be width × height, with both at least 3")
	}
	return 2 * float64(n), nil
}

func torus(b *graph.Builder, n int, p Params, _ rng.Source) error {
	width := torusWidth(n, p)
	joinRows(b, n, width)
	for v := range width {
		b.AddEdge(v, n-width+v)
	}
	for v := 0; v < n; v += width {
		b.AddEdge(v, v+width-1)
	}
	return nil
}
