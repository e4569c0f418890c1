// Package space numbers the configurations of an algorithm on a graph, for the exact
// methods. It says who can move in each and where to, and leaves schedulers to them.
//
// An error from a user's function is passed on by interrupt.Abort.
package space

import (
	"math/bits"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/connected"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// MaxNodes is more than any graph has whose configurations can be listed, so a set of
// nodes fits in a uint32. Hot loops write v&NodeMask for v, which changes nothing but
// lets the compiler drop a bounds check.
const (
	MaxNodes = 32
	NodeMask = MaxNodes - 1
)

// Space is the configurations of one graph with one id order. The state of node v is
// digit v of a configuration's number, in a base that is the count of its states. So
// a move adds a multiple of the digit's weight. A space can be reused.
type Space struct {
	*Algorithm
	Config   rules.Config // its states are scratch
	N        int
	Size     int32    // the number of configurations
	Adjacent []uint32 // each node's set of neighbors

	weights  [MaxNodes]int32 // of each digit, and then the size
	poller   *interrupt.Poller
	verifier rules.Verifier
	choices  [MaxNodes]rules.Choice // in the configuration last given to Eligible
	outcomes []rules.Outcome
	moves    []Move

	// The model counts and names the states. It also decides the moves of a general
	// algorithm, which the key tables do for a rule table.
	model   rules.Model
	nodes   []int32 // all of them
	entered int32   // the configuration that the model is in
	keyTables
}

// Move is one way in which an eligible node can move.
type Move struct {
	Shift       int32 // what it adds to the number of the configuration; a draw may add zero
	Probability float64
}

// Load prepares the space, unless it has more configurations than a limit.
func (s *Space) Load(poller *interrupt.Poller, a *Algorithm, g *graph.Graph, ids []int32, limit int32) {
	switch {
	case !a.IsGeneral():
		s.model = a.names
	case a != s.Algorithm || poller != s.poller:
		s.model = a.NewModel(poller)
	}
	s.Algorithm, s.poller, s.N = a, poller, g.Order()
	s.Config = rules.Config{Graph: g, IDs: ids, States: memory.Cleared(s.Config.States, s.N)}
	s.Adjacent = appendAdjacent(s.Adjacent[:0], g)
	if a.IsGeneral() {
		s.loadModel(limit)
	}
	s.weights[0] = 1
	for v := range s.N {
		s.weights[v+1] = s.weights[v] * int32(s.model.Count(v))
	}
	s.Size = s.weights[s.N]
	if !a.IsGeneral() {
		s.loadKeys()
	}
}

// loadModel checks the limit again, as a node's values may depend on its id.
func (s *Space) loadModel(limit int32) {
	interrupt.AbortOn(s.model.Load(&s.Config))
	_, err := s.within(limit, s.N, count(s.model, s.N))
	interrupt.AbortOn(err)
	interrupt.AbortOn(s.model.Reset(make([]int, s.N)))
	s.nodes, s.entered = Numbered(s.N), 0
}

// State returns the index of a node's state in a configuration.
func (s *Space) State(config int32, v int) int { return int(config % s.weights[v+1] / s.weights[v]) }

// Name returns a node's state in a configuration.
func (s *Space) Name(config int32, v int) algo.State {
	return algo.State(s.model.Name(v, s.State(config, v)))
}

// Names returns every node's state in a configuration.
func (s *Space) Names(config int32) []algo.State {
	names := make([]algo.State, s.N)
	for v := range names {
		names[v] = s.Name(config, v)
	}
	return names
}

// Number undoes Names.
func (s *Space) Number(names []algo.State) (config int32) {
	for v, name := range names {
		state, _ := s.model.Parse(v, string(name))
		config += int32(state) * s.weights[v]
	}
	return config
}

// enter makes Config show a configuration.
func (s *Space) enter(config int32) {
	if !s.IsGeneral() {
		low, high := s.keys(config)
		for v := range low {
			s.Config.States[v] = (low[v] | high[v]).state()
		}
		return
	}
	if config == s.entered {
		return
	}
	s.entered = config
	for v, before := range s.model.States() {
		count := int32(s.model.Count(v))
		state := int(config % count)
		config /= count
		if state != before {
			interrupt.AbortOn(s.model.Set(v, state))
		}
	}
}

// Judge says whether the goal holds in a configuration, and how large its set is.
func (s *Space) Judge(config int32) rules.Verdict {
	s.enter(config)
	verdict, err := s.verifier.Verify(s.poller, s.Table, &s.Config)
	interrupt.AbortOn(err)
	return verdict
}

// Members returns the set of a configuration.
func (s *Space) Members(config int32) (set uint32) {
	s.enter(config)
	for v, state := range s.Config.States {
		if s.InSet(state) {
			set |= 1 << v
		}
	}
	return set
}

// Eligible returns the set of nodes that have a move in a configuration.
func (s *Space) Eligible(config int32) (eligible uint32) {
	switch {
	case s.IsGeneral():
		s.enter(config)
		s.poller.Work(goGuardWork * s.N)
		interrupt.AbortOn(s.model.Choose(s.nodes, s.choices[:]))
	case s.HasGoGuards():
		s.poller.Work(goGuardWork * s.N)
		s.evaluate(config)
	default:
		s.poller.Work(s.N)
		s.lookUp(config)
	}
	for v := s.N - 1; v >= 0; v-- {
		moves := -uint32(s.choices[v&NodeMask]) >> 31 // 1 unless the choice is None
		eligible = eligible<<1 | moves
	}
	return eligible
}

// goGuardWork is what a guard written in Go counts as, beside a look-up.
const goGuardWork = 64

// Active is like Eligible, but is empty where a run ends, which for an algorithm that is
// never silent is also where its goal holds.
func (s *Space) Active(config int32) uint32 {
	if s.NeverSilent && s.Judge(config).Legitimate {
		return 0
	}
	return s.Eligible(config)
}

// Moves returns those of a node that the last call of Eligible or Active returned, with
// no other call in between. They are valid until the next call.
func (s *Space) Moves(v int) []Move {
	choice := s.choices[v&NodeMask]
	var from int
	var outcomes []rules.Outcome
	if s.IsGeneral() {
		var err error
		s.outcomes, err = s.model.Outcomes(s.outcomes[:0], v, choice)
		interrupt.AbortOn(err)
		s.poller.Work(goGuardWork * len(s.outcomes))
		from, outcomes = s.model.States()[v], s.outcomes
	} else {
		from, outcomes = int(s.Row(choice).From), s.Outcomes[choice-1]
	}
	s.moves = s.moves[:0]
	for _, o := range outcomes {
		s.moves = append(s.moves, Move{int32(o.State-from) * s.weights[v&NodeMask], o.Probability})
	}
	return s.moves
}

// Component returns those of the nodes that have a path among them to the lowest.
func (s *Space) Component(nodes uint32) uint32 {
	return connected.Reach(s.Adjacent, nodes&-nodes, nodes)
}

// Nodes yields the members of a set, in increasing order.
func Nodes(set uint32) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for rest := set; rest != 0 && yield(bits.TrailingZeros32(rest)); {
			rest &= rest - 1
		}
	}
}

// appendAdjacent appends each node's neighbors as a bit set.
func appendAdjacent(sets []uint32, g *graph.Graph) []uint32 {
	for v := range g.Order() {
		var set uint32
		for _, u := range g.Neighbors(v) {
			set |= 1 << u
		}
		sets = append(sets, set)
	}
	return sets
}
