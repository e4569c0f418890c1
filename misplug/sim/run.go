package sim

import (
	"cmp"
	"context"
	"fmt"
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
	damage Damage
	spread spread
	struck []move // memory for resume
}

func (s *runner) load(g *graph.Graph) { s.Graph, s.connected = g, false }

// simulate is the function [Run] on the loaded graph.
func (s *runner) simulate(ctx context.Context, a *algo.Algorithm, o *Options) (_ *Result, err error) {
	defer interrupt.Catch(&err)
	s.poller = interrupt.NewPoller(ctx)
	if o.Fault != (Fault{}) {
		return s.runWithFault(ctx, a, o), nil
	}
	return s.run(a, o), nil
}

// abortf ends the run with an error. Like an interrupt, it unwinds the stack to the
// function that began the run, or to [machine.call].
func abortf(format string, args ...any) { interrupt.Abort(fmt.Errorf(format, args...)) }

// fail ends the run with an error from the algorithm's own functions, if there is one.
func (m *machine) fail(err error) {
	if err != nil {
		m.failure = err
		interrupt.Abort(err)
	}
}

// call runs a user's scheduler, observer or fault, and returns what went wrong in it. If
// the context has ended or the algorithm has failed, it is not to blame, and the run ends.
func (m *machine) call(function func() error) error {
	err := interrupt.Call(function)
	m.poller.Poll()
	interrupt.AbortOn(m.failure)
	return err
}

// run makes one run without a fault.
func (s *runner) run(a *algo.Algorithm, o *Options) *Result {
	s.prepare(a, o)
	s.random, s.draws = stream(o.Seed, scheduleStream), stream(o.Seed, drawStream)
	s.runUntil(&o.Scheduler, s.moveLimit(o))
	return s.report(o)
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
func (s *runner) prepare(a *algo.Algorithm, o *Options) {
	switch {
	case s.Graph == nil:
		abortf("sim: no graph")
	case a == nil || rules.Of(a) == nil:
		abortf("sim: no algorithm")
	}
	interrupt.AbortOn(o.check())
	s.program = s.programOf(a)
	s.resetCounts()
	s.configure(o)
	s.enlist(o)
	s.notify(nil)
}

// configure gives the loaded graph its ids and states, and begins a round.
func (s *runner) configure(o *Options) {
	if !s.isConnected(o.IDs, o.Seed) {
		s.initial.forget()
		s.connect(&s.poller, o.IDs, o.Seed)
	}
	// A replay takes the general path, which can be told how draws fall.
	s.isGeneral = s.maxDegree > s.capacity || s.script != nil
	s.initialize(&o.Start, o.Seed)
	s.start(&o.Scheduler)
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
func (s *runner) report(o *Options) *Result {
	r := &s.result
	movesByRule := memory.Cleared(r.MovesByRule, len(s.RuleNames))
	*r = Result{
		Graph: s.Graph, Algorithm: s.algorithm, Seed: o.Seed, Trace: s.trace,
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
	if o.CountNodeMoves {
		r.MovesByNode = s.movesByNode
	}
	verdict := s.verify()
	r.Size, r.SecondSize, r.Outcome = verdict.Size, verdict.SecondSize, s.outcome(verdict.Legitimate)
	if r.Outcome != Stable && s.HasGoGuards() {
		s.checkGuardsArePure()
	}
	if r.Trace != nil {
		r.Trace.end(r.Outcome, s.cycleLength)
	}
	return r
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
