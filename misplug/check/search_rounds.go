package check

import (
	"slices"

	"mislab/misplug/internal/cycle"
	"mislab/misplug/internal/memory"
)

// rounds is what a walker keeps if it follows them. Otherwise it stays empty.
type rounds struct {
	roundStarts []int  // the steps that came before each round
	pending     []bool // by node, whether the round waits for it
	waitsFor    int    // how many such nodes there are
	scratch     []int
	roundCycles cycle.Detector[int] // whose steps are whole rounds
	stall       stretch             // the walk's first unfair cycle, if it has steps
}

func (w *walker) forgetRounds() {
	w.roundStarts, w.waitsFor, w.stall = w.roundStarts[:0], 0, stretch{}
	w.pending = memory.Cleared(w.pending, w.n)
	w.roundCycles.Start(w.states)
}

// serve notes that a node has moved, or is not eligible.
func (w *walker) serve(v int) {
	if w.waitsFor > 0 && w.pending[v] {
		w.pending[v] = false
		w.waitsFor--
	}
}

// repeatsRounds reports whether the round that has just ended closes a cycle, which is
// then weakly fair.
func (w *walker) repeatsRounds() bool {
	length := w.roundCycles.Length()
	if w.waitsFor > 0 || length == 0 {
		return false
	}
	w.cycleStart = w.roundStarts[len(w.roundStarts)-length]
	return true
}

// chooseMoversInRound begins a round if one is due. Where the strategy has gone round in
// a circle within one, it moves a node that was passed over, so that the walk goes on.
func (w *walker) chooseMoversInRound() {
	if w.waitsFor == 0 {
		w.beginRound()
	}
	if w.cycles.Length() == 0 {
		w.chooseMovers()
		return
	}
	if w.stall.steps == 0 {
		w.stall = stretch{w.steps - w.cycles.Length(), w.steps}
	}
	w.cycles.Start(w.states)
	w.budget -= Budget(w.n)
	w.movers = w.movers[:0]
	w.enlist(slices.Index(w.pending, true))
}

func (w *walker) beginRound() {
	w.roundStarts = append(w.roundStarts, w.steps)
	w.roundCycles.Step(w.states)
	w.cycles.Start(w.states)
	w.scratch = w.eligible.AppendAll(w.scratch[:0])
	for _, v := range w.scratch {
		w.pending[v] = true
	}
	w.waitsFor = len(w.scratch)
	w.budget -= Budget(w.waitsFor + w.n/16)
	w.poller.Work(w.n)
}
