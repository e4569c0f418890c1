package sim

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"mislab/misplug/graph"
	"mislab/misplug/internal/spec"
)

// Fault disturbs a stable configuration. The zero value is no fault. With a
// built-in one, a run fails if its graph has fewer than k nodes, links or free
// pairs to strike.
type Fault struct {
	kind   faultKind
	k      int
	custom *customFault
}

type faultKind uint8

const (
	noFault faultKind = iota
	corrupt
	addNodes
	removeNodes
	addLinks
	removeLinks
	usersFault
)

// faultNames are those of the built-in kinds.
var faultNames = []string{"none", "corrupt", "add-nodes", "remove-nodes", "add-links", "remove-links"}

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

type customFault struct {
	name   string
	strike func(*Damage) error
	err    error
}

// NewFault makes a fault of a function that damages a stable network. It must take
// all its randomness from [Damage.Rand], and keep no state: a study calls it from
// several goroutines. Its error, or a panic, becomes the error of the run.
func NewFault(name string, strike func(*Damage) error) Fault {
	err := checkDefinition("fault", name, ParseFault, strike != nil)
	return Fault{kind: usersFault, custom: &customFault{name, strike, err}}
}

// ParseFault reads none, or one of corrupt, add-nodes, remove-nodes, add-links
// and remove-links with a count that defaults to 1, as in corrupt:k=3.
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
	k, err := parsed.Only("k", 1)
	if err := cmp.Or(err, parsed.CheckWhole("k")); err != nil {
		return Fault{}, fmt.Errorf("sim: %w", err)
	}
	if k != math.Trunc(k) || math.Abs(k) > graph.MaxOrder {
		return Fault{}, badCount(text)
	}
	f := Fault{kind: faultKind(kind), k: int(k)}
	return f, f.Err()
}

// String returns the fault's name, which for a built-in one is the text that
// [ParseFault] reads.
func (f Fault) String() string {
	switch f.kind {
	case noFault:
		return faultNames[noFault]
	case usersFault:
		return f.custom.name
	}
	return fmt.Sprintf("%s:k=%d", faultNames[f.kind], f.k)
}

// Err reports a mistake in how the fault was made. A run reports it too.
func (f Fault) Err() error {
	switch {
	case f.kind == usersFault:
		return f.custom.err
	case f.kind != noFault && (f.k < 1 || f.k > graph.MaxOrder):
		return badCount(f.String())
	}
	return nil
}

func badCount(fault string) error {
	return fmt.Errorf("sim: %s: k must be a whole number from 1 to %d", fault, graph.MaxOrder)
}
