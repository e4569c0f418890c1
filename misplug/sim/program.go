package sim

import (
	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/internal/rng"
	"mislab/misplug/internal/rules"
)

// program is an algorithm's tables for working on words.
type program struct {
	*rules.Table
	algorithm *algo.Algorithm
	model     rules.Model // runs the general path, and names the states on both
	// capacity is the greatest degree that the packed counters can count to,
	// or -1 if the algorithm needs the general path on any graph.
	capacity int

	packed  keyTable
	choices [keyCount]rules.Choice // the enabled rule, by key
	blank   [rules.MaxStates]word  // a node at the start, before its neighbors are counted
	counts  [256]word              // what a neighbor adds to a word, by sighting
	// effects is by choice. After those of the rows come the outcomes of each draw.
	effects []effect
}

// effect is what a move adds to words. A negative change wraps around.
type effect struct {
	neighbors [1 << classBits]word // by the neighbor's class
	own       word                 // changes the mover's state
	rules.Row
	firstOutcome rules.Choice // if the row draws
}

func newProgram(a *algo.Algorithm, poller *interrupt.Poller) *program {
	p := &program{Table: rules.Of(a), algorithm: a, model: rules.Of(a).NewModel(poller), capacity: -1}
	if !p.HasGoGuards() && len(p.Queries) <= maxPackedQueries {
		p.placeCounters()
		p.tabulateKeys()
	}
	p.tabulateEffects()
	return p
}

// placeCounters shares the bits below the state equally among the queries.
func (p *program) placeCounters() {
	const widest = 31 // counts past any degree, and the capacity still fits an int32
	width := min(stateShift/max(len(p.Queries), 1), widest)
	full := 1 << (width - 1) // the count that a top bit stands for
	p.capacity = full
	p.packed.mask = listed | pending | (rules.MaxStates-1)<<stateShift
	p.packed.gather = 1

	var zeroCounts word
	for q, query := range p.Queries {
		one := word(1) << (stateShift - (q+1)*width) // the counter's lowest bit
		top := one << (width - 1)
		least := int(query.Least)
		if least > full { // the answer is then no, up to the degree that sets the top bit
			least, p.capacity = full, full-1
		}
		zeroCounts |= top - word(least)*one
		p.packed.mask |= top
		// The top bit is q·width places below that of counter 0, and belongs q below.
		p.packed.gather |= 1 << (q * (width - 1))
		p.countAnswers(q, one)
	}
	for state := range p.blank {
		p.blank[state] = pending | word(state)<<stateShift | zeroCounts
	}
}

// countAnswers makes each kind of neighbor that answers query q add one to a word.
func (p *program) countAnswers(q int, one word) {
	for class := range rules.Class(rules.Classes) {
		for state := range uint8(p.StateCount) {
			if p.AnsweredBy(state, class)&(1<<q) != 0 {
				p.counts[sight(state, class)] += one
			}
		}
	}
}

// tabulateKeys looks up the rule of every key.
func (p *program) tabulateKeys() {
	for k := range key(keyCount) {
		state := uint8(k.bits() >> stateShift % rules.MaxStates)
		var answers uint
		for q := range p.Queries {
			answer := k.bits() >> (stateShift - 1 - q) & 1
			answers |= uint(answer) << q
		}
		p.choices[k] = p.Lookup(state, answers)
		p.packed.set(k, p.choices[k] != rules.None)
	}
}

func (p *program) tabulateEffects() {
	p.effects = make([]effect, 1, 1+len(p.Rows)) // the first is that of rules.None
	for _, row := range p.Rows {
		p.effects = append(p.effects, p.effectOf(row))
	}
	for i, outcomes := range p.Outcomes {
		row := p.Rows[i]
		if !row.Draws {
			continue
		}
		p.effects[i+1].firstOutcome = rules.Choice(len(p.effects))
		for _, o := range outcomes {
			row.To = uint8(o.State)
			p.effects = append(p.effects, p.effectOf(row))
		}
	}
}

func (p *program) effectOf(row rules.Row) effect {
	e := effect{Row: row, own: p.blank[row.To] - p.blank[row.From]}
	for class := range rules.Class(rules.Classes) {
		mover := class.Reverse() // as a neighbor of this class sees it
		e.neighbors[class] = p.counts[sight(row.To, mover)] - p.counts[sight(row.From, mover)]
	}
	return e
}

// draw turns the choice of a row that draws into that of one of its outcomes.
func (p *program) draw(choice rules.Choice, random *rng.Source) rules.Choice {
	return p.effects[choice].firstOutcome + rules.Choice(rules.Pick(p.Outcomes[choice-1], random))
}
