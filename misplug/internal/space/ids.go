package space

import (
	"context"
	"slices"

	"mislab/misplug/graph"
	"mislab/misplug/internal/idorder"
	"mislab/misplug/internal/rules"
)

// Numbered gives each of n nodes its number as its id.
func Numbered(n int) []int32 {
	ids := make([]int32, n)
	for v := range ids {
		ids[v] = int32(v)
	}
	return ids
}

// IDOrders returns the id orders of g that the algorithm can tell apart, or nil
// if it can tell none.
func (a *Algorithm) IDOrders(ctx context.Context, g *graph.Graph) *idorder.Orders {
	if !a.UsesIDs() {
		return nil
	}
	compared := a.comparedIDs(ctx, g)
	if !slices.ContainsFunc(compared, func(others uint32) bool { return others != 0 }) {
		return nil
	}
	if a.SeesNumbers() || g.Weights() != nil && (a.HasGoGuards() || a.isGivenNumbers()) {
		return idorder.WithoutSymmetry(compared)
	}
	return idorder.New(appendAdjacent(nil, g), compared)
}

// SeesNumbers reports whether the numbers of the nodes may matter, so that isomorphic
// graphs may differ.
func (a *Algorithm) SeesNumbers() bool { return a.isGivenNumbers() && !a.IgnoresNumbering }

// isGivenNumbers holds for a user's goal, and for a general rule, which meets the
// neighbors in their order.
func (a *Algorithm) isGivenNumbers() bool { return a.IsGeneral() || a.Goal.Kind == rules.OwnGoal }

// Numberings returns the ways to number the nodes of g anew, with ids as numbered, that
// the algorithm can tell apart, or nil if it can tell none. The graph has no weights.
func (a *Algorithm) Numberings(ctx context.Context, g *graph.Graph) *idorder.Orders {
	if a.SeesNumbers() {
		return idorder.New(appendAdjacent(nil, g), allPairs(g.Order()))
	}
	return a.IDOrders(ctx, g)
}

// Renumbered returns the edges of g, with numbers[v] as the number of its node v.
func Renumbered(g *graph.Graph, numbers []int32) *graph.Graph {
	b := graph.NewBuilder(g.Order())
	for u, v := range g.Edges() {
		b.AddEdge(int(numbers[u]), int(numbers[v]))
	}
	renumbered, _ := b.Build() // which fails only for a node that does not exist
	return renumbered
}

// comparedIDs returns, for each node, those with whose ids its own is compared.
func (a *Algorithm) comparedIDs(ctx context.Context, g *graph.Graph) []uint32 {
	n := g.Order()
	if a.IsGeneral() || a.Goal.ReadsIDs || a.HasGoGuards() && a.goGuardMayReadIDs(ctx, g) {
		return allPairs(n) // it can do arithmetic on them, so all n! orders may differ
	}
	ids := Numbered(n)
	compared := make([]uint32, n)
	for u, v := range g.Edges() {
		class := classOf(g, ids, u, v)
		if a.seesID(class) || a.seesID(class.Reverse()) {
			compared[u] |= 1 << v
			compared[v] |= 1 << u
		}
	}
	return compared
}

func allPairs(n int) []uint32 {
	others := make([]uint32, n)
	for v := range others {
		others[v] = (1<<n - 1) &^ (1 << v)
	}
	return others
}

// seesID reports whether some query tells a neighbor of the class from one that
// differs only in the order of ids.
func (a *Algorithm) seesID(class rules.Class) bool {
	for _, seen := range a.seen {
		if seen[class] != seen[class.WithOtherID()] {
			return true
		}
	}
	return false
}

// goGuardMayReadIDs evaluates the guards in every neighborhood with the ids taken
// away, so that reading one is an error. That spares n! orders where none does.
// A wrong yes costs only time, so it says yes whenever it cannot tell.
func (a *Algorithm) goGuardMayReadIDs(ctx context.Context, g *graph.Graph) bool {
	const maxEvaluations = 1 << 20 // for each node
	blind := rules.Config{Graph: g, States: make([]uint8, g.Order())}
	ids := Numbered(g.Order())
	for v := range g.Order() {
		closed := append([]int32{int32(v)}, g.Neighbors(v)...)
		for evaluations := 1; ; evaluations++ {
			if evaluations > maxEvaluations || ctx.Err() != nil || a.needsIDs(&blind, ids, v) {
				return true
			}
			if !a.nextStates(blind.States, closed) {
				break
			}
		}
	}
	return false
}

// needsIDs reports whether the rule of v cannot be found in a configuration that
// has no ids.
func (a *Algorithm) needsIDs(blind *rules.Config, ids []int32, v int) bool {
	for _, u := range blind.Graph.Neighbors(v) {
		if a.seesID(classOf(blind.Graph, ids, int(u), v)) {
			return true
		}
	}
	sighted := rules.Config{Graph: blind.Graph, IDs: ids, States: blind.States}
	_, err := a.Evaluate(blind, v, a.Answers(&sighted, v))
	return err != nil
}

// nextStates counts up in the states of the nodes, like an odometer, and reports
// false on wrapping around to zero.
func (a *Algorithm) nextStates(states []uint8, nodes []int32) bool {
	for _, v := range nodes {
		states[v]++
		if int(states[v]) < a.StateCount {
			return true
		}
		states[v] = 0
	}
	return false
}
