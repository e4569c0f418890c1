package misplug

import (
	"fmt"
	"strings"

	"mislab/misplug/sim"
)

// Quantity is a number that a study follows through each run. It is taken at
// the start and after each round, unless [Quantity.Against] says otherwise.
type Quantity struct {
	design CurveDesign
	value  func(*sim.Moment) float64
}

// CurveDesign is one of a study's curves.
type CurveDesign struct {
	Quantity string  `json:"quantity"`
	Own      bool    `json:"own,omitempty"` // a user's, whatever built-in has the name
	Against  Measure `json:"against"`
	Every    int     `json:"every,omitempty"` // zero for the default
}

// The built-in quantities.
var (
	Eligible  = builtinQuantity("eligible", (*sim.Moment).Eligible)   // the nodes that can move
	SetSize   = builtinQuantity("size", (*sim.Moment).Size)           // the nodes in the set
	Conflicts = builtinQuantity("conflicts", (*sim.Moment).Conflicts) // the edges within the set
)

func builtinQuantity(name string, count func(*sim.Moment) int) Quantity {
	return Quantity{CurveDesign{Quantity: name, Against: Rounds}, func(m *sim.Moment) float64 { return float64(count(m)) }}
}

// NewQuantity makes a quantity of a function, which returns NaN where it has no
// value. It must depend on nothing but its argument, as a study calls it from
// several goroutines.
func NewQuantity(name string, value func(*sim.Moment) float64) Quantity {
	return Quantity{CurveDesign{Quantity: name, Own: true, Against: Rounds}, value}
}

// ParseQuantity returns the built-in quantity eligible, size or conflicts.
func ParseQuantity(name string) (Quantity, error) {
	for _, q := range []Quantity{Eligible, SetSize, Conflicts} {
		if strings.EqualFold(name, q.design.Quantity) {
			return q, nil
		}
	}
	return Quantity{}, fmt.Errorf("misplug: unknown quantity %q: choose from eligible, size, conflicts", name)
}

// Against returns the quantity taken against [Rounds] or [Moves].
func (q Quantity) Against(m Measure) Quantity {
	q.design.Against = m
	return q
}

// Every returns the quantity taken once in so many rounds or moves. The default
// is every round, or every n/100 moves, rounded up.
func (q Quantity) Every(count int) Quantity {
	q.design.Every = count
	return q
}

// spacing returns the rounds or moves between points, on a graph of order n.
func (c CurveDesign) spacing(n int) int {
	if c.Every == 0 && c.Against == Moves {
		return max((n+99)/100, 1)
	}
	return max(c.Every, 1)
}

// Curve is the course of a quantity over the stable runs of one summary. A point
// is taken after the first step that reaches its round or its number of moves,
// and a run that has ended keeps its last value. Under a recurring fault the rounds are
// those of [sim.Moment.Clock], so that the point at each multiple of every is a sample.
type Curve struct {
	Family                      string
	N                           int
	Algorithm, Scheduler, Fault string

	Quantity string
	Against  Measure // Rounds or Moves
	X        []float64
	Y        []Stats
}

// NodeStats describes each node of a given graph over the stable runs of one
// summary. Its slices are indexed by node, and are NaN if no run was stable.
type NodeStats struct {
	Family                      string // the graph's name
	N                           int
	Algorithm, Scheduler, Fault string

	Stable int
	InSet  []float64 // the share of the runs that end with the node in the set
	Moves  []float64 // its mean number of moves
}
