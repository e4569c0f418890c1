package sim

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/rules"
)

// Start chooses the initial configuration. The zero value is [Uniform].
type Start struct {
	kind   startKind
	given  []algo.State
	custom *customStart
}

type startKind uint8

const (
	uniform startKind = iota
	noWait
	allOut
	allIn
	givenStart
	usersStart
)

// startNames are those of the kinds that suit any graph.
var startNames = []string{"uniform", "no-wait", "all-out", "all-in"}

// The starts that suit any graph.
var (
	Uniform = Start{kind: uniform} // each node uniform over all of the algorithm's states
	NoWait  = Start{kind: noWait}  // the same, without the state Wait
	AllOut  = Start{kind: allOut}  // the state Out, or else the first that is not in the set
	AllIn   = Start{kind: allIn}   // the state In, or else the first that is in the set
)

// GivenStart starts node v in states[v].
func GivenStart(states []algo.State) Start {
	return Start{kind: givenStart, given: slices.Clone(states)}
}

type customStart struct {
	name string
	draw func(*graph.Graph, []algo.State, *rand.Rand) []algo.State
	err  error
}

// NewStart makes a start of a function that is given [algo.Algorithm.States], and
// returns a state for each node of g. It must take all its randomness from
// random, and keep no state: a study calls it from several goroutines, once for
// each run, and with the same random numbers for all the runs of a trial.
func NewStart(name string, draw func(g *graph.Graph, states []algo.State, random *rand.Rand) []algo.State) Start {
	err := checkDefinition("start", name, ParseStart, draw != nil)
	return Start{kind: usersStart, custom: &customStart{name, draw, err}}
}

// ParseStart reads uniform, no-wait, all-out, all-in, or a list of states such
// as given:in,out,wait.
func ParseStart(text string) (Start, error) {
	if items, ok := parseGiven(text); ok {
		return GivenStart(lists.Map(items, func(item string) algo.State { return algo.State(item) })), nil
	}
	for kind, name := range startNames {
		if isName(text, name) {
			return Start{kind: startKind(kind)}, nil
		}
	}
	return Start{}, fmt.Errorf("sim: unknown start %q: choose from %s, given:STATE,STATE,…", text, strings.Join(startNames, ", "))
}

// String returns the start's name, which for a built-in one is the text that
// [ParseStart] reads.
func (s Start) String() string {
	switch s.kind {
	case givenStart:
		return formatGiven(s.given)
	case usersStart:
		return s.custom.name
	}
	return startNames[s.kind]
}

// Err reports a mistake in how the start was made. A run reports it too.
func (s Start) Err() error {
	if s.kind == usersStart {
		return s.custom.err
	}
	return nil
}

// drawValues sets the initial states of a general algorithm.
func (m *machine) drawValues(s *Start, random rng.Source) {
	switch s.kind {
	case givenStart, usersStart:
		readStart(m.initial.values, m, s, random)
	case allIn, allOut:
		m.findValues(s)
	default:
		m.drawUniformValues(random)
	}
}

// drawUniformValues draws among few values as a pool does, so that an algorithm has the
// same start whether it is written as a table or not.
func (m *machine) drawUniformValues(random rng.Source) {
	values := m.initial.values
	var fraction, digit uint64
	for v := range values {
		if v%statesPerWord == 0 {
			m.poller.Work(statesPerWord)
			fraction = random.Uint64()
		}
		count := m.model.Count(v)
		if count > rules.MaxStates {
			values[v] = random.Below(count)
			continue
		}
		digit, fraction = bits.Mul64(fraction, uint64(count))
		values[v] = int(digit)
	}
}

// findValues gives each node its first value in the set, or its first outside it.
func (m *machine) findValues(s *Start) {
	const mostTried = 1 << 20
	for v := range m.initial.values {
		tried, found := min(m.model.Count(v), mostTried), false
		for state := 0; state < tried && !found; state++ {
			m.poller.Work(1)
			interrupt.AbortOn(m.model.Set(v, state))
			m.initial.values[v], found = state, m.InSet(m.States[v]) == (s.kind == allIn)
		}
		if !found {
			abortf("sim: start %s: %s has no such value among the first %d of node %s", *s, m.algorithm.Name(), tried, m.Graph.Label(v))
		}
	}
}

// readStart sets the states of a given start, or of a user's.
func readStart[S uint8 | int](states []S, m *machine, s *Start, random rng.Source) {
	if s.kind == givenStart {
		if err := indexStates(states, s.given, m.program); err != nil {
			abortf("sim: %w", err)
		}
		return
	}
	err := interrupt.Call(func() error {
		own := random // which escapes to the heap, so only here
		return indexStates(states, s.custom.draw(m.Graph, m.algorithm.States(), rand.New(&own)), m.program)
	})
	if err != nil {
		abortf("sim: start %s: %w", *s, err)
	}
}

// indexStates sets states[v] to the index of given[v] among the states of node v.
func indexStates[S uint8 | int](states []S, given []algo.State, p *program) error {
	if len(given) != len(states) {
		return fmt.Errorf("the start gives %d states for %d nodes", len(given), len(states))
	}
	for v, name := range given {
		state, ok := p.model.Parse(v, string(name))
		if !ok {
			return fmt.Errorf("node %d starts in state %q, but the states of %s are %s", v, name, p.algorithm.Name(), describeStates(p.algorithm))
		}
		states[v] = S(state)
	}
	return nil
}

// describeStates says what the states of an algorithm are, for an error.
func describeStates(a *algo.Algorithm) string {
	if states := a.States(); states != nil {
		return fmt.Sprintf("%q", states)
	}
	return strings.TrimPrefix(a.Traits()[0], rules.ValuesTrait)
}

// statePool is the states from which each node draws its own, uniformly.
type statePool struct {
	states [rules.MaxStates]uint8
	size   uint64
}

// pool is empty for a given start and for a user's.
func (s Start) pool(t *rules.Table) statePool {
	var p statePool
	for state := range uint8(t.StateCount) {
		if s.draws(state, t) {
			p.states[p.size] = state
			p.size++
		}
	}
	return p
}

func (s Start) draws(state uint8, t *rules.Table) bool {
	switch s.kind {
	case uniform:
		return true
	case noWait:
		return int(state) != t.Wait
	case allOut:
		return state == t.Out
	case allIn:
		return state == t.In
	}
	return false
}

const statesPerWord = 12

// draw gets several states from each random word. It reads the word as a fraction
// in [0, 1), whose digits in base p.size come out one by one when it is multiplied
// by that base.
func (p *statePool) draw(states []uint8, random rng.Source) {
	for chunk := range slices.Chunk(states, statesPerWord) {
		fraction := random.Uint64()
		for v := range chunk {
			var digit uint64
			digit, fraction = bits.Mul64(fraction, p.size)
			chunk[v] = p.states[digit%rules.MaxStates] // the remainder only spares a bounds check
		}
	}
}
