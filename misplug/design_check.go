package misplug

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/internal/rules"
	"mislab/misplug/internal/spec"
	"mislab/misplug/sim"
)

// Limits on a study.
const (
	// MaxSummaries limits the rows of a summary: the families at each order and
	// the given graphs, times the runs of a trial.
	MaxSummaries = 2_000_000

	maxRuns = 1e15
)

// checkParts finds the mistakes that a design cannot show.
func (s Study) checkParts() error {
	switch {
	case slices.Contains(s.Graphs, nil):
		return errors.New("misplug: a graph is nil")
	case slices.ContainsFunc(s.Algorithms, func(a *algo.Algorithm) bool { return a == nil || rules.Of(a) == nil }):
		return errors.New("misplug: an algorithm is nil")
	case s.Workers < 0:
		return fmt.Errorf("misplug: %d workers: want at least 1, or 0 for all cores", s.Workers)
	case s.Optimum && s.hasFault():
		return errors.New("misplug: a study cannot have both faults and optima, as a fault can change the graph")
	}
	errs := slices.Concat(lists.Map(s.Schedulers, sim.Scheduler.Err), lists.Map(s.Faults, sim.Fault.Err), []error{s.Start.Err()})
	for _, f := range s.Families {
		errs = append(errs, lists.Map(s.Orders, f.Check)...)
	}
	for _, m := range s.Measures {
		errs = append(errs, s.checkMeasurer(m))
	}
	for _, q := range s.Curves {
		if q.value == nil {
			errs = append(errs, fmt.Errorf("misplug: quantity %q has a nil function", q.design.Quantity))
		}
	}
	return cmp.Or(errs...)
}

func (s Study) hasFault() bool {
	return slices.ContainsFunc(s.Faults, func(f sim.Fault) bool { return f != sim.Fault{} })
}

func (s Study) hasRecurringFault() bool { return slices.ContainsFunc(s.Faults, sim.Fault.Recurs) }

func (s Study) checkMeasurer(m Measurer) error {
	switch m := m.(type) {
	case nil:
		return errors.New("misplug: a measure is nil")
	case *ownMeasure:
		if m.value == nil {
			return fmt.Errorf("misplug: measure %q has a nil function", m.name)
		}
	case Measure:
		if !s.hasFault() && (m == Moved || m == Reach) {
			return fmt.Errorf("misplug: measure %s needs a fault (--fault, Study.Faults)", m)
		}
		if !s.hasRecurringFault() && slices.Contains(sampledNames(), m) {
			return fmt.Errorf("misplug: measure %s needs a recurring fault, such as corrupt:k=1:times=20:every=2 (--fault, sim.Fault.Recurring)", m)
		}
		if !s.Optimum && (m == Beta0Ratio || m == IRatio || slices.Contains(namesOf(optimumColumns), m)) {
			return fmt.Errorf("misplug: measure %s needs the optima (--optimum, Study.Optimum)", m)
		}
	default:
		return fmt.Errorf("misplug: a %T is no measure: make one with NewMeasure", m)
	}
	return nil
}

func (d Design) check() error {
	for _, check := range []func() error{d.checkCounts, d.checkNames, d.checkMeasures, d.checkTracks} {
		if err := check(); err != nil {
			return fmt.Errorf("misplug: %w", err)
		}
	}
	return nil
}

func (d Design) checkCounts() error {
	summaries := float64(d.sources()) * float64(len(d.Algorithms)) * float64(len(d.Schedulers)) * float64(len(d.Faults))
	switch {
	case len(d.Families)+len(d.Graphs) == 0:
		return errors.New("the study has no family and no graph")
	case (len(d.Families) == 0) != (len(d.Orders) == 0):
		return errors.New("families and orders go together: the study has only one of them")
	case summaries == 0:
		return errors.New("the study has no algorithm")
	case d.Trials < 1:
		return fmt.Errorf("%d trials: want at least 1", d.Trials)
	case summaries > MaxSummaries:
		return fmt.Errorf("%.0f rows of summary are over the limit of %d", summaries, MaxSummaries)
	case summaries*float64(d.Trials) > min(maxRuns, math.MaxInt):
		return fmt.Errorf("%d trials make more than the limit of %g runs", d.Trials, maxRuns)
	case d.MaxMoves < 0 || d.OptimumBudget < 0:
		return fmt.Errorf("move limit %d and optimum budget %d must not be negative", d.MaxMoves, d.OptimumBudget)
	}
	return nil
}

func (d Design) checkNames() error {
	names := slices.Concat(
		lists.Map(d.Families, func(f FamilyDesign) string { return f.Name }),
		lists.Map(d.Graphs, func(g GraphDesign) string { return g.Name }))
	for _, name := range names {
		if err := spec.CheckName(name); err != nil {
			return err
		}
	}
	return cmp.Or(
		distinct("family or graph", names),
		distinct("order", d.Orders),
		distinct("algorithm", lists.Map(d.Algorithms, func(a AlgorithmDesign) string { return a.Name })),
		distinct("scheduler", d.Schedulers),
		distinct("fault", d.Faults))
}

func (d Design) checkMeasures() error {
	if len(d.Measures) == 0 {
		return nil
	}
	recorded := slices.Concat(namesOf(standardMeasures), d.columnMeasures(d.Algorithms...))
	textColumns := []Measure{"family", "algorithm", "scheduler", "fault", "outcome", "moves_by_rule"}
	taken := slices.Concat(recorded, namesOf(optimumColumns), textColumns)
	known := slices.Concat(recorded, ComputedMeasures(), sampledNames())
	var names []string
	for _, m := range d.Measures {
		// Files are read without regard to the case of their columns' names.
		name := strings.ToLower(string(m.Name))
		names = append(names, name)
		switch {
		case !m.Own && !slices.Contains(known, m.Name):
			return unknownMeasure(m.Name, known)
		case m.Own && slices.ContainsFunc(taken, func(other Measure) bool { return strings.EqualFold(string(other), name) }):
			return fmt.Errorf("measure %q has the name of a column that every study has", m.Name)
		}
		if err := spec.CheckName(string(m.Name)); err != nil {
			return fmt.Errorf("measure %w", err)
		}
	}
	return cmp.Or(distinct("measure", names), distinct("column", append(names, lists.Map(d.TrackNames(), strings.ToLower)...)))
}

func (d Design) checkTracks() error {
	for _, c := range d.Curves {
		if err := spec.CheckName(c.Quantity); err != nil {
			return fmt.Errorf("quantity %w", err)
		}
		if c.Against != Rounds && c.Against != Moves {
			return fmt.Errorf("curve %s is against %q: choose %s or %s", c.Quantity, c.Against, Rounds, Moves)
		}
		if c.Every < 0 {
			return fmt.Errorf("curve %s has a point every %d %s: want at least 1", c.Quantity, c.Every, c.Against)
		}
	}
	if d.PerNode && len(d.Graphs) == 0 {
		return errors.New("statistics of each node need a given graph, as a family's graph differs in every trial")
	}
	for _, g := range d.Graphs {
		if d.PerNode && g.Nodes > maxTrackLength {
			return fmt.Errorf("%s has %d nodes, over the limit of %d for statistics of each node", g.Name, g.Nodes, maxTrackLength)
		}
	}
	return distinct("curve", lists.Map(d.TrackNames(), strings.ToLower))
}

func distinct[T comparable](what string, items []T) error {
	seen := make(map[T]bool, len(items))
	for _, item := range items {
		if seen[item] {
			return fmt.Errorf("%s %v is in the study twice", what, item)
		}
		seen[item] = true
	}
	return nil
}
