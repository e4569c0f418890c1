package rules

import (
	"bytes"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/memory"
)

// Goal is what a correct end is.
type Goal struct {
	Kind  GoalKind
	Holds func(*Config) (bool, error) // for OwnGoal; it fails if the user's function panics

	ReadsIDs bool // Holds is given them, so it needs Config.IDs
}

// GoalKind is one of the built-in goals, or a user's.
type GoalKind uint8

// The kinds of goal.
const (
	MaximalIndependent GoalKind = iota // and so is any second set, in the rest of the graph
	OneMaximal
	Dominating
	OwnGoal
)

// Verdict is what a [Verifier] finds.
type Verdict struct {
	Size, SecondSize int
	Legitimate       bool // the goal holds
}

// Verifier checks a configuration against the graph alone, so that a mistake in
// a counter cannot pass as a result. The zero value is ready for use.
type Verifier struct {
	members []int32
	covered []uint8 // by node, 1 if it or a neighbor is a member
	covers  []int32 // by node, its neighbors in the set
	owned   []int32 // memory for CanSwap
}

// Verify counts the sets, and decides the goal.
func (f *Verifier) Verify(poller *interrupt.Poller, t *Table, c *Config) (v Verdict, err error) {
	independent := f.cover(poller, c, t.Members)
	v.Size = len(f.members)
	switch t.Goal.Kind {
	case MaximalIndependent:
		v.Legitimate = independent && f.coversAll()
	case OneMaximal:
		v.Legitimate = independent && f.coversAll() && !f.canSwapAny(poller, c.Graph)
	case Dominating:
		v.Legitimate = f.coversAll()
	case OwnGoal:
		poller.Work(len(c.States))
		v.Legitimate, err = t.Goal.Holds(c)
	}
	if t.Second < 0 {
		return v, err
	}

	independent = f.cover(poller, c, 1<<t.Second)
	v.SecondSize = len(f.members)
	if t.Goal.Kind == MaximalIndependent {
		// The second set need not cover the first.
		covered, inFirst := f.covered[:len(c.States)], indicator(t.Members)
		for u, s := range c.States {
			covered[u] |= inFirst[s%MaxStates]
		}
		v.Legitimate = v.Legitimate && independent && f.coversAll()
	}
	return v, err
}

// indicator spreads a bit set of states over a table. A state taken modulo its length
// needs no bounds check.
func indicator(states uint8) (table [MaxStates]uint8) {
	for s := range MaxStates {
		table[s] = states >> s & 1
	}
	return table
}

// cover finds the nodes in a set of states and those that they cover, and reports
// whether they are independent.
func (f *Verifier) cover(poller *interrupt.Poller, c *Config, states uint8) (independent bool) {
	f.members = memory.Resized(f.members, len(c.States))
	f.covered = memory.Cleared(f.covered, len(c.States))
	members, covered, isMember := f.members, f.covered, indicator(states)
	size := 0
	for v, s := range c.States {
		members[size] = int32(v)
		size += int(isMember[s%MaxStates])
	}
	members = members[:size]
	f.members = members
	for part := range interrupt.Chunks(poller, members) {
		coverNeighbors(c.Graph, part, covered)
	}

	// The set is independent if no member is covered by another.
	var conflict uint8
	for _, v := range members {
		conflict |= covered[v]
		covered[v] = 1
	}
	return conflict == 0
}

func (f *Verifier) coversAll() bool { return bytes.IndexByte(f.covered, 0) < 0 }

// coverNeighbors is kept out of line, where it has the registers to itself.
//
//go:noinline
func coverNeighbors(g *graph.Graph, members []int32, covered []uint8) {
	for _, v := range members {
		for _, u := range g.Neighbors(int(v)) {
			covered[u] = 1
		}
	}
}

// canSwapAny reports whether any member of an independent set can be swapped for two nodes.
func (f *Verifier) canSwapAny(poller *interrupt.Poller, g *graph.Graph) bool {
	f.covers = memory.Cleared(f.covers, g.Order())
	for _, v := range f.members {
		poller.Work(1 + g.Degree(int(v)))
		for _, u := range g.Neighbors(int(v)) {
			f.covers[u]++
		}
	}
	return slices.ContainsFunc(f.members, func(v int32) bool { return f.CanSwap(poller, g, f.covers, v) })
}

// CanSwap reports whether member v of an independent set can be swapped for two nodes. That
// is so unless the nodes that it alone covers are all adjacent. It is given how many members
// cover each node outside the set.
func (f *Verifier) CanSwap(poller *interrupt.Poller, g *graph.Graph, covers []int32, v int32) bool {
	poller.Work(1 + g.Degree(int(v)))
	f.owned = f.owned[:0]
	for _, u := range g.Neighbors(int(v)) {
		if covers[u] != 1 {
			continue
		}
		poller.Work(g.Degree(int(u)))
		if !isSubsequence(f.owned, g.Neighbors(int(u))) {
			return true
		}
		f.owned = append(f.owned, u)
	}
	return false
}

func isSubsequence(part, whole []int32) bool {
	found := 0
	for i := 0; i < len(whole) && found < len(part); i++ {
		found += branchless.OneIf(whole[i] == part[found])
	}
	return found == len(part)
}
