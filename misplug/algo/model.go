package algo

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unsafe"

	"mislab/internal/interrupt"
	"mislab/internal/lists"
	"mislab/misplug/internal/branchless"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/rules"
)

// model is the [rules.Model] of a general algorithm. A state is a number in mixed
// bases, with a digit for each variable, of which the first is the lowest.
type model[S comparable] struct {
	*General[S]
	guards    []func(View[S]) bool
	fields    []field
	isUniform bool
	sight     int32
	poller    *interrupt.Poller

	network network
	config  *rules.Config
	counts  []int // by node, or only one if the domain is uniform
	states  []int
	values  []S
	scratch S // where variables work on a value, which on the stack would escape
	dice    Dice
	few     []decoded[S] // by state, if all nodes have the same few values

	// The values of an unbounded domain that have no digits, in the order met.
	extra      []S
	extraIndex map[S]int

	// What is running, for the error if it panics.
	node int32
	rule int // an index, or one of the parts below
}

// decoded is a value with its entry of [rules.Config.States].
type decoded[S any] struct {
	value S
	inSet uint8
}

// fewValues is the most that are listed, where all nodes have the same.
const fewValues = 256

const (
	inDomain = -1
	inInSet  = -2

	firstExtra = math.MaxInt/2 + 1 // the state of extra[0], and the limit on a count
)

// mistake is a panic whose error says it all.
type mistake struct{ error }

func newModel[S comparable](g *General[S], fields []field, poller *interrupt.Poller) *model[S] {
	return &model[S]{
		General: g, guards: lists.Map(g.Rules, Action[S].guard), fields: fields, sight: int32(max(g.Distance, 1)), poller: poller,
		isUniform:  !slices.ContainsFunc(fields, func(f field) bool { return !f.isUniform() }),
		extraIndex: make(map[S]int),
	}
}

// blame, when deferred, turns a panic into an error that says where it was.
func (m *model[S]) blame(err *error) {
	cause := recover()
	if cause == nil {
		return
	}
	interrupt.Resume(cause)
	part := "values"
	switch {
	case m.rule >= 0:
		part = "rule " + m.Rules[m.rule].Name
	case m.rule == inInSet:
		part = "InSet"
	}
	known, isMistake := cause.(mistake)
	if !isMistake {
		known.error = fmt.Errorf("panicked: %v", cause)
	}
	*err = fmt.Errorf("algo: %s: %s at node %s: %w", m.General.Name, part, m.network.graph.Label(int(m.node)), known.error)
}

func (m *model[S]) site(v int) Site { return Site{&m.network, int32(v), m.sight} }

func (m *model[S]) view(v int) View[S] { return View[S]{m.site(v), &m.values} }

// in returns where a variable lies in the scratch value.
func (m *model[S]) in(f *field) unsafe.Pointer {
	return unsafe.Add(unsafe.Pointer(&m.scratch), f.offset)
}

func (m *model[S]) Load(c *rules.Config) (err error) {
	defer m.blame(&err)
	n := c.Graph.Order()
	m.config = c
	m.network = network{graph: *c.Graph, ids: c.IDs, maxDegree: c.Graph.MaxDegree(), anonymous: m.Anonymous}
	m.values, m.states = memory.Resized(m.values, n), memory.Resized(m.states, n)
	c.States, c.Values = memory.Resized(c.States, n), &m.values
	c.Furthest = memory.Resized(c.Furthest, n)
	m.extra = m.extra[:0]
	clear(m.extraIndex)

	if m.isUniform {
		n = 1
	}
	m.counts = memory.Resized(m.counts, n)
	for v := range m.counts {
		m.poller.Work(1)
		m.node, m.rule = int32(v), inDomain
		m.counts[v] = m.count(m.site(v))
	}
	if m.few == nil && m.isUniform && m.counts[0] <= fewValues && len(m.values) > 0 {
		few := make([]decoded[S], m.counts[0])
		for state := range few {
			few[state] = m.examine(0, state)
		}
		m.few = few
	}
	return nil
}

func (m *model[S]) count(i Site) int {
	total := 1
	for _, f := range m.fields {
		count := f.count(i)
		if count > firstExtra/total {
			panic(mistake{fmt.Errorf("there are more than %d", firstExtra)})
		}
		total *= count
	}
	return total
}

func (m *model[S]) Count(v int) int { return m.counts[min(v, len(m.counts)-1)] }

func (m *model[S]) States() []int { return m.states }

// decode sets the scratch value to a state of v.
func (m *model[S]) decode(v, state int) {
	if state >= firstExtra {
		m.scratch = m.extra[state-firstExtra]
		return
	}
	i, last := m.site(v), len(m.fields)-1
	for k := range last {
		f := &m.fields[k]
		count := f.count(i)
		f.store(i, state%count, m.in(f))
		state /= count
	}
	m.fields[last].store(i, state, m.in(&m.fields[last]))
}

// encode returns the state of v that is the scratch value, which must be in the domain.
func (m *model[S]) encode(v int) int {
	i, state, isListed := m.site(v), 0, true
	for k := len(m.fields) - 1; k >= 0; k-- {
		f := &m.fields[k]
		digit := f.index(i, m.in(f))
		if digit == outside {
			panic(mistake{fmt.Errorf("the state %s is outside the domain, which has %s", m.format(v), f)})
		}
		isListed = isListed && digit != unlisted
		if state != 0 {
			state *= f.count(i)
		}
		state += max(digit, 0)
	}
	if isListed {
		return state
	}
	index, known := m.extraIndex[m.scratch]
	if !known {
		index = len(m.extra)
		m.extra, m.extraIndex[m.scratch] = append(m.extra, m.scratch), index
	}
	return firstExtra + index
}

// format returns the text of the scratch value.
func (m *model[S]) format(v int) string {
	texts := make([]string, len(m.fields))
	for k := range m.fields {
		texts[k] = m.fields[k].format(m.site(v), m.in(&m.fields[k]))
	}
	return strings.Join(texts, separator)
}

func (m *model[S]) Name(v, state int) string {
	m.decode(v, state)
	return m.format(v)
}

func (m *model[S]) Parse(v int, name string) (state int, ok bool) {
	texts := strings.SplitN(name, separator, len(m.fields))
	if len(texts) != len(m.fields) {
		return 0, false
	}
	ok = true
	for k, text := range texts {
		ok = m.fields[k].parse(m.site(v), text, m.in(&m.fields[k])) && ok
	}
	return m.encode(v), ok
}

func (m *model[S]) Reset(states []int) (err error) {
	defer m.blame(&err)
	if m.few == nil {
		for v, state := range states {
			m.set(v, state)
		}
		return nil
	}
	copy(m.states, states)
	few, values, inSet := m.few, m.values[:len(states)], m.config.States[:len(states)]
	for v, state := range states {
		values[v], inSet[v] = few[state].value, few[state].inSet
	}
	return nil
}

func (m *model[S]) Set(v, state int) (err error) {
	defer m.blame(&err)
	m.set(v, state)
	return nil
}

func (m *model[S]) set(v, state int) {
	var d decoded[S]
	if m.few != nil {
		d = m.few[state]
	} else {
		d = m.examine(v, state)
	}
	m.states[v], m.values[v], m.config.States[v] = state, d.value, d.inSet
}

func (m *model[S]) examine(v, state int) decoded[S] {
	m.poller.Work(1)
	m.node, m.rule = int32(v), inInSet
	m.decode(v, state)
	return decoded[S]{m.scratch, uint8(branchless.OneIf(m.InSet != nil && m.InSet(m.scratch)))}
}

func (m *model[S]) Choose(nodes []int32, choices []rules.Choice) (err error) {
	defer m.blame(&err)
	guards, furthest, i := m.guards, m.config.Furthest, m.view(0)
	for _, i.number = range nodes {
		m.node, m.network.furthest = i.number, -1
		choice := rules.None
		for k, holds := range guards {
			m.rule = k
			if holds(i) {
				choice = rules.Choice(k + 1)
				break
			}
		}
		choices[i.number], furthest[i.number] = choice, m.network.furthest
	}
	return nil
}

func (m *model[S]) Next(v int, choice rules.Choice, random *rng.Source) (state int, err error) {
	defer m.blame(&err)
	m.dice.random = random
	return m.execute(v, choice), nil
}

func (m *model[S]) Move(v int, choice rules.Choice, random *rng.Source) (err error) {
	defer m.blame(&err)
	m.dice.random = random
	m.set(v, m.execute(v, choice))
	return nil
}

func (m *model[S]) execute(v int, choice rules.Choice) int {
	m.node, m.rule = int32(v), int(choice-1)
	r := &m.Rules[m.rule]
	if r.Draw != nil {
		m.scratch = r.Draw(m.view(v), &m.dice)
	} else {
		m.scratch = r.Then(m.view(v))
	}
	return m.encode(v)
}

func (m *model[S]) Outcomes(list []rules.Outcome, v int, choice rules.Choice) (_ []rules.Outcome, err error) {
	defer m.blame(&err)
	first := len(list)
	for range m.dice.ways {
		state := m.execute(v, choice)
		list = append(list, rules.Outcome{State: state, Probability: m.dice.probability})
	}

	// Several ways can lead to one state.
	slices.SortStableFunc(list[first:], func(a, b rules.Outcome) int { return cmp.Compare(a.State, b.State) })
	merged := list[:first+1]
	for _, o := range list[first+1:] {
		last := &merged[len(merged)-1]
		if last.State == o.State {
			last.Probability += o.Probability
		} else {
			merged = append(merged, o)
		}
	}
	return merged, nil
}
