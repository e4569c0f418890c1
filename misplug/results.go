package misplug

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/sim"
)

// Results are a study's runs and their summaries, both in order of family,
// order, (trial,) algorithm, scheduler and fault.
type Results struct {
	Design    Design
	Runs      []Run // empty if only the summaries were asked for
	Summaries []Summary
	Curves    []Curve     // for each summary, one for each of [Study.Curves]
	Nodes     []NodeStats // for each summary of a given graph, if [Study.PerNode] is set
}

var errNoRuns = errors.New("misplug: this needs the runs, and these results hold only summaries")

// Where returns the summaries for which keep is true, with their runs, curves and
// nodes. The design stays that of the whole study.
func (r *Results) Where(keep func(Summary) bool) *Results {
	part := &Results{Design: r.Design}
	r.deal(func(s *Summary) *Results {
		if keep(*s) {
			return part
		}
		return nil
	})
	return part
}

// deal appends each summary, and all that belongs to it, to the results that
// choose returns for it, unless those are nil.
func (r *Results) deal(choose func(*Summary) *Results) {
	parts := make(map[Coordinates]*Results)
	for i := range r.Summaries {
		s := &r.Summaries[i]
		if part := choose(s); part != nil {
			part.Summaries = append(part.Summaries, *s)
			parts[s.setting()] = part
		}
	}
	for i := range r.Runs {
		if part := parts[r.Runs[i].setting()]; part != nil {
			part.Runs = append(part.Runs, r.Runs[i])
		}
	}
	for _, c := range r.Curves {
		if part := parts[Coordinates{c.Family, c.N, 0, c.Algorithm, c.Scheduler, c.Fault}]; part != nil {
			part.Curves = append(part.Curves, c)
		}
	}
	for _, n := range r.Nodes {
		if part := parts[Coordinates{n.Family, n.N, 0, n.Algorithm, n.Scheduler, n.Fault}]; part != nil {
			part.Nodes = append(part.Nodes, n)
		}
	}
}

// Group is the part of some results that agrees in the coordinates grouped by.
type Group struct {
	Name string // those coordinates, such as "tree, n=500"
	*Results
}

// String returns the name.
func (g Group) String() string { return g.Name }

// GroupBy splits the results by any of "family", "n", "algorithm", "scheduler"
// and "fault". The groups are in order of their first summaries.
func (r *Results) GroupBy(coordinates ...string) ([]Group, error) {
	names := []string{"family", "n", "algorithm", "scheduler", "fault"}
	var places []int
	for _, name := range coordinates {
		place := slices.Index(names, strings.ToLower(name))
		if place < 0 {
			return nil, fmt.Errorf("misplug: cannot group by %q: choose from %s", name, strings.Join(names, ", "))
		}
		places = append(places, place)
	}
	var groups []Group
	parts := make(map[string]*Results)
	r.deal(func(s *Summary) *Results {
		all := []string{s.Family, fmt.Sprint("n=", s.N), s.Algorithm, s.Scheduler, s.Fault}
		chosen := lists.Map(places, func(place int) string { return all[place] })
		key := strings.Join(chosen, "\n") // which no name holds
		if parts[key] == nil {
			parts[key] = &Results{Design: r.Design}
			groups = append(groups, Group{strings.Join(chosen, ", "), parts[key]})
		}
		return parts[key]
	})
	return groups, nil
}

// Measures returns the measures that the results have.
func (r *Results) Measures() []Measure {
	measures := namesOf(standardMeasures)
	for _, m := range r.Design.Measures {
		measures = append(measures, m.Name)
	}
	if len(r.Runs) > 0 {
		measures = appendNew(measures, r.Design.columnMeasures(r.Design.Algorithms...)...)
	}
	for i := range r.Summaries {
		for m := range r.Summaries[i].otherStats {
			measures = appendNew(measures, m)
		}
	}
	return measures
}

// CheckMeasure returns nil for one of [Results.Measures], and otherwise an error
// that lists them.
func (r *Results) CheckMeasure(m Measure) error {
	known := r.Measures()
	if slices.Contains(known, m) {
		return nil
	}
	advice := ""
	if slices.Contains(ComputedMeasures(), m) {
		advice = fmt.Sprintf("; a study computes %s only if it is in its Measures", m)
	} else if slices.Contains(sampledNames(), m) {
		advice = fmt.Sprintf("; a study has %s only with a recurring fault", m)
	} else if slices.Contains(r.Design.columnMeasures(r.Design.Algorithms...), m) {
		advice = fmt.Sprintf("; results have %s only with their runs, or if it is in the study's Measures", m)
	}
	return fmt.Errorf("misplug: %w%s", unknownMeasure(m, known), advice)
}

// Values returns the measure of each of the runs, as [Run.Value] does: NaN where
// there is none, so that the values of two measures pair up. [Describe] and
// [FitLine] leave NaN out.
func (r *Results) Values(m Measure) ([]float64, error) {
	if len(r.Runs) == 0 && len(r.Summaries) > 0 {
		return nil, errNoRuns
	}
	if err := r.CheckMeasure(m); err != nil {
		return nil, err
	}
	values, read := make([]float64, len(r.Runs)), reader(m)
	for i := range r.Runs {
		values[i] = math.NaN()
		if r.Runs[i].Outcome == sim.Stable {
			values[i] = read(&r.Runs[i])
		}
	}
	return values, nil
}

// Fit returns the least-squares line of one measure against another, over the runs.
func (r *Results) Fit(x, y Measure) (Fit, error) {
	xs, err := r.Values(x)
	if err != nil {
		return Fit{}, err
	}
	ys, err := r.Values(y)
	if err != nil {
		return Fit{}, err
	}
	return FitLine(xs, ys)
}

// algorithms returns the names of those that the results have.
func (r *Results) algorithms() []string {
	var names []string
	for i := range r.Summaries {
		names = appendNew(names, r.Summaries[i].Algorithm)
	}
	return names
}

// algorithmNamed returns the results' spelling of a name.
func (r *Results) algorithmNamed(name string) (string, error) {
	names := r.algorithms()
	if slices.Contains(names, name) {
		return name, nil
	}
	builtin, err := algo.Parse(name)
	if err == nil && slices.Contains(names, builtin.Name()) && r.Design.Builtin(builtin.Name()) != nil {
		return builtin.Name(), nil
	}
	return "", fmt.Errorf("misplug: the results have no algorithm %q: choose from %q", name, names)
}
