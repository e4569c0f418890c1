package sim

import (
	"fmt"
	"slices"
	"sync"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
)

// Outcome is how a run ended.
type Outcome string

// The outcomes.
const (
	Stable       Outcome = "stable"       // the goal holds, and the algorithm is silent unless it never is
	Livelock     Outcome = "livelock"     // a run that leaves nothing to chance repeated a configuration
	Limit        Outcome = "limit"        // still moving at the move limit
	Illegitimate Outcome = "illegitimate" // silent, and the goal does not hold
)

// Result describes a finished run.
type Result struct {
	Graph     *graph.Graph // as a fault left it, if there was one
	Algorithm *algo.Algorithm
	Seed      uint64 // that of the options, which in a study is the trial's
	Outcome   Outcome

	Size       int // nodes in the set: |X|, or |R| for C5 and D5
	SecondSize int // nodes in state Second: |B|

	// A move is one node executing a rule, and a step is one choice of the
	// scheduler. A round lasts until each node that was eligible when it began
	// has moved or has stopped being eligible.
	Moves, Steps, Rounds int
	// MovesByRule follows the order of [algo.Algorithm.RuleNames].
	MovesByRule []int
	// MovesByNode is nil unless [Options.CountNodeMoves] is set.
	MovesByNode []int

	// After a fault, Moved counts the nodes that moved, and Reach is the greatest
	// distance in links to one of them from the nearest node that the fault was at.
	Moved, Reach int

	// A recurring fault has the set sampled once for each strike, unless the run is cut
	// short. The three numbers after Samples are means over those, or zero without any.
	Samples      int
	Availability float64 // the share in which the goal held of the set, silent or not
	Coverage     float64 // the share of the nodes that were in the set or beside it
	Turnover     float64 // the nodes that had joined or left since the sample before, or the stable set

	Trace *Trace // nil unless [Options.Record] is set

	start, states []uint8 // indexes into the algorithm's states

	// Of a general algorithm, whose states above say only who is in the set.
	texts  *stateTexts
	values any
}

// Set returns the nodes that ended in the set, in increasing order.
func (r *Result) Set() []int {
	t, nodes := rules.Of(r.Algorithm), []int{}
	for v, state := range r.states {
		if t.InSet(state) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// Weight returns the sum of the weights of the nodes in the set.
func (r *Result) Weight() float64 {
	t, sum := rules.Of(r.Algorithm), 0.0
	for v, state := range r.states {
		if t.InSet(state) {
			sum += r.Graph.Weight(v)
		}
	}
	return sum
}

// Nodes returns the nodes that ended in the state, in increasing order.
// For C5 and D5, Nodes(algo.Second) is the set B.
func (r *Result) Nodes(state algo.State) []int {
	nodes := []int{}
	for v, s := range r.Configuration() {
		if s == state {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// Start returns the state in which each node began the run. With a fault that is after
// the first strike, or after the last that changed the graph.
func (r *Result) Start() []algo.State {
	if r.texts != nil {
		return r.texts.of(r.texts.start)
	}
	return named(r.start, r.Algorithm)
}

// Configuration returns the final state of each node.
func (r *Result) Configuration() []algo.State {
	if r.texts != nil {
		return r.texts.of(r.texts.model.States())
	}
	return named(r.states, r.Algorithm)
}

// Values returns the final value of each node under an [algo.General] of S, or nil if
// the algorithm is not one.
func Values[S comparable](r *Result) []S {
	values, fits := r.values.(*[]S)
	if !fits {
		return nil
	}
	return slices.Clone(*values)
}

// stateTexts names the states of a general algorithm on request, as most results are
// never asked.
type stateTexts struct {
	mutex sync.Mutex // a result may be read from several goroutines
	model rules.Model
	start []int
}

func (t *stateTexts) of(states []int) []algo.State {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	texts := make([]algo.State, len(states))
	for v, state := range states {
		texts[v] = algo.State(t.model.Name(v, state))
	}
	return texts
}

// String summarizes the run in a line.
func (r *Result) String() string {
	text := fmt.Sprintf("%s: %s with %d of %d nodes in the set (moves %d, steps %d, rounds %d)",
		r.Algorithm.Name(), r.Outcome, r.Size, len(r.states), r.Moves, r.Steps, r.Rounds)
	if r.Samples > 0 {
		text += fmt.Sprintf("; availability %.4g, coverage %.4g, turnover %.4g", r.Availability, r.Coverage, r.Turnover)
	}
	return text
}

func named(states []uint8, a *algo.Algorithm) []algo.State {
	names := a.States()
	return lists.Map(states, func(s uint8) algo.State { return names[s] })
}
