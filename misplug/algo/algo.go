// Package algo defines self-stabilizing algorithms: as a [Table] of guarded rules
// over a few states, or as a [General] one, whose states are Go values and whose
// rules are Go functions. Either kind may draw at random, and may have any [Goal].
//
// It holds the algorithms of Cone, Hedetniemi, Ingle and Kennedy, "Performance
// Comparisons of Self-stabilizing Algorithms for Maximal Independent Sets"
// (arXiv:2203.11118), their [Rivals], and the [Improved] ones. All are written as a user's
// own are, and one definition serves the simulator, the checker and the printed listing.
package algo

import (
	"fmt"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/internal/rules"
)

// State is the value of a node's variable x(i). An algorithm may have states of
// its own beside the ones below. For a [General] algorithm it is the text of a value.
type State string

// The states of the paper's algorithms.
const (
	Out    State = "out"    // 0, or color 3 in C5 and D5
	In     State = "in"     // 1: in the set X, which C5 and D5 call R
	Wait   State = "wait"   // w
	Second State = "second" // color 2: in B, a maximal independent set of G[V−R]

	// AnyState lets a guard ask about neighbors whatever their state.
	AnyState State = "*"
)

// Rule lets a node in state From move to state To when its guard holds. Rules
// that share a name are cases of one rule, and their moves are counted together.
// To may be a [Draw] among several states.
type Rule struct {
	Name string
	From State
	When Guard
	To   State
}

// String returns the rule in the paper's notation.
func (r Rule) String() string {
	condition := "x(i) = " + string(r.From)
	if r.When.op != always {
		condition += " ∧ " + r.When.within(and)
	}
	return fmt.Sprintf("%s: if %s then x(i) = %s", r.Name, condition, r.To)
}

// Algorithm is a checked [Table] or [General]. It is safe for concurrent use.
type Algorithm struct {
	handle
	table   Table // of a general algorithm, only the name, the goal and any states
	general any   // the General[S], which keeps its functions where reflection finds them
	listing []string
	traits  []string
}

type handle = rules.Handle

// Table defines an algorithm by its states and rules. The last four fields are
// optional.
type Table struct {
	Name   string
	States []State
	Rules  []Rule

	// Set is the states that form the set. Without it that is [In], and the states
	// must include In and [Out].
	Set []State
	// Goal is what a correct end is.
	Goal Goal
	// NeverSilent says that nodes go on moving, so a run ends when the goal first holds.
	NeverSilent bool
	// IgnoresNumbering is as in [General]. A table needs it only for a goal of your own.
	IgnoresNumbering bool
}

// New is [Table.New] for an algorithm that falls silent with the nodes in state [In]
// as a maximal independent set.
func New(name string, states []State, table ...Rule) (*Algorithm, error) {
	return Table{Name: name, States: states, Rules: table}.New()
}

// New checks and compiles the algorithm.
// The order of its states matters in one way: a seed gives two algorithms the same random start
// only if they list the same states in the same order. Pass the [Algorithm.States]
// of the one to be compared with.
//
// A table is ambiguous, and refused, if some neighborhood enables two rules
// that lead to different states. Where they lead to the same state the first is
// credited with the move. Guards made with [Func] cannot be examined in advance,
// so their ambiguity is an error of the run that meets it.
//
// An algorithm can have 8 states and 255 rules, where each outcome of a draw
// counts as one more. Its guards can ask 12 distinct questions about the neighbors,
// of which [Exactly] asks two. Up to 5 run at full speed.
func (t Table) New() (*Algorithm, error) {
	t.States, t.Rules, t.Set = slices.Clone(t.States), slices.Clone(t.Rules), slices.Clone(t.Set)
	compiled, err := compile(t)
	if err != nil {
		return nil, fmt.Errorf("algo: %s: %w", t.Name, err)
	}
	a := &Algorithm{handle: rules.NewHandle(compiled), table: t, listing: lists.Map(t.Rules, Rule.String)}
	a.traits = append(setTraits(t.Set), t.Goal.traits(t.NeverSilent)...)
	return a, nil
}

func setTraits(set []State) []string {
	if len(set) == 0 {
		return nil
	}
	return []string{"set: x(i) ∈ {" + strings.Join(texts(set), ", ") + "}"}
}

func texts(states []State) []string {
	return lists.Map(states, func(s State) string { return string(s) })
}

// Name returns the name under which results list the algorithm.
func (a *Algorithm) Name() string { return a.table.Name }

// States returns the states that a node can be in. A general algorithm lists them
// only if they are the same for every node, and at most 256.
func (a *Algorithm) States() []State { return slices.Clone(a.table.States) }

// Rules returns a copy of the table, from which a variation can be made. A general
// algorithm has none.
func (a *Algorithm) Rules() []Rule { return slices.Clone(a.table.Rules) }

// RuleNames returns the distinct names of the rules, in order.
func (a *Algorithm) RuleNames() []string { return slices.Clone(rules.Of(a).RuleNames) }

// Listing returns the printed rules, each of which begins with its name and a colon.
func (a *Algorithm) Listing() []string { return slices.Clone(a.listing) }

// Traits returns a line for each way in which the algorithm departs from the paper's
// model, such as "goal: dominating".
func (a *Algorithm) Traits() []string { return slices.Clone(a.traits) }

// Draws reports whether the named rule draws the next state.
func (a *Algorithm) Draws(rule string) bool {
	t := rules.Of(a)
	return slices.ContainsFunc(t.Rows, func(r rules.Row) bool { return r.Draws && t.RuleNames[r.Rule] == rule })
}

// Goal returns what a correct end is.
func (a *Algorithm) Goal() Goal { return a.table.Goal }

// Reversed returns the algorithm with every degree comparison reversed, which
// is how the paper turns a β₀ variant into an i variant. It fails if a guard is
// a Go function.
func (a *Algorithm) Reversed(name string) (*Algorithm, error) {
	if rules.Of(a).HasGoGuards() {
		return nil, fmt.Errorf("algo: %s: cannot reverse a guard written in Go", a.Name())
	}
	t := a.table
	t.Name, t.Rules = name, a.Rules()
	for i := range t.Rules {
		t.Rules[i].When = t.Rules[i].When.reversed()
	}
	return t.New()
}

// String lists the algorithm's name, rules and traits.
func (a *Algorithm) String() string {
	return strings.Join(slices.Concat([]string{a.Name()}, a.listing, a.traits), "\n  ")
}
