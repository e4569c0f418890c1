package check

import (
	"context"
	"fmt"
	"slices"

	"mislab/internal/interrupt"
	"mislab/misplug/graph"
	"mislab/misplug/optimum"
	"mislab/misplug/sim"
)

// Sizes are those of the sets that an algorithm can end in on a graph. Any of them can
// be the start, so they do not depend on the scheduler.
type Sizes struct {
	Min, Max int
	// I and Beta0 are i(G) and β₀(G), between which any maximal independent set lies.
	I, Beta0 int
	// MinWitness and MaxWitness start in such ends, and have no steps.
	MinWitness, MaxWitness *sim.Trace
	// WorstOf is the ratio for which this graph is the worst of several, or else empty.
	WorstOf Ratio
}

// Ratio is a way to say how far from an optimum an algorithm can end. It is 1 at best
// for a maximal independent set.
type Ratio string

// The ratios.
const (
	Beta0Ratio Ratio = "beta0_ratio" // β₀(G) over the least set, where large sets are wanted
	IRatio     Ratio = "i_ratio"     // the greatest set over i(G), where small ones are
)

// Ratio returns the value of a ratio.
func (s *Sizes) Ratio(r Ratio) float64 {
	if r == IRatio {
		return float64(s.Max) / float64(s.I)
	}
	return float64(s.Beta0) / float64(s.Min)
}

// String gives the sizes and the optima.
func (s *Sizes) String() string {
	return fmt.Sprintf("ends with %d to %d nodes, where i = %d and β₀ = %d", s.Min, s.Max, s.I, s.Beta0)
}

// sizes is [Sizes] with the runs that are to be confirmed as its witnesses.
type sizes struct {
	Sizes
	least, greatest finding
}

// widen takes in the sizes of the same graph with other ids.
func (s *sizes) widen(other *sizes) {
	if other.Min < s.Min {
		s.Min, s.least = other.Min, other.least
	}
	if other.Max > s.Max {
		s.Max, s.greatest = other.Max, other.greatest
	}
}

// findOptima returns sizes of which only I and Beta0 are set.
func findOptima(ctx context.Context, g *graph.Graph) Sizes {
	i, err := optimum.I(ctx, g, 0)
	interrupt.AbortOn(err)
	beta0, err := optimum.Beta0(ctx, g, 0)
	interrupt.AbortOn(err)
	if !i.Proven() || !beta0.Proven() {
		interrupt.Abort(fmt.Errorf("check: i(G) is %v and β₀(G) is %v, which is too vague for a ratio", i, beta0))
	}
	return Sizes{I: i.Upper, Beta0: beta0.Lower}
}

var ratios = []Ratio{Beta0Ratio, IRatio}

// keepWorstRatios takes a finding into a list that holds, for each maximum degree in
// turn, the first graphs with the worst of each ratio.
func keepWorstRatios(list []*finding, f *finding) []*finding {
	byDegree := func(a, b *finding) int { return a.graph.MaxDegree() - b.graph.MaxDegree() }
	first, found := slices.BinarySearchFunc(list, f, byDegree)
	if !found {
		list = slices.Insert(list, first, make([]*finding, len(ratios))...)
	}
	worst := list[first:]
	for k, r := range ratios {
		if worst[k] == nil || f.sizes.Ratio(r) > worst[k].sizes.Ratio(r) {
			kept, sizes := *f, *f.sizes
			sizes.WorstOf = r
			kept.sizes = &sizes
			worst[k] = &kept
		}
	}
	return list
}
