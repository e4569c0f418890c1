package check

import (
	"mislab/misplug/internal/freedom"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/space"
	"mislab/misplug/sim"
)

// climber looks for the strategy with the worst run on one graph, by hill climbing
// from many starting points.
type climber struct {
	*walker
	random     rng.Source
	changesIDs bool
	candidate  strategy // the one to be run next

	best      strategy
	bestScore score
	bestEnd   stretch

	// The first strategy that met an unfair livelock, and where.
	stalled   strategy
	stalledAt stretch
}

// firstDraws is the number of fresh strategies from the best of which a climb sets out.
const firstDraws = 32

// goesOn reports whether there is budget left, and anything worse to find.
func (c *climber) goesOn() bool {
	return c.budget > 0 && c.n > 0 && c.bestScore.outcome != sim.Livelock
}

// climb keeps each change that loses nothing, until it has long gained nothing.
// It makes one run at least.
func (c *climber) climb() {
	var current strategy
	var height score // of current
	var peak score   // the best of this climb
	patience := firstDraws + 20*c.n*len(c.Rows)
	idle := 0 // tries since the peak
	for tries := 0; tries == 0 || (idle < patience && c.goesOn()); tries++ {
		drawn := tries < firstDraws
		if drawn {
			c.draw()
		} else {
			c.candidate.copyFrom(&current)
			c.change()
		}
		reached := c.walk(&c.candidate)
		if reached.worseThan(c.bestScore) {
			c.best.copyFrom(&c.candidate)
			c.bestScore, c.bestEnd = reached, stretch{c.cycleStart, c.steps}
		}
		if c.stalledAt.steps == 0 && c.stall.steps > 0 {
			c.stalled.copyFrom(&c.candidate)
			c.stalledAt = c.stall
		}
		if reached.worseThan(peak) {
			peak, idle = reached, 0
		}
		idle++
		if !height.worseThan(reached) || (!drawn && c.tolerates(reached, height)) {
			current, c.candidate = c.candidate, current // a swap, to reuse the memory
			height = reached
		}
	}
}

// tolerates now and then accepts a small loss, which lets a climb leave a peak.
func (c *climber) tolerates(reached, height score) bool {
	const smallLoss = 2
	reached.count += smallLoss
	return c.random.Below(2*c.n) == 0 && !height.worseThan(reached)
}

// draw makes a fresh candidate. It treats all nodes alike, as changes to single nodes
// would take too long to find such a strategy on a large graph.
func (c *climber) draw() {
	c.candidate.ids = space.Numbered(c.n)
	if c.changesIDs {
		rng.Shuffle(&c.random, &c.poller, c.candidate.ids)
	}
	c.load(&c.candidate)
	c.drawStart()
	c.drawPriorities()
}

// drawStart puts all nodes in one state, or each in a random one.
func (c *climber) drawStart() {
	c.candidate.start = memory.Cleared(c.candidate.start, c.n)
	states := 0
	for v := range c.n {
		states = max(states, c.model.Count(v))
	}
	common := c.random.Below(states + 1)
	for v := range c.candidate.start {
		state := common
		if common >= c.model.Count(v) {
			state = c.random.Below(c.model.Count(v))
		}
		c.candidate.start[v] = state
	}
}

// drawPriorities makes each priority a sum of four terms: for the move's rule, for
// its node's degree, for its id, and noise. Their weights are random, so that any of
// them may decide.
func (c *climber) drawPriorities() {
	// The terms of degree and id lie within ±span, the noise within one span and the
	// rule's within eight. Adding two spans makes the sum fit a uint32.
	const span = 1 << 28
	s, r, g := &c.candidate, &c.random, c.config.Graph
	sign := func() int { return r.Below(3) - 1 } // or zero
	byDegree := sign() * span / (g.MaxDegree() + 1)
	byID := sign() * span / (c.n + 1)
	byID >>= r.Below(8)
	ruleRange := 8 * span * r.Below(2)
	noiseRange := 2 + span>>r.Below(28)

	rows := len(c.Rows)
	s.priorities = memory.Cleared(s.priorities, c.n*rows*c.turns)
	for row := range rows {
		byRule := 2*span + r.Below(ruleRange+1)
		team := r.Below(2)
		for v := range c.n {
			c.poller.Work(1)
			priority := byRule + byDegree*g.Degree(v) + byID*int(s.ids[v]) + r.Below(noiseRange)
			s.setPriorities((v*rows+row)*c.turns, c.turns, uint32(priority/teams*teams+team))
		}
	}
}

// change alters a few of the things that decided the candidate's last run: three on
// average.
func (c *climber) change() {
	for {
		c.changeOne()
		if c.random.Below(3) == 0 {
			return
		}
	}
}

func (c *climber) changeOne() {
	s, r := &c.candidate, &c.random
	kind := r.Below(8)
	prioritiesMatter := (c.Freedom != freedom.AllNodes || c.Random) && len(s.used) > 0
	switch {
	case kind == 0 && c.changesIDs:
		u := r.Below(c.n)
		v := r.Below(c.n)
		s.ids[u], s.ids[v] = s.ids[v], s.ids[u]
	case kind <= 1 || !prioritiesMatter:
		v := r.Below(c.n)
		s.start[v] = r.Below(c.model.Count(v))
	default:
		// One turn, every turn of a move, or every move of a node.
		counts := []int{1, 1, c.turns, c.turns * len(c.Rows)}
		count := counts[r.Below(len(counts))]
		first := c.someUsed() / count * count
		s.setPriorities(first, count, c.somePriority())
	}
}

// someUsed returns the index of a priority that the candidate's last run read.
func (c *climber) someUsed() int { return c.candidate.used[c.random.Below(len(c.candidate.used))] }

// somePriority returns one beside a priority in use, or else any.
func (c *climber) somePriority() uint32 {
	if c.random.Below(2) == 0 {
		return uint32(c.random.Uint64())
	}
	inUse := c.candidate.priorities[c.someUsed()]
	return inUse + uint32(c.random.Below(256)) - 128
}
