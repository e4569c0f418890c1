package algo

import (
	"fmt"
	"reflect"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/spec"
)

// Goal is what a correct end of a run is. The zero value is [MaximalIndependent].
type Goal struct {
	kind  rules.GoalKind
	text  string
	holds any // a func(*graph.Graph, []S) bool, or with ids a func(*graph.Graph, []int, []S) bool

	readsIDs bool
}

// The built-in goals, which are about the set.
var (
	// MaximalIndependent also asks that any nodes in state [Second] are a maximal
	// independent set of the rest of the graph.
	MaximalIndependent = Goal{}
	// OneMaximal is a maximal independent set in which no node can be swapped for two.
	OneMaximal = Goal{kind: rules.OneMaximal, text: "1-maximal independent"}
	// Dominating is a set that holds every node or a neighbor of it.
	Dominating = Goal{kind: rules.Dominating, text: "dominating"}
)

// NewGoal makes a goal of a function of the graph and each node's state. S is
// [State] for a [Table], and the S of a [General]. Listings show the goal as the text.
// The states are listed by node number, which is not the id once ids are shuffled: a goal
// about ids needs [NewGoalWithIDs].
//
// The function must depend on nothing but its arguments, which are valid during the call.
// If the algorithm is never silent, it is called after every step.
func NewGoal[S comparable](text string, holds func(g *graph.Graph, states []S) bool) Goal {
	return Goal{kind: rules.OwnGoal, text: text, holds: holds}
}

// NewGoalWithIDs is [NewGoal] for a goal that reads ids, such as "the node with id 0 is
// in the set". Node v has the id ids[v] and the state states[v].
//
// An exact method that covers all graphs of an order numbers the nodes by their ids, so
// the function should use a node's number only to look it up.
func NewGoalWithIDs[S comparable](text string, holds func(g *graph.Graph, ids []int, states []S) bool) Goal {
	return Goal{kind: rules.OwnGoal, text: text, holds: holds, readsIDs: true}
}

// String describes the goal.
func (g Goal) String() string {
	if g.kind == rules.MaximalIndependent {
		return "maximal independent"
	}
	return g.text
}

func (g Goal) traits(neverSilent bool) (lines []string) {
	switch g.kind {
	case rules.MaximalIndependent:
	case rules.OwnGoal:
		lines = append(lines, "own goal: "+g.text)
	default:
		lines = append(lines, "goal: "+g.text)
	}
	if neverSilent {
		lines = append(lines, "never silent: a run ends when the goal first holds")
	}
	return lines
}

// compileGoal is given the way to append the states of a configuration to a list.
func compileGoal[S comparable](g Goal, appendStates func([]S, *rules.Config) []S) (rules.Goal, error) {
	if g.kind != rules.OwnGoal {
		return rules.Goal{Kind: g.kind}, nil
	}
	if err := spec.CheckName(g.text); err != nil {
		return rules.Goal{}, fmt.Errorf("goal %w", err)
	}
	holds, err := goalFunction[S](g)
	if err != nil {
		return rules.Goal{}, err
	}
	// The function gets copies, so that it cannot change the run.
	type copies struct {
		ids    []int
		states []S
	}
	return rules.Goal{Kind: g.kind, ReadsIDs: g.readsIDs, Holds: func(c *rules.Config) (met bool, err error) {
		shown, fits := c.ForGoal.(*copies)
		if !fits {
			shown = new(copies)
			c.ForGoal = shown
		}
		shown.ids, shown.states = shown.ids[:0], appendStates(shown.states[:0], c)
		if g.readsIDs {
			for _, id := range c.IDs {
				shown.ids = append(shown.ids, int(id))
			}
		}
		err = interrupt.Call(func() error {
			met = holds(c.Graph, shown.ids, shown.states)
			return nil
		})
		if err != nil {
			return false, fmt.Errorf("algo: goal %q: %w", g.text, err)
		}
		return met, nil
	}}, nil
}

// goalFunction returns a user's function in the form that takes ids.
func goalFunction[S comparable](g Goal) (func(*graph.Graph, []int, []S) bool, error) {
	withIDs, _ := g.holds.(func(*graph.Graph, []int, []S) bool)
	plain, _ := g.holds.(func(*graph.Graph, []S) bool)
	switch {
	case withIDs != nil:
		return withIDs, nil
	case plain != nil:
		return func(g *graph.Graph, _ []int, states []S) bool { return plain(g, states) }, nil
	case reflect.ValueOf(g.holds).IsNil():
		return nil, fmt.Errorf("goal %q has a nil function", g.text)
	case g.readsIDs:
		return nil, fmt.Errorf("goal %q is a %T, want a %T", g.text, g.holds, withIDs)
	}
	return nil, fmt.Errorf("goal %q is a %T, want a %T", g.text, g.holds, plain)
}
