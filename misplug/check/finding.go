package check

import (
	"cmp"
	"fmt"

	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// score is how bad a run is. The zero value is no run, and any run is worse.
type score struct {
	outcome sim.Outcome
	count   int  // of the measure; zero for a livelock or an illegitimate configuration
	gravest bool // an illegitimate configuration is worse even than a livelock
}

// severity ranks the outcomes. Runs that ended or were cut short differ only in count.
func (s score) severity() int {
	switch {
	case s.outcome == "":
		return 0
	case s.gravest:
		return 4
	case s.outcome == sim.Livelock:
		return 3
	case s.outcome == sim.Illegitimate:
		return 2
	}
	return 1
}

func (s score) hasCount() bool { return s.severity() == 1 }

func (s score) worseThan(other score) bool {
	if s.severity() != other.severity() {
		return s.severity() > other.severity()
	}
	return s.count > other.count
}

// finding is the worst run found on a graph.
type finding struct {
	score
	graph    *graph.Graph
	ids      []int32
	start    []algo.State
	schedule [][]int
	drawn    [][]algo.State // the states to which the movers go; nil unless rules draw
	witness  *sim.Trace     // nil until confirmed

	unfair *finding // a livelock that completes no round, if rounds were measured
	sizes  *sizes   // if they were measured, and the outcome is stable
}

// absorb makes f the worse of itself and a later finding.
func (f *finding) absorb(later *finding) {
	unfair := cmp.Or(f.unfair, later.unfair)
	switch {
	case f.sizes != nil && later.sizes != nil:
		f.sizes.widen(later.sizes)
	case later.worseThan(f.score):
		*f = *later
	}
	f.unfair = unfair
}

// confirm has the simulator, which shares only the rules and the goal with this
// package, replay the run, and keeps its trace as the witness.
func (f *finding) confirm(q *question) error {
	if s := f.sizes; s != nil {
		err := cmp.Or(s.least.confirm(q), s.greatest.confirm(q))
		f.witness, s.MinWitness, s.MaxWitness = s.least.witness, s.least.witness, s.greatest.witness
		return err
	}
	run, err := f.replay(q.Source)
	if err == nil {
		if f.outcome == sim.Limit && run.Outcome == sim.Livelock {
			f.noticeCycle(q, run)
		}
		err = f.compareWith(run, q.measure)
	}
	if err != nil {
		return fmt.Errorf("check: %s: the witness does not replay; does a guard depend on more than its argument? %w", q.Name, err)
	}
	if f.outcome == sim.Livelock && q.followsRounds() {
		run.Trace.CycleStart = 0 // a shorter cycle at its end may not be fair
	}
	f.witness = run.Trace
	return nil
}

// noticeCycle is for a search that was cut short before it noticed a livelock. That
// says nothing about rounds, as it may not be fair.
func (f *finding) noticeCycle(q *question, run *sim.Result) {
	if q.followsRounds() {
		run.Outcome, run.Trace.Outcome, run.Trace.CycleStart = sim.Limit, sim.Limit, 0
		return
	}
	f.score = score{outcome: sim.Livelock}
}

func (f *finding) replay(a *algo.Algorithm) (*sim.Result, error) {
	t := sim.Trace{Graph: f.graph, Algorithm: a, Start: f.start, IDs: make([]int, len(f.ids)), Steps: make([][]sim.Move, len(f.schedule))}
	for v, id := range f.ids {
		t.IDs[v] = int(id)
	}
	for i, nodes := range f.schedule {
		t.Steps[i] = make([]sim.Move, len(nodes))
		for k, v := range nodes {
			t.Steps[i][k].Node = v
			if f.drawn != nil {
				t.Steps[i][k].To = f.drawn[i][k]
			}
		}
	}
	return t.Replay()
}

// compareWith returns an error unless the run has the score.
func (s score) compareWith(run *sim.Result, measure Measure) error {
	count := run.Moves
	switch measure {
	case Steps:
		count = run.Steps
	case Rounds:
		count = run.Rounds
	case Size:
		count = run.Size
	}
	if run.Outcome == s.outcome && (count == s.count || !s.hasCount()) {
		return nil
	}
	return fmt.Errorf("it is %s with %s = %d, not %s with %d", run.Outcome, measure, count, s.outcome, s.count)
}
