// Package misplug runs studies of self-stabilizing algorithms for maximal
// independent sets, and summarizes them.
//
// A [Study] crosses graphs (packages graph and family) with algorithms (algo)
// and schedulers (sim). Package check finds worst cases and package optimum the
// best sets. Package data stores results and package charts draws them.
//
// A run depends only on the study's seed and its own coordinates: not on the
// number of workers, the platform, or what else is in the study. All runs of a
// trial share its graph and ids, and algorithms that list the same states in the
// same order share the start, which sharpens comparisons between them.
//
// # Plumbing
//
// [Collector], [Selection], [Work] and the methods marked as plumbing are how
// package data stores a study. Notebooks need none of them.
package misplug

import (
	"context"
	"fmt"
	"slices"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/optimum"
	"mislab/misplug/sim"
)

// StreamVersion identifies the random streams. Releases with the same version
// give the same runs for the same study.
const StreamVersion = 1

// Study runs every algorithm under every scheduler in each trial of each family
// and order, and of each given graph.
type Study struct {
	Families []family.Family
	Orders   []int
	Graphs   []*graph.Graph // listed in results under their names, after the families
	Trials   int

	Algorithms []*algo.Algorithm
	Schedulers []sim.Scheduler // none means sim.Central
	Faults     []sim.Fault     // if any, each run is what follows the strikes of one of them
	Start      sim.Start
	IDs        sim.IDs
	Seed       uint64
	MaxMoves   int // see sim.Options

	// Optimum also computes β₀(G) and i(G) for each graph, each within
	// OptimumBudget, so that summaries have the ratios to them. A budget of zero
	// means [DefaultOptimumBudget].
	Optimum       bool
	OptimumBudget optimum.Budget

	// Measures adds columns to the runs and the summaries: built-in ones such as
	// [DegreeVariance], or a user's from [NewMeasure].
	Measures []Measurer
	// Curves follows quantities through each run, for [Results.Curves].
	Curves []Quantity
	// PerNode finds how often each node of a given graph ends in the set, and how
	// much it moves, for [Results.Nodes].
	PerNode bool

	// DataFiles names the files that the user's functions read, directly or through a
	// variable. Package data trusts stored runs only while these files are unchanged.
	DataFiles []string

	// The fields below do not change any result.

	Fresh       bool // have package data compute the study again, though it is stored
	Workers     int  // zero means all cores
	SummaryOnly bool // keep no runs, so that memory does not grow with the trials
	Quiet       bool // show no progress
}

// DefaultOptimumBudget is smaller than package optimum's own default, as a study
// solves many graphs.
const DefaultOptimumBudget optimum.Budget = 50_000_000

// Run runs the study on all its workers, until it is done or ctx is cancelled.
func (s Study) Run(ctx context.Context) (*Results, error) {
	design, err := s.Design()
	if err != nil {
		return nil, err
	}
	c, err := NewCollector(design, !s.SummaryOnly)
	if err != nil {
		return nil, err
	}
	err = s.Compute(ctx, design, Selection{}.work(design), func(runs []Run) error {
		c.Add(runs)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return c.Results(), nil
}

// Replay does one run of the study alone, and records its moves.
func (s Study) Replay(ctx context.Context, row Coordinates) (*sim.Result, error) {
	design, err := s.Design()
	if err != nil {
		return nil, err
	}
	w := worker{plan: s.plan(design, Work{})}
	source := design.sourceNamed(row.Family, row.N)
	treatment := slices.IndexFunc(w.treatments, func(t treatment) bool {
		return t.coordinates.Algorithm == row.Algorithm && t.coordinates.Scheduler == row.Scheduler && t.coordinates.Fault == row.Fault
	})
	if source < 0 || treatment < 0 || row.Trial < 1 || row.Trial > s.Trials {
		return nil, fmt.Errorf("misplug: the study has no run %s", row)
	}
	t := w.treatments[treatment]
	t.options.Record = true
	t.options.Seed, err = w.load(ctx, source, row.Trial)
	if err != nil {
		return nil, err
	}
	return sim.Run(ctx, w.loaded.Named(row.Family), t.algorithm, t.options)
}
