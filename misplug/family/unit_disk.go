package family

import (
	"math"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// UnitDisk joins uniform points of the unit square that are at most r (0.1) apart.
// It need not be connected. It is one of [Paper].
var UnitDisk Family = define(class{name: "unitdisk", params: []param{length("r", 0.1)}, size: unitDiskSize, generate: unitDisk})

func unitDiskSize(n int, p Params) (float64, error) {
	return min(math.Pi*p["r"]*p["r"], 1) * pairs(n), nil
}

func unitDisk(b *graph.Builder, n int, p Params, random rng.Source) error {
	for v := range n {
		b.SetPosition(v, graph.Point{X: random.Float64(), Y: random.Float64()})
	}
	b.JoinWithin(p["r"])
	b.SetField(graph.Field{High: graph.Point{X: 1, Y: 1}, Radius: p["r"]})
	return nil
}
