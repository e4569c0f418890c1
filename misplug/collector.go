package misplug

import (
	"fmt"
	"slices"

	"mislab/internal/lists"
	"mislab/misplug/internal/memory"
	"mislab/misplug/sim"
)

// Collector makes [Results] of the trials that [Study.Stream] delivers.
//
// Plumbing: [Study.Run] and package data use it.
type Collector struct {
	results   Results
	keepRuns  bool
	quantiles tQuantiles

	// Those of the current family and order, one for each run of a trial.
	accumulators []accumulator

	// Storage for kept runs.
	ruleMoves []RuleMoves
	values    []MeasureValue
}

// accumulator is a summary in the making.
type accumulator struct {
	Summary
	columns     []definition
	samples     []sample // one for each column
	ratioBounds [4]sample
	tracks      []trackSamples
}

// maxKeptRuns fill about 6 GB.
const maxKeptRuns = 20_000_000

// NewCollector returns a collector for a design, which it checks. Unless it
// keeps the runs, its memory does not grow with the trials.
func NewCollector(design Design, keepRuns bool) (*Collector, error) {
	if err := design.check(); err != nil {
		return nil, err
	}
	if runs := design.TotalTrials() * design.RunsPerTrial(); keepRuns && runs > maxKeptRuns {
		return nil, fmt.Errorf("misplug: %d runs are over the limit of %d kept in memory: ask for the summary only", runs, maxKeptRuns)
	}
	return &Collector{results: Results{Design: design}, keepRuns: keepRuns, quantiles: tQuantiles{}}, nil
}

// Add takes the runs of the next trial, and copies what it keeps.
func (c *Collector) Add(runs []Run) {
	if len(runs) == 0 {
		return
	}
	if len(c.accumulators) != len(runs) || c.accumulators[0].Family != runs[0].Family || c.accumulators[0].N != runs[0].N {
		c.summarizeInto(&c.results)
		c.begin(runs)
	}
	for i := range runs {
		c.accumulators[i].add(&runs[i])
		if c.keepRuns {
			c.keep(runs[i])
		}
	}
}

// begin empties the accumulators for the family and order of a trial.
func (c *Collector) begin(runs []Run) {
	design := &c.results.Design
	if c.results.Summaries == nil {
		// Growing by steps would take several times the memory.
		c.results.Summaries = make([]Summary, 0, design.sources()*len(runs))
	}
	if len(c.accumulators) != len(runs) {
		c.accumulators = lists.Map(runs, func(r Run) accumulator { return accumulator{columns: c.columnsOf(r.Algorithm)} })
	}
	for i, r := range runs {
		a := &c.accumulators[i]
		*a = accumulator{
			Summary: Summary{Family: r.Family, N: r.N, Algorithm: r.Algorithm, Scheduler: r.Scheduler, Fault: r.Fault},
			columns: a.columns,
			samples: memory.Cleared(a.samples, len(a.columns)),
			tracks:  make([]trackSamples, len(r.Tracks)),
		}
	}
}

// columnsOf returns what is summarized of an algorithm. Without the runs, that is
// only what summary.csv holds.
func (c *Collector) columnsOf(algorithm string) []definition {
	design, measures := &c.results.Design, namesOf(standardMeasures)
	for _, m := range design.Measures {
		measures = append(measures, m.Name)
	}
	for _, a := range design.Algorithms {
		if c.keepRuns && a.Name == algorithm {
			measures = appendNew(measures, design.columnMeasures(a)...)
		}
	}
	return lists.Map(measures, func(m Measure) definition { return definition{name: m, ofRun: reader(m)} })
}

func (c *Collector) keep(r Run) {
	r.MovesByRule = copyInto(&c.ruleMoves, r.MovesByRule)
	r.Values = copyInto(&c.values, r.Values)
	r.Tracks = nil
	runs := c.results.Runs
	if len(runs) == cap(runs) {
		// Growing fourfold, up to the study's size, copies less than append would.
		all := c.results.Design.TotalTrials() * c.results.Design.RunsPerTrial()
		runs = slices.Grow(runs, max(min(3*len(runs)+1024, all-len(runs)), 1))
	}
	c.results.Runs = append(runs, r)
}

// copyInto copies items to a block of storage that many short slices share.
func copyInto[T any](block *[]T, items []T) []T {
	if len(items) == 0 {
		return nil
	}
	if len(*block)+len(items) > cap(*block) {
		*block = make([]T, 0, 4096)
	}
	first := len(*block)
	*block = append(*block, items...)
	return slices.Clip((*block)[first:])
}

// Results returns the results of the trials so far.
func (c *Collector) Results() *Results {
	results := c.results
	results.Runs = slices.Clip(results.Runs)
	results.Curves = slices.Clip(results.Curves)
	results.Nodes = slices.Clip(results.Nodes)
	// Summaries are large, so they are not copied. The room after them goes to
	// these results, and the collector must not write there again.
	c.results.Summaries = slices.Clip(c.results.Summaries)
	c.summarizeInto(&results)
	results.Summaries = slices.Clip(results.Summaries)
	results.Design.SetPctDiffs(results.Summaries)
	return &results
}

func (a *accumulator) add(r *Run) {
	a.Trials++
	switch r.Outcome {
	case sim.Stable:
		a.Stable++
		for i := range a.columns {
			a.samples[i].add(a.columns[i].ofRun(r))
		}
		for i, bound := range [...]int{r.Beta0Upper, r.Beta0Lower, r.IUpper, r.ILower} {
			a.ratioBounds[i].add(r.ratio(bound))
		}
		for i := range min(len(a.tracks), len(r.Tracks)) {
			a.tracks[i].add(r.Tracks[i])
		}
	case sim.Livelock:
		a.Livelock++
	case sim.Limit:
		a.Limit++
	case sim.Illegitimate:
		a.Illegitimate++
	}
}

// summarizeInto appends what the accumulators hold to the results.
func (c *Collector) summarizeInto(results *Results) {
	for i := range c.accumulators {
		a := &c.accumulators[i]
		results.Summaries = append(results.Summaries, a.Summary)
		a.describe(&results.Summaries[len(results.Summaries)-1], c.quantiles)
		if len(a.tracks) == 0 {
			continue
		}
		design := &results.Design
		for k, described := range design.Curves {
			results.Curves = append(results.Curves, a.curve(described, &a.tracks[k], c.quantiles))
		}
		if design.PerNode && !design.isFamily(a.Family) {
			inSet, moves := &a.tracks[len(design.Curves)], &a.tracks[len(design.Curves)+1]
			results.Nodes = append(results.Nodes, NodeStats{
				Family: a.Family, N: a.N, Algorithm: a.Algorithm, Scheduler: a.Scheduler, Fault: a.Fault,
				Stable: a.Stable, InSet: inSet.means(a.N), Moves: moves.means(a.N),
			})
		}
	}
}

// describe gives a summary its statistics.
func (a *accumulator) describe(s *Summary, quantiles tQuantiles) {
	for i, c := range a.columns {
		s.SetStats(c.name, a.samples[i].stats(quantiles))
	}
	s.Beta0RatioBounds = Bounds{a.ratioBounds[0].mean(), a.ratioBounds[1].mean()}
	s.IRatioBounds = Bounds{a.ratioBounds[2].mean(), a.ratioBounds[3].mean()}
}

func (a *accumulator) curve(described CurveDesign, track *trackSamples, quantiles tQuantiles) Curve {
	curve := Curve{
		Family: a.Family, N: a.N, Algorithm: a.Algorithm, Scheduler: a.Scheduler, Fault: a.Fault,
		Quantity: described.Quantity, Against: described.Against,
		X: make([]float64, len(track.places)), Y: make([]Stats, len(track.places)),
	}
	for i := range track.places {
		curve.X[i] = float64(i) * float64(described.spacing(a.N))
		curve.Y[i] = track.places[i].stats(quantiles)
	}
	return curve
}
