package sim

import (
	"cmp"
	"context"
	"errors"
	"math"

	"mislab/internal/interrupt"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/internal/memory"
	"mislab/misplug/internal/rules"
)

// runner is a machine with the memory that its runs share.
type runner struct {
	machine
	programs map[*algo.Algorithm]*program
	result   Result
	texts    stateTexts

	// For a fault.
	damage      Damage
	spread      spread
	struckNodes []uint32
	struck      []move
}

func (s *runner) load(g *graph.Graph) { s.Graph, s.connected = g, false }

// simulate is the function [Run] on the loaded graph.
func (s *runner) simulate(ctx context.Context, a *algo.Algorithm, o *Options) (_ *Result, err error) {
	defer interrupt.Catch(&err)
	if o.Fault != (Fault{}) {
		return s.runWithFault(ctx, a, o)
	}
	return s.run(ctx, a, o)
}

// run makes one run without a fault.
func (s *runner) run(ctx context.Context, a *algo.Algorithm, o *Options) (*Result, error) {
	s.poller = interrupt.NewPoller(ctx)
	if err := s.prepare(a, o); err != nil {
		return nil, err
	}
	s.random, s.draws = stream(o.Seed, scheduleStream), stream(o.Seed, drawStream)
	s.runUntil(&o.Scheduler, s.moveLimit(o))
	return s.report(a, o.Seed)
}

// moveLimit returns the count of moves at which the run ends, unless a fault strikes first.
func (m *machine) moveLimit(o *Options) int {
	return m.moves + min(cmp.Or(o.MaxMoves, 1_000_000+100*m.Graph.Order()), math.MaxInt-m.moves)
}

func (m *machine) runUntil(s *Scheduler, limit int) {
	const movesBetweenPolls = 2048
	for m.moves < limit && m.running() {
		m.poller.Poll()
		m.advance(s, min(limit, m.moves+movesBetweenPolls))
	}
}

// prepare brings the machine to the start of a run.
func (s *runner) prepare(a *algo.Algorithm, o *Options) error {
	switch {
	case s.Graph == nil:
		return errors.New("sim: no graph")
	case a == nil || rules.Of(a) == nil:
		return errors.New("sim: no algorithm")
	}
	if err := o.check(); err != nil {
		return err
	}
	s.program = s.programOf(a)
	s.resetCounts()
	if err := s.configure(a, o); err != nil {
		return err
	}
	s.enlist(a, o)
	s.notify(nil)
	return s.err
}

// configure gives the loaded graph its ids and states, and begins a round.
func (s *runner) configure(a *algo.Algorithm, o *Options) error {
	if !s.isConnected(o.IDs, o.Seed) {
		s.initial.forget()
		if err := s.connect(&s.poller, o.IDs, o.Seed); err != nil {
			return err
		}
	}
	// A replay takes the general path, which can be told how draws fall.
	s.isGeneral = s.maxDegree > s.capacity || s.script != nil
	if err := s.initialize(&o.Start, a, o.Seed); err != nil {
		return err
	}
	s.start(&o.Scheduler)
	return nil
}

func (s *runner) programOf(a *algo.Algorithm) *program {
	if s.programs == nil {
		s.programs = make(map[*algo.Algorithm]*program)
	}
	p := s.programs[a]
	if p == nil {
		p = newProgram(a, &s.poller)
		s.programs[a] = p
	}
	return p
}

// report describes the run that has ended.
func (s *runner) report(a *algo.Algorithm, seed uint64) (*Result, error) {
	if s.err != nil {
		return nil, s.err
	}
	r := &s.result
	movesByRule := memory.Cleared(r.MovesByRule, len(s.RuleNames))
	*r = Result{
		Graph: s.Graph, Algorithm: a, Seed: seed, Trace: s.trace,
		Moves: s.moves, Steps: s.steps, Rounds: s.rounds, MovesByRule: movesByRule,
		start: s.initial.states, states: s.States,
	}
	if s.IsGeneral() {
		s.texts.model, s.texts.start, r.texts = s.model, s.initial.values, &s.texts
		r.values = s.Values
	}
	for choice := 1; choice < len(s.effects); choice++ {
		r.MovesByRule[s.effects[choice].Rule] += s.movesByChoice[choice]
	}
	if s.countsNodeMoves {
		r.MovesByNode = s.movesByNode
	}
	verdict := s.verify()
	r.Size, r.SecondSize, r.Outcome = verdict.Size, verdict.SecondSize, s.outcome(verdict.Legitimate)
	if r.Outcome != Stable && s.HasGoGuards() {
		s.checkGuardsArePure(a)
	}
	if s.err != nil {
		return nil, s.err
	}
	if r.Trace != nil {
		r.Trace.end(r.Outcome, s.cycleLength)
	}
	return r, nil
}

func (m *machine) outcome(legitimate bool) Outcome {
	silent := m.silent()
	switch {
	case legitimate && (silent || m.NeverSilent && !m.strikes.restless):
		return Stable
	case silent || m.lostGoal:
		return Illegitimate
	case m.cycleLength > 0:
		return Livelock
	}
	return Limit
}
