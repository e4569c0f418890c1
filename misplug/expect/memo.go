package expect

import "mislab/misplug/internal/space"

// memo remembers the moves of a general algorithm by the states that a node can see. On a
// large sparse graph, that spares nearly all calls of the user's rules.
type memo struct {
	sights  []sight // by node; nil if nothing is remembered
	current [space.MaxNodes]*memoEntry
}

// sight is the nodes that a node can see, and an entry for each combination of their states.
type sight struct {
	nodes, counts []int
	entries       []memoEntry
}

type memoEntry struct {
	isKnown bool
	moves   []space.Move // none if the node is not eligible
}

// startMemo does so only where an entry would be used many times.
func (c *chain) startMemo() {
	const leastUses = 64
	if !c.IsGeneral() || c.Size < large {
		return
	}
	sights := make([]sight, c.N)
	for v := range sights {
		seen, s, size := c.Adjacent[v]|1<<v, &sights[v], 1
		if c.Distance == 2 {
			for u := range space.Nodes(c.Adjacent[v]) {
				seen |= c.Adjacent[u]
			}
		}
		for u := range space.Nodes(seen) {
			count := c.State(c.Size-1, u) + 1 // as all have their last state there
			s.nodes, s.counts, size = append(s.nodes, u), append(s.counts, count), size*count
		}
		if size > int(min(c.Size/leastUses, large)) {
			return
		}
		s.entries = make([]memoEntry, size)
	}
	c.sights = sights
}

// Active is [space.Space.Active], from the memo if there is one.
func (c *chain) Active(config int32) (eligible uint32) {
	if c.sights == nil {
		return c.Space.Active(config)
	}
	if c.NeverSilent && c.Judge(config).Legitimate {
		return 0
	}
	var states [space.MaxNodes]int
	for v := range c.N {
		states[v] = c.State(config, v)
	}
	// Some configurations are put to the rules anyway, which exposes one that tosses a coin.
	const askedAnyway = 37
	isKnown := config%askedAnyway != 0
	for v := range c.sights {
		s, index := &c.sights[v], 0
		for k, u := range s.nodes {
			index = index*s.counts[k] + states[u]
		}
		c.current[v] = &s.entries[index]
		isKnown = isKnown && c.current[v].isKnown
	}
	if !isKnown {
		c.remember(c.Eligible(config))
	}
	for v, r := range c.current[:c.N] {
		eligible |= uint32(min(len(r.moves), 1)) << v
	}
	return eligible
}

func (c *chain) remember(eligible uint32) {
	for v, r := range c.current[:c.N] {
		r.isKnown, r.moves = true, r.moves[:0]
		if eligible>>v&1 == 1 {
			r.moves = append(r.moves, c.Space.Moves(v)...)
		}
	}
}

// Moves is [space.Space.Moves], from the memo if there is one.
func (c *chain) Moves(v int) []space.Move {
	if c.sights == nil {
		return c.Space.Moves(v)
	}
	return c.current[v].moves
}
