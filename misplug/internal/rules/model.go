package rules

import (
	"errors"

	"mislab/internal/interrupt"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/rng"
)

// Model is an algorithm on a graph, in one configuration at a time. It is not safe
// for concurrent use. Its errors come from a user's functions, and say where.
type Model interface {
	// Load takes the graph and the ids of c. From then on the model keeps the rest
	// of c up to date. Reset must come before the methods that read a configuration.
	Load(c *Config) error
	// Count returns the number of states of v. If they are unbounded, it counts
	// those that starts and faults draw from, and others get higher indexes when met.
	Count(v int) int
	// Name returns the text of a state of v, as traces show it.
	Name(v, state int) string
	// Parse undoes Name. For a text that is no state of v it returns the nearest
	// state, and false.
	Parse(v int, name string) (state int, ok bool)

	// Reset sets the state of every node.
	Reset(states []int) error
	// Set sets the state of one node.
	Set(v, state int) error
	// States returns the state of every node. The slice is the model's own.
	States() []int

	// Choose sets choices[v] to the enabled row of v, for each v in nodes.
	Choose(nodes []int32, choices []Choice) error
	// Next returns the state to which its enabled row takes v. It uses random only
	// if the row draws.
	Next(v int, choice Choice, random *rng.Source) (int, error)
	// Move is Next and then Set, for a node that moves alone.
	Move(v int, choice Choice, random *rng.Source) error
	// Outcomes appends all that Next can return, each state once.
	Outcomes(list []Outcome, v int, choice Choice) ([]Outcome, error)
}

// Outcome is a state that a move can lead to, with a probability above zero.
type Outcome struct {
	State       int
	Probability float64
}

// ErrManyOutcomes is in the error of [Model.Outcomes] for a rule whose draws can
// fall in too many ways to list.
var ErrManyOutcomes = errors.New("its draws can fall in too many ways to list")

// NewModel returns a model that counts its longer work on the poller.
func (t *Table) NewModel(poller *interrupt.Poller) Model {
	if t.IsGeneral() {
		return t.General(poller)
	}
	return newTableModel(t, poller)
}

// Pick draws the index of one of the outcomes.
func Pick(outcomes []Outcome, random *rng.Source) int {
	// Counting the bounds passed takes no branch that depends on the draw.
	u, bound, index := random.Float64(), 0.0, 0
	for _, o := range outcomes[:len(outcomes)-1] {
		bound += o.Probability
		index += branchless.OneIf(u >= bound)
	}
	return index
}

// ValuesTrait begins the first of the traits of a general algorithm, and of no other.
const ValuesTrait = "values: "
