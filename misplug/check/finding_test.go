package check

import (
	"testing"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

// On one edge with both ends in the set, C1 is stable after one end has left.
func TestAWitnessMustHaveItsOutcomeAndMoves(t *testing.T) {
	edge, err := family.Path.Generate(2, 0)
	if err != nil {
		t.Fatal(err)
	}
	q, err := lists.Only(surveyOf(algo.C1, sim.Distributed).questions())
	if err != nil {
		t.Fatal(err)
	}
	oneLeaves, bothCycle := [][]int{{0}}, [][]int{{0, 1}, {0, 1}}
	for _, c := range []struct {
		claim    score
		schedule [][]int
		holds    bool
	}{
		{score{outcome: sim.Stable, count: 1}, oneLeaves, true},
		{score{outcome: sim.Livelock, count: 0}, bothCycle, true},
		{score{outcome: sim.Limit, count: 0}, nil, true},
		{score{outcome: sim.Stable, count: 2}, oneLeaves, false},
		{score{outcome: sim.Limit, count: 1}, oneLeaves, false},
		{score{outcome: sim.Livelock, count: 0}, oneLeaves, false},
		{score{outcome: sim.Stable, count: 4}, bothCycle, false},
		{score{outcome: sim.Stable, count: 0}, nil, false},
		{score{outcome: sim.Illegitimate, count: 0}, nil, false},
		{score{outcome: sim.Stable, count: 2}, [][]int{{0}, {1}}, false},
	} {
		f := finding{score: c.claim, graph: edge, ids: []int32{0, 1}, start: []algo.State{algo.In, algo.In}, schedule: c.schedule}
		err := f.confirm(q)
		if (err == nil) != c.holds || (f.witness != nil) != c.holds {
			t.Errorf("%v by %v: got %v", c.claim, c.schedule, err)
		}
	}
}
