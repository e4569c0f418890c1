package misplug

import "math"

// Summary is one row of summary.csv: all trials of an algorithm under a
// scheduler on a family of one order. Its statistics are over the stable runs.
type Summary struct {
	Family    string
	N         int
	Algorithm string
	Scheduler string
	Fault     string

	Trials                                int
	Stable, Livelock, Limit, Illegitimate int

	Size, Moves, Steps, Rounds Stats
	Moved, Reach               Stats // of runs with a fault
	Beta0Ratio, IRatio         Stats // of graphs whose optimum is proven

	// The mean ratios over all graphs, proven or not, are within these bounds.
	Beta0RatioBounds, IRatioBounds Bounds

	// The [PctDiff] of the means from those of the algorithm's baseline, C1 or
	// D1. They are NaN for a baseline itself, and where the study lacks it.
	SizePctDiff, MovesPctDiff float64
	// PctDiffPartial warns that those means are not over the same trials, as some
	// runs of the algorithm or of its baseline were not stable.
	PctDiffPartial bool

	others any // nil, or the statsList of the measures that have no field
}

// statsList is a linked list of values. A slice or a map in its place would
// keep summaries from being compared with == and used as keys.
type statsList struct {
	measure Measure
	stats   Stats
	rest    any // nil or a statsList
}

// Bounds enclose a value that is not known exactly. They are NaN if not computed.
type Bounds struct{ Lower, Upper float64 }

// Stats returns the statistics of a measure. They are empty for one that is not
// among [Results.Measures].
func (s *Summary) Stats(m Measure) Stats {
	if field := s.field(m); field != nil {
		return *field
	}
	for measure, stats := range s.otherStats {
		if measure == m {
			return stats
		}
	}
	return Describe(nil)
}

// SetStats sets the statistics of a measure.
//
// Plumbing: package data reads summaries with it.
func (s *Summary) SetStats(m Measure, stats Stats) {
	if field := s.field(m); field != nil {
		*field = stats
	} else {
		s.others = statsList{m, stats, s.others}
	}
}

func (s *Summary) field(m Measure) *Stats {
	if stats := find(m, standardMeasures).stats; stats != nil {
		return stats(s)
	}
	return nil
}

// otherStats yields the measures that have no field, the last one set first.
func (s *Summary) otherStats(yield func(Measure, Stats) bool) {
	list, found := s.others.(statsList)
	for found && yield(list.measure, list.stats) {
		list, found = list.rest.(statsList)
	}
}

func (s *Summary) setting() Coordinates {
	return Coordinates{Family: s.Family, N: s.N, Algorithm: s.Algorithm, Scheduler: s.Scheduler, Fault: s.Fault}
}

// SetPctDiffs works out the % Diff. fields of the design's summaries from their
// means. The summaries of one family and order must stand together.
//
// Plumbing: package data reads summaries with it.
func (d Design) SetPctDiffs(summaries []Summary) {
	baselines := make(map[string]string)
	for _, a := range d.Algorithms {
		if a.Name != a.Baseline && d.Builtin(a.Baseline) != nil {
			baselines[a.Name] = a.Baseline
		}
	}
	group := make(map[Coordinates]*Summary)
	for len(summaries) > 0 {
		clear(group)
		size := 0
		for size < len(summaries) && summaries[size].Family == summaries[0].Family && summaries[size].N == summaries[0].N {
			group[summaries[size].setting()] = &summaries[size]
			size++
		}
		for at, s := range group {
			at.Algorithm = baselines[s.Algorithm]
			s.setPctDiffs(group[at])
		}
		summaries = summaries[size:]
	}
}

// setPctDiffs takes a nil baseline for none.
func (s *Summary) setPctDiffs(baseline *Summary) {
	s.SizePctDiff, s.MovesPctDiff, s.PctDiffPartial = math.NaN(), math.NaN(), false
	if baseline == nil || s.Stable == 0 || baseline.Stable == 0 {
		return
	}
	s.SizePctDiff = PctDiff(s.Size.Mean, baseline.Size.Mean)
	s.MovesPctDiff = PctDiff(s.Moves.Mean, baseline.Moves.Mean)
	s.PctDiffPartial = s.Stable < s.Trials || baseline.Stable < baseline.Trials
}
