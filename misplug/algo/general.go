package algo

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/spec"
)

// General defines an algorithm whose nodes hold a Go value of type S, such as an int
// or a struct of variables. The last five fields are optional.
//
// Its functions must depend on nothing but their arguments: they are called from
// several goroutines, and a guard is asked again only when a node that it can see has
// moved. The exact methods ask more than once, and fail if an answer changes.
// A panic in one of them becomes the error of the run.
type General[S comparable] struct {
	Name   string
	Values Domain
	// InSet says which values put a node in the set. With a goal from [NewGoal] it may
	// be nil, and the set is then empty.
	InSet func(x S) bool
	// Rules are in order of priority: a node's move is the first whose guard holds.
	Rules []Action[S]

	// Goal is what a correct end is.
	Goal Goal
	// NeverSilent says that nodes go on moving, so a run ends when the goal first holds.
	NeverSilent bool
	// Distance is 2 if rules read the neighbors of neighbors. Zero means 1.
	Distance int
	// Anonymous says that no rule or domain reads an id, which spares exact methods
	// the orders of ids unless the goal reads them.
	Anonymous bool
	// IgnoresNumbering promises that no function depends on how the nodes are numbered.
	// A rule that picks the first neighbor of some kind does, and so does a goal about
	// node 0. The exact methods test the promise on samples, and then try only one of
	// several isomorphic graphs. That saves the most if the algorithm is also Anonymous.
	IgnoresNumbering bool
}

// Action is a rule of a [General] algorithm. It has either Then or Draw.
type Action[S comparable] struct {
	Name string
	Text string // what listings show of the rule; it may be empty

	When func(i View[S]) bool          // the guard; nil always holds
	Then func(i View[S]) S             // the next state
	Draw func(i View[S], dice *Dice) S // the next state, at random
}

// String returns the rule as listings show it.
func (r Action[S]) String() string {
	text := r.Name + ": " + cmp.Or(r.Text, "a Go function")
	if r.Draw != nil {
		text += " (draws)"
	}
	return text
}

func (r Action[S]) guard() func(View[S]) bool {
	if r.When == nil {
		return func(View[S]) bool { return true }
	}
	return r.When
}

// New checks the algorithm. It can have 255 rules, and a node 2⁶² values.
func (g General[S]) New() (*Algorithm, error) {
	g.Rules = slices.Clone(g.Rules)
	a, err := g.compile()
	if err != nil {
		return nil, fmt.Errorf("algo: %s: %w", g.Name, err)
	}
	return a, nil
}

func (g *General[S]) compile() (*Algorithm, error) {
	if err := cmp.Or(spec.CheckName(g.Name), checkRuleCount(len(g.Rules))); err != nil {
		return nil, err
	}
	if g.Distance < 0 || g.Distance > 2 {
		return nil, fmt.Errorf("rules can read at distance 1 or 2, not %d", g.Distance)
	}
	if g.InSet == nil && g.Goal.kind != rules.OwnGoal {
		return nil, fmt.Errorf("the goal %q is about the set, but InSet is nil", g.Goal)
	}
	fields, err := g.Values.bind(reflect.TypeFor[S](), "", 0)
	if err != nil {
		return nil, fmt.Errorf("values: %w", err)
	}
	goal, err := compileGoal(g.Goal, func(list []S, c *rules.Config) []S { return append(list, *c.Values.(*[]S)...) })
	if err != nil {
		return nil, err
	}
	t := &rules.Table{
		StateCount: 2, Out: 0, In: 1, Members: 1 << 1, Wait: -1, Second: -1,
		Goal: goal, NeverSilent: g.NeverSilent, Distance: max(g.Distance, 1), Anonymous: g.Anonymous, IgnoresNumbering: g.IgnoresNumbering,
		Unbounded: slices.ContainsFunc(fields, func(f field) bool {
			_, is := f.variable.(*unbounded)
			return is
		}),
	}
	t.General = func(poller *interrupt.Poller) rules.Model { return newModel(g, fields, poller) }
	for k, r := range g.Rules {
		if err := cmp.Or(r.check(), appendRow(t, r.Name, rules.Row{Draws: r.Draw != nil})); err != nil {
			return nil, fmt.Errorf("rule %d (%s): %w", k+1, r.Name, err)
		}
	}
	states, set := g.states(fields)
	return &Algorithm{
		handle: rules.NewHandle(t), table: Table{Name: g.Name, States: states, Goal: g.Goal}, general: g,
		listing: lists.Map(g.Rules, Action[S].String), traits: g.traits(fields, set),
	}, nil
}

func (r Action[S]) check() error {
	switch {
	case (r.Then == nil) == (r.Draw == nil):
		return errors.New("want one of Then and Draw")
	case strings.Contains(r.Name, ":"):
		return errors.New("a rule's name cannot hold a colon, which ends it in listings")
	case strings.ContainsAny(r.Text, "\r\n"):
		return errors.New("a rule's text must be one line")
	}
	return nil
}

// states returns the texts of all values and of those in the set, if they are few and
// the same for all nodes. A function that fails here will do so again in a run.
func (g *General[S]) states(fields []field) (states, set []State) {
	m := newModel(g, fields, &interrupt.Poller{})
	lone, err := graph.NewBuilder(1).Build()
	if err != nil || !m.isUniform || m.Load(&rules.Config{Graph: lone}) != nil {
		return nil, nil
	}
	for state, d := range m.few {
		states = append(states, State(m.Name(0, state)))
		if d.inSet == 1 {
			set = append(set, states[state])
		}
	}
	return states, set
}

func (g *General[S]) traits(fields []field, set []State) []string {
	lines := []string{rules.ValuesTrait + strings.Join(lists.Map(fields, field.String), "; ")}
	lines = append(lines, setTraits(set)...)
	if g.Distance == 2 {
		lines = append(lines, "reads at distance 2")
	}
	if g.Anonymous {
		lines = append(lines, "reads no ids")
	}
	return append(lines, g.Goal.traits(g.NeverSilent)...)
}
