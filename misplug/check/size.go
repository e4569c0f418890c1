package check

import (
	"context"
	"fmt"
	"maps"
	"slices"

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

// sizes is [Sizes] before its witnesses are confirmed.
type sizes struct {
	least, greatest finding // whose counts are the sizes
	i, beta0        int
	worstOf         Ratio
}

// widen takes in the sizes of the same graph with other ids.
func (s *sizes) widen(other *sizes) {
	if other.least.count < s.least.count {
		s.least = other.least
	}
	if other.greatest.count > s.greatest.count {
		s.greatest = other.greatest
	}
}

func (s *sizes) report() *Sizes {
	return &Sizes{
		Min: s.least.count, Max: s.greatest.count, I: s.i, Beta0: s.beta0,
		MinWitness: s.least.witness, MaxWitness: s.greatest.witness, WorstOf: s.worstOf,
	}
}

func (s *sizes) findOptima(ctx context.Context, g *graph.Graph) error {
	i, err := optimum.I(ctx, g, 0)
	if err != nil {
		return err
	}
	beta0, err := optimum.Beta0(ctx, g, 0)
	if err != nil {
		return err
	}
	if !i.Proven() || !beta0.Proven() {
		return fmt.Errorf("check: i(G) is %v and β₀(G) is %v, which is too vague for a ratio", i, beta0)
	}
	s.i, s.beta0 = i.Upper, beta0.Lower
	return nil
}

// worstRatios holds, by maximum degree, the first graphs with the worst of each ratio.
type worstRatios map[int][]*finding

var ratios = []Ratio{Beta0Ratio, IRatio}

func (w worstRatios) consider(f *finding) {
	degree := f.graph.MaxDegree()
	if w[degree] == nil {
		w[degree] = make([]*finding, len(ratios))
	}
	worst := w[degree]
	for k, r := range ratios {
		if worst[k] == nil || f.sizes.report().Ratio(r) > worst[k].sizes.report().Ratio(r) {
			kept, sizes := *f, *f.sizes
			sizes.worstOf = r
			kept.sizes = &sizes
			worst[k] = &kept
		}
	}
}

func (w worstRatios) findings() (all []*finding) {
	for _, degree := range slices.Sorted(maps.Keys(w)) {
		all = append(all, w[degree]...)
	}
	return all
}
