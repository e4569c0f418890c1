package misplug

import (
	"fmt"
	"iter"
	"slices"

	"mislab/internal/lists"
	"mislab/misplug/sim"
)

// maxDifferences fill about 1 GB.
const maxDifferences = 20_000_000

// Comparer gives what [Results.CompareAll] does, but of trials that stream by, so
// that its memory does not grow with them.
//
// Plumbing: the study command compares with it.
type Comparer struct {
	design    Design
	measures  []Measure
	readers   []func(*Run) float64 // one for each measure
	pairs     [][2]int             // indexes of algorithms
	scenarios int                  // schedulers times faults
	sources   []comparedSource
}

// comparedSource holds the differences on a family of one order, or on a given graph.
type comparedSource struct {
	name    string
	n       int
	samples []sample // by scenario, pair and measure
}

// NewComparer compares each of the design's algorithms that is named with those
// named after it.
func NewComparer(d Design, algorithms []string, measures []Measure) (*Comparer, error) {
	c := &Comparer{design: d, measures: measures, readers: lists.Map(measures, reader), scenarios: len(d.Schedulers) * len(d.Faults)}
	var indexes []int
	for _, name := range algorithms {
		indexes = append(indexes, slices.IndexFunc(d.Algorithms, func(a AlgorithmDesign) bool { return a.Name == name }))
	}
	if len(indexes) < 2 || slices.Contains(indexes, -1) {
		return nil, fmt.Errorf("misplug: cannot compare %q: want two or more of the study's algorithms", algorithms)
	}
	for i, a := range indexes {
		for _, b := range indexes[i+1:] {
			c.pairs = append(c.pairs, [2]int{a, b})
		}
	}
	if count := d.sources() * c.scenarios * len(c.pairs) * len(measures); count > maxDifferences {
		return nil, fmt.Errorf("misplug: %d differences are over the limit of %d: compare fewer algorithms", count, maxDifferences)
	}
	return c, nil
}

// Add takes the runs of the next trial.
func (c *Comparer) Add(runs []Run) {
	last := len(c.sources) - 1
	if last < 0 || c.sources[last].name != runs[0].Family || c.sources[last].n != runs[0].N {
		c.sources = append(c.sources, comparedSource{runs[0].Family, runs[0].N, make([]sample, c.scenarios*len(c.pairs)*len(c.measures))})
	}
	samples := c.sources[len(c.sources)-1].samples
	for scenario := range c.scenarios {
		for _, pair := range c.pairs {
			a, b := &runs[pair[0]*c.scenarios+scenario], &runs[pair[1]*c.scenarios+scenario]
			for i, read := range c.readers {
				if a.Outcome == sim.Stable && b.Outcome == sim.Stable {
					samples[i].add(read(a) - read(b))
				}
			}
			samples = samples[len(c.measures):]
		}
	}
}

// Differences yields them in order of measure, family, order, scheduler, fault and pair.
func (c *Comparer) Differences() iter.Seq[Difference] {
	return func(yield func(Difference) bool) {
		names := lists.Map(c.design.Algorithms, func(a AlgorithmDesign) string { return a.Name })
		group := make([]Difference, len(c.pairs))
		for i, m := range c.measures {
			p := newPairing(c.design, m)
			for _, source := range c.sources {
				for scenario := range c.scenarios {
					at := c.design.Coordinates(scenario)
					at.Family, at.N = source.name, source.n
					for k, pair := range c.pairs {
						group[k] = p.describe(at, names[pair[0]], names[pair[1]], &source.samples[(scenario*len(c.pairs)+k)*len(c.measures)+i])
					}
					adjustByHolm(group)
					for _, d := range group {
						if !yield(d) {
							return
						}
					}
				}
			}
		}
	}
}
