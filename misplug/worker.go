package misplug

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
	"mislab/misplug/optimum"
	"mislab/misplug/sim"
)

// worker runs trials, reusing its memory.
type worker struct {
	*plan
	builder   graph.Builder
	simulator sim.Simulator
	points    [][]float64 // of each curve in the current run; one that passes the limit is given up

	// What is known of the loaded graph, which a given one keeps from trial to trial.
	loaded      *graph.Graph
	optima      Optima
	solved      bool
	graphValues map[Measure]float64
}

// load prepares the graph of a source's trial, which counts from 1, and returns its seed.
func (w *worker) load(ctx context.Context, source, trial int) (seed uint64, err error) {
	from := &w.sources[source]
	g, seed := from.given, rng.Derive(from.seed, uint64(trial))
	if g == nil {
		w.loaded = nil
		_, n := w.design.source(source)
		g, err = from.family.GenerateBorrowed(ctx, &w.builder, n, seed)
		if err != nil {
			return 0, fmt.Errorf("misplug: trial %d: %w", trial, err)
		}
	}
	if g != w.loaded {
		w.simulator.Load(g)
		w.loaded, w.solved = g, false
		clear(w.graphValues)
	}
	return seed, nil
}

// runTrial appends the runs of the trial with an index in the whole study.
func (w *worker) runTrial(ctx context.Context, index int, out *batch) (err error) {
	source, trial := index/w.design.Trials, index%w.design.Trials+1
	name, n := w.design.source(source)
	var seed uint64
	isLoaded := false
	for i := range w.treatments {
		out.runs = append(out.runs, Run{})
		run := &out.runs[len(out.runs)-1]
		run.Coordinates = w.treatments[i].coordinates
		run.Family, run.N, run.Trial = name, n, trial
		skip := w.work.Skip != nil && w.work.Skip(run.Coordinates)
		if !isLoaded && (!skip || w.work.MeasureSkipped) {
			if seed, err = w.load(ctx, source, trial); err != nil {
				return err
			}
			isLoaded = true
		}
		if skip {
			err = w.measure(ctx, run, nil, out)
		} else {
			err = w.run(ctx, run, &w.treatments[i], seed, out)
		}
		if err != nil {
			return fmt.Errorf("misplug: run %s: %w", run.Coordinates, err)
		}
	}
	return nil
}

// run fills in a run that has its coordinates.
func (w *worker) run(ctx context.Context, run *Run, t *treatment, seed uint64, out *batch) error {
	if err := w.solve(ctx); err != nil {
		return err
	}
	options := t.options
	options.Seed = seed
	if len(w.curves) > 0 {
		options.Observer = w.curveObserver(run.N)
	}
	r, err := w.simulator.Run(ctx, t.algorithm, options)
	if err != nil {
		return err
	}
	run.Outcome = r.Outcome
	if seeksMaximalIndependent(t.algorithm) {
		run.Optima = w.optima
	}
	run.Size, run.SecondSize = r.Size, r.SecondSize
	run.Moves, run.Steps, run.Rounds = r.Moves, r.Steps, r.Rounds
	run.Nodes, run.Edges = r.Graph.Order(), r.Graph.Size()
	run.Moved, run.Reach = r.Moved, r.Reach
	first := len(out.ruleMoves)
	for k, name := range t.ruleNames {
		out.ruleMoves = append(out.ruleMoves, RuleMoves{name, r.MovesByRule[k]})
	}
	run.MovesByRule = slices.Clip(out.ruleMoves[first:])
	if len(w.curves) > 0 || w.design.PerNode {
		if run.Tracks, err = w.tracks(run, r); err != nil {
			return err
		}
	}
	return w.measure(ctx, run, r, out)
}

// measure sets the run's values. The result is nil for a run that was skipped.
func (w *worker) measure(ctx context.Context, run *Run, r *sim.Result, out *batch) error {
	if len(w.measures) == 0 {
		return nil
	}
	first := len(out.values)
	for _, m := range w.measures {
		value := math.NaN()
		err := interrupt.Call(func() error {
			switch {
			case r == nil && (m.ofGraph == nil || !w.work.MeasureSkipped):
			case m.ofGraph == nil:
				value = m.ofResult(r)
			case r != nil && run.Fault != noFault:
				value = m.ofGraph(ctx, r.Graph)
			default:
				value = w.graphValue(ctx, m)
			}
			return cmp.Or(ctx.Err(), checkValue(value))
		})
		if err != nil {
			return fmt.Errorf("measure %s: %w", m.name, err)
		}
		out.values = append(out.values, MeasureValue{m.name, value + 0}) // −0 becomes 0
	}
	run.Values = slices.Clip(out.values[first:])
	return nil
}

// checkValue keeps out what would make a sum of squares overflow.
func checkValue(value float64) error {
	if math.Abs(value) > 1e100 {
		return fmt.Errorf("its value %v is beyond ±1e100: return NaN where there is none", value)
	}
	return nil
}

func (w *worker) graphValue(ctx context.Context, m definition) float64 {
	if w.graphValues == nil {
		w.graphValues = make(map[Measure]float64)
	}
	if _, known := w.graphValues[m.name]; !known {
		w.graphValues[m.name] = m.ofGraph(ctx, w.loaded)
	}
	return w.graphValues[m.name]
}

func (w *worker) solve(ctx context.Context) error {
	if w.solved || w.design.OptimumBudget == 0 {
		return nil
	}
	largest, err := optimum.Beta0(ctx, w.loaded, w.design.OptimumBudget)
	if err != nil {
		return err
	}
	smallest, err := optimum.I(ctx, w.loaded, w.design.OptimumBudget)
	if err != nil {
		return err
	}
	w.optima = Optima{largest.Lower, largest.Upper, smallest.Lower, smallest.Upper}
	w.solved = true
	return nil
}
