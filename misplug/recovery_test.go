package misplug_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"mislab/misplug"
	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// C4i ends with only the hub of a star in the set. Without the hub every leaf enters,
// and each was its neighbor, so it is where the fault is.
func TestMovedAndReachKeepTheirMeaningInAStudy(t *testing.T) {
	hubFails := sim.NewFault("hub fails", func(d *sim.Damage) error {
		d.RemoveNode(0)
		return nil
	})
	r := misplug.Must(misplug.Study{
		Families: []family.Family{family.Star}, Orders: []int{10}, Trials: 3,
		Algorithms: []*algo.Algorithm{algo.C4i}, Faults: []sim.Fault{hubFails}, Quiet: true,
	}.Run(t.Context()))
	run, summary := r.Runs[0], r.Summaries[0]
	for where, got := range map[string][2]float64{
		"the run":      {float64(run.Moved), float64(run.Reach)},
		"its measures": {run.Value(misplug.Moved), run.Value(misplug.Reach)},
		"the summary":  {summary.Moved.Mean, summary.Reach.Mean},
	} {
		if got != [2]float64{9, 0} {
			t.Errorf("%s: moved and reach are %v, want 9 and 0", where, got)
		}
	}
}

func recurringStudy(faults ...sim.Fault) misplug.Study {
	return misplug.Study{
		Families: []family.Family{family.UnitDisk.With("r", 0.3)}, Orders: []int{20}, Trials: 30, Quiet: true,
		Algorithms: []*algo.Algorithm{algo.D4b, algo.ThreeState}, Schedulers: []sim.Scheduler{sim.Distributed}, Faults: faults,
	}
}

func TestOnlyRecurringFaultsHaveSampledMeasures(t *testing.T) {
	study := recurringStudy(sim.Fault{}, sim.Corrupt(3), sim.Corrupt(3).Recurring(6, 1))
	study.Measures = []misplug.Measurer{misplug.Edges, misplug.Turnover}
	r := results(study)
	if got := fmt.Sprint(r.Design.Measures); got != "[{availability false} {coverage false} {turnover false} {edges false}]" {
		t.Errorf("the measures are %s", got)
	}
	for i, run := range r.Runs[:12] {
		replayed := misplug.Must(study.Replay(t.Context(), run.Coordinates))
		got, want := fmt.Sprint(run.Value(misplug.Availability), run.Value(misplug.Coverage), run.Value(misplug.Turnover)), "NaN NaN NaN"
		if i%3 == 2 {
			want = fmt.Sprint(replayed.Availability, replayed.Coverage, replayed.Turnover)
		}
		if got != want {
			t.Errorf("%s has %s, want %s", run.Coordinates, got, want)
		}
	}
	study.Faults = study.Faults[:2]
	if _, err := study.Design(); err == nil || !strings.Contains(err.Error(), "turnover needs a recurring fault") {
		t.Errorf("got %v", err)
	}
}

func TestAUsersMeasureKeepsTheNameOfASampledOne(t *testing.T) {
	study := recurringStudy(sim.Flaky(1).Recurring(3, 1))
	study.Measures = []misplug.Measurer{misplug.NewMeasure("coverage", func(*graph.Graph, []algo.State, *sim.Result) float64 { return 7 })}
	if s := results(study).Summaries[0]; s.Stats("coverage").Mean != 7 || s.Stats(misplug.Turnover).Count != s.Stable {
		t.Errorf("coverage is %v and turnover %v", s.Stats("coverage"), s.Stats(misplug.Turnover))
	}
}

// The curve of a quantity that is coverage has the samples at the multiples of every,
// also in runs that fall silent before the next strike.
func TestCurvesKeepTimeWithTheStrikes(t *testing.T) {
	const times, every = 5, 3
	covered := misplug.NewQuantity("covered", func(m *sim.Moment) (share float64) {
		for v := range m.Graph.Order() {
			if m.InSet(v) || slices.ContainsFunc(m.Graph.Neighbors(v), func(u int32) bool { return m.InSet(int(u)) }) {
				share += 1 / float64(m.Graph.Order())
			}
		}
		return share
	})
	strikes := misplug.NewQuantity("strikes", func(m *sim.Moment) float64 { return float64(m.Strikes) })
	study := recurringStudy(sim.Flaky(2).Recurring(times, every), sim.RemoveNodes(2).Recurring(times, every))
	study.Curves = []misplug.Quantity{covered, strikes, misplug.SetSize.Against(misplug.Moves)}
	r := results(study)
	for i, s := range r.Summaries {
		sum := 0.0
		for strike := 1; strike <= times; strike++ {
			sum += r.Curves[3*i].Y[strike*every].Mean
			if got := r.Curves[3*i+1].Y[strike*every]; got.Min != float64(strike) || got.Max != float64(strike) {
				t.Errorf("%s, %s: round %d has seen %v strikes", s.Algorithm, s.Fault, strike*every, got)
			}
		}
		if want := s.Stats(misplug.Coverage).Mean; math.Abs(sum/times-want) > 1e-9 {
			t.Errorf("%s, %s: the curve has a coverage of %v, want %v", s.Algorithm, s.Fault, sum/times, want)
		}
		if sizes := r.Curves[3*i+2].Y; sizes[len(sizes)-1].Mean != s.Size.Mean {
			t.Errorf("%s, %s: the curve ends with size %v, want %v", s.Algorithm, s.Fault, sizes[len(sizes)-1], s.Size)
		}
	}
}

func TestDesignKnowsWhereMovingNodesStand(t *testing.T) {
	design := func(x float64, fault sim.Fault) string {
		b := graph.NewBuilder(2)
		b.SetPosition(1, graph.Point{X: x})
		b.JoinWithin(5)
		return fmt.Sprint(misplug.Must(misplug.Study{
			Graphs: []*graph.Graph{misplug.Must(b.Build())}, Trials: 1, Algorithms: algo.Paper(), Faults: []sim.Fault{fault},
		}.Design()))
	}
	own := sim.NewFault("own", func(*sim.Damage) error { return nil })
	for fault, matters := range map[sim.Fault]bool{sim.MoveNodes(1, 1): true, own.Recurring(2, 1): true, sim.Corrupt(1): false, own: false} {
		if (design(1, fault) != design(2, fault)) != matters {
			t.Errorf("with %s, the positions must matter: %v", fault, matters)
		}
	}
}

func TestAUsersFaultRecursByName(t *testing.T) {
	own := sim.NewFault("flaky", func(*sim.Damage) error { return nil })
	parts := misplug.Parts{Faults: []sim.Fault{own}}
	for text, want := range map[string]sim.Fault{
		"flaky": own, "Flaky:every=2:times=5": own.Recurring(5, 2), own.Recurring(3, 1).String(): own.Recurring(3, 1),
		"flaky:k=2:times=5": sim.Flaky(2).Recurring(5, 1),
	} {
		if got := misplug.Must(parts.Fault(text)); got != want {
			t.Errorf("%s is read as %s", text, got)
		}
	}
	if _, err := parts.Fault("flaky:times=0"); err == nil {
		t.Error("no strikes at all were accepted")
	}
}
