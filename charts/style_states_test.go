package charts

import (
	"slices"
	"testing"

	"mislab/internal/lists"
	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

func TestMarksShowTheSet(t *testing.T) {
	type node = algo.View[int]
	isIn := func(j node) bool { return j.State() == 0 }
	counting := func(most int) *algo.Algorithm {
		return misplug.Must(algo.General[int]{
			Name: "counting", Values: algo.Range(0, most), InSet: func(x int) bool { return x == 0 },
			Rules: []algo.Action[int]{
				{Name: "RIn", When: func(i node) bool { return !isIn(i) && !i.Some(isIn) }, Then: func(node) int { return 0 }},
				{Name: "ROut", When: func(i node) bool { return isIn(i) && i.Some(isIn) }, Then: func(node) int { return 1 }},
			},
		}.New())
	}
	g := misplug.Must(family.Cycle.Generate(30, 0))
	for a, want := range map[*algo.Algorithm][]mark{
		algo.ThreeState: {{"in0", member}, {"in1", member}, plainMark(algo.Out)},
		counting(2):     {{"0", member}, {"1", nonMember}, {"2", nonMember}},
		counting(1000):  {plainMark(algo.In), plainMark(algo.Out)},
	} {
		r := misplug.Must(sim.Run(t.Context(), g, a, sim.Options{Record: true}))
		legend := legendOrder(misplug.Must(marksOf(r.Trace)))
		if !slices.Equal(legend, want) {
			t.Errorf("the legend is %v, want %v", legend, want)
		}
		wantNames := lists.Map(markSeries(want), keyOfSeries)
		for _, f := range []Figure{Set(r), Replay(r.Trace)} {
			if got := lists.Map(misplug.Must(f.describe(view{})).Series, keyOfSeries); !slices.Equal(got, wantNames) {
				t.Errorf("the series are %q, want %q", got, wantNames)
			}
		}
	}
}
