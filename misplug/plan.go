package misplug

import (
	"maps"
	"math"
	"slices"
	"strings"

	"mislab/misplug/algo"
	"mislab/misplug/family"
	"mislab/misplug/graph"
	"mislab/misplug/internal/rng"
	"mislab/misplug/sim"
)

// plan is a checked study and the work to do of it, laid out for the workers.
type plan struct {
	design     Design
	work       Work
	sources    []source
	treatments []treatment
	measures   []definition // those of each run's values
	curves     []Quantity

	hasRecurringFault bool
}

// source gives the graph of each trial: a family at an order, or a given graph.
type source struct {
	family *family.Family
	given  *graph.Graph
	seed   uint64
}

// treatment is what one run does with a trial's graph.
type treatment struct {
	algorithm   *algo.Algorithm
	ruleNames   []string
	options     sim.Options
	coordinates Coordinates
}

func (s Study) plan(design Design, work Work) *plan {
	s = s.withDefaults()
	p := &plan{design: design, work: work, curves: s.Curves, sources: make([]source, 0, design.sources())}
	p.hasRecurringFault = s.hasRecurringFault()
	for _, f := range s.Families {
		for _, n := range s.Orders {
			p.sources = append(p.sources, source{family: &f, seed: familySeed(s.Seed, f, n)})
		}
	}
	for i, g := range s.Graphs {
		// Renaming a graph's file must not change its runs.
		p.sources = append(p.sources, source{given: g, seed: rng.DeriveNamed(s.Seed, design.Graphs[i].SHA256)})
	}
	for _, m := range s.Measures {
		if own, isOwn := m.(*ownMeasure); isOwn {
			p.measures = append(p.measures, definition{name: own.name, ofResult: own.of})
		} else if computed := find(m.Design().Name, computedMeasures, sampledMeasures); computed.name != "" {
			p.measures = append(p.measures, computed)
		}
	}
	// A user's measure may read the counts too.
	countsNodeMoves := s.PerNode || slices.ContainsFunc(design.Measures, func(m MeasureDesign) bool { return m.Own || m.Name == MaxNodeMoves })
	for _, a := range s.Algorithms {
		for _, scheduler := range s.Schedulers {
			for _, fault := range s.Faults {
				p.treatments = append(p.treatments, treatment{
					algorithm: a,
					ruleNames: a.RuleNames(),
					options: sim.Options{
						Scheduler: scheduler, Start: s.Start, IDs: s.IDs, Fault: fault,
						MaxMoves: s.MaxMoves, CountNodeMoves: countsNodeMoves,
					},
					coordinates: design.Coordinates(len(p.treatments)),
				})
			}
		}
	}
	return p
}

func familySeed(seed uint64, f family.Family, n int) uint64 {
	class, _, _ := strings.Cut(f.String(), ":")
	seed = rng.DeriveNamed(seed, class)
	params := f.Params()
	for _, name := range slices.Sorted(maps.Keys(params)) {
		seed = rng.Derive(rng.DeriveNamed(seed, name), math.Float64bits(params[name]))
	}
	return rng.Derive(seed, uint64(n))
}
