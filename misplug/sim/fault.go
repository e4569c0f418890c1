package sim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/graph"
	"mislab/misplug/internal/spec"
)

// Fault disturbs a stable configuration: once, or with [Fault.Recurring] many times.
// The zero value is no fault. With a built-in one, a run fails if its graph has fewer
// than k nodes, links or free pairs to strike.
type Fault struct {
	kind    faultKind
	k       int
	step    float64
	custom  *customFault
	recurs  bool
	times   int
	every   int
	mistake string // in a call of With
}

type faultKind uint8

const (
	noFault faultKind = iota
	corrupt
	addNodes
	removeNodes
	addLinks
	removeLinks
	flaky
	moveNodes
	usersFault
)

// faultNames are those of the built-in kinds.
var faultNames = []string{"none", "corrupt", "add-nodes", "remove-nodes", "add-links", "remove-links", "flaky", "move-nodes"}

// MaxStrikes limits how many times a fault strikes, and the rounds between two strikes.
const MaxStrikes = 1_000_000

// Corrupt puts k random nodes in a random other state. The fault is at them.
func Corrupt(k int) Fault { return Fault{kind: corrupt, k: k} }

// AddNodes adds k nodes, each in a random state and with a new highest id. Each
// lands beside a random node: it joins that node, and each of its neighbors with
// probability ½. The fault is at the new nodes.
func AddNodes(k int) Fault { return Fault{kind: addNodes, k: k} }

// RemoveNodes removes k random nodes. The fault is at their former neighbors.
func RemoveNodes(k int) Fault { return Fault{kind: removeNodes, k: k} }

// AddLinks joins k random pairs of non-adjacent nodes. The fault is at their ends.
func AddLinks(k int) Fault { return Fault{kind: addLinks, k: k} }

// RemoveLinks removes k random edges. The fault is at their ends.
func RemoveLinks(k int) Fault { return Fault{kind: removeLinks, k: k} }

// Flaky picks k random nodes, and at every strike puts the same ones in a random
// state, which may be the one that they have. The fault is at those that change.
//
// It is weaker than a Byzantine adversary, as it does not choose the states that do
// most harm, and the nodes follow the rules between strikes. [NewFault] can play one.
func Flaky(k int) Fault { return Fault{kind: flaky, k: k} }

// MoveNodes moves k random nodes, picked anew at every strike, as [Damage.MoveNode]
// does. Each goes the distance step in a random direction, and bounces off the walls of
// the graph's [graph.Field].
func MoveNodes(k int, step float64) Fault { return Fault{kind: moveNodes, k: k, step: step + 0} }

// customFault has one of the two functions.
type customFault struct {
	name   string
	strike func(*Damage) error
	begin  func() func(*Damage) error
	err    error
}

func newCustomFault(f *customFault, hasFunction bool) Fault {
	f.err = checkDefinition("fault", f.name, parseReserved, hasFunction)
	return Fault{kind: usersFault, custom: f}
}

// NewFault makes a fault of a function that damages a network. It must take
// all its randomness from [Damage.Rand], and keep no state: a study calls it from
// several goroutines. Its error, or a panic, becomes the error of the run.
func NewFault(name string, strike func(*Damage) error) Fault {
	return newCustomFault(&customFault{name: name, strike: strike}, strike != nil)
}

// NewFaultWithMemory makes a fault that remembers from one strike to the next. Each run
// calls begin once for a function like that of [NewFault], which may keep state.
func NewFaultWithMemory(name string, begin func() func(*Damage) error) Fault {
	return newCustomFault(&customFault{name: name, begin: begin}, begin != nil)
}

// parseReserved reads only the names that a user's fault could never have. The others
// were free in a release, and so stay free.
func parseReserved(text string) (Fault, error) {
	f, err := ParseFault(text)
	if f.recurs || f.kind > removeLinks {
		err = errors.New("not reserved")
	}
	return f, err
}

// Recurring returns the fault striking so many times, so many rounds apart.
//
// The run first stabilizes. Then, that many times, the fault strikes, a new round
// begins, the algorithm runs for that many rounds or until it is silent, and the
// configuration is sampled for [Result.Availability]. After the last sample it runs
// to its end. With more than one strike, neither a livelock nor the goal of an
// algorithm that is never silent ends a run before that.
func (f Fault) Recurring(times, every int) Fault {
	f.recurs, f.times, f.every = true, times, every
	return f
}

// Recurs reports whether the fault was given its times, even if that is one.
func (f Fault) Recurs() bool { return f.recurs }

// With returns the fault with another value of k, step, times or every. Setting one of
// the last two makes it recur, with 1 for the other if it did not before.
func (f Fault) With(param string, value float64) Fault {
	param = strings.ToLower(strings.TrimSpace(param))
	known := lists.Map(f.Recurring(1, 1).params(), func(p spec.Param) string { return p.Name })
	switch {
	case !slices.Contains(known, param):
		f.mistake = cmp.Or(f.mistake, fmt.Sprintf("there is no parameter %q, only %s", param, strings.Join(known, ", ")))
	case param == "step":
		f.step = value + 0 // −0 becomes 0
	case value != math.Trunc(value) || math.Abs(value) > math.MaxInt32:
		f.mistake = cmp.Or(f.mistake, wantWhole(param))
	case param == "k":
		f.k = int(value)
	case !f.recurs:
		return f.Recurring(1, 1).With(param, value)
	case param == "times":
		f.times = int(value)
	default:
		f.every = int(value)
	}
	return f
}

// Sweep returns the fault [Fault.With] each of the values of a parameter.
func (f Fault) Sweep(param string, values ...float64) []Fault {
	return lists.Map(values, func(value float64) Fault { return f.With(param, value) })
}

// params are those that the fault's name shows.
func (f Fault) params() (params []spec.Param) {
	if f.kind != noFault && f.kind != usersFault {
		params = append(params, spec.Param{Name: "k", Value: float64(f.k)})
	}
	if f.kind == moveNodes {
		params = append(params, spec.Param{Name: "step", Value: f.step})
	}
	if f.recurs {
		params = append(params, spec.Param{Name: "times", Value: float64(f.times)}, spec.Param{Name: "every", Value: float64(f.every)})
	}
	return params
}

// ParseFault reads none, or one of corrupt, add-nodes, remove-nodes, add-links,
// remove-links, flaky and move-nodes with the parameters of [Fault.With], as in
// corrupt:k=3:times=20:every=2. The default of k is 1, and that of step 0.02.
func ParseFault(text string) (Fault, error) {
	if isName(text, faultNames[noFault]) {
		return Fault{}, nil
	}
	parsed, err := spec.Parse(text)
	if err != nil {
		return Fault{}, fmt.Errorf("sim: fault %w", err)
	}
	kind := slices.Index(faultNames, strings.ToLower(parsed.Name))
	if kind <= int(noFault) {
		return Fault{}, fmt.Errorf("sim: unknown fault %q: choose from %s", text, strings.Join(faultNames, ", "))
	}
	if err := parsed.CheckWhole("k", "times", "every"); err != nil {
		return Fault{}, fmt.Errorf("sim: %w", err)
	}
	f := Fault{kind: faultKind(kind), k: 1}
	if f.kind == moveNodes {
		f.step = 0.02
	}
	for _, p := range parsed.Params {
		f = f.With(p.Name, p.Value)
	}
	return f, f.errAs(text)
}

// String returns the fault's name, which for a built-in one is the text that
// [ParseFault] reads.
func (f Fault) String() string {
	if f.kind == usersFault {
		return spec.Spec{Name: f.custom.name, Params: f.params()}.String()
	}
	return spec.Spec{Name: faultNames[f.kind], Params: f.params()}.String()
}

// Err reports a mistake in how the fault was made. A run reports it too.
func (f Fault) Err() error {
	if f == (Fault{}) {
		return nil
	}
	return f.errAs("")
}

// errAs names the fault by the text that it was read from, if any.
func (f Fault) errAs(text string) error {
	mistake := f.mistake
	switch {
	case f.kind == usersFault && f.custom.err != nil:
		return f.custom.err
	case f.kind == noFault:
		mistake = "only a fault has parameters"
	case mistake != "":
	case f.kind != usersFault && (f.k < 1 || f.k > graph.MaxOrder):
		mistake = wantWhole("k")
	case !(f.step >= 0 && f.step <= 1e150):
		mistake = "step must be a distance from 0 to 1e150"
	case f.recurs && (f.times < 1 || f.times > MaxStrikes):
		mistake = wantWhole("times")
	case f.recurs && (f.every < 1 || f.every > MaxStrikes):
		mistake = wantWhole("every")
	default:
		return nil
	}
	return fmt.Errorf("sim: %s: %s", cmp.Or(text, f.String()), mistake)
}

func wantWhole(param string) string {
	most := MaxStrikes
	if param == "k" {
		most = graph.MaxOrder
	}
	return fmt.Sprintf("%s must be a whole number from 1 to %d", param, most)
}
