package sim

import (
	"context"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// strikeSchedule is where a run stands among the strikes of its fault.
type strikeSchedule struct {
	count, times, every int
	roundsBefore        int // the latest strike
	pauseAfter          int // the round after which a sample is due, or zero

	// restless says that strikes are still to come, or the sample after the last of
	// several. So the run goes on through its goal, and a repeat is no livelock.
	restless bool
}

// runWithFault stabilizes the network, and reports on the strikes and the recovery. A
// run that does not stabilize in the first place is returned as it is.
func (s *runner) runWithFault(ctx context.Context, a *algo.Algorithm, o *Options) *Result {
	unobserved := *o
	unobserved.Observer = nil
	before, original := s.run(a, &unobserved), s.Graph
	if _, has := original.Field(); !has && o.Fault.kind == moveNodes {
		abortf("sim: fault %s: %w", o.Fault, errNoField)
	}
	if before.Outcome != Stable {
		return before
	}
	defer func() {
		if s.Graph != original {
			s.load(original)
		}
	}()

	s.beginRecovery(o)
	s.endure(ctx, o)
	r := s.report(o)
	r.Moved, r.Reach = s.spread.end(&s.machine)
	s.samples.describe(r)
	return r
}

// beginRecovery counts from zero again, in the stable configuration.
func (s *runner) beginRecovery(o *Options) {
	s.resetCounts()
	s.random, s.draws = stream(o.Seed, recoveryStream), stream(o.Seed, recoveryDrawStream)
	s.strikes = strikeSchedule{times: max(o.Fault.times, 1), every: o.Fault.every, restless: o.Fault.times > 1}
	s.spread.begin(len(s.States))
	if o.Fault.recurs {
		s.samples.begin(&s.machine)
	}
	s.enlist(o)
}

// endure makes the strikes, and the moves that follow each.
func (s *runner) endure(ctx context.Context, o *Options) {
	var damage func(*Damage) error
	var limit int
	for s.strikes.count < s.strikes.times {
		s.strikes.count++
		s.strikes.roundsBefore = s.rounds
		err := s.call(func() error {
			if s.strikes.count == 1 {
				damage = o.Fault.begin()
			}
			return s.strike(ctx, o, damage)
		})
		switch {
		case err != nil && o.Fault.recurs:
			abortf("sim: fault %s, strike %d: %w", o.Fault, s.strikes.count, err)
		case err != nil:
			abortf("sim: fault %s: %w", o.Fault, err)
		}
		s.notify(nil)
		limit = s.moveLimit(o)
		if !o.Fault.recurs {
			break
		}
		s.strikes.pauseAfter = s.strikes.roundsBefore + s.strikes.every
		s.runUntil(&o.Scheduler, limit)
		isCutShort := s.moves >= limit && !s.atGoal && !s.silent()
		if isCutShort || s.cycleLength > 0 {
			return // the report says why
		}
		s.samples.take(&s.machine)
	}
	s.strikes.pauseAfter = 0
	if s.strikes.restless {
		s.strikes.restless = false
		s.watchForEnd(&o.Scheduler)
		if s.atGoal || s.silent() {
			s.notify(nil)
		}
	}
	s.runUntil(&o.Scheduler, limit)
}

// strike has the fault do its damage, and leaves the machine at the start of a round.
func (s *runner) strike(ctx context.Context, o *Options, damage func(*Damage) error) error {
	d := &s.damage
	d.begin(&s.machine, o.Seed)
	if err := damage(d); err != nil {
		return err
	}
	d.end()
	var after *aftermath
	if d.changesGraph() {
		after = d.aftermath(ctx)
	}
	if o.Record && o.Fault.recurs {
		d.recordStrike(after)
	}
	if after != nil {
		s.spread.renumber(&s.machine, after)
		s.samples.renumber(after)
		s.movesByNode = renumbered(after, s.movesByNode)
		s.moveTo(after.graph, after.states, after.ids, o.Scheduler)
	} else {
		s.resume(d.changes, &o.Scheduler)
	}
	if o.Record && !o.Fault.recurs {
		s.trace = s.newTrace() // it has only the recovery
	}
	return nil
}

// moveTo carries the run on in another network.
func (s *runner) moveTo(g *graph.Graph, states []algo.State, ids []int, scheduler Scheduler) {
	s.load(g)
	s.configure(&Options{Start: Start{kind: givenStart, given: states}, IDs: IDs{given: &ids}, Scheduler: scheduler})
}

// resume carries the run on in the same network, whose states have changed. After the first
// strike it costs only the degrees of the nodes that changed.
func (s *runner) resume(changes []stateChange, scheduler *Scheduler) {
	s.struck = memory.Resized(s.struck, len(changes))
	struck := s.struck
	for i, c := range changes {
		s.spread.isSite[c.node], struck[i] = true, move{node: uint32(c.node)}
	}
	if s.strikes.count == 1 {
		s.refreshAll() // so that the list is that of a run which starts here
		s.keepAsStart()
	} else {
		s.refreshAround(struck)
	}
	s.updateCensuses(struck)
	if scheduler.kind == custom {
		s.tellScheduler(struck)
	}
	s.watchForEnd(scheduler)
	s.beginRound()
}

// setState changes a state as a move would, but refreshes no node.
func (m *machine) setState(v uint32, state int) {
	m.poller.Work(1 + len(m.arcsOf(v)))
	if m.isGeneral {
		m.fail(m.model.Set(int(v), state))
		return
	}
	e := m.effectOf(rules.Row{From: m.States[v], To: uint8(state)})
	m.States[v] = e.To
	m.words[v] += e.own
	e.addTo(m.words, m.arcsOf(v))
}

// keepAsStart makes the present configuration the one that the result calls the start.
func (m *machine) keepAsStart() {
	c := &m.initial
	c.forget()
	c.states = append(c.states[:0], m.States...)
	if m.isGeneral {
		c.values = append(c.values[:0], m.model.States()...)
		m.general.initialChoices = append(m.general.initialChoices[:0], m.general.choices...)
	}
}
