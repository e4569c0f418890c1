package space

import (
	"math/bits"

	"mislab/internal/interrupt"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// keyTables decide the nodes of a rule table with no look at their neighbors.
//
// A node's key is the union of what the nodes of the low digits and those of the
// high digits contribute to it. The tables hold those parts of all n keys for
// each value of the digits, so they have only about 2·√size rows together.
//
// A union can say only that a query counts some neighbor. One that asks for more is
// settled afterwards, by a [tally].
type keyTables struct {
	low, high []key
	lowValues uint32 // the rows of low

	tallies []tally
	settled [MaxNodes]key // the keys of one configuration, if there are tallies
}

// tally answers a query that asks for two neighbors or more.
type tally struct {
	rules.Query
	answer  key              // its bit
	related [MaxNodes]uint32 // by node, the neighbors in the query's classes
}

func (s *Space) loadKeys() {
	half := s.N / 2
	s.lowValues = uint32(s.weights[half])
	s.low = s.tabulate(s.low, 0, half)
	s.high = s.tabulate(s.high, half, s.N)
	s.tallies = s.tallies[:0]
	for q, query := range s.Queries {
		if query.Least > 1 {
			s.tallies = append(s.tallies, s.newTally(q))
		}
	}
}

func (s *Space) newTally(q int) tally {
	g, t := s.Config.Graph, tally{Query: s.Queries[q], answer: keyOf(1 << q)}
	for v := range s.N {
		for _, u := range g.Neighbors(v) {
			t.related[v] |= uint32(t.Classes>>classOf(g, s.Config.IDs, int(u), v)&1) << u
		}
	}
	return t
}

// settle joins the parts of each key, and takes back the answers that too few neighbors give.
func (s *Space) settle(low, high []key) []key {
	keys := s.settled[:len(low)]
	for v := range keys {
		keys[v] = low[v] | high[v]
	}
	for i := range s.tallies {
		t := &s.tallies[i]
		var inStates uint32
		for v, k := range keys {
			inStates |= uint32(t.States>>k.state()&1) << (v & NodeMask)
		}
		for v := range keys {
			count := bits.OnesCount32(inStates & t.related[v&NodeMask])
			keys[v] &^= t.answer * key(branchless.OneIf(count < int(t.Least)))
		}
	}
	return keys
}

// tabulate returns what the nodes from first to end−1 contribute to all keys: a
// row of n for each combination of their states. It reuses the memory of keys.
func (s *Space) tabulate(keys []key, first, end int) []key {
	g, n := s.Config.Graph, s.N
	keys = memory.Cleared(keys, n)
	for u := first; u < end; u++ {
		// The table so far is repeated for each state of u, which then adds its part.
		block := len(keys)
		for range s.StateCount - 1 {
			keys = append(keys, keys[:block]...)
		}
		for state := range s.StateCount {
			part := keys[state*block:][:block]
			addToColumn(part, n, u, key(state))
			for _, v := range g.Neighbors(u) {
				addToColumn(part, n, int(v), s.seen[state][classOf(g, s.Config.IDs, u, int(v))])
			}
		}
	}
	return keys
}

// addToColumn adds a part to the key of node v in every row of n keys.
func addToColumn(keys []key, n, v int, part key) {
	if part == 0 {
		return
	}
	for i := v; i < len(keys); i += n {
		keys[i] |= part
	}
}

// keys returns the two parts of each node's key.
func (s *Space) keys(config int32) (low, high []key) {
	lowDigits := int(uint32(config) % s.lowValues)
	highDigits := int(uint32(config) / s.lowValues)
	low, high = s.low[lowDigits*s.N:][:s.N], s.high[highDigits*s.N:][:s.N]
	if len(s.tallies) > 0 {
		low = s.settle(low, high)
		high = low
	}
	return low, high
}

// lookUp sets the choices, if no guard is a Go function.
func (s *Space) lookUp(config int32) {
	low, high := s.keys(config)
	table := s.Choices
	for v := range low {
		s.choices[v&NodeMask] = table[low[v]|high[v]]
	}
}

// evaluate is lookUp for guards written in Go.
func (s *Space) evaluate(config int32) {
	s.enter(config)
	low, high := s.keys(config)
	for v := range low {
		choice, err := s.Evaluate(&s.Config, v, (low[v] | high[v]).answers())
		interrupt.AbortOn(err)
		s.choices[v] = choice
	}
}

// Shifts holds what each node's move would add to the number of a configuration.
type Shifts [MaxNodes]int32

// Decide is Eligible and Moves at once, for a rule table that does not draw. A node
// that is not eligible gets a shift of zero.
func (s *Space) Decide(config int32, shifts *Shifts) (eligible uint32) {
	if s.changes == nil {
		eligible = s.Eligible(config)
		for v, choice := range s.choices[:s.N] {
			shifts[v] = int32(s.change(choice)) * s.weights[v]
		}
		return eligible
	}
	low, high := s.keys(config)
	changes := s.changes
	for v := len(low) - 1; v >= 0; v-- {
		change := int32(changes[low[v]|high[v]])
		shifts[v&NodeMask] = change * s.weights[v&NodeMask]
		moves := uint32(change|-change) >> 31 // 1 unless change is zero
		eligible = eligible<<1 | moves
	}
	return eligible
}
