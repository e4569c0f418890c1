package sim

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// customScheduler has one of the three functions.
type customScheduler struct {
	name          string
	choose        func(*View) []int
	begin         func() func(*View) []int
	priority      func(*Candidate) int
	deterministic bool
	err           error
}

func newCustom(s *customScheduler, hasFunction bool) Scheduler {
	s.err = checkDefinition("scheduler", s.name, ParseScheduler, hasFunction)
	return Scheduler{kind: custom, custom: s}
}

// NewScheduler makes a scheduler of a function that returns the nodes to move:
// at least one, and all of them eligible. A study calls it from several
// goroutines, so it must keep no state of its own. Each step costs a pass over
// the eligible nodes, which [NewPriorityScheduler] and [NewIncrementalScheduler] avoid.
func NewScheduler(name string, choose func(*View) []int) Scheduler {
	return newCustom(&customScheduler{name: name, choose: choose}, choose != nil)
}

// NewDeterministicScheduler is like [NewScheduler] for a function whose choice
// depends on the configuration alone, and not on [View.Step] or [View.Rand].
// A repeated configuration then ends the run as a [Livelock].
func NewDeterministicScheduler(name string, choose func(*View) []int) Scheduler {
	s := NewScheduler(name, choose)
	s.custom.deterministic = true
	return s
}

// NewIncrementalScheduler makes a scheduler that has a memory. It calls begin for a
// function like that of [NewScheduler], which may keep state: at the start of a run, after
// a fault's first strike, and after any that changes the graph. That function gets no
// [View.Eligible], but learns what is new from [View.Changed], so a step need not cost
// more than that.
func NewIncrementalScheduler(name string, begin func() func(*View) []int) Scheduler {
	return newCustom(&customScheduler{name: name, begin: begin}, begin != nil)
}

// chooseCustom asks a user's scheduler for the movers.
func (m *machine) chooseCustom(s *customScheduler) (movers []move) {
	m.prepareView()
	err := m.call(func() (err error) {
		movers, err = m.movesOf(m.consult(s))
		return err
	})
	if err != nil {
		abortf("sim: scheduler %s, step %d: %w", s.name, m.steps+1, err)
	}
	return movers
}

// prepareView sets every field anew, as the scheduler may have replaced any.
func (m *machine) prepareView() {
	if m.viewRand == nil {
		m.viewRand = rand.New(&m.random)
	}
	m.view = View{Graph: m.Graph, Step: m.steps, Rand: m.viewRand, nodeReader: nodeReader{m}}
}

func (m *machine) consult(s *customScheduler) []int {
	switch {
	case s.priority != nil:
		return m.highest(s.priority)
	case s.begin != nil:
		if m.steps == m.stepsAtStart {
			m.ownChoice = s.begin()
		}
		return m.ownChoice(&m.view)
	}
	m.prune(0)
	m.offered = sortedNodes(&m.poller, m.offered, m.list[:m.length])
	m.view.Eligible = m.offered
	return s.choose(&m.view)
}

// sortedNodes sorts the nodes, and copies them to memory that a user may change.
func sortedNodes[Node int32 | uint32](poller *interrupt.Poller, to []int, nodes []Node) []int {
	interrupt.Sort(poller, nodes)
	to = memory.Resized(to, len(nodes))
	for i, v := range nodes {
		to[i] = int(v)
	}
	return to
}

// nearLastStep returns the nodes within a distance of the last movers, or all nodes
// before the first step. The next call overwrites them.
func (m *machine) nearLastStep(distance int) []int32 {
	if m.steps == m.stepsAtStart {
		return m.allNodes()
	}
	return m.affected.around(m.Graph, &m.poller, distance, m.movers...)
}

// tellScheduler has the struck nodes count among the last movers.
func (m *machine) tellScheduler(struck []move) {
	m.movers = append(m.movers, struck...)
	if len(m.movers) > 2*len(m.States) { // after many strikes with no step between them
		slices.SortFunc(m.movers, func(a, b move) int { return cmp.Compare(a.node, b.node) })
		m.movers = slices.CompactFunc(m.movers, func(a, b move) bool { return a.node == b.node })
	}
}

// movesOf returns the moves of the nodes, in increasing order, or why they cannot
// move together.
func (m *machine) movesOf(nodes []int) ([]move, error) {
	if len(nodes) == 0 {
		return nil, errors.New("no node was chosen")
	}
	m.movers = m.movers[:0]
	for _, v := range nodes {
		if v < 0 || v >= len(m.States) || m.choice(uint32(v)) == rules.None {
			return nil, fmt.Errorf("node %d is not eligible", v)
		}
		m.movers = append(m.movers, move{uint32(v), m.choice(uint32(v))})
	}
	slices.SortFunc(m.movers, func(a, b move) int {
		m.poller.Work(1)
		return cmp.Compare(a.node, b.node)
	})
	for i := 1; i < len(m.movers); i++ {
		if m.movers[i] == m.movers[i-1] {
			return nil, fmt.Errorf("node %d was chosen twice", m.movers[i].node)
		}
	}
	return m.movers, nil
}
