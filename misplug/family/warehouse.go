package family

import (
	"math"

	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
)

// Warehouse deals sensors out to parallel aisles (10) that are gap (4) meters apart.
// Along an aisle they are spacing (2) meters apart, and each is off its place by up
// to jitter (0.5) in both directions. Sensors at most r (5) apart are joined.
var Warehouse Family = define(class{
	name: "warehouse", size: warehouseSize, generate: warehouse,
	params: []param{count("aisles", 10, 1), length("gap", 4), length("spacing", 2), length("jitter", 0.5), length("r", 5)},
})

func warehouseSize(n int, p Params) (float64, error) {
	// share is the part of the floor's extent that is within range of a sensor.
	share := func(extent float64) float64 { return min(2*p["r"]/(extent+2*p["jitter"]+1e-9), 1) }
	across := share(p["gap"] * (p["aisles"] - 1))
	along := share(p["spacing"] * float64(n) / p["aisles"])
	return math.Pi / 4 * across * along * pairs(n), nil
}

func warehouse(b *graph.Builder, n int, p Params, random rng.Source) error {
	aisles, gap, spacing, jitter := p.int("aisles"), p["gap"], p["spacing"], p["jitter"]
	place := func(index int, pitch float64) float64 {
		// The conversions forbid fused multiply-add, which rounds differently.
		return float64(float64(index)*pitch) + float64((random.Float64()-0.5)*(2*jitter))
	}
	for v := range n {
		b.SetPosition(v, graph.Point{X: place(v/aisles, spacing), Y: place(v%aisles, gap)})
	}
	b.JoinWithin(p["r"])
	return nil
}
