package rules

import (
	"cmp"
	"math/bits"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rng"
)

// tableModel is the [Model] of a rule table. It counts the neighbors that answer
// each query, so that a node of any degree is decided in constant time.
type tableModel struct {
	table  *Table
	poller *interrupt.Poller
	// answered is the set of queries that a neighbor answers, by its state and class.
	answered [MaxStates][Classes]uint

	config *Config
	states []int
	counts []int32 // by node, then query
}

func newTableModel(t *Table, poller *interrupt.Poller) *tableModel {
	m := &tableModel{table: t, poller: poller}
	for state := range uint8(t.StateCount) {
		for class := range Class(Classes) {
			m.answered[state][class] = t.AnsweredBy(state, class)
		}
	}
	return m
}

func (m *tableModel) Load(c *Config) error {
	m.config = c
	c.States = memory.Resized(c.States, c.Graph.Order())
	return nil
}

func (m *tableModel) Count(int) int            { return m.table.StateCount }
func (m *tableModel) Name(_, state int) string { return m.table.StateNames[state] }
func (m *tableModel) States() []int            { return m.states }

func (m *tableModel) Parse(_ int, name string) (int, bool) {
	state := slices.Index(m.table.StateNames, name)
	return max(state, 0), state >= 0
}

func (m *tableModel) Reset(states []int) error {
	m.states = append(m.states[:0], states...)
	m.counts = memory.Cleared(m.counts, len(states)*len(m.table.Queries))
	for v, state := range states {
		m.poller.Work(1 + m.config.Graph.Degree(v))
		m.config.States[v] = uint8(state)
		m.recount(v, &[Classes]uint{}, &m.answered[state])
	}
	return nil
}

func (m *tableModel) Set(v, state int) error {
	m.recount(v, &m.answered[m.states[v]], &m.answered[state])
	m.states[v], m.config.States[v] = state, uint8(state)
	return nil
}

// recount tells the neighbors of v that it has stopped answering some queries and
// begun to answer others.
func (m *tableModel) recount(v int, before, after *[Classes]uint) {
	if *before == *after {
		return
	}
	g := m.config.Graph
	degree, id := int32(g.Degree(v)), m.id(v)
	for _, u := range g.Neighbors(v) {
		class := Classify(degree, int32(g.Degree(int(u))), id, m.id(int(u)))
		counts := m.countsOf(int(u))
		for changed := before[class] ^ after[class]; changed != 0; changed &= changed - 1 {
			q := bits.TrailingZeros(changed)
			counts[q] += int32(after[class]>>q&1) - int32(before[class]>>q&1)
		}
	}
}

// id lets a table that reads no ids run without them.
func (m *tableModel) id(v int) int32 {
	if m.config.IDs == nil {
		return int32(v)
	}
	return m.config.IDs[v]
}

func (m *tableModel) countsOf(v int) []int32 {
	queries := len(m.table.Queries)
	return m.counts[v*queries:][:queries]
}

func (m *tableModel) Choose(nodes []int32, choices []Choice) error {
	for _, v := range nodes {
		choice, err := m.table.Choose(m.config, int(v), m.table.answersOf(m.countsOf(int(v))))
		if err != nil {
			return err
		}
		choices[v] = choice
	}
	return nil
}

func (m *tableModel) Next(_ int, choice Choice, random *rng.Source) (int, error) {
	outcomes := m.table.Outcomes[choice-1]
	if !m.table.Row(choice).Draws {
		return outcomes[0].State, nil
	}
	return outcomes[Pick(outcomes, random)].State, nil
}

func (m *tableModel) Move(v int, choice Choice, random *rng.Source) error {
	state, err := m.Next(v, choice, random)
	return cmp.Or(err, m.Set(v, state))
}

func (m *tableModel) Outcomes(list []Outcome, _ int, choice Choice) ([]Outcome, error) {
	return append(list, m.table.Outcomes[choice-1]...), nil
}
