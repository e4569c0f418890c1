package space

import (
	"mislab/internal/interrupt"
	"mislab/misplug/internal/memory"
)

// keyTables decide the nodes of a rule table with no look at their neighbors.
//
// A node's key is the union of what the nodes of the low digits and those of the
// high digits contribute to it. The tables hold those parts of all n keys for
// each value of the digits, so they have only about 2·√size rows together.
type keyTables struct {
	low, high []key
	lowValues uint32 // the rows of low
}

func (s *Space) loadKeys() {
	half := s.N / 2
	s.lowValues = uint32(s.weights[half])
	s.low = s.tabulate(s.low, 0, half)
	s.high = s.tabulate(s.high, half, s.N)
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

// addToColumn sets bits in the key of node v in every row of n keys.
func addToColumn(keys []key, n, v int, bits key) {
	if bits == 0 {
		return
	}
	for i := v; i < len(keys); i += n {
		keys[i] |= bits
	}
}

// keys returns the two parts of each node's key.
func (s *Space) keys(config int32) (low, high []key) {
	lowDigits := int(uint32(config) % s.lowValues)
	highDigits := int(uint32(config) / s.lowValues)
	return s.low[lowDigits*s.N:][:s.N], s.high[highDigits*s.N:][:s.N]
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
