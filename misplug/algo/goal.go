package algo

import (
	"fmt"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/spec"
)

// Goal is what a correct end of a run is. The zero value is [MaximalIndependent].
type Goal struct {
	kind  rules.GoalKind
	text  string
	holds any // a func(*graph.Graph, []S) bool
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
//
// The function must depend on nothing but its arguments, which are valid during the call.
// If the algorithm is never silent, it is called after every step.
func NewGoal[S comparable](text string, holds func(g *graph.Graph, states []S) bool) Goal {
	return Goal{kind: rules.OwnGoal, text: text, holds: holds}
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
	holds, fits := g.holds.(func(*graph.Graph, []S) bool)
	if !fits {
		return rules.Goal{}, fmt.Errorf("goal %q is a %T, want a %T", g.text, g.holds, holds)
	}
	if holds == nil {
		return rules.Goal{}, fmt.Errorf("goal %q has a nil function", g.text)
	}
	return rules.Goal{Kind: g.kind, Holds: func(c *rules.Config) (met bool, err error) {
		// The function gets a copy, so that it cannot change the run.
		states, fits := c.ForGoal.(*[]S)
		if !fits {
			states = new([]S)
			c.ForGoal = states
		}
		*states = appendStates((*states)[:0], c)
		err = interrupt.Call(func() error {
			met = holds(c.Graph, *states)
			return nil
		})
		if err != nil {
			return false, fmt.Errorf("algo: goal %q: %w", g.text, err)
		}
		return met, nil
	}}, nil
}
