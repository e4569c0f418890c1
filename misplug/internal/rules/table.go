package rules

import (
	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/branchless"
)

// Limits on an algorithm.
const (
	MaxStates  = 8
	MaxQueries = 12
	MaxRows    = 255
	MaxCount   = 1_000_000 // that a guard can compare a number of neighbors with
)

// Class is how a neighbor relates to a node: 0, 2 or 4 for a lower, equal or higher
// degree, plus 1 for a higher id.
type Class uint8

// Classes is the number of classes.
const Classes = 6

// Classify returns the class of a neighbor with the given degree and id.
func Classify(neighborDegree, ownDegree, neighborID, ownID int32) Class {
	isLess := func(a, b int32) uint32 { return uint32(a-b) >> 31 } // the sign bit, as neither is negative
	degreeRank := 1 + isLess(ownDegree, neighborDegree) - isLess(neighborDegree, ownDegree)
	return Class(2*degreeRank + isLess(ownID, neighborID))
}

// Reverse returns the class of the node as its neighbor sees it.
func (c Class) Reverse() Class { return Classes - 1 - c }

// WithOtherID returns the class with the same degree and the other order of ids.
func (c Class) WithOtherID() Class { return c ^ 1 }

// Sets of classes, with bit c for class c.
const (
	LowerDegree  = 0b00_00_11
	EqualDegree  = 0b00_11_00
	HigherDegree = 0b11_00_00
	LowerID      = 0b01_01_01
	HigherID     = 0b10_10_10
	AllClasses   = LowerID | HigherID
)

// Query asks whether at least so many neighbors have one of the states and one of the
// classes.
type Query struct {
	States, Classes uint8 // bit sets
	Least           int32 // 1 or more
}

// Row is a line of the rule table. Several rows can make up one named rule.
type Row struct {
	From, To uint8 // To is From in a row that draws, and both are zero in a general algorithm
	Draws    bool  // the next state is drawn
	Rule     uint8 // index into Table.RuleNames
}

// Choice is one more than the index of a node's enabled row, or None.
type Choice uint8

// None is the choice of a node that is not eligible.
const None Choice = 0

// Config is a configuration, as guards and goals see it.
type Config struct {
	Graph   *graph.Graph
	IDs     []int32
	States  []uint8 // of a general algorithm, only Table.In or Table.Out
	Values  any     // of a general algorithm, a *[]S with each node's variables
	ForGoal any     // memory for what a user's goal is shown

	// Furthest is set by a general algorithm's model. For each node it is the highest
	// number of another node that its guards read when last asked, or −1. A move by a
	// node above that cannot change its choice.
	Furthest []int32

	questions uint // see doubt.repeats
}

// Table is a compiled algorithm. States are indexes into the algorithm's list.
type Table struct {
	StateCount   int
	StateNames   []string
	Members      uint8 // the states that form the set, as a bit set
	In, Out      uint8 // a state in the set, and one that is not
	Wait, Second int   // -1 if the algorithm has no such state
	Rows         []Row
	RuleNames    []string
	Queries      []Query
	Outcomes     [][]Outcome // by row, the states that it can lead to; nil for a general algorithm

	Goal        Goal
	NeverSilent bool // a run ends when the goal first holds
	Random      bool // some row draws
	Distance    int  // how far rules read: 1 or 2
	Unbounded   bool // a node can hold more values than [Model.Count] says
	Anonymous   bool // a general algorithm has declared that its rules read no id
	// IgnoresNumbering is a promise that the numbers of the nodes do not matter.
	IgnoresNumbering bool

	// General makes the model of a general algorithm, and is nil for a rule table.
	General func(*interrupt.Poller) Model

	// Choices is indexed by answers*MaxStates + state, where bit q of answers
	// answers query q. It is nil if a guard is a Go function.
	Choices []Choice
	// Evaluate stands in for Choices when that is nil. It fails if the guards
	// are ambiguous or panic.
	Evaluate func(c *Config, v int, answers uint) (Choice, error)
}

// Row returns the row of a choice other than None.
func (t *Table) Row(c Choice) Row { return t.Rows[c-1] }

// InSet reports whether a node with this entry of [Config.States] is in the set.
func (t *Table) InSet(state uint8) bool { return t.Members>>(state%MaxStates)&1 != 0 }

// IsGeneral reports whether states are Go values, so that only a [Model] can run the
// algorithm. It then has a row for each rule, and no queries, Choices or Evaluate.
func (t *Table) IsGeneral() bool { return t.General != nil }

// Choose returns the move of v, given the answers to the queries.
func (t *Table) Choose(c *Config, v int, answers uint) (Choice, error) {
	if t.HasGoGuards() {
		return t.Evaluate(c, v, answers)
	}
	return t.Lookup(c.States[v], answers), nil
}

// HasGoGuards reports whether a guard is a Go function, so that there are no Choices.
func (t *Table) HasGoGuards() bool { return t.Choices == nil }

// Lookup returns the move in a state, if no guard is a Go function.
func (t *Table) Lookup(state uint8, answers uint) Choice {
	return t.Choices[answers*MaxStates+uint(state)]
}

// AnsweredBy returns the set of queries that count such a neighbor.
func (t *Table) AnsweredBy(state uint8, class Class) (answers uint) {
	for i, q := range t.Queries {
		hasState := q.States >> state & 1
		hasClass := q.Classes >> class & 1
		answers |= uint(hasState&hasClass) << i
	}
	return answers
}

// Answers answers the queries for v by looking at each neighbor.
func (t *Table) Answers(c *Config, v int) uint {
	g, counts := c.Graph, make([]int32, len(t.Queries))
	for _, u := range g.Neighbors(v) {
		class := Classify(int32(g.Degree(int(u))), int32(g.Degree(v)), c.IDs[u], c.IDs[v])
		counted := t.AnsweredBy(c.States[u], class)
		for q := range counts {
			counts[q] += int32(counted >> q & 1)
		}
	}
	return t.answersOf(counts)
}

// answersOf is given the number of neighbors that each query counts.
func (t *Table) answersOf(counts []int32) (answers uint) {
	for q, query := range t.Queries[:len(counts)] {
		answers |= uint(branchless.OneIf(counts[q] >= query.Least)) << q
	}
	return answers
}

// UsesIDs reports whether the order of ids can change a move or the goal's verdict.
func (t *Table) UsesIDs() bool {
	for _, q := range t.Queries {
		lower, higher := q.Classes&LowerID, q.Classes&HigherID
		if lower != higher>>1 {
			return true
		}
	}
	return t.Goal.ReadsIDs || t.HasGoGuards() && !t.Anonymous
}

// Handle is embedded in algo.Algorithm so that [Of] can reach the table while
// users cannot.
type Handle struct{ table *Table }

// NewHandle returns a handle on t.
func NewHandle(t *Table) Handle { return Handle{t} }

func (h *Handle) compiled() *Table { return h.table }

// Of returns the table of an *algo.Algorithm.
func Of(algorithm interface{ compiled() *Table }) *Table { return algorithm.compiled() }
