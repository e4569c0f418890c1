// Package markov solves finite Markov chains, with a bound on the relative error.
//
// It takes the strongly connected components from the ends backwards. A single
// state is a weighted mean of its successors, a small component is solved by
// elimination, and a large one by a series whose tail is bounded. No step subtracts,
// so rounding errors only add up, and each state carries the sum of those behind it.
// docs/expectations.md has the argument. The components of a process, in which an
// adversary has a [Choice], are solved by iteration that ends on a proof of its error.
//
// Products are written float64(a*b), which forbids fusing them with an addition, so
// that every platform gives the same bits.
package markov

import (
	"errors"
	"math"
)

const (
	// Tolerance is the relative error beyond which a chain is refused.
	Tolerance = 1e-9
	// MinWeight is the least that a transition may have. It keeps clear of underflow.
	MinWeight = 1e-200
	// MaxHeld is the most transitions that a worker holds at once. It holds those of a
	// whole component, at twelve bytes each.
	MaxHeld = 1 << 25
)

// Why a chain is refused.
var (
	ErrStiff    = errors.New("some cycles of configurations are left so rarely that the error cannot be held to 1e-9")
	ErrTooLarge = errors.New("the configurations that lead back to each other have over 2^25 transitions, which is too many to hold")
)

// Chain describes the states, which are numbered from zero. It is used by one
// goroutine, and gives up by interrupt.Abort.
type Chain interface {
	// Leave appends the transitions from a state to other states, with any choices among
	// them, and describes the state.
	Leave(state int32, out *Outgoing) State
}

// Outgoing is the ways out of some states.
type Outgoing struct {
	Transitions
	// Choices take up the transitions of a state one after another, and replace its Stay
	// and Cost. Only a process has them.
	Choices []Choice
}

// Transitions are successors with their weights, which are in proportion to their
// probabilities. A successor may be listed more than once.
type Transitions struct {
	To     []int32
	Weight []float64
}

// Add appends a transition.
func (t *Transitions) Add(to int32, weight float64) {
	t.To = append(t.To, to)
	t.Weight = append(t.Weight, weight)
}

func (t *Transitions) truncate(length int) { t.To, t.Weight = t.To[:length], t.Weight[:length] }

func (t *Transitions) slice(first, end int) Transitions {
	return Transitions{t.To[first:end], t.Weight[first:end]}
}

// State is what a chain knows of a state beside its transitions.
type State struct {
	// Stay is the weight of a step back to the same state, and Cost the sum over all
	// steps of their weight times their cost.
	Stay, Cost float64
	// Roundings bounds the number of them behind any of the state's weights.
	Roundings int32
	// IsGoal marks a state with no transitions at which a run succeeds, with a payoff.
	IsGoal bool
	Payoff float64
}

// Values are the expectations of a run from a state.
type Values struct {
	Success float64 // the probability of reaching a goal
	Payoff  float64 // in which a run that reaches none counts as zero
	// Cost and Steps are infinite unless success is certain.
	Cost, Steps float64
}

var hopeless = Values{Cost: math.Inf(1), Steps: math.Inf(1)}

// IsCertain reports whether a goal is reached with probability exactly 1. That is
// decided by which transitions exist, and not by rounded numbers.
func (x Values) IsCertain() bool { return x.Steps <= math.MaxFloat64 }

// settled makes Success say what IsCertain says, whatever rounding did to it.
func (x Values) settled() Values {
	const justBelowOne = 1 - unit
	if x.IsCertain() {
		x.Success = 1
	} else {
		x.Success = min(x.Success, justBelowOne)
	}
	return x
}

// plus returns x + weight·y.
func (x Values) plus(weight float64, y Values) Values {
	return Values{
		x.Success + float64(weight*y.Success),
		x.Payoff + float64(weight*y.Payoff),
		x.Cost + float64(weight*y.Cost),
		x.Steps + float64(weight*y.Steps),
	}
}

func (x Values) over(divisor float64) Values {
	return Values{x.Success / divisor, x.Payoff / divisor, x.Cost / divisor, x.Steps / divisor}
}

func (x Values) atMost(factor float64, y Values) bool {
	return x.Success <= factor*y.Success && x.Payoff <= factor*y.Payoff && x.Cost <= factor*y.Cost && x.Steps <= factor*y.Steps
}

func (x Values) total() float64 { return x.Success + x.Payoff + x.Cost + x.Steps }
