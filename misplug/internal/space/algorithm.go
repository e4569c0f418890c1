package space

import (
	"fmt"
	"math"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
)

// Algorithm is an algorithm prepared for use on many graphs. It is safe for
// concurrent use.
type Algorithm struct {
	*rules.Table
	Name string

	// For a rule table.
	names   rules.Model                         // only counts and names the states, so all spaces can share it
	seen    [rules.MaxStates][rules.Classes]key // what a neighbor contributes to a key
	changes []int8                              // by key, see change; nil for Go guards
}

// key is all that decides a node's rule: the low 3 bits are its state, and each
// higher one is the answer to a query. It is an index into rules.Table.Choices.
type key uint16

// keyOf returns the key with the answers and no state.
func keyOf(answers uint) key { return key(answers * rules.MaxStates) }

func (k key) state() uint8  { return uint8(k % rules.MaxStates) }
func (k key) answers() uint { return uint(k / rules.MaxStates) }

// Prepare prepares an algorithm that is not nil.
func Prepare(algorithm *algo.Algorithm) *Algorithm {
	a := &Algorithm{Table: rules.Doubted(rules.Of(algorithm), algorithm.Name()), Name: algorithm.Name()}
	if !a.IsGeneral() {
		a.names = a.NewModel(new(interrupt.Poller))
	}
	for state := range uint8(a.StateCount) {
		for class := range rules.Class(rules.Classes) {
			a.seen[state][class] = keyOf(a.AnsweredBy(state, class))
		}
	}
	for _, choice := range a.Choices {
		a.changes = append(a.changes, a.change(choice))
	}
	return a
}

// change returns what a choice adds to the index of its node's state. Unless the rule
// draws, that is zero only if the node is not eligible.
func (a *Algorithm) change(choice rules.Choice) int8 {
	if choice == rules.None {
		return 0
	}
	return int8(a.Row(choice).To) - int8(a.Row(choice).From)
}

// Configurations returns how many g has with its ids as numbered, or why they cannot
// be listed within a limit, which is a power of two.
func (a *Algorithm) Configurations(g *graph.Graph, limit int32) (int32, error) {
	n := g.Order()
	if !a.IsGeneral() {
		return a.within(limit, n, math.Pow(float64(a.StateCount), float64(n)))
	}
	model := a.NewModel(new(interrupt.Poller))
	if err := model.Load(&rules.Config{Graph: g, IDs: Numbered(n)}); err != nil {
		return 0, err
	}
	return a.within(limit, n, count(model, n))
}

func count(model rules.Model, n int) float64 {
	size := 1.0
	for v := range n {
		size *= float64(model.Count(v))
	}
	return size
}

func (a *Algorithm) within(limit int32, n int, size float64) (int32, error) {
	switch {
	case a.Unbounded:
		return 0, fmt.Errorf("%s has an unbounded variable, so its configurations cannot be listed", a.Name)
	case size > float64(limit):
		return 0, fmt.Errorf("%s on %d nodes has %s configurations, over the limit of 2^%.0f", a.Name, n, a.describe(n, size), math.Log2(float64(limit)))
	case n >= MaxNodes:
		return 0, fmt.Errorf("%s on %d nodes is over the limit of %d nodes", a.Name, n, MaxNodes-1)
	}
	return int32(size), nil
}

func (a *Algorithm) describe(n int, size float64) string {
	isHuge := math.IsInf(size, 0)
	switch {
	case a.IsGeneral() && isHuge:
		return "over 1e308"
	case a.IsGeneral():
		return fmt.Sprintf("%.2g", size)
	case isHuge:
		return fmt.Sprintf("%d^%d", a.StateCount, n)
	}
	return fmt.Sprintf("%d^%d ≈ %.2g", a.StateCount, n, size)
}

// classOf returns how the neighbor u relates to v.
func classOf(g *graph.Graph, ids []int32, u, v int) rules.Class {
	return rules.Classify(int32(g.Degree(u)), int32(g.Degree(v)), ids[u], ids[v])
}
