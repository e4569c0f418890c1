package sim

import (
	"mislab/internal/interrupt"
	"mislab/misplug/internal/branchless"
)

// advance takes steps until there are none or the moves reach the given number.
func (m *machine) advance(s *Scheduler, until int) {
	fused := s.kind == central && !m.NeverSilent && !m.isObserved()
	for m.moves < until && m.running() {
		switch {
		case fused && m.isGeneral:
			m.centralRoundGeneral(until)
		case fused:
			m.centralRound(until)
		default:
			movers := m.choose(s)
			if len(movers) > 0 {
				m.step(movers)
			}
		}
	}
}

// step moves nodes at once: all have read the old configuration. So it updates
// every counter before it refreshes any node.
func (m *machine) step(movers []move) {
	m.moves += len(movers)
	m.steps++
	var arcs int
	if m.isGeneral {
		arcs = m.applyGeneral(movers)
	} else {
		arcs = m.applyPacked(movers)
	}

	// A pass over all nodes is the cheaper way once a fair share was touched.
	const arcsPerMover = 3 // what a mover costs beside its arcs
	if len(movers) > 1 && arcs+arcsPerMover*len(movers) > len(m.States)/2 {
		m.refreshAll()
	} else {
		m.refreshAround(movers)
	}
	if m.NeverSilent || m.isObserved() {
		m.updateCensuses(movers)
		m.atGoal = m.endsAtGoal()
		m.notify(movers)
	}
}

// applyPacked changes the movers' states and their neighbors' counters, and returns
// the number of arcs followed. A mover that draws is given the choice of its outcome.
func (m *machine) applyPacked(movers []move) (followed int) {
	if m.Random {
		for i, mv := range movers {
			if m.effects[mv.choice].Draws {
				movers[i].choice = m.draw(mv.choice, &m.draws)
			}
		}
	}
	if m.detectsCycles {
		m.lookForCycle(movers)
	}
	for part := range interrupt.Chunks(&m.poller, movers) {
		followed += m.addEffects(part)
	}
	return followed
}

func (m *machine) addEffects(movers []move) (followed int) {
	for _, mv := range movers {
		e, arcs := &m.effects[mv.choice], m.arcsOf(mv.node)
		m.movesByChoice[mv.choice]++
		m.States[mv.node] = e.To
		w := m.words[mv.node]
		m.pending -= branchless.OneIf(w&pending != 0)
		m.words[mv.node] = w&^pending + e.own
		e.addTo(m.words, arcs)
		followed += len(arcs)
	}
	return followed
}

// lookForCycle is called before the movers change the states.
func (m *machine) lookForCycle(movers []move) {
	m.cycles.Step(m.States)
	for _, mv := range movers {
		row := m.Row(mv.choice)
		m.cycles.Move(int(mv.node), row.From, row.To)
	}
	m.cycleLength = m.cycles.Length()
}
