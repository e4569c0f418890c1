package sim

import (
	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/cycle"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/rules"
)

// machine is the state of a run. docs/architecture.md works through one move.
//
// Each node has a [word], whose counters decide its rule. A move adds to the words
// of the node and its neighbors, and then refreshes them: a node that has become
// eligible joins the list, and one that is not eligible no longer holds up the round.
//
// The list holds every eligible node once, and may also hold nodes that have
// stopped being eligible. A scheduler draws from the list and drops those as it
// meets them, which leaves its choice among the eligible nodes unbiased and
// spares each move the search for its neighbors in the list.
type machine struct {
	network
	*program
	chooser
	initial initialConfiguration

	isGeneral bool // the model decides the moves, and not counters in the words
	general   generalPath
	keys      *keyTable // for reading the words, whichever way they count
	sums      []word    // scratch for countPacked

	// A loop lists a node by writing it at list[length] in any case, and then adding
	// 0 or 1 to the length. So the list needs a spare place. The words have one too,
	// as equal lengths let the compiler drop a bounds check.
	words   []word
	list    []uint32
	length  int
	pending int // nodes that the current round waits for

	moves, steps  int
	rounds        int // that have begun
	stepsAtStart  int // when the machine last started, as it does again on a changed graph
	movesByChoice [rules.MaxRows + 1]int

	detectsCycles bool // a repeat is a livelock only if nothing is left to chance
	cycles        cycle.Detector[uint8]
	cycleLength   int // in steps, or zero while there is no livelock

	draws  rng.Source         // of the rules
	script map[int]algo.State // in a replay, the next state of each mover

	verifier rules.Verifier
	atGoal   bool // an algorithm that is never silent has reached its goal
	lostGoal bool // and a replay has gone on from there

	strikes   strikeSchedule
	samples   sampler
	set       setCensus
	eligibles eligibleCensus
	audience
	poller  interrupt.Poller
	failure error // see fail
}

// move is a node with its enabled rule.
type move struct {
	node   uint32
	choice rules.Choice
}

// resetCounts begins the counts of a run, or of a recovery.
func (m *machine) resetCounts() {
	m.moves, m.steps, m.rounds, m.stepsAtStart, m.cycleLength = 0, 0, 0, 0, 0
	m.failure = nil
	clear(m.movesByChoice[:len(m.effects)])
	m.strikes, m.samples.active, m.samples.totals = strikeSchedule{}, false, sampleTotals{}
}

// start counts the neighbors in the initial configuration and lists the
// eligible nodes.
func (m *machine) start(s *Scheduler) {
	n := len(m.States)
	m.stepsAtStart = m.steps
	m.set.taken, m.eligibles.taken = false, false
	m.words = memory.Resized(m.words, n+1)
	m.list = memory.Resized(m.list, n+1)
	if s.kind == locallyCentral {
		m.blocked = memory.Cleared(m.blocked, n)
	}
	if m.isGeneral {
		m.keys = generalKeys()
		m.startGeneral()
	} else {
		m.keys = &m.packed
		m.countPacked()
	}
	// Every node starts pending, and those that are not eligible settle at once.
	m.pending = n
	m.refreshAll()
	m.watchForEnd(s)
	m.rounds += branchless.OneIf(m.pending > 0 && !m.atGoal)
	if m.HasGoGuards() {
		m.general.initialChoices = append(m.general.initialChoices[:0], m.general.choices...)
	}
}

// watchForEnd looks, from this configuration on, for the two ends of a run that is not
// silent: its goal, and a livelock.
func (m *machine) watchForEnd(s *Scheduler) {
	m.atGoal = m.endsAtGoal()
	m.detectsCycles = s.isDeterministic() && !m.Random && !m.strikes.restless
	switch {
	case !m.detectsCycles:
	case m.isGeneral:
		m.general.cycles.Start(m.model.States())
	default:
		m.cycles.Start(m.States)
	}
}

func (m *machine) endsAtGoal() bool {
	return m.NeverSilent && !m.strikes.restless && m.meetsGoal()
}

// choice returns the enabled rule of v.
func (m *machine) choice(v uint32) rules.Choice {
	if m.isGeneral {
		return m.general.choices[v]
	}
	return m.choices[m.packed.key(m.words[v])]
}

// state returns the index of the state of v.
func (m *machine) state(v int) int {
	if m.isGeneral {
		return m.model.States()[v]
	}
	return int(m.States[v])
}

// name returns the text of a state of v.
func (m *machine) name(v, state int) algo.State { return algo.State(m.model.Name(v, state)) }

func (m *machine) configuration() []algo.State {
	configuration := make([]algo.State, len(m.States))
	for v := range configuration {
		m.poller.Work(1)
		configuration[v] = m.name(v, m.state(v))
	}
	return configuration
}

// refresh brings the list and the round up to date with v's word.
func (m *machine) refresh(v uint32) {
	k := m.keys.key(m.words[v])
	m.words[v] ^= m.keys.flips[k]
	m.list[m.length] = v
	m.adopt(listCounts(m.length) + m.keys.increments[k])
}

// adopt takes over the counts with which a loop of refreshes ended.
func (m *machine) adopt(c listCounts) {
	m.length = int(c.length())
	m.pending -= c.settled()
}

// refreshAround refreshes the nodes that have moved, and all that can see them.
func (m *machine) refreshAround(movers []move) {
	if m.isGeneral {
		for _, mv := range movers {
			m.decide(m.readersOf(mv.node))
		}
	}
	for _, mv := range movers {
		m.refresh(mv.node)
		if m.Distance == 1 {
			m.adopt(m.keys.announce(m.arcsOf(mv.node), &noEffect, m.words, m.list, listCounts(m.length)))
			continue
		}
		for _, v := range m.around(mv.node) {
			m.refresh(uint32(v))
		}
	}
}

// noEffect makes announce only refresh, where the counters are already up to date.
var noEffect effect

// refreshAll lists the eligible nodes anew, in increasing order.
func (m *machine) refreshAll() {
	if m.isGeneral {
		m.decide(m.allNodes())
	}
	m.adopt(m.keys.relist(m.words[:len(m.States)], m.list))
	m.poller.Work(len(m.States))
}

// prune drops the nodes that are not eligible from the list, and sets the given
// flags on the others. It takes each node off the list and refreshes it, which
// puts the eligible ones back and clears the flag pending of the rest.
func (m *machine) prune(flags word) {
	keys, words, list := m.keys, m.words, m.list
	var counts listCounts
	for _, v := range list[:m.length] {
		w := words[v]&^listed | flags
		k := keys.key(w)
		words[v] = w ^ keys.flips[k]
		list[counts.length()] = v
		counts += keys.increments[k]
	}
	m.length = int(counts.length())
}

// silent reports whether no node is eligible.
func (m *machine) silent() bool {
	if m.pending == 0 { // otherwise the nodes that the round waits for are eligible
		m.prune(0)
	}
	return m.length == 0
}

// running reports whether there is a step to take, and begins a round for it if
// the last one is over.
func (m *machine) running() bool {
	if m.cycleLength > 0 || m.atGoal {
		return false
	}
	if m.pending == 0 && (m.strikes.pauseAfter == 0 || m.rounds < m.strikes.pauseAfter) {
		m.beginRound()
	}
	return m.pending > 0
}

func (m *machine) beginRound() {
	m.prune(pending)
	m.pending = m.length
	m.rounds += branchless.OneIf(m.length > 0 && !m.atGoal)
}
