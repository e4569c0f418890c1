// Package testalgo holds algorithms for tests, written as a user would write them.
package testalgo

import (
	"mislab/misplug/algo"
	"mislab/misplug/graph"
)

type bit = algo.View[bool]

func isTrue(x bool) bool { return x }
func isIn(j bit) bool    { return j.State() }
func enter(bit) bool     { return true }
func leave(bit) bool     { return false }

// C1 is the paper's C1 as a general algorithm.
var C1 = must(algo.General[bool]{
	Name: "general C1", Values: algo.OneOf(false, true), InSet: isTrue, Anonymous: true,
	Rules: []algo.Action[bool]{
		{Name: "RIn", When: func(i bit) bool { return !i.State() && !i.Some(isIn) }, Then: enter},
		{Name: "ROut", When: func(i bit) bool { return i.State() && i.Some(isIn) }, Then: leave},
	},
}.New())

// Herman is Herman's ring. It is for a synchronous scheduler, and a cycle of odd order
// whose ids are its nodes' numbers, in order around it.
var Herman = must(algo.General[int]{
	Name: "Herman", Values: algo.Range(0, 1), NeverSilent: true,
	Rules: []algo.Action[int]{
		{
			Name: "Token",
			When: func(i algo.View[int]) bool { return i.State() == predecessor(i) },
			Draw: func(_ algo.View[int], dice *algo.Dice) int { return dice.Below(2) },
		},
		{Name: "Copy", Then: predecessor[int]},
	},
	Goal: algo.NewGoal("one token", func(_ *graph.Graph, bits []int) bool {
		tokens := 0
		for v, b := range bits {
			if b == bits[(v+1)%len(bits)] {
				tokens++
			}
		}
		return tokens == 1
	}),
}.New())

// predecessor returns the state of the node before i in a ring.
func predecessor[S comparable](i algo.View[S]) S {
	id := i.ID() - 1
	if id < 0 {
		id = i.Order() - 1
	}
	for j := range i.Neighbors() {
		if j.ID() == id {
			return j.State()
		}
	}
	panic("the graph is not a ring with its ids in order")
}

// Heaviest ends in the set that the greedy algorithm by weight finds, under any
// scheduler: a node is in unless a heavier neighbor is. The lower id breaks a tie.
var Heaviest = must(algo.General[bool]{
	Name: "Heaviest", Values: algo.OneOf(false, true), InSet: isTrue,
	Rules: []algo.Action[bool]{
		{Name: "RIn", When: func(i bit) bool { return !i.State() && !outweighed(i) }, Then: enter},
		{Name: "ROut", When: func(i bit) bool { return i.State() && outweighed(i) }, Then: leave},
	},
}.New())

func outweighed(i bit) bool {
	return i.Some(func(j bit) bool {
		return j.State() && (j.Weight() > i.Weight() || j.Weight() == i.Weight() && j.ID() < i.ID())
	})
}

// Member is a node's variables in [Pointing].
type Member struct {
	In   bool
	Head algo.Pointer
}

type member = algo.View[Member]

// Pointing is C1 in which each node outside the set also points to a neighbor in it.
// It is for a central scheduler.
var Pointing = must(algo.General[Member]{
	Name:   "Pointing",
	Values: algo.Fields(algo.OneOf(false, true), algo.Pointers()),
	InSet:  func(x Member) bool { return x.In },
	Rules: []algo.Action[Member]{
		{
			Name: "RIn", Text: "with no neighbor in the set, enter and point to none",
			When: func(i member) bool { return !i.Some(isMember) && i.State() != Member{In: true} },
			Then: func(member) Member { return Member{In: true} },
		},
		{
			Name: "RPoint", Text: "with a neighbor in the set, be out and point to one",
			When: func(i member) bool {
				head, exists := i.Neighbor(i.State().Head)
				return i.Some(isMember) && (i.State().In || !exists || !head.State().In)
			},
			Then: func(i member) (x Member) {
				for j := range i.Neighbors() {
					if j.State().In {
						x.Head = j.Pointer()
					}
				}
				return x
			},
		},
	},
	Goal: algo.NewGoal("independent, and all others point into the set", func(g *graph.Graph, x []Member) bool {
		for u, v := range g.Edges() {
			if x[u].In && x[v].In {
				return false
			}
		}
		for _, node := range x {
			if head := node.Head.Node(); node.In != (head < 0) || !node.In && !x[head].In {
				return false
			}
		}
		return true
	}),
	Anonymous: true,
}.New())

func isMember(j member) bool { return j.State().In }

// Packing finds a maximal 2-packing, whose nodes are more than two links apart. It is
// for a central scheduler.
var Packing = must(algo.General[bool]{
	Name: "Packing", Values: algo.OneOf(false, true), InSet: isTrue, Distance: 2, Anonymous: true,
	Rules: []algo.Action[bool]{
		{Name: "RIn", When: func(i bit) bool { return !i.State() && !crowded(i) }, Then: enter},
		{Name: "ROut", When: func(i bit) bool { return i.State() && crowded(i) }, Then: leave},
	},
	Goal: algo.NewGoal("maximal 2-packing", func(g *graph.Graph, in []bool) bool {
		for v := range in {
			near := false
			for _, u := range g.Neighbors(v) {
				near = near || in[u]
				for _, w := range g.Neighbors(int(u)) {
					near = near || int(w) != v && in[w]
				}
			}
			if near == in[v] {
				return false
			}
		}
		return true
	}),
}.New())

func crowded(i bit) bool {
	isOther := func(k bit) bool { return k.State() && k.Pointer() != i.Pointer() }
	return i.Some(func(j bit) bool { return j.State() || j.Some(isOther) })
}

func must(a *algo.Algorithm, err error) *algo.Algorithm {
	if err != nil {
		panic(err)
	}
	return a
}
