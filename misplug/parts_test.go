package misplug_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/check"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

func TestOwnPartsWinOverBuiltinOnes(t *testing.T) {
	ownC1 := misplug.Must(algo.New("c1", algo.C2b.States(), algo.C2b.Rules()...))
	greedy := sim.NewScheduler("greedy", func(v *sim.View) []int { return v.Eligible[:1] })
	size := misplug.NewMeasure("edges", func(*graph.Graph, []algo.State, *sim.Result) float64 { return 1 })
	dust := family.New("dust:grains=3", func(*graph.Builder, int, family.Params, *rand.Rand) error { return nil })
	own := misplug.Parts{
		Algorithms: []*algo.Algorithm{ownC1}, Schedulers: []sim.Scheduler{greedy},
		Measures: []misplug.Measurer{size}, Families: []family.Family{dust},
	}
	var none misplug.Parts
	for what, holds := range map[string]bool{
		"own C1":           misplug.Must(own.Algorithm(" C1 ")) == ownC1,
		"built-in C1":      misplug.Must(none.Algorithm("c1")) == algo.C1,
		"built-in C2b":     misplug.Must(own.Algorithm("c2b")) == algo.C2b,
		"own greedy":       misplug.Must(own.Scheduler("Greedy")) == greedy,
		"built-in greedy":  misplug.Must(none.Scheduler("greedy")) == check.Greedy,
		"own edges":        misplug.Must(own.Measure("edges")) == size,
		"built-in edges":   misplug.Must(none.Measure("edges")) == misplug.Edges,
		"own parameter":    misplug.Must(own.Family("Dust:grains=5")).String() == "dust:grains=5",
		"built-in a torus": misplug.Must(own.Family("torus")).String() == "torus",
	} {
		if !holds {
			t.Errorf("did not find the %s", what)
		}
	}
	if _, err := own.Family("dusk"); err == nil || !strings.HasSuffix(err.Error(), "your own are dust") {
		t.Errorf("an unknown family gave %v, want an error that lists the user's", err)
	}
	own.Families = append(own.Families, dust.With("grains", 4))
	if _, err := own.Names(); err == nil || !strings.Contains(err.Error(), `families are named "dust"`) {
		t.Errorf("two families with one name gave %v", err)
	}
}
