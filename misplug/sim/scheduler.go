package sim

import (
	"fmt"
	"strings"

	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/spec"
)

// Scheduler chooses which eligible nodes move in each step. The zero value is
// [Central].
type Scheduler struct {
	kind   schedulerKind
	p      float64       // for distributed
	skip   rng.Geometric // the nodes passed over between two that move
	custom *customScheduler
}

type schedulerKind uint8

const (
	central schedulerKind = iota
	distributed
	synchronous
	locallyCentral
	custom
)

var schedulerNames = []string{"central", "distributed", "synchronous", "locally-central"}

// The built-in schedulers.
var (
	// Central moves one eligible node, chosen uniformly.
	Central = Scheduler{kind: central}
	// Distributed moves a uniformly chosen non-empty set of eligible nodes.
	Distributed = DistributedWith(0.5)
	// Synchronous moves every eligible node.
	Synchronous = Scheduler{kind: synchronous}
	// LocallyCentral draws a set as Distributed does, goes through it in random
	// order, and moves each node unless it has already chosen a neighbor.
	LocallyCentral = Scheduler{kind: locallyCentral}
)

const minProbability = 1e-6

// DistributedWith moves each eligible node with probability p, given that at
// least one moves. The probability must be from 10⁻⁶ to 1.
func DistributedWith(p float64) Scheduler {
	return Scheduler{kind: distributed, p: p, skip: rng.NewGeometric(p)}
}

// ParseScheduler reads central, distributed, distributed:p=0.3, synchronous or
// locally-central.
func ParseScheduler(text string) (Scheduler, error) {
	parsed, err := spec.Parse(text)
	if err != nil {
		return Scheduler{}, fmt.Errorf("sim: scheduler %w", err)
	}
	if strings.EqualFold(parsed.Name, schedulerNames[distributed]) {
		p, err := parsed.Only("p", Distributed.p)
		if err != nil {
			return Scheduler{}, fmt.Errorf("sim: %w", err)
		}
		s := DistributedWith(p)
		return s, s.Err()
	}
	for _, s := range []Scheduler{Central, Synchronous, LocallyCentral} {
		if strings.EqualFold(parsed.String(), s.String()) {
			return s, nil
		}
	}
	return Scheduler{}, fmt.Errorf("sim: unknown scheduler %q: choose from %s, distributed:p=P", text, strings.Join(schedulerNames, ", "))
}

// String returns the scheduler's name, which for a built-in one is the text that
// [ParseScheduler] reads.
func (s Scheduler) String() string {
	switch {
	case s.kind == custom:
		return s.custom.name
	case s.kind == distributed && s != Distributed:
		return spec.Spec{Name: schedulerNames[distributed], Params: []spec.Param{{Name: "p", Value: s.p}}}.String()
	}
	return schedulerNames[s.kind]
}

// Err reports a mistake in how the scheduler was made. A run reports it too.
func (s Scheduler) Err() error {
	switch {
	case s.kind == distributed && !(s.p >= minProbability && s.p <= 1):
		return fmt.Errorf("sim: distributed: p=%v is outside %v to 1", s.p, minProbability)
	case s.kind == custom:
		return s.custom.err
	}
	return nil
}

// movesAll reports whether every eligible node moves in every step.
func (s Scheduler) movesAll() bool { return s.kind == synchronous || s.p == 1 }

func (s Scheduler) isDeterministic() bool {
	if s.kind == custom {
		return s.custom.deterministic
	}
	return s.movesAll()
}

func init() { freedom.Of = func(s any) (freedom.Freedom, float64) { return s.(Scheduler).freedom() } }

func (s Scheduler) freedom() (_ freedom.Freedom, p float64) {
	switch {
	case s.movesAll():
		return freedom.AllNodes, 1
	case s.kind == distributed:
		return freedom.AnyNodes, s.p
	case s.kind == locallyCentral:
		return freedom.IndependentNodes, 0
	case s.kind == central:
		return freedom.OneNode, 0
	}
	return freedom.Unknown, 0
}
