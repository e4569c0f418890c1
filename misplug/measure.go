package misplug

import (
	"context"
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
	known := namesOf(slices.Concat(standardMeasures, plainColumns, optimumColumns, computedMeasures, sampledMeasures))
	for _, a := range algorithms {
		known = appendNew(known, lists.Map(a.RuleNames(), MovesOf)...)
	}
	if m, found := named(name, known, measureText); found { // two rules may differ in case alone
		return m, nil
	}
	return "", fmt.Errorf("misplug: %w", unknownMeasure(Measure(strings.TrimSpace(name)), known))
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

// definition says how to get a measure: by just one of ofRun, ofGraph and ofResult.
type definition struct {
	name     Measure
	ofRun    func(*Run) float64                          // reads what the run holds
	ofGraph  func(context.Context, *graph.Graph) float64 // may give up once the context is done
	ofResult func(*sim.Result) float64

	stats func(*Summary) *Stats // the field of a standard measure
}

var standardMeasures = []definition{
	{name: Size, ofRun: func(r *Run) float64 { return float64(r.Size) }, stats: func(s *Summary) *Stats { return &s.Size }},
	{name: Moves, ofRun: func(r *Run) float64 { return float64(r.Moves) }, stats: func(s *Summary) *Stats { return &s.Moves }},
	{name: Steps, ofRun: func(r *Run) float64 { return float64(r.Steps) }, stats: func(s *Summary) *Stats { return &s.Steps }},
	{name: Rounds, ofRun: func(r *Run) float64 { return float64(r.Rounds) }, stats: func(s *Summary) *Stats { return &s.Rounds }},
	{name: Moved, ofRun: func(r *Run) float64 { return r.afterFault(r.Moved) }, stats: func(s *Summary) *Stats { return &s.Moved }},
	{name: Reach, ofRun: func(r *Run) float64 { return r.afterFault(r.Reach) }, stats: func(s *Summary) *Stats { return &s.Reach }},
	{name: Beta0Ratio, ofRun: func(r *Run) float64 { return r.provenRatio(r.Beta0Lower, r.Beta0Upper) }, stats: func(s *Summary) *Stats { return &s.Beta0Ratio }},
	{name: IRatio, ofRun: func(r *Run) float64 { return r.provenRatio(r.ILower, r.IUpper) }, stats: func(s *Summary) *Stats { return &s.IRatio }},
}

var plainColumns = []definition{
	{name: "n", ofRun: func(r *Run) float64 { return float64(r.N) }},
	{name: "trial", ofRun: func(r *Run) float64 { return float64(r.Trial) }},
	{name: SecondSize, ofRun: func(r *Run) float64 { return float64(r.SecondSize) }},
	{name: Nodes, ofRun: func(r *Run) float64 { return float64(r.Nodes) }},
	{name: Edges, ofRun: func(r *Run) float64 { return float64(r.Edges) }},
}

var optimumColumns = []definition{
	{name: "beta0_lower", ofRun: func(r *Run) float64 { return r.optimumBound(r.Beta0Lower) }},
	{name: "beta0_upper", ofRun: func(r *Run) float64 { return r.optimumBound(r.Beta0Upper) }},
	{name: "i_lower", ofRun: func(r *Run) float64 { return r.optimumBound(r.ILower) }},
	{name: "i_upper", ofRun: func(r *Run) float64 { return r.optimumBound(r.IUpper) }},
}

func namesOf(measures []definition) []Measure {
	return lists.Map(measures, func(m definition) Measure { return m.name })
}

// find returns the definition of a measure, or the zero value if none of the tables has it.
func find(m Measure, tables ...[]definition) definition {
	for _, table := range tables {
		for i := range table {
			if table[i].name == m {
				return table[i]
			}
		}
	}
	return definition{}
}

// reader returns what reads a measure from a run, whatever its outcome.
func reader(m Measure) func(*Run) float64 {
	if read := find(m, standardMeasures, plainColumns, optimumColumns).ofRun; read != nil {
		return read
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
	measures := namesOf(plainColumns)
	if d.OptimumBudget > 0 {
		measures = append(measures, namesOf(optimumColumns)...)
	}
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
		if m.Own || isComputed(m.Name) {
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

func measureText(m Measure) string { return string(m) }

func unknownMeasure(m Measure, known []Measure) error {
	names := lists.Map(known, measureText)
	return fmt.Errorf("unknown measure %q: choose from %s", m, strings.Join(names, ", "))
}
