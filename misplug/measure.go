package misplug

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"mislab/internal/lists"
	"mislab/misplug/algo"
	"mislab/misplug/graph"
	"mislab/misplug/sim"
)

// Measure names a number that a run has. Every numeric column of runs.csv is
// one, and so is each of [Study.Measures].
type Measure string

// The standard measures, which every summary has. A ratio exists only on a graph
// whose optimum is proven.
const (
	Size       Measure = "size"
	Moves      Measure = "moves"
	Steps      Measure = "steps"
	Rounds     Measure = "rounds"
	Moved      Measure = "moved"       // nodes that moved after a fault
	Reach      Measure = "reach"       // how far from the fault they were
	Beta0Ratio Measure = "beta0_ratio" // size / β₀(G), at most 1
	IRatio     Measure = "i_ratio"     // size / i(G), at least 1
)

// Other measures that every run has. Results without their runs summarize them
// only if they are in [Study.Measures].
const (
	SecondSize Measure = "second_size"
	Nodes      Measure = "nodes"
	Edges      Measure = "edges"
)

const ruleMovesPrefix = "moves_"

// MovesOf returns the measure that counts one rule's moves, such as moves_RIn.
// It is had like [Edges], by the algorithms that have the rule.
func MovesOf(rule string) Measure { return Measure(ruleMovesPrefix + rule) }

// Measurer is what a study can measure: a built-in [Measure], or a user's
// function from [NewMeasure].
type Measurer interface{ Design() MeasureDesign }

// Measurers returns built-in measures as [Study.Measures] takes them, as in
// Measures: Measurers(ComputedMeasures()...).
func Measurers(measures ...Measure) []Measurer {
	return lists.Map(measures, func(m Measure) Measurer { return m })
}

// ParseMeasure returns the built-in measure that has a name, in any letter case. It
// knows the moves of the rules of the given algorithms.
func ParseMeasure(name string, algorithms ...*algo.Algorithm) (Measure, error) {
	known := slices.Concat(standardNames(), Design{OptimumBudget: 1}.columnMeasures(), ComputedMeasures(), sampledNames())
	for _, a := range algorithms {
		known = appendNew(known, lists.Map(a.RuleNames(), MovesOf)...)
	}
	name = strings.TrimSpace(name)
	if slices.Contains(known, Measure(name)) { // two rules may differ in case alone
		return Measure(name), nil
	}
	for _, m := range known {
		if strings.EqualFold(name, string(m)) {
			return m, nil
		}
	}
	return "", fmt.Errorf("misplug: %w", unknownMeasure(Measure(name), known))
}

// MeasureDesign is one of a study's measures.
type MeasureDesign struct {
	Name Measure `json:"name"`
	Own  bool    `json:"own,omitempty"` // a user's, whatever built-in has the name
}

// Design describes the measure as a built-in one.
func (m Measure) Design() MeasureDesign { return MeasureDesign{Name: m} }

// NewMeasure makes a measure of a function of a run's graph, start and result,
// which are valid only during the call. After a fault they are those of the
// recovery. The function returns NaN for a run that has no value. It must depend
// on nothing but its arguments, as a study calls it from several goroutines.
func NewMeasure(name Measure, value func(g *graph.Graph, start []algo.State, r *sim.Result) float64) Measurer {
	return &ownMeasure{name, value}
}

type ownMeasure struct {
	name  Measure
	value func(*graph.Graph, []algo.State, *sim.Result) float64
}

func (m *ownMeasure) Design() MeasureDesign { return MeasureDesign{m.name, true} }

func (m *ownMeasure) of(r *sim.Result) float64 { return m.value(r.Graph, r.Start(), r) }

// column is a measure that is read from the fields of a run.
type column struct {
	name  Measure
	value func(*Run) float64
}

// standardMeasure is a column with a field in [Summary].
type standardMeasure struct {
	name  Measure
	value func(*Run) float64
	stats func(*Summary) *Stats
}

var standardMeasures = []standardMeasure{
	{Size, func(r *Run) float64 { return float64(r.Size) }, func(s *Summary) *Stats { return &s.Size }},
	{Moves, func(r *Run) float64 { return float64(r.Moves) }, func(s *Summary) *Stats { return &s.Moves }},
	{Steps, func(r *Run) float64 { return float64(r.Steps) }, func(s *Summary) *Stats { return &s.Steps }},
	{Rounds, func(r *Run) float64 { return float64(r.Rounds) }, func(s *Summary) *Stats { return &s.Rounds }},
	{Moved, func(r *Run) float64 { return r.afterFault(r.Moved) }, func(s *Summary) *Stats { return &s.Moved }},
	{Reach, func(r *Run) float64 { return r.afterFault(r.Reach) }, func(s *Summary) *Stats { return &s.Reach }},
	{Beta0Ratio, func(r *Run) float64 { return r.provenRatio(r.Beta0Lower, r.Beta0Upper) }, func(s *Summary) *Stats { return &s.Beta0Ratio }},
	{IRatio, func(r *Run) float64 { return r.provenRatio(r.ILower, r.IUpper) }, func(s *Summary) *Stats { return &s.IRatio }},
}

var plainColumns = []column{
	{"n", func(r *Run) float64 { return float64(r.N) }},
	{"trial", func(r *Run) float64 { return float64(r.Trial) }},
	{SecondSize, func(r *Run) float64 { return float64(r.SecondSize) }},
	{Nodes, func(r *Run) float64 { return float64(r.Nodes) }},
	{Edges, func(r *Run) float64 { return float64(r.Edges) }},
}

var optimumColumns = []column{
	{"beta0_lower", func(r *Run) float64 { return r.optimumBound(r.Beta0Lower) }},
	{"beta0_upper", func(r *Run) float64 { return r.optimumBound(r.Beta0Upper) }},
	{"i_lower", func(r *Run) float64 { return r.optimumBound(r.ILower) }},
	{"i_upper", func(r *Run) float64 { return r.optimumBound(r.IUpper) }},
}

func standardNames() []Measure {
	return lists.Map(standardMeasures, func(m standardMeasure) Measure { return m.name })
}

func isStandard(m Measure) bool { return slices.Contains(standardNames(), m) }

// find returns the function of the named column, or nil.
func find(columns []column, m Measure) func(*Run) float64 {
	for _, c := range columns {
		if c.name == m {
			return c.value
		}
	}
	return nil
}

// reader returns what reads a measure from a run, whatever its outcome.
func reader(m Measure) func(*Run) float64 {
	for _, standard := range standardMeasures {
		if standard.name == m {
			return standard.value
		}
	}
	for _, columns := range [][]column{plainColumns, optimumColumns} {
		if value := find(columns, m); value != nil {
			return value
		}
	}
	rule, isRule := strings.CutPrefix(string(m), ruleMovesPrefix)
	return func(r *Run) float64 {
		for _, v := range r.Values {
			if v.Measure == m {
				return v.Value
			}
		}
		for _, count := range r.MovesByRule {
			if isRule && count.Rule == rule {
				return float64(count.Moves)
			}
		}
		return math.NaN()
	}
}

// columnMeasures returns the measures, beside the standard ones, that runs of the
// algorithms have unasked.
func (d Design) columnMeasures(algorithms ...AlgorithmDesign) []Measure {
	columns := plainColumns
	if d.OptimumBudget > 0 {
		columns = slices.Concat(columns, optimumColumns)
	}
	measures := lists.Map(columns, func(c column) Measure { return c.name })
	for _, a := range algorithms {
		measures = appendNew(measures, d.ruleMeasures(a)...)
	}
	return measures
}

// ValueMeasures returns the measures of each run's [Run.Values].
//
// Plumbing: they are the columns that package data adds to runs.csv.
func (d Design) ValueMeasures() []Measure {
	var measures []Measure
	for _, m := range d.Measures {
		if m.Own || computedMeasureNamed(m.Name).name != "" {
			measures = append(measures, m.Name)
		}
	}
	return measures
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

func unknownMeasure(m Measure, known []Measure) error {
	names := lists.Map(known, func(m Measure) string { return string(m) })
	return fmt.Errorf("unknown measure %q: choose from %s", m, strings.Join(names, ", "))
}
