package sim_test

import (
	"context"
	"math"
	"testing"

	"mislab/internal/testcontext"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/sim"
)

// A run can be stopped wherever it looks at its context, and leaves nothing behind
// that spoils the simulator's next run.
func TestRunsStopAtAnyMoment(t *testing.T) {
	g := must(family.Gnp.With("p", 0.0003).Generate(20_000, 1))
	everyone := sim.NewScheduler("everyone", func(v *sim.View) []int { return v.Eligible })
	for name, o := range map[string]sim.Options{
		"central":         {IDs: sim.Shuffled},
		"synchronous":     {Scheduler: sim.Synchronous},
		"locally central": {Scheduler: sim.LocallyCentral},
		"a user's":        {Scheduler: everyone, Record: true},
		"observed":        {Scheduler: sim.Distributed, Observer: func(m *sim.Moment) { m.Size() }},
		"a fault":         {Scheduler: sim.Synchronous, Fault: sim.RemoveLinks(20_000)},
	} {
		whole := testcontext.After(math.MaxInt)
		want := counts(must(sim.Run(whole, g, algo.D2b, o)))
		for looks := 0; looks < whole.Looks(); looks += 1 + whole.Looks()/8 {
			var s sim.Simulator
			s.Load(g)
			ctx := testcontext.After(looks)
			if r, err := s.Run(ctx, algo.D2b, o); r != nil || err != context.Canceled || ctx.Looks() > looks+2 {
				t.Fatalf("%s, ended at look %d: got %v, %v after %d", name, looks, r, err, ctx.Looks())
			}
			if got := must(s.Run(t.Context(), algo.D2b, o)); counts(got) != want {
				t.Fatalf("%s, ended at look %d: the next run is %s", name, looks, got)
			}
		}
	}
}

// Each of these would never return, but calls back into the run.
func TestEndlessCallbacksStop(t *testing.T) {
	g := must(family.Complete.Generate(50, 0))
	pondering := sim.NewScheduler("pondering", func(v *sim.View) []int {
		for {
			v.Gain(v.Eligible[0])
		}
	})
	flapping := sim.NewFault("flapping", func(d *sim.Damage) error {
		for {
			d.RemoveLink(0, 1)
			d.AddLink(0, 1)
		}
	})
	for _, a := range []*algo.Algorithm{algo.C1, withGoGuard(algo.C1)} {
		for _, o := range []sim.Options{{Scheduler: pondering}, {Fault: flapping}} {
			if _, err := sim.Run(testcontext.After(100), g, a, o); err != context.Canceled {
				t.Errorf("%s with fault %s: got %v", o.Scheduler, o.Fault, err)
			}
		}
	}
}

func TestSlowGuardsAreNotCalledLongAfterTheEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	canceling := c1With(0, func(algo.Node) bool {
		calls++
		cancel()
		return true
	})
	_, err := sim.Run(ctx, must(family.Path.Generate(10_000, 0)), canceling, sim.Options{Start: sim.AllOut})
	if err != context.Canceled || calls > 100 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}
