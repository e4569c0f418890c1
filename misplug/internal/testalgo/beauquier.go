package testalgo

import (
	"mislab/misplug/algo"
	"mislab/misplug/graph"
)

// bits are a node's variables in [Beauquier].
type bits struct{ D, P bool }

// Beauquier is the ring of Beauquier, Gradinariu and Johnen. It is for a central
// scheduler, and for the same cycles as [Herman].
var Beauquier = must(algo.General[bits]{
	Name: "Beauquier", Values: algo.Fields(algo.OneOf(false, true), algo.OneOf(false, true)), NeverSilent: true,
	Rules: []algo.Action[bits]{{
		Name: "Pass",
		When: func(i algo.View[bits]) bool { return i.State().D == predecessor(i).D },
		Draw: func(i algo.View[bits], dice *algo.Dice) bits {
			x := i.State()
			flips := x.P == predecessor(i).P && dice.Below(2) == 0
			return bits{!x.D, x.P != flips}
		},
	}},
	Goal: algo.NewGoal("one token", func(_ *graph.Graph, x []bits) bool {
		tokens, before := 0, x[len(x)-1]
		for _, node := range x {
			if node.P == before.P {
				tokens++
			}
			before = node
		}
		return tokens == 1
	}),
}.New())
