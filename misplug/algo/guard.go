package algo

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/internal/rules"
)

// Relation restricts a guard of node i to certain neighbors j.
type Relation uint8

// The relations. A guard given several asks for a neighbor in all of them.
const (
	DegreeBelowMine   Relation = rules.LowerDegree                      // deg(i) > deg(j)
	DegreeAtMostMine  Relation = rules.LowerDegree | rules.EqualDegree  // deg(i) ≥ deg(j)
	DegreeEqualToMine Relation = rules.EqualDegree                      // deg(i) = deg(j)
	DegreeAtLeastMine Relation = rules.EqualDegree | rules.HigherDegree // deg(i) ≤ deg(j)
	DegreeAboveMine   Relation = rules.HigherDegree                     // deg(i) < deg(j)
	IDBelowMine       Relation = rules.LowerID                          // id(j) < id(i)
	IDAboveMine       Relation = rules.HigherID                         // id(j) > id(i)
)

var relationText = map[Relation]string{
	DegreeBelowMine:   "deg(i) > deg(j)",
	DegreeAtMostMine:  "deg(i) ≥ deg(j)",
	DegreeEqualToMine: "deg(i) = deg(j)",
	DegreeAtLeastMine: "deg(i) ≤ deg(j)",
	DegreeAboveMine:   "deg(i) < deg(j)",
	IDBelowMine:       "id(j) < id(i)",
	IDAboveMine:       "id(j) > id(i)",
}

// Guard is a condition on a node's neighborhood. The zero value always holds.
type Guard struct {
	op        operator
	state     State      // of the neighbors that are counted
	relations []Relation // likewise
	k         int        // what their number is compared with
	operands  []Guard    // for and, or, not
	text      string     // for function
	function  func(Node) bool
}

type operator uint8

const (
	always operator = iota
	atLeast
	atMost
	exactly
	not
	and
	or
	function
)

// Some holds if a neighbor is in the state and in all of the relations.
func Some(state State, relations ...Relation) Guard { return AtLeast(1, state, relations...) }

// None holds if no neighbor is in the state and in all of the relations.
func None(state State, relations ...Relation) Guard { return Exactly(0, state, relations...) }

// AtLeast holds if k or more neighbors are in the state and in all of the relations. Here
// and in [AtMost] and [Exactly], k is from 0 to a million.
func AtLeast(k int, state State, relations ...Relation) Guard {
	return Guard{op: atLeast, k: k, state: state, relations: slices.Clone(relations)}
}

// AtMost holds if k or fewer neighbors are in the state and in all of the relations.
func AtMost(k int, state State, relations ...Relation) Guard {
	return Guard{op: atMost, k: k, state: state, relations: slices.Clone(relations)}
}

// Exactly holds if just k neighbors are in the state and in all of the relations.
func Exactly(k int, state State, relations ...Relation) Guard {
	return Guard{op: exactly, k: k, state: state, relations: slices.Clone(relations)}
}

// And holds if all of the guards do.
func And(guards ...Guard) Guard { return Guard{op: and, operands: slices.Clone(guards)} }

// Or holds if any of the guards does.
func Or(guards ...Guard) Guard { return Guard{op: or, operands: slices.Clone(guards)} }

// Not holds if the guard does not.
func Not(guard Guard) Guard {
	if guard.isSome() {
		return None(guard.state, guard.relations...)
	}
	return Guard{op: not, operands: []Guard{guard}}
}

func (g Guard) isSome() bool { return g.op == atLeast && g.k == 1 }

// Func makes a guard of a Go function, for conditions that the others
// cannot express, such as comparing weights. Listings show it as the text.
// It is called again whenever the node or a neighbor moves, so it is slower than a
// table.
//
// The function must depend on nothing but its argument, so it cannot toss a coin or
// keep state. The exact methods, and a run that does not end stable, ask it again and
// fail if an answer has changed.
func Func(text string, holds func(i Node) bool) Guard {
	return Guard{op: function, text: text, function: holds}
}

// String returns the guard in the paper's notation.
func (g Guard) String() string {
	switch g.op {
	case atLeast, atMost, exactly:
		return g.counted()
	case not:
		return "¬(" + g.operands[0].String() + ")"
	case and:
		return g.joined(" ∧ ", "true")
	case or:
		return g.joined(" ∨ ", "false")
	case function:
		return g.text
	}
	return "true"
}

// counted writes a guard that counts, with a quantifier where one says the same.
func (g Guard) counted() string {
	var terms []string
	if g.state != AnyState {
		terms = append(terms, "x(j) = "+string(g.state))
	}
	for _, r := range g.relations {
		terms = append(terms, relationText[r])
	}
	condition := cmp.Or(strings.Join(terms, " ∧ "), "true")
	switch {
	case g.isSome():
		return "(∃j ∈ N(i))(" + condition + ")"
	case g.op != atLeast && g.k == 0:
		return "(∄j ∈ N(i))(" + condition + ")"
	}
	comparison := [...]string{atLeast: "≥", atMost: "≤", exactly: "="}[g.op]
	return fmt.Sprintf("|{j ∈ N(i) : %s}| %s %d", condition, comparison, g.k)
}

func (g Guard) joined(separator, empty string) string {
	if len(g.operands) == 0 {
		return empty
	}
	terms := lists.Map(g.operands, func(operand Guard) string { return operand.within(g.op) })
	return strings.Join(terms, separator)
}

// within returns the guard's text with the parentheses it needs under outer.
func (g Guard) within(outer operator) string {
	if g.op >= and && g.op != outer {
		return "(" + g.String() + ")"
	}
	return g.String()
}

func (g Guard) reversed() Guard {
	g.relations, g.operands = slices.Clone(g.relations), slices.Clone(g.operands)
	for i, r := range g.relations {
		g.relations[i] = r&DegreeBelowMine<<4 | r&DegreeEqualToMine | r&DegreeAboveMine>>4
	}
	for i, operand := range g.operands {
		g.operands[i] = operand.reversed()
	}
	return g
}

// Node is what a guard made with [Func] sees of a node or of its neighbor.
type Node struct {
	config     *rules.Config
	states     []State
	number     int
	isNeighbor bool
}

// State returns x(i).
func (i Node) State() State { return i.states[i.config.States[i.number]] }

// Degree returns deg(i).
func (i Node) Degree() int { return i.config.Graph.Degree(i.number) }

// ID returns id(i).
func (i Node) ID() int { return int(i.config.IDs[i.number]) }

// Weight returns the node's weight, which is 1 in a graph without weights.
func (i Node) Weight() float64 { return i.config.Graph.Weight(i.number) }

// Neighbors yields N(i). The model is distance-1: asking for the neighbors of a
// neighbor ends the run with an error.
func (i Node) Neighbors() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if i.isNeighbor {
			panic("a guard cannot see the neighbors of a neighbor")
		}
		for _, j := range i.config.Graph.Neighbors(i.number) {
			if !yield(Node{i.config, i.states, int(j), true}) {
				return
			}
		}
	}
}
